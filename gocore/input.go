package gocore

import (
	"math"

	"mincut/gocore/internal/allcuts"
	"mincut/gocore/internal/cactus"
	"mincut/gocore/internal/clusters"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/cuttree"
	"mincut/gocore/internal/kcore"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// input is a Graph whose array types are settled and whose offsets are checked.
type input interface {
	vertices() int
	entries() int
	// check fails the job unless the entries are those of an undirected graph.
	check(job *run.Job) checked
	// checkArcs takes the entries as arcs. Only a flow and solveArcs can use what it returns.
	checkArcs(job *run.Job) checked
	listEdges(job *run.Job, partition []int32, edges []Edge) int
}

// checked is a graph that the algorithms can read. Each call has a method for integers and one for floats.
type checked interface {
	solve(job *run.Job, opts *Options, partition []int32) (value Value, proven bool)
	// solveArcs writes 1 for the side that the cut's arcs leave.
	solveArcs(job *run.Job, opts *Options, partition []int32) (value Value, proven bool)
	// withRisingRows returns the form that the next three need. That of checkArcs has it already.
	withRisingRows(job *run.Job) checked
	between(job *run.Job, question maxflow.Question) (value Value, flowEdges int)
	expand(job *run.Job, e Energy, classes []int32, hasStart bool) (energy Value, hasConverged bool)
	pairValues(job *run.Job, pairs maxflow.Terminals, values []Value)
	cactus(job *run.Job, partition []int32) (Value, *cactus.Tree)
	cutTree(job *run.Job, scope cuttree.Scope) []cuttree.Edge
	lightestCuts(job *run.Job, scope cuttree.Scope, count int) (*cuttree.Tree, cuttree.Scope)
	listCutEdges(job *run.Job, nesting *cuttree.Nesting, ends []int64, edges []Edge) int
	multiwayCut(job *run.Job, groups int, sides []int32, wantsProof bool) (value, lower Value)
	allCuts(job *run.Job, below Value, query allcuts.Query, room allcuts.Room[Edge]) RankedCuts
	allVertexCuts(job *run.Job, below int, query allcuts.Query, room allcuts.Room[int32]) RankedVertexCuts
	classes(job *run.Job, k Value, leaders []int32)
	certificate(job *run.Job, bound Value, edges []Edge) int
	// eachCluster calls the visitor that fits the weights. It leaves out vertices whose degree is below
	// least, if the weights are integers.
	eachCluster(job *run.Job, c Clustering, least int64, onIntegers clusters.Visit[int64], onFloats clusters.Visit[float64])
	core(job *run.Job, query coreQuery) Subgraph
}

// rows are the caller's own or, if those repeat a neighbour, a copy with the repeats added up.
type rows[I csr.Index, W csr.Number] struct {
	graph *csr.Graph[I, W]
	// withZeros is nil for the caller's rows. For a copy, it puts back the edges of weight 0.
	withZeros func() *csr.Graph[I, W]
	reverses  []int32 // of csr.Paired if the entries are arcs, and otherwise nil
}

func arcRows[W csr.Number](paired *csr.Graph[int32, W], reverses []int32) rows[int32, W] {
	return rows[int32, W]{graph: paired, reverses: reverses}
}

func mergedRows[I csr.Index, W, S csr.Number](job *run.Job, given *csr.Graph[I, W], merged *csr.Graph[int32, S]) rows[int32, S] {
	return rows[int32, S]{graph: merged, withZeros: func() *csr.Graph[int32, S] { return kcore.Simple(job, given, merged) }}
}

func (r rows[I, W]) isCopy() bool { return r.withZeros != nil }

// simple returns the graph for calls to which an edge of weight 0 still makes a neighbour.
func (r rows[I, W]) simple() *csr.Graph[I, W] {
	if r.isCopy() {
		return r.withZeros()
	}
	return r.graph
}

type integers[I csr.Index, W csr.Weight] struct {
	rows[I, W]
	degrees []int64
}

type floats[I csr.Index] struct {
	rows[I, float64]
	degrees []float64 // nil if they are not known
}

func (g Graph) openToCut(job *run.Job) input {
	in := g.open(job)
	if n := in.vertices(); n < 2 {
		run.Fail(csr.Errorf(Malformed, "a cut needs at least two vertices, and the graph has %d", n))
	}
	return in
}

func (g Graph) open(job *run.Job) input {
	switch neighbors := g.Neighbors.(type) {
	case []int32:
		return openWith(job, g, neighbors)
	case []int64:
		return openWith(job, g, neighbors)
	}
	run.Fail(csr.Errorf(Malformed, "the neighbours are %T, not []int32 or []int64", g.Neighbors))
	return nil
}

func openWith[I csr.Index](job *run.Job, g Graph, neighbors []I) input {
	var offsets []int64
	switch given := g.Offsets.(type) {
	case []int32:
		offsets = csr.CheckOffsets(job, given, len(neighbors))
	case []int64:
		offsets = csr.CheckOffsets(job, given, len(neighbors))
	default:
		run.Fail(csr.Errorf(Malformed, "the offsets are %T, not []int32 or []int64", g.Offsets))
	}
	switch weights := g.Weights.(type) {
	case nil:
		unit := csr.NewUnit(job, offsets, neighbors)
		unit.Record = g.Record
		return integerInput[I, int32]{unit}
	case []int32:
		return integerInput[I, int32]{weighted(offsets, neighbors, weights, g.Record)}
	case []int64:
		return integerInput[I, int64]{weighted(offsets, neighbors, weights, g.Record)}
	case []float64:
		return floatInput[I]{weighted(offsets, neighbors, weights, g.Record)}
	}
	run.Fail(csr.Errorf(Malformed, "the weights are %T, not []int32, []int64 or []float64", g.Weights))
	return nil
}

func weighted[I csr.Index, W csr.Number](offsets []int64, neighbors []I, weights []W, record *Record) *csr.Graph[I, W] {
	if len(weights) != len(neighbors) {
		run.Fail(csr.Errorf(Malformed, "there are %d weights for %d neighbour entries", len(weights), len(neighbors)))
	}
	g := csr.New(offsets, neighbors, weights)
	g.Record = record
	return g
}

type integerInput[I csr.Index, W csr.Weight] struct{ graph *csr.Graph[I, W] }

func (in integerInput[I, W]) vertices() int { return in.graph.Vertices() }

func (in integerInput[I, W]) entries() int { return len(in.graph.Neighbors) }

func (in integerInput[I, W]) check(job *run.Job) checked {
	degrees, merged := csr.Check(job, in.graph)
	if merged != nil {
		return integers[int32, int64]{mergedRows(job, in.graph, merged), degrees}
	}
	return integers[I, W]{rows[I, W]{graph: in.graph}, degrees}
}

func (in integerInput[I, W]) checkArcs(job *run.Job) checked {
	rises, areSmall := csr.CheckArcs(job, in.graph)
	if rises && areSmall { // a flow is then half the memory to read
		return integers[int32, int32]{rows: arcRows(csr.PairRising[int32](job, in.graph))}
	}
	return integers[int32, int64]{rows: arcRows(csr.Paired[int64](job, in.graph, rises))}
}

func (in integerInput[I, W]) listEdges(job *run.Job, partition []int32, edges []Edge) (count int) {
	csr.Crossing(job, in.graph, partition, func(v, u int32, weight W) {
		if count < len(edges) {
			edges[count] = Edge{U: v, V: u, Weight: uint64(weight)}
		}
		count++
	})
	return count
}

type floatInput[I csr.Index] struct{ graph *csr.Graph[I, float64] }

func (in floatInput[I]) vertices() int { return in.graph.Vertices() }

func (in floatInput[I]) entries() int { return len(in.graph.Neighbors) }

func (in floatInput[I]) check(job *run.Job) checked {
	degrees, merged := csr.CheckFloat(job, in.graph)
	if merged != nil {
		return floats[int32]{rows: mergedRows(job, in.graph, merged)}
	}
	return floats[I]{rows[I, float64]{graph: in.graph}, degrees}
}

func (in floatInput[I]) checkArcs(job *run.Job) checked {
	rises, _ := csr.CheckArcs(job, in.graph)
	return floats[int32]{rows: arcRows(csr.Paired[float64](job, in.graph, rises))}
}

func (in floatInput[I]) listEdges(job *run.Job, partition []int32, edges []Edge) (count int) {
	csr.Crossing(job, in.graph, partition, func(v, u int32, weight float64) {
		if count < len(edges) {
			edges[count] = Edge{U: v, V: u, Weight: math.Float64bits(weight)}
		}
		count++
	})
	return count
}
