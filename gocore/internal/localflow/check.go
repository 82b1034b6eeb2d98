// Package localflow computes flows from one vertex to a sink that is large, and so usually near.
//
// A check asks whether the flow from a vertex reaches a bound, and stops as soon as it does. The ways to answer, from
// the cheapest on:
//
//  1. A [Rule] needs no search.
//  2. A [PathCounter] counts disjoint paths, where the weights are about equal.
//  3. [Trees] send flow along breadth-first trees.
//  4. [PushRelabel] sends the rest, in a ball that doubles.
//
// The first three can only pass a check, and the last can also prove a cut. An [ArcChecker] runs the last two in turn. Where
// vertices limit the flow, a [Fan] does both. The graph and the sink (sink.go) are only read, so checks run side by side;
// each worker keeps its flow apart from them (flow.go).
package localflow

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A Checker answers checks for one worker.
type Checker interface {
	// Check adds flow from t, which must be outside the sink, until it reaches the bound. It returns the bound or the
	// weight of the lighter cut that stopped it. If it gives up, it returns the bound and false. It needs a Reset since the
	// last check, unless that kept its flow and its source has joined the sink.
	Check(t int32, bound int64, terms Terms) (flow int64, isAnswered bool)
	// AppendSide appends the smallest side of the cut that stopped the last check. If vertices limit the flow, the cut is
	// that side's neighbours.
	AppendSide(side []int32) []int32
	// Reset forgets the flow.
	Reset()
	// TakeWork returns the arcs searched since its last call.
	TakeWork() int64
	Free()
}

// Terms say what the caller of one check knows, and what it needs.
type Terms struct {
	KeepsFlow    bool // it will read the flow, or start the next check from it
	StaysShallow bool // it has a better way than a deep or tangled search, which is to give up
	IsTight      bool // the bound is close to the flow, so that some branches of a search will be walled off
	// LacksAttachments says that no member is scanned, so a Fan must look for them in every row.
	LacksAttachments bool
	// Near is nil, or as from MarkNear. A Fan then reads the states of no other vertices.
	Near run.Bitset
	// GoesOn is nil, or an ArcChecker asks it after every AskedArcs of a check, with its Work. If it says no, the check
	// gives up, and its flow is of no use.
	GoesOn    func(work int64) bool
	AskedArcs int64

	askedAt    int64
	wasRefused bool
}

func (t *Terms) goOn(work int64) bool {
	if work > t.askedAt+t.AskedArcs && t.GoesOn != nil && !t.wasRefused {
		t.askedAt, t.wasRefused = work, !t.GoesOn(work)
	}
	return !t.wasRefused
}

// NewChecker returns the checker that fits the network, for one of the workers that share a sink.
func NewChecker[I csr.Index, W csr.Weight](job *run.Job, network Network[I, W], states []State, worker int) Checker {
	switch {
	case network.Split != nil:
		return splitChecker[W]{NewArcChecker(job, network.Split.Network, Sink{States: network.Split.States}, worker, job.Tuning.TreeShare)}
	case network.LimitsVertices:
		return NewFan(job, network, states)
	}
	return NewArcChecker(job, network, Sink{States: states}, worker, job.Tuning.TreeShare)
}

// An ArcChecker is the Checker where edges or arcs limit the flow.
type ArcChecker[I csr.Index, W csr.Weight] struct {
	*Trees[I, W]
	rest PushRelabel[I, W]
}

// NewArcChecker takes the arguments of [NewTrees].
func NewArcChecker[I csr.Index, W csr.Weight](job *run.Job, network Network[I, W], sink Sink, worker int, share float64) *ArcChecker[I, W] {
	trees := NewTrees(job, network, sink, worker, share)
	return &ArcChecker[I, W]{trees, PushRelabel[I, W]{Flow: &trees.Flow}}
}

func (c *ArcChecker[I, W]) Check(t int32, bound int64, terms Terms) (flow int64, isAnswered bool) {
	return c.CheckWithin(t, bound, math.MaxInt64, terms)
}

// CheckWithin is Check, but also gives up once Work is above the limit.
func (c *ArcChecker[I, W]) CheckWithin(t int32, bound, workLimit int64, terms Terms) (flow int64, isAnswered bool) {
	if !c.sendFrom(t, bound, workLimit, &terms) || terms.StaysShallow && c.missing > 0 && !c.wantsFewPaths() {
		return bound, false
	}
	if c.missing > 0 && !c.rest.finish(workLimit, &terms) {
		return bound, false
	}
	return bound - c.missing, true
}

func (c *ArcChecker[I, W]) AppendSide(side []int32) []int32 {
	side = run.Reserve(c.job, side, len(c.rest.nodes))
	for _, node := range c.rest.nodes {
		side = append(side, node.vertex)
	}
	return side
}

func (c *ArcChecker[I, W]) Free() {
	c.Trees.Free()
	c.rest.free()
}
