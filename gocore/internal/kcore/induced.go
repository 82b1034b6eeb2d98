package kcore

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Induced is the subgraph on some vertices of a graph, without loops. Vertices and rows keep their
// order. It is built in two steps, so that the caller can size and own the arrays of its entries.
type Induced[I csr.Index, W csr.Number] struct {
	Vertices []int32 // each vertex's number in the whole graph
	Offsets  []int64

	whole    *csr.Graph[I, W]
	position []int32 // the inverse of Vertices, plus one; 0 for a vertex that is left out
}

// Induce lays out the subgraph on the members. Its two arrays live as long as the job.
func Induce[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], member []bool) *Induced[I, W] {
	vertices, position := run.Alloc[int32](job, len(member))[:0], run.Alloc[int32](job, len(member))
	for v, isMember := range member {
		job.PollAt(v)
		if isMember {
			vertices = append(vertices, int32(v))
			position[v] = int32(len(vertices))
		}
	}
	offsets := run.Alloc[int64](job, len(vertices)+1)
	job.Ranges(len(vertices), g.Arcs(), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			v := vertices[i]
			neighbors, _ := g.Row(v)
			var length int64
			for _, u := range neighbors {
				if member[u] && u != I(v) {
					length++
				}
			}
			offsets[i+1] = length
		}
	})
	for i := range vertices {
		job.PollAt(i)
		offsets[i+1] += offsets[i]
	}
	return &Induced[I, W]{vertices, offsets, g, position}
}

// Arcs returns the number of entries.
func (s *Induced[I, W]) Arcs() int { return int(s.Offsets[len(s.Vertices)]) }

// Fill writes the entries to arrays of length Arcs. weights may be nil.
func (s *Induced[I, W]) Fill(job *run.Job, neighbors []int32, weights []W) {
	job.Ranges(len(s.Vertices), s.whole.Arcs(), func(_, lo, hi int) {
		at := s.Offsets[lo]
		for _, v := range s.Vertices[lo:hi] {
			row, rowWeights := s.whole.Row(v)
			for i, u := range row {
				job.PollAt(i)
				if s.position[u] == 0 || u == I(v) {
					continue
				}
				neighbors[at] = s.position[u] - 1
				if weights != nil {
					weights[at] = rowWeights[i]
				}
				at++
			}
		}
	})
}
