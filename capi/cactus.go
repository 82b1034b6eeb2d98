package main

// #include "private.h"
import "C"

import (
	"context"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_cactus
func mincut_start_cactus(graph *C.const_graph, cactus *C.mincut_cactus, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) { return readCactusTask(graph, cactus, result) })
}

// The caller's node buffer is handed to gocore as it is; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.CactusNode{})]byte = [C.sizeof_mincut_cactus_node]byte{}

// readCactusTask checks the arguments of mincut_start_cactus.
func readCactusTask(graph *C.mincut_graph, c *C.mincut_cactus, result *C.mincut_result) (task, error) {
	g, err := readGraph(graph)
	if err != nil {
		return nil, err
	}
	if err = checkStruct("cactus", c); err != nil {
		return nil, err
	}
	if c.reserved != 0 {
		return nil, argumentErrorf("cactus.reserved must be 0")
	}
	opts, vertices := gocore.CactusOptions{Threads: int(c.threads)}, int64(graph.num_vertices)
	if opts.Order, err = view[int32]("cactus.order", unsafe.Pointer(c.order), vertices); err != nil {
		return nil, err
	}
	if opts.Nodes, err = view[gocore.CactusNode]("cactus.nodes", unsafe.Pointer(c.nodes), 2*vertices); err != nil {
		return nil, err
	}
	return func(ctx context.Context, observer gocore.Observer) error {
		opts.Observer = observer
		all, err := gocore.AllCuts(ctx, g, opts)
		if err != nil {
			return err
		}
		result.value, result.exact = cValue(all.Value), 1
		c.num_nodes = C.int64_t(len(all.Nodes))
		c.balanced_start, c.balanced_end = C.int64_t(all.BalancedStart), C.int64_t(all.BalancedEnd)
		return nil
	}, nil
}
