// Package run holds what one solve shares among its goroutines: the stop signal, the memory and the
// progress reports.
//
// Stopping and running out of memory unwind the stack with a panic, which every goroutine of the
// job recovers, so that the algorithms need no error paths.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"mincut/gocore/internal/tuning"
)

// The reasons to stop, as bits of Job.signals.
const (
	aborted = 1 << iota // cancelled, or another goroutine failed
	expired
)

var errStopped = errors.New("stopped")

// Config describes a job.
type Config struct {
	Threads   int
	TimeLimit time.Duration
	Tuning    *tuning.Thresholds
	Observer  Observer
	Allocator Allocator
	// Available returns the bytes that can still be touched. It is the system's figure if Allocator is nil.
	Available func() int64
}

// Job is one solve.
type Job struct {
	Config
	// Unit is what an integer weight of 1 stands for in progress reports; 0 for integer input, and
	// negative while the integers stand for no weight.
	Unit float64

	ctx        context.Context
	signals    *atomic.Uint32 // shared with its sub-jobs, so that whatever stops one stops all
	ownSignals atomic.Uint32
	heeded     uint32 // changes only between parallel regions

	crew crew

	mutex  sync.Mutex
	blocks map[*byte][]byte
	best   Value // as last reported
	held   int64 // the blocks' bytes

	borrowed      map[*byte]int // the pool of each block
	borrowedBytes int

	// The job of which this is one half, if it is, and how far the halves of this one have come.
	whole      *Job
	half       int
	halvesDone [2]float64

	watcher  sync.WaitGroup
	finished chan struct{} // nil unless the watcher was started
	shortage error         // the watcher's
}

// PanicError reports a panic or a memory fault in a goroutine of the job.
type PanicError struct {
	Value any
	Stack []byte
}

func (e *PanicError) Error() string {
	if _, isFault := e.Value.(interface{ Addr() uintptr }); isFault {
		return "memory fault while reading the graph: was a mapped file truncated?"
	}
	return fmt.Sprintf("internal error: %v", e.Value)
}

// failure carries an error up the stack.
type failure struct{ err error }

// Fail ends the job with err.
func Fail(err error) { panic(failure{err}) }

// Do runs body as a job and frees the job's memory.
func Do(ctx context.Context, config Config, body func(*Job)) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	job := newJob(ctx, config)
	job.signals = &job.ownSignals
	if job.Allocator == nil {
		job.Allocator, job.Available = systemAllocator{}, availableMemory
	}
	if ctx.Done() != nil {
		defer context.AfterFunc(ctx, func() { job.signals.Or(aborted) })()
	}
	if config.TimeLimit > 0 {
		if config.TimeLimit < time.Microsecond {
			job.signals.Or(expired) // on a busy machine, a small solve can end before the timer fires
		}
		defer time.AfterFunc(config.TimeLimit, func() { job.signals.Or(expired) }).Stop()
	}
	err := job.run(body)
	if err == errStopped {
		return ctx.Err()
	}
	return err
}

func newJob(ctx context.Context, config Config) *Job {
	return &Job{Config: config, ctx: ctx, heeded: aborted, best: Value{Float: math.Inf(1)}}
}

// run returns errStopped if the job was stopped from outside.
func (j *Job) run(body func(*Job)) error {
	err := guard(func() { body(j) })
	j.crew.dismiss()
	shortage := j.stopWatching()
	freeing := guard(j.freeAll)
	if err == errStopped {
		return cmp.Or(shortage, err)
	}
	if j.signals != &j.ownSignals {
		err = cmp.Or(err, shortage) // the signal has stopped the other jobs, which need its cause
	}
	return cmp.Or(err, freeing)
}

// Sub runs body as a silent job of its own, whose memory is freed when it returns.
func (j *Job) Sub(threads int, body func(*Job)) {
	j.Poll()
	j.newSub(threads).runWithin(body)
}

// Halves runs two parts of the work side by side, each as a job of its own with half of the threads. Unlike those of
// Sub, they report their progress and heed the time limit.
func (j *Job) Halves(work int64, body func(job *Job, half int)) {
	workers := min(2, j.Workers(work))
	j.halvesDone = [2]float64{}
	j.Each(workers, 2, func(_, half int) {
		sub := j.newSub((j.Threads + half*(workers-1)) / workers)
		sub.whole, sub.half, sub.heeded = j, half, j.heeded
		sub.runWithin(func(job *Job) { body(job, half) })
	})
}

func (j *Job) newSub(threads int) *Job {
	sub := newJob(j.ctx, Config{Threads: threads, Tuning: j.Tuning, Allocator: j.Allocator, Available: j.Available})
	sub.signals = j.signals
	return sub
}

func (j *Job) runWithin(body func(*Job)) {
	if err := j.run(body); err != nil {
		Fail(err)
	}
}

func guard(body func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.err
		default:
			err = &PanicError{cause, debug.Stack()}
		}
	}()
	body()
	return nil
}

// Poll unwinds the goroutine if the job must stop. It costs one load.
func (j *Job) Poll() {
	if j.signals.Load()&j.heeded != 0 {
		Fail(errStopped)
	}
}

// pollStride is how many cache misses fit in a few milliseconds.
const pollStride = 1 << 16

// PollAt is Poll for step i of a loop whose steps are short. It acts once in many steps.
func (j *Job) PollAt(i int) {
	if i&(pollStride-1) == pollStride-1 && j.signals.Load()&j.heeded != 0 {
		panic(failure{errStopped}) // not Fail: a loop that makes no call keeps its registers
	}
}

// Timed runs body until it returns or the time limit passes, and tells whether it returned.
// Outside Timed the limit is ignored.
func (j *Job) Timed(body func()) bool {
	j.heeded |= expired
	err := guard(body)
	j.heeded &^= expired
	if err != nil && err != errStopped {
		Fail(err)
	}
	j.Poll()
	return err == nil
}

// Untimed runs a step within Timed that must not be left half done.
func (j *Job) Untimed(body func()) {
	heeded := j.heeded
	j.heeded &^= expired
	body()
	j.heeded = heeded
}

// NoCut is the bound before any cut is known.
const NoCut = math.MaxInt64

// Report passes progress to the observer. The best cut that it sees never rises, though a later
// round on float weights starts afresh.
func (j *Job) Report(phase Phase, done float64, best int64) {
	if whole := j.whole; whole != nil {
		whole.mutex.Lock()
		whole.halvesDone[j.half] = done
		j, done = whole, (whole.halvesDone[0]+whole.halvesDone[1])/2
		whole.mutex.Unlock()
	}
	if j.Observer == nil {
		return
	}
	value := IntegerValue(best)
	if best == NoCut || j.Unit < 0 {
		value = Value{Float: math.Inf(1)}
	} else if j.Unit != 0 {
		value = Value{Float: float64(best) * j.Unit}
	}
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if value.Float <= j.best.Float {
		j.best = value
	}
	j.Observer.Progress(phase, done, j.best)
	if j.ctx.Err() != nil {
		j.signals.Or(aborted) // an observer that cancels is obeyed at the very next poll
	}
}
