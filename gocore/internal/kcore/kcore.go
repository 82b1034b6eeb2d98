// Package kcore finds k-cores in linear time.
//
// The k-core is what remains after removing, again and again, a vertex with fewer than k neighbours.
// Its graphs are those that csr.Check passes as they are, or that [Simple] returns: no row names a
// neighbour twice, and every entry has its mirror image. Loops are ignored, and weights play no part.
package kcore

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

// Members tells for each vertex whether it is in the core, in which each has as many neighbours as it needs.
func Members[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], need func(v int32) int) []bool {
	n := g.Vertices()
	member, spares := run.Alloc[bool](job, n), run.Alloc[int32](job, n)
	defer run.Free(job, spares)
	job.Ranges(n, g.Arcs()+int64(n), func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			neighbors, _ := g.Row(v)
			k := max(0, need(v))
			if len(neighbors) < k {
				continue
			}
			var degree int32
			for _, u := range neighbors {
				if u != I(v) {
					degree++
				}
			}
			spares[v], member[v] = degree-int32(k), int(degree) >= k
		}
	})

	removed := run.Alloc[int32](job, n)[:0] // a vertex enters once, when it stops being a member
	defer run.Free(job, removed)
	for v, stays := range member {
		job.PollAt(v)
		if !stays {
			removed = append(removed, int32(v))
		}
	}
	for next := 0; next < len(removed) && len(removed) < n; next++ {
		job.Poll()
		neighbors, _ := g.Row(removed[next])
		for i, u := range neighbors {
			job.PollAt(i)
			if !member[u] {
				continue
			}
			if spares[u]--; spares[u] < 0 {
				member[u], removed = false, append(removed, int32(u))
			}
		}
	}
	return member
}

// KeepLargestComponent leaves in member only the connected component with the most vertices. On a
// tie, that is the one whose first vertex comes first.
func KeepLargestComponent[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], member []bool) {
	labels, count := subgraph.Components[float64](job, g, 0, member)
	defer run.Free(job, labels)
	if count <= 1 {
		return
	}
	sizes := run.Alloc[int32](job, count+1) // the first is that of no component
	for v, label := range labels {
		job.PollAt(v)
		sizes[label+1]++
	}
	largest := int32(slices.Index(sizes[1:], slices.Max(sizes[1:])))
	for v, label := range labels {
		job.PollAt(v)
		member[v] = label == largest
	}
}
