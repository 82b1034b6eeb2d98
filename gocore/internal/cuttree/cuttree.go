// Package cuttree builds a Gomory-Hu tree by local flows, or only its light edges.
//
// A part is a graph in which some vertices are terminals, whose cuts are still wanted. Each of the others is contracted
// from all that lies beyond one edge of the tree. One terminal is the root. The side of another is the smallest set around
// it that a minimum cut between it and the root allows, and the terminals that have one side are its owners. Sides are
// nested or disjoint. The steps:
//
//  1. Each component becomes a part, whose root is its first terminal in a fixed ranking (components.go, order.go).
//  2. The search finds the maximal sides (search.go).
//  3. Each of them hangs on the root by one edge of the tree, and becomes a part whose root is its first owner (parts.go).
//
// Where cuts tie, a graph has many such trees, and these rules name one. A side that lies within another stays the
// same when an owner of that one becomes the root. So a light cut is the same whether or not heavier ones were made before
// it, and neither the Scope nor the threads change it. center.go gives the edges a root, and cuts.go lists them as cuts.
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
	// OnlyClasses asks only which vertices the cuts below that weight separate. Their edges need not be right, and
	// may be missing.
	OnlyClasses bool
}

// Whole is the scope of the whole tree.
var Whole = Scope{Below: run.Value{Int: run.NoCut, Float: math.Inf(1)}}

// output is what all parts share.
type output struct {
	Scope
	edges  []Edge
	count  atomic.Int64
	scores []int32 // by vertex of the whole graph, for its rank

	reporter  *run.Job
	reporting sync.Mutex
	reported  int // the most edges that the observer has been told of
}

type builder struct {
	*output
	job *run.Job
}

// Build returns the edges of a cut tree for each component of a checked graph.
func Build[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], scope Scope) []Edge {
	b := &builder{&output{Scope: scope, reporter: job, edges: run.Alloc[Edge](job, max(g.Vertices()-1, 0))}, job}
	b.scores = run.Alloc[int32](job, g.Vertices())
	defer run.Free(job, b.scores)
	solveComponents(b, g)
	return b.edges[:b.count.Load()]
}

// addEdges reserves that many edges, and returns the number of the first.
func (b *builder) addEdges(count int) int32 { return int32(b.count.Add(int64(count))) - int32(count) }

// report tells the observer how many edges are done, with those that a search has found and not yet added.
func (b *builder) report(found int) {
	const steps = 1000
	if b.reporter.Observer == nil || !b.reporting.TryLock() {
		return
	}
	defer b.reporting.Unlock()
	if done := min(int(b.count.Load())+found, len(b.edges)); done > b.reported+len(b.edges)/steps {
		b.reported = done
		b.reporter.Report(run.Flowing, float64(done)/float64(len(b.edges)), run.NoCut)
	}
}
