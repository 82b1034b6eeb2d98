package csr

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/run"
)

// CheckArcs fails the job unless the entries are arcs. Integers must add up to less than 2^62. It tells whether the
// rows rise and have no loops, and whether any two integers add up within an int32.
func CheckArcs[I Index, W Number](job *run.Job, given *Graph[I, W]) (rises, areSmall bool) {
	var found evidence
	switch g := any(given).(type) {
	case *Graph[I, int32]:
		found = survey(job, g, nil)
	case *Graph[I, int64]:
		found = survey(job, g, nil)
	case *Graph[I, float64]:
		found = survey(job, Bits(g), nil)
	}
	_, areFloats := any(W(0)).(float64)
	if found.outOfRange || found.weightBits < 0 || areFloats && uint64(found.weightBits) > math.Float64bits(math.Inf(1)) {
		checkEntries(job, given)
	}
	if !areFloats && bits.Len64(uint64(found.weightBits))+bits.Len64(uint64(given.Arcs())) > 61 {
		checkTotal(job, given, math.MaxInt64/2)
	}
	return !found.unsorted, uint64(found.weightBits) < 1<<30
}

// Paired returns checked arcs in rising rows, with repeats added up, and with an entry of weight 0 for each reverse
// that is missing.
func Paired[S int64 | float64, I Index, W Number](job *run.Job, given *Graph[I, W], rises bool) *Graph[int32, S] {
	if rises {
		return WithReverses[S](job, given)
	}
	rising := Rising[S](job, given)
	defer rising.Free(job)
	return WithReverses[S](job, rising)
}

// WithReverses is Paired for rows that rise, and for any type that holds their weights.
func WithReverses[S Number, I Index, W Number](job *run.Job, g *Graph[I, W]) *Graph[int32, S] {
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

// PairUp returns for each entry of a paired graph its weight plus that of its reverse, and the place of that reverse
// in its row plus one.
func PairUp[I Index, W Weight](job *run.Job, g *Graph[I, W]) (totals []W, reverses []int32) {
	totals, reverses = run.Alloc[W](job, len(g.Neighbors)), run.Alloc[int32](job, len(g.Neighbors))
	// The rows rise, so a row's entries to lower vertices are met in their order.
	met, offsets, weights := run.Alloc[int32](job, g.Vertices()), g.Offsets, g.Weights
	for v := range met {
		job.Poll()
		first := offsets[v]
		for entry := first + int64(met[v]); entry < offsets[v+1]; entry++ {
			u := g.Neighbors[entry]
			back := offsets[u] + int64(met[u])
			met[u]++
			total := weights[entry] + weights[back]
			totals[entry], totals[back], reverses[entry], reverses[back] = total, total, met[u], int32(entry-first)+1
		}
	}
	run.Free(job, met)
	return totals, reverses
}
