// Package fixedpoint solves graphs with float weights through the integer solver.
//
// Given a cut of weight U, a weight above 2U can be lowered to 2U without changing the minimum cut.
// The weights so clamped are scaled to fill an int64 and rounded down. The integer minimum is then a
// lower bound, and the original weight of its cut an upper bound. While the two differ by more than
// the tolerance, the solve is repeated with the new, much lower U.
//
// The solver rounds the weights as it reads them, and asks for a copy in integers only if a step needs one.
package fixedpoint

import (
	"math"
	"sync"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/solver"
	"mincut/gocore/internal/sweep"
)

const (
	// tolerance leaves half of the promised 1e-9 to the rounding of the floats themselves.
	tolerance = 5e-10
	// clamp is the multiple of the upper bound at which weights are cut off.
	clamp = 2
	// finestUnits is what the upper bound is scaled to for the sweep alone, which forms no large sums.
	finestUnits = 1 << 60
	// roundoff is the most that one operation on floats errs, relative to its result.
	roundoff = 0x1p-53
)

// A Method is one of the solver's algorithms.
type Method struct {
	Settings solver.Settings // but for the cutoff
	// Run tells whether the kernel has no cut lighter than its best.
	Run func(*solver.Kernel) (proven bool)
}

type search[I csr.Index] struct {
	job     *run.Job
	graph   *csr.Graph[I, float64]
	method  Method
	scaled  *csr.Graph[I, int64] // nil until the first conversion
	degrees []int64
	sums    []float64 // the degrees in the float graph

	upper     float64 // the weight of partition, or the cutoff if that is lower
	partition []int32
	trial     []int32
}

func newSearch[I csr.Index](job *run.Job, g *csr.Graph[I, float64]) *search[I] {
	return &search[I]{job: job, graph: g, degrees: run.Alloc[int64](job, g.Vertices())}
}

// IsClose tells whether a weight is within the tolerance of what Solve returned.
func IsClose(weight, minimum float64) bool { return weight <= minimum*(1+tolerance) }

// Solve writes the best cut that the method finds to partition, and returns its weight or the cutoff,
// whichever is less. The graph must be checked. degrees may be nil.
func Solve[I csr.Index](job *run.Job, g *csr.Graph[I, float64], degrees []float64, cutoff float64, partition []int32, method Method) (value float64, proven bool) {
	s := newSearch(job, g)
	s.method, s.partition, s.sums = method, partition, degrees
	if g.HasEqualFloats() && g.Rises() && g.Weights[0] > 0 && g.Weights[0] < math.MaxFloat64/float64(g.Arcs()) {
		return s.countEdges(cutoff)
	}
	if degrees == nil {
		s.sumRows(math.Inf(1))
	}
	s.startAtLeastDegree()
	s.upper = min(s.upper, cutoff)
	if math.IsInf(s.upper, 1) {
		if finite, proven := s.findFiniteCut(); !finite {
			return s.upper, proven
		}
	}
	proven = s.refine()
	if s.upper < cutoff {
		checkFits(job, g, partition, s.upper)
	}
	return s.upper, proven
}

// countEdges solves a graph without loops whose weights are all equal, and add up within a float.
func (s *search[I]) countEdges(cutoff float64) (value float64, proven bool) {
	g, weight := s.graph, s.graph.Weights[0]
	s.job.Unit = weight
	s.job.Steps(len(s.degrees), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			s.degrees[v] = g.Len(int32(v))
		}
	})
	edges := int64(min(cutoff/weight, float64(g.Arcs()))) + 2 // so many are above the cutoff, however the quotient was rounded
	best, proven := s.run(solver.New(s.job, csr.NewUnit(s.job, g.Offsets, g.Neighbors), s.degrees, s.settings(edges)))
	if !best.Found() {
		return cutoff, proven
	}
	best.Partition(s.partition)
	return min(float64(best.Value)*weight, cutoff), proven
}

func (s *search[I]) settings(cutoff int64) solver.Settings {
	settings := s.method.Settings
	settings.Cutoff = cutoff
	return settings
}

func (s *search[I]) run(kernel *solver.Kernel) (best *incumbent.Cut, proven bool) {
	defer kernel.Free()
	return kernel.Best, s.method.Run(kernel)
}

