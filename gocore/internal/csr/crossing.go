// What is done with a partition, which holds a side for each vertex: finding the entries that cross it, choosing which
// side is called 1, and adding up floats. Entries are visited in the order of the rows on any number of threads, so
// lists and sums are the same in every run.

package csr

import (
	"math"
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// Crossing calls visit, in order, for each entry in a row of side 1 whose neighbour is on side 0.
func Crossing[I Index, W Number](job *run.Job, g *Graph[I, W], partition []int32, visit func(v, u int32, weight W)) {
	work := g.Arcs() + int64(len(partition))
	if job.Workers(work) == 1 {
		crossingIn(job, g, partition, 0, int32(len(partition)), visit)
		return
	}
	// Few rows have such an entry. All threads look for those, and one then reads them again.
	tasks := job.Tasks(len(partition), work)
	rows := make([][]int32, tasks)
	job.Each(job.Workers(work), tasks, func(_, task int) {
		var own []int32
		crossingIn(job, g, partition, g.Boundary(task, tasks), g.Boundary(task+1, tasks), func(v, _ int32, _ W) {
			if len(own) == 0 || own[len(own)-1] != v {
				own = append(own, v)
			}
		})
		rows[task] = own
	})
	for _, own := range rows {
		for _, v := range own {
			crossingIn(job, g, partition, v, v+1, visit)
		}
	}
}

func crossingIn[I Index, W Number](job *run.Job, g *Graph[I, W], partition []int32, lo, hi int32, visit func(v, u int32, weight W)) {
	for at, side := range partition[lo:hi] {
		job.PollAt(at)
		if side == 0 {
			continue
		}
		job.Poll()
		v := lo + int32(at)
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			job.PollAt(i)
			if uint64(u) >= uint64(len(partition)) {
				run.Fail(outOfRange(v, int64(u), len(partition)))
			}
			if partition[u] == 0 {
				visit(v, int32(u), weights[i])
			}
		}
	}
}

// Orient makes 1 mark the smaller side and, on a tie, the side without the first vertex. A vertex with a negative mark
// is on neither side, but some vertex is on one.
func Orient(job *run.Job, partition []int32) {
	var lead atomic.Int64 // of side 1
	job.Steps(len(partition), func(lo, hi int) {
		var own int32
		for _, side := range partition[lo:hi] {
			own += (2*side - 1) & ifOnASide(side)
		}
		lead.Add(int64(own))
	})
	first := slices.IndexFunc(partition, func(side int32) bool { return side >= 0 })
	if lead.Load()+int64(partition[first]) > 0 {
		Flip(job, partition)
	}
}

// Flip exchanges the sides 0 and 1, and leaves negative marks as they are.
func Flip(job *run.Job, partition []int32) {
	job.Steps(len(partition), func(lo, hi int) {
		for v, side := range partition[lo:hi] {
			partition[lo+v] = side ^ (1 & ifOnASide(side))
		}
	})
}

// ifOnASide has all bits set if side >= 0, and is otherwise 0. A branch in its place could be mispredicted.
func ifOnASide(side int32) int32 { return ^(side >> 31) }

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
