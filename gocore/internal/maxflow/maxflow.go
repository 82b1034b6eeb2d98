// Package maxflow finds the minimum cut between two groups of vertices.
//
// The graph is read in place. All that is added is the net flow of each entry, in memory that stays
// untouched where the search does not go. An entry's reverse is looked up when flow first crosses it.
//
//  1. Every edge of a terminal is filled. That leaves an excess or a deficit at its other end, and the
//     terminals out of the rest of the search.
//  2. Two forests grow from the excesses and the deficits, and flow crosses where they meet (forests.go).
//  3. If that takes too long, push-relabel moves what is left (preflow.go). Each of the two is quick on
//     the graphs that are built to slow the other.
//  4. The vertices that can still reach a deficit are the smallest side of the sinks.
package maxflow

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Terminals are two groups without a vertex in common.
type Terminals struct{ Sources, Sinks []int32 }

// Mark writes 1 for the sources' side and 0 for the other. Vertices in neither group get rest.
func (t Terminals) Mark(job *run.Job, partition []int32, rest int32) {
	for v := range partition {
		job.PollAt(v)
		partition[v] = rest
	}
	for side, group := range [2][]int32{t.Sinks, t.Sources} {
		for _, v := range group {
			partition[v] = int32(side)
		}
	}
}

// network holds a flow. An entry with weight w and flow f can take w - f more, and its reverse w + f.
type network[I csr.Index, W csr.Weight] struct {
	job    *run.Job
	graph  *csr.Graph[I, W]
	flow   []W
	excess []int64 // negative for a deficit
	moved  int64   // from the sources to the sinks
	most   int64   // that could be
}

// Cut writes 1 to partition for the sources' side and 0 for the sinks', and returns the cut's weight. The
// rows must rise, and each entry have a reverse. If the graph is directed, their weights may differ, and are
// overwritten. If they are rounded, cuts that differ only by that count as ties.
func Cut[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], terminals Terminals, directed, rounded bool, partition []int32) int64 {
	n := network[I, W]{job: job, graph: g, flow: run.Alloc[W](job, len(g.Neighbors)), excess: run.Alloc[int64](job, g.Vertices())}
	if directed {
		n.skew()
	}
	terminals.Mark(job, partition, 1)
	queue := run.Room[int32](job, nil, len(partition))[:0]
	isDone := n.joinByForests(terminals, func(links []link, front []int32) {
		if rounded {
			return
		}
		// The whole forest is on the sinks' side, and only its front has room from outside.
		for _, v := range front {
			if links[v].label < 0 && partition[v] != 0 {
				partition[v], queue = 0, append(queue, v)
			}
		}
		for v, link := range links {
			partition[v] &^= int32(uint32(link.label) >> 31)
		}
	})
	if !isDone {
		n.pushAndRelabel()
	}
	var slack int64
	if rounded {
		slack = min(n.moved>>50, n.moved>>34/(g.Arcs()+1))
	}
	n.markSinkSide(partition, queue, slack)
	run.Free(job, queue)
	run.Free(job, n.flow)
	run.Free(job, n.excess)
	if directed {
		return n.moved / 2
	}
	return n.moved
}

// skew makes each pair of arcs one edge with their total weight, and a flow that leaves each arc room for
// twice its own.
func (n *network[I, W]) skew() {
	g := n.graph
	for v := range int32(g.Vertices()) {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if n.job.PollAt(int(arc)); g.Neighbors[arc] > I(v) {
				back := n.find(int32(g.Neighbors[arc]), v)
				out, in := g.Weights[arc], g.Weights[back]
				g.Weights[arc], g.Weights[back], n.flow[arc], n.flow[back] = out+in, out+in, in-out, out-in
			}
		}
	}
}

// find returns the entry of v's row that names u.
func (n *network[I, W]) find(v, u int32) int64 {
	const shortRow = 16
	first := n.graph.Offsets[v]
	row := n.graph.Neighbors[first:n.graph.Offsets[v+1]]
	if len(row) > shortRow {
		at, _ := slices.BinarySearch(row, I(u))
		return first + int64(at)
	}
	at := 0
	for row[at] != I(u) {
		at++
	}
	return first + int64(at)
}

// sum stops at the largest integer, which only scaled floats reach. No flow comes near it, so what is
// lost could not have been moved.
func sum(a, b int64) int64 { return a + min(b, math.MaxInt64-max(a, 0)) }

// fillEdges fills the edges from a group if sign is 1, or to it if it is -1. The sources come first.
func (n *network[I, W]) fillEdges(group []int32, sign int64, links []link) (total int64) {
	g := n.graph
	for _, v := range group {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			n.job.PollAt(int(arc))
			u, weight := int32(g.Neighbors[arc]), g.Weight(arc)
			room, side := int64(weight)-sign*int64(n.flow[arc]), int64(links[u].label)*sign
			if side > 0 || room == 0 {
				continue
			}
			n.flow[arc], n.flow[n.find(u, v)] = W(sign)*weight, -W(sign)*weight
			if total = sum(total, room); side < 0 {
				n.moved = sum(n.moved, room)
				continue
			}
			held := sign * n.excess[u]
			n.moved, n.excess[u] = sum(n.moved, min(room, max(-held, 0))), sign*sum(held, room)
		}
	}
	return total
}

// cancelNeighbors moves excess straight into the deficits beside it, which needs no forest.
func (n *network[I, W]) cancelNeighbors() {
	excess := n.excess
	for v := range int32(len(excess)) {
		held := excess[v]
		if n.job.PollAt(int(v)); held <= 0 {
			continue
		}
		n.job.Poll()
		neighbors, weights := n.graph.Row(v)
		flow := n.flow[n.graph.Offsets[v]:][:len(neighbors)]
		for i := 0; i < len(neighbors) && held > 0; i++ {
			u := neighbors[i]
			if amount := min(held, -excess[u], int64(weights[i])-int64(flow[i])); amount > 0 {
				flow[i] += W(amount)
				n.flow[n.find(int32(u), v)] = -flow[i]
				held, excess[u], n.moved = held-amount, excess[u]+amount, sum(n.moved, amount)
			}
		}
		excess[v] = held
	}
}

func (n *network[I, W]) report() {
	if n.job.Observer != nil {
		n.job.Report(run.Flowing, min(1, float64(n.moved)/float64(max(n.most, 1))), run.NoCut)
	}
}

// markSinkSide searches from the queue and from the deficits that are not yet marked. It takes amounts of up to slack for none.
func (n *network[I, W]) markSinkSide(partition, queue []int32, slack int64) {
	for v, excess := range n.excess {
		if n.job.PollAt(v); excess < -slack && partition[v] != 0 {
			partition[v], queue = 0, append(queue, int32(v))
		}
	}
	for next := 0; next < len(queue); next++ {
		n.job.Poll()
		n.graph.PrefetchQueue(queue, next)
		neighbors, weights := n.graph.Row(queue[next])
		flow := n.flow[n.graph.Offsets[queue[next]]:][:len(neighbors)]
		for i, u := range neighbors {
			if partition[u] != 0 && int64(weights[i])+int64(flow[i]) > slack {
				partition[u], queue = 0, append(queue, int32(u))
			}
		}
	}
}
