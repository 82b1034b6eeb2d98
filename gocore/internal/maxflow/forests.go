package maxflow

// Incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck, 2011). A forest of shortest
// paths grows from the excesses and one into the deficits, a level at a time. Flow crosses where they touch,
// and the forests are then mended rather than grown again. On a small world they meet after a few levels.
//
// The code serves both forests: sign is 1 for that of the excesses, and -1 for the other.

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A graph is a dense small world if its mean row is longer than hubDegree, and a flow's two forests read
// one in hubShare of its arcs before their depths add up to more than hubDepth.
const hubDegree, hubShare, hubDepth = 20, 4, 5

// A link is what a vertex's neighbours read.
type link struct {
	label  int32 // the sign times the level, from 1; 0 in neither forest
	parent int32 // its number plus one, or else root or none
}

const (
	root, none = -1, 0
	// outside is the level of a terminal. A detached vertex has that plus the best level found for it.
	outside = 1 << 30
	unknown = -1
)

// A stem is the two entries between a vertex and its parent. One of them may be unknown.
type stem struct{ up, down int64 }

// Above its depth, a forest has no room on any edge that leaves it.
type forest struct {
	sign        int64
	depth       int32
	front, next []int32 // its vertices at that depth and, while it grows, below; some may have left
	limit       int32   // the deepest level that a vertex may have
	work        int64
}

type search[I csr.Index, W csr.Weight] struct {
	*network[I, W]
	links  []link
	stems  []stem
	walked int64

	orphans, queue, detached []int32
	order                    []int64
}

// joinByForests tells whether the flow became a maximum one before the allowed work ran out. If so, it
// shows finish the forest of the deficits.
func (n *network[I, W]) joinByForests(terminals Terminals, finish func(links []link, front []int32)) bool {
	job, vertices := n.job, n.graph.Vertices()
	s := search[I, W]{network: n, links: run.Alloc[link](job, vertices), stems: run.Alloc[stem](job, vertices)}
	from, to := &forest{sign: 1, depth: 1, limit: 1}, &forest{sign: -1, depth: 1, limit: 1}
	defer func() {
		run.Free(job, s.links)
		run.Free(job, s.stems)
		run.Free(job, s.order)
		for _, list := range [][]int32{from.front, from.next, to.front, to.next, s.orphans, s.queue, s.detached} {
			run.Free(job, list)
		}
	}()
	for _, v := range terminals.Sources {
		s.links[v].label = outside
	}
	for _, v := range terminals.Sinks {
		s.links[v].label = -outside
	}
	supply := n.fillEdges(terminals.Sources, 1, s.links)
	direct := n.moved
	n.most = min(supply, sum(direct, n.fillEdges(terminals.Sinks, -1, s.links)))
	n.cancelNeighbors()
	for v, excess := range n.excess {
		if job.PollAt(v); excess > 0 {
			s.links[v], from.front = link{1, root}, s.add(from.front, int32(v))
		} else if excess < 0 {
			s.links[v], to.front = link{-1, root}, s.add(to.front, int32(v))
		}
	}
	for len(from.front) > 0 && len(to.front) > 0 {
		n.report()
		own, other := from, to
		if to.work+int64(len(to.front)) < from.work+int64(len(from.front)) {
			own, other = to, from
		}
		if own.depth == outside/2 || !s.grow(own, other) {
			return false
		}
	}
	finish(s.links, to.front)
	return true
}

func (s *search[I, W]) add(list []int32, v int32) []int32 {
	if len(list) == cap(list) {
		list = run.Reserve(s.job, list, 1)
	}
	return append(list, v)
}

// grow adds a level, unless the allowed work runs out.
func (s *search[I, W]) grow(own, other *forest) bool {
	g, links, sign := s.graph, s.links, own.sign
	label, below := int32(sign)*own.depth, int32(sign)*(own.depth+1)
	own.limit++
	for at, v := range own.front {
		if links[v].label != label {
			continue
		}
		s.job.Poll()
		g.PrefetchQueue(own.front, at)
		neighbors, weights := g.Row(v)
		first := g.Offsets[v]
		flow := s.flow[first:][:len(neighbors)]
		own.work += int64(len(neighbors))
		for i := 0; i < len(neighbors); i++ {
			u := int32(neighbors[i])
			side := int64(links[u].label) * sign
			if side > 0 || int64(weights[i]) == sign*int64(flow[i]) {
				continue
			}
			if side == 0 {
				links[u], s.stems[u], own.next = link{below, v + 1}, stem{unknown, first + int64(i)}, s.add(own.next, u)
				continue
			}
			if s.augment(own, other, v, u, first+int64(i)); s.isTooSlow(own, other) {
				return false
			}
			if links[v].label != label {
				break
			}
			i-- // the edge may have room still
		}
	}
	own.depth, own.front, own.next = own.limit, own.next, own.front[:0]
	return true
}

// isTooSlow spots long paths that are walked again and again, and forests that never settle. In a dense small
// world every path runs through hubs, and mending the forests around those costs more than push-relabel does.
func (s *search[I, W]) isTooSlow(own, other *forest) bool {
	limits, vertices := s.job.Tuning, int64(len(s.links))
	size, work := s.graph.Arcs()+vertices, own.work+other.work
	isSmallWorld := size > hubDegree*vertices && own.depth+other.depth <= hubDepth
	return s.walked > limits.PathWork*work+size || work > limits.ForestWork*size || isSmallWorld && work > size/hubShare
}

// augment sends all that fits over the entry from v to u, and the paths from both to their roots.
func (s *search[I, W]) augment(own, other *forest, v, u int32, arc int64) {
	s.job.Poll()
	amount := int64(s.graph.Weight(arc)) - own.sign*int64(s.flow[arc])
	amount = s.pathRoom(other.sign, u, s.pathRoom(own.sign, v, amount))
	s.flow[arc] += W(own.sign * amount)
	s.flow[s.find(u, v)] = -s.flow[arc]
	s.moved = sum(s.moved, amount)
	s.send(own, v, amount)
	s.send(other, u, amount)
}

func (s *search[I, W]) pathRoom(sign int64, v int32, room int64) int64 {
	s.walked += sign * int64(s.links[v].label)
	for parent := s.links[v].parent; parent != root; v, parent = parent-1, s.links[parent-1].parent {
		stem := &s.stems[v]
		if stem.up == unknown {
			stem.up = s.find(v, parent-1)
		} else if stem.down == unknown {
			stem.down = s.find(parent-1, v)
		}
		room = min(room, int64(s.graph.Weight(stem.up))+sign*int64(s.flow[stem.up]))
	}
	return min(room, sign*s.excess[v])
}

// send moves an amount between v and its root. A vertex whose stem fills, or a root that empties, is an orphan.
func (s *search[I, W]) send(f *forest, v int32, amount int64) {
	signed := f.sign * amount
	for parent := s.links[v].parent; parent != root; v, parent = parent-1, s.links[parent-1].parent {
		stem := s.stems[v]
		flow := int64(s.flow[stem.up]) - signed
		s.flow[stem.up], s.flow[stem.down] = W(flow), W(-flow)
		if int64(s.graph.Weight(stem.up)) == -f.sign*flow {
			s.links[v].parent, s.orphans = none, s.add(s.orphans, v)
		}
	}
	if s.excess[v] -= signed; s.excess[v] == 0 {
		s.links[v].parent, s.orphans = none, s.add(s.orphans, v)
	}
	if len(s.orphans) > 0 {
		s.adopt(f)
	}
}
