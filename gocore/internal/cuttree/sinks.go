// A flow to the root alone would cross the graph. But a vertex whose own cut from the root weighs at least k is as good
// as the root to every flow of up to k. Call that weight its level, which all of its side shares. The sink of floor k has
// the vertices whose level reaches k. If the flow from t to it is at most k, it is the flow to the root, and has the same
// smallest side. If it is more, it is still an upper bound.
//
// The main sink's floor is the highest degree that is left to check, so it serves every check, and it has attachments.
// Where degrees are far above the cuts it stays small, and far from most vertices. A check then begins at the lowest
// floor, whose sink is the nearest, and climbs only until its upper bound meets the floor.

package cuttree

import (
	"cmp"
	"iter"
	"slices"

	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// floorRatio is about how many times as many sides the sink of one floor has as that of the next.
const floorRatio = 4

type sinks struct {
	levels    []int64
	main      []localflow.State
	inMain    []int32 // the owners of its sides
	waiting   []int32 // the other owners
	ownerArcs int64   // of both lists
	floors    []int64 // rising, and below that of the main sink
	joined    []int32
}

// fillSinks enters all that is known.
func (s *search) fillSinks() {
	s.levels, s.main = run.Alloc[int64](s.job, len(s.flows)), run.Alloc[localflow.State](s.job, len(s.flows))
	for v := range int32(len(s.flows)) {
		s.job.PollAt(int(v))
		s.enterLevel(v)
	}
}

// enterLevel gives t's side its level, if t has been checked and is in no other's side.
func (s *search) enterLevel(t int32) {
	if s.flows[t] == 0 || s.isEnclosed(t) {
		return
	}
	for v := t; v != none; v = s.next[v] {
		s.job.PollAt(int(v))
		s.levels[v] = s.flows[t]
	}
	s.waiting = append(run.Reserve(s.job, s.waiting, 1), t)
	s.ownerArcs += s.graph.Len(t)
}

// lowerMainSink gives the main sink a new floor, and chooses the floors below it.
func (s *search) lowerMainSink(floor int64) {
	var arcs int64
	joined, waiting := s.joined[:0], s.waiting[:0]
	for i, t := range s.waiting {
		s.job.PollAt(i)
		switch {
		case s.isEnclosed(t):
		case s.levels[t] < floor:
			waiting = append(waiting, t)
		default:
			s.inMain = append(run.Reserve(s.job, s.inMain, 1), t)
			for v := t; v != none; v = s.next[v] {
				s.job.PollAt(int(v))
				if s.main[v] != localflow.Scanned {
					joined, arcs = append(run.Reserve(s.job, joined, 1), v), arcs+s.graph.Len(v)
				}
			}
		}
	}
	localflow.Scan(s.job, s.graph, s.main, joined, arcs, run.NoCut)
	s.joined, s.waiting, s.floors = joined, waiting, s.floors[:0]
	if len(waiting) < (floorRatio-1)*len(s.inMain) {
		return
	}
	slices.SortFunc(waiting, func(a, b int32) int { return cmp.Compare(s.levels[b], s.levels[a]) })
	for sides := len(waiting) + len(s.inMain); sides > floorRatio/2*len(s.inMain); sides /= floorRatio {
		s.floors = append(s.floors, s.levels[waiting[sides-len(s.inMain)-1]])
	}
	s.floors = slices.Compact(s.floors)
}

// ownersFrom yields the owners whose level reaches the floor.
func (k *sinks) ownersFrom(floor int64) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, list := range [2][]int32{k.inMain, k.waiting} {
			for _, v := range list {
				if k.levels[v] >= floor && !yield(v) {
					return
				}
			}
		}
	}
}

func (k *sinks) free(job *run.Job) {
	run.Free(job, k.levels)
	run.Free(job, k.main)
	run.Free(job, k.inMain, k.waiting, k.joined)
	*k = sinks{}
}
