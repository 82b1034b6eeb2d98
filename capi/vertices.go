package main

// #include "private.h"
import "C"

import (
	"cmp"
	"context"
	"errors"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_vertex_cut
func mincut_start_vertex_cut(graph *C.const_graph, terminals *C.const_terminals, weights *C.const_void, weightType C.int32_t,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) {
		return readVertexCutTask(graph, terminals, unsafe.Pointer(weights), weightType, result)
	})
}

//export mincut_start_disjoint_paths
func mincut_start_disjoint_paths(graph *C.const_graph, terminals *C.const_terminals, lists *C.mincut_lists,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, badGraph := readGraph(graph)
		sources, sinks, badTerminals := readTerminals(terminals)
		write, badLists := readLists(lists)
		if err := cmp.Or(badGraph, badTerminals, badLists); err != nil {
			return nil, err
		}
		opts := gocore.VertexOptions{Directed: terminals.directed != 0, Threads: int(terminals.threads)}
		return func(ctx context.Context, observer gocore.Observer) error {
			opts.Observer = observer
			return gocore.VertexDisjointPaths(ctx, g, sources, sinks, write, opts)
		}, nil
	})
}

//export mincut_start_vertex_components
func mincut_start_vertex_components(graph *C.const_graph, threads, k C.int32_t, lists *C.mincut_lists,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, badGraph := readGraph(graph)
		write, badLists := readLists(lists)
		return func(ctx context.Context, observer gocore.Observer) error {
			return gocore.VertexComponents(ctx, g, int(k), write, gocore.VertexOptions{Threads: int(threads), Observer: observer})
		}, cmp.Or(badGraph, badLists)
	})
}

func readVertexCutTask(graph *C.mincut_graph, terminals *C.mincut_terminals, data unsafe.Pointer, weightType C.int32_t, result *C.mincut_result) (task, error) {
	g, badGraph := readGraph(graph)
	sources, sinks, err := readTerminals(terminals)
	if err = cmp.Or(badGraph, err); err != nil {
		return nil, err
	}
	weights, err := readVertexWeights(data, weightType, graph)
	sides, badSides := view[int32]("result.partition", unsafe.Pointer(result.partition), int64(graph.num_vertices))
	opts := gocore.VertexOptions{Directed: terminals.directed != 0, Threads: int(terminals.threads)}
	return func(ctx context.Context, observer gocore.Observer) (err error) {
		cut := gocore.Cut{Exact: true}
		opts.Observer = observer
		if len(sources)+len(sinks) == 0 {
			cut.Value, err = gocore.VertexCut(ctx, g, weights, sides, opts)
		} else {
			cut.Value, err = gocore.VertexCutBetween(ctx, g, sources, sinks, weights, sides, opts)
		}
		if err == nil {
			describeCut(cut, result)
		}
		return err
	}, errors.Join(err, badSides)
}

func readVertexWeights(data unsafe.Pointer, weightType C.int32_t, graph *C.mincut_graph) (any, error) {
	if weightType == C.MINCUT_NONE && data == nil {
		return nil, nil
	}
	return readNumbers("vertex_weights", data, weightType, int64(graph.num_vertices))
}

// readLists returns a function that counts a list, and writes it if all so far have fitted.
func readLists(c *C.mincut_lists) (write func(list []int32), err error) {
	if err = checkStruct("lists", c); err != nil {
		return nil, err
	}
	vertices, badVertices := view[int32]("lists.vertices", unsafe.Pointer(c.vertices), int64(c.capacity))
	ends, badEnds := view[int64]("lists.ends", unsafe.Pointer(c.ends), int64(c.capacity/2))
	c.num_lists, c.num_vertices = 0, 0
	return func(list []int32) {
		start := int(c.num_vertices)
		if end := start + len(list); end <= len(vertices) {
			ends[c.num_lists] = int64(start + copy(vertices[start:], list))
		}
		c.num_lists, c.num_vertices = c.num_lists+1, c.num_vertices+C.int64_t(len(list))
	}, errors.Join(badVertices, badEnds)
}
