// Directed graphs. A flow needs the reverse of every arc, so each arc that has no opposite gets one of weight 0, which
// changes no cut. Each entry also learns where its reverse is, so that no search has to look for it.

package csr

import (
	"math"
	"slices"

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
	areFloats := AreFloats[W]()
	if found.outOfRange || found.weightBits < 0 || areFloats && found.mayHaveBadFloats() {
		checkEntries(job, given)
	}
	if !areFloats && found.totalBits(given.Arcs()) > 61 {
		checkTotal(job, given, math.MaxInt64/2)
	}
	return !found.unsorted, uint64(found.weightBits) < 1<<30
}

// Paired returns checked arcs with repeats added up. A row has its own arcs, rising, and then an entry of weight 0 for
// each arc to it that has no opposite. reverses holds for each entry the place of its reverse in that row, plus one.
func Paired[S int64 | float64, I Index, W Number](job *run.Job, given *Graph[I, W], rises bool) (paired *Graph[int32, S], reverses []int32) {
	if rises {
		return PairRising[S](job, given)
	}
	rising := Rising[S](job, given)
	defer rising.Free(job)
	return PairRising[S](job, rising)
}

// PairRising is Paired for rows that rise, and for any type that holds their weights.
func PairRising[S Number, I Index, W Number](job *run.Job, g *Graph[I, W]) (paired *Graph[int32, S], reverses []int32) {
	n, given := g.Vertices(), g.Offsets
	offsets := run.Alloc[int64](job, n+1)
	places := placeReverses(job, g, offsets[1:])
	for v := range n {
		job.PollAt(v)
		offsets[v+1] += offsets[v]
	}
	neighbors, weights := run.Alloc[int32](job, int(offsets[n])), run.Alloc[S](job, int(offsets[n]))
	reverses = run.Alloc[int32](job, len(neighbors))
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			own, capacities := g.Row(v)
			first, ownPlaces := offsets[v], places[given[v]:][:len(own)]
			for i, u := range own {
				entry, place := first+int64(i), ownPlaces[i]
				if place < 0 {
					place = -place
					back := offsets[u] + int64(place) - 1
					neighbors[back], reverses[back] = v, int32(i)+1
				}
				neighbors[entry], weights[entry], reverses[entry] = int32(u), S(capacities[i]), place
			}
		}
	})
	run.Free(job, places)
	return New(offsets, neighbors, weights), reverses
}

// placeReverses returns for each arc the place of its reverse, plus one, and negated if that is a new entry. It writes
// the lengths that the rows then have.
//
// The tails are taken in rising order, so the search for them in a head's row never goes back. Each worker has a range
// of heads, and looks for those in every row, so there are no more workers than a mean row is long.
func placeReverses[I Index, W Number](job *run.Job, g *Graph[I, W], lengths []int64) (places []int32) {
	type row struct{ searched, added int32 }
	given, heads := g.Offsets, g.Neighbors
	rows, places := run.Alloc[row](job, len(lengths)), run.Alloc[int32](job, len(heads))
	workers := min(job.Workers(g.Arcs()), 1+len(heads)/(len(rows)+1))
	job.Each(workers, workers, func(_, part int) {
		lo, hi := I(g.Boundary(part, workers)), I(g.Boundary(part+1, workers))
		for v := range rows {
			job.Poll()
			own, ownPlaces, start := heads[given[v]:given[v+1]], places[given[v]:given[v+1]], 0
			if len(own) == 0 || own[len(own)-1] < lo {
				continue
			}
			if own[0] < lo {
				start, _ = slices.BinarySearch(own, lo)
			}
			for i := start; i < len(own) && own[i] < hi; i++ {
				theirs, r := heads[given[own[i]]:given[own[i]+1]], &rows[own[i]]
				at := int(r.searched)
				for at < len(theirs) && theirs[at] < I(v) {
					at++
				}
				if at < len(theirs) && theirs[at] == I(v) {
					r.searched, ownPlaces[i] = int32(at)+1, int32(at)+1
				} else {
					r.searched, r.added, ownPlaces[i] = int32(at), r.added+1, -int32(len(theirs))-r.added-1
				}
			}
		}
		for u := lo; u < hi; u++ {
			job.PollAt(int(u))
			lengths[u] = given[u+1] - given[u] + int64(rows[u].added)
		}
	})
	run.Free(job, rows)
	return places
}

// Reversed takes a graph and its reverses as from Paired. It returns the same entries, each with its reverse's weight.
func Reversed[I Index, W Number](job *run.Job, g *Graph[I, W], reverses []int32) *Graph[I, W] {
	reversed := run.Alloc[W](job, len(reverses))
	job.Steps(len(reversed), func(lo, hi int) {
		offsets, weights, own, places := g.Offsets, g.Weights, reversed[lo:hi], reverses[lo:hi]
		for i, u := range g.Neighbors[lo:hi] {
			own[i] = weights[offsets[u]+int64(places[i])-1]
		}
	})
	return New(g.Offsets, g.Neighbors, reversed)
}

// Transposed returns the graph that has an arc of weight 1 against each arc of g. Its rows rise.
func Transposed[I Index, W Number](job *run.Job, g *Graph[I, W]) *Graph[I, int32] {
	// Each row's start is kept one place further on, and moves to its end as the row is filled.
	offsets, tails := run.Alloc[int64](job, len(g.Offsets)+1), run.Alloc[I](job, len(g.Neighbors))
	for i, u := range g.Neighbors {
		job.PollAt(i)
		offsets[u+2]++
	}
	for v := 2; v < len(offsets); v++ {
		job.PollAt(v)
		offsets[v] += offsets[v-1]
	}
	for v := range g.Vertices() {
		job.Poll()
		for _, u := range g.Neighbors[g.Offsets[v]:g.Offsets[v+1]] {
			tails[offsets[u+1]] = I(v)
			offsets[u+1]++
		}
	}
	return NewUnit(job, offsets[:len(g.Offsets)], tails)
}
