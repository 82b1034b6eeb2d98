package csr

import (
	"math"

	"mincut/gocore/internal/run"
)

// Paired checks a matrix whose entries are arcs. It returns them in rising rows, with repeats added up, and
// with an entry of weight 0 for each reverse that is missing. Integers must add up to less than 2^62.
func Paired[S int64 | float64, I Index, W Number](job *run.Job, given *Graph[I, W]) *Graph[int32, S] {
	checkEntries(job, given)
	if _, areIntegers := any(S(0)).(int64); areIntegers {
		checkTotal(job, given, math.MaxInt64/2)
	}
	g, n := Rising[S](job, given), given.Vertices()
	// tails[starts[v]:starts[v+1]] become the vertices with an arc to v, rising.
	starts, tails := run.Alloc[int64](job, n+2), run.Alloc[int32](job, len(g.Neighbors))
	for arc, head := range g.Neighbors {
		job.PollAt(arc)
		starts[int(head)+2]++
	}
	for v := range n {
		job.PollAt(v)
		starts[v+2] += starts[v+1]
	}
	for v := range int32(n) {
		job.Poll()
		for _, head := range g.Neighbors[g.Offsets[v]:g.Offsets[v+1]] {
			tails[starts[head+1]] = v
			starts[head+1]++
		}
	}
	offsets := run.Alloc[int64](job, n+1)
	neighbors, weights := run.Room[int32](job, nil, 2*len(tails))[:0], run.Room[S](job, nil, 2*len(tails))[:0]
	for v := range int32(n) {
		heads, own := g.Row(v)
		for from := tails[starts[v]:starts[v+1]]; len(heads) > 0 || len(from) > 0; {
			job.PollAt(len(neighbors))
			if len(heads) == 0 || len(from) > 0 && from[0] < heads[0] {
				neighbors, weights, from = append(neighbors, from[0]), append(weights, 0), from[1:]
				continue
			}
			if len(from) > 0 && from[0] == heads[0] {
				from = from[1:]
			}
			neighbors, weights, heads, own = append(neighbors, heads[0]), append(weights, own[0]), heads[1:], own[1:]
		}
		offsets[v+1] = int64(len(neighbors))
	}
	run.Free(job, starts)
	run.Free(job, tails)
	run.Free(job, g.Offsets)
	run.Free(job, g.Neighbors)
	run.Free(job, g.Weights)
	return New(offsets, neighbors, weights)
}
