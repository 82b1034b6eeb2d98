// The sides of a minimum cut, once no residual path leads from an excess to a deficit. The sources and all that an
// excess reaches form a set that only saturated edges leave, and that holds every excess and no deficit, so its cut
// weighs what has been moved. Every minimum cut has those properties, so this is the smallest side of the sources.
// The sinks and all that reaches a deficit are likewise the smallest side of the sinks.

package maxflow

import "mincut/gocore/internal/run"

// LargerSide is the mark of the side that gets every vertex on which the minimum cuts differ.
func LargerSide(isSourceSideSmallest bool) int32 {
	if isSourceSideSmallest {
		return 0
	}
	return 1
}

// MarkSide writes 1 to partition for the sources' side of the last flow's cut, and 0 for the sinks'. Of all minimum
// cuts it takes the one with the smallest side of the sources, or else of the sinks. Amounts of up to slack count
// as none.
func (n *Network[I, W]) MarkSide(partition []int32, ofSources bool, slack int64) {
	job, own, rest := n.job, &n.to, LargerSide(ofSources)
	if ofSources {
		own = &n.from
	}
	n.terminals.Mark(job, partition, rest)
	sign, mark, queue := own.sign, 1-rest, run.Room[int32](job, nil, len(partition))[:0]
	if slack == 0 {
		// The whole forest is on that side, and residual edges leave it only at its front.
		for _, v := range own.front {
			if int64(n.nodes[v].label)*sign > 0 && partition[v] != mark {
				partition[v], queue = mark, append(queue, v)
			}
		}
		n.eachSeen(func(v int32) {
			if int64(n.nodes[v].label)*sign > 0 {
				partition[v] = mark
			}
		})
	}
	if n.capacities != nil {
		slack *= 2
	}
	n.eachSeen(func(v int32) {
		if n.excess[v]*sign > slack && partition[v] != mark {
			partition[v], queue = mark, append(queue, v)
		}
	})
	for next := 0; next < len(queue); next++ {
		job.Poll()
		n.graph.PrefetchQueue(queue, next)
		neighbors, weights := n.graph.Row(queue[next])
		flow := n.flow[n.graph.Offsets[queue[next]]:][:len(neighbors)]
		for i, u := range neighbors {
			if partition[u] != mark && int64(weights[i])-sign*int64(flow[i]) > slack {
				partition[u], queue = mark, append(queue, int32(u))
			}
		}
	}
	run.Free(job, queue)
}

// AppendSourceSide appends the smallest side of the sources, and reads no other rows. It may be called once after a flow
// that has not reached its bound.
func (n *Network[I, W]) AppendSourceSide(side []int32) []int32 {
	n.clearLabels()
	side = append(run.Reserve(n.job, side, len(n.terminals.Sources)), n.terminals.Sources...)
	next := len(side)
	n.eachSeen(func(v int32) {
		if n.excess[v] > 0 && n.nodes[v].label == 0 {
			n.nodes[v].label, side = 1, n.add(side, v)
		}
	})
	for ; next < len(side); next++ {
		n.job.Poll()
		n.graph.PrefetchQueue(side, next)
		neighbors, weights := n.graph.Row(side[next])
		flow := n.flow[n.graph.Offsets[side[next]]:][:len(neighbors)]
		for i, u := range neighbors {
			if n.nodes[u].label == 0 && weights[i] > flow[i] {
				n.see(int32(u))
				n.nodes[u].label, side = 1, n.add(side, int32(u))
			}
		}
	}
	return side
}

// EachCutEntry visits the entries that leave the sources' side of some minimum cut. It reads only the rows that the
// last search has read, and may be called once after it.
func (n *Network[I, W]) EachCutEntry(visit func(entry int64)) {
	g, sign := n.graph, n.closed
	visitRow := func(v int32) {
		// Only a vertex that is not yet visited has a parent, since a list may name it twice.
		if int64(n.nodes[v].label)*sign <= 0 || n.nodes[v].parent == none {
			return
		}
		n.nodes[v].parent = none
		n.job.Poll()
		for entry := g.Offsets[v]; entry < g.Offsets[v+1]; entry++ {
			switch {
			case int64(n.nodes[g.Neighbors[entry]].label)*sign > 0:
			case sign < 0 && n.capacities != nil:
				visit(n.reverse(v, entry))
			default:
				visit(entry)
			}
		}
	}
	for _, group := range [2][]int32{n.terminals.Sources, n.terminals.Sinks} {
		for _, v := range group {
			visitRow(v)
		}
	}
	n.eachSeen(visitRow)
}
