package csr

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/run"
)

// Paired checks a matrix whose entries are arcs. It returns them in rising rows, with repeats added up, and
// with an entry of weight 0 for each reverse that is missing. Integers must add up to less than 2^62.
func Paired[S int64 | float64, I Index, W Number](job *run.Job, given *Graph[I, W]) *Graph[int32, S] {
	var found evidence
	switch g := any(given).(type) {
	case *Graph[I, int32]:
		found = survey(job, g, nil)
	case *Graph[I, int64]:
		found = survey(job, g, nil)
	case *Graph[I, float64]:
		found = survey(job, Bits(g), nil)
	}
	_, areIntegers := any(S(0)).(int64)
	if found.outOfRange || found.weightBits < 0 || !areIntegers && uint64(found.weightBits) > math.Float64bits(math.Inf(1)) {
		checkEntries(job, given)
	}
	if areIntegers && bits.Len64(uint64(found.weightBits))+bits.Len64(uint64(given.Arcs())) > 61 {
		checkTotal(job, given, math.MaxInt64/2)
	}
	if !found.unsorted {
		return WithReverses[S](job, given)
	}
	rising := Rising[S](job, given)
	defer rising.Free(job)
	return WithReverses[S](job, rising)
}

// WithReverses is Paired for valid rows that rise and have no loops.
func WithReverses[S int64 | float64, I Index, W Number](job *run.Job, g *Graph[I, W]) *Graph[int32, S] {
	n := g.Vertices()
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
	offsets, count := run.Alloc[int64](job, n+1), 0
	neighbors, weights := run.Room[int32](job, nil, 2*len(tails)), run.Room[S](job, nil, 2*len(tails))
	for v := range int32(n) {
		job.Poll()
		heads, own := g.Row(v)
		from, at := tails[starts[v]:starts[v+1]], 0
		for i, head := range heads {
			job.PollAt(i)
			for ; at < len(from) && from[at] < int32(head); at++ {
				neighbors[count], weights[count] = from[at], 0
				count++
			}
			if at < len(from) && from[at] == int32(head) {
				at++
			}
			neighbors[count], weights[count] = int32(head), S(own[i])
			count++
		}
		for _, tail := range from[at:] {
			neighbors[count], weights[count] = tail, 0
			count++
		}
		offsets[v+1] = int64(count)
	}
	run.Free(job, starts)
	run.Free(job, tails)
	return New(offsets, neighbors[:count], weights[:count])
}

// PairTotals returns for each entry of a paired graph its weight plus that of its reverse.
func PairTotals[I Index, W Weight](job *run.Job, g *Graph[I, W]) []W {
	// The rows rise, so the entries to lower vertices are met in their order.
	totals, met := run.Alloc[W](job, len(g.Neighbors)), run.Alloc[int32](job, g.Vertices())
	for v := range int32(g.Vertices()) {
		job.Poll()
		for entry := g.Offsets[v] + int64(met[v]); entry < g.Offsets[v+1]; entry++ {
			u := g.Neighbors[entry]
			back := g.Offsets[u] + int64(met[u])
			met[u]++
			total := g.Weights[entry] + g.Weights[back]
			totals[entry], totals[back] = total, total
		}
	}
	run.Free(job, met)
	return totals
}
