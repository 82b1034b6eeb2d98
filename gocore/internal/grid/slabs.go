// A slab is a run of whole planes. Slabs are solved apart and then merged in pairs, with their trees and flows kept,
// so that a merged slab has work only where its halves disagree (Liu and Sun, 2010). A flow within a slab is a valid
// one in the whole picture, and the last merge searches the whole picture.

package grid

import (
	"encoding/binary"
	"math/bits"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// thresholdStep is the factor by which the threshold falls, twice from a typical link's capacity and then to nothing.
const thresholdStep = 16

// progress is the part of the whole job that a step stands for.
type progress struct{ from, to float64 }

func (p progress) at(share float64) float64 { return p.from + share*(p.to-p.from) }

// solve makes the flow a maximum one and writes the pixels' sides, unless that takes more than the allowed work.
func (n *network) solve(sides []uint8, slack int64, part progress) (isSolved bool) {
	job := n.job
	typical, isWorthCoarsening := n.sample()
	if isWorthCoarsening {
		n.startFromCells(progress{part.from, part.at(0.3)})
		part.from = part.at(0.3)
	}
	t := trees{n, sides, run.Alloc[uint8](job, n.pixels), run.Alloc[uint8](job, n.pixels), run.Alloc[stamp](job, n.pixels), run.Alloc[int32](job, n.pixels), slack}
	defer func() {
		run.Free(job, t.parents)
		run.Free(job, t.flags)
		run.Free(job, t.stamps)
		run.Free(job, t.queue)
	}()
	thresholds := []int64{typical / thresholdStep, typical / (thresholdStep * thresholdStep), slack}

	planes, plane := n.shape[0], n.strides[0]
	count := max(1, min(planes/max(job.Tuning.SlabPlanes, n.reach()), n.pixels/job.Tuning.SlabPixels))
	count = 1 << (bits.Len(uint(count)) - 1) // rounded down to a power of two
	start := func(slab int) int { return slab * planes / count * plane }
	// A union is named by the slab at which its upper half starts. Whoever finishes its second half goes on with it,
	// so no thread waits for a whole round of merges.
	halvesDone, times := make([]atomic.Int32, count), make([]int32, count)
	var hasFailed atomic.Bool
	var done atomic.Int64
	job.Each(job.Threads, count, func(_, first int) {
		s := search{trees: t, lo: start(first), hi: start(first + 1)}
		s.makeRoots()
		s.markBorders(s.lo, s.hi)
		for width := 1; !hasFailed.Load(); width *= 2 {
			if !s.finish(thresholds) {
				hasFailed.Store(true)
			}
			job.Report(run.Flowing, part.at(float64(done.Add(1))/float64(2*count-1)), run.NoCut)
			times[first] = s.time
			first &^= width // the lower of the two halves: rounded down to a multiple of twice the width
			upper := first + width
			if width == count || halvesDone[upper].Add(1) == 1 {
				return
			}
			s = search{trees: t, lo: start(first), hi: start(upper + width), time: max(times[first], times[upper])}
			s.markBorders(max(s.lo, start(upper)-n.reach()*plane), min(s.hi, start(upper)+n.reach()*plane))
		}
	})
	return !hasFailed.Load()
}

// finish grows the trees under each threshold in turn, and tells whether the allowed work was enough.
func (s *search) finish(thresholds []int64) bool {
	defer func() { run.Free(s.job, s.orphans) }()
	allowed := s.job.Tuning.GridWork * int64(s.hi-s.lo)
	for _, threshold := range thresholds {
		s.threshold, s.head = max(threshold, s.slack), s.lo
		for v := s.lo; v < s.hi; v++ {
			s.job.PollAt(v)
			for v+8 < s.hi && eight(s.flags[v:]) == 0 {
				v += 8
			}
			if s.flags[v] == 0 {
				continue
			}
			s.flags[v] = 0
			if s.sides[v] != free {
				s.activate(v)
			}
		}
		if !s.grow(allowed) {
			return false
		}
	}
	return true
}

// markBorders flags each pixel between lo and hi that has one of another side there at a direction's step. It
// compares eight at a time.
func (s *search) markBorders(lo, hi int) {
	for _, step := range s.steps[:len(s.offsets)] {
		v, end := lo+max(0, -step), hi-max(0, step)
		for ; v+8 <= end; v += 8 {
			s.job.PollAt(v | 7) // the last of these eight places, so that no turn to poll is stepped over
			differences := eight(s.sides[v:]) ^ eight(s.sides[v+step:])
			binary.LittleEndian.PutUint64(s.flags[v:], eight(s.flags[v:])|differences)
		}
		for ; v < end; v++ {
			s.flags[v] |= s.sides[v] ^ s.sides[v+step]
		}
	}
}

// eight returns the first eight bytes as one word.
func eight(bytes []uint8) uint64 { return binary.LittleEndian.Uint64(bytes) }

// finishMask turns the sides into a mask, and returns the sum of the excesses that are left.
func (n *network) finishMask(sides []uint8) int64 {
	var left atomic.Int64
	n.job.Steps(n.pixels, func(lo, hi int) {
		var sum int64
		own := sides[lo:hi]
		for i, excess := range n.excess[lo:hi] {
			own[i] = 1 - own[i]/sinkSide // 0 for sinkSide, and 1 for the other two
			sum += max(excess, 0)
		}
		left.Add(sum)
	})
	return left.Load()
}
