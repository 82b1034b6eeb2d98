// Package cuttree builds a Gomory-Hu tree by local flows.
//
// A part is a graph in which some vertices are real. Each of the others is a ghost: it stands for all that
// lies beyond one edge of the tree. For a real vertex chosen as the root, the smallest sides of the minimum
// cuts between it and the other real vertices are nested or disjoint (sides.go). Each largest side hangs on
// the root by one edge, and becomes a part with one more ghost for the rest (parts.go). That edge ends at the
// real vertex with which its ghost is left at last.
//
// Those sides are unique and the roots are chosen by the graph alone, so the tree does not depend on the
// threads. Parts wait in lists, not on the stack, and the parts of one generation hold each edge at most twice.
package cuttree

import (
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// partCost is about how many arcs can be streamed while one arc of a part is brought into the tree.
const partCost = 256

// Edge joins two vertices of the tree. Exact is the weight in the original floats, if there are any.
type Edge struct {
	Inner, Outer int32
	Weight       int64
	Exact        float64
}

type builder struct {
	job   *run.Job
	edges []Edge
	count atomic.Int64
	// With a limit there are no edges. Each vertex gets a leader that no cut below the limit parts from it.
	limit   int64
	leaders []int32
	settled atomic.Int64
	total   int
}

// Tree returns the edges of a cut tree. The graph must be checked. floats, unless nil, are the weights that it
// was scaled from.
func Tree[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], floats []float64) []Edge {
	b := builder{job: job, edges: run.Alloc[Edge](job, max(g.Vertices()-1, 0)), limit: run.NoCut, total: g.Vertices()}
	solve(&b, g, floats)
	return b.edges
}

// Classes gives the vertices that no cut below the limit separates one of them as their leader.
func Classes[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], limit int64, leaders []int32) {
	for v := range leaders {
		leaders[v] = int32(v)
	}
	b := builder{job: job, limit: limit, leaders: leaders, total: g.Vertices()}
	solve(&b, g, nil)
}

// divide gives a large part all the workers, and a small one and its descendants a single one.
func (b *builder) divide(whole *part) {
	var small []*part
	var smallArcs int64
	for large := []*part{whole}; len(large) > 0; {
		p := large[len(large)-1]
		large = large[:len(large)-1]
		for _, child := range b.split(p, b.job.Threads) {
			if child.graph.Arcs() > b.job.Tuning.ArcsPerWorker {
				large = append(large, child)
			} else {
				small, smallArcs = append(small, child), smallArcs+child.graph.Arcs()
			}
		}
	}
	b.job.Each(b.job.Workers(partCost*smallArcs), len(small), func(_, task int) {
		waiting := []*part{small[task]}
		for small[task] = nil; len(waiting) > 0; {
			last := len(waiting) - 1
			waiting = append(waiting[:last], b.split(waiting[last], 1)...)
		}
	})
}

func (b *builder) addEdge(e Edge) int32 {
	if b.leaders != nil {
		return 0
	}
	at := b.count.Add(1) - 1
	b.edges[at] = e
	return int32(at)
}

// land ends a ghost's edge at a vertex.
func (b *builder) land(ghost, vertex int32) {
	if b.leaders == nil {
		b.edges[^ghost].Inner = vertex
	}
}

func (b *builder) report(settled int) {
	const every = 256
	if done := b.settled.Add(int64(settled)); b.job.Observer != nil && done/every != (done-int64(settled))/every {
		b.job.Report(run.Flowing, min(1, float64(done)/float64(b.total)), run.NoCut)
	}
}

// Hang writes each vertex's parent, or -1 for vertex 0, and calls weigh with the edge to it.
func Hang(job *run.Job, edges []Edge, parents []int32, weigh func(v int32, e *Edge)) {
	// Leaves are plucked one by one. A vertex's last edge is what remains of the XOR of them all.
	degrees, last := run.Alloc[int32](job, len(parents)), run.Alloc[int32](job, len(parents))
	for i, e := range edges {
		job.PollAt(i)
		for _, v := range [2]int32{e.Inner, e.Outer} {
			degrees[v], last[v] = degrees[v]+1, last[v]^int32(i)
		}
	}
	for leaf := range int32(len(parents)) {
		job.Poll()
		for v := leaf; v != 0 && degrees[v] == 1; v = parents[v] {
			e := &edges[last[v]]
			parent := e.Inner ^ e.Outer ^ v
			parents[v], degrees[v], degrees[parent], last[parent] = parent, 0, degrees[parent]-1, last[parent]^last[v]
			weigh(v, e)
		}
	}
	if len(parents) > 0 {
		parents[0] = -1
	}
}
