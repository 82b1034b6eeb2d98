// Package directed finds the minimum cut of a directed graph: the lightest set of arcs that leave a set of vertices.
//
// Any one vertex, the root, is either outside that set or inside it. A sweep toward the root finds the cut in the first
// case, and a sweep of the reverse graph finds it in the second.
package directed

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

// mostDegree is where a degree stops. Only scaled floats reach it, and their cuts are lighter.
const mostDegree = 1<<62 - 1

// Solve takes a graph and its reverses as from csr.Paired. It returns the weight of the minimum cut, or the cutoff if
// that is less, and whether it finished in time. Below the cutoff, it writes 1 to partition for the side that the
// cut's arcs leave.
func Solve[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], reverses []int32, seed uint64, cutoff int64, partition []int32) (value int64, finished bool) {
	network := localflow.Network[I, W]{Out: g, In: csr.Reversed(job, g, reverses)}
	defer run.Free(job, network.In.Weights)
	cuts := sweep.Directions{incumbent.New(job, cutoff), incumbent.New(job, cutoff)}
	leaving, entering := degrees(job, network.Out), degrees(job, network.In)
	cuts[0].OfferLeastDegree(leaving)
	cuts[1].OfferLeastDegree(entering)
	// The first flows all pass the root's arcs, and a long row attaches many vertices.
	root, most := 0, 0.0
	for v := range leaving {
		job.PollAt(v)
		if score := float64(min(leaving[v], entering[v])) * float64(g.Len(int32(v))); score > most {
			root, most = v, score
		}
	}
	run.Free(job, leaving, entering)
	finished = job.Timed(func() {
		sweep.Search(job, network, &cuts, func(job *run.Job, network localflow.Network[I, W], best *incumbent.Cut) {
			sweep.Toward(job, network, []int32{int32(root)}, seed, best)
		})
	})
	best, isReversed := cuts.Lighter()
	if best.Found() {
		best.Partition(partition)
		if isReversed {
			csr.Flip(job, partition)
		}
	}
	return best.Value, finished
}

func degrees[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W]) []int64 {
	sums := run.Alloc[int64](job, g.Vertices())
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			var sum int64
			for _, weight := range g.Weights[g.Offsets[v]:g.Offsets[v+1]] {
				sum = min(sum+int64(weight), mostDegree)
			}
			sums[v] = sum
		}
	})
	return sums
}

// SolveFloats is Solve for float weights, which may be infinite.
func SolveFloats[I csr.Index](job *run.Job, g *csr.Graph[I, float64], reverses []int32, seed uint64, cutoff float64, partition []int32) (value float64, finished bool) {
	scaled := fixedpoint.RoomToScale(job, g)
	trial := run.Alloc[int32](job, len(partition))
	run.Clear(job, partition)
	partition[0] = 1
	value, finished = min(fixedpoint.Weigh(job, g, partition), cutoff), true
	value = fixedpoint.Tighten(value, fixedpoint.FlowUnits, func(scale fixedpoint.Scale) (int64, float64) {
		job.Unit = scale.Unit()
		scale.Apply(job, scaled.Weights, g.Weights)
		flow, inTime := Solve(job, scaled, reverses, seed, scale.Of(value), trial)
		finished = finished && inTime
		if flow < scale.Of(value) {
			if weight := fixedpoint.Weigh(job, g, trial); weight < value {
				value = weight
				run.Copy(job, partition, trial)
			}
		}
		return flow, value
	})
	return value, finished
}
