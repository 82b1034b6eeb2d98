package run

import (
	"cmp"
	"math"
	"slices"
)

// A batch is a range of parts that are one task, and the threads that it has.
type batch struct {
	lo, hi  int
	volume  int64
	threads int
}

// Share divides independent parts, which take the given arcs of work, among the threads. It calls visit with a job of its
// own for each range of them. All run side by side, the largest first. One with several threads' share of the volume has
// that many threads, so that its sequential steps hold up no other.
func (j *Job) Share(volumes []int64, visit func(own *Job, worker, lo, hi int)) {
	var total int64
	batches := make([]batch, 0, 1)
	for i, volume := range volumes {
		j.PollAt(i)
		if last := len(batches) - 1; last < 0 || batches[last].volume+volume > j.Tuning.ArcsPerTask {
			batches = append(Reserve(j, batches, 1), batch{lo: i})
		}
		last := &batches[len(batches)-1]
		last.hi, last.volume, total = i+1, last.volume+volume, total+volume
	}
	// Full batches of small parts keep their order, in which their rows lie in memory.
	rank := func(b batch) int64 { return b.volume / (j.Tuning.ArcsPerTask + 1) }
	slices.SortStableFunc(batches, func(a, b batch) int { return cmp.Compare(rank(b), rank(a)) })
	workers := j.Workers(total)
	spare := workers
	for i := range batches {
		b := &batches[i]
		b.threads = max(1, int(math.Round(float64(workers)*float64(b.volume)/float64(max(1, total)))))
		spare -= b.threads - 1
	}
	j.Each(max(1, spare), len(batches), func(worker, task int) {
		b := batches[task]
		j.Sub(b.threads, func(own *Job) { visit(own, worker, b.lo, b.hi) })
	})
	Free(j, batches)
}
