package gocore

import (
	"context"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// BetweenOptions tune [SolveBetween]. The zero value is for an undirected graph.
type BetweenOptions struct {
	// Directed takes each entry as an arc from its row. The matrix then need not be symmetric, and
	// only arcs from the sources' side count.
	Directed  bool
	Threads   int       // for the input checks; 0: every CPU the process may use
	Partition []int32   // where to write the partition, one entry a vertex; nil: a new slice
	Edges     []Edge    // where to write the cut's edges, as many as fit
	Observer  Observer  // nil: no reports
	Allocator Allocator // nil: anonymous mappings
	// SmallestSourceSide makes the sources' side the smallest that a minimum cut allows, and not the sinks'.
	SmallestSourceSide bool

	thresholds *tuning.Thresholds
}

// SolveBetween returns the minimum cut that separates the sources from the sinks. Weights and errors are
// those of [Solve].
//
// The partition is 0 on the sources' side and 1 on the sinks', which by default is the smallest that a
// minimum cut allows. Unlike in Solve, each edge's U is on side 0.
func SolveBetween(ctx context.Context, g Graph, sources, sinks []int32, opts BetweenOptions) (Cut, error) {
	flow, err := solveFlow(ctx, g, maxflow.Terminals{Sources: sources, Sinks: sinks}, opts, nil)
	return flow.Cut, err
}

// solveFlow lists the flow's edges in the slice that flowEdges returns, unless that function is nil.
func solveFlow(ctx context.Context, g Graph, terminals maxflow.Terminals, opts BetweenOptions, flowEdges func(most int) []FlowEdge) (Flow, error) {
	var flow Flow
	config := run.Config{Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	err := runJob(ctx, opts.Threads, config, func(job *run.Job) {
		input := g.openToCut(job)
		partition := partitionIn(opts.Partition, input.vertices())
		checkTerminals(job, terminals, partition)
		checked := checkForFlows(job, input, opts.Directed)
		question := maxflow.Question{Terminals: terminals, SmallestSourceSide: opts.SmallestSourceSide, Partition: partition}
		if flowEdges != nil && opts.Directed {
			question.Edges = flowEdges(input.entries())
		} else if flowEdges != nil {
			question.Edges = flowEdges(input.entries() / 2)
		}
		value, listed := checked.between(job, question)
		onSourceSide := 0
		for _, side := range partition {
			onSourceSide += int(side)
		}
		// The edges are found in the rows of side 1, which may be the smaller side if they have no direction.
		count, fromSources := 0, opts.Directed || 2*onSourceSide <= len(partition)
		if fromSources {
			count = input.listEdges(job, partition, opts.Edges)
		}
		csr.Flip(job, partition)
		if !fromSources {
			count = input.listEdges(job, partition, opts.Edges)
			for i, e := range opts.Edges[:min(count, len(opts.Edges))] {
				opts.Edges[i].U, opts.Edges[i].V = e.V, e.U
			}
		}
		_, hasFloats := g.Weights.([]float64)
		cut := Cut{Value: value, Exact: true, Partition: partition, NumEdges: count}
		flow = Flow{cut, input.vertices(), terminals.Sources, terminals.Sinks, question.Edges[:listed], hasFloats}
	})
	return flow, err
}

func checkForFlows(job *run.Job, in input, directed bool) checked {
	if directed {
		return in.checkArcs(job)
	}
	return in.check(job).withRisingRows(job)
}

func checkTerminals(job *run.Job, terminals maxflow.Terminals, marks []int32) {
	run.Clear(job, marks)
	for side, group := range [2][]int32{terminals.Sources, terminals.Sinks} {
		require(len(group) > 0, "a group of terminals is empty")
		for _, v := range group {
			if v < 0 || int(v) >= len(marks) {
				require(false, "terminal %d is out of range [0, %d)", v, len(marks))
			}
			if side == 1 && marks[v] == 1 {
				require(false, "vertex %d is both a source and a sink", v)
			}
			marks[v] = int32(side) + 1
		}
	}
}

func (g integers[I, W]) withRisingRows(job *run.Job) checked {
	run.Free(job, g.degrees)
	if g.isCopy() || g.graph.Rises() {
		return g
	}
	return integers[int32, int64]{rows: rows[int32, int64]{graph: csr.Rising[int64](job, g.graph)}}
}

func (g floats[I]) withRisingRows(job *run.Job) checked {
	run.Free(job, g.degrees)
	if g.isCopy() || g.graph.Rises() {
		return g
	}
	return floats[int32]{rows: rows[int32, float64]{graph: csr.Rising[float64](job, g.graph)}}
}

func (g integers[I, W]) between(job *run.Job, question maxflow.Question) (Value, int) {
	value, listed := maxflow.New(job, g.graph, g.reverses).Answer(question)
	return run.IntegerValue(value), listed
}

func (g floats[I]) between(job *run.Job, question maxflow.Question) (Value, int) {
	value, listed := fixedpoint.Between(job, g.graph, g.reverses, question)
	return Value{Float: value}, listed
}