// kernelAt returns the kernel in which the upper bound is that many units. It has no copy of the weights, unless the
// scale is beyond a float or the sum of some row is too uncertain.
func (s *search[I]) kernelAt(units float64) *solver.Kernel {
	toIntegers := func() (*csr.Graph[I, int64], []int64) {
		s.scale(units)
		return s.scaled, s.degrees
	}
	cutoff, rounding := int64(units), csr.Rounding{Factor: units / s.upper, Most: clamp * units}
	if s.upper == math.MaxFloat64 {
		cutoff++ // the cut in hand may overflow, so one that weighs just the bound is better
	} else if rounding.Factor <= math.MaxFloat64 {
		if least := s.roundDegreesUp(rounding); least >= units*(1-tolerance/8) {
			s.job.Unit = s.upper / units
			return solver.NewRounded(s.job, csr.Rounded(s.graph, rounding), s.degrees, toIntegers, s.settings(min(cutoff, int64(math.Ceil(least)))))
		}
	}
	scaled, degrees := toIntegers()
	return solver.New(s.job, scaled, degrees, s.settings(cutoff))
}

// roundDegreesUp overstates the clamped degrees, and returns a number of units that no degree is below. A sum of floats errs
// by at most one roundoff for each term.
func (s *search[I]) roundDegreesUp(r csr.Rounding) (least float64) {
	var all struct {
		sync.Mutex
		least float64
	}
	all.least = r.Most
	s.job.Steps(len(s.sums), func(lo, hi int) {
		offsets, degrees, least := s.graph.Offsets[lo:hi+1], s.degrees[lo:hi], r.Most
		for i, sum := range s.sums[lo:hi] {
			terms := float64(offsets[i+1] - offsets[i])
			degree, doubt := sum*r.Factor, (terms+4)*roundoff
			if lower := degree * (1 - doubt); lower < least {
				least = lower
			}
			degrees[i] = int64(csr.Lesser(degree*(1+2*doubt), terms*r.Most)) + 1
		}
		all.Lock()
		defer all.Unlock()
		all.least = min(all.least, least)
	})
	return all.least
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

func (s *search[I]) refine() (proven bool) {
	for s.upper > 0 {
		reference := s.upper
		total, heaviest := s.clampedDegrees()
		units := math.Floor(s.job.Tuning.FloatUnits / max(clamp, total))
		best, proven := s.run(s.kernelAt(units))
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
func (s *search[I]) findFiniteCut() (finite, proven bool) {
	s.job.Unit = -1
	s.convertEach(func(weight float64) int64 {
		if math.IsInf(weight, 1) {
			return 1
		}
		return 0
	})
	best, proven := s.run(solver.New(s.job, s.scaled, s.degrees, s.settings(1)))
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
			s.sums[v] = s.graph.SumBelow(v, ceiling)
		}
	})
}

func (s *search[I]) startAtLeastDegree() {
	lightest, least := 0, s.sums[0]
	for v, sum := range s.sums {
		s.job.PollAt(v)
		if sum < least {
			lightest, least = v, sum
		}
	}
	run.Clear(s.job, s.partition)
	s.partition[lightest] = 1
	var sum csr.FloatSum
	neighbors, weights := s.graph.Row(int32(lightest))
	for i, u := range neighbors {
		if u != I(lightest) {
			sum.Add(weights[i])
		}
	}
	s.upper = weightOf(sum)
}

// clampedDegrees bounds the sum and the largest of the clamped degrees, in multiples of the upper bound.
func (s *search[I]) clampedDegrees() (total, heaviest float64) {
	offsets := s.graph.Offsets[:len(s.sums)+1]
	for v, sum := range s.sums {
		s.job.PollAt(v)
		degree := csr.Lesser(sum/s.upper, clamp*float64(offsets[v+1]-offsets[v]))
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
	if s.scaled == nil {
		s.scaled = RoomToScale(s.job, s.graph)
	}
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
	s.trial = run.Resize(s.job, s.trial, len(s.partition))
	best.Partition(s.trial)
	csr.Orient(s.job, s.trial)
	if weight := Weigh(s.job, s.graph, s.trial); weight < s.upper || weight == s.upper && weight == math.MaxFloat64 {
		s.upper = weight
		run.Copy(s.job, s.partition, s.trial)
	}
}

// Weigh returns a cut's weight, or the largest float for a finite sum that overflows.
func Weigh[I csr.Index](job *run.Job, g *csr.Graph[I, float64], partition []int32) float64 {
	return weightOf(sumCut(job, g, partition))
}

func weightOf(sum csr.FloatSum) float64 {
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
		return RoomToScale(job, g), 0
	}
	s.scale(finestUnits)
	return s.scaled, finestUnits
}
