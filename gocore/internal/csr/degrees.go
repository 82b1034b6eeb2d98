// The survey sums the degrees of some rows right after it has read them, while they are in the cache.

package csr

import (
	"math"
	"unsafe"
)

// writeDegrees sums the weights of some rows, for which found holds, unless degrees is nil. It leaves out the loops, and
// returns what they have added to the skew.
func writeDegrees[I Index, W Weight](g *Graph[I, W], lo, hi int32, found evidence, key uint64, degrees []int64) (skew uint64) {
	switch offsets := g.Offsets[lo : hi+1]; {
	case degrees == nil:
	case g.holdsBits:
		sumFloatRows(New(g.Offsets, g.Neighbors, floatsOf(any(g.Weights).([]int64))), lo, hi, found, floatsOf(degrees))
		degrees = nil
	case found.hasOneWeight():
		for i := range degrees[lo:hi] {
			degrees[int(lo)+i] = (offsets[i+1] - offsets[i]) * found.lightest
		}
	default:
		sumRows(offsets, g.Weights, degrees[lo:hi])
	}
	if !found.loops {
		return 0
	}
	return forgetLoops(g, lo, hi, key, degrees)
}

func sumRows[W Number, S int64 | float64](offsets []int64, weights []W, sums []S) {
	if hasWideVectors && unsafe.Sizeof(weights[0]) == 8 && len(sums) > 0 {
		sumWideRows(&offsets[:len(sums)+1][0], unsafe.Pointer(unsafe.SliceData(weights)), unsafe.Pointer(&sums[0]), len(sums), AreFloats[W]())
	} else {
		sumRowsPlainly(offsets, weights, sums)
	}
}

//go:noinline
func sumRowsPlainly[W Number, S int64 | float64](offsets []int64, weights []W, sums []S) {
	for i := range sums {
		row, sum := weights[offsets[i]:offsets[i+1]], S(0)
		for ; len(row) >= 4; row = row[4:] {
			sum += S(row[0]) + S(row[1]) + (S(row[2]) + S(row[3]))
		}
		for _, weight := range row {
			sum += S(weight)
		}
		sums[i] = sum
	}
}

// sumFloatRows writes the degrees of some rows, for which found holds. A loop could not be taken out again exactly.
func sumFloatRows[I Index](g *Graph[I, float64], lo, hi int32, found evidence, degrees []float64) {
	switch {
	case found.loops || found.hasOneWeight() && found.lightest == int64(math.Float64bits(math.Inf(1))):
		for v := lo; v < hi; v++ {
			degrees[v] = g.SumBelow(v, math.Inf(1))
		}
	case found.hasOneWeight():
		for v := lo; v < hi; v++ {
			degrees[v] = float64(g.Len(v)) * math.Float64frombits(uint64(found.lightest))
		}
	default:
		sumRows(g.Offsets[lo:hi+1], g.Weights, degrees[lo:hi])
	}
}

// forgetLoops takes the loops out of the degrees, and returns what they have added to the skew.
func forgetLoops[I Index, W Weight](g *Graph[I, W], lo, hi int32, key uint64, degrees []int64) (skew uint64) {
	for v := lo; v < hi; v++ {
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if u != I(v) {
				continue
			}
			weight := int64(weights[i])
			stored := &weight
			if g.HasOneWeight() {
				stored = nil
			}
			if degrees != nil {
				degrees[v] -= weight
			}
			skew ^= hash(key, uint32(v), uint32(v), stored)
		}
	}
	return skew
}
