// Package sweep finds a minimum cut by local flows.
//
// Take the vertices in any order, and let the sink of a vertex be all those before it. The first vertex
// on the far side of a minimum cut has its whole sink on the near side, so the minimum cut is the least
// of the flows from each vertex to its sink. A check stops as soon as its flow reaches the bound.
//
// In a random order the sink is a random sample, so it is near every vertex and the searches are local.
// The vertices come in batches of doubling size. The checks of a batch only read shared data, and run in
// parallel. Each tries, in turn, the paths of two edges (check.go), tree phases (tree.go) and layered
// phases (layers.go).
//
// A task's checks depend on nothing that happens in other tasks of the batch, and ties go to the first
// vertex, so neither the cut nor the work counted depends on the thread count.
package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
	"mincut/gocore/internal/unionfind"
)

// Sweep is a sweep that can pause between batches. It forms no sum above twice the bound or twice a
// weight, so these must be below 2^62, but the graph's total weight need not be.
type Sweep[I csr.Index, W csr.Weight] struct {
	job       *run.Job
	graph     *csr.Graph[I, W]
	best      *incumbent.Cut
	standings []standing
	checkers  []*checker[I, W]

	order []int32
	ends  []int // of the batches still to check
	// order[:pushedEnd] is pushed, and order[pushedEnd:checkedEnd] is the rest of the sink.
	pushedEnd, checkedEnd int
	unpushedArcs          int64
	work, batchWork       int64 // arcs searched: in all, and in the last batch
}

// New prepares a sweep whose sink starts as the given vertex. best must hold a bound.
func New[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], first int32, seed uint64, best *incumbent.Cut) *Sweep[I, W] {
	s := &Sweep[I, W]{
		job: job, graph: g, best: best,
		standings: run.Alloc[standing](job, g.Vertices()),
		checkers:  make([]*checker[I, W], job.Threads),
		batchWork: g.Arcs(),
	}
	push(job, g, s.standings, []int32{first}, g.Len(first), best.Value)
	s.order, s.ends = sampleBatches(job, g.Offsets, s.standings, seed)
	return s
}

// Run checks batches until best is a minimum cut, and returns true, or until it has searched more arcs
// than budget.
func (s *Sweep[I, W]) Run(budget int64) bool {
	for ; len(s.ends) > 0 && s.best.Value > 0; s.ends = s.ends[1:] {
		if s.work > budget {
			return false
		}
		// When nearly all checks end after two hops, larger outlets would save less than they cost.
		if s.unpushedArcs <= tuning.SearchPerPush*s.batchWork {
			push(s.job, s.graph, s.standings, s.order[s.pushedEnd:s.checkedEnd], s.unpushedArcs, s.best.Value)
			s.pushedEnd, s.unpushedArcs = s.checkedEnd, 0
		}
		s.checkBatch(s.order[s.checkedEnd:s.ends[0]])
		s.checkedEnd = s.ends[0]
		s.job.Report(run.Sweeping, float64(s.checkedEnd)/float64(len(s.order)-1), s.best.Value)
	}
	return true
}

func (s *Sweep[I, W]) checkBatch(batch []int32) {
	var arcs int64
	for _, v := range batch {
		s.standings[v] |= inBatch
		arcs += s.graph.Len(v)
	}
	startBound := s.best.Value
	s.job.Ranges(len(batch), s.batchWork+arcs, func(worker, lo, hi int) {
		bound := startBound
		for _, t := range batch[lo:hi] {
			if twoHopsSuffice(s.graph, s.standings, t, bound) {
				continue
			}
			c := s.checker(worker)
			c.reset()
			if value := c.check(t, bound); value < bound {
				bound = value
				c.keepCut(value)
			}
		}
	})
	s.collect()
	for _, v := range batch {
		s.standings[v] = unpushed
	}
	s.unpushedArcs += arcs
}

func (s *Sweep[I, W]) checker(worker int) *checker[I, W] {
	if s.checkers[worker] == nil {
		s.checkers[worker] = &checker[I, W]{
			flow: newFlow(s.job, len(s.standings)), graph: s.graph, standings: s.standings, bestValue: run.NoCut,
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
	if winner != nil {
		s.best.Offer(winner.bestValue, winner.bestSide)
	}
}

// JoinSink joins the vertices checked so far, which no cut below the bound separates.
func (s *Sweep[I, W]) JoinSink(sets *unionfind.Sets) {
	first := s.order[len(s.order)-1]
	for v, standing := range s.standings {
		if standing == pushed || standing == unpushed {
			sets.Union(first, int32(v))
		}
	}
}

// Free gives back the memory.
func (s *Sweep[I, W]) Free() {
	run.Free(s.job, s.standings)
	run.Free(s.job, s.order)
	for _, c := range s.checkers {
		if c != nil {
			c.free()
		}
	}
}
