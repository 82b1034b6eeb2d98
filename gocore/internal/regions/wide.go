// A graph whose numbering keeps no neighbours together is one region. If its diameter is small, the group soon has
// many candidates and many members to scan, and those steps are shared among the threads. Whether a step is wide
// depends only on its size, and its outcome on no order. No two threads write to the same memory.

package regions

import "mincut/gocore/internal/run"

const (
	// A wide step has at least wideWorkers' worth of tests, each of which costs testArcs beyond its row.
	wideWorkers, testArcs = 4, 16
	// mostSteps is how many steps one list of candidates is divided into.
	mostSteps = 8
	// A scan is wide if it has an arc for every sparsestScan vertices, since it ends in a pass over all of them.
	sparsestScan = 2
)

// wideSteps holds the buffers of the wide steps.
type wideSteps struct {
	verdicts []int32
	gains    [][]state // by worker: what it has added to the attachments. They are all zero between steps
}

// testWidely is test for many candidates. Those of one step are judged by the group as it was before, so fewer pass than one
// at a time would. A few steps make up for most of that.
func (w *grower[I, W]) testWidely(candidates, failed []int32) (_ []int32, isWide bool) {
	if w.wide == nil {
		return failed, false
	}
	cost := w.arcs/int64(len(w.isFree)) + testArcs
	least := int(wideWorkers*w.job.Tuning.ArcsPerWorker/cost) + 1
	if len(candidates) < least {
		return failed, false
	}
	steps := min(mostSteps, len(candidates)/least)
	for step := range steps {
		part := candidates[step*len(candidates)/steps : (step+1)*len(candidates)/steps]
		verdicts := run.Resize(w.job, w.wide.verdicts, len(part))
		w.job.Ranges(len(part), cost*int64(len(part)), func(_, lo, hi int) {
			own, theirs := part[lo:hi], verdicts[lo:hi]
			w.graph.InBlocks(w.job, own, w.testedEntries, func(lo, hi int) { w.judge(own[lo:hi], theirs[lo:hi]) })
		})
		w.wide.verdicts, failed = verdicts, w.settle(part, verdicts, failed, 0)
	}
	return failed, true
}

// scanWidely scans the members, which have that many arcs, if that repays a pass over all vertices.
func (w *grower[I, W]) scanWidely(members []int32, arcs int64) bool {
	job, n := w.job, len(w.states)
	if w.wide == nil || arcs < max(2*job.Tuning.ArcsPerWorker, int64(n)/sparsestScan) {
		return false
	}
	// Each worker lengthens that pass, so there are few unless the arcs far outnumber the vertices.
	workers, tasks := min(job.Workers(arcs), 2+int(4*arcs/int64(n))), job.Tasks(len(members), arcs)
	for len(w.wide.gains) < workers {
		w.wide.gains = append(w.wide.gains, run.Alloc[state](job, n))
	}
	job.Each(workers, tasks, func(worker, task int) {
		own, gains := members[task*len(members)/tasks:(task+1)*len(members)/tasks], w.wide.gains[worker]
		w.graph.InBlocks(job, own, arcs/int64(len(members)), func(lo, hi int) {
			for _, v := range own[lo:hi] {
				if neighbors, weights := w.graph.Row(v); w.scale.isEven {
					markAll(gains, neighbors)
				} else {
					addAll(gains, neighbors, weights, &w.scale)
				}
			}
		})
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
	run.Free(job, s.verdicts)
	run.Free(job, s.gains...)
}
