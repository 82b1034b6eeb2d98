package run

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"mincut/gocore/internal/tuning"
)

func TestAFailureStopsEverySubJob(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cause := errors.New("planted")
		var finished atomic.Int32
		err := Do(context.Background(), Config{Threads: 4, Tuning: &tuning.Default}, func(job *Job) {
			job.Each(4, 4, func(_, task int) {
				job.Sub(1, func(own *Job) {
					own.Sub(1, func(inner *Job) {
						for step := range 100 {
							time.Sleep(time.Second)
							inner.Poll()
							if task == 2 && step == 5 {
								Fail(cause)
							}
						}
						finished.Add(1)
					})
				})
			})
		})
		if err != cause || finished.Load() != 0 {
			t.Errorf("got %v, and %d sub-jobs ran to their end", err, finished.Load())
		}
	})
}

// Helpers stay from one step to the next, so none may come late into a step that has ended, or share a worker's number.
func TestEachRunsEveryTaskOnceInManyShortSteps(t *testing.T) {
	err := Do(context.Background(), Config{Threads: 5, Tuning: &tuning.Default}, func(job *Job) {
		for step := range 5000 {
			workers, tasks := 2+step%4, 1+step%9
			byWorker, byTask := make([]int, workers), make([]int, tasks)
			job.Each(workers, tasks, func(worker, task int) {
				byWorker[worker]++
				byTask[task]++
			})
			total := 0
			for _, count := range byWorker {
				total += count
			}
			if total != tasks || slices.Min(byTask) != 1 {
				t.Errorf("step %d: the workers took %v, and the tasks ran %v times", step, byWorker, byTask)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestAReusedArrayIsZeroAndHasOneOwner(t *testing.T) {
	for range 20 {
		err := Do(context.Background(), Config{Threads: 1, Tuning: &tuning.Default}, func(job *Job) {
			for range 3 {
				first, second := Alloc[int64](job, 5000), Alloc[int64](job, 4500)
				if Fill(job, first, 7); slices.Max(second) != 0 {
					t.Error("a new array is not zero")
				}
				Fill(job, second, 7)
				Free(job, first, first)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
