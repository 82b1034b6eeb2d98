package clusters

import (
	"cmp"
	"math"
	"slices"

	"mincut/gocore/internal/run"
)

// A batch is a range of subgraphs that are one task, and the threads that it has.
type batch struct {
	lo, hi  int
	volume  int64
	threads int
}

// share divides subgraphs of the given volumes among the threads, and calls visit with a job of its own for each
// range of them. All run side by side, the largest first. One with several threads' share of the volume has that
// many threads, so that its sequential steps hold up no other.
func share(job *run.Job, volumes []int64, visit func(own *run.Job, lo, hi int, share float64)) {
	var total int64
	batches := run.Reserve[batch](job, nil, 1)
	for i, volume := range volumes {
		job.PollAt(i)
		if last := len(batches) - 1; last < 0 || batches[last].volume+volume > job.Tuning.ArcsPerTask {
			batches = append(run.Reserve(job, batches, 1), batch{lo: i})
		}
		last := &batches[len(batches)-1]
		last.hi, last.volume, total = i+1, last.volume+volume, total+volume
	}
	// Full batches of small subgraphs keep their order, in which their rows lie in memory.
	rank := func(b batch) int64 { return b.volume / (job.Tuning.ArcsPerTask + 1) }
	slices.SortStableFunc(batches, func(a, b batch) int { return cmp.Compare(rank(b), rank(a)) })
	workers := job.Workers(total)
	spare := workers
	for i := range batches {
		b := &batches[i]
		b.threads = max(1, int(math.Round(float64(workers)*float64(b.volume)/float64(max(1, total)))))
		spare -= b.threads - 1
	}
	job.Each(max(1, spare), len(batches), func(_, task int) {
		b := batches[task]
		job.Sub(b.threads, func(own *run.Job) { visit(own, b.lo, b.hi, float64(b.volume)/float64(max(1, total))) })
	})
	run.Free(job, batches)
}
