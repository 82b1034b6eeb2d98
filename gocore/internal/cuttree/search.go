// The search checks the terminals by flows (check.go), in batches of growing size and in an order (order.go) in which a
// sink is usually near (sinks.go). The checks of a batch read the sinks as they were before it, and so run side by side.
// It contracts what it can (shrink.go), and where only some cuts are needed it spares most checks (flood.go, prune.go).
//
// A part starts with any one of its owners as the root. The others are the terminals whose flow to that one is above the
// weight of the part's own cut. So a first search with that limit, of the terminals that rank before it, settles the root.
// The sides that it finds are right for every owner.

package cuttree

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/csr"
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
	workers []worker

	terminals     []int32 // by vertex: how many of the part's terminals it stands for
	terminalCount int
	limit         int64 // the weight from which cuts are not looked for
	lastRank      int64 // while the root is being settled, that of the first owner known; otherwise anyRank
	topScore      int32 // higher scores rank as this one
	mayPrune      bool  // whether terminals with too small a side may go unchecked

	degrees []int64
	work    atomic.Int64 // of the last batch

	sorting sync.Mutex
	sorted  *csr.Compact // the graph with rising rows, once a check has needed it
}

const anyRank = math.MaxInt64

func (b *builder) newSearch(p *part) *search {
	job, n := b.job, len(p.names)
	s := &search{builder: b, part: p, workers: make([]worker, job.Threads), lastRank: anyRank}
	s.terminals, s.next, s.degrees = run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int64](job, n)
	s.relink()
	return s
}

func (s *search) free() {
	run.Free(s.job, s.terminals, s.next)
	run.Free(s.job, s.degrees)
}

// findSides gives the part its root and its maximal sides, and returns nil. If it meets a large side, it stops and
// returns that, as splitInTwo takes it.
func (b *builder) findSides(p *part) (large []int32) {
	s := b.newSearch(p)
	defer s.free()
	for v := range int32(len(p.names)) {
		b.job.PollAt(int(v))
		if p.isTerminal(v) {
			s.terminals[v] = 1
			s.terminalCount++
		}
	}
	if p.floats == nil {
		s.runStage(b.Below.Int, 1, true)
		return s.large
	}
	for stages := p.floats.stages; ; p.stage++ {
		b.job.Steps(len(p.floats.arcs), func(lo, hi int) {
			for arc := lo; arc < hi; arc++ {
				p.graph.Weights[arc] = p.floats.roundedAt(p.stage, p.floats.arcs[arc])
			}
		})
		limit, isLast := stages[p.stage].Limit, p.stage == len(stages)-1
		if isLast || slices.Min(p.graph.Weights) < limit {
			s.runStage(limit, stages[p.stage].Back(1), isLast)
		}
		if isLast || s.large != nil {
			return s.large
		}
		run.Clear(b.job, s.flows)
		if p.rest == none {
			p.root = none // no cut of this stage separates the terminals that are left, so each is an owner
		}
	}
}

// runStage finds the sides below the limit, where 1 stands for a weight of unit. A part that is a side of a later stage keeps any owner as its root till then.
func (s *search) runStage(limit int64, unit float64, isLast bool) {
	s.sumDegrees()
	if s.OnlyClasses {
		s.root, s.rest = none, none
	}
	if s.rest != none && s.degrees[s.rest] < limit {
		s.limit, s.topScore = s.degrees[s.rest]+1, topScoreFor(s.degrees[s.rest], unit)
		s.lastRank, s.flows[s.root] = s.rank(s.root), run.NoCut
		s.run()
		if s.large != nil {
			return
		}
		s.root, s.rest, s.lastRank = s.firstTerminal(s.limit), none, anyRank
		for v, owner := range s.owners {
			s.job.PollAt(v)
			if owner == none {
				s.flows[v] = 0
			}
		}
	}
	if s.root == none {
		s.topScore = math.MaxInt32
		s.root = s.firstTerminal(0)
	}
	s.limit, s.mayPrune, s.flows[s.root] = limit, s.sizes != nil && isLast, run.NoCut
	if s.OnlyClasses {
		s.setLightTerminalsApart()
	}
	s.run()
}

