//go:build !simulate

// Waking a thread takes as long as a small parallel step. So a helper that has finished one stays awake for a moment, and
// takes part in the job's next step if that comes soon. A step never waits for a helper that has not arrived.

package run

import (
	"runtime"
	"sync/atomic"
)

// A goroutine with nothing to do looks for work looksPerYield times, lets other goroutines run, and gives up after yields
// of those. That takes about 0.2 ms, which is a few times what it costs to wake one.
const looksPerYield, yields = 2000, 100

// A crew is the helpers of one job.
type crew struct {
	latest      atomic.Pointer[step]
	idle        atomic.Int32 // the helpers that are awake, and look at latest
	isDismissed atomic.Bool
}

// A step is one call of Each.
type step struct {
	job   *Job
	tasks int
	body  func(worker, task int)
	errs  []error // by worker

	seated atomic.Int32 // the last worker's number that was handed out
	next   atomic.Int64 // task
	// inside counts the goroutines in the step, the caller first. Once it has fallen to 0 no helper enters, and done is closed.
	inside atomic.Int32
	done   chan struct{}
	// hasCores is false if the workers outnumber the cores. One that stayed awake would then hold up another.
	hasCores bool
}

// spread is Each for two workers or more.
func (j *Job) spread(workers, tasks int, body func(worker, task int)) {
	s := &step{job: j, tasks: tasks, body: body, errs: make([]error, workers), done: make(chan struct{})}
	s.hasCores = workers <= runtime.GOMAXPROCS(0)
	s.inside.Store(1)
	j.crew.latest.Store(s)
	for range workers - 1 - int(j.crew.idle.Load()) {
		go j.crew.help(s)
	}
	s.work(0)
	s.leave()
	s.stayAwake(func() bool { return s.inside.Load() == 0 })
	<-s.done

	var cause error
	for _, err := range s.errs {
		if err != nil && (cause == nil || cause == errStopped) {
			cause = err
		}
	}
	if cause != nil {
		Fail(cause)
	}
}

func (c *crew) help(s *step) {
	for {
		isInside := s.enter()
		if isInside {
			if worker := int(s.seated.Add(1)); worker < len(s.errs) {
				s.work(worker)
			}
		}
		c.idle.Add(1) // before the caller goes on, so that its next step starts no other helper
		if isInside {
			s.leave()
		}
		s.stayAwake(func() bool { return c.latest.Load() != s || c.isDismissed.Load() })
		// A step that has counted on this helper was stored before the count fell, so it is seen here.
		c.idle.Add(-1)
		last := s
		if s = c.latest.Load(); s == last {
			return
		}
	}
}

func (c *crew) dismiss() { c.isDismissed.Store(true) }

func (s *step) enter() bool {
	for count := s.inside.Load(); count > 0; count = s.inside.Load() {
		if s.inside.CompareAndSwap(count, count+1) {
			return true
		}
	}
	return false
}

func (s *step) leave() {
	if s.inside.Add(-1) == 0 {
		close(s.done)
	}
}

func (s *step) work(worker int) {
	s.errs[worker] = guard(func() {
		for task := int(s.next.Add(1)) - 1; task < s.tasks; task = int(s.next.Add(1)) - 1 {
			s.job.Poll()
			s.body(worker, task)
		}
	})
	if err := s.errs[worker]; err != nil && err != errStopped {
		s.job.signals.Or(aborted)
	}
}

// stayAwake returns once the condition holds, or after a moment.
func (s *step) stayAwake(until func() bool) {
	for yield := 0; s.hasCores && yield < yields; yield++ {
		for range looksPerYield {
			if until() {
				return
			}
		}
		runtime.Gosched()
	}
}
