package csr

import "math"

// A Rounding lets a graph of floats be read as one of integers, without a copy. Each weight is multiplied by Factor, cut off
// at Most and rounded down.
type Rounding struct{ Factor, Most float64 }

// AreFloats is a constant in each instance of a generic function.
func AreFloats[W Number]() bool { return W(1)/2 != 0 }

// Units returns a weight as an integer. A loop's may be anything.
func Units[W Number](r Rounding, weight W) int64 {
	if !AreFloats[W]() {
		return int64(weight)
	}
	return int64(Lesser(float64(weight)*r.Factor, r.Most))
}

// Lesser is min for floats that are not negative. Those compare as their bits do, which needs no branch.
func Lesser(a, b float64) float64 {
	return math.Float64frombits(uint64(min(int64(math.Float64bits(a)), int64(math.Float64bits(b)))))
}

// LeastReaching returns the least weight of at least that many units, which must be from 1 to Most. It may be infinite.
func (r Rounding) LeastReaching(units int64) float64 {
	low, high := uint64(0), math.Float64bits(math.Inf(1))
	for high-low > 1 {
		if middle := (low + high) / 2; Units(r, math.Float64frombits(middle)) >= units {
			high = middle
		} else {
			low = middle
		}
	}
	return math.Float64frombits(high)
}

// Rounded returns a checked graph as read through a rounding. The two share their arrays.
func Rounded[I Index](g *Graph[I, float64], r Rounding) *Graph[I, float64] {
	view := *g
	view.Rounding, view.Lightest = r, Units(r, math.Float64frombits(uint64(g.Lightest)))
	return &view
}
