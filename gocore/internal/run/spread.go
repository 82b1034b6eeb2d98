//go:build !simulate

package run

import (
	"sync"
	"sync/atomic"
)

// spread is Each for two workers or more.
func (j *Job) spread(workers, tasks int, body func(worker, task int)) {
	var next atomic.Int64
	errs := make([]error, workers)
	work := func(worker int) {
		errs[worker] = guard(func() {
			for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
				j.Poll()
				body(worker, task)
			}
		})
		if errs[worker] != nil && errs[worker] != errStopped {
			j.signals.Or(aborted)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()

	var cause error
	for _, err := range errs {
		if err != nil && (cause == nil || cause == errStopped) {
			cause = err
		}
	}
	if cause != nil {
		Fail(cause)
	}
}
