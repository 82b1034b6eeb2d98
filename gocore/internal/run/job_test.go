package run

import (
	"context"
	"errors"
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

// The clock of synctest moves only in Sleep, so the times are exact.
func TestASimulationDealsTasksInOrderAndCountsTheRestInFull(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, simulation := Simulate(context.Background())
		err := Do(ctx, Config{Threads: 3, Tuning: &tuning.Default}, func(job *Job) {
			time.Sleep(100 * time.Nanosecond)
			job.Each(3, 4, func(_, task int) { time.Sleep([]time.Duration{30, 10, 20, 50}[task]) })
			time.Sleep(7 * time.Nanosecond)
		})
		var sequential time.Duration
		elapsed := simulation.Finish()
		for _, spent := range simulation.Sequential {
			sequential += spent
		}
		if err != nil || elapsed != 100+60+7 || sequential != 100+30+7 {
			t.Errorf("got %v in all, %v, and error %v", elapsed, simulation.Sequential, err)
		}
	})
}
