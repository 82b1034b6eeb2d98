package fixedpoint

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// decimalUnits is few enough that a decimal's binary error stays below half a unit.
const decimalUnits = 1e14

// Decimal is a float graph rounded to the nearest multiples of a power of ten. Cuts whose weights tie
// as decimals, like 0.1 + 0.2 and 0.3, then tie exactly.
type Decimal[I csr.Index] struct {
	Graph   *csr.Graph[I, int64]
	Degrees []int64
	factors [2]float64 // their product may not fit a float
}

// ToDecimal rounds a checked graph for comparing cuts of up to the given finite weight. For a weight
// of 0, all that matters is which edges are positive.
func ToDecimal[I csr.Index](job *run.Job, g *csr.Graph[I, float64], weight float64) Decimal[I] {
	s := newSearch(job, g)
	d := Decimal[I]{Graph: s.scaled, Degrees: s.degrees}
	if s.upper = weight; weight == 0 {
		job.Unit = -1
		s.convertEach(func(w float64) int64 { return int64(math.Ceil(math.Min(w, 1))) })
		return d
	}
	s.sumRows(clamp * weight)
	total, _ := s.clampedDegrees()
	units := min(decimalUnits, (csr.MaxTotal/2)/max(clamp, total))
	digits := int(math.Floor(math.Log10(units) - math.Log2(weight)*math.Log10(2)))
	d.factors = [2]float64{math.Pow10(digits / 2), math.Pow10(digits - digits/2)}
	job.Unit = weight / (weight * d.factors[0] * d.factors[1])
	highest := clamp * float64(d.Units(weight))
	s.convertEach(func(w float64) int64 { return int64(math.Round(math.Min(w*d.factors[0]*d.factors[1], highest))) })
	return d
}

// Units rounds a weight of at most the one given to ToDecimal.
func (d Decimal[I]) Units(weight float64) int64 {
	return int64(math.Round(weight * d.factors[0] * d.factors[1]))
}
