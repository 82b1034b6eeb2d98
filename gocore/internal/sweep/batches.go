package sweep

// In a random order the sink is a random sample, so it is near every vertex and the searches are local.
// The vertices come in batches of doubling size. The checks of a batch only read shared data, and run in
// parallel. Where the weights are even they first count paths (paths.go).

import (
	"sync/atomic"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

type batches struct {
	order []int32
	ends  []int // of the batches still to check
	// order[:pushedEnd] is pushed, and order[pushedEnd:checkedEnd] is the rest of the sink.
	pushedEnd, checkedEnd int
	unpushedArcs          int64
	lastWork              int64 // arcs searched in the last batch
	near                  bitset
}

// planBatches needs the whole sink to be pushed.
func (s *sweep[I, W]) planBatches() {
	b, g := &s.batches, s.graph
	run.Free(s.job, b.order)
	*b = batches{lastWork: g.Arcs(), near: b.near}
	b.order, b.ends = sampleBatches(s.job, g.Offsets, s.standings, s.settings.Seed)
	// Counting paths suits a graph whose bound is no more than a few typical rows of the least weight.
	if g.Lightest > 0 && float64(s.best.Value)*float64(g.Vertices()) <= 2*float64(g.Lightest)*float64(g.Arcs()) {
		b.near = run.Resize(s.job, b.near, (g.Vertices()+63)/64)
	}
}

func (s *sweep[I, W]) nextBatch() {
	b := &s.batches
	// When nearly all checks end after two hops, larger outlets would save less than they cost.
	if b.unpushedArcs <= tuning.SearchPerPush*b.lastWork {
		push(s.job, s.graph, s.standings, b.order[b.pushedEnd:b.checkedEnd], b.unpushedArcs, s.best.Value)
		b.pushedEnd, b.unpushedArcs = b.checkedEnd, 0
	}
	if !s.checkBatch(b.order[b.checkedEnd:b.ends[0]]) {
		s.growing = true
		return
	}
	b.checkedEnd, b.ends = b.ends[0], b.ends[1:]
	s.finished, s.growing = len(b.ends) == 0, s.settings.Degrees != nil && s.work > s.turnEnd
	s.job.Report(run.Sweeping, 1-float64(len(b.order)-b.checkedEnd)/float64(len(s.standings)), s.best.Value)
}

// checkBatch adds the batch to the sink and returns true, unless a check gives up in favour of growing.
func (s *sweep[I, W]) checkBatch(batch []int32) bool {
	b := &s.batches
	var arcs int64
	for i, v := range batch {
		s.job.PollAt(i)
		s.standings[v] |= inBatch
		arcs += s.graph.Len(v)
	}
	// Marking costs a pass over the vertices, which a small and easy batch cannot repay.
	countPaths := b.near != nil && b.lastWork+arcs >= int64(len(s.standings))/tuning.MarksPerArc
	var paths int64
	if countPaths {
		paths = (s.best.Value-1)/s.graph.Lightest + 1
		markNear(s.job, s.standings, b.near)
	}
	impatient := s.settings.Degrees != nil && !s.grown && len(batch) <= tuning.GrowthBatch
	startBound := s.best.Value
	var gaveUp atomic.Bool
	s.job.Ranges(len(batch), tuning.SearchCost*b.lastWork+arcs, func(worker, lo, hi int) {
		bound := startBound
		for i, t := range batch[lo:hi] {
			s.job.Poll()
			s.graph.Prefetch(batch[min(lo+i+tuning.RowsAhead, hi-1)])
			if countPaths {
				if neighbors, _ := s.graph.Row(t); nearNeighborsSuffice(neighbors, t, paths, b.near) ||
					s.checker(worker).pathsSuffice(t, bound, b.near) {
					continue
				}
			}
			if s.rule.twoHopsSuffice(s.standings, t, t, bound) {
				continue
			}
			c := s.checker(worker)
			c.reset()
			c.task, c.impatient, c.gaveUp, c.keepsFlow = t, impatient, false, false
			if bound = s.examine(c, t, bound); c.gaveUp {
				gaveUp.Store(true)
				return
			}
		}
	})
	if gaveUp.Load() {
		s.dropChains()
	}
	b.lastWork = s.collect()
	if gaveUp.Load() {
		return false
	}
	for i, v := range batch {
		s.job.PollAt(i)
		s.standings[v] = unpushed
	}
	b.unpushedArcs += arcs
	return true
}
