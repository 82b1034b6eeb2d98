// The sweep and CAPFOREST are slow on different graphs: the sweep where light links join dense parts, and CAPFOREST where the
// degrees tie with the cut. So they compete. While the sweep runs, a short pass of CAPFOREST shows what share of the vertices
// a round would remove, and the method that expects less work goes on. What either has proven is contracted for both.
//
// Both expectations can be wrong. So a sweep that goes on for long owes CAPFOREST a share of its work, and a round that
// disappoints owes the sweep a share of its own. Neither method can then be kept waiting while the other is slow. All work
// is counted in reads of the graph.

package solver

import (
	"mincut/gocore/internal/capforest"
	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

const (
	// A round of CAPFOREST and its contraction take as long as this many reads of the sweep.
	roundWithBuckets, roundWithHeap = 1.3, 2.6
	// A short pass covers trialShare of the graph for each read that the sweep expects.
	trialShare = 1.0 / 128
	// trialGrowth is how much longer than the last a short pass must be to tell something new, with the same bound.
	trialGrowth = 3
	// owedShare is the share of one method's work that the other is owed.
	owedShare = 0.25
)

// A turn is what CAPFOREST takes over with.
type turn struct {
	sweepLeft float64 // the reads that the sweep expected yet
	owed      float64 // the reads that CAPFOREST may spend without progress
}

// sweep solves the kernel, or gives way to CAPFOREST and contracts it.
func (t typed[I, W]) sweep(k *Kernel) {
	var next turn
	var tried, yield float64 // the share of the graph in the last short pass, and of its vertices that it joined
	var triedBound int64
	rival := func(spent, left float64) bool {
		if next = (turn{sweepLeft: left}); spent < k.owedToSweep {
			return false
		}
		if spent >= k.patience && left >= spent {
			next.owed, k.patience = owedShare*spent, 2*spent
			return true
		}
		share := min(1, trialShare*left)
		if left > k.roundReads() && (share >= min(1, trialGrowth*tried) && tried < 1 || k.Best.Value < triedBound) {
			yield = k.scan(capforest.Round{Passes: 1, MostArcs: 1 + int64(share*float64(k.arcs))})
			tried, triedBound = share, k.Best.Value
		}
		return k.roundsBeat(yield, left)
	}
	if sweep.RunBeside(k.job, t.g, k.degrees, k.nextSeed(), k.Best, rival, &k.sets) {
		k.vertices = 1
		return
	}
	k.contractInRounds(next)
}

// contractInRounds starts from the sweep's sink in the sets, and goes on while rounds beat the sweep or are owed.
func (k *Kernel) contractInRounds(t turn) {
	for ; !k.solved(); k.sets.Reset(k.job, k.vertices, false) {
		before := k.volume()
		k.integers().scanInto(k, capforest.Round{Passes: 1})
		k.contractSets(0)
		if !k.solved() {
			k.graph.reduceLocally(k, 2*contract.WorthwhileShrink, true)
		}
		kept := k.volume() / before
		if t.owed = (t.owed - k.roundReads()) / kept; t.owed <= 0 && !k.roundsBeat(1-kept, t.sweepLeft) {
			k.owedToSweep += owedShare * k.roundReads()
			return
		}
	}
}

// roundsBeat tells whether rounds, of which the next removes that share of the graph, are expected to take fewer reads. The
// share tends to rise from round to round, so they take far less than a geometric series would.
func (k *Kernel) roundsBeat(share, reads float64) bool {
	const leastRounds, seriesShare = 0.7, 0.3
	return k.roundReads()*(leastRounds*share+seriesShare) < reads*share
}

func (k *Kernel) roundReads() float64 {
	if queue.Choose(k.job, k.queue, k.Best.Value, k.vertices, k.arcs) == queue.Heap {
		return roundWithHeap * k.job.Tuning.RoundCost
	}
	return roundWithBuckets * k.job.Tuning.RoundCost
}

func (k *Kernel) volume() float64 { return float64(k.arcs + run.ArcsPerVertex*int64(k.vertices)) }
