// A granted block costs nothing until it is touched, so a sum of the blocks would refuse solves that
// fit. Instead a block that will be filled must fit by itself, and a watcher stops the job when the
// memory is really about to run out.

package run

import (
	"errors"
	"fmt"
	"time"

	"mincut/gocore/internal/tuning"
)

const (
	// checkedBytes is the size from which touching a block costs far more than asking how much memory is left.
	checkedBytes = 16 << 20
	// touchedPerSecond is more fresh memory than one thread can touch in a second.
	touchedPerSecond = 8 << 30
)

// checkFits returns an error if a large block exceeds the available memory.
func (j *Job) checkFits(bytes int) error {
	if j.Available == nil || bytes < checkedBytes {
		return nil
	}
	if available := j.Available(); int64(bytes) > available {
		return fmt.Errorf("the machine or the cgroup has only %.1f MiB left", float64(available)/(1<<20))
	}
	return nil
}

// watchIfLarge starts the watcher once the job holds enough to matter. The mutex must be held.
func (j *Job) watchIfLarge() {
	if j.Available == nil || j.finished != nil || j.held < tuning.WatchedBytes {
		return
	}
	j.finished = make(chan struct{})
	j.watcher.Go(func() {
		if err := guard(j.watch); err != nil {
			j.shortage = err
			j.signals.Or(aborted)
		}
	})
}

// watch looks again just before the threads could have touched all that is available.
func (j *Job) watch() {
	for {
		spare := j.Available() - tuning.LastBytes
		if spare < 0 {
			j.mutex.Lock()
			defer j.mutex.Unlock()
			Fail(&MemoryError{j.held, errors.New("the machine or the cgroup has none left")})
		}
		seconds := float64(spare) / (touchedPerSecond * float64(max(1, j.Threads)))
		select {
		case <-j.finished:
			return
		case <-time.After(time.Millisecond + time.Duration(min(seconds, 1)*float64(time.Second))):
		}
	}
}

// stopWatching returns the error with which the watcher stopped the job, if it did.
func (j *Job) stopWatching() error {
	if j.finished != nil {
		close(j.finished)
		j.watcher.Wait()
	}
	return j.shortage
}
