package gocore

import (
	"context"
	"math"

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
// With float weights of any range, each cut is within a relative 1e-9 of the minimum. The errors are those of [Solve].
func CutTree(ctx context.Context, g Graph, parents []int32, weights []Value, opts TreeOptions) error {
	return opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		require(len(parents) == input.vertices() && len(weights) == len(parents), "a buffer does not fit %d vertices", input.vertices())
		cuttree.Center(job, input.check(job).cutTree(job, cuttree.Whole), len(parents)).Write(job, parents, weights)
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

func (r rows[I, W]) cutTree(job *run.Job, scope cuttree.Scope) []cuttree.Edge {
	return cuttree.Build(job, r.graph, scope)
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
