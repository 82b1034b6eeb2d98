// Package sweep finds a minimum cut by local flows.
//
// Take the vertices in any order, and let the sink of a vertex be all those before it. The first vertex
// on the far side of a minimum cut has its whole sink on the near side, so the minimum cut is the least
// of the flows from each vertex to its sink. A check stops as soon as its flow reaches the bound.
//
// In a random order the sink is a random sample, so it is near every vertex and the searches are local.
// The vertices come in batches of doubling size. The checks of a batch only read shared data, and run in
// parallel. Each tries, in turn, a count of disjoint paths (paths.go), the paths of two edges (check.go),
// tree phases (tree.go) and push-relabel (ball.go). If the first searches go deep, the sink is grown
// from one place instead (grow.go).
//
// A task's checks depend on nothing that happens in other tasks of the batch, and ties go to the first
// vertex, so neither the cut nor the work counted depends on the thread count.
package sweep

import (
	"math/bits"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
	"mincut/gocore/internal/unionfind"
)

// Settings describe a sweep.
type Settings struct {
	First int32 // the sink's first vertex
	Seed  uint64
	// HugeDegrees says that a degree may overflow, though twice a weight or twice the bound does not. The
	// sweep then keeps to the batches, which form no larger sums.
	HugeDegrees bool

	// add receives the failing checks of Collect and Separate, which leave the bound as it is.
	add       func(vertices, ends []int32)
	collector Collector // only for Collect
}

// Sweep is a sweep that can pause between batches.
type Sweep[I csr.Index, W csr.Weight] struct {
	job       *run.Job
	graph     *csr.Graph[I, W]
	settings  Settings
	best      *incumbent.Cut
	standings []standing
	near      bitset
	checkers  []*checker[I, W]
	mayGrow   bool

	order []int32
	ends  []int // of the batches still to check
	// order[:pushedEnd] is pushed, and order[pushedEnd:checkedEnd] is the rest of the sink.
	pushedEnd, checkedEnd int
	unpushedArcs          int64
	work, batchWork       int64 // arcs searched: in all, and in the last batch
}

// New starts a sweep. best must hold a bound.
func New[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], settings Settings, best *incumbent.Cut) *Sweep[I, W] {
	s := &Sweep[I, W]{
		job: job, graph: g, settings: settings, best: best, mayGrow: !settings.HugeDegrees && settings.add == nil,
		standings: run.Alloc[standing](job, g.Vertices()),
		checkers:  make([]*checker[I, W], job.Threads),
		batchWork: g.Arcs(),
	}
	if s.mayGrow && g.Vertices() < job.Tuning.GrowVertices {
		s.grow()
		return s
	}
	push(job, g, s.standings, []int32{settings.First}, g.Len(settings.First), best.Value)
	s.planBatches()
	return s
}

// planBatches needs the whole sink to be pushed.
func (s *Sweep[I, W]) planBatches() {
	run.Free(s.job, s.order)
	s.order, s.ends = sampleBatches(s.job, s.graph.Offsets, s.standings, s.settings.Seed)
	s.pushedEnd, s.checkedEnd, s.unpushedArcs = 0, 0, 0
	// Counting paths suits a graph whose bound is no more than a few typical rows of the least weight.
	if g := s.graph; g.Lightest > 0 && float64(s.best.Value)*float64(g.Vertices()) <= 2*float64(g.Lightest)*float64(g.Arcs()) {
		s.near = run.Resize(s.job, s.near, (g.Vertices()+63)/64)
	}
}

// Run checks batches until best is a minimum cut, and returns true, or until it has searched more arcs
// than budget.
func (s *Sweep[I, W]) Run(budget int64) bool {
	for len(s.ends) > 0 && s.best.Value > 0 {
		if s.work > budget {
			return false
		}
		// When nearly all checks end after two hops, larger outlets would save less than they cost.
		if s.unpushedArcs <= tuning.SearchPerPush*s.batchWork {
			push(s.job, s.graph, s.standings, s.order[s.pushedEnd:s.checkedEnd], s.unpushedArcs, s.best.Value)
			s.pushedEnd, s.unpushedArcs = s.checkedEnd, 0
		}
		if !s.checkBatch(s.order[s.checkedEnd:s.ends[0]]) {
			s.grow()
			continue
		}
		s.checkedEnd, s.ends = s.ends[0], s.ends[1:]
		s.job.Report(run.Sweeping, 1-float64(s.remaining())/float64(len(s.order)), s.best.Value)
	}
	return true
}

