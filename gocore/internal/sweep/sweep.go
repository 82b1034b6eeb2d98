// Package sweep finds a minimum cut by local flows.
//
// Take the vertices in any order, and let the sink of a vertex be all those before it. The first vertex
// on the far side of a minimum cut has its whole sink on the near side, so the minimum cut is the least
// of the flows from each vertex to its sink. A check stops as soon as its flow reaches the bound. It
// tries, in turn, the tests that need no search (rule.go), tree phases (tree.go) and push-relabel
// (ball.go).
//
// The order decides the cost. Usually the sink grows from one place (grow.go), and takes in many vertices
// at once where it can (flood.go, sieve.go, cells.go). On a graph that looks like a tree from any vertex, a random
// order is better (batches.go). When either proves expensive, they take turns.
//
// Parallel checks never see each other's bounds or flows, and ties go to the first task, so neither the
// cut nor the work counted depends on the thread count.
package sweep

import (
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
)

// Settings describe a sweep.
type Settings struct {
	// Degrees is nil if a degree may overflow, though twice a weight or twice the bound does not. The
	// sweep then keeps to the batches, which form no larger sums.
	Degrees []int64
	Seed    uint64
	// LeaveAt is the bound from which the caller has a quicker way than growing, unless that is half done.
	LeaveAt int64

	// add receives the failing checks of Collect and Separate, which leave the bound as it is.
	add       func(vertices, ends []int32)
	collector Collector // only for Collect
}

type sweep[I csr.Index, W csr.Weight] struct {
	job       *run.Job
	graph     *csr.Graph[I, W]
	settings  Settings
	rule      rule[I, W]
	best      *incumbent.Cut
	first     int32 // of the sink
	standings []standing
	checkers  []*checker[I, W]

	finished bool
	left     bool
	growing  bool  // it is the growing order's turn
	grown    bool  // it has had one
	turnEnd  int64 // the work at which the batches hand back
	work     int64 // arcs searched
	batches  batches
}

// Run makes best a minimum cut and returns true, unless it leaves early. best must hold a bound.
func Run[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], settings Settings, best *incumbent.Cut) bool {
	s := &sweep[I, W]{
		job: job, graph: g, settings: settings, best: best,
		rule:      rule[I, W]{graph: g, degrees: settings.Degrees},
		standings: run.Alloc[standing](job, g.Vertices()),
		checkers:  make([]*checker[I, W], job.Threads),
		growing:   settings.Degrees != nil && !isTreeLike(job, g, settings.Seed),
	}
	if settings.collector != nil {
		s.rule.keepsTies = 1
	}
	var meanDegree float64
	if s.first, meanDegree = firstVertex(g.Offsets, settings.Degrees); !s.growing {
		// The further the degrees are above the bound, the less searching a random order should need.
		s.turnEnd = int64(job.Tuning.FirstTurn * float64(g.Arcs()) * float64(best.Value) / max(meanDegree, float64(best.Value), 1))
		push(job, g, s.standings, []int32{s.first}, g.Len(s.first), best.Value)
		s.planBatches()
	}
	for !s.finished && best.Value > 0 && !s.left {
		if s.growing {
			s.grow()
		} else {
			s.nextBatch()
		}
	}
	s.free()
	return s.finished || best.Value == 0
}

func (s *sweep[I, W]) checker(worker int) *checker[I, W] {
	if s.checkers[worker] == nil {
		s.checkers[worker] = &checker[I, W]{
			flow: newFlow(s.job, len(s.standings)), graph: s.graph, rule: s.rule, standings: s.standings,
			worker: int32(worker), bestValue: run.NoCut,
			deep: int32(s.job.Tuning.DeepSearch * float64(bits.Len(uint(len(s.standings))))),
		}
	}
	return s.checkers[worker]
}

// examine searches from a vertex that the rule did not pass, and returns the bound from then on.
func (s *sweep[I, W]) examine(c *checker[I, W], t int32, bound int64) int64 {
	switch collector := s.settings.collector; {
	case s.settings.add == nil:
		return c.check(t, bound)
	case collector == nil:
		c.findSide(t, bound)
	case !collector.IsSettled(t):
		c.findChain(t, bound-1, collector.Regions())
	}
	return bound
}

// collect takes the checkers' work counts, and the lightest of their cuts or all their chains. It
// returns the work.
func (s *sweep[I, W]) collect() (work int64) {
	var winner *checker[I, W]
	for _, c := range s.checkers {
		if c == nil {
			continue
		}
		work += c.work
		c.work = 0
		if winner == nil || c.bestValue < winner.bestValue || c.bestValue == winner.bestValue && c.bestTask < winner.bestTask {
			winner = c
		}
	}
	s.work += work
	if s.settings.add != nil {
		s.deliverChains()
	} else if winner != nil {
		s.best.Offer(winner.bestValue, winner.bestSide)
	}
	return work
}

func (s *sweep[I, W]) free() {
	run.Free(s.job, s.standings)
	run.Free(s.job, s.batches.near)
	run.Free(s.job, s.batches.order)
	for _, c := range s.checkers {
		if c != nil {
			c.free()
		}
	}
}
