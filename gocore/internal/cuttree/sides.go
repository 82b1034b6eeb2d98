package cuttree

// The real vertices are checked by falling degree. One that sends its whole degree to the sink joins it: no
// lighter cut parts it from the root, so to all later vertices it is as good as the root, and much nearer.
// One that does not has found its side, and the others in that side need no check.
//
// In a ring of clusters no vertex would join, and every flow would go all the way round. So once failing
// checks prove costly, there is a second sink that also has the vertices whose cut is as heavy as the last
// such one. A flow to it that is no larger than that is the flow to the root too.

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
	"mincut/gocore/internal/tuning"
)

type search struct {
	*builder
	part    *part
	workers int
	// owner is, plus one, the vertex whose side is the largest found that holds this one. A side of one vertex
	// is not marked.
	owner []int32
	flows []int64

	sink, wider *sweep.Sink
	floor       int64 // of the wider sink

	mutex                  sync.Mutex
	wasted, costliestValue int64
}

// findSides takes the real vertices in order, the root first.
func (s *search) findSides(order []int32) {
	s.sink = sweep.NewSink(s.job, s.part.graph, s.workers)
	s.sink.Add(order[:1])
	var joined []int32
	var work atomic.Int64
	for done := 1; done < len(order); {
		batch := order[done:min(len(order), done+1+done/tuning.TreeBatchShare)]
		workers := min(s.workers, s.job.Workers(tuning.TreeCheckCost*work.Swap(0)))
		tasks := min(len(batch), workers*tuning.TreeTasks)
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
		joined = s.pick(joined, batch, run.NoCut)
		s.sink.Add(joined)
		s.report(len(joined))
		if s.wasted > tuning.TreeWaste*s.part.graph.Arcs() {
			s.freeWider()
			s.wider, s.floor, s.wasted = sweep.NewSink(s.job, s.part.graph, s.workers), s.costliestValue, 0
			s.wider.Add(order[:1])
			batch = order[1:done]
		}
		if s.wider != nil {
			joined = s.pick(joined, batch, s.floor)
			s.wider.Add(joined)
		}
	}
	s.sink.Free()
	s.freeWider()
	run.Free(s.job, joined)
}

func (s *search) freeWider() {
	if s.wider != nil {
		s.wider.Free()
	}
}

// pick returns those that passed, and those that own a side whose cut is at least the floor.
func (s *search) pick(into, vertices []int32, floor int64) []int32 {
	into = run.Reserve(s.job, into[:0], len(vertices))
	for _, v := range vertices {
		if s.owner[v] == 0 || s.owner[v] == v+1 && s.flows[v] >= floor {
			into = append(into, v)
		}
	}
	return into
}

func (s *search) check(worker int, t int32) (work int64) {
	bound := min(s.part.degrees[t], s.limit)
	var flow, more int64
	var side []int32
	if s.wider != nil {
		flow, work, side = s.wider.Check(worker, t, min(bound, s.floor+1))
	}
	if s.wider == nil || flow > s.floor {
		flow, more, side = s.sink.Check(worker, t, bound)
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
	if more > tuning.TreeWaste*volume && more > s.part.graph.Arcs()/tuning.TreeFarShare {
		s.wasted, s.costliestValue = s.wasted+more, flow
	}
	return work
}

// order returns the real vertices that need a check, the root first. Equal degrees come in a random order,
// which spreads the sink out.
func (b *builder) order(p *part) []int32 {
	type entry struct {
		degree       int64
		hash, vertex int32
	}
	entries := run.Alloc[entry](b.job, len(p.names))[:0]
	defer run.Free(b.job, entries)
	for v, name := range p.names {
		if b.job.PollAt(v); name >= 0 && (b.leaders == nil || p.degrees[v] >= b.limit) {
			entries = append(entries, entry{p.degrees[v], int32(run.Hash(uint64(len(p.names)), uint64(name))), int32(v)})
		}
	}
	slices.SortFunc(entries, func(x, y entry) int {
		if b.job.Poll(); x.degree != y.degree {
			return cmp.Compare(y.degree, x.degree)
		}
		return cmp.Or(cmp.Compare(x.hash, y.hash), cmp.Compare(x.vertex, y.vertex))
	})
	order := run.Alloc[int32](b.job, len(entries))
	for i, e := range entries {
		order[i] = e.vertex
	}
	if len(order) > 0 {
		at := chooseRoot(b.job, p, order)
		root := order[at]
		copy(order[1:], order[:at])
		order[0] = root
	}
	return order
}

// chooseRoot wants the best connected vertex, as a poor one leaves nearly everything in one side. Where even
// the best keep doing so, the part is like a chain, and a random one halves it.
func chooseRoot(job *run.Job, p *part, order []int32) (at int) {
	if p.lopsided >= tuning.TreePatience && p.lopsided%2 == 0 {
		return int(run.Pick(uint64(p.lopsided), uint64(len(order)), len(order)))
	}
	var most int64
	for i, v := range order {
		if job.Poll(); p.degrees[v] <= most {
			break
		}
		var passedOn int64
		neighbors, weights := p.graph.Row(v)
		for j, u := range neighbors {
			passedOn += min(weights[j], p.degrees[u]-weights[j])
		}
		if passedOn > most {
			at, most = i, passedOn
		}
	}
	return at
}
