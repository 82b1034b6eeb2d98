package gocore

import (
	"context"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
	"mincut/gocore/internal/vertexcut"
)

// VertexOptions tune the calls in which vertices are cut and not edges. Those calls ignore the graph's weights: every
// entry makes a neighbour. The zero value is for an undirected graph, on every CPU.
type VertexOptions struct {
	Directed  bool      // takes each entry as an arc from its row
	Threads   int       // 0: every CPU the process may use
	Observer  Observer  // nil: no reports
	Allocator Allocator // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// InSeparator marks the vertices of a separator, where all others have the side 0 or 1.
const InSeparator = vertexcut.InSeparator

// VertexCut writes to sides a lightest separator and its two sides, and returns its weight. No arc leads from side 0 to
// side 1. In an undirected graph, side 1 is the smaller. The answer is the same on any number of threads.
//
// weights is nil if each vertex weighs 1, or else an []int64 that adds up to less than 2^59, or a []float64. A complete
// graph has no separator. Its heaviest vertex is then side 0, and all others count as the separator.
func VertexCut(ctx context.Context, g Graph, weights any, sides []int32, opts VertexOptions) (value Value, err error) {
	err = opts.run(ctx, g, func(job *run.Job, in input) {
		if in.vertices() == 0 {
			run.Fail(csr.Errorf(Malformed, "a vertex cut needs a vertex, and the graph has none"))
		}
		sides, graph := firstOf("sides", sides, in.vertices()), checkStructure(job, in, opts.Directed)
		value = onVertexWeights(job, weights, sides, func(weights []int64) int64 { return graph.Minimum(job, weights, sides) })
	})
	return value, err
}

// VertexCutBetween is [VertexCut] for the separators that have the sources on side 0 and the sinks on side 1. An edge
// from a source to a sink is a [*GraphError] with the fault [Adjacent].
func VertexCutBetween(ctx context.Context, g Graph, sources, sinks []int32, weights any, sides []int32, opts VertexOptions) (value Value, err error) {
	err = opts.run(ctx, g, func(job *run.Job, in input) {
		sides := firstOf("sides", sides, in.vertices())
		terminals, graph := distinctTerminals(job, sources, sinks, sides), checkStructure(job, in, opts.Directed)
		value = onVertexWeights(job, weights, sides, func(weights []int64) int64 { return graph.Between(job, weights, terminals, sides) })
	})
	return value, err
}

// VertexDisjointPaths visits as many paths from a source to a sink as there can be that share no other vertex. An edge
// from a source to a sink is one of them. The slice of a path is used again for the next.
func VertexDisjointPaths(ctx context.Context, g Graph, sources, sinks []int32, visit func(path []int32), opts VertexOptions) error {
	return opts.run(ctx, g, func(job *run.Job, in input) {
		terminals := distinctTerminals(job, sources, sinks, run.Alloc[int32](job, in.vertices()))
		checkStructure(job, in, opts.Directed).Paths(job, terminals, visit)
	})
}

// VertexComponents visits the maximal k-vertex-connected subgraphs of an undirected graph: those with more than k
// vertices that stay connected when any k-1 are removed. Two of them share fewer than k vertices. They come in
// lexicographic order, each as its rising vertices, in a slice that lasts only for the visit.
func VertexComponents(ctx context.Context, g Graph, k int, visit func(vertices []int32), opts VertexOptions) error {
	return opts.run(ctx, g, func(job *run.Job, in input) {
		require(k >= 1, "k is %d, and must be at least 1", k)
		require(!opts.Directed, "k-vertex components are those of an undirected graph")
		checkStructure(job, in, false).Components(job, min(k, in.vertices()), visit)
	})
}

func (o VertexOptions) run(ctx context.Context, g Graph, body func(*run.Job, input)) error {
	config := run.Config{Tuning: o.thresholds, Observer: o.Observer, Allocator: o.Allocator}
	return runJob(ctx, o.Threads, config, func(job *run.Job) { body(job, g.structure().open(job)) })
}

// structure returns the graph without its weights, and without a record that would be of those too.
func (g Graph) structure() Graph {
	if g.Weights == nil {
		return g
	}
	return Graph{Offsets: g.Offsets, Neighbors: g.Neighbors}
}

// checkStructure takes a graph that was opened without its weights.
func checkStructure(job *run.Job, in input, directed bool) vertexcut.Graph {
	if narrow, isNarrow := in.(integerInput[int32, int32]); isNarrow {
		return vertexcut.Check(job, narrow.graph, directed)
	}
	return vertexcut.Check(job, in.(integerInput[int64, int32]).graph, directed)
}

func distinctTerminals(job *run.Job, sources, sinks, marks []int32) maxflow.Terminals {
	checkTerminals(job, maxflow.Terminals{Sources: sources, Sinks: sinks}, marks)
	distinct := func(group []int32) []int32 {
		own := append(run.Alloc[int32](job, len(group))[:0], group...)
		return slices.DeleteFunc(own, func(v int32) (isRepeat bool) {
			isRepeat, marks[v] = marks[v] == 0, 0
			return isRepeat
		})
	}
	return maxflow.Terminals{Sources: distinct(sources), Sinks: distinct(sinks)}
}

// onVertexWeights checks the weights, and gives them to separate as integers.
func onVertexWeights(job *run.Job, weights any, sides []int32, separate func(weights []int64) int64) Value {
	integers, floats := checkVertexWeights(job, weights, len(sides))
	if floats != nil {
		return Value{Float: vertexcut.OnFloats(job, floats, sides, separate)}
	}
	return run.IntegerValue(separate(integers))
}

// checkVertexWeights returns them as one of two kinds, or nil twice.
func checkVertexWeights(job *run.Job, weights any, vertices int) (integers []int64, floats []float64) {
	switch weights := weights.(type) {
	case nil:
		return nil, nil
	case []int64:
		checkSigns(job, weights, vertices)
		var total int64
		for v, weight := range weights {
			job.PollAt(v)
			if total += min(weight, vertexcut.MaxTotal); total >= vertexcut.MaxTotal {
				run.Fail(csr.Errorf(Overflow, "the integer vertex weights add up to 2^59 or more and would overflow; "+
					"pass them as floats, or scale them down"))
			}
		}
		return weights, nil
	case []float64:
		checkSigns(job, weights, vertices)
		return nil, weights
	}
	run.Fail(csr.Errorf(Malformed, "the vertex weights are %T, not []int64 or []float64", weights))
	return nil, nil
}

func checkSigns[W int64 | float64](job *run.Job, weights []W, vertices int) {
	if len(weights) != vertices {
		run.Fail(csr.Errorf(Malformed, "there are %d weights for %d vertices", len(weights), vertices))
	}
	for v, weight := range weights {
		job.PollAt(v)
		if !(weight >= 0) {
			run.Fail(csr.EntryErrorf(BadWeight, int64(v), int64(v), "vertex %d has weight %v; weights must not be negative or NaN", v, weight))
		}
	}
}
