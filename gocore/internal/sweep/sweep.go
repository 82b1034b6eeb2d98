// Package sweep finds a minimum cut by local flows.
//
// Take the vertices in any order, and let the sink of a vertex be all those before it. The first vertex
// on the far side of a minimum cut has its whole sink on the near side, so the minimum cut is the least
// of the flows from each vertex to its sink. The package localflow checks one vertex; this one chooses the order.
//
// The order decides the cost. Usually the sink grows from one place (grow.go), and takes in many vertices at
// once where it can (flood.go). On a graph that looks like a tree from any vertex, a random order is
// better (batches.go). When either proves expensive, they take turns. If both are, another method may take
// over (rival.go).
//
// The same sweep serves arcs and vertex cuts (networks.go).
//
// Parallel checks never see each other's bounds or flows, and ties go to the first vertex, so neither the
// cut nor the work counted depends on the thread count.
package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

type sweep[I csr.Index, W csr.Weight] struct {
	job      *run.Job
	network  localflow.Network[I, W]
	graph    *csr.Graph[I, W] // the arcs that leave each vertex
	rule     localflow.Rule[I, W]
	seed     uint64
	best     *incumbent.Cut
	examiner Examiner // nil if a failing check lowers the bound

	start   []int32 // the first members of the sink
	canGrow bool
	states  []localflow.State
	workers []*worker[I, W]

	finished bool
	gaveUp   bool  // a fan has, in favour of a split copy
	growing  bool  // it is the growing order's turn
	grown    bool  // it has had one
	turnEnd  int64 // the work at which the batches hand back
	work     int64 // arcs searched
	batches  batches
	contest  contest
}

// A worker has a checker, and keeps what its checks have found.
type worker[I csr.Index, W csr.Weight] struct {
	checker localflow.Checker
	paths   localflow.PathCounter[I, W]
	index   int
	work    int64 // of the checker, since it was last collected

	// The lightest cut, and the first vertex to give it.
	bestValue  int64
	bestSource int32
	bestSide   []int32

	// What the examiner has found.
	findings []finding
	buffer   []int32
}

// Run makes best, which must hold a bound, a minimum cut. degrees is nil if one may overflow, though twice a weight or
// twice the bound does not. The sweep then keeps to the batches, which form no larger sums.
func Run[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, seed uint64, best *incumbent.Cut) {
	s := sweep[I, W]{job: job, rule: localflow.Rule[I, W]{Graph: g, Degrees: degrees}, seed: seed, best: best}
	s.runOnEdges()
	s.free()
}

func (s *sweep[I, W]) runOnEdges() {
	first, meanDegree := firstVertex(s.job, s.rule.Graph.Offsets, s.rule.Degrees)
	s.network, s.start, s.canGrow = localflow.Undirected(s.rule.Graph), []int32{first}, s.rule.Degrees != nil
	s.run(meanDegree)
}

// isOnEdges tells whether the network is an undirected one whose edges limit the flow. Some short cuts need that.
func (s *sweep[I, W]) isOnEdges() bool { return !s.network.IsDirected() && !s.network.LimitsVertices }

func (s *sweep[I, W]) run(meanDegree float64) {
	job, g, best := s.job, s.network.In, s.best
	s.graph, s.states, s.workers = s.network.Out, run.Alloc[localflow.State](job, g.Vertices()), make([]*worker[I, W], job.Threads)
	s.growing = s.canGrow && !suitsRandomOrder(job, g, best.Value, s.seed)
	if !s.growing {
		// The further the degrees are above the bound, the less searching a random order should need.
		s.turnEnd = int64(job.Tuning.FirstTurn * float64(g.Arcs()) * float64(best.Value) / max(meanDegree, float64(best.Value), 1))
		s.network.Mirror(s.start, localflow.Unscanned)
		localflow.Scan(job, g, s.states, s.start, g.Len(s.start[0]), best.Value)
		s.planBatches()
	}
	for !s.isOver() {
		if s.growing {
			s.grow()
		} else {
			s.nextBatch()
		}
	}
}

func (s *sweep[I, W]) isOver() bool {
	return s.finished || s.best.Value == 0 || s.gaveUp || s.contest.isLost
}

// passesAtOnce tells whether t needs no search. Of the current batch, the vertices below batchEnd are in its sink.
func (s *sweep[I, W]) passesAtOnce(t, batchEnd int32, bound int64) bool {
	if s.network.LimitsVertices { // paths of two arcs may share their last vertex
		return localflow.Attachment(s.states[t]) >= bound
	}
	return s.rule.TwoHopsSuffice(localflow.Sink{States: s.states}, t, batchEnd, bound) || s.network.IsDirected() && s.network.LeansOnSink(s.states, t, batchEnd)
}

func (s *sweep[I, W]) worker(index int) *worker[I, W] {
	if s.workers[index] == nil {
		s.workers[index] = &worker[I, W]{
			checker: localflow.NewChecker(s.job, s.network, s.states, index), paths: localflow.NewPathCounter(s.job, s.graph, s.states),
			index: index, bestValue: run.NoCut,
		}
	}
	return s.workers[index]
}

// examine searches from a vertex that no rule has passed, and returns the bound from then on. A worker's
// vertices must rise, or the caller must take its cut before the next.
func (s *sweep[I, W]) examine(w *worker[I, W], t int32, bound int64, terms localflow.Terms) (flow int64, isAnswered bool) {
	flow = bound
	if start := len(w.buffer); s.examiner != nil {
		w.buffer, isAnswered = s.examiner.Examine(w.index, w.checker, t, terms, w.buffer)
		if len(w.buffer) > start {
			w.findings = append(run.Reserve(s.job, w.findings, 1), finding{t, int32(w.index), start, len(w.buffer)})
		}
	} else if flow, isAnswered = w.checker.Check(t, bound, terms); flow < min(bound, w.bestValue) {
		w.bestValue, w.bestSource, w.bestSide = flow, t, w.checker.AppendSide(w.bestSide[:0])
	}
	w.work += w.checker.TakeWork()
	return flow, isAnswered
}

// collect takes the workers' counts of work, and the lightest of their cuts or all their findings. It
// returns the work.
func (s *sweep[I, W]) collect() (work int64) {
	var winner *worker[I, W]
	for _, w := range s.workers {
		if w == nil {
			continue
		}
		work += w.work + w.paths.Work
		w.work, w.paths.Work = 0, 0
		if winner == nil || w.bestValue < winner.bestValue || w.bestValue == winner.bestValue && w.bestSource < winner.bestSource {
			winner = w
		}
	}
	s.work += work
	if s.examiner != nil {
		s.deliverFindings()
	} else if winner != nil {
		s.best.Offer(winner.bestValue, winner.bestSide)
	}
	return work
}

func (s *sweep[I, W]) free() {
	run.Free(s.job, s.states)
	run.Free(s.job, s.batches.near)
	run.Free(s.job, s.batches.order)
	for _, w := range s.workers {
		if w != nil {
			w.checker.Free()
			w.paths.Free()
			run.Free(s.job, w.bestSide, w.buffer)
			run.Free(s.job, w.findings)
		}
	}
}
