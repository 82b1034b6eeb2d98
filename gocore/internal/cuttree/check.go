// Most checks end near their terminal, where the local flows need no preparation. A long one is quicker in the flow
// network, which searches from both ends and keeps its trees, but must first fill the edges of all sinks. So a check
// moves there once it has cost as much as that.

package cuttree

import (
	"cmp"
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

const (
	// networkCost is what a question to the network costs beyond its terminals' edges, in arcs searched.
	networkCost = 300
	// nearPasses is how often a local flow may read the rows around its terminal beyond that.
	nearPasses = 32
	// networkWorkers is how many workers may have a network, whose size is that of the graph.
	networkWorkers = 8
)

// A worker keeps its memory from one check to the next.
type worker struct {
	checker *localflow.ArcChecker[int32, int64]
	network *maxflow.Network[int32, int64]
	side    []int32
	work    int64    // of its last check, in arcs searched
	_       [64]byte // keeps the workers on cache lines of their own
}

// check finds the side of t, and returns the work that it took.
func (s *search) check(worker int, t int32) (work int64) {
	w, bound := &s.workers[worker], s.bound(t)
	w.side, w.work = w.side[:0], 1
	if len(s.floors) == 0 {
		bound = s.flow(worker, t, localflow.Sink{States: s.main}, bound)
	}
	for i := 0; len(s.floors) > 0; i++ {
		floor := bound
		if i < len(s.floors) {
			floor = min(bound, s.floors[i])
		}
		// A flow that reaches the bound of a lower floor shows that the side found there is the right one.
		if bound = s.flow(worker, t, localflow.Sink{States: s.levels, Floor: max(floor, 1)}, bound); bound <= floor {
			break
		}
	}
	if len(w.side) > 0 {
		s.addSide(t, bound, w.side)
	} else if s.flows[t] = bound; bound < s.limit {
		s.addSingleton(t)
	}
	return w.work
}

// flow returns the flow from t to a sink, up to the bound. Below that, it gives the worker t's smallest side.
func (s *search) flow(worker int, t int32, sink localflow.Sink, bound int64) int64 {
	neighbors, weights := s.graph.Row(t)
	if sink.Floor == 0 && localflow.TwoHopsCarry(sink.States, t, neighbors, weights, bound) {
		return bound
	}
	w, c := &s.workers[worker], s.checker(worker)
	c.Use(sink)
	workLimit := int64(math.MaxInt64)
	if worker < networkWorkers {
		workLimit = s.workBeforeNetwork(t)
	}
	flow, isAnswered := c.CheckWithin(t, bound, workLimit, localflow.Terms{IsTight: true})
	w.work += c.TakeWork()
	if isAnswered {
		if flow < bound {
			w.side = c.AppendSide(w.side[:0])
		}
		return flow
	}
	if w.network == nil {
		w.network = maxflow.New(s.job, s.sortedGraph(), nil)
	}
	if flow = w.network.SolveUpTo(t, s.ownersFrom(cmp.Or(sink.Floor, bound)), bound); flow < bound {
		w.side = w.network.AppendSourceSide(w.side[:0])
	}
	w.work += s.graph.Arcs() / int64(len(s.inMain)+len(s.waiting)) // about as far as the sinks are apart
	return flow
}

// workBeforeNetwork returns how many arcs a local flow from t may search. Searching from both ends pays only while the
// sinks are few, so this rises steeply once their arcs are more than the square root of all.
func (s *search) workBeforeNetwork(t int32) int64 {
	all, sinks := float64(s.graph.Arcs()), float64(s.ownerArcs)
	work := networkCost + sinks + sinks*sinks/math.Sqrt(4*all+1)
	if work < all {
		var near int64
		neighbors, _ := s.graph.Row(t)
		for _, u := range neighbors {
			near += s.graph.Len(u)
		}
		work += min(float64(nearPasses*near), all/2)
	}
	return int64(min(work+float64(nearPasses*s.graph.Len(t)), run.NoCut/2))
}

func (s *search) checker(worker int) *localflow.ArcChecker[int32, int64] {
	w := &s.workers[worker]
	if w.checker == nil {
		share := s.job.Tuning.TreeShare / 5 // where a degree is far above its cut, most of what is missing cannot be found
		w.checker = localflow.NewArcChecker(s.job, localflow.Undirected(s.graph), localflow.Sink{States: s.main}, worker, share)
	}
	return w.checker
}

// sortedGraph returns the graph with rising rows, which a network needs.
func (s *search) sortedGraph() *csr.Compact {
	s.sorting.Lock()
	defer s.sorting.Unlock()
	for v := int32(0); s.sorted == nil && int(v) < s.graph.Vertices(); v++ {
		s.job.Poll()
		if neighbors, _ := s.graph.Row(v); !slices.IsSorted(neighbors) {
			s.sorted = csr.Rising[int64](s.job, s.graph)
		}
	}
	s.sorted = cmp.Or(s.sorted, s.graph)
	return s.sorted
}

// freeFlows gives back what the checks have allocated.
func (s *search) freeFlows() {
	for i := range s.workers {
		w := &s.workers[i]
		if w.checker != nil {
			w.checker.Free()
		}
		if w.network != nil {
			w.network.Free()
		}
		run.Free(s.job, w.side)
		*w = worker{}
	}
	if s.sorted != nil && s.sorted != s.graph {
		s.sorted.Free(s.job)
	}
	s.sorted = nil
}
