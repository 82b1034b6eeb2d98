// Command capi is the C interface of the solver, built with -buildmode=c-shared. It only translates
// between the structs of mincut.h, which documents every function, and package gocore.
package main

// #include "private.h"
import "C"

import (
	"context"
	"math"
	"unsafe"

	"mincut/gocore"
)

func main() {}

//export mincut_abi_version
func mincut_abi_version() C.int32_t { return C.MINCUT_ABI_VERSION }

//export mincut_solve
func mincut_solve(graph *C.const_graph, options *C.const_options, result *C.mincut_result) C.mincut_status {
	return respond(result, func() error {
		req, err := readRequest(graph, options, result)
		if err != nil {
			return err
		}
		return req.solve(context.Background(), result)
	})
}

//export mincut_cut_edges
func mincut_cut_edges(graph *C.const_graph, result *C.mincut_result) C.mincut_status {
	return respond(result, func() error {
		req, err := readRequest(graph, nil, result)
		if err != nil {
			return err
		}
		return req.listEdges(result)
	})
}

//export mincut_start
func mincut_start(graph *C.const_graph, options *C.const_options, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) { return readSolveTask(graph, options, result, false) })
}

//export mincut_start_directed
func mincut_start_directed(graph *C.const_graph, options *C.const_options, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) { return readSolveTask(graph, options, result, true) })
}

func readSolveTask(graph *C.mincut_graph, options *C.mincut_options, result *C.mincut_result, directed bool) (task, error) {
	req, err := readRequest(graph, options, result)
	return func(ctx context.Context, observer gocore.Observer) error {
		req.options.Observer, req.options.Directed = observer, directed
		return req.solve(ctx, result)
	}, err
}

//export mincut_wait
func mincut_wait(id C.mincut_job, seconds C.double) C.mincut_status {
	j := findJob(uint64(id))
	if j == nil || math.IsNaN(float64(seconds)) {
		return C.MINCUT_BAD_ARGUMENT
	}
	if seconds < 0 {
		<-j.stopped
	} else if !j.stopsWithin(duration(float64(seconds))) {
		return C.MINCUT_RUNNING
	}
	return C.mincut_status(j.status)
}

//export mincut_cancel
func mincut_cancel(id C.mincut_job) C.mincut_status {
	j := findJob(uint64(id))
	if j == nil {
		return C.MINCUT_BAD_ARGUMENT
	}
	j.cancel()
	return C.MINCUT_OK
}

//export mincut_progress
func mincut_progress(id C.mincut_job, report *C.mincut_report) C.mincut_status {
	j := findJob(uint64(id))
	if j == nil || report == nil || uint64(report.size) < uint64(unsafe.Sizeof(*report)) {
		return C.MINCUT_BAD_ARGUMENT
	}
	latest := j.latestProgress()
	report.phase = C.int64_t(latest.phase)
	report.done = C.double(latest.done)
	report.best = cValue(latest.best)
	return C.MINCUT_OK
}

//export mincut_free
func mincut_free(id C.mincut_job) C.mincut_status {
	if id != 0 && !freeJob(uint64(id)) {
		return C.MINCUT_BAD_ARGUMENT
	}
	return C.MINCUT_OK
}
