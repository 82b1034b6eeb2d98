// Incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck, 2011). A forest of shortest
// paths grows from the excesses and one into the deficits, a level at a time. Flow crosses where they touch,
// and the forests are then mended rather than grown again. On a small world they meet after a few levels.
//
// The code serves both forests: sign is 1 for that of the excesses, and -1 for the other.

package maxflow

import (
	"math"

	"mincut/gocore/internal/run"
)

// A node is the part of a vertex's state that its neighbours read.
type node struct {
	label  int32 // the sign times the level, from 1; 0 in neither forest
	parent int32 // its number plus one, or else root or none
}

// hasParent tests the parent against both none and wasSeen at once.
func (n node) hasParent() bool { return n.parent&^wasSeen != none }

const (
	root, none = -1, 0
	// wasSeen is the parent of a vertex in neither forest that need not be listed as seen again. Without its sign
	// bit it is none.
	wasSeen = math.MinInt32
	// outside is the level of a terminal. A detached vertex has that plus the best level found for it.
	outside = 1 << 30
	unknown = -1
)

// A treeEdge is the two entries between a vertex and its parent. One of them may be unknown.
type treeEdge struct{ up, down int64 }

// Above its depth, a forest has no residual capacity on any edge that leaves it.
type forest struct {
	sign        int64
	depth       int32
	front, next []int32 // its vertices at that depth and, while it grows, below; some may have left
	limit       int32   // the deepest level that a vertex may have
	work        int64
}

// forests is the state of the two searches.
type forests struct {
	nodes     []node
	treeEdges []treeEdge
	from, to  forest // of the excesses, and of the deficits
	grown     int64  // the entries that their growth has read
	otherWork int64  // of this turn: the edges of its augmenting paths, and the work of abandoned forests
	// isAbandoned says that the forests were not mended, and must be grown again.
	isAbandoned bool
	// closed is the sign of a forest that cannot grow, once the flow is a maximum one. Its vertices are a side of
	// a minimum cut.
	closed int64

	orphans, queue, detached []int32
	order                    []int64
}

// clearLabels takes every vertex out of the forests. The terminals keep their labels.
func (n *Network[I, W]) clearLabels() {
	n.eachSeen(func(v int32) {
		if label := n.nodes[v].label; label != outside && label != -outside {
			n.nodes[v] = node{0, wasSeen}
		}
	})
}

// joinByForests tells whether the flow became a maximum one within the turn. No vertex may be in a forest before.
func (n *Network[I, W]) joinByForests(t *turn) bool {
	from, to := &n.from, &n.to
	n.otherWork = 0
	for n.makeRoots(); len(from.front) > 0 && len(to.front) > 0 && !n.reachesBound(); {
		n.report()
		own, other := from, to
		if to.work+n.frontWork(to) < from.work+n.frontWork(from) {
			own, other = to, from
		}
		if own.depth == outside/2 || n.areForestsSlow(t) {
			return false
		}
		n.grow(own, other, t)
		if n.isAbandoned {
			n.otherWork += from.work + to.work + int64(len(n.seen))
			n.clearLabels()
			n.makeRoots()
		}
	}
	n.closed = 1
	if len(from.front) > 0 {
		n.closed = -1
	}
	return true
}

// frontWork estimates the entries that the next level will read. Counting them pays only while the front is small.
func (n *Network[I, W]) frontWork(f *forest) (entries int64) {
	const counted = 32
	sample := f.front[:min(len(f.front), counted)]
	for _, v := range sample {
		entries += n.graph.Len(v)
	}
	return entries * int64(len(f.front)) / int64(len(sample))
}

// makeRoots makes each vertex with an excess or a deficit a root.
func (n *Network[I, W]) makeRoots() {
	from, to := &n.from, &n.to
	*from = forest{sign: 1, depth: 1, limit: 1, front: from.front[:0], next: from.next[:0]}
	*to = forest{sign: -1, depth: 1, limit: 1, front: to.front[:0], next: to.next[:0]}
	n.grown, n.isAbandoned, n.orphans, n.queue, n.detached = 0, false, n.orphans[:0], n.queue[:0], n.detached[:0]
	n.eachSeen(func(v int32) {
		switch excess := n.excess[v]; {
		case n.nodes[v].label != 0:
		case excess > 0:
			n.nodes[v], from.front = node{1, root}, n.add(from.front, v)
		case excess < 0:
			n.nodes[v], to.front = node{-1, root}, n.add(to.front, v)
		}
	})
}

