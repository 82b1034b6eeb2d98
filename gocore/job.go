package gocore

import (
	"context"
	"fmt"
	"runtime"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// maxThreads bounds the per-thread state that a wild thread count could ask for.
const maxThreads = 1024

// runJob starts every job of this package. threads is the caller's option, where 0 means every CPU. The
// config may hold an observer, an allocator, a time limit and, in a test, lowered thresholds.
func runJob(ctx context.Context, threads int, config run.Config, body func(*run.Job)) error {
	if threads < 0 {
		return fmt.Errorf("%w: the thread count is %d", ErrOption, threads)
	}
	config.Threads = min(threads, maxThreads)
	if threads == 0 {
		config.Threads = runtime.GOMAXPROCS(0)
	}
	if config.Tuning == nil {
		config.Tuning = &tuning.Default
	}
	return run.Do(ctx, config, body)
}

// require fails the job for an argument that is out of range.
func require(holds bool, format string, arguments ...any) {
	if !holds {
		run.Fail(fmt.Errorf("%w: %s", ErrOption, fmt.Sprintf(format, arguments...)))
	}
}

// roomFor is firstOf, with a new slice for a buffer that is nil.
func roomFor[T any](name string, buffer []T, length int) []T {
	if buffer == nil {
		return make([]T, length)
	}
	return firstOf(name, buffer, length)
}

// firstOf returns the start of a caller's buffer, and fails the job if that is too short.
func firstOf[T any](name string, buffer []T, length int) []T {
	require(len(buffer) >= length, "the buffer for the %s holds %d, and %d are needed", name, len(buffer), length)
	return buffer[:length]
}
