package cuttree

// The real vertices are checked by a falling bound on their cut. One that no cut below the next bound parts
// from the root joins the sink: to all later vertices it is as good as the root, and much nearer. One whose
// flow falls short of its degree has found a larger side, and the others in that side need no check.
//
// In a ring of clusters no vertex would join, and every flow would go all the way round. So once failing
// checks prove costly, there is a second sink that also has the vertices whose cut is as heavy as most
// of theirs. A flow to it that is no larger than that is the flow to the root too.

import (
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

const (
	// A batch holds one in treeBatchShare of the vertices before it, in treeTasks tasks for each worker.
	// Searching an arc there costs as much as streaming treeCheckCost.
	treeBatchShare, treeTasks, treeCheckCost = 8, 64, 16
	// A failing check is wasteful if it reads one in treeFarShare of the arcs and treeWaste times its side. Once
	// such checks have read the graph treeWaste times, the second sink starts.
	treeFarShare, treeWaste = 16, 8
)

type search struct {
	*builder
	part    *part
	workers int
	root    int32
	// owner is, plus one, the vertex whose side is the largest found that holds this one. A side of one vertex
	// is not marked.
	owner         []int32
	flows, bounds []int64

	sink, wider *sink
	floor       int64 // of the wider sink

	mutex sync.Mutex
	// The work of the wasteful checks, and a majority vote on their flows.
	wasted, commonValue, votes int64
}

// findSides takes the real vertices in order, the root first.
func (s *search) findSides(order []int32) {
	s.sink = newSink(s.job, s.part.graph, s.workers)
	s.sink.add(order[:1])
	ceilings := run.Alloc[int64](s.job, len(order)+1) // the largest bound from each place on
	for i := len(order) - 1; i > 0; i-- {
		ceilings[i] = max(ceilings[i+1], s.bounds[order[i]])
	}
	var joined, waiting []int32
	var work atomic.Int64
	for done := 1; done < len(order); {
		batch := order[done:min(len(order), done+1+done/treeBatchShare)]
		joined, waiting = s.admit(joined, waiting, ceilings[done])
		s.sink.add(joined)
		workers := min(s.workers, s.job.Workers(treeCheckCost*work.Swap(0)))
		tasks := min(len(batch), workers*treeTasks)
		s.job.Each(workers, tasks, func(worker, task int) {
			var own int64
			for _, t := range batch[task*len(batch)/tasks : (task+1)*len(batch)/tasks] {
				if s.job.Poll(); atomic.LoadInt32(&s.owner[t]) == 0 {
					own += s.check(worker, t)
				}
			}
			work.Add(own)
		})
		done += len(batch)
		joined = s.pick(joined, batch, 0)
		waiting = append(run.Reserve(s.job, waiting, len(joined)), joined...)
		s.report(len(joined))
		if s.wasted > treeWaste*s.part.graph.Arcs() && s.votes > 1 && (s.wider == nil || s.commonValue != s.floor) {
			s.freeWider()
			s.wider, s.floor, s.wasted, s.votes = newSink(s.job, s.part.graph, s.workers), s.commonValue, 0, 0
			s.wider.add(order[:1])
			batch = order[1:done]
		}
		if s.wider != nil {
			joined = s.pick(joined, batch, s.floor)
			s.wider.add(joined)
		}
	}
	s.sink.free()
	s.freeWider()
	run.Free(s.job, joined)
	run.Free(s.job, waiting)
	run.Free(s.job, ceilings)
}

// admit moves the waiting vertices whose flow reaches the bound.
func (s *search) admit(into, waiting []int32, bound int64) (admitted, rest []int32) {
	admitted, rest = run.Reserve(s.job, into[:0], len(waiting)), waiting[:0]
	for _, v := range waiting {
		if s.flows[v] >= bound {
			admitted = append(admitted, v)
		} else {
			rest = append(rest, v)
		}
	}
	return admitted, rest
}

func (s *search) freeWider() {
	if s.wider != nil {
		s.wider.free()
	}
}

// pick returns those whose flow is known, and at least the floor.
func (s *search) pick(into, vertices []int32, floor int64) []int32 {
	into = run.Reserve(s.job, into[:0], len(vertices))
	for _, v := range vertices {
		if (s.owner[v] == 0 || s.owner[v] == v+1) && s.flows[v] >= floor {
			into = append(into, v)
		}
	}
	return into
}

func (s *search) check(worker int, t int32) (work int64) {
	bound := s.bounds[t]
	var flow, more int64
	var side []int32
	isAbove := s.wider != nil && bound > s.floor
	if isAbove {
		flow, work, side = s.wider.check(worker, t, s.floor+1)
	}
	if !isAbove || flow > s.floor {
		flow, more, side = s.sink.check(worker, t, bound)
	}
	if s.flows[t], work = flow, work+more; side == nil {
		return work
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.owner[t] != 0 {
		return work // another worker has found a side around this one
	}
	var volume int64
	for _, v := range side {
		atomic.StoreInt32(&s.owner[v], t+1)
		volume += s.part.graph.Len(v)
	}
	if work > treeWaste*volume && work > s.part.graph.Arcs()/treeFarShare {
		if s.wasted += work; s.votes == 0 {
			s.commonValue = flow
		}
		if s.votes--; flow == s.commonValue {
			s.votes = min(s.votes+2, treeWaste)
		}
	}
	return work
}
