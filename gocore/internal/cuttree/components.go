package cuttree

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// solveComponents makes a part of each component that is left when the hanging trees are gone. Loops and edges of
// weight 0 are left out, so every part is connected.
func solveComponents[I csr.Index, W csr.Number](b *builder, g *csr.Graph[I, W]) {
	job, n := b.job, g.Vertices()
	sizes := removeHangingTrees(b, g)
	defer run.Free(job, sizes)
	isKept := func(v int32, u I, weight W) bool { return u != I(v) && weight > 0 && sizes[u] > 0 }

	var sets unionfind.Sets
	sets.Reset(job, n, job.Workers(g.Arcs()+int64(n)) > 1)
	lengths := run.Alloc[int32](job, n)
	defer run.Free(job, lengths)
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			if sizes[v] == 0 {
				continue
			}
			neighbors, weights := g.Row(v)
			root, length := v, int32(0)
			for i, u := range neighbors {
				if job.PollAt(i); isKept(v, u, weights[i]) {
					if length++; u < I(v) && !sets.IsChild(int32(u), root) {
						root = sets.Union(root, int32(u))
					}
				}
			}
			lengths[v] = length
		}
	})
	labels, count := sets.Labels(job)
	sets.Free(job)
	components := groupBy(job, labels, count, func(v int32) int64 { return int64(lengths[v]) })
	defer components.free(job)
	run.Free(job, labels)

	b.eachGroup(components, b.newCrew(), func(component int32, crew crew) {
		members, arcs := components.members(component), components.arcs[component]
		if len(members) == 1 {
			return
		}
		p := b.newPart(len(members), arcs, hasFloats[W](), g.HasOneWeight())
		for at, v := range members {
			job.PollAt(at)
			p.graph.Offsets[at+1], p.names[at] = p.graph.Offsets[at]+int64(lengths[v]), v
			if p.sizes != nil {
				p.sizes[at] = sizes[v]
			}
		}
		if g.HasOneWeight() {
			p.graph = csr.NewEven(job, p.graph.Offsets, p.graph.Neighbors, p.graph.Weights, int64(g.Weights[0]))
		}
		crew.ranges(job, len(members), arcs, func(lo, hi int) {
			for at := lo; at < hi; at++ {
				neighbors, weights := g.Row(members[at])
				arc := p.graph.Offsets[at]
				for i, u := range neighbors {
					if job.PollAt(i); isKept(members[at], u, weights[i]) {
						if p.graph.Neighbors[arc] = components.places[u]; p.floats != nil {
							p.floats[arc] = float64(weights[i])
						} else if !g.HasOneWeight() {
							p.graph.Weights[arc] = int64(weights[i])
						}
						arc++
					}
				}
			}
		})
		b.split(p, crew)
	})
}

// removeHangingTrees adds the edges of the trees that hang on the graph, which are edges of the cut tree as they are.
// It returns 0 for each vertex that it has removed, and for the others how many vertices hang on them, with themselves.
func removeHangingTrees[I csr.Index, W csr.Number](b *builder, g *csr.Graph[I, W]) (sizes []int32) {
	job, n := b.job, g.Vertices()
	sizes, left, leaves := run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n)[:0]
	defer run.Free(job, left)
	defer run.Free(job, leaves)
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
			b.edges[removed] = Edge{v, int32(u), valueOf(weights[i])}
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
