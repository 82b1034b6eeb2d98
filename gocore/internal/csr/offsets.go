// The first check of any input. Offsets that start at 0, never fall and end at the number of entries make every row a
// slice of the arrays, which all later passes take for granted.

package csr

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// MaxVertices lets one past the last vertex fit an int32.
const MaxVertices = math.MaxInt32 - 1

// CheckOffsets fails the job unless offsets divide arcs entries into rows. It returns them as int64.
func CheckOffsets[O Index](job *run.Job, offsets []O, arcs int) []int64 {
	n := len(offsets) - 1
	switch {
	case n < 0:
		run.Fail(Errorf(Malformed, "the offsets are empty: a graph of n vertices has n+1"))
	case n > MaxVertices:
		run.Fail(Errorf(Malformed, "the graph has %d vertices; the limit is %d", n, MaxVertices))
	case offsets[0] != 0:
		run.Fail(Errorf(Malformed, "the first offset is %d, not 0", offsets[0]))
	case int(offsets[n]) != arcs:
		run.Fail(Errorf(Malformed, "the last offset is %d, but there are %d neighbour entries", offsets[n], arcs))
	}
	wide, isWide := any(offsets).([]int64)
	if !isWide {
		wide = run.Alloc[int64](job, n+1)
		job.Steps(n+1, func(lo, hi int) { widen(wide[lo:hi], offsets[lo:hi]) })
	}
	for v, isDisordered := 0, orLengths(job, wide) < 0; isDisordered; v++ {
		job.PollAt(v)
		if offsets[v+1] < offsets[v] {
			run.Fail(Errorf(Malformed, "the offsets are out of order: vertex %d's row runs from %d to %d", v, offsets[v], offsets[v+1]))
		}
	}
	return wide
}

func widen[O Index](wide []int64, offsets []O) {
	for i, offset := range offsets[:len(wide)] {
		wide[i] = int64(offset)
	}
}

// orLengths returns the rows' lengths or-ed together, which is less than twice the longest. It is negative if an offset falls.
func orLengths(job *run.Job, offsets []int64) int64 {
	var all atomic.Int64
	job.Steps(len(offsets)-1, func(lo, hi int) {
		lengths, signs, start := int64(0), int64(0), offsets[lo]
		for _, end := range offsets[lo+1 : hi+1] {
			lengths, signs, start = lengths|(end-start), signs|end, end
		}
		all.Or(lengths | signs&math.MinInt64) // a length can wrap round only next to a negative offset
	})
	return all.Load()
}
