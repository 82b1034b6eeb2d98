package main

// #include "private.h"
// #include <stdlib.h>
import "C"

import (
	"context"

	"mincut/gocore"
)

// A task is a long call whose arguments have been read. It writes its answer to the caller's memory,
// and returns soon after ctx is cancelled.
type task func(ctx context.Context, observer gocore.Observer) error

// noJob is only ever compared. It is C's memory, because C keeps the address.
var noJob = (*C.mincut_job)(C.malloc(C.sizeof_mincut_job))

//export mincut_private_no_job
func mincut_private_no_job() *C.mincut_job { return noJob }

// start is the body of every mincut_start function. It calls read at once, so that the caller's option
// structs need not outlive the call, and runs the task as a job. A failure of either goes to result.
func start(result *C.mincut_result, id *C.mincut_job, read func() (task, error)) C.mincut_status {
	return startTask(result, id, read, false)
}

// startCut is start for a task that writes a cut's weight to result.value, which becomes the job's last report.
func startCut(result *C.mincut_result, id *C.mincut_job, read func() (task, error)) C.mincut_status {
	return startTask(result, id, read, true)
}

func startTask(result *C.mincut_result, id *C.mincut_job, read func() (task, error), hasCut bool) C.mincut_status {
	if id == noJob {
		return respond(result, func() error {
			work, err := read()
			if err != nil {
				return err
			}
			return work(context.Background(), nil)
		})
	}
	if id != nil {
		*id = 0
	}
	var work task
	status := respond(result, func() (err error) {
		if id == nil {
			return argumentErrorf("job is NULL")
		}
		work, err = read()
		return err
	})
	if status != C.MINCUT_OK {
		return status
	}
	*id = C.mincut_job(startJob(func(ctx context.Context, j *job) int32 {
		status := respond(result, func() error { return work(ctx, j) })
		if status == C.MINCUT_OK {
			last := j.latestProgress() // a small task has reported little or nothing
			if hasCut {
				last.best = goValue(result.value)
			}
			if last.phase == gocore.Branching { // in which a share of 1 would claim a proof, after a time limit too
				last.phase = gocore.Bounding
			}
			j.Progress(last.phase, 1, last.best)
		}
		return int32(status)
	}))
	return C.MINCUT_OK
}
