// An edge crosses the cuts around one of its ends, from the innermost up to the first that holds the other end too. So
// the edges of all cuts are listed in one pass over the graph, and one step for each edge that is listed.

package cuttree

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A Nesting says which of some cuts' sides lie within which.
type Nesting struct {
	cuts      []Cut
	places    []int32 // by vertex: its place in the order
	innermost []int32 // by place: the cut with the smallest side around it, or none
	outer     []int32 // by cut: the next one around it, or none
}

// NewNesting returns nil unless the order has each vertex once, and the cuts' ranges are nested or disjoint.
func NewNesting(job *run.Job, order []int32, cuts []Cut) *Nesting {
	n := int32(len(order))
	s := &Nesting{cuts, run.Alloc[int32](job, len(order)), run.Alloc[int32](job, len(order)), run.Alloc[int32](job, len(cuts))}
	for place, v := range order {
		job.PollAt(place)
		if v < 0 || v >= n {
			return nil
		}
		s.places[v] = int32(place)
	}
	// Sorted by falling end, and then grouped by start, a cut comes after all that are around it.
	keys, starts := run.Alloc[int64](job, len(cuts)), run.Alloc[int32](job, len(cuts))
	for i, cut := range cuts {
		job.PollAt(i)
		if cut.Start < 0 || cut.End <= cut.Start || cut.End > n {
			return nil
		}
		keys[i] = int64(n-cut.End)<<32 | int64(i)
	}
	job.Sort(keys)
	for i, key := range keys {
		job.PollAt(i)
		starts[i] = cuts[uint32(key)].Start
	}
	opening, firsts := job.Group(starts, len(order), none)
	open := int32(none)
	for place := range n {
		job.Poll()
		if s.places[order[place]] != place {
			return nil
		}
		for open != none && cuts[open].End == place {
			open = s.outer[open]
		}
		for _, at := range opening[firsts[place]:firsts[place+1]] {
			cut := int32(keys[at])
			if open != none && cuts[cut].End > cuts[open].End {
				return nil
			}
			s.outer[cut], open = open, cut
		}
		s.innermost[place] = open
	}
	return s
}

// EachCrossing visits each edge with each cut that it crosses, in the order of the rows of the edges' lower ends. The
// end on the cut's side comes first.
func EachCrossing[I csr.Index, W csr.Number](job *run.Job, s *Nesting, g *csr.Graph[I, W], visit func(cut, inside, outside int32, weight W)) {
	climb := func(inside, outside int32, weight W) {
		other := s.places[outside]
		for cut := s.innermost[s.places[inside]]; cut != none && (other < s.cuts[cut].Start || other >= s.cuts[cut].End); cut = s.outer[cut] {
			job.PollAt(int(cut))
			visit(cut, inside, outside, weight)
		}
	}
	for v := range int32(g.Vertices()) {
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if u > I(v) {
				job.Poll()
				climb(v, int32(u), weights[i])
				climb(int32(u), v, weights[i])
			}
		}
	}
}
