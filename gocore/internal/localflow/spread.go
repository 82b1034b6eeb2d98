// Pushing is slow to fill many small exits along a path, as the labels point to the nearest one only. So a forest of wide
// arcs is grown from the excess that is left, the exits' residual capacity is summed towards its roots, and the excess
// follows that demand. It moves only along residual arcs, and the next round labels the nodes anew.

package localflow

import "mincut/gocore/internal/run"

// spread shares out the excess that pushing has left in a tier.
func (p *PushRelabel[I, W]) spread(tier []int32) {
	const inForest = -1 // a label below all others, so discharge uses only the exits
	nodes, forest := p.nodes, run.Reserve(p.job, p.forest[:0], len(tier))
	for _, at := range tier {
		if nodes[at].excess > 0 {
			nodes[at].label = inForest
			forest = append(forest, branch{node: at, parent: -1})
		}
	}
	p.forest = forest
	for at := 0; at < len(forest); at++ {
		p.job.Poll()
		node := &nodes[forest[at].node]
		demand := min(node.free, p.missing)
		neighbors, weights := p.graph.Row(node.vertex)
		p.Work += int64(len(neighbors)) + 1
		list := p.open(node.vertex)
		for i, u := range neighbors {
			o := p.at(int32(u))
			if o.mark < p.firstMark {
				continue
			}
			target, residual := int32(o.mark-p.firstMark), int64(weights[i])-o.inflow
			if other := &nodes[target]; other.tier < node.tier {
				demand += min(residual, p.missing-demand)
			} else if other.tier == node.tier && other.label != inForest && residual >= p.wide {
				other.label = inForest
				forest = append(forest, branch{node: target, parent: int32(at), residual: residual})
			}
		}
		p.close(list)
		forest[at].demand = demand
	}
	for at := len(forest) - 1; at >= 0 && forest[at].parent >= 0; at-- {
		child, parent := &forest[at], &forest[forest[at].parent]
		child.demand = min(child.demand, child.residual)
		parent.demand += min(child.demand, p.missing-parent.demand)
	}
	for _, child := range forest {
		node := &nodes[child.node]
		if child.parent >= 0 {
			parent := &nodes[forest[child.parent].node]
			if node.excess = min(child.demand, parent.excess); node.excess == 0 {
				continue
			}
			parent.excess -= node.excess
			p.send(parent.vertex, node.vertex, node.excess)
		}
		p.discharge(child.node)
	}
}

type branch struct {
	node, parent     int32 // in the ball, and in the forest
	residual, demand int64 // of the arc from the parent, and of the subtree
}
