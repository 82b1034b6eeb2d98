package csr

import (
	"math"

	"mincut/gocore/internal/run"
)

// Crossing calls visit for each entry in a row of side 1 whose neighbour is on side 0.
func Crossing[I Index, W Number](job *run.Job, g *Graph[I, W], partition []int32, visit func(v, u int32, weight W)) {
	for v, side := range partition {
		job.PollAt(v)
		if side == 0 {
			continue
		}
		job.Poll()
		neighbors, weights := g.Row(int32(v))
		for i, u := range neighbors {
			job.PollAt(i)
			if uint64(u) >= uint64(len(partition)) {
				run.Fail(outOfRange(int32(v), int64(u), len(partition)))
			}
			if partition[u] == 0 {
				visit(int32(v), int32(u), weights[i])
			}
		}
	}
}

// Orient makes 1 mark the smaller side and, on a tie, the side without vertex 0.
func Orient(partition []int32) {
	ones := 0
	for _, side := range partition {
		ones += int(side)
	}
	if 2*ones+int(partition[0]) > len(partition) {
		for v := range partition {
			partition[v] ^= 1
		}
	}
}

// FloatSum adds non-negative floats and keeps what rounding drops (Neumaier's summation).
type FloatSum struct {
	sum, dropped float64
	Infinite     bool // a term was infinite, as opposed to the sum overflowing
}

// Add adds a term.
func (s *FloatSum) Add(term float64) {
	s.Infinite = s.Infinite || term > math.MaxFloat64
	large, small := s.sum, term
	if small > large {
		large, small = small, large
	}
	s.sum = large + small
	s.dropped += large - s.sum + small
}

// Total returns the sum.
func (s *FloatSum) Total() float64 {
	if s.sum > math.MaxFloat64 {
		return s.sum
	}
	return s.sum + s.dropped
}
