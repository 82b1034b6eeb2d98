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
	}
	var disordered atomic.Bool
	job.Steps(n, func(lo, hi int) {
		previous := offsets[lo]
		for _, offset := range offsets[lo+1 : hi+1] {
			if offset < previous {
				disordered.Store(true)
			}
			previous = offset
		}
		for v := lo + 1; !isWide && v <= hi; v++ {
			wide[v] = int64(offsets[v])
		}
	})
	for v := 0; disordered.Load(); v++ {
		job.PollAt(v)
		if offsets[v+1] < offsets[v] {
			run.Fail(Errorf(Malformed, "the offsets are out of order: vertex %d's row runs from %d to %d", v, offsets[v], offsets[v+1]))
		}
	}
	return wide
}
