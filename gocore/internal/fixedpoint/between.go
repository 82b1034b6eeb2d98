// Floats for flows. Weights are multiplied by a power of two, clamped above the upper bound and rounded down, so a flow
// in the integers is one in the floats too, and bounds the minimum cut from below. Its cut is taken if the two are
// within the tolerance, or if it is so near the upper bound that no finer scale would fit. Otherwise that cut's weight
// is the next upper bound. If no finite cut is known, a first flow counts only the infinite edges.

package fixedpoint

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// FlowUnits still fits an int64 at the clamp, and after a directed flow has added and doubled two opposite arcs.
const FlowUnits = 1 << 58

// A Scale turns float weights into integers, rounding down. It multiplies by a power of two, so weights that tie
// still do. That power may lie beyond the floats' range, and so has two factors.
type Scale struct {
	first, second float64
	Most          int64 // what all larger weights become
}

var (
	countInfinite = Scale{0, 0, 1}
	countPositive = Scale{0x1p1000, 0x1p1000, 1}
)

// scaleFor makes the bound about one to two times the given units, which are a power of two. It stays clear of the
// clamp at twice the units, or an edge that was clamped could tie with the minimum cut.
func scaleFor(bound float64, units int64) Scale {
	const clearance = 0x1p-20
	fraction, exponent := math.Frexp(bound)
	if fraction > 1-clearance {
		exponent++
	}
	return shifted(bits.Len64(uint64(units))-exponent, clamp*units)
}

// ScaleBelow returns the scale for sums of up to the bound, which is above 0. For an infinite one, it counts the infinite weights.
func ScaleBelow(bound float64, units int64) Scale {
	if math.IsInf(bound, 1) {
		return countInfinite
	}
	return scaleFor(bound, units)
}

// shifted returns the scale that multiplies by 2^shift.
func shifted(shift int, most int64) Scale {
	return Scale{math.Ldexp(1, shift/2), math.Ldexp(1, shift-shift/2), most}
}

// Of returns the integer for a weight that is not negative.
func (s Scale) Of(weight float64) int64 {
	if scaled := weight * s.first * s.second; scaled < float64(s.Most) {
		return int64(scaled)
	}
	return s.Most
}

// Difference is Of for a - b, with its sign. Two infinite weights have none.
func (s Scale) Difference(a, b float64) int64 {
	scaled := (a - b) * s.first * s.second
	switch {
	case math.Abs(scaled) < float64(s.Most):
		return int64(scaled)
	case a > b:
		return s.Most
	case a < b:
		return -s.Most
	}
	return 0
}

// Back returns the weight that an integer stands for.
func (s Scale) Back(units int64) float64 { return float64(units) / s.first / s.second }

// Unit returns what a progress report takes as run.Job.Unit.
func (s Scale) Unit() float64 {
	if s == countInfinite || s == countPositive {
		return -1
	}
	return s.Back(1)
}

// Tighten is [Minimize] for a caller that cannot tell an overflow from the largest float. It fails the job for both.
func Tighten(upper float64, units int64, cut func(Scale) (flow int64, weight float64)) float64 {
	weight := Minimize(upper, units, cut)
	if weight == math.MaxFloat64 {
		FailForOverflow()
	}
	return weight
}

// Minimize returns the weight of a minimum cut, given an upper bound. cut solves the problem on scaled weights, and
// returns the maximum flow and the original weight of its cut. Its last call is the one that counts. As in [Weigh],
// the largest float stands for every finite weight that overflows.
func Minimize(upper float64, units int64, cut func(Scale) (flow int64, weight float64)) float64 {
	if math.IsInf(upper, 1) {
		_, upper = cut(countInfinite)
		if math.IsInf(upper, 1) {
			return upper
		}
	}
	for upper > 0 {
		scale := scaleFor(upper, units)
		flow, weight := cut(scale)
		if weight >= upper || scale.Of(weight) >= units || scale.Proves(flow, weight) {
			return min(weight, math.MaxFloat64) // where all cuts overflow, an infinite edge may seem as light as they
		}
		upper = weight
	}
	_, weight := cut(countPositive)
	return weight
}

// Proves tells whether a flow on scaled weights shows a cut to be a minimum one, within the tolerance.
func (s Scale) Proves(flow int64, weight float64) bool {
	return flow > 0 && IsClose(weight*s.first*s.second, float64(flow))
}

