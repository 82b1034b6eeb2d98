package main

// #include "private.h"
import "C"

import (
	"context"
	"unsafe"

	"mincut/gocore"
)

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

// The caller's values are handed to gocore as they are; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.Value{})]byte = [C.sizeof_mincut_value]byte{}

// readTreeTask checks the arguments of mincut_start_cut_tree or, given k, of mincut_start_edge_components.
func readTreeTask(graph *C.mincut_graph, threads C.int32_t, vertices *C.int32_t, weights *C.mincut_value, k *gocore.Value) (task, error) {
	g, err := readGraph(graph)
	if err != nil {
		return nil, err
	}
	others, err := view[int32]("the array of vertices", unsafe.Pointer(vertices), int64(graph.num_vertices))
	var values []gocore.Value
	if err == nil && k == nil {
		values, err = view[gocore.Value]("weights", unsafe.Pointer(weights), int64(graph.num_vertices))
	}
	return func(ctx context.Context, observer gocore.Observer) error {
		opts := gocore.TreeOptions{Threads: int(threads), Observer: observer}
		if k != nil {
			return gocore.EdgeComponents(ctx, g, *k, others, opts)
		}
		return gocore.CutTree(ctx, g, others, values, opts)
	}, err
}
