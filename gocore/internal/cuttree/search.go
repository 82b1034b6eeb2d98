package cuttree

// The search checks the terminals in batches of growing size. The checks of a batch read the sinks as they were before
// it, and so run side by side. Which of them are skipped, because another has just enclosed their terminal, depends on
// the threads. The maximal sides at the end of the batch do not, and every choice is made from those alone.

import (
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

const (
	// A batch holds one in batchShare of the terminals before it, in batchTasks tasks for each worker.
	// Searching an arc there costs as much as streaming checkCost.
	batchShare, batchTasks, checkCost = 4, 64, 16
	// leastBatch lets even the first checks, which are the longest, run side by side.
	leastBatch = 2
	// A batch of more terminals than this is checked in the order of their numbers, which keeps neighbours in the cache.
	scatteredBatch = 256
)

type search struct {
	*builder
	*part
	sides
	sinks
	crew crew

	terminals     []int32 // by vertex: how many of the part's terminals it stands for
	terminalCount int
	limit         int64 // the weight from which cuts are not looked for
	mayPrune      bool  // whether terminals with too small a side may go unchecked

	root    int32
	degrees []int64
	flows   []int64      // from each checked terminal to the root, up to the limit; 0 for the others
	work    atomic.Int64 // of the last batch

	sorting sync.Mutex
	sorted  *csr.Compact // the graph with rising rows, once a check has needed it
}

func (b *builder) newSearch(p *part, workers crew) *search {
	job, n := b.job, len(p.names)
	s := &search{builder: b, part: p, crew: workers, root: none}
	s.terminals, s.owners, s.next = run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n)
	s.degrees, s.flows = run.Alloc[int64](job, n), run.Alloc[int64](job, n)
	for v := range n {
		job.PollAt(v)
		s.owners[v], s.next[v] = none, none
	}
	return s
}

func (s *search) free() {
	for _, list := range [...][]int32{s.terminals, s.owners, s.next, s.largeSide} {
		run.Free(s.job, list)
	}
	run.Free(s.job, s.degrees)
	run.Free(s.job, s.flows)
}

// findSides returns a root and, for each vertex, the owner of the maximal side that holds it, or none.
func (b *builder) findSides(p *part, workers crew) (root int32, owners []int32) {
	s := b.newSearch(p, workers)
	defer s.free()
	for v := range int32(len(p.names)) {
		if b.job.PollAt(int(v)); p.isTerminal(v) {
			s.terminals[v] = 1
			s.terminalCount++
		}
	}
	stages := []fixedpoint.Stage{{Limit: b.Below.Int}}
	if p.floats != nil {
		stages = fixedpoint.Stages(b.job, csr.New(p.graph.Offsets, p.graph.Neighbors, p.floats), b.Below.Float)
	}
	for i, stage := range stages {
		if p.floats != nil {
			stage.Apply(b.job, p.graph.Weights, p.floats)
			run.Clear(b.job, s.flows)
		}
		// No lighter cut separates the terminals that the last stage has left, so any of them can be the root.
		s.root, s.limit, s.mayPrune = none, stage.Limit, p.sizes != nil && i == len(stages)-1
		if b.OnlyClasses {
			s.setLightTerminalsApart()
		}
		if s.groupedArcs > 0 {
			s.searchWithoutSides() // the new rounding could divide one
		} else {
			s.run()
		}
	}
	owners, s.owners = s.owners, nil
	return s.root, owners
}

// setLightTerminalsApart spares the checks of terminals whose degree is below the limit. Each is a class of its own.
func (s *search) setLightTerminalsApart() {
	s.sumDegrees()
	root := int32(none)
	for v := range int32(len(s.owners)) {
		if s.job.PollAt(int(v)); s.isTerminal(v) && (root == none || s.degrees[v] > s.degrees[root]) {
			root = v
		}
	}
	for v := range int32(len(s.owners)) {
		if s.job.PollAt(int(v)); s.isTerminal(v) && s.degrees[v] < s.limit && v != root {
			s.owners[v] = v
		}
	}
}

func (s *search) needsCheck(v int32) bool {
	return s.owners[v] == none && s.flows[v] < s.limit && s.isTerminal(v)
}

