package gocore

import (
	"context"
	"math"

	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// FlowEdge is an edge that carries flow from U to V. Flow and Capacity are integers, or math.Float64bits of floats.
// Repeated entries make one edge.
type FlowEdge = maxflow.Edge

// Flow is the result of [MaxFlow].
type Flow struct {
	Cut            Cut // as from [SolveBetween]; its value is the flow's
	Vertices       int
	Sources, Sinks []int32
	// Edges are those with a flow above 0, sorted by U and then V. They form no cycle. If the value is infinite,
	// they are the edges of some paths without a limit.
	Edges     []FlowEdge
	HasFloats bool
}

// MaxFlow returns a maximum flow from the sources to the sinks, with the weights as capacities.
//
// The flow's edges are written to buffer, which needs a place for each entry of a directed graph, and for half of them
// otherwise. If it is nil, a new slice is made.
func MaxFlow(ctx context.Context, g Graph, sources, sinks []int32, buffer []FlowEdge, opts BetweenOptions) (Flow, error) {
	edges := func(most int) []FlowEdge { return roomFor("flow's edges", buffer, most) }
	return solveFlow(ctx, g, maxflow.Terminals{Sources: sources, Sinks: sinks}, opts, edges)
}

// TakePaths splits the flow into paths from a source to a sink, whose amounts add up to its value. No path repeats a
// vertex, and there are no more of them than edges.
//
// Each path that take accepts is subtracted from f.Edges. The call returns at the first that it refuses, and a later
// call goes on with that one. The slice of a path is used again for the next.
func (f Flow) TakePaths(ctx context.Context, take func(path []int32, amount Value) bool) error {
	return runJob(ctx, 1, run.Config{}, func(job *run.Job) {
		require(f.Vertices >= 0 && f.Vertices <= math.MaxInt32, "the flow has %d vertices", f.Vertices)
		terminals := maxflow.Terminals{Sources: f.Sources, Sinks: f.Sinks}
		checkTerminals(job, terminals, run.Alloc[int32](job, f.Vertices))
		maxflow.TakePaths(job, f.Vertices, terminals, f.Edges, f.HasFloats, func(path []int32, amount uint64) bool {
			if f.HasFloats {
				return take(path, Value{Float: math.Float64frombits(amount)})
			}
			return take(path, run.IntegerValue(int64(amount)))
		})
	})
}
