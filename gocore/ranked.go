package gocore

import (
	"context"
	"unsafe"

	"mincut/gocore/internal/allcuts"
	"mincut/gocore/internal/run"
)

// RankOptions say what a cut loses, and which cuts are wanted. With the zero value, each vertex weighs 1 and all are listed.
type RankOptions struct {
	TreeOptions
	// VertexWeights is nil, an []int64 that adds up to less than 2^59, or a []float64 that adds up to a finite number.
	VertexWeights any
	// Sources are taken as one vertex, which is never removed. The loss is then all that is cut off from it, and components
	// without a source are left out. Without sources, the loss is all that is cut off from the heaviest part of the component.
	Sources []int32
	// MinLoss keeps the cuts that lose at least that much. Its Float is read for float vertex weights, and its Int otherwise.
	MinLoss Value
	// Top, unless 0, keeps only that many of the first cuts, in memory that does not grow with the rest.
	Top int
	// Output supplies the arrays of the result, which are then the caller's to free, after an error too. If it is nil, they
	// are new slices.
	Output func(bytes int) ([]byte, error)
}

// A RankedCut has a Value, which for vertices is their number, and a Loss. Its members and its bounds reach from the ends
// of the cut before it, or from 0, up to its MembersEnd and its BoundsEnd.
type RankedCut = allcuts.Cut

// RankedCuts have the largest loss first, and of equal losses the lightest cut. The Members are edges, each with its U on
// the side that is lost. A cut's Bounds rise, and that side is the Order from the first of them up to the second, from the
// third up to the fourth, and so on.
type RankedCuts = allcuts.List[Edge]

// RankedVertexCuts are [RankedCuts] whose Members are vertices.
type RankedVertexCuts = allcuts.List[int32]

// RankCuts lists every set of edges, lighter than below, whose removal splits a component and of which no part does so. An edge
// of weight 0 counts as an edge. The Int of below is read for integer weights, and its Float otherwise. A float cut within a
// relative 2^-34 of it is not below it. The list is the same on any number of threads.
//
// A list of more than ten million cuts is a [*TooManyError]. The other errors are those of [Solve].
func RankCuts(ctx context.Context, g Graph, below Value, opts RankOptions) (cuts RankedCuts, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		_, hasFloats := g.Weights.([]float64)
		require(hasFloats && below.Float > 0 || !hasFloats && below.Int > 0, "below must be above 0")
		query := opts.query(job, input.vertices())
		cuts = input.check(job).allCuts(job, below, query, roomIn[Edge](opts.Output, input.vertices()))
	})
	return cuts, err
}

// RankVertexCuts is [RankCuts] for sets of fewer vertices than below or, if that is 0, for the smallest sets. It ignores the
// graph's weights. A set's own vertices do not count as lost.
func RankVertexCuts(ctx context.Context, g Graph, below int, opts RankOptions) (cuts RankedVertexCuts, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		require(below >= 0, "below is %d, and may not be negative", below)
		input := g.structure().open(job)
		query := opts.query(job, input.vertices())
		cuts = input.check(job).allVertexCuts(job, min(below, input.vertices()), query, roomIn[int32](opts.Output, input.vertices()))
	})
	return cuts, err
}

func (o RankOptions) query(job *run.Job, vertices int) allcuts.Query {
	query := allcuts.Query{Sources: o.Sources, MinLoss: o.MinLoss, Top: o.Top}
	require(o.Top >= 0 && o.MinLoss.Int >= 0 && o.MinLoss.Float >= 0, "top is %d and the least loss %v, and neither may be negative", o.Top, o.MinLoss)
	query.Integers, query.Floats = checkVertexWeights(job, o.VertexWeights, vertices)
	for i, v := range o.Sources {
		job.PollAt(i)
		if v < 0 || int(v) >= vertices {
			require(false, "the source %d is not among the %d vertices", v, vertices)
		}
	}
	return query
}

func roomIn[M Edge | int32](output func(int) ([]byte, error), vertices int) allcuts.Room[M] {
	return func(cuts, members, bounds int) allcuts.List[M] {
		return allcuts.List[M]{
			Cuts: arrayFrom[RankedCut](output, cuts), Members: arrayFrom[M](output, members),
			Bounds: arrayFrom[int32](output, bounds), Order: arrayFrom[int32](output, vertices),
		}
	}
}

func arrayFrom[T any](output func(int) ([]byte, error), length int) []T {
	if output == nil {
		return make([]T, length)
	}
	if length == 0 {
		return nil
	}
	var item T
	bytes := length * int(unsafe.Sizeof(item))
	block, err := output(bytes)
	if err != nil {
		run.Fail(&MemoryError{Bytes: int64(bytes), Cause: err})
	}
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(block[:bytes]))), length)
}

func (r rows[I, W]) allCuts(job *run.Job, below Value, query allcuts.Query, room allcuts.Room[Edge]) RankedCuts {
	return allcuts.OfEdges(job, r.simple(), below, query, room)
}

func (r rows[I, W]) allVertexCuts(job *run.Job, below int, query allcuts.Query, room allcuts.Room[int32]) RankedVertexCuts {
	return allcuts.OfVertices(job, r.graph, below, query, room)
}
