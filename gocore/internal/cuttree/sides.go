package cuttree

// The sides that the search has found, of which only the maximal ones are kept. The terminal whose check found a side
// is its owner, and the other members are enclosed. No later cut needs to divide a side, so all of it goes where its
// owner goes.
//
// A side with more than half of the terminals would make the recursion lopsided. Its owner becomes the root instead,
// and all that lies outside it becomes the side of the old root. The sides within it are as right for the new root as
// they were for the old one, so nothing is copied and none of their checks is repeated.

import (
	"slices"
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

const none = -1

type sides struct {
	mutex       sync.Mutex
	owners      []int32 // by vertex: the owner of the maximal side that holds it, or none
	next        []int32 // the members of a side are a list that starts at its owner, and ends with none
	groupedArcs int64   // of the sides that have several members
	// largePlace is the first place in the batch whose side is too large, and otherwise the batch's length.
	largePlace atomic.Int64
	largeSide  []int32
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

// addSide records the side of t, which has that place in the batch. It overwrites the vertices.
func (s *search) addSide(t int32, place int, vertices []int32) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.isInSide(t) {
		return // another worker has found a side around this one
	}
	terminals := 0
	s.eachGoingWith(vertices, func(v int32) { terminals += int(s.terminals[v]) })
	if 2*terminals > s.terminalCount+1 {
		if int64(place) < s.largePlace.Load() {
			s.largePlace.Store(int64(place))
			s.largeSide = append(run.Reserve(s.job, s.largeSide[:0], len(vertices)), vertices...)
		}
		return
	}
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

// moveRoot makes the owner of the large side the root.
func (s *search) moveRoot(t int32) {
	inside := run.NewBitset(s.job, len(s.owners))
	defer run.Free(s.job, inside)
	s.eachGoingWith(s.largeSide, inside.Set)
	for v := range int32(len(s.owners)) {
		if s.job.PollAt(int(v)); inside.Bit(v) == 0 {
			s.owners[v] = s.root
		}
	}
	s.flows[s.root], s.root = s.flows[t], t
	s.relink()
}

// relink makes the lists agree with the owners.
func (s *search) relink() {
	s.groupedArcs = 0
	for v := range s.next {
		s.job.PollAt(v)
		s.next[v] = none
	}
	for v, owner := range s.owners {
		if s.job.PollAt(v); owner != none && owner != int32(v) {
			s.groupedArcs += s.graph.Len(int32(v))
			s.link(int32(v), owner)
		}
	}
}