func (n *Network[I, W]) add(list []int32, v int32) []int32 {
	if len(list) == cap(list) {
		list = run.Reserve(n.job, list, 1)
	}
	return append(list, v)
}

// grow adds a level, unless the turn ends or the forests are abandoned.
func (n *Network[I, W]) grow(own, other *forest, t *turn) {
	g, nodes, sign := n.graph, n.nodes, own.sign
	label, below := int32(sign)*own.depth, int32(sign)*(own.depth+1)
	own.limit++
	for at, v := range own.front {
		if nodes[v].label != label {
			continue
		}
		n.job.Poll()
		g.PrefetchQueue(own.front, at)
		neighbors, weights := g.Row(v)
		first := g.Offsets[v]
		flow := n.flow[first:][:len(neighbors)]
		own.work, n.grown = own.work+int64(len(neighbors)), n.grown+int64(len(neighbors))
		for i := 0; i < len(neighbors); i++ {
			u := int32(neighbors[i])
			side := int64(nodes[u].label) * sign
			if side > 0 || int64(weights[i]) == sign*int64(flow[i]) {
				continue
			}
			if side == 0 {
				if nodes[u].parent != wasSeen {
					n.see(u)
				}
				nodes[u], n.treeEdges[u], own.next = node{below, v + 1}, treeEdge{unknown, first + int64(i)}, n.add(own.next, u)
				continue
			}
			n.augment(own, other, v, u, first+int64(i))
			if n.isAbandoned || n.areForestsSlow(t) {
				return
			}
			if nodes[v].label != label {
				break
			}
			i-- // the edge may not be saturated yet
		}
	}
	own.depth, own.front, own.next = own.limit, own.next, own.front[:0]
}

// augment sends all that fits over the entry from v to u, and the paths from both to their roots.
func (n *Network[I, W]) augment(own, other *forest, v, u int32, entry int64) {
	n.job.Poll()
	amount := int64(n.graph.Weight(entry)) - own.sign*int64(n.flow[entry])
	amount = n.bottleneck(other.sign, u, n.bottleneck(own.sign, v, amount))
	n.flow[entry] += W(own.sign * amount)
	n.flow[n.open(v, entry)] = -n.flow[entry]
	n.moved = sum(n.moved, amount)
	n.send(own, v, amount)
	n.send(other, u, amount)
}

func (n *Network[I, W]) bottleneck(sign int64, v int32, least int64) int64 {
	n.otherWork += sign * int64(n.nodes[v].label)
	for parent := n.nodes[v].parent; parent != root; v, parent = parent-1, n.nodes[parent-1].parent {
		edge := &n.treeEdges[v]
		if edge.up == unknown {
			edge.up = n.open(parent-1, edge.down)
		} else if edge.down == unknown {
			edge.down = n.open(v, edge.up)
		}
		least = min(least, int64(n.graph.Weight(edge.up))+sign*int64(n.flow[edge.up]))
	}
	return min(least, sign*n.excess[v])
}

// send moves an amount between v and its root. A vertex whose tree edge fills, or a root that empties, is an orphan.
func (n *Network[I, W]) send(f *forest, v int32, amount int64) {
	signed := f.sign * amount
	for parent := n.nodes[v].parent; parent != root; v, parent = parent-1, n.nodes[parent-1].parent {
		edge := n.treeEdges[v]
		flow := int64(n.flow[edge.up]) - signed
		n.flow[edge.up], n.flow[edge.down] = W(flow), W(-flow)
		if int64(n.graph.Weight(edge.up)) == -f.sign*flow {
			n.nodes[v].parent, n.orphans = none, n.add(n.orphans, v)
		}
	}
	n.excess[v] -= signed
	if n.excess[v] == 0 {
		n.nodes[v].parent, n.orphans = none, n.add(n.orphans, v)
	}
	// The flow is a maximum one once a terminal has no excess left, and there is nothing to mend for.
	n.isAbandoned = n.isAbandoned || n.moved == n.most || n.reachesBound()
	if len(n.orphans) > 0 && !n.isAbandoned {
		n.adopt(f)
	}
}
