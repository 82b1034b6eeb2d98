// Package simulate estimates how long a job would take if each of its threads had a core. Only the benchmark uses it.
//
// It runs the tasks of run.Job.Each one after another, times them, and gives each to the worker that would be free first.
// Whatever lies between two calls of Each counts in full. Memory bandwidth and contention cost nothing in it, so the gain
// that it shows is an upper bound.
package simulate

import (
	"path"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A Simulation is the clock of one job.
type Simulation struct {
	// Sequential is the time in which only one worker would be busy, by the place where it was spent.
	Sequential map[string]time.Duration

	start   time.Time
	saved   time.Duration // the real time that the simulated cores would not have taken
	lastEnd time.Duration
	depth   int // of calls of Each within tasks
}

// Start starts the clock.
func Start() *Simulation {
	return &Simulation{Sequential: map[string]time.Duration{}, start: time.Now()}
}

// Elapsed returns the simulated time.
func (s *Simulation) Elapsed() time.Duration { return time.Since(s.start) - s.saved }

// Finish stops the clock, and returns the simulated time.
func (s *Simulation) Finish() time.Duration {
	end := s.Elapsed()
	s.Sequential["after the last parallel step"] += end - s.lastEnd
	return end
}

// Each stands in for run.Job.Each, for two workers or more.
func (s *Simulation) Each(workers, tasks int, body func(worker, task int)) {
	start, loads := s.Elapsed(), make([]time.Duration, workers)
	s.depth++
	for task := range tasks {
		worker, before := slices.Index(loads, slices.Min(loads)), s.Elapsed()
		body(worker, task)
		loads[worker] += s.Elapsed() - before
	}
	slices.Sort(loads)
	end := start + loads[workers-1]
	if s.depth--; s.depth == 0 {
		caller := callerOfEach()
		s.Sequential["before "+caller] += start - s.lastEnd
		s.Sequential["last task of "+caller] += loads[workers-1] - loads[workers-2]
		s.lastEnd = end
	}
	s.saved += s.Elapsed() - end
}

// callerOfEach names the function that asked for the parallel step, as opposed to a helper that divides work.
func callerOfEach() string {
	var counters [16]uintptr
	frames := runtime.CallersFrames(counters[:runtime.Callers(3, counters[:])])
	for {
		frame, more := frames.Next()
		name := strings.NewReplacer("[...]", "", "(*", "", ")", "").Replace(path.Base(frame.Function))
		if !more || !strings.HasPrefix(name, "run.") && !strings.HasSuffix(name, "Ranges") {
			return name
		}
	}
}
