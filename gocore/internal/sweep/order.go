package sweep

import (
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// levels bounds the number of batches: a level is the length of a 32-bit number less that of a row.
const levels = 33 + 64

// sampleBatches sorts the vertices outside the sink into random batches, each about twice the size of
// the one before and in order of vertex. A vertex comes early in proportion to its row's length, so
// that a search is never expected to read much before it meets the sink, hubs or not.
func sampleBatches(job *run.Job, offsets []int64, standings []standing, seed uint64) (order []int32, ends []int) {
	levelByVertex := run.Alloc[uint8](job, len(standings))
	var next [levels + 1]int
	for v, s := range standings {
		job.PollAt(v)
		level := levels
		if s != pushed {
			level = 64 + bits.Len32(uint32(run.Hash(seed, uint64(v)))) - bits.Len64(uint64(offsets[v+1]-offsets[v]))
		}
		levelByVertex[v] = uint8(level)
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
	for v, level := range levelByVertex {
		job.PollAt(v)
		order[next[level]] = int32(v)
		next[level]++
	}
	run.Free(job, levelByVertex)
	return order[:next[levels-1]], ends
}

// firstVertex returns the best start for the sink: a heavy vertex, as the first flows must all pass its
// edges, and of those one with a long row, which gives many vertices an outlet.
func firstVertex(offsets, degrees []int64) (first int32, meanDegree float64) {
	most := 0.0
	for v, degree := range degrees {
		if score := float64(degree) * float64(offsets[v+1]-offsets[v]); score > most {
			first, most = int32(v), score
		}
		meanDegree += float64(degree)
	}
	return first, meanDegree / float64(len(offsets)-1)
}

// isTreeLike tells whether most of the weight in a few short searches leads to a new vertex. There a sink
// in one place is no closer to its frontier than a random one.
func isTreeLike[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], seed uint64) bool {
	n := g.Vertices()
	if n < job.Tuning.GrowVertices || g.Arcs() > tuning.DenseRow*int64(n) {
		return false
	}
	seen := bitset(run.Alloc[uint64](job, (n+63)/64))
	defer run.Free(job, seen)
	var queue []int32
	var fresh, all float64
	arcs, budget := 0, min(tuning.ProbeArcs, n/8+2*tuning.ProbeRow)
	for probe := range uint64(tuning.Probes) {
		next, end := len(queue), arcs+budget
		queue = append(queue, run.Pick(seed, probe, n))
		for ; next < len(queue) && arcs < end; next++ {
			neighbors, weights := g.Row(queue[next])
			for i, u := range neighbors[:min(len(neighbors), tuning.ProbeRow)] {
				all += float64(weights[i])
				if arcs++; seen.bit(int32(u)) == 0 {
					seen.set(int32(u))
					fresh += float64(weights[i])
					queue = append(queue, int32(u))
				}
			}
		}
	}
	return fresh >= job.Tuning.TreeLike*all
}
