package sweep

// On a graph of small diameter the sink is soon within two hops of most vertices. The sieve then tests
// all that are outside in parallel, and admits those that pass.

import (
	"math/bits"

	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// sieveWouldPay tests the rows of a sample of the arcs.
func (w *grower[I, W]) sieveWouldPay() bool {
	const sieveShare = 3 // at most one in this many unread arcs may be in a row that fails
	if float64(w.graph.Arcs()-w.arcs) < w.job.Tuning.SieveDegree*float64(len(w.states)) {
		return false
	}
	outside, failing := 0, 0
	for sample := uint64(0); sample < tuning.Samples; sample++ {
		if v := w.graph.RowOfSample(w.seed+uint64(w.arcs), sample); w.states[v] != localflow.Scanned {
			if outside++; !w.rule.TwoHopsSuffice(w.sink(), v, 0, w.bound) {
				failing++
			}
		}
	}
	return sieveShare*failing < outside
}

func (w *grower[I, W]) sieve() {
	job, g, states := w.job, w.graph, w.states
	passed := run.NewBitset(job, len(states))
	defer run.Free(job, passed)
	passes := func(v int32) bool { return w.rule.TwoHopsSuffice(w.sink(), v, 0, w.bound) }
	if g.HasOneWeight() && g.Lightest > 0 { // then a bit for each vertex tells as much as its attachment
		near, paths := run.NewBitset(job, len(states)), (w.bound-1)/g.Lightest+1
		defer run.Free(job, near)
		localflow.MarkNear(job, states, near)
		passes = func(v int32) bool {
			neighbors, _ := g.Row(v)
			return localflow.NearNeighborsSuffice(neighbors, v, paths, near)
		}
	}
	job.Ranges(len(passed), g.Arcs()-w.arcs, func(_, lo, hi int) {
		end := int32(min(64*hi, len(states)))
		for v := int32(64 * lo); v < end; v++ {
			if states[v] != localflow.Scanned {
				if g.Prefetch(int32(min(int(v)+tuning.RowsAhead, int(end-1)))); passes(v) {
					passed.Set(v)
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