// setLightTerminalsApart spares the checks of terminals whose degree is below the limit. Each is a class of its own.
func (s *search) setLightTerminalsApart() {
	for v := range int32(len(s.owners)) {
		s.job.PollAt(int(v))
		if s.degrees[v] < s.limit && s.isOpen(v) {
			s.owners[v] = v
		}
	}
}

// isOpen tells whether v is a terminal of which it is not yet known whether it has a side. Once the root is settled, this
// is needsCheck, in a form that is short enough to be inlined.
func (s *search) isOpen(v int32) bool {
	return s.owners[v] == none && s.flows[v] < s.limit && s.isTerminal(v)
}

func (s *search) needsCheck(v int32) bool {
	return s.isOpen(v) && (s.lastRank == anyRank || s.degrees[v] >= s.limit && s.rank(v) < s.lastRank)
}

// bound returns the most flow that a check of t looks for.
func (s *search) bound(t int32) int64 { return min(s.degrees[t], s.limit) }

// run finds the sides below the limit, unless it meets a large one. The degrees must be summed.
func (s *search) run() {
	if !s.hasChecksLeft() {
		return
	}
	if s.groupedArcs > 0 && s.floats != nil && s.stage > 0 { // this stage's rounding could divide a side of an earlier one
		s.searchWithoutSides()
		return
	}
	if s.lastRank == anyRank {
		s.searchWithoutFollowers()
	}
	if s.large == nil && !s.checkAll() {
		s.searchWithoutSides()
	}
}

func (s *search) hasChecksLeft() bool {
	for v := range int32(len(s.owners)) {
		s.job.PollAt(int(v))
		if s.needsCheck(v) {
			return true
		}
	}
	return false
}

// checkAll returns false if it has stopped early, because the sides are worth contracting.
func (s *search) checkAll() (isDone bool) {
	job, order := s.job, s.order()
	defer run.Free(job, order)
	if len(order) == 0 || s.sidesHoldMost() {
		return len(order) == 0
	}
	s.fillSinks()
	flood := flood{search: s, credit: s.graph.Arcs()}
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
	for checked, prunedAt := len(s.waiting), 0; len(order) > 0 && s.large == nil; {
		if s.sidesHoldMost() {
			return false
		}
		floor := highest[len(order)]
		s.lowerMainSink(floor)
		if floor == s.limit && s.lastRank == anyRank {
			flood.spread()
		}
		if s.mayPrune && len(s.inMain) > 2*prunedAt && len(s.inMain) >= len(s.owners)/s.MinSize {
			order, prunedAt = s.withoutSmallSides(order), len(s.inMain)
			s.findHighestBounds(highest, order)
			continue
		}
		size := min(len(order), leastBatch+checked/batchShare)
		s.checkBatch(order[:size])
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

func (s *search) checkBatch(batch []int32) {
	job := s.job
	terminals := run.Alloc[int64](job, len(batch))[:0]
	defer run.Free(job, terminals)
	for i, t := range batch {
		job.PollAt(i)
		if s.needsCheck(t) {
			terminals = append(terminals, int64(t))
		}
	}
	if len(batch) > scatteredBatch {
		job.Sort(terminals)
	}
	workers := job.Workers(checkCost * s.work.Swap(0))
	tasks := min(len(terminals), workers*batchTasks)
	job.Each(workers, tasks, func(worker, task int) {
		var work int64
		for _, t := range terminals[task*len(terminals)/tasks : (task+1)*len(terminals)/tasks] {
			job.Poll()
			if !s.hasLarge.Load() && !s.isInSide(int32(t)) {
				work += s.check(worker, int32(t))
			}
		}
		s.work.Add(work)
	})
	for i, t := range terminals {
		job.PollAt(i)
		s.enterLevel(int32(t))
		if s.lastRank != anyRank && s.flows[t] >= s.limit {
			s.lastRank = min(s.lastRank, s.rank(int32(t)))
		}
	}
}
