// In a random order the sink is a random sample, so it is near every vertex and the searches are local.
// The vertices come in batches of doubling size. The checks of a batch only read shared data, and run in
// parallel. Where the weights are even they first count paths.

package sweep

import (
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

const (
	// searchPerScan is how many arcs of new members are worth scanning to save searching one arc.
	searchPerScan = 8
	// searchCost is how many arcs can be read in a row in the time to search one.
	searchCost = 4
	// marksPerArc is how many vertices can be marked for the path search in the time to search one arc.
	marksPerArc = 4
	// The checks that run at once may search one arc for every searchShare vertices, or leastSearchArcs arcs.
	searchShare, leastSearchArcs = 4, 1 << 18
	// growthBatch is the largest batch that a deep search may end; later the sink is near enough everywhere.
	growthBatch = 64
)

type batches struct {
	order []int32
	ends  []int32 // of the batches still to check
	// order[:scannedEnd] is scanned, and order[scannedEnd:checkedEnd] is the rest of the sink.
	scannedEnd, checkedEnd int32
	unscannedArcs          int64
	lastWork               int64 // arcs searched in the last batch
	near                   run.Bitset
}

// planBatches needs the whole sink to be scanned.
func (s *sweep[I, W]) planBatches() {
	b, g := &s.batches, s.graph
	run.Free(s.job, b.order)
	*b = batches{lastWork: g.Arcs(), near: b.near}
	b.order, b.ends = sampleBatches(s.job, g.Offsets, s.states, s.seed)
	// Counting paths suits a graph whose bound is no more than a few typical rows of the least weight.
	if s.network.LimitsVertices || s.isOnEdges() && g.Lightest > 0 && float64(s.best.Value)*float64(g.Vertices()) <= 2*float64(g.Lightest)*float64(g.Arcs()) {
		b.near = run.Resize(s.job, b.near, (g.Vertices()+63)/64)
	}
}

func (s *sweep[I, W]) nextBatch() {
	b := &s.batches
	// When nearly all checks end after two hops, larger attachments would save less than they cost.
	if b.unscannedArcs <= searchPerScan*b.lastWork {
		localflow.Scan(s.job, s.network.In, s.states, b.order[b.scannedEnd:b.checkedEnd], b.unscannedArcs, s.best.Value)
		b.scannedEnd, b.unscannedArcs = b.checkedEnd, 0
	}
	earlierWork := b.lastWork
	if !s.checkBatch(b.order[b.checkedEnd:b.ends[0]]) {
		s.growing, s.gaveUp = true, s.network.LimitsVertices
		return
	}
	b.checkedEnd, b.ends = b.ends[0], b.ends[1:]
	s.finished, s.growing = len(b.ends) == 0, s.canGrow && s.work > s.turnEnd
	s.askAfterBatch(earlierWork)
	s.job.Report(run.Sweeping, 1-float64(len(b.order)-int(b.checkedEnd))/float64(len(s.states)), s.best.Value)
}

// checkBatch adds the batch to the sink and returns true, unless a check gives up: in favour of growing or, if it
// is a fan's, of a split copy.
func (s *sweep[I, W]) checkBatch(batch []int32) bool {
	b := &s.batches
	arcs := s.markBatch(batch)
	// Marking costs a pass over the vertices, which a small and easy batch cannot repay.
	var near run.Bitset
	if b.near != nil && b.lastWork+arcs >= int64(len(s.states))/marksPerArc {
		near = b.near
		localflow.MarkNear(s.job, s.states, near)
	}
	countPaths := near != nil && s.isOnEdges()
	paths := (s.best.Value-1)/max(s.graph.Lightest, 1) + 1
	terms := localflow.Terms{StaysShallow: s.canGrow && !s.grown && len(batch) <= growthBatch, Near: near}
	startBound := s.best.Value
	var gaveUp atomic.Bool
	// The batch exceeds its limit exactly if all its checks together would, so that does not depend on their timing.
	var spent atomic.Int64
	limit := s.batchLimit()
	terms.AskedArcs = s.job.Tuning.AskedArcs
	terms.GoesOn = func(work int64) bool { return work <= limit-spent.Load() }
	work := searchCost*b.lastWork + arcs
	workers, tasks := min(s.job.Workers(work), s.affordableWorkers(len(batch))), s.job.Tasks(len(batch), work)
	s.job.Each(workers, tasks, func(worker, task int) {
		bound, lo, hi := startBound, task*len(batch)/tasks, (task+1)*len(batch)/tasks
		var own int64
		defer func() { spent.Add(own) }()
		for i, t := range batch[lo:hi] {
			s.job.Poll()
			s.graph.Prefetch(batch[min(lo+i+csr.RowsAhead, hi-1)])
			if countPaths {
				if neighbors, _ := s.graph.Row(t); localflow.NearNeighborsSuffice(neighbors, t, paths, b.near) ||
					s.worker(worker).paths.Suffice(t, bound, b.near) {
					continue
				}
			}
			if s.passesAtOnce(t, t, bound) {
				continue
			}
			w, isAnswered := s.worker(worker), false
			w.checker.Reset()
			own -= w.work
			bound, isAnswered = s.examine(w, t, bound, terms)
			if own += w.work; !isAnswered || !terms.GoesOn(own) {
				gaveUp.Store(true)
				return
			}
		}
	})
	if spent.Load() > limit {
		s.forgetBatch(limit)
		return false
	}
	if gaveUp.Load() {
		s.dropFindings()
	}
	b.lastWork = s.collect()
	if gaveUp.Load() {
		return false
	}
	localflow.SetStates(s.job, s.states, batch, localflow.Unscanned)
	s.network.Mirror(batch, localflow.Unscanned)
	b.unscannedArcs += arcs
	return true
}

// forgetBatch drops what the workers have counted and found, which depends on when each saw the limit passed.
func (s *sweep[I, W]) forgetBatch(limit int64) {
	for _, w := range s.workers {
		if w != nil {
			w.work, w.paths.Work, w.bestValue = 0, 0, run.NoCut
		}
	}
	s.work += limit
}

// affordableWorkers returns how many of a batch's checks fit in memory at once. Each batch searches about as many
// arcs as the last, so the checks of an early one may each span much of the graph.
func (s *sweep[I, W]) affordableWorkers(checks int) int {
	allowed := int64(max(len(s.states)/searchShare, leastSearchArcs))
	return int(max(2, min(allowed*int64(checks)/(s.batches.lastWork+1), int64(checks))))
}

// markBatch returns the batch's arcs.
func (s *sweep[I, W]) markBatch(batch []int32) int64 {
	var arcs atomic.Int64
	s.network.Mirror(batch, localflow.InBatch)
	s.job.Steps(len(batch), func(lo, hi int) {
		var own int64
		for _, v := range batch[lo:hi] {
			s.states[v] |= localflow.InBatch
			own += s.graph.Len(v)
		}
		arcs.Add(own)
	})
	return arcs.Load()
}
