// The search trees of Boykov and Kolmogorov (2004). Trees grow from the excesses and from the deficits, flow crosses
// where they touch, and a pixel whose link to its parent fills, an orphan, looks for another parent. Unlike the trees
// of package maxflow they need not be shortest ones, which on a grid saves most of the mending. When no tree can grow,
// no residual path joins an excess to a deficit, so the flow is a maximum one.
//
// The trees first ignore links with little residual capacity, and are kept when that threshold falls. Weights that
// span many orders of magnitude would otherwise cause many long paths that carry next to nothing.

package grid

import (
	"math"

	"mincut/gocore/internal/run"
)

const (
	// The side of a pixel. Two different ones have a bit of isPending in their XOR.
	free, sourceSide, sinkSide = 0, 1, 2
	// The flags of a pixel: it may have a residual link that leaves its tree; it is in the queue.
	isPending, isQueued = 3, 4
	// A parent is a direction, or one of these.
	root, orphan = 254, 255
)

// A stamp says that a pixel was that far from its root after the augmentation at that time.
type stamp struct{ time, depth int32 }

// trees are what the searches in all slabs share. Each touches only its own pixels.
type trees struct {
	*network
	sides, parents, flags []uint8
	stamps                []stamp
	queue                 []int32
	slack                 int64
	time                  int32 // no stamp is later; a search counts on in its own copy
}

// newTrees takes the array for the sides.
func (n *network) newTrees(sides []uint8, slack int64) *trees {
	bytes := func() []uint8 { return run.Alloc[uint8](n.job, n.pixels) }
	return &trees{n, sides, bytes(), bytes(), run.Alloc[stamp](n.job, n.pixels), run.Alloc[int32](n.job, n.pixels), slack, 0}
}

// freeTrees leaves the sides.
func (t *trees) freeTrees() {
	run.Free(t.job, t.parents, t.flags)
	run.Free(t.job, t.stamps)
	run.Free(t.job, t.queue)
}

// A search works on the pixels from lo to hi, and ignores the links that leave them. A pixel u is outside if
// uint(u-lo) >= hi-lo, which tests both ends at once.
type search struct {
	trees
	lo, hi    int
	threshold int64 // a residual of no more counts as none
	work      int64
	moved     int64 // from the excesses to the deficits

	head, queued int // the queue is a ring in the search's own part of that array
	orphans      []int32
}

// makeRoots makes each pixel with an excess or a deficit a root.
func (s *search) makeRoots() {
	sides, parents, slack := s.sides[s.lo:s.hi], s.parents[s.lo:s.hi], s.slack
	for i, excess := range s.excess[s.lo:s.hi] {
		s.job.PollAt(i)
		sides[i], parents[i] = sideOf(excess, slack), root
	}
}

// sideOf is sourceSide if excess > slack, sinkSide if excess < -slack, and otherwise free. It reads two sign bits,
// since a branch on noise would be mispredicted.
func sideOf(excess, slack int64) uint8 {
	return uint8(uint64(slack-excess)>>63*sourceSide | uint64(slack+excess)>>63*sinkSide)
}

func (s *search) activate(v int) {
	if s.flags[v]&isQueued != 0 {
		return
	}
	at := s.head + s.queued
	if at >= s.hi {
		at -= s.hi - s.lo
	}
	s.flags[v], s.queue[at] = isQueued, int32(v)
	s.queued++
}

// grow scans the queued pixels until none is left, and tells whether that took no more than the allowed work.
func (s *search) grow(allowed int64) bool {
	sides, d := s.sides, len(s.offsets)
	steps, lo, size := s.steps[:d], s.lo, uint(s.hi-s.lo)
	for s.queued > 0 {
		s.job.Poll()
		v := int(s.queue[s.head])
		s.head, s.queued, s.flags[v] = s.head+1, s.queued-1, 0
		if s.head == s.hi {
			s.head = lo
		}
		s.work += int64(d)
		side := sides[v]
		for k := 0; k < d && sides[v] != free; k++ {
			u := v + steps[k]
			if uint(u-lo) >= size || sides[u] == side {
				continue
			}
			outward := v*d + k
			if side == sinkSide {
				outward = u*d + (k ^ 1)
			}
			switch residual := s.residual[outward]; {
			case residual <= s.threshold:
				if residual > s.slack {
					s.flags[v] |= isPending
				}
			case sides[u] == free:
				sides[u], s.parents[u] = side, uint8(k^1)
				s.activate(u)
			default:
				if side == sourceSide {
					s.augment(v, k)
				} else {
					s.augment(u, k^1)
				}
				if s.work > allowed {
					return false
				}
				k-- // the link may not be full yet
			}
		}
	}
	return true
}

