// Two passes that move excess without a search. Any flow within the capacities is a valid start for the searches,
// so these can only change the time.

package maxflow

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// cancelNeighbors moves excess straight into the deficits beside it, which needs no search.
func (n *Network[I, W]) cancelNeighbors() {
	excess := n.excess
	n.eachSeen(func(v int32) {
		held := excess[v]
		if held <= 0 {
			return
		}
		n.job.Poll()
		neighbors, weights := n.graph.Row(v)
		first := n.graph.Offsets[v]
		flow := n.flow[first:][:len(neighbors)]
		for i := 0; i < len(neighbors) && held > 0; i++ {
			u := neighbors[i]
			if amount := min(held, -excess[u], int64(weights[i])-int64(flow[i])); amount > 0 {
				flow[i] += W(amount)
				n.flow[n.open(v, first+int64(i))] = -flow[i]
				held, excess[u], n.moved = held-amount, excess[u]+amount, sum(n.moved, amount)
			}
		}
		excess[v] = held
	})
}

// areExcessesScattered tells whether most vertices have an excess or a deficit that is small beside their edges,
// as in a noisy signal under strong smoothing. Each of those would cost an augmenting path of its own.
func (n *Network[I, W]) areExcessesScattered() bool {
	const smallShare = 16
	if 2*len(n.seen) < len(n.excess) || n.isInexact {
		return false
	}
	small := 0
	for sample := range csr.Samples {
		v := run.Pick(0, uint64(sample), len(n.excess))
		neighbors, weights := n.graph.Row(v)
		flow, widest := n.flow[n.graph.Offsets[v]:][:len(neighbors)], int64(0)
		for i, weight := range weights[:min(len(weights), csr.Samples)] {
			widest = max(widest, int64(weight)-int64(max(flow[i], -flow[i])))
		}
		if excess := n.excess[v]; max(excess, -excess) < widest/smallShare {
			small++
		}
	}
	return 4*small >= 3*csr.Samples
}

// gatherAlongTrees passes each excess and each deficit up a breadth-first tree for as long as all of it fits.
// Most of them cancel on the way.
func (n *Network[I, W]) gatherAlongTrees() {
	g, excess := n.graph, n.excess
	n.forgetChanges()
	order := n.seen[:0] // the list is full, so its content is free
	for start := range int32(len(excess)) {
		n.job.PollAt(int(start))
		if n.nodes[start].label != 0 {
			continue
		}
		n.nodes[start], order = node{1, root}, append(order, start)
		for next := len(order) - 1; next < len(order); next++ {
			n.job.Poll()
			v := order[next]
			for entry := g.Offsets[v]; entry < g.Offsets[v+1]; entry++ {
				u := int32(g.Neighbors[entry])
				if u == n.nodes[v].parent-1 {
					n.treeEdges[v].up = entry
				} else if weight, flow := g.Weight(entry), n.flow[entry]; n.nodes[u].label == 0 && weight != max(flow, -flow) {
					n.nodes[u], n.treeEdges[u].down, order = node{1, v + 1}, entry, append(order, u)
				}
			}
		}
	}
	for i := len(order) - 1; i >= 0; i-- {
		n.job.PollAt(i)
		v := order[i]
		parent, edge, amount := n.nodes[v].parent-1, n.treeEdges[v], excess[v]
		n.nodes[v] = node{}
		if parent < 0 {
			continue
		}
		weight, flow, theirs := int64(g.Weight(edge.up)), int64(n.flow[edge.up]), excess[parent]
		if amount <= weight-flow && -amount <= weight+flow {
			n.flow[edge.up], n.flow[edge.down] = W(flow+amount), W(-flow-amount)
			excess[v], excess[parent] = 0, theirs+amount
			n.moved += max(amount, 0) + max(theirs, 0) - max(theirs+amount, 0)
		}
	}
}
