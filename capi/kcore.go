package main

// #include "private.h"
import "C"

import (
	"context"
	"math"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_k_core
func mincut_start_k_core(graph *C.const_graph, options *C.const_core_options, core *C.mincut_subgraph,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readCoreTask(graph, options, core) })
}

//export mincut_start_peel
func mincut_start_peel(graph *C.const_graph, needs *C.const_int32, members *C.uint8_t, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readPeelTask(graph, needs, members) })
}

// readCoreTask checks the arguments of mincut_start_k_core.
func readCoreTask(graph *C.mincut_graph, options *C.mincut_core_options, core *C.mincut_subgraph) (task, error) {
	g, err := readGraph(graph)
	if err != nil {
		return nil, err
	}
	if err = checkStruct("core_options", options); err != nil {
		return nil, err
	}
	buffers, err := readSubgraphBuffers(core, int64(graph.num_vertices), int64(graph.num_entries))
	if err != nil {
		return nil, err
	}
	k := int(min(int64(options.k), math.MaxInt32)) // more than any vertex has neighbours
	opts := gocore.CoreOptions{LargestComponent: options.largest_component != 0, Threads: int(options.threads), Buffers: buffers}
	return func(ctx context.Context, _ gocore.Observer) error {
		found, err := gocore.KCore(ctx, g, k, opts)
		if err == nil {
			describeSubgraph(found, core)
		}
		return err
	}, nil
}

func readPeelTask(graph *C.mincut_graph, needs *C.int32_t, members *C.uint8_t) (task, error) {
	g, err := readGraph(graph)
	if err != nil {
		return nil, err
	}
	wanted, err := view[int32]("needs", unsafe.Pointer(needs), int64(graph.num_vertices))
	if err != nil {
		return nil, err
	}
	into, err := view[bool]("members", unsafe.Pointer(members), int64(graph.num_vertices))
	return func(ctx context.Context, _ gocore.Observer) error { return gocore.Peel(ctx, g, wanted, into) }, err
}

func readSubgraphBuffers(c *C.mincut_subgraph, vertices, entries int64) (b gocore.SubgraphBuffers, err error) {
	if err = checkStruct("subgraph", c); err != nil {
		return b, err
	}
	if b.Vertices, err = view[int32]("subgraph.vertices", unsafe.Pointer(c.vertices), vertices); err != nil {
		return b, err
	}
	if b.Offsets, err = view[int64]("subgraph.offsets", unsafe.Pointer(c.offsets), vertices+1); err != nil {
		return b, err
	}
	if b.Neighbors, err = view[int32]("subgraph.neighbors", unsafe.Pointer(c.neighbors), entries); err != nil {
		return b, err
	}
	b.Weights, err = view[uint64]("subgraph.weights", c.weights, entries)
	return b, err
}

// describeSubgraph tells the caller what was written to its buffers.
func describeSubgraph(s gocore.Subgraph, c *C.mincut_subgraph) {
	c.num_vertices = C.int64_t(len(s.Vertices))
	c.num_entries = C.int64_t(len(s.Graph.Neighbors.([]int32)))
	switch s.Graph.Weights.(type) {
	case nil:
		c.weight_type = C.MINCUT_NONE
	case []int32:
		c.weight_type = C.MINCUT_INT32
	case []int64:
		c.weight_type = C.MINCUT_INT64
	case []float64:
		c.weight_type = C.MINCUT_FLOAT64
	}
}
