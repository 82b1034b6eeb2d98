// A graph whose numbering keeps no neighbours together is one region. If its diameter is small, the group soon has
// many candidates and many members to scan, and those steps are shared among the threads. Whether a step is wide
// depends only on its size, and its outcome on no order.

package regions

import (
	"math/bits"

	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// wideSteps holds the buffers of the wide steps.
type wideSteps struct {
	passed  []bool
	touched [][]int32 // by worker
	isNew   run.Bitset
}

// isWide tells whether a step of that many arcs repays waking the threads, and a pass over a bit for each vertex.
func (w *grower[I, W]) isWide(arcs int64) bool {
	return w.wide != nil && arcs >= max(8*w.job.Tuning.ArcsPerWorker, int64(len(w.wide.isNew)))
}

// testWidely tells for each candidate whether it passes with the group as it is now. It returns nil for a step
// that is not wide.
func (w *grower[I, W]) testWidely(candidates []int32) []bool {
	arcs := int64(len(candidates)) * (w.arcs/int64(len(w.isFree)) + shortRow)
	if !w.isWide(arcs) {
		return nil
	}
	passed := run.Resize(w.job, w.wide.passed, len(candidates))
	w.job.Ranges(len(candidates), arcs, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			w.prefetch(candidates, i, w.bound > shortRow)
			passed[i] = w.passes(candidates[i])
		}
	})
	w.wide.passed = passed
	return passed
}

// scanWidely scans the members, which have that many arcs, if that is a wide step.
func (w *grower[I, W]) scanWidely(members []int32, arcs int64) bool {
	if !w.isWide(arcs) {
		return false
	}
	wide := w.wide
	localflow.Scan(w.job, w.graph, w.sink.States, members, arcs, w.usefulAttachment(), wide.touched)
	w.scannedArcs += arcs
	// Which worker met a vertex first is chance, so the new ones are put in order.
	fresh := 0
	for worker, own := range wide.touched {
		for i, v := range own {
			w.job.PollAt(i)
			wide.isNew.Set(v)
		}
		fresh, wide.touched[worker] = fresh+len(own), own[:0]
	}
	w.touched = run.Reserve(w.job, w.touched, fresh)
	for i, word := range wide.isNew {
		for wide.isNew[i] = 0; word != 0; word &= word - 1 {
			w.touched = append(w.touched, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return true
}

func (s *wideSteps) free(job *run.Job) {
	run.Free(job, s.passed)
	run.Free(job, s.isNew)
	for _, own := range s.touched {
		run.Free(job, own)
	}
}
