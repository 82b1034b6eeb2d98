// An orphan is a vertex whose edge to its parent has been saturated, or a root that has been emptied. Mending gives it
// the lowest level at which a residual edge still ties it to its forest, so the forest stays one of shortest paths.
//
// That reads each orphan's row at most three times, however far its level rises. Raising levels one by one would make
// a region that is cut off climb all the way to the forest's depth.

package maxflow

import (
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// adopt takes the orphans by rising level, so every other vertex up to that level is in its final place.
//
// Growth has not read the rows of a forest's front, and mending does. Below a hub that can cost far more than to grow
// both forests again, so it then gives up.
func (n *Network[I, W]) adopt(f *forest) {
	nodes, sign, allowed := n.nodes, int32(f.sign), f.work+n.grown+int64(len(n.seen))
	for next := 0; len(n.orphans) > 0 || next < len(n.queue); {
		var v int32
		if last := len(n.orphans) - 1; last < 0 || next < len(n.queue) && sign*nodes[n.queue[next]].label <= sign*nodes[n.orphans[last]].label {
			v, next = n.queue[next], next+1
		} else {
			v, n.orphans = n.orphans[last], n.orphans[:last]
		}
		n.job.Poll()
		n.findParent(f, v)
		if f.work > allowed {
			n.isAbandoned = true
			return
		}
	}
	n.queue = n.queue[:0]
	if len(n.detached) > 0 {
		n.reattach(f)
	}
}

// findParent finds v a parent one level up or, failing that, on its own level. Otherwise v is detached.
func (n *Network[I, W]) findParent(f *forest, v int32) {
	nodes, sign, label := n.nodes, f.sign, n.nodes[v].label
	neighbors, weights := n.graph.Row(v)
	first := n.graph.Offsets[v]
	flow, level, beside := n.flow[first:][:len(neighbors)], label*int32(sign), -1
	// A long row goes on from its last parent, as the entries before that were of no use.
	runs, start := (len(neighbors)+runLength-1)/runLength, 0
	if runs > 1 {
		start = int(max(n.treeEdges[v].up-first, 0)) / runLength * runLength
	}
	queued := len(n.queue)
	for range runs {
		end := min(start+runLength, len(neighbors))
		above, equal, children := classify(nodes, neighbors[start:end], weights[start:end], flow[start:end], v, label, W(sign))
		f.work += int64(end - start)
		if above != 0 {
			at := start + bits.TrailingZeros32(above)
			nodes[v].parent, n.treeEdges[v], n.queue = int32(neighbors[at])+1, treeEdge{first + int64(at), unknown}, n.queue[:queued]
			return
		}
		if equal != 0 {
			beside = start + bits.TrailingZeros32(equal)
		}
		for ; children != 0; children &= children - 1 { // for each set bit, from the lowest
			n.queue = n.add(n.queue, int32(neighbors[start+bits.TrailingZeros32(children)]))
		}
		start = end
		if end == len(neighbors) {
			start = 0
		}
	}
	for _, child := range n.queue[queued:] {
		nodes[child].parent = none
		n.graph.Prefetch(child)
	}
	switch {
	case level == f.limit:
		nodes[v].label = 0
	case beside >= 0:
		nodes[v].parent, n.treeEdges[v] = int32(neighbors[beside])+1, treeEdge{first + int64(beside), unknown}
		n.settle(f, v, level+1)
	default:
		nodes[v].label, n.detached = int32(sign)*(outside+f.limit+1), n.add(n.detached, v)
	}
}

// runLength is the number of entries that classify reads at once.
const runLength = 32

// classify has a bit for each entry that could be v's parent, one level up or on its own, and for each child. No
// branch waits for a neighbour, so the misses of the cache overlap.
func classify[I csr.Index, W csr.Weight](nodes []node, neighbors []I, weights, flow []W, v, label int32, sign W) (above, equal, children uint32) {
	weights, flow = weights[:len(neighbors)], flow[:len(neighbors)]
	var open uint32
	for i := len(neighbors) - 1; i >= 0; i-- {
		other := nodes[neighbors[i]]
		open = open<<1 | run.Bit(other.hasParent())&run.Bit(weights[i] != -sign*flow[i])
		above = above<<1 | run.Bit(other.label == label-int32(sign))
		equal = equal<<1 | run.Bit(other.label == label)
		children = children<<1 | run.Bit(other.parent == v+1)
	}
	return above & open, equal & open, children
}

func (n *Network[I, W]) settle(f *forest, v, level int32) {
	n.nodes[v].label = int32(f.sign) * level
	if level > f.depth {
		f.next = n.add(f.next, v)
	} else if level == f.limit {
		f.front = n.add(f.front, v)
	}
}

// reattach gives the detached vertices their exact levels: first by their neighbours in the forest, then by
// a search among them from the lowest. Those beyond the forest's limit leave it.
func (n *Network[I, W]) reattach(f *forest) {
	nodes, sign := n.nodes, int32(f.sign)
	order := run.Reserve(n.job, n.order[:0], len(n.detached))
	for _, v := range n.detached {
		n.job.Poll()
		neighbors, weights := n.graph.Row(v)
		first := n.graph.Offsets[v]
		flow, lowest, best := n.flow[first:][:len(neighbors)], uint32(f.limit-1), -1
		for i, u := range neighbors {
			// Without a sign, the level of a vertex outside this forest is too large.
			if level := uint32(sign*nodes[u].label - 1); level < lowest && int64(weights[i]) != -f.sign*int64(flow[i]) {
				lowest, best = level, i
			}
		}
		f.work += int64(len(neighbors))
		if best >= 0 {
			level := int32(lowest) + 2
			nodes[v], n.treeEdges[v] = node{sign * (outside + level), int32(neighbors[best]) + 1}, treeEdge{first + int64(best), unknown}
			order = append(order, byLevel(level, v))
		}
	}
	n.job.Sort(order)
	left := len(n.detached)
	for seed, next := 0, 0; left > 0 && (seed < len(order) || next < len(n.queue)); {
		var v int32
		if seed == len(order) || next < len(n.queue) && sign*nodes[n.queue[next]].label-outside <= levelOf(order[seed]) {
			v, next = n.queue[next], next+1
		} else {
			v, seed = int32(order[seed]), seed+1
		}
		level := sign*nodes[v].label - outside
		if level < 0 {
			continue // the search got to it before its own turn
		}
		n.settle(f, v, level)
		left--
		if left > 0 && level < f.limit {
			n.offer(f, v, level+1)
		}
	}
	for _, v := range n.detached {
		if sign*nodes[v].label > outside {
			nodes[v] = node{}
		}
	}
	n.order, n.queue, n.detached = order, n.queue[:0], n.detached[:0]
}

// byLevel packs a level above a vertex, so that integers sort as the pairs do. The low half is the vertex.
func byLevel(level, v int32) int64 { return int64(level)<<32 | int64(v) }

func levelOf(packed int64) int32 { return int32(packed >> 32) }

// offer makes v the parent of the detached neighbours for which that level is better.
func (n *Network[I, W]) offer(f *forest, v, level int32) {
	n.job.Poll()
	nodes, sign := n.nodes, int32(f.sign)
	neighbors, weights := n.graph.Row(v)
	first := n.graph.Offsets[v]
	flow := n.flow[first:][:len(neighbors)]
	for i, u := range neighbors {
		if sign*nodes[u].label > outside+level && int64(weights[i]) != f.sign*int64(flow[i]) {
			nodes[u], n.treeEdges[u] = node{sign * (outside + level), v + 1}, treeEdge{unknown, first + int64(i)}
			n.queue = n.add(n.queue, int32(u))
		}
	}
}
