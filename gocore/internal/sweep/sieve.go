package sweep

// On a graph of small diameter the sink is soon within two hops of most vertices. The sieve then tests
// all that are outside in parallel, and admits those that pass.

import (
	"math/bits"
	"slices"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// sieveWouldPay tests the rows of a sample of the arcs.
func (w *grower[I, W]) sieveWouldPay() bool {
	offsets, arcs := w.graph.Offsets, w.graph.Arcs()
	if float64(arcs-w.arcs) < w.job.Tuning.SieveDegree*float64(len(w.standings)) {
		return false
	}
	outside, failing := 0, 0
	for sample := uint64(0); sample < tuning.Samples; sample++ {
		end, _ := slices.BinarySearch(offsets, 1+int64(run.Hash(w.sweep.settings.Seed+uint64(w.arcs), sample)%uint64(arcs)))
		if v := int32(end - 1); w.standings[v] != pushed {
			if outside++; !w.rule.twoHopsSuffice(w.standings, v, 0, w.bound) {
				failing++
			}
		}
	}
	return tuning.SieveShare*failing < outside
}

func (w *grower[I, W]) sieve() {
	job, g, standings := w.job, w.graph, w.standings
	passed := bitset(run.Alloc[uint64](job, (len(standings)+63)/64))
	defer run.Free(job, passed)
	passes := func(v int32) bool { return w.rule.twoHopsSuffice(standings, v, 0, w.bound) }
	if g.HasOneWeight() && g.Lightest > 0 { // then a bit for each vertex tells as much as its outlet
		near, paths := bitset(run.Alloc[uint64](job, len(passed))), (w.bound-1)/g.Lightest+1
		defer run.Free(job, near)
		markNear(job, standings, near)
		passes = func(v int32) bool {
			neighbors, _ := g.Row(v)
			return nearNeighborsSuffice(neighbors, v, paths, near)
		}
	}
	job.Ranges(len(passed), g.Arcs()-w.arcs, func(_, lo, hi int) {
		end := int32(min(64*hi, len(standings)))
		for v := int32(64 * lo); v < end; v++ {
			if standings[v] != pushed {
				if g.Prefetch(int32(min(int(v)+tuning.RowsAhead, int(end-1)))); passes(v) {
					passed.set(v)
				}
			}
		}
	})
	for i, word := range passed {
		for job.PollAt(i); word != 0; word &= word - 1 {
			w.admit(int32(64*i + bits.TrailingZeros64(word)))
		}
	}
}
