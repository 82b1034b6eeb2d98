// Command capi is the C interface of the solver, built with -buildmode=c-shared. It only translates
// between the structs of mincut.h, which documents every function, and package gocore.
package main

/*
#include "mincut.h"

// Go has no const. With these names the exports get the header's own prototypes, so the C compiler
// refuses a header that disagrees with them.
typedef const int32_t const_int32;
typedef const mincut_graph const_graph;
typedef const mincut_options const_options;
typedef const mincut_core_options const_core_options;
typedef const mincut_terminals const_terminals;
typedef const mincut_clusters const_clusters;
typedef const mincut_split_rule const_split_rule;
*/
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
	return start(result, id, func() (task, error) {
		req, err := readRequest(graph, options, result)
		return func(ctx context.Context, observer gocore.Observer) error {
			req.options.Observer = observer
			return req.solve(ctx, result)
		}, err
	})
}

//export mincut_start_between
func mincut_start_between(graph *C.const_graph, terminals *C.const_terminals, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readBetweenTask(graph, terminals, result) })
}

//export mincut_start_cut_tree
func mincut_start_cut_tree(graph *C.const_graph, threads C.int32_t, parents *C.int32_t, weights *C.mincut_value,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readTreeTask(graph, threads, parents, weights, nil) })
}

//export mincut_start_edge_components
func mincut_start_edge_components(graph *C.const_graph, threads C.int32_t, k C.mincut_value, leaders *C.int32_t,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	limit := goValue(k)
	return start(result, id, func() (task, error) { return readTreeTask(graph, threads, leaders, nil, &limit) })
}

//export mincut_start_k_core
func mincut_start_k_core(graph *C.const_graph, options *C.const_core_options, core *C.mincut_subgraph,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readCoreTask(graph, options, core) })
}

//export mincut_start_peel
func mincut_start_peel(graph *C.const_graph, needs *C.const_int32, members *C.uint8_t, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readPeelTask(graph, needs, members) })
}

//export mincut_start_cactus
func mincut_start_cactus(graph *C.const_graph, cactus *C.mincut_cactus, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readCactusTask(graph, cactus, result) })
}

//export mincut_start_scan
func mincut_start_scan(fields *C.mincut_fields, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readScanTask(fields) })
}

//export mincut_start_sort_edges
func mincut_start_sort_edges(list *C.mincut_edge_list, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readSortTask(list) })
}

//export mincut_start_build_rows
func mincut_start_build_rows(columns *C.mincut_edge_columns, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readRowsTask(columns) })
}

//export mincut_start_scan_table
func mincut_start_scan_table(table *C.mincut_table, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readTableTask(table) })
}

//export mincut_start_scan_names
func mincut_start_scan_names(names *C.mincut_names, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readNamesTask(names) })
}

//export mincut_start_intern
func mincut_start_intern(strings *C.mincut_strings, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readInternTask(strings) })
}

//export mincut_start_cluster_cuts
func mincut_start_cluster_cuts(graph *C.const_graph, clusters *C.const_clusters, cuts *C.mincut_cluster_cut,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readClusterCutsTask(graph, clusters, cuts) })
}

//export mincut_start_split
func mincut_start_split(graph *C.const_graph, clusters *C.const_clusters, rule *C.const_split_rule, parts *C.int32_t,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readSplitTask(graph, clusters, rule, parts) })
}

//export mincut_start_certificate
func mincut_start_certificate(graph *C.const_graph, bound C.mincut_value, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readCertificateTask(graph, goValue(bound), result) })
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
