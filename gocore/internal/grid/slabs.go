// A slab is a run of whole planes. Slabs are solved apart and then merged in pairs, with their trees and flows kept,
// so that a merged slab has work only where its halves disagree (Liu and Sun, 2010). A flow within a slab is a valid
// one in the whole picture, and the last merge searches the whole picture.

package grid

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// thresholdStep is the factor by which the threshold falls, twice from a typical link's capacity and then to nothing.
const thresholdStep = 16

// progress is the part of the whole job that a step stands for.
type progress struct{ from, to float64 }

func (p progress) at(share float64) float64 { return p.from + share*(p.to-p.from) }

// silent is for a step whose caller reports the progress.
var silent = progress{}

// solve makes the flow a maximum one and writes the pixels' sides, unless that takes more than the allowed work.
func (t *trees) solve(hasNoFlow bool, part progress) (isSolved bool) {
	n, job, slack := t.network, t.job, t.slack
	typical, isWorthCoarsening := n.sample()
	if isWorthCoarsening && hasNoFlow {
		n.startFromCells(progress{part.from, part.at(0.3)})
		part.from = part.at(0.3)
	}
	if t.time > math.MaxInt32/2 { // long before a search must clear its own stamps, which would leave the others'
		run.Clear(job, t.stamps)
		t.time = 0
	}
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
		s := search{trees: *t, lo: start(first), hi: start(first + 1)}
		s.makeRoots()
		s.markBorders(s.lo, s.hi)
		for width := 1; !hasFailed.Load(); width *= 2 {
			if !s.finish(thresholds) {
				hasFailed.Store(true)
			}
			if part != silent {
				job.Report(run.Flowing, part.at(float64(done.Add(1))/float64(2*count-1)), run.NoCut)
			}
			times[first] = s.time
			first &^= width // the lower of the two halves: rounded down to a multiple of twice the width
			upper := first + width
			if width == count || halvesDone[upper].Add(1) == 1 {
				return
			}
			s = search{trees: *t, lo: start(first), hi: start(upper + width)}
			s.time = max(times[first], times[upper])
			s.markBorders(max(s.lo, start(upper)-n.reach()*plane), min(s.hi, start(upper)+n.reach()*plane))
		}
	})
	if t.time = slices.Max(times); hasFailed.Load() {
		run.Clear(job, t.flags)
	}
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

// writeMask returns the sum of the excesses that are left. The mask may be the array of the sides.
func (t *trees) writeMask(mask []uint8) int64 {
	var left atomic.Int64
	t.job.Steps(t.pixels, func(lo, hi int) {
		var sum int64
		maskOf(mask[lo:hi], t.sides[lo:hi])
		for _, excess := range t.excess[lo:hi] {
			sum += max(excess, 0)
		}
		left.Add(sum)
	})
	return left.Load()
}

// maskOf writes 0 for sinkSide, which alone has its second bit set, and 1 for the other two. It takes eight at a time.
func maskOf(mask, sides []uint8) {
	const ones = 0x0101010101010101
	for ; len(sides) >= 8; mask, sides = mask[8:], sides[8:] {
		binary.LittleEndian.PutUint64(mask, ^eight(sides)>>1&ones)
	}
	for i, side := range sides {
		mask[i] = 1 - side/sinkSide
	}
}
