// Package maxflow finds maximum flows and minimum cuts between two groups of vertices.
//
// A [Network] is built once and asked many times. It reads the graph in place and adds the net flow of each
// entry, in memory that stays untouched where no search goes. A question has these steps:
//
//  1. Every edge of a terminal is saturated. That leaves an excess or a deficit at its other end, and keeps the
//     terminals out of the rest of the search.
//  2. Excess moves to the deficits until no residual path joins the two: first greedily (greedy.go), and then by
//     search trees (forests.go) and push-relabel (preflow.go), which take turns (turns.go).
//  3. The vertices that an excess reaches, or that reach a deficit, are the smallest sides of a cut (sides.go).
//  4. If the flow itself is wanted, what is left of excess and deficit goes back to the terminals (flow.go).
package maxflow

import (
	"iter"
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Terminals are two groups without a vertex in common.
type Terminals struct{ Sources, Sinks []int32 }

// Mark writes 1 for the sources' side and 0 for the other. Vertices in neither group get rest.
func (t Terminals) Mark(job *run.Job, partition []int32, rest int32) {
	run.Fill(job, partition, rest)
	for side, group := range [2][]int32{t.Sinks, t.Sources} {
		for _, v := range group {
			partition[v] = int32(side)
		}
	}
}

// Network holds one flow at a time. An entry with weight w and flow f has the residual capacity w - f, and its
// reverse has w + f, so a vertex finds both in its own row.
//
// Two opposite arcs become one such edge with their total weight. It starts with the flow that leaves each arc
// a residual of twice its capacity, so all amounts in a directed network are doubled.
type Network[I csr.Index, W csr.Weight] struct {
	job        *run.Job
	graph      *csr.Graph[I, W]
	capacities []W // of the arcs; nil if the graph is undirected
	// reverses holds for each entry the place of its reverse in that row, plus one. A directed network knows them
	// all. Otherwise the array is nil until push-relabel runs, and a place is 0 until that needs it.
	reverses []int32
	isSilent bool // whether the progress is told by the caller

	terminals Terminals
	listed    []int32 // the terminals of SolveUpTo
	flow      []W
	excess    []int64 // negative for a deficit
	moved     int64   // from the sources to the sinks
	most      int64   // that could be moved
	bound     uint64  // the flow that is enough
	isInexact bool    // whether the excesses or the deficits add up to more than an integer holds

	// What the next question must undo. A list that is full stands for everything.
	changed []int64 // entries of the flow
	seen    []int32 // vertices with a label or an excess

	forests
}

// New takes an undirected graph whose rows rise, and no reverses; or a directed one, as csr.Paired returns the two.
func New[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], reverses []int32) *Network[I, W] {
	if reverses == nil {
		return &Network[I, W]{job: job, graph: g}
	}
	totals := run.Alloc[W](job, len(reverses))
	job.Steps(len(totals), func(lo, hi int) {
		offsets, weights, own, places := g.Offsets, g.Weights, totals[lo:hi], reverses[lo:hi]
		for i, u := range g.Neighbors[lo:hi] {
			own[i] = weights[lo+i] + weights[offsets[u]+int64(places[i])-1]
		}
	})
	return &Network[I, W]{job: job, graph: csr.New(g.Offsets, g.Neighbors, totals), capacities: g.Weights, reverses: reverses}
}

// Silent leaves the progress reports to the caller, and returns the network.
func (n *Network[I, W]) Silent() *Network[I, W] {
	n.isSilent = true
	return n
}

// Free gives back what the network has allocated. It may not be used afterwards.
func (n *Network[I, W]) Free() {
	if n.capacities != nil {
		run.Free(n.job, n.graph.Weights)
	} else {
		run.Free(n.job, n.reverses)
	}
	run.Free(n.job, n.flow)
	run.Free(n.job, n.nodes)
	run.Free(n.job, n.treeEdges)
	run.Free(n.job, n.excess, n.changed, n.order)
	run.Free(n.job, n.seen, n.listed, n.from.front, n.from.next, n.to.front, n.to.next, n.orphans, n.queue, n.detached)
}

// Solve returns the value of a maximum flow. Its time depends only on the part of the graph that it searches.
func (n *Network[I, W]) Solve(terminals Terminals) int64 {
	n.reset()
	return n.solve(terminals, noBound)
}

// SolveUpTo is Solve for one source in an undirected graph, without progress reports. It may stop once the flow has
// reached the bound, and then returns that.
func (n *Network[I, W]) SolveUpTo(source int32, sinks iter.Seq[int32], bound int64) int64 {
	n.reset()
	n.isSilent, n.listed = true, n.add(n.listed[:0], source)
	for v := range sinks {
		n.listed = n.add(n.listed, v)
	}
	return min(n.solve(Terminals{n.listed[:1], n.listed[1:]}, uint64(bound)), bound)
}

// noBound is above every flow.
const noBound = math.MaxUint64

func (n *Network[I, W]) reachesBound() bool { return uint64(n.moved) >= n.bound }

func (n *Network[I, W]) solve(terminals Terminals, bound uint64) int64 {
	n.terminals, n.bound = terminals, bound
	for _, v := range terminals.Sources {
		n.nodes[v] = node{outside, root}
	}
	for _, v := range terminals.Sinks {
		n.nodes[v] = node{-outside, root}
	}
	supply := n.saturate(terminals.Sources, 1)
	direct := n.moved
	demand := sum(direct, n.saturate(terminals.Sinks, -1))
	n.most, n.isInexact = min(supply, demand), max(supply, demand) == math.MaxInt64
	if n.areExcessesScattered() {
		n.gatherAlongTrees()
	} else {
		n.cancelNeighbors()
	}
	n.takeTurns()
	if n.capacities != nil {
		return n.moved / 2
	}
	return n.moved
}

