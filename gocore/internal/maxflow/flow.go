// The searches leave a pseudoflow: excess that found no sink, deficits that no flow has reached, and perhaps flow that
// runs in circles. This file turns it into a flow of the same value without any of those. It works on a list of the
// edges that carry something, which is often a small part of the graph.
//
//  1. A depth-first search cancels the cycles, and orders the vertices so that all flow runs forwards.
//  2. From the sinks backwards, each vertex takes in no more than it passes on. That removes the excess.
//  3. From the sources forwards, each passes on no more than it takes in. That removes the deficits.
//
// Excess lies on the sources' side of the cut and deficits on the other, and no flow crosses the cut backwards. So
// neither pass changes an edge of the cut.

package maxflow

import (
	"math"
	"slices"

	"mincut/gocore/internal/run"
)

// Edge is an edge that carries flow from U to V. Its amounts are integers, or math.Float64bits of floats.
type Edge struct {
	U, V           int32
	Flow, Capacity uint64
}

// ListFlow writes the last flow's edges in the order of the rows, and returns their number. It leaves out amounts of
// up to slack. There must be room for one of each two opposite entries. describe gives an edge's two amounts; if it is
// nil, they are the network's own. No side can be marked afterwards.
func (n *Network[I, W]) ListFlow(edges []Edge, slack int64, describe func(entry, amount int64) (flow, capacity uint64)) (count int) {
	edges, starts := n.listPseudoflow(edges, describe != nil)
	order := cancelCycles(n.job, edges, starts)
	hasExcess, hasDeficit := n.isInexact, n.isInexact
	n.eachSeen(func(v int32) { hasExcess, hasDeficit = hasExcess || n.excess[v] > 0, hasDeficit || n.excess[v] < 0 })
	n.forgetChanges()
	budgets := n.excess
	if hasExcess {
		unlimit(n.job, budgets, n.terminals.Sinks)
		for _, v := range order {
			n.job.Poll()
			for at := starts[v]; at < starts[v+1]; at++ {
				edges[at].trim(&budgets[edges[at].V], &budgets[v])
			}
		}
	}
	if hasDeficit {
		unlimit(n.job, budgets, n.terminals.Sources)
		for _, v := range slices.Backward(order) {
			n.job.Poll()
			for at := starts[v]; at < starts[v+1]; at++ {
				edges[at].trim(&budgets[v], &budgets[edges[at].V])
			}
		}
	}
	for i, e := range edges {
		n.job.PollAt(i)
		if describe != nil && int64(e.Flow) > slack {
			edges[i].Flow, edges[i].Capacity = describe(int64(e.Capacity), int64(e.Flow))
		}
		edges[count] = edges[i]
		count += int(run.Bit(int64(e.Flow) > slack))
	}
	return count
}

// unlimit gives a group a budget without end, and all other vertices none.
func unlimit(job *run.Job, budgets []int64, group []int32) {
	run.Clear(job, budgets)
	for _, v := range group {
		budgets[v] = math.MaxInt64
	}
}

// trim lowers the flow to what one end can still take or give, and passes that budget on to the other end.
func (e *Edge) trim(limiting, other *int64) {
	kept := min(int64(e.Flow), *limiting)
	e.Flow, *other = uint64(kept), sum(*other, kept)
	if *limiting != math.MaxInt64 { // a terminal's edges may add up to more than that
		*limiting -= kept
	}
}

// listPseudoflow returns the edges that carry something, and where those of each vertex start. With keepsEntries, an
// edge's Capacity holds its entry.
//
// Most excess and deficit has never moved. That goes straight back over its terminal's edge, which is often left empty.
func (n *Network[I, W]) listPseudoflow(buffer []Edge, keepsEntries bool) (edges []Edge, starts []int64) {
	g, count := n.graph, int64(0)
	starts = run.Alloc[int64](n.job, len(g.Offsets))
	// Most rows may be idle, and the list of the others costs less to read than they do. It marks their starts.
	n.eachSeen(func(v int32) { starts[v+1] = 1 })
	for _, v := range n.terminals.Sources {
		starts[v+1] = 1
	}
	doubling := run.Bit(n.capacities != nil) // as a shift: a directed network holds twice each amount
	for v := range int32(g.Vertices()) {
		n.job.PollAt(int(v))
		if starts[v+1] == 0 {
			starts[v+1] = count
			continue
		}
		n.job.Poll()
		neighbors, capacities := g.Row(v)
		first, totals := g.Offsets[v], capacities
		flow, isSource := n.flow[first:][:len(neighbors)], n.nodes[v].label == outside
		if n.capacities != nil {
			capacities = n.capacities[first:][:len(neighbors)]
		}
		for i, u := range neighbors {
			// This is the capacity less the residual, with or without direction.
			amount := int64(capacities[i])<<doubling - (int64(totals[i]) - int64(flow[i]))
			if amount <= 0 {
				continue
			}
			if isSource && !n.isInexact {
				back := min(amount, max(n.excess[u], 0))
				amount, n.excess[u] = amount-back, n.excess[u]-back
			} else if n.excess[v] < 0 && n.nodes[u].label == -outside && !n.isInexact {
				back := min(amount, -n.excess[v])
				amount, n.excess[v] = amount-back, n.excess[v]+back
			}
			buffer[count] = Edge{v, int32(u), uint64(amount >> doubling), uint64(capacities[i])}
			if keepsEntries {
				buffer[count].Capacity = uint64(first) + uint64(i)
			}
			count += int64(run.Bit(amount > 0))
		}
		starts[v+1] = count
	}
	return buffer[:count], starts
}

// cancelCycles lowers the flow around each cycle until an edge of it is empty. It returns the vertices that have
// edges, each after all that its flow leads to.
func cancelCycles(job *run.Job, edges []Edge, starts []int64) (order []int32) {
	const unvisited, onPath, finished = 0, 1, 2
	vertices := len(starts) - 1
	// A vertex's edges before its current one are empty, or lead to finished vertices.
	states, passed := run.Alloc[uint8](job, vertices), run.Alloc[int32](job, vertices)
	current := func(v int32) *Edge { return &edges[starts[v]+int64(passed[v])] }
	path, order := run.Room[int32](job, nil, vertices)[:0], run.Room[int32](job, nil, vertices)[:0]
	for start := range int32(vertices) {
		job.PollAt(int(start))
		if starts[start] == starts[start+1] || states[start] != unvisited {
			continue
		}
		states[start], path = onPath, append(path, start)
		for len(path) > 0 {
			job.Poll()
			v := path[len(path)-1]
			at, end := starts[v]+int64(passed[v]), starts[v+1]
			for at < end && (edges[at].Flow == 0 || states[edges[at].V] == finished) {
				at++
			}
			passed[v] = int32(at - starts[v])
			if at == end {
				states[v], path, order = finished, path[:len(path)-1], append(order, v)
				continue
			}
			u := edges[at].V
			if states[u] == unvisited {
				states[u], path = onPath, append(path, u)
				continue
			}
			// The path has met itself. The search goes on from the tail of the first edge that this empties.
			first, least, resume := len(path), uint64(math.MaxUint64), 0
			for first == len(path) || path[first] != u {
				first--
				if flow := current(path[first]).Flow; flow <= least {
					least, resume = flow, first
				}
			}
			for _, w := range path[first:] {
				current(w).Flow -= least
			}
			for _, w := range path[resume+1:] {
				states[w] = unvisited
			}
			path = path[:resume+1]
		}
	}
	run.Free(job, states)
	run.Free(job, passed)
	run.Free(job, path)
	return order
}
