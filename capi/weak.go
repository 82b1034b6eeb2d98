package main

// #include "private.h"
import "C"

import (
	"cmp"
	"context"
	"errors"
	"math"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_weak_cuts
func mincut_start_weak_cuts(graph *C.const_graph, cuts *C.mincut_cuts, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, opts, err := readGraphAndCuts(graph, cuts)
		return func(ctx context.Context, observer gocore.Observer) error {
			opts.Observer = observer
			found, err := gocore.WeakCuts(ctx, g, opts)
			cuts.num_cuts = C.int64_t(len(found.List))
			return err
		}, err
	})
}

//export mincut_start_tree_cuts
func mincut_start_tree_cuts(parents *C.const_int32, weights *C.const_value, cuts *C.mincut_cuts, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		opts, err := readCuts(cuts)
		if err != nil {
			return nil, err
		}
		above, badParents := view[int32]("parents", unsafe.Pointer(parents), int64(cuts.num_vertices))
		values, badWeights := view[gocore.Value]("weights", unsafe.Pointer(weights), int64(cuts.num_vertices))
		return func(ctx context.Context, _ gocore.Observer) error {
			found, err := gocore.TreeCuts(ctx, above, values, opts)
			cuts.num_cuts = C.int64_t(len(found.List))
			return err
		}, errors.Join(badParents, badWeights)
	})
}

//export mincut_start_edges_of_cuts
func mincut_start_edges_of_cuts(graph *C.const_graph, cuts *C.const_cuts, ends *C.int64_t, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, opts, err := readGraphAndCuts(graph, cuts)
		if err != nil {
			return nil, err
		}
		if cuts.num_cuts < 0 || cuts.num_cuts > cuts.num_vertices {
			return nil, argumentErrorf("cuts.num_cuts is %d, for %d vertices", cuts.num_cuts, cuts.num_vertices)
		}
		listed := gocore.Cuts{Order: opts.Order, List: opts.List[:cuts.num_cuts]}
		into, badEnds := view[int64]("ends", unsafe.Pointer(ends), int64(cuts.num_cuts))
		edges, badEdges := view[gocore.Edge]("result.edges", unsafe.Pointer(result.edges), int64(result.edge_capacity))
		return func(ctx context.Context, _ gocore.Observer) error {
			count, err := listed.Edges(ctx, g, into, edges, opts.TreeOptions)
			result.num_edges = C.int64_t(count)
			return err
		}, errors.Join(badEnds, badEdges)
	})
}

// The caller's cuts are handed to gocore as they are; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.TreeCut{})]byte = [C.sizeof_mincut_tree_cut]byte{}

func readGraphAndCuts(graph *C.mincut_graph, cuts *C.mincut_cuts) (gocore.Graph, gocore.CutsOptions, error) {
	g, badGraph := readGraph(graph)
	opts, err := readCuts(cuts)
	if err = cmp.Or(badGraph, err); err == nil && cuts.num_vertices != graph.num_vertices {
		err = argumentErrorf("cuts.num_vertices is %d, and the graph has %d", cuts.num_vertices, graph.num_vertices)
	}
	return g, opts, err
}

func readCuts(c *C.mincut_cuts) (opts gocore.CutsOptions, err error) {
	if err = checkStruct("cuts", c); err != nil {
		return opts, err
	}
	if c.num_vertices > math.MaxInt32 {
		return opts, argumentErrorf("cuts.num_vertices is %d, which is too many", c.num_vertices)
	}
	opts.Threads, opts.MinSize, opts.Count = int(c.threads), int(c.min_size), int(c.count)
	if below := goValue(c.below); c.has_below != 0 {
		opts.Below = &below
	}
	order, badOrder := view[int32]("cuts.order", unsafe.Pointer(c.order), int64(c.num_vertices))
	list, badList := view[gocore.TreeCut]("cuts.cuts", unsafe.Pointer(c.cuts), int64(c.num_vertices))
	opts.Order, opts.List = order, list
	return opts, errors.Join(badOrder, badList)
}
