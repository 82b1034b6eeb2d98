package sweep

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// levels bounds the number of batches: a level is the length of a 32-bit number less that of a row.
const levels = 33 + 64

// sampleBatches sorts the vertices outside the sink into random batches, each about twice the size of
// the one before and in order of vertex. A vertex comes early in proportion to its row's length, so
// that a search is never expected to read much before it meets the sink, hubs or not.
func sampleBatches(job *run.Job, offsets []int64, standings []standing, seed uint64) (order []int32, ends []int) {
	levelOf := run.Alloc[uint8](job, len(standings))
	var next [levels + 1]int
	for v, s := range standings {
		job.PollAt(v)
		level := levels
		if s != pushed {
			level = 64 + bits.Len32(uint32(run.Hash(seed, uint64(v)))) - bits.Len64(uint64(offsets[v+1]-offsets[v]))
		}
		levelOf[v] = uint8(level)
		next[level]++
	}
	total := 0
	for level, count := range next {
		next[level] = total
		if total += count; count > 0 && level < levels {
			ends = append(ends, total)
		}
	}
	order = run.Alloc[int32](job, len(standings))
	for v, level := range levelOf {
		job.PollAt(v)
		order[next[level]] = int32(v)
		next[level]++
	}
	run.Free(job, levelOf)
	return order, ends
}

// Start returns the heaviest vertex: the best start for the sink, whose edges the first flows must all pass.
func Start(degrees []int64) int32 {
	heaviest, most := 0, int64(0)
	for v, degree := range degrees {
		if degree > most {
			heaviest, most = v, degree
		}
	}
	return int32(heaviest)
}
