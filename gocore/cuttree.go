package gocore

import (
	"context"
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/cuttree"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// TreeOptions tune [CutTree] and [EdgeComponents].
type TreeOptions struct {
	Threads   int       // 0: every CPU the process may use
	Observer  Observer  // nil: no reports
	Allocator Allocator // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// CutTree writes a Gomory-Hu tree of g: each vertex's parent, which is -1 for vertex 0, and the weight of the
// edge to it. Removing an edge of the tree splits the vertices by a cut of that weight, which is a minimum one
// between the edge's ends. The tree is the same on any number of threads.
//
// Floats are compared in units of 2^-60 of the heaviest degree. If a cut is so light that this could cost more
// than a millionth of it, the error is a [*GraphError]. The other errors are those of [Solve].
func CutTree(ctx context.Context, g Graph, parents []int32, weights []Value, opts TreeOptions) error {
	return opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		require(len(parents) == input.vertices() && len(weights) == len(parents), "a buffer does not fit %d vertices", input.vertices())
		edges, weigh := input.check(job).cutTree(job)
		run.Clear(job, weights)
		cuttree.Hang(job, edges, parents, func(v int32, e *cuttree.Edge) { weights[v] = weigh(e) })
	})
}

// EdgeComponents writes for each vertex one of its class, the same for all of them. A class is a largest set of
// vertices that no cut below k separates. The Int of k is read for integer weights, and its Float otherwise.
func EdgeComponents(ctx context.Context, g Graph, k Value, leaders []int32, opts TreeOptions) error {
	return opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		require(len(leaders) == input.vertices(), "the buffer does not fit %d vertices", input.vertices())
		input.check(job).classes(job, k, leaders)
	})
}

func (o TreeOptions) run(ctx context.Context, body func(*run.Job)) error {
	return runJob(ctx, o.Threads, run.Config{Tuning: o.thresholds, Observer: o.Observer, Allocator: o.Allocator}, body)
}

func (g integers[I, W]) cutTree(job *run.Job) ([]cuttree.Edge, func(*cuttree.Edge) Value) {
	return cuttree.Tree(job, g.graph, nil), func(e *cuttree.Edge) Value { return run.IntegerValue(e.Weight) }
}

func (g floats[I]) cutTree(job *run.Job) ([]cuttree.Edge, func(*cuttree.Edge) Value) {
	const tolerance = 1e-6
	scaled, exponent := fixedpoint.ByDegree(job, g.graph)
	return cuttree.Tree(job, scaled, g.graph.Weights), func(e *cuttree.Edge) Value {
		// The rounded weight is at most the true minimum.
		if least := math.Ldexp(float64(e.Weight), -exponent); e.Exact > least*(1+tolerance) && !math.IsInf(e.Exact, 1) {
			run.Fail(csr.Errorf(csr.Overflow, "the weights span too wide a range for one tree: a cut of %g is lost beside degrees near %.0e; "+
				"drop the lightest edges or cap the heaviest", e.Exact, math.Ldexp(1, 59-exponent)))
		}
		return Value{Float: e.Exact}
	}
}

func (g integers[I, W]) classes(job *run.Job, k Value, leaders []int32) {
	require(k.Int > 0, "k must be above 0")
	cuttree.Classes(job, g.graph, k.Int, leaders)
}

func (g floats[I]) classes(job *run.Job, k Value, leaders []int32) {
	require(k.Float > 0 && k.Float <= math.MaxFloat64, "k must be a finite number above 0")
	rounded := fixedpoint.ForTies(job, g.graph, k.Float)
	cuttree.Classes(job, rounded.Graph, rounded.AtLeast(k.Float), leaders)
}
