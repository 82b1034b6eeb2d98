package main

import (
	"context"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"mincut/gocore"
)

// A job is a task that runs in the background.
type job struct {
	cancel  context.CancelFunc
	stopped chan struct{} // closed once the job no longer touches the caller's memory
	status  int32         // valid once stopped is closed

	mu     sync.Mutex
	latest progress
}

type progress struct {
	phase gocore.Phase
	done  float64
	best  gocore.Value
}

// C holds jobs by number, so that a stale one gives a status where a pointer would crash.
var (
	jobs      sync.Map // uint64 -> *job
	lastJobID atomic.Uint64
)

// startJob runs work, which must not panic, and returns the job's number.
func startJob(work func(context.Context, *job) (status int32)) uint64 {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{cancel: cancel, stopped: make(chan struct{})}
	j.latest.best.Float = math.Inf(1)
	id := lastJobID.Add(1)
	jobs.Store(id, j)
	go func() {
		defer close(j.stopped)
		j.status = work(ctx, j)
	}()
	return id
}

// findJob returns nil if there is no such job.
func findJob(id uint64) *job {
	found, _ := jobs.Load(id)
	j, _ := found.(*job)
	return j
}

// freeJob stops and forgets a job, and reports whether there was one.
func freeJob(id uint64) bool {
	j := findJob(id)
	if j == nil {
		return false
	}
	j.cancel()
	<-j.stopped
	jobs.Delete(id)
	return true
}

func (j *job) stopsWithin(timeout time.Duration) bool {
	// Asked first, because select would choose at random between a stopped job and a zero timeout.
	select {
	case <-j.stopped:
		return true
	default:
	}
	select {
	case <-j.stopped:
		return true
	case <-time.After(timeout):
		return false
	}
}

// Progress implements gocore.Observer.
func (j *job) Progress(phase gocore.Phase, done float64, best gocore.Value) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.latest = progress{phase, done, best}
}

func (j *job) latestProgress() progress {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.latest
}
