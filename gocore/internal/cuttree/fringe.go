package cuttree

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// solve first plucks the trees that hang on the graph, whose edges are edges of the cut tree as they are. That
// spares every hub with a leaf a failing check, and a path all of them.
func solve[I csr.Index, W csr.Weight](b *builder, g *csr.Graph[I, W], floats []float64) {
	const plucked = -1
	job, n := b.job, g.Vertices()
	// Until the plucking ends, places count the neighbours that are left.
	places, leaves, stems := run.Alloc[int32](job, n), run.Alloc[int32](job, n)[:0], run.Alloc[int64](job, n)[:0]
	for v := range int32(n) {
		if job.PollAt(int(v)); g.Len(v) == 1 && g.Neighbors[g.Offsets[v]] != I(v) {
			leaves = append(leaves, v)
		}
		places[v] = int32(g.Len(v))
	}
	for next := 0; next < len(leaves); next++ {
		job.Poll()
		v, arc := leaves[next], g.Offsets[leaves[next]]
		for arc < g.Offsets[v+1] && (places[g.Neighbors[arc]] == plucked || g.Neighbors[arc] == I(v)) {
			arc++
		}
		if arc == g.Offsets[v+1] { // the last of a whole tree
			stems = append(stems, plucked)
			continue
		}
		u := int32(g.Neighbors[arc])
		b.addEdge(Edge{v, u, int64(g.Weight(arc)), floatAt(floats, arc)})
		places[v], stems = plucked, append(stems, arc)
		if places[u]--; places[u] == 1 {
			leaves = append(leaves, u)
		}
	}
	var kept int32
	for v := range places {
		if job.PollAt(v); places[v] != plucked {
			places[v], kept = kept, kept+1
		}
	}
	b.report(n - int(kept))
	p := newPart(job, int(kept), g.Arcs(), floats != nil)
	for v := range int32(n) {
		if job.PollAt(int(v)); places[v] == plucked {
			continue
		}
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if job.PollAt(int(arc)); g.Neighbors[arc] != I(v) && places[g.Neighbors[arc]] != plucked {
				p.add(places[g.Neighbors[arc]], int64(g.Weight(arc)), floatAt(floats, arc))
			}
		}
		p.closeRow(v)
	}
	run.Free(job, places)
	b.divide(p)
	for i := len(leaves) - 1; i >= 0 && b.leaders != nil; i-- {
		if arc := stems[i]; arc != plucked && int64(g.Weight(arc)) >= b.limit {
			b.leaders[leaves[i]] = b.leaders[g.Neighbors[arc]]
		}
	}
}