// idleFlow is what an entry holds when nothing flows.
func (n *Network[I, W]) idleFlow(entry int64) W {
	if n.capacities == nil {
		return 0
	}
	return n.graph.Weights[entry] - 2*n.capacities[entry]
}

// reset removes the last flow, or allocates the first.
func (n *Network[I, W]) reset() {
	// To undo more than one entry in this many takes longer than to clear them all.
	const undoneShare = 16
	job, isFirst := n.job, n.excess == nil
	if isFirst {
		vertices := n.graph.Vertices()
		n.flow, n.excess, n.seen = run.Alloc[W](job, len(n.graph.Neighbors)), run.Alloc[int64](job, vertices), run.Room[int32](job, nil, vertices)[:0]
		n.nodes, n.treeEdges = run.Alloc[node](job, vertices), run.Alloc[treeEdge](job, vertices)
	} else {
		n.eachSeen(func(v int32) { n.nodes[v], n.excess[v] = node{}, 0 })
	}
	for _, group := range [2][]int32{n.terminals.Sources, n.terminals.Sinks} {
		for _, v := range group {
			n.nodes[v] = node{}
		}
	}
	switch {
	case len(n.changed) < cap(n.changed):
		for i, entry := range n.changed {
			job.PollAt(i)
			n.flow[entry] = n.idleFlow(entry)
		}
	case n.capacities != nil:
		totals := n.graph.Weights
		flow, capacities := n.flow[:len(totals)], n.capacities[:len(totals)]
		for entry, total := range totals {
			job.PollAt(entry)
			flow[entry] = total - 2*capacities[entry]
		}
	case !isFirst:
		run.Clear(job, n.flow)
	}
	if !isFirst { // a network that is asked once keeps no list
		n.changed = run.Room(job, n.changed, len(n.flow)/(2*undoneShare)*2) // entries come in pairs
	}
	n.changed, n.seen, n.moved = n.changed[:0], n.seen[:0], 0
}

func (n *Network[I, W]) see(v int32) {
	if len(n.seen) < cap(n.seen) {
		n.seen = append(n.seen, v)
	}
}

// forgetChanges is for a step that keeps no lists.
func (n *Network[I, W]) forgetChanges() {
	n.changed, n.seen = n.changed[:cap(n.changed)], n.seen[:cap(n.seen)]
}

// eachSeen may visit a vertex more than once, and others too.
func (n *Network[I, W]) eachSeen(visit func(v int32)) {
	if len(n.seen) == cap(n.seen) {
		for v := range n.excess {
			n.job.PollAt(v)
			visit(int32(v))
		}
		return
	}
	for i, v := range n.seen {
		n.job.PollAt(i)
		visit(v)
	}
}

// open returns the reverse of an entry in v's row, and notes that flow is about to cross the two.
func (n *Network[I, W]) open(v int32, entry int64) int64 {
	back := n.reverse(v, entry)
	if len(n.changed) < cap(n.changed) {
		n.changed = append(n.changed, entry, back)
	}
	return back
}

// reverse returns the entry that leads back from an entry in v's row.
func (n *Network[I, W]) reverse(v int32, entry int64) int64 {
	const shortRow = 16
	u := n.graph.Neighbors[entry]
	first := n.graph.Offsets[u]
	if n.capacities != nil {
		return first + int64(n.reverses[entry]) - 1
	}
	row := n.graph.Neighbors[first:n.graph.Offsets[u+1]]
	if len(row) > shortRow {
		at, _ := slices.BinarySearch(row, I(v))
		return first + int64(at)
	}
	for _, other := range row { // counting has no branch to mispredict
		first += int64(run.Bit(other < I(v)))
	}
	return first
}

// sum stops at the largest integer, which only scaled floats reach. No flow comes near it, so what is
// lost could not have been moved.
func sum(a, b int64) int64 { return a + min(b, math.MaxInt64-max(a, 0)) }

// saturate fills the edges from a group if sign is 1, or to it if it is -1. The sources come first.
func (n *Network[I, W]) saturate(group []int32, sign int64) (total int64) {
	g := n.graph
	for _, v := range group {
		for entry := g.Offsets[v]; entry < g.Offsets[v+1]; entry++ {
			n.job.PollAt(int(entry))
			u, weight := int32(g.Neighbors[entry]), g.Weight(entry)
			residual, side := int64(weight)-sign*int64(n.flow[entry]), int64(n.nodes[u].label)*sign
			if side > 0 || residual == 0 {
				continue
			}
			n.flow[entry], n.flow[n.open(v, entry)] = W(sign)*weight, -W(sign)*weight
			total = sum(total, residual)
			if side < 0 {
				n.moved = sum(n.moved, residual)
				continue
			}
			held := sign * n.excess[u]
			if held == 0 {
				n.see(u)
			}
			n.moved, n.excess[u] = sum(n.moved, min(residual, max(-held, 0))), sign*sum(held, residual)
		}
	}
	return total
}

func (n *Network[I, W]) report() {
	if n.job.Observer != nil && !n.isSilent {
		n.job.Report(run.Flowing, min(1, float64(n.moved)/float64(max(n.most, 1))), run.NoCut)
	}
}
