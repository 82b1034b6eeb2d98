// An edge of a tree that hangs on the graph is a bridge, and so an edge of the cut tree as it is. No minimum cut
// between two other vertices needs to divide such a tree. So those are removed, and each component of the rest is a part.

package cuttree

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

func solveComponents[I csr.Index, W csr.Number](b *builder, g *csr.Graph[I, W]) {
	job := b.job
	sizes := removeHangingTrees(b, g)
	defer run.Free(job, sizes)
	isLeft := run.Alloc[bool](job, len(sizes))
	for v, size := range sizes {
		job.PollAt(v)
		isLeft[v] = size > 0
	}
	labels, count := subgraph.Components(job, g, math.SmallestNonzeroFloat64, isLeft)
	components := subgraph.Group(job, g, labels, count)
	defer components.Free(job)
	run.Free(job, labels)
	run.Free(job, isLeft)

	b.eachGroup(&components, func(b *builder, _ int, members []int32, first int32) {
		if len(members) == 1 || b.OnlyClasses && !hasTwoHeavy(b.job, g, members, b.Below.Int) {
			return
		}
		p := b.newPart(len(members))
		for at, v := range members {
			b.job.PollAt(at)
			p.names[at] = v
			if p.sizes != nil {
				p.sizes[at], p.total = sizes[v], p.total+sizes[v]
			}
		}
		if csr.AreFloats[W]() {
			floats := induce[float64](b, g, members, components.Places, first)
			p.graph = csr.New(floats.Offsets, floats.Neighbors, run.Alloc[int64](b.job, len(floats.Weights)))
			p.floats = &floatWeights{stages: stagesBelow(b.job, floats, b.Below.Float), arcs: floats.Weights}
		} else {
			p.graph = induce[int64](b, g, members, components.Places, first)
		}
		b.solve(p)
	})
}

// hasTwoHeavy tells whether two of the vertices have a degree that reaches the limit. Any other vertex is a class of its
// own, so without two a component needs no search. A graph may have very many such small ones.
func hasTwoHeavy[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], vertices []int32, limit int64) bool {
	heavy := 0
	for i := 0; i < len(vertices) && heavy < 2; i++ {
		job.Poll()
		if degreeOf[int64](g, vertices[i]) >= limit {
			heavy++
		}
	}
	return heavy == 2
}

// degreeOf leaves out a loop, whose weight is unchecked.
func degreeOf[S int64 | float64, I csr.Index, W csr.Number](g *csr.Graph[I, W], v int32) (degree S) {
	neighbors, weights := g.Row(v)
	for i, u := range neighbors {
		if u != I(v) {
			degree += S(weights[i])
		}
	}
	return degree
}

// induce returns the graph of a component, and scores its vertices.
func induce[S int64 | float64, I csr.Index, W csr.Number](b *builder, g *csr.Graph[I, W], members, places []int32, first int32) *csr.Graph[int32, S] {
	var induced subgraph.Induced[S]
	subgraph.Induce(b.job, g, members, places, first, &induced)
	score(b, &induced, members)
	run.Free(b.job, induced.Degrees)
	return induced.Graph
}

// removeHangingTrees adds the edges of the trees that hang on the graph, which are edges of the cut tree as they are.
// It returns 0 for each vertex that it has removed, and for the others how many vertices hang on them, with themselves.
func removeHangingTrees[I csr.Index, W csr.Number](b *builder, g *csr.Graph[I, W]) (sizes []int32) {
	job, n := b.job, g.Vertices()
	sizes, left, leaves := run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n)[:0]
	defer run.Free(job, left, leaves)
	for v := range int32(n) {
		job.PollAt(int(v))
		if sizes[v], left[v] = 1, int32(g.Len(v)); left[v] == 1 {
			leaves = append(leaves, v)
		}
	}
	removed := 0
	for next := 0; next < len(leaves); next++ {
		job.Poll()
		v := leaves[next]
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if u == I(v) || sizes[u] == 0 {
				continue
			}
			b.edges[removed] = Edge{v, int32(u), csr.ValueOf(weights[i])}
			sizes[u], sizes[v], removed = sizes[u]+sizes[v], 0, removed+1
			if left[u]--; left[u] == 1 {
				leaves = append(leaves, int32(u))
			}
			break
		}
	}
	b.addEdges(removed)
	return sizes
}
