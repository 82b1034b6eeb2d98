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
