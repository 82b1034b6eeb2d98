package main

// #include "mincut.h"
import "C"

import (
	"context"
	"unsafe"

	"mincut/gocore"
)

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
