// Package cuttree builds a Gomory-Hu tree by local flows, or only its light edges.
//
// A part is a graph in which some vertices are terminals, whose cuts are still wanted. Each of the others is
// contracted from all that lies beyond one edge of the tree. The steps:
//
//  1. Trees that hang on the graph are copied as they are, and each component of the rest becomes a part
//     (components.go).
//  2. One terminal of a part is the root. The side of any other terminal is the smallest set around it that a minimum
//     cut between it and the root allows. Sides are nested or disjoint. The search finds the maximal ones (search.go), and
//     moves the root until none holds more than half of the terminals (sides.go).
//  3. Each maximal side hangs on the root by one edge of the tree, and becomes a part in which the rest is one
//     contracted vertex (parts.go). The edge ends at the terminal with which that vertex is left at last.
//
// So parts nest at most log2(n) deep. Sides are unique, and the graph alone decides where the root moves, so the tree
// does not depend on the threads. center.go gives the edges a root, and cuts.go lists them as cuts.
//
// The search checks each terminal by a flow (check.go), in an order (order.go) in which a sink is usually near (sinks.go).
// It contracts what it can (shrink.go), and where only some cuts are needed it spares most checks (flood.go, prune.go).
package cuttree

import (
	"math"
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// An Edge joins two vertices of the tree.
type Edge struct {
	U, V   int32
	Weight run.Value
}

// uncut is the weight of an edge whose ends no cut within the Scope separates.
var uncut = run.Value{Float: math.Inf(1)}

// A Scope says how much of the tree is needed. The edges outside it may be uncut, and then only hold the tree together.
type Scope struct {
	// Below is the weight from which cuts are not needed. Its Int is read for integer weights, and its Float otherwise.
	Below run.Value
	// MinSize is the number of vertices that a cut needs on each side.
	MinSize int
	// OnlyClasses asks only which vertices the cuts below that weight separate. Their edges need not be right.
	OnlyClasses bool
}

// Whole is the scope of the whole tree.
var Whole = Scope{Below: run.Value{Int: run.NoCut, Float: math.Inf(1)}}

type builder struct {
	Scope
	job   *run.Job
	edges []Edge
	count atomic.Int64

	reporting sync.Mutex
	reported  int // the most edges that the observer has been told of
}

// Build returns the edges of a cut tree for each component of a checked graph.
func Build[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], scope Scope) []Edge {
	b := &builder{Scope: scope, job: job, edges: run.Alloc[Edge](job, max(g.Vertices()-1, 0))}
	solveComponents(b, g)
	return b.edges[:b.count.Load()]
}

// addEdges makes room for that many edges, and returns the number of the first.
func (b *builder) addEdges(count int) int32 { return int32(b.count.Add(int64(count))) - int32(count) }

// report tells the observer how many edges are done, with those that a search has found and not yet added.
func (b *builder) report(found int) {
	const steps = 1000
	if b.job.Observer == nil || !b.reporting.TryLock() {
		return
	}
	defer b.reporting.Unlock()
	if done := min(int(b.count.Load())+found, len(b.edges)); done > b.reported+len(b.edges)/steps {
		b.reported = done
		b.job.Report(run.Flowing, float64(done)/float64(len(b.edges)), run.NoCut)
	}
}

func hasFloats[W csr.Number]() bool {
	_, isFloat := any(W(0)).(float64)
	return isFloat
}

func valueOf[W csr.Number](weight W) run.Value {
	if hasFloats[W]() {
		return run.Value{Float: float64(weight)}
	}
	return run.IntegerValue(int64(weight))
}