// bound returns the most flow that a check of t looks for.
func (s *search) bound(t int32) int64 { return min(s.degrees[t], s.limit) }

// run finds the sides below the limit. No side may have several members yet.
func (s *search) run() {
	s.sumDegrees()
	s.searchWithoutFollowers()
	for !s.checkAll() {
		if s.sidesHoldMost() {
			s.searchWithoutSides()
			return
		}
	}
}

// checkAll returns false if it has stopped early, and the search must begin again with what it has found.
func (s *search) checkAll() (isDone bool) {
	job, order := s.job, s.order()
	defer run.Free(job, order)
	if s.root == none && len(order) > 0 {
		s.root, order = order[0], order[1:]
		s.flows[s.root] = run.NoCut
	}
	if len(order) == 0 || s.sidesHoldMost() {
		return len(order) == 0
	}
	s.resetSinks()
	flood := flood{search: s, root: none}
	isDone = s.checkInOrder(order, &flood)
	run.Free(job, flood.reach)
	s.sinks.free(job)
	s.freeFlows()
	return isDone
}

func (s *search) checkInOrder(order []int32, flood *flood) (isDone bool) {
	highest := run.Alloc[int64](s.job, len(order)+1)
	defer run.Free(s.job, highest)
	s.findHighestBounds(highest, order)
	s.work.Store(s.graph.Arcs())
	for checked, prunedAt := len(s.waiting), 0; len(order) > 0; {
		if s.sidesHoldMost() {
			return false
		}
		floor, root := highest[len(order)], s.root
		s.lowerMainSink(floor)
		if floor == s.limit {
			flood.spread()
		}
		if s.mayPrune && len(s.inMain) > 2*prunedAt && len(s.inMain) >= len(s.owners)/s.MinSize {
			order, prunedAt = s.withoutSmallSides(order), len(s.inMain)
			s.findHighestBounds(highest, order)
			continue
		}
		size := min(len(order), leastBatch+checked/batchShare)
		for batch := order[:size]; len(batch) > 0; {
			batch = batch[s.checkBatch(batch, floor):]
		}
		if s.root != root && prunedAt > 0 {
			return false // a side that was too small could now take in that of the old root
		}
		order, checked = order[size:], checked+size
		s.report(len(s.inMain) + len(s.waiting))
	}
	return true
}

// findHighestBounds writes for each count the highest bound among that many terminals at the end of the order.
func (s *search) findHighestBounds(highest []int64, order []int32) {
	for i := range order {
		s.job.PollAt(i)
		highest[i+1] = max(highest[i], s.bound(order[len(order)-1-i]))
	}
}

// checkBatch returns how many of the terminals are done, which is all unless one of them has become the root.
func (s *search) checkBatch(batch []int32, floor int64) int {
	job := s.job
	keys := run.Alloc[int64](job, len(batch))[:0] // a terminal above its place
	defer run.Free(job, keys)
	for place, t := range batch {
		if job.PollAt(place); s.needsCheck(t) {
			keys = append(keys, int64(t)<<32|int64(place))
		}
	}
	if len(batch) > scatteredBatch {
		job.Sort(keys)
	}
	s.largePlace.Store(int64(len(batch)))
	workers := min(len(s.crew), job.Workers(checkCost*s.work.Swap(0)))
	tasks := min(len(keys), workers*batchTasks)
	job.Each(workers, tasks, func(worker, task int) {
		var work int64
		for _, key := range keys[task*len(keys)/tasks : (task+1)*len(keys)/tasks] {
			t, place := int32(key>>32), int(uint32(key))
			if job.Poll(); int64(place) < s.largePlace.Load() && !s.isInSide(t) {
				work += s.check(worker, t, place)
			}
		}
		s.work.Add(work)
	})
	if place := int(s.largePlace.Load()); place < len(batch) {
		t := batch[place]
		for i, other := range batch[place+1:] {
			if job.PollAt(i); s.owners[other] == none {
				s.flows[other] = 0
			}
		}
		s.moveRoot(t)
		s.resetSinks()
		s.lowerMainSink(floor)
		return place + 1
	}
	for i, key := range keys {
		job.PollAt(i)
		s.enterLevel(int32(key >> 32))
	}
	return len(batch)
}