// Apply writes the integers for weights that are not negative.
func (s Scale) Apply(job *run.Job, scaled []int64, weights []float64) {
	job.Steps(len(weights), func(lo, hi int) {
		own := scaled[lo:hi]
		for i, weight := range weights[lo:hi] {
			own[i] = s.Of(weight)
		}
	})
}

// RoomToScale returns a graph with the rows of g, whose weights [Scale.Apply] is to write.
func RoomToScale[I csr.Index](job *run.Job, g *csr.Graph[I, float64]) *csr.Graph[I, int64] {
	return csr.New(g.Offsets, g.Neighbors, run.Alloc[int64](job, len(g.Neighbors)))
}

// Between is [maxflow.Network.Answer] for floats. If the value is infinite, the edges that it lists are those of
// paths without a limit.
func Between[I csr.Index](job *run.Job, g *csr.Graph[I, float64], reverses []int32, q maxflow.Question) (value float64, edges int) {
	scaled := RoomToScale(job, g)
	var network *maxflow.Network[I, int64]
	var last Scale
	var slack int64
	q.Mark(job, q.Partition, 0)
	value = Minimize(Weigh(job, g, q.Partition), FlowUnits, func(scale Scale) (int64, float64) {
		if network != nil {
			network.Free()
		}
		scale.Apply(job, scaled.Weights, g.Weights)
		network, last = maxflow.New(job, scaled, reverses), scale
		flow := network.Solve(q.Terminals)
		slack = Slack(flow, g.Arcs())
		network.MarkSide(q.Partition, q.SmallestSourceSide, slack)
		return flow, Weigh(job, g, q.Partition)
	})
	checkFits(job, g, q.Partition, value)
	if math.IsInf(value, 1) { // all cuts tie
		q.Mark(job, q.Partition, maxflow.LargerSide(q.SmallestSourceSide))
	}
	if q.Edges == nil {
		return value, 0
	}
	return value, network.ListFlow(q.Edges, slack, func(entry, amount int64) (flow, capacity uint64) {
		weight, carried := g.Weights[entry], last.Back(amount)
		// An edge that rounding alone has left short of its capacity is full.
		if amount+slack >= scaled.Weights[entry] && weight-carried <= value*0x1p-40 {
			carried = weight
		}
		return math.Float64bits(carried), math.Float64bits(weight)
	})
}

// Slack is the residual capacity that may be no more than the rounding of the weights. If that much is taken for
// none, cuts that would tie in decimals still do, and no cut gains more than a small part of the tolerance.
func Slack(flow, arcs int64) int64 { return min(flow>>50, flow>>34/(arcs+1)) }

// PairValues writes the weight of a minimum cut for each pair. It scales the graph once, and again only for a pair
// whose cut is too light or too heavy for that scale.
func PairValues[I csr.Index](job *run.Job, g *csr.Graph[I, float64], reverses []int32, pairs maxflow.Terminals, values []run.Value) {
	scaled, scale := RoomToScale(job, g), scaleFor(largestDegree(job, g), FlowUnits)
	scale.Apply(job, scaled.Weights, g.Weights)
	maxflow.New(job, scaled, reverses).EachPair(pairs, func(network *maxflow.Network[I, int64], i int) {
		pair := pairs.Pair(i)
		flow := network.Solve(pair)
		var sum csr.FloatSum
		network.EachCutEntry(func(entry int64) { sum.Add(g.Weights[entry]) })
		weight := sum.Total()
		if weight > 0 && !scale.Proves(flow, weight) {
			job.Sub(1, func(job *run.Job) {
				weight, _ = Between(job, g, reverses, maxflow.Question{Terminals: pair, Partition: run.Alloc[int32](job, g.Vertices())})
			})
		}
		values[i] = run.Value{Float: weight}
	})
}

// largestDegree leaves out infinite weights.
func largestDegree[I csr.Index](job *run.Job, g *csr.Graph[I, float64]) (largest float64) {
	for v := range int32(g.Vertices()) {
		job.Poll()
		var degree float64
		_, weights := g.Row(v)
		for _, weight := range weights {
			if weight <= math.MaxFloat64 {
				degree += weight
			}
		}
		largest = max(largest, degree)
	}
	return min(largest, math.MaxFloat64)
}
