// Package localflow computes flows from one vertex to a sink that is large, and so usually near.
//
// A check asks whether the flow from a vertex reaches a bound, and stops as soon as it does. The ways to
// answer, from the cheapest on:
//
//  1. Rules that need no search (rule.go).
//  2. Counting disjoint paths, where the weights are about equal (paths.go).
//  3. Tree phases, which send flow along a breadth-first tree (tree.go).
//  4. Push-relabel in a ball that doubles (ball.go, preflow.go, spread.go).
//
// The first three can only pass a check. The last can also prove a cut. Where vertices limit the flow and not edges
// (network.go), a check is a search for a fan instead (fan.go, split.go). The graph and the sink (sink.go) are
// only read, so checks run side by side; each keeps its flow apart from them (flow.go).
package localflow

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// fewPaths is the number of paths of the least weight up to which push-relabel sends a long flow quicker than
// tree phases. More flow is best sent along heavy edges, which the tree prefers.
const fewPaths = 64

// A Checker computes flows from one vertex at a time. Each worker has its own.
type Checker[I csr.Index, W csr.Weight] struct {
	Impatient bool  // give up a deep or tangled check
	GaveUp    bool  // the last check has no answer
	IsTight   bool  // the bound is close to the flow, so that some branches of a search will be walled off
	KeepsFlow bool  // the check leaves a whole flow behind, and the next may start from it
	Work      int64 // arcs searched
	WorkLimit int64 // a check gives up once Work is above it
	// TreeShare is the share of the missing flow that a tree phase must find to be followed by another.
	TreeShare float64
	// LacksAttachments says that no member is scanned, so a fan must look for them in every row.
	LacksAttachments bool
	// Near is nil, or as from MarkNear. A fan then reads the states of no other vertices.
	Near run.Bitset

	flow
	network Network[I, W]
	graph   *csr.Graph[I, W] // the arcs that leave each vertex
	sink    Sink
	deep    int32 // the depth from which a search counts as deep

	source  int32
	missing int64 // the flow still to be found

	paths   pathSearch
	tree    []treeNode
	preflow preflow
	fan     fanSearch
	split   *Checker[int32, W]
	_       [64]byte // keeps the workers' checkers on cache lines of their own
}

// NewChecker returns the checker of one of several workers that share a sink. An array with an entry for each
// of the sink's states is quicker than a hash table, so the first workers get one. The others' memory follows
// their searches, as does that of a fan, which touches only the vertices of its paths.
func NewChecker[I csr.Index, W csr.Weight](job *run.Job, network Network[I, W], sink Sink, worker int) *Checker[I, W] {
	g := network.Out
	c := &Checker[I, W]{
		flow: newFlow(job, g.Vertices()), network: network, graph: g, sink: sink, WorkLimit: math.MaxInt64, TreeShare: job.Tuning.TreeShare,
		deep: int32(job.Tuning.DeepSearch * float64(bits.Len(uint(g.Vertices())))),
	}
	if worker < job.Tuning.ArrayWorkers && !network.LimitsVertices {
		c.overlays.useArray(job, sink.First, len(sink.States))
	}
	if split := network.Split; split != nil {
		c.split = NewChecker(job, split.Network, Sink{States: split.States}, worker)
	}
	return c
}

// Shift moves the sink's states to the vertices from first on, and forgets the flow.
func (c *Checker[I, W]) Shift(first int32) {
	c.Reset()
	c.sink.First, c.overlays.first = first, first
}

// Use changes to another sink on the same vertices, and forgets the flow.
func (c *Checker[I, W]) Use(sink Sink) {
	c.Reset()
	c.sink = sink
}

// Check adds flow from t to the sink until it reaches the bound, and returns the bound or the weight of
// the lighter cut that stopped it.
func (c *Checker[I, W]) Check(t int32, bound int64) int64 {
	switch {
	case c.split != nil:
		return c.checkOnSplit(t, bound)
	case c.network.LimitsVertices:
		return c.checkByFan(t, bound)
	}
	c.GaveUp = false
	c.runTreePhases(t, bound, c.WorkLimit)
	c.GaveUp = c.GaveUp || c.Impatient && c.missing > 0 && !c.wantsFewPaths()
	if c.missing == 0 || c.GaveUp {
		return bound
	}
	c.pushRelabel()
	return bound - c.missing
}

// TreesSuffice tells whether tree phases find a flow of the bound within about that much work.
func (c *Checker[I, W]) TreesSuffice(t int32, bound, work int64) bool {
	c.Reset()
	c.runTreePhases(t, bound, c.Work+work)
	return c.missing == 0
}

func (c *Checker[I, W]) runTreePhases(t int32, bound, workLimit int64) {
	direct := min(bound, c.sink.Of(t)>>1-c.at(t).drained)
	c.drain(t, direct)
	c.source, c.missing = t, bound-direct
	for c.missing > 0 && !c.GaveUp && c.Work < workLimit {
		before := c.missing
		c.growTree(workLimit)
		if float64(before-c.missing) < c.TreeShare*float64(before) {
			break
		}
	}
}

func (c *Checker[I, W]) wantsFewPaths() bool { return c.missing/fewPaths < max(c.graph.Lightest, 1) }

// AppendSide appends the smallest side of the cut that stopped the last check. If vertices limit the flow, the cut is
// that side's neighbours.
func (c *Checker[I, W]) AppendSide(side []int32) []int32 {
	if c.split != nil {
		return c.split.appendExits(run.Reserve(c.job, side, len(c.split.preflow.nodes)))
	}
	side = run.Reserve(c.job, side, len(c.preflow.nodes)+len(c.fan.nodes))
	for _, node := range c.fan.nodes {
		side = append(side, node.vertex)
	}
	for _, node := range c.preflow.nodes {
		side = append(side, node.vertex)
	}
	return side
}

// MayDrain tells whether the flow may use some of v's attachment. A fan uses none.
func (c *Checker[I, W]) MayDrain(v int32) bool { return !c.network.LimitsVertices && c.HasFlow(v) }

// State returns a vertex's state in the checker's sink.
func (c *Checker[I, W]) State(v int32) State { return c.sink.Of(v) }

// ReachesSink tells whether u is an unscanned member, or has an attachment that the flow has not used up.
func (c *Checker[I, W]) ReachesSink(u int32) bool {
	return capacity(c.sink.Of(u), u, c.source) > c.at(u).drained
}

// EachResidualArc visits the heads of v's residual arcs, but for scanned ones, until visit returns false.
// It tells whether it visited all.
func (c *Checker[I, W]) EachResidualArc(v int32, visit func(u int32) bool) bool {
	c.job.Poll()
	neighbors, weights := c.graph.Row(v)
	c.Work += int64(len(neighbors)) + 1
	defer c.close(c.open(v))
	for i, neighbor := range neighbors {
		if u := int32(neighbor); c.sink.Of(u) >= 0 && int64(weights[i]) > c.at(u).inflow && !visit(u) {
			return false
		}
	}
	return true
}

// Free gives back the memory.
func (c *Checker[I, W]) Free() {
	c.flow.free()
	c.paths.free(c.job)
	c.preflow.free(c.job)
	run.Free(c.job, c.tree)
	c.fan.free(c.job)
	if c.split != nil {
		c.split.Free()
	}
}
