// Package csr defines the graph that every algorithm reads, and checks it at the door.
package csr

import (
	"slices"
	"sort"

	"mincut/gocore/internal/run"
)

// Samples is the number of vertices that are read to predict what a step would do on the whole graph.
const Samples = 64

// Index is the type of a stored vertex number. The numbers themselves fit an int32.
type Index interface{ int32 | int64 }

// Weight is a weight that the algorithms take.
type Weight interface{ int32 | int64 }

// Number is a weight that the input may have.
type Number interface{ Weight | float64 }

// Graph is a matrix in compressed sparse row form. The algorithms expect what Check establishes: it is
// symmetric, and no row names a neighbour twice. Loops, zero weights and unsorted rows are allowed.
type Graph[I Index, W Number] struct {
	Offsets   []int64
	Neighbors []I
	Weights   []W
	// Lightest is at most the least weight; for floats, its bits. Check sets it, and 0 is always true.
	Lightest int64
	// Rounding is set for floats that are read as integers. Lightest is then in its units.
	Rounding Rounding
	// weightMask is all ones, or zero when all weights are equal and the rows share one run of them.
	weightMask int64
	rises      bool // Check found that every row does, and has no loop
	// holdsBits marks the result of Bits. Its degrees are the bits of floats too.
	holdsBits      bool
	hasEqualFloats bool
	// Record is nil unless these very arrays are the input, and their owner keeps one.
	Record *Record
}

// An Edge is one entry of a graph.
type Edge struct {
	U, V   int32
	Weight uint64 // the integer, or math.Float64bits of the float
}

// Compact is the form of the graphs that the solver builds itself.
type Compact = Graph[int32, int64]

// New returns the graph with the given arrays.
func New[I Index, W Number](offsets []int64, neighbors []I, weights []W) *Graph[I, W] {
	return &Graph[I, W]{Offsets: offsets, Neighbors: neighbors, Weights: weights, weightMask: -1}
}

// NewUnit returns the graph whose edges all weigh 1. It stores only about as many ones as the longest row has.
func NewUnit[I Index](job *run.Job, offsets []int64, neighbors []I) *Graph[I, int32] {
	return even(job, offsets, neighbors, run.Alloc[int32](job, int(min(orLengths(job, offsets), int64(len(neighbors))))), 1)
}

// NewEven returns the graph with rising rows whose edges all have one integer weight. buffer must be as long as
// the longest row.
func NewEven[W Number](job *run.Job, offsets []int64, neighbors []int32, buffer []W, weight W) *Graph[int32, W] {
	g := even(job, offsets, neighbors, buffer, weight)
	g.rises = true
	return g
}

func even[I Index, W Number](job *run.Job, offsets []int64, neighbors []I, buffer []W, weight W) *Graph[I, W] {
	for i := range buffer {
		job.PollAt(i)
		buffer[i] = weight
	}
	return &Graph[I, W]{Offsets: offsets, Neighbors: neighbors, Weights: buffer, Lightest: int64(weight)}
}

// Vertices returns the number of vertices.
func (g *Graph[I, W]) Vertices() int { return len(g.Offsets) - 1 }

// Arcs returns the number of entries: two an edge.
func (g *Graph[I, W]) Arcs() int64 { return int64(len(g.Neighbors)) }

// HasOneWeight tells whether all weights are known to be equal.
func (g *Graph[I, W]) HasOneWeight() bool { return g.weightMask == 0 }

// HasEqualFloats is HasOneWeight for floats, whose rows share no weights.
func (g *Graph[I, W]) HasEqualFloats() bool { return g.hasEqualFloats }

// Rises tells whether every row is known to rise, and to have no loop.
func (g *Graph[I, W]) Rises() bool { return g.rises }

// Len returns the length of v's row.
func (g *Graph[I, W]) Len(v int32) int64 { return g.Offsets[v+1] - g.Offsets[v] }

// RowRanges is run.Job.Ranges over the vertices, for ranges that have about equally many arcs.
func (g *Graph[I, W]) RowRanges(job *run.Job, body func(worker int, lo, hi int32)) {
	work := g.Arcs() + int64(g.Vertices())
	tasks := job.Tasks(g.Vertices(), work)
	job.Each(job.Workers(work), tasks, func(worker, task int) {
		body(worker, g.Boundary(task, tasks), g.Boundary(task+1, tasks))
	})
}

// Boundary returns the vertex at which a part begins, if the rows are divided into that many parts with
// about equally many arcs and vertices together.
func (g *Graph[I, W]) Boundary(part, parts int) int32 {
	n := g.Vertices()
	if part == parts {
		return int32(n)
	}
	before := (g.Arcs() + int64(n)) / int64(parts) * int64(part)
	return int32(sort.Search(n, func(v int) bool { return g.Offsets[v]+int64(v) >= before }))
}

// CommonestLabel returns the label that is commonest among the rows of a sample of the arcs, and its share.
func (g *Graph[I, W]) CommonestLabel(labelOf func(v int32) int32) (label int32, share float64) {
	var labels [Samples]int32
	for i := range labels {
		labels[i] = labelOf(g.RowOfSample(0, uint64(i)))
	}
	slices.Sort(labels[:])
	most := 0
	for i := range labels {
		if most <= i && labels[i-most] == labels[i] {
			label, most = labels[i], most+1
		}
	}
	return label, float64(most) / Samples
}

// RowOfSample returns a random vertex, in proportion to the length of its row.
func (g *Graph[I, W]) RowOfSample(seed, counter uint64) int32 {
	end, _ := slices.BinarySearch(g.Offsets[1:], int64(run.Hash(seed, counter)%uint64(max(1, g.Arcs())))+min(1, g.Arcs()))
	return int32(end)
}

// Weight returns an entry's weight.
func (g *Graph[I, W]) Weight(entry int64) W { return g.Weights[entry&g.weightMask] }

// Row returns v's neighbours and the weights of the edges to them.
func (g *Graph[I, W]) Row(v int32) ([]I, []W) {
	lo := g.Offsets[v]
	neighbors := g.Neighbors[lo:g.Offsets[v+1]]
	return neighbors, g.Weights[lo&g.weightMask:][:len(neighbors)]
}

// SumBelow returns v's degree, with no weight taken above the ceiling.
func (g *Graph[I, W]) SumBelow(v int32, ceiling float64) (sum float64) {
	neighbors, weights := g.Row(v)
	for i, u := range neighbors {
		if weight := float64(weights[i]); u != I(v) {
			if weight > ceiling {
				weight = ceiling
			}
			sum += weight
		}
	}
	return sum
}

// Free gives back the arrays of a graph that the job has built.
func (g *Graph[I, W]) Free(job *run.Job) {
	run.Free(job, g.Offsets)
	run.Free(job, g.Neighbors)
	run.Free(job, g.Weights)
}

// ValueOf returns a weight as it is reported.
func ValueOf[W Number](weight W) run.Value {
	if AreFloats[W]() {
		return run.Value{Float: float64(weight)}
	}
	return run.IntegerValue(int64(weight))
}
