package gocore

import (
	"context"
	"math"

	"mincut/gocore/internal/cactus"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/solver"
	"mincut/gocore/internal/tuning"
)

// Cactus holds all minimum cuts, as a rooted tree over an order of the vertices.
type Cactus struct {
	Value Value
	Order []int32
	Nodes []CactusNode // in preorder, from the root
	// Order[BalancedStart:BalancedEnd] is a side of a minimum cut whose sides are closest in size.
	BalancedStart, BalancedEnd int32
}

// CactusNode stands for the vertices Order[Start:End]: first its own, then its children's in turn.
// Every node but the root, whose Parent is -1, is the side of a minimum cut of its own. Its Kind says
// which unions of its children are minimum cuts too.
type CactusNode = cactus.Node

// The kinds of node.
const (
	PlainNode = cactus.Plain // 0: none
	CycleNode = cactus.Cycle // 1: any run of consecutive children. It has no vertices of its own
	LooseNode = cactus.Loose // 2: any but all. Only the root, when the cut is 0 or infinite
)

// CactusOptions tune [AllCuts]. The zero value asks for new slices and every CPU.
type CactusOptions struct {
	Threads   int
	Order     []int32      // where to write the order, one entry a vertex; nil: a new slice
	Nodes     []CactusNode // where to write the nodes, of which two a vertex suffice; nil: a new slice
	Observer  Observer
	Allocator Allocator

	thresholds *tuning.Thresholds
}

// AllCuts returns the cactus of g, which depends on nothing but g. The errors are those of [Solve].
//
// Float weights that are multiples of one unit, such as 1/3 and 0.1, tie as those fractions do. Others are
// rounded at about the cut's 14th significant decimal digit, and cuts tie if their rounded weights do.
func AllCuts(ctx context.Context, g Graph, opts CactusOptions) (all Cactus, err error) {
	config := run.Config{Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	err = runJob(ctx, opts.Threads, config, func(job *run.Job) {
		input := g.openToCut(job)
		value, tree := input.check(job).cactus(job, run.Alloc[int32](job, input.vertices()))
		order, nodes := deliverTo(job, "order", opts.Order, tree.Order), deliverTo(job, "nodes", opts.Nodes, tree.Nodes)
		all = Cactus{value, order, nodes, tree.BalancedStart, tree.BalancedEnd}
	})
	return all, err
}

func (g integers[I, W]) cactus(job *run.Job, partition []int32) (Value, *cactus.Tree) {
	value, tree := cactusOfIntegers(job, g.graph, g.degrees, partition)
	return run.IntegerValue(value), tree
}

// cactusOfIntegers marks the most balanced cut. If time runs out it marks another, and has no tree.
func cactusOfIntegers[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, partition []int32) (value int64, tree *cactus.Tree) {
	kernel := solver.New(job, g, degrees, solver.Settings{Cutoff: run.NoCut})
	job.Timed(func() {
		kernel.Exact()
		kernel.Free()
		tree = cactus.Build(job, g, degrees, kernel.Best.Value)
	})
	if tree == nil {
		kernel.Best.Partition(partition)
	} else {
		tree.Partition(job, partition)
	}
	return kernel.Best.Value, tree
}

func (g floats[I]) cactus(job *run.Job, partition []int32) (Value, *cactus.Tree) {
	value, proven := g.solve(job, &Options{}, partition)
	if !proven {
		return value, nil
	}
	if math.IsInf(value.Float, 1) {
		for v := range partition {
			partition[v] = int32(v) // every cut is infinite, so any union of vertices will do
		}
		tree := cactus.OfGroups(job, partition, len(partition))
		tree.Partition(job, partition)
		return value, tree
	}
	rounded := fixedpoint.ForTies(job, g.graph, value.Float)
	_, tree := cactusOfIntegers(job, rounded.Graph, rounded.Degrees, partition)
	csr.Orient(job, partition)
	weight := fixedpoint.Weigh(job, g.graph, partition)
	if tree != nil && !fixedpoint.IsClose(weight, value.Float) {
		run.Fail(csr.Errorf(csr.Overflow, "the float weights are too many and too fine to tell which cuts tie; round them to integers"))
	}
	return Value{Float: weight}, tree
}
