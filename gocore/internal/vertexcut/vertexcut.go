// Package vertexcut finds separators: sets of vertices without which no path leads from one side to another.
//
// The minimum separator of a whole graph comes from the sweep (minimum.go) and from the pairs among its first vertices
// (pairs.go). That between two groups comes from one flow (between.go, split.go). Cutting at every small separator
// leaves the k-vertex-connected components (components.go).
package vertexcut

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// InSeparator marks a vertex of the separator, where the others have their side: 0 or 1. No arc leads from side 0 to
// side 1.
const InSeparator = -1

// MaxTotal bounds the sum of integer weights, and each scaled float.
const MaxTotal = 2 * fixedpoint.FlowUnits

// mostWeight is where a sum of weights stops. Only scaled floats reach it, and their separators are lighter.
const mostWeight = 2 * MaxTotal

// Graph is a checked graph whose edges have no weights. The vertices' weights are nil if each is 1.
type Graph interface {
	// Minimum writes the sides of the lightest separator, and returns its weight. A complete graph has none: its
	// heaviest vertex is then side 0, and all others count as the separator.
	Minimum(job *run.Job, weights []int64, sides []int32) int64
	// Between is Minimum for the separators that have the sources on side 0 and the sinks on side 1.
	Between(job *run.Job, weights []int64, terminals maxflow.Terminals, sides []int32) int64
	// Paths visits as many paths from a source to a sink as there can be that share no other vertex.
	Paths(job *run.Job, terminals maxflow.Terminals, visit func(path []int32))
	// Components visits the maximal k-vertex-connected subgraphs of an undirected graph.
	Components(job *run.Job, k int, visit func(vertices []int32))
}

// graph's rows may have loops, but no repeats.
type graph[I csr.Index] struct {
	localflow.Network[I, int32]
	rises bool // every row does, and has no loop
}

// Check fails the job unless the entries of g, which all weigh 1, are arcs or else the edges of an undirected graph.
func Check[I csr.Index](job *run.Job, g *csr.Graph[I, int32], directed bool) Graph {
	if directed {
		if rises, _ := csr.CheckArcs(job, g); rises {
			return newGraph(g, csr.Transposed(job, g), true)
		}
		simple := withoutWeights(job, csr.Rising[int64](job, g))
		return newGraph(simple, csr.Transposed(job, simple), true)
	}
	degrees, merged := csr.Check(job, g)
	run.Free(job, degrees)
	if merged == nil {
		return newGraph(g, g, g.Rises())
	}
	simple := withoutWeights(job, merged)
	return newGraph(simple, simple, true)
}

func newGraph[I csr.Index](out, in *csr.Graph[I, int32], rises bool) *graph[I] {
	return &graph[I]{localflow.Network[I, int32]{Out: out, In: in, LimitsVertices: true}, rises}
}

// withoutWeights takes a graph with rising rows.
func withoutWeights(job *run.Job, g *csr.Compact) *csr.Graph[int32, int32] {
	run.Free(job, g.Weights)
	return csr.NewEven(job, g.Offsets, g.Neighbors, csr.NewUnit(job, g.Offsets, g.Neighbors).Weights, 1)
}

// withWeights returns the network in which the vertices have those weights.
func (g *graph[I]) withWeights(job *run.Job, weights []int64) localflow.Network[I, int64] {
	spread := func(rows *csr.Graph[I, int32]) *csr.Graph[I, int64] {
		entries := run.Alloc[int64](job, len(rows.Neighbors))
		rows.RowRanges(job, func(_ int, lo, hi int32) {
			for v := lo; v < hi; v++ {
				for entry := rows.Offsets[v]; entry < rows.Offsets[v+1]; entry++ {
					entries[entry] = weights[v]
				}
			}
		})
		return csr.New(rows.Offsets, rows.Neighbors, entries)
	}
	out := spread(g.Out)
	network := localflow.Network[I, int64]{Out: out, In: out, LimitsVertices: true, VertexWeights: weights}
	if g.IsDirected() {
		network.In = spread(g.In)
	}
	return network
}

// markSides takes 1 for each vertex of one side, and 0 for all others. The heads of that side's arcs become the
// separator. It is side 0, unless the arcs are those of the reverse graph.
func markSides[I csr.Index](job *run.Job, arcs *csr.Graph[I, int32], isReversed bool, sides []int32) {
	for v, side := range sides {
		job.PollAt(v)
		if side != 1 {
			continue
		}
		job.Poll()
		for _, u := range arcs.Neighbors[arcs.Offsets[v]:arcs.Offsets[v+1]] {
			if sides[u] == 0 {
				sides[u] = InSeparator
			}
		}
	}
	// A vertex of weight 0 may be in a lightest separator and still stand in no path's way.
	for v, side := range sides {
		job.PollAt(v)
		if side == InSeparator && !slices.ContainsFunc(arcs.Neighbors[arcs.Offsets[v]:arcs.Offsets[v+1]], func(u I) bool { return sides[u] == 0 }) {
			sides[v] = 1
		}
	}
	if !isReversed {
		csr.Flip(job, sides)
	}
}

// OnFloats returns the weight of a separator, given a call that finds it for integers and writes its sides.
func OnFloats(job *run.Job, weights []float64, sides []int32, separate func(weights []int64) int64) float64 {
	weigh := func(counts func(v int) bool) float64 {
		var sum csr.FloatSum
		for v, weight := range weights {
			job.PollAt(v)
			if counts(v) {
				sum.Add(weight)
			}
		}
		if sum.Infinite {
			return math.Inf(1)
		}
		return min(sum.Total(), math.MaxFloat64)
	}
	scaled := run.Alloc[int64](job, len(weights))
	return fixedpoint.Tighten(weigh(func(int) bool { return true }), fixedpoint.FlowUnits, func(scale fixedpoint.Scale) (int64, float64) {
		job.Unit = scale.Unit()
		scale.Apply(job, scaled, weights)
		flow := separate(scaled)
		return flow, weigh(func(v int) bool { return sides[v] == InSeparator })
	})
}
