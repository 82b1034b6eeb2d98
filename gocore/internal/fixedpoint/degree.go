package fixedpoint

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// ByDegree rounds a checked graph down, for comparing cuts of every weight at once. It scales by the power of
// two that brings the heaviest degree just below 2^60, and returns that power's exponent. An infinite edge
// comes to outweigh all finite ones together.
func ByDegree[I csr.Index](job *run.Job, g *csr.Graph[I, float64]) (scaled *csr.Graph[I, int64], exponent int) {
	s := newSearch(job, g)
	var finite, heaviest float64
	for arc, weight := range g.Weights {
		if job.PollAt(arc); weight > 0 && weight <= math.MaxFloat64 {
			finite += weight
		}
	}
	ceiling := 2 * finite
	if finite == 0 {
		ceiling = 1
	}
	s.sumRows(ceiling)
	for _, sum := range s.sums {
		heaviest = max(heaviest, sum)
	}
	if math.IsInf(heaviest, 1) {
		run.Fail(csr.Errorf(csr.Overflow, "the weights' sums overflow a float; scale the weights down"))
	}
	_, bits := math.Frexp(heaviest)
	s.convertEach(func(weight float64) int64 { return int64(math.Ldexp(math.Min(weight, ceiling), 60-bits)) })
	return s.scaled, 60 - bits
}
