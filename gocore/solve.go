package gocore

import (
	"context"
	"fmt"
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/solver"
	"mincut/gocore/internal/tuning"
)

// Solve returns a minimum cut of g.
//
// Integer weights give the exact value, and must add up to less than 2^62. Float weights, which may be
// infinite, give a cut within a relative 1e-9 of the minimum, weighed with the original weights.
//
// The error is ctx's, [ErrUndecided], a [*GraphError], a [*MemoryError], a [*PanicError], or one that wraps [ErrOption].
func Solve(ctx context.Context, g Graph, opts Options) (Cut, error) {
	return solveTuned(ctx, g, opts, nil)
}

func solveTuned(ctx context.Context, g Graph, opts Options, thresholds *tuning.Thresholds) (Cut, error) {
	if err := opts.validate(); err != nil {
		return Cut{}, err
	}
	if opts.Algorithm == NOI && opts.Threads >= 0 {
		opts.Threads = 1
	}
	var cut Cut
	config := run.Config{TimeLimit: opts.TimeLimit, Tuning: thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	err := runJob(ctx, opts.Threads, config, func(job *run.Job) {
		input := g.openToCut(job)
		var partition []int32
		if opts.ValueOnly {
			partition = run.Alloc[int32](job, input.vertices())
		} else {
			partition = partitionIn(opts.Partition, input.vertices())
		}
		if opts.Directed {
			cut = solveDirected(job, input, &opts, partition)
			return
		}
		if opts.Algorithm == Balanced && !opts.ValueOnly {
			value, tree := input.check(job).cactus(job, partition)
			cut.Value, cut.Exact = value, tree != nil
		} else {
			cut.Value, cut.Exact = input.check(job).solve(job, &opts, partition)
		}
		if !opts.ValueOnly {
			csr.Orient(job, partition)
			cut.Partition, cut.NumEdges = partition, input.listEdges(job, partition, opts.Edges)
		}
	})
	if err != nil {
		return Cut{}, err
	}
	if opts.isReachedBy(cut.Value, g) {
		if !cut.Exact && opts.Algorithm != Inexact {
			return Cut{}, ErrUndecided
		}
		cut.Exact = cut.Exact && math.IsInf(cut.Value.Float, 1) // no cut need weigh as little as a finite cutoff
	}
	return cut, nil
}

// Check returns the error that [Solve] would for a bad index, a bad weight or a lack of symmetry.
// With threads 0, it uses every CPU the process may use.
func Check(ctx context.Context, g Graph, threads int) error {
	return runJob(ctx, threads, run.Config{}, func(job *run.Job) { g.open(job).check(job) })
}

// CutEdges writes to edges as many as fit of the entries that cross from side 1 of partition to side 0,
// and returns how many there are.
func CutEdges(g Graph, partition []int32, edges []Edge) (count int, err error) {
	err = runJob(context.Background(), 1, run.Config{}, func(job *run.Job) {
		input := g.open(job)
		checkPartitionLength(partition, input.vertices())
		count = input.listEdges(job, partition, edges)
	})
	return count, err
}

func (o *Options) validate() error {
	switch {
	case o.Algorithm < Exact || o.Algorithm > Balanced:
		return fmt.Errorf("%w: unknown algorithm %d", ErrOption, o.Algorithm)
	case o.Queue < AutoQueue || o.Queue > Heap:
		return fmt.Errorf("%w: unknown queue %d", ErrOption, o.Queue)
	case o.Directed && (o.Algorithm != Exact || o.Queue != AutoQueue):
		return fmt.Errorf("%w: a directed graph has only the exact algorithm, which takes no queue", ErrOption)
	case o.TimeLimit < 0:
		return fmt.Errorf("%w: the time limit is %v", ErrOption, o.TimeLimit)
	case o.Cutoff != nil && !o.ValueOnly:
		return fmt.Errorf("%w: a cutoff gives a value only, no partition", ErrOption)
	case o.Cutoff != nil && (o.Cutoff.Int < 0 || !(o.Cutoff.Float >= 0)):
		return fmt.Errorf("%w: the cutoff must not be negative or NaN", ErrOption)
	}
	return nil
}

func (o *Options) cutoff() Value {
	if o.Cutoff == nil {
		return Value{Int: run.NoCut, Float: math.Inf(1)}
	}
	return *o.Cutoff
}

// isReachedBy tells whether there is a cutoff, and a search of g that gave this value found no cut below it.
func (o *Options) isReachedBy(value Value, g Graph) bool {
	if o.Cutoff == nil {
		return false
	}
	if _, hasFloats := g.Weights.([]float64); hasFloats {
		return value.Float >= o.Cutoff.Float
	}
	return value.Int >= o.Cutoff.Int
}

// partitionIn returns the caller's buffer, or a new slice if that is nil.
func partitionIn(buffer []int32, vertices int) []int32 {
	if buffer == nil {
		return make([]int32, vertices)
	}
	checkPartitionLength(buffer, vertices)
	return buffer
}

func checkPartitionLength(partition []int32, vertices int) {
	if len(partition) != vertices {
		require(false, "the partition has %d entries for %d vertices", len(partition), vertices)
	}
}

// minimize runs the chosen algorithm on a checked integer graph.
func minimize[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, opts *Options, cutoff int64) (best *incumbent.Cut, proven bool) {
	kernel := solver.New(job, g, degrees, opts.settings(cutoff))
	return kernel.Best, opts.runOn(job, kernel)
}

func (o *Options) settings(cutoff int64) solver.Settings {
	return solver.Settings{Queue: queue.Kind(o.Queue), Seed: o.Seed, Cutoff: cutoff}
}

func (o *Options) runOn(job *run.Job, kernel *solver.Kernel) (proven bool) {
	proven = true
	finished := job.Timed(func() {
		switch o.Algorithm {
		case Exact, Balanced:
			kernel.Exact()
		case ParCut:
			kernel.ParCut()
		case NOI:
			kernel.NOI()
		case Inexact:
			proven = kernel.VieCut()
		}
	})
	return finished && proven
}

func (g integers[I, W]) solve(job *run.Job, opts *Options, partition []int32) (Value, bool) {
	best, proven := minimize(job, g.graph, g.degrees, opts, opts.cutoff().Int)
	if !opts.ValueOnly {
		best.Partition(partition)
	}
	return run.IntegerValue(best.Value), proven
}

func (g floats[I]) solve(job *run.Job, opts *Options, partition []int32) (Value, bool) {
	return solveFloats(job, g.graph, g.degrees, opts, partition)
}

func solveFloats[I csr.Index](job *run.Job, g *csr.Graph[I, float64], degrees []float64, opts *Options, partition []int32) (Value, bool) {
	method := fixedpoint.Method{Settings: opts.settings(run.NoCut), Run: func(kernel *solver.Kernel) bool { return opts.runOn(job, kernel) }}
	value, proven := fixedpoint.Solve(job, g, degrees, opts.cutoff().Float, partition, method)
	return Value{Float: value}, proven
}
