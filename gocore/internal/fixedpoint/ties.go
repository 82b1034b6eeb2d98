// Floats only approximate the weights that were meant: three thirds, or 0.1 + 0.2 and 0.3, should tie. This
// file holds the one rule for that, which docs/weights.md states.
//
// If all weights are whole multiples of one unit, to within their own rounding, they become those integers, and
// ties are exact. Otherwise they are rounded to a power of ten. A cut then ties with a threshold if it is within
// tieMargin of it.

package fixedpoint

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

const (
	// tieMargin is a relative difference. It exceeds what rounding to decimalUnits can add up to over a
	// thousand edges. The Python package's CutTree has the same number.
	tieMargin = 1.0 / (1 << 34)
	// decimalUnits is few enough that a decimal's binary error stays below half a unit.
	decimalUnits = 1e14
	// floatError is the relative error of a ratio of two weights that each took a few operations to compute.
	floatError = 1.0 / (1 << 49)
	// commonUnits is few enough that floatError stays far below one unit.
	commonUnits = 1e12
)

// Untied returns the weight from which a cut ties with the threshold, or is above it.
func Untied(threshold float64) float64 { return threshold * (1 - tieMargin) }

// Rounded is a float graph in integers, in which cuts tie if they were meant to.
type Rounded[I csr.Index] struct {
	Graph   *csr.Graph[I, int64]
	Degrees []int64
	// A weight w is w / divisor * factor units. The quotient of the two may not fit a float.
	divisor, factor float64
}

// ForTies rounds a checked graph for comparing cuts of up to the given finite weight. For a weight
// of 0, all that matters is which edges are positive.
func ForTies[I csr.Index](job *run.Job, g *csr.Graph[I, float64], weight float64) Rounded[I] {
	s := newSearch(job, g)
	s.scaled = RoomToScale(job, g)
	r := Rounded[I]{Graph: s.scaled, Degrees: s.degrees, divisor: 1}
	s.upper = weight
	if weight == 0 {
		job.Unit = -1
		s.convertEach(func(w float64) int64 { return int64(math.Ceil(math.Min(w, 1))) })
		return r
	}
	s.sumRows(clamp * weight)
	total, _ := s.clampedDegrees()
	units := min(decimalUnits, (csr.MaxTotal/2)/max(clamp, total))
	r.divisor, r.factor = commonUnit(job, g, weight, min(units/2, commonUnits))
	if r.factor == 0 {
		digits := int(math.Floor(math.Log10(units) - math.Log2(weight)*math.Log10(2)))
		r.divisor, r.factor = math.Pow10(-digits/2), math.Pow10(digits-digits/2)
	}
	job.Unit = weight / r.inUnits(weight)
	highest := clamp * math.Ceil(r.inUnits(weight))
	s.convertEach(func(w float64) int64 { return int64(math.Round(math.Min(r.inUnits(w), highest))) })
	return r
}

// AtLeast returns the lightest cut that reaches a threshold, which is at most the weight given to ForTies.
func (r Rounded[I]) AtLeast(threshold float64) int64 {
	return int64(math.Ceil(Untied(r.inUnits(threshold))))
}

// AtMost returns the heaviest cut that is not above such a threshold.
func (r Rounded[I]) AtMost(threshold float64) int64 {
	return int64(r.inUnits(threshold) * (1 + tieMargin))
}

func (r Rounded[I]) inUnits(weight float64) float64 { return weight / r.divisor * r.factor }

// commonUnit returns the lightest weight, and into how many units it must be divided for all weights near or
// below the given one to be whole. That is 0 if the given weight would then be more than most units.
func commonUnit[I csr.Index](job *run.Job, g *csr.Graph[I, float64], weight, most float64) (lightest, units float64) {
	each := func(visit func(w float64) (goOn bool)) {
		for v := range int32(g.Vertices()) {
			job.Poll()
			neighbors, weights := g.Row(v)
			for i, w := range weights {
				job.PollAt(i)
				if w > 0 && w/clamp < weight && neighbors[i] != I(v) && !visit(w) {
					return
				}
			}
		}
	}
	lightest, units = math.Inf(1), 1
	each(func(w float64) bool { lightest = min(lightest, w); return true })
	most = min(most, most/(weight/lightest))
	if math.IsInf(lightest, 1) || most < 1 {
		return 0, 0
	}
	each(func(w float64) bool {
		units *= denominator(w/lightest*units, most/units)
		return units > 0
	})
	return lightest, units
}

// denominator returns the least multiplier up to most that makes x whole, to within floatError, or 0. The
// candidates are the denominators of x's continued fraction.
func denominator(x, most float64) float64 {
	for before, q, rest := 0.0, 1.0, x; q <= most; {
		if product := x * q; math.Abs(product-math.Round(product)) <= floatError*product {
			return q
		}
		rest = 1 / (rest - math.Floor(rest))
		before, q = q, math.Floor(rest)*q+before
	}
	return 0
}
