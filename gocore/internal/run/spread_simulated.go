//go:build simulate

package run

// Simulated runs every parallel step of the benchmark's build, on the calling goroutine.
var Simulated func(workers, tasks int, body func(worker, task int))

func (j *Job) spread(workers, tasks int, body func(worker, task int)) {
	Simulated(workers, tasks, body)
}

type crew struct{}

func (crew) dismiss() {}