// augment sends all that fits from v's root to v, over its link in direction k, and on to the other root.
func (s *search) augment(v, k int) {
	s.job.Poll()
	parents, residual, steps, d, threshold := s.parents, s.residual, &s.steps, len(s.offsets), s.threshold
	u := v + steps[uint8(k)]
	amount, from, to, length := residual[v*d+k], v, u, 0
	for up := parents[from]; up != root; up = parents[from] {
		from += steps[up]
		amount, length = min(amount, residual[from*d+int(up^1)]), length+1
	}
	for up := parents[to]; up != root; up = parents[to] {
		amount, length = min(amount, residual[to*d+int(up)]), length+1
		to += steps[up]
	}
	amount = min(amount, s.excess[from], -s.excess[to])
	s.work, s.moved = s.work+int64(length), s.moved+amount

	residual[v*d+k] -= amount
	residual[u*d+(k^1)] += amount
	for v != from {
		up := parents[v]
		parent := v + steps[up]
		residual[v*d+int(up)] += amount
		down := &residual[parent*d+int(up^1)]
		*down -= amount
		if *down <= threshold {
			s.makeOrphan(v)
		}
		v = parent
	}
	s.excess[from] -= amount
	if s.excess[from] <= s.slack {
		s.makeOrphan(from)
	}
	for u != to {
		up := parents[u]
		parent := u + steps[up]
		residual[parent*d+int(up^1)] += amount
		own := &residual[u*d+int(up)]
		*own -= amount
		if *own <= threshold {
			s.makeOrphan(u)
		}
		u = parent
	}
	s.excess[to] += amount
	if -s.excess[to] <= s.slack {
		s.makeOrphan(to)
	}
	s.adoptOrphans()
}

func (s *search) makeOrphan(v int) {
	if len(s.orphans) == cap(s.orphans) {
		s.orphans = run.Reserve(s.job, s.orphans, 1)
	}
	s.parents[v], s.orphans = orphan, append(s.orphans, int32(v))
}

// adoptOrphans takes the orphans of a path from the root down, each with all that its loss makes orphans.
func (s *search) adoptOrphans() {
	if s.time == math.MaxInt32 {
		run.Clear(s.job, s.stamps[s.lo:s.hi])
		s.time = 0
	}
	s.time++
	for last := len(s.orphans) - 1; last >= 0; last-- {
		for i := last; i < len(s.orphans); i++ {
			s.job.PollAt(i)
			s.adopt(int(s.orphans[i]))
		}
		s.orphans = s.orphans[:last]
	}
}

// adopt gives v the parent that is nearest to a root. If there is none, v leaves its tree.
func (s *search) adopt(v int) {
	sides, parents, d := s.sides, s.parents, len(s.offsets)
	side, steps, lo, size := sides[v], s.steps[:d], s.lo, uint(s.hi-s.lo)
	// The residual that would bring v into a neighbour's tree.
	inward := func(u, k int) int64 {
		if side == sourceSide {
			return s.residual[u*d+(k^1)]
		}
		return s.residual[v*d+k]
	}
	best, least := -1, int32(math.MaxInt32)
	for k, step := range steps {
		u := v + step
		if uint(u-lo) >= size || sides[u] != side || parents[u] == uint8(k^1) || inward(u, k) <= s.threshold {
			continue
		}
		if parents[u] == root {
			best, least = k, 0
			break
		}
		if depth := s.depthOf(u); depth < least {
			best, least = k, depth
		}
	}
	s.work += int64(d)
	if best >= 0 {
		parents[v], s.stamps[v] = uint8(best), stamp{s.time, least + 1}
		return
	}
	sides[v] = free
	for k, step := range steps {
		u := v + step
		if uint(u-lo) >= size || sides[u] != side {
			continue
		}
		if residual := inward(u, k); residual > s.threshold {
			s.activate(u)
		} else if residual > s.slack {
			s.flags[u] |= isPending
		}
		if parents[u] == uint8(k^1) {
			s.makeOrphan(u)
		}
	}
}

// depthOf returns v's distance from its root, or the largest integer if it hangs from an orphan. It stamps the way,
// so that other orphans of this augmentation need not walk it again.
func (s *search) depthOf(v int) int32 {
	parents, stamps, steps, time := s.parents, s.stamps, &s.steps, s.time
	top, walked := v, int32(0)
	for ; parents[top] < root && stamps[top].time != time; walked++ {
		top += steps[parents[top]]
	}
	s.work += int64(walked)
	depth := walked
	switch parents[top] {
	case orphan:
		return math.MaxInt32
	case root:
	default:
		depth += stamps[top].depth
	}
	for own := depth; v != top; own-- {
		stamps[v] = stamp{time, own}
		v += steps[parents[v]]
	}
	return depth
}
