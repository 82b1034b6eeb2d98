// Package fixedpoint solves graphs with float weights through the integer solver.
//
// Given a cut of weight U, a weight above 2U can be lowered to 2U without changing the minimum cut.
// The weights so clamped are scaled to fill an int64 and rounded down. The integer minimum is then a
// lower bound, and the original weight of its cut an upper bound. While the two differ by more than
// the tolerance, the solve is repeated with the new, much lower U.
package fixedpoint

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

const (
	// tolerance leaves half of the promised 1e-9 to the rounding of the floats themselves.
	tolerance = 5e-10
	// clamp is the multiple of the upper bound at which weights are cut off.
	clamp = 2
	// finestUnits is what the upper bound is scaled to for the sweep alone, which forms no large sums.
	finestUnits = 1 << 60
)

// Solver finds a cut below cutoff in an integer graph, and tells whether no lighter one exists.
type Solver[I csr.Index] func(g *csr.Graph[I, int64], degrees []int64, cutoff int64) (best *incumbent.Cut, proven bool)

type search[I csr.Index] struct {
	job     *run.Job
	graph   *csr.Graph[I, float64]
	scaled  *csr.Graph[I, int64]
	degrees []int64
	sums    []float64 // the degrees in the float graph

	upper     float64 // the weight of partition, or the cutoff if that is lower
	partition []int32
	trial     []int32
}

func newSearch[I csr.Index](job *run.Job, g *csr.Graph[I, float64]) *search[I] {
	return &search[I]{
		job: job, graph: g,
		scaled:  RoomToScale(job, g),
		degrees: run.Alloc[int64](job, g.Vertices()),
	}
}

// IsClose tells whether a weight is within the tolerance of what Solve returned.
func IsClose(weight, minimum float64) bool { return weight <= minimum*(1+tolerance) }

// Solve writes the best cut that solve finds to partition, and returns its weight or the cutoff,
// whichever is less. The graph must be checked.
func Solve[I csr.Index](job *run.Job, g *csr.Graph[I, float64], cutoff float64, partition []int32, solve Solver[I]) (value float64, proven bool) {
	s := newSearch(job, g)
	s.partition, s.trial = partition, run.Alloc[int32](job, g.Vertices())
	s.startAtLeastDegree()
	s.upper = min(s.upper, cutoff)
	if math.IsInf(s.upper, 1) {
		if finite, proven := s.findFiniteCut(solve); !finite {
			return s.upper, proven
		}
	}
	proven = s.refine(solve)
	if s.upper < cutoff {
		checkFits(job, g, partition, s.upper)
	}
	return s.upper, proven
}

// FailForOverflow ends a job whose minimum cut is finite, but beyond the largest float.
func FailForOverflow() {
	run.Fail(csr.Errorf(csr.Overflow, "the minimum cut's weight overflows a float; scale the weights down"))
}

// checkFits fails the job if a cut's weight is the largest float only because its sum overflows.
func checkFits[I csr.Index](job *run.Job, g *csr.Graph[I, float64], partition []int32, weight float64) {
	if weight != math.MaxFloat64 {
		return
	}
	if sum := sumCut(job, g, partition); math.IsInf(sum.Total(), 1) {
		FailForOverflow()
	}
}

func (s *search[I]) refine(solve Solver[I]) (proven bool) {
	for s.upper > 0 {
		reference := s.upper
		total, heaviest := s.clampedDegrees()
		units := math.Floor(s.job.Tuning.FloatUnits / max(clamp, total))
		s.scale(units)
		cutoff := int64(units)
		if reference == math.MaxFloat64 {
			cutoff++ // the cut in hand may overflow, so one that weighs just the bound is better
		}
		best, proven := solve(s.scaled, s.degrees, cutoff)
		if s.closesGap(best, units) {
			return proven
		}
		if s.upper > reference/2 {
			// The bound is good, but the cut has so many edges that their roundings add up.
			return proven && s.sweepFinely(2*heaviest)
		}
	}
	return true
}

// closesGap considers the integer minimum of the graph as last scaled, and tells whether the upper
// bound is now within the tolerance of it.
func (s *search[I]) closesGap(best *incumbent.Cut, units float64) bool {
	reference := s.upper
	s.consider(best)
	// The ratio may underflow to zero, which a lower bound of zero must not be taken to match.
	return s.upper == 0 || best.Value > 0 && s.upper/reference <= float64(best.Value)/units*(1+tolerance)
}

// sweepFinely scales further than contraction could bear: first until the heaviest degree fills an
// int64, then, if need be, until the upper bound does.
func (s *search[I]) sweepFinely(heaviestDegree float64) (finished bool) {
	for _, units := range []float64{math.Floor(s.job.Tuning.FloatUnits / 2 / max(2*clamp, heaviestDegree)), finestUnits} {
		s.scale(units)
		best := incumbent.New(s.job, int64(units))
		var degrees []int64
		if units != finestUnits {
			degrees = s.degrees
		}
		finished = s.job.Timed(func() { sweep.Run(s.job, s.scaled, degrees, 0, best) })
		if s.closesGap(best, units) || !finished {
			break
		}
	}
	return finished
}

