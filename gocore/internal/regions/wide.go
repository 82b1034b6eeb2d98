// A graph whose numbering keeps no neighbours together is one region. If its diameter is small, the group soon has
// many candidates and many members to scan, and those steps are shared among the threads. Whether a step is wide
// depends only on its size, and its outcome on no order. No two threads write to the same memory.

package regions

import (
	"mincut/gocore/internal/run"
)

var wideTest = int64(run.K("WT", 4))
var wideScan = int64(run.K("WS", 2))

// wideSteps holds the buffers of the wide steps.
type wideSteps struct {
	passed []bool
	gains  [][]state // by worker: what it has added to the attachments. They are all zero between steps
}

// testWidely tells for each candidate whether it passes with the group as it is now. It returns nil for a step
// that is not wide.
func (w *grower[I, W]) testWidely(candidates []int32) []bool {
	arcs := int64(len(candidates)) * (w.arcs/int64(len(w.isFree)) + shortRow)
	if w.wide == nil || arcs < wideTest*w.job.Tuning.ArcsPerWorker {
		return nil
	}
	passed := run.Resize(w.job, w.wide.passed, len(candidates))
	w.job.Ranges(len(candidates), arcs, func(_, lo, hi int) { w.judge(candidates[lo:hi], passed[lo:hi]) })
	w.wide.passed = passed
	return passed
}

// scanWidely scans the members, which have that many arcs, if that repays a pass over all vertices.
func (w *grower[I, W]) scanWidely(members []int32, arcs int64) bool {
	job, n := w.job, len(w.states)
	if w.wide == nil || arcs < max(2*job.Tuning.ArcsPerWorker, int64(n)/wideScan) {
		return false
	}
	workers, tasks := min(job.Workers(arcs), 2+int(4*arcs/int64(n))), job.Tasks(len(members), arcs)
	for len(w.wide.gains) < workers {
		w.wide.gains = append(w.wide.gains, run.Alloc[state](job, n))
	}
	job.Each(workers, tasks, func(worker, task int) {
		own, gains := members[task*len(members)/tasks:(task+1)*len(members)/tasks], w.wide.gains[worker]
		for i, v := range own {
			job.Poll()
			w.prefetch(own, i, true)
			if neighbors, weights := w.graph.Row(v); w.scale.isEven {
				markAll(gains, neighbors)
			} else {
				addAll(gains, neighbors, weights, &w.scale)
			}
		}
	})
	for _, v := range members {
		w.states[v] = scanned
	}
	w.scannedArcs += arcs
	w.takeGains(w.wide.gains[:workers])
	return true
}

// takeGains adds the gains to the states, and appends the vertices that get their first attachment to touched, in order.
func (w *grower[I, W]) takeGains(gains [][]state) {
	job, n := w.job, len(w.states)
	work, most := int64(n*len(gains)), uint64(w.scale.need)
	if w.scale.isEven {
		most = 1
	}
	fresh := make([][]int32, job.Tasks(n, work))
	w.candidates = run.Resize(job, w.candidates, n)
	job.Each(job.Workers(work), len(fresh), func(_, task int) {
		lo, hi := task*n/len(fresh), (task+1)*n/len(fresh)
		sums := gains[0][lo:hi]
		for _, other := range gains[1:] {
			addUp(sums, other[lo:hi], most)
		}
		fresh[task] = raise(w.states[lo:hi], sums, w.scale.need, int32(lo), w.candidates[lo:hi])
	})
	for _, own := range fresh {
		w.touched = append(run.Reserve(job, w.touched, len(own)), own...)
	}
}

// addUp empties other into sums.
func addUp(sums, other []state, most uint64) {
	for i, gain := range other[:len(sums)] {
		sums[i] = state(min(most, uint64(sums[i])+uint64(gain)))
	}
	clear(other)
}

// raise empties gains into the states of the vertices from first on, and returns the start of fresh.
func raise(states, gains []state, need uint64, first int32, fresh []int32) []int32 {
	count := 0
	for i, gain := range gains[:len(states)] {
		before := uint64(states[i])
		states[i], fresh[count] = state(max(before, min(need, before+uint64(gain)))), first+int32(i)
		count += int((before - 1) & -uint64(gain) >> 63) // 1 if before == 0 && gain > 0
	}
	clear(gains)
	return fresh[:count]
}

func (s *wideSteps) free(job *run.Job) {
	run.Free(job, s.passed)
	run.Free(job, s.gains...)
}
