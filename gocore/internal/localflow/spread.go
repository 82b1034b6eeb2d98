package localflow

import "mincut/gocore/internal/run"

// spread shares out the excess that pushing left in a tier. Pushing is slow to fill many small exits
// along a path, as the labels point to the nearest one only. So a forest of wide arcs is grown from the
// excess, the exits' room is summed towards its roots, and the excess follows that demand.
func (c *Checker[I, W]) spread(tier []int32) {
	const inForest = -1 // a label below all others, so discharge uses only the exits
	p := &c.preflow
	nodes, forest := p.nodes, run.Reserve(c.job, p.forest[:0], len(tier))
	for _, at := range tier {
		if nodes[at].excess > 0 {
			nodes[at].label = inForest
			forest = append(forest, branch{node: at, parent: -1})
		}
	}
	p.forest = forest
	for at := 0; at < len(forest); at++ {
		c.job.Poll()
		node := &nodes[forest[at].node]
		demand := min(node.free, c.missing)
		neighbors, weights := c.graph.Row(node.vertex)
		c.Work += int64(len(neighbors)) + 1
		list := c.open(node.vertex)
		for i, u := range neighbors {
			o := c.at(int32(u))
			if o.mark < c.firstMark {
				continue
			}
			target, room := int32(o.mark-c.firstMark), int64(weights[i])-o.inflow
			if other := &nodes[target]; other.tier < node.tier {
				demand += min(room, c.missing-demand)
			} else if other.tier == node.tier && other.label != inForest && room >= p.wide {
				other.label = inForest
				forest = append(forest, branch{node: target, parent: int32(at), room: room})
			}
		}
		c.close(list)
		forest[at].demand = demand
	}
	for at := len(forest) - 1; at >= 0 && forest[at].parent >= 0; at-- {
		child, parent := &forest[at], &forest[forest[at].parent]
		child.demand = min(child.demand, child.room)
		parent.demand += min(child.demand, c.missing-parent.demand)
	}
	for _, child := range forest {
		node := &nodes[child.node]
		if child.parent >= 0 {
			parent := &nodes[forest[child.parent].node]
			if node.excess = min(child.demand, parent.excess); node.excess == 0 {
				continue
			}
			parent.excess -= node.excess
			c.send(parent.vertex, node.vertex, node.excess)
		}
		c.discharge(child.node)
	}
}

type branch struct {
	node, parent int32 // in the ball, and in the forest
	room, demand int64 // of the arc from the parent, and of the subtree
}
