package csr

import (
	"math"

	"mincut/gocore/internal/run"
)

// MaxVertices leaves room for one past the last vertex in an int32.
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
	for v, end := range offsets[1:] {
		job.PollAt(v)
		if end < offsets[v] {
			run.Fail(Errorf(Malformed, "the offsets are out of order: vertex %d's row runs from %d to %d", v, offsets[v], end))
		}
	}
	if wide, isWide := any(offsets).([]int64); isWide {
		return wide
	}
	wide := run.Alloc[int64](job, n+1)
	for v, offset := range offsets {
		job.PollAt(v)
		wide[v] = int64(offset)
	}
	return wide
}
