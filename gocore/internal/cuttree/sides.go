// Of the sides that the search has found, only the maximal ones are kept. Each goes by the owner whose check found it,
// and its other members are enclosed. No later cut needs to divide a side, so all of it goes where that owner goes.

package cuttree

import (
	"slices"
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

const none = -1

type sides struct {
	mutex       sync.Mutex
	next        []int32 // the members of a side are a list that starts at its owner, and ends with none
	groupedArcs int64   // of the sides that have several members
	// large is nil until a side has more than half of many terminals. It then holds that side's owner for each member.
	large    []int32
	hasLarge atomic.Bool
}

func (s *search) isInSide(v int32) bool { return atomic.LoadInt32(&s.owners[v]) != none }

func (s *search) ownerOrSelf(v int32) int32 {
	if owner := atomic.LoadInt32(&s.owners[v]); owner != none {
		return owner
	}
	return v
}

func (s *search) isEnclosed(v int32) bool { return s.ownerOrSelf(v) != v }

// eachGoingWith visits what goes with the vertices of a cut: those in no side, and the whole side of each owner.
func (s *search) eachGoingWith(vertices []int32, visit func(v int32)) {
	for _, first := range vertices {
		for v, isTaken := first, !s.isEnclosed(first); isTaken && v != none; {
			s.job.PollAt(int(v))
			next := s.next[v]
			visit(v)
			v = next
		}
	}
}

// addSingleton records that t is alone on its side.
func (s *search) addSingleton(t int32) { atomic.CompareAndSwapInt32(&s.owners[t], none, t) }

// addSide records the side of t, and the flow that it stops. It overwrites the vertices.
func (s *search) addSide(t int32, flow int64, vertices []int32) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.isInSide(t) || s.large != nil {
		return // another worker has found a side around this one, or has ended the search
	}
	terminals := 0
	s.eachGoingWith(vertices, func(v int32) { terminals += int(s.terminals[v]) })
	if 2*terminals > s.terminalCount+1 && s.terminalCount >= s.job.Tuning.ShrinkVertices {
		s.hasLarge.Store(true)
		s.large = run.Alloc[int32](s.job, len(s.owners))
		run.Fill(s.job, s.large, none)
		s.eachGoingWith(vertices, func(v int32) { s.large[v] = t })
		return
	}
	s.flows[t] = flow
	vertices = slices.DeleteFunc(vertices, func(v int32) bool { return v == t }) // its list is the one that grows
	s.eachGoingWith(vertices, func(v int32) {
		s.link(v, t)
		atomic.StoreInt32(&s.owners[v], t)
	})
	atomic.StoreInt32(&s.owners[t], t)
}

// link adds v to an owner's list, and counts the arcs of those two that were alone.
func (s *search) link(v, owner int32) {
	if !s.isEnclosed(v) && s.next[v] == none {
		s.groupedArcs += s.graph.Len(v)
	}
	if s.next[owner] == none {
		s.groupedArcs += s.graph.Len(owner)
	}
	s.next[v], s.next[owner] = s.next[owner], v
}

// relink makes the lists agree with the owners.
func (s *search) relink() {
	s.groupedArcs = 0
	run.Fill(s.job, s.next, none)
	for v, owner := range s.owners {
		s.job.PollAt(v)
		if owner != none && owner != int32(v) {
			s.groupedArcs += s.graph.Len(int32(v))
			s.link(int32(v), owner)
		}
	}
}