// findFiniteCut looks for a cut that crosses no infinite edge.
func (s *search[I]) findFiniteCut(solve Solver[I]) (finite, proven bool) {
	s.job.Unit = -1
	s.convertEach(func(weight float64) int64 {
		if math.IsInf(weight, 1) {
			return 1
		}
		return 0
	})
	best, proven := solve(s.scaled, s.degrees, 1)
	if best.Found() {
		s.consider(best)
	}
	return best.Found(), proven
}

// sumRows sums each row's weights, taking none above the ceiling.
func (s *search[I]) sumRows(ceiling float64) {
	s.sums = run.Alloc[float64](s.job, len(s.degrees))
	s.job.Ranges(len(s.sums), s.graph.Arcs(), func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			var sum float64
			neighbors, weights := s.graph.Row(v)
			for i, u := range neighbors {
				s.job.PollAt(i)
				if weight := weights[i]; u != I(v) {
					if weight > ceiling {
						weight = ceiling
					}
					sum += weight
				}
			}
			s.sums[v] = sum
		}
	})
}

func (s *search[I]) startAtLeastDegree() {
	s.sumRows(math.Inf(1))
	lightest, least := 0, s.sums[0]
	for v, sum := range s.sums {
		s.job.PollAt(v)
		if sum < least {
			lightest, least = v, sum
		}
	}
	run.Clear(s.job, s.partition)
	s.partition[lightest] = 1
	s.upper = Weigh(s.job, s.graph, s.partition)
}

// clampedDegrees bounds the sum and the largest of the clamped degrees, in multiples of the upper bound.
func (s *search[I]) clampedDegrees() (total, heaviest float64) {
	for v, sum := range s.sums {
		s.job.PollAt(v)
		degree := sum / s.upper
		if most := clamp * float64(s.graph.Len(int32(v))); degree > most {
			degree = most
		}
		total += degree
		if degree > heaviest {
			heaviest = degree
		}
	}
	return total, heaviest
}

// scale fills the integer graph so that the upper bound is the given number of units.
func (s *search[I]) scale(units float64) {
	s.job.Unit = s.upper / units
	s.convert(func(weights []float64, scaled []int64) {
		upper := s.upper
		for i, weight := range weights {
			ratio := weight / upper
			if !(ratio < clamp) {
				ratio = clamp
			}
			scaled[i] = int64(ratio * units)
		}
	})
}

func (s *search[I]) convertEach(integer func(weight float64) int64) {
	s.convert(func(weights []float64, scaled []int64) {
		for i, weight := range weights {
			scaled[i] = integer(weight)
		}
	})
}

// convert fills the integer graph, a run of weights at a time.
func (s *search[I]) convert(toIntegers func(weights []float64, scaled []int64)) {
	var lightest [1]int64
	toIntegers([]float64{math.Float64frombits(uint64(s.graph.Lightest))}, lightest[:])
	s.scaled.Lightest = lightest[0]
	s.job.Ranges(len(s.degrees), s.graph.Arcs(), func(_, lo, hi int) {
		start, end := s.graph.Offsets[lo], s.graph.Offsets[hi]
		toIntegers(s.graph.Weights[start:end], s.scaled.Weights[start:end])
		for v := int32(lo); v < int32(hi); v++ {
			var degree int64
			neighbors, scaled := s.scaled.Row(v)
			for i, u := range neighbors {
				s.job.PollAt(i)
				if u == I(v) {
					scaled[i] = 0 // a loop's weight is unchecked
				}
				degree += scaled[i]
			}
			s.degrees[v] = degree
		}
	})
}

// consider takes the integer solver's cut if its original weights make it the lightest.
func (s *search[I]) consider(best *incumbent.Cut) {
	if !best.Found() {
		return
	}
	best.Partition(s.trial)
	csr.Orient(s.job, s.trial)
	if weight := Weigh(s.job, s.graph, s.trial); weight < s.upper || weight == s.upper && weight == math.MaxFloat64 {
		s.upper = weight
		run.Copy(s.job, s.partition, s.trial)
	}
}

// Weigh returns a cut's weight, or the largest float for a finite sum that overflows.
func Weigh[I csr.Index](job *run.Job, g *csr.Graph[I, float64], partition []int32) float64 {
	sum := sumCut(job, g, partition)
	if sum.Infinite {
		return math.Inf(1)
	}
	return min(sum.Total(), math.MaxFloat64)
}

func sumCut[I csr.Index](job *run.Job, g *csr.Graph[I, float64], partition []int32) (sum csr.FloatSum) {
	csr.Crossing(job, g, partition, func(_, _ int32, weight float64) { sum.Add(weight) })
	return sum
}

// RoundDown scales a checked graph so that the bound is the returned number of units. No weight is
// overstated, and none exceeds twice the bound. Degrees may overflow.
func RoundDown[I csr.Index](job *run.Job, g *csr.Graph[I, float64], bound float64) (scaled *csr.Graph[I, int64], units int64) {
	s := newSearch(job, g)
	s.upper = bound
	if bound == 0 {
		return s.scaled, 0
	}
	s.scale(finestUnits)
	return s.scaled, finestUnits
}
