package csr

// The survey is the one streaming pass over the input. It sums the degrees and gathers enough evidence
// to clear a good graph. It names no fault: that is left to the slow passes in check.go.

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// evidence is what the survey learns about some rows.
type evidence struct {
	skew       uint64 // XOR of a keyed hash that is the same for an arc and its reverse: 0 if symmetric
	weightBits int64  // all weights or-ed together: negative if one is, and at least the largest
	lightest   int64
	outOfRange bool
	repeats    bool
	unsorted   bool
}

type hashKeys struct{ vertex, weight uint64 }

// hash takes ownKey as the row's number plus the vertex key.
func (k hashKeys) hash(ownKey uint64, u, weight int64) uint64 {
	high, low := bits.Mul64(ownKey*(uint64(u)+k.vertex), uint64(weight)^k.weight)
	return high ^ low
}

func survey[I Index, W Weight](job *run.Job, g *Graph[I, W], degrees []int64) evidence {
	n := g.Vertices()
	keys := hashKeys{rand.Uint64(), rand.Uint64()}
	type share struct {
		evidence
		lastRow []int32
	}
	shares := make([]share, job.Workers(g.Arcs()+int64(n)))
	for i := range shares {
		shares[i].lightest = math.MaxInt64
	}
	var surveyed atomic.Int64
	job.Ranges(n, g.Arcs()+int64(n), func(worker, lo, hi int) {
		own := shares[worker]
		for v := int32(lo); v < int32(hi); v++ {
			neighbors, weights := g.Row(v)
			degree, skew, rising := surveyRising(int64(v), neighbors, weights, keys)
			if rising {
				own.outOfRange = own.outOfRange || len(neighbors) > 0 && int(neighbors[len(neighbors)-1]) >= n
			} else {
				if own.lastRow == nil {
					own.lastRow = run.Alloc[int32](job, n)
				}
				degree, skew = surveyAny(job, v, neighbors, weights, keys, own.lastRow, &own.evidence)
			}
			degrees[v] = degree
			own.skew ^= skew
		}
		if g.weightMask != 0 {
			weightBits, lightest := surveyWeights(g.Weights[g.Offsets[lo]:g.Offsets[hi]])
			own.weightBits, own.lightest = own.weightBits|weightBits, min(own.lightest, lightest)
		} else if g.Arcs() > 0 {
			own.weightBits, own.lightest = int64(g.Weights[0]), int64(g.Weights[0])
		}
		shares[worker] = own
		if job.Observer != nil {
			job.Report(run.Checking, float64(surveyed.Add(int64(hi-lo)))/float64(n), run.NoCut)
		}
	})
	all := evidence{lightest: math.MaxInt64}
	for _, own := range shares {
		all.skew ^= own.skew
		all.weightBits |= own.weightBits
		all.lightest = min(all.lightest, own.lightest)
		all.outOfRange = all.outOfRange || own.outOfRange
		all.repeats = all.repeats || own.repeats
		all.unsorted = all.unsorted || own.lastRow != nil
		run.Free(job, own.lastRow)
	}
	return all
}

// surveyRising returns false, and nothing of use, unless the neighbours rise strictly from 0 or above
// and v is not among them.
//
//go:noinline
func surveyRising[I Index, W Weight](v int64, neighbors []I, weights []W, keys hashKeys) (degree int64, skew uint64, rising bool) {
	weights = weights[:len(neighbors)]
	ownKey, previous := uint64(v)+keys.vertex, int64(-1)
	for i, neighbor := range neighbors {
		u, w := int64(neighbor), int64(weights[i])
		if u <= previous || u == v {
			return 0, 0, false
		}
		previous = u
		degree += w
		skew ^= keys.hash(ownKey, u, w)
	}
	return degree, skew, true
}

// surveyWeights reads weights that the rows' pass has just brought into the cache.
func surveyWeights[W Weight](weights []W) (weightBits, lightest int64) {
	lightest = math.MaxInt64
	for ; len(weights) >= 4; weights = weights[4:] {
		weightBits |= int64(weights[0] | weights[1] | weights[2] | weights[3])
		lightest = min(lightest, int64(min(min(weights[0], weights[1]), min(weights[2], weights[3]))))
	}
	for _, w := range weights {
		weightBits, lightest = weightBits|int64(w), min(lightest, int64(w))
	}
	return weightBits, lightest
}

// surveyAny finds repeats by noting for each vertex the last row, plus one, that named it.
func surveyAny[I Index, W Weight](job *run.Job, v int32, neighbors []I, weights []W, keys hashKeys, lastRow []int32, found *evidence) (degree int64, skew uint64) {
	for i, u := range neighbors {
		job.PollAt(i)
		if uint64(u) >= uint64(len(lastRow)) {
			found.outOfRange = true
			break
		}
		if u != I(v) {
			found.repeats = found.repeats || lastRow[u] == v+1
			lastRow[u] = v + 1
			degree += int64(weights[i])
			skew ^= keys.hash(uint64(v)+keys.vertex, int64(u), int64(weights[i]))
		}
	}
	return degree, skew
}