func (s *Sweep[I, W]) remaining() int {
	if len(s.ends) == 0 {
		return 0
	}
	return s.ends[len(s.ends)-1] - s.checkedEnd
}

// checkBatch adds the batch to the sink and returns true, unless a check gives up in favour of growing.
func (s *Sweep[I, W]) checkBatch(batch []int32) bool {
	var arcs int64
	for i, v := range batch {
		s.job.PollAt(i)
		s.standings[v] |= inBatch
		arcs += s.graph.Len(v)
	}
	// Marking costs a pass over the vertices, which a small and easy batch cannot repay.
	countPaths := s.near != nil && s.batchWork+arcs >= int64(len(s.standings))/tuning.MarksPerArc
	var paths int64
	if countPaths {
		paths = (s.best.Value-1)/s.graph.Lightest + 1
		markNear(s.job, s.standings, s.near)
	}
	impatient := s.mayGrow && len(batch) <= tuning.GrowthBatch
	startBound := s.best.Value
	var gaveUp atomic.Bool
	s.job.Ranges(len(batch), s.batchWork+arcs, func(worker, lo, hi int) {
		bound := startBound
		for i, t := range batch[lo:hi] {
			s.job.Poll()
			s.graph.Prefetch(batch[min(lo+i+tuning.RowsAhead, hi-1)])
			if countPaths {
				if neighbors, _ := s.graph.Row(t); nearNeighborsSuffice(neighbors, t, paths, s.near) ||
					s.checker(worker).pathsSuffice(t, bound, s.near) {
					continue
				}
			}
			if twoHopsSuffice(s.graph, s.standings, t, bound) {
				continue
			}
			switch c, collector := s.checker(worker), s.settings.collector; {
			case s.settings.add == nil:
				c.reset()
				c.mayGrow, c.impatient, c.gaveUp = s.mayGrow, impatient, false
				if bound = c.check(t, bound); c.gaveUp {
					gaveUp.Store(true)
					return
				}
			case collector == nil:
				c.findSide(t, worker, bound)
			case !collector.IsSettled(t):
				c.findChain(t, worker, bound-1, collector.Regions())
			}
		}
	})
	s.collect()
	if s.settings.add != nil {
		s.deliverChains()
	}
	if gaveUp.Load() {
		return false
	}
	for i, v := range batch {
		s.job.PollAt(i)
		s.standings[v] = unpushed
	}
	s.unpushedArcs += arcs
	return true
}

func (s *Sweep[I, W]) checker(worker int) *checker[I, W] {
	if s.checkers[worker] == nil {
		s.checkers[worker] = &checker[I, W]{
			flow: newFlow(s.job, len(s.standings)), graph: s.graph, standings: s.standings, bestValue: run.NoCut,
			deep: int32(s.job.Tuning.DeepSearch * float64(bits.Len(uint(len(s.standings))))),
		}
	}
	return s.checkers[worker]
}

// collect takes the checkers' work counts and the lightest of their cuts.
func (s *Sweep[I, W]) collect() {
	var winner *checker[I, W]
	s.batchWork = 0
	for _, c := range s.checkers {
		if c == nil {
			continue
		}
		s.batchWork += c.work
		c.work = 0
		if winner == nil || c.bestValue < winner.bestValue || c.bestValue == winner.bestValue && c.bestSource < winner.bestSource {
			winner = c
		}
	}
	s.work += s.batchWork
	if winner != nil && s.settings.add == nil {
		s.best.Offer(winner.bestValue, winner.bestSide)
	}
}

// JoinSink joins the vertices checked so far, which no cut below the bound separates.
func (s *Sweep[I, W]) JoinSink(sets *unionfind.Sets) {
	for v, standing := range s.standings {
		s.job.PollAt(v)
		if standing == pushed || standing == unpushed {
			sets.Union(s.settings.First, int32(v))
		}
	}
}

// Free gives back the memory.
func (s *Sweep[I, W]) Free() {
	run.Free(s.job, s.standings)
	run.Free(s.job, s.near)
	run.Free(s.job, s.order)
	for _, c := range s.checkers {
		if c != nil {
			c.free()
		}
	}
}
