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

//export mincut_start_between
func mincut_start_between(graph *C.const_graph, terminals *C.const_terminals, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) {
		return readFlowTask(graph, terminals, &C.mincut_flow{size: C.sizeof_mincut_flow}, result)
	})
}

//export mincut_start_flow
func mincut_start_flow(graph *C.const_graph, terminals *C.const_terminals, flow *C.mincut_flow, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) { return readFlowTask(graph, terminals, flow, result) })
}

//export mincut_start_paths
func mincut_start_paths(terminals *C.const_terminals, paths *C.mincut_paths, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readPathsTask(terminals, paths) })
}

//export mincut_start_pair_values
func mincut_start_pair_values(graph *C.const_graph, pairs *C.const_terminals, values *C.mincut_value, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readPairsTask(graph, pairs, values) })
}

// The caller's edges are handed to gocore as they are; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.FlowEdge{})]byte = [C.sizeof_mincut_flow_edge]byte{}

func readTerminals(c *C.mincut_terminals) (sources, sinks []int32, err error) {
	if err = checkStruct("terminals", c); err != nil {
		return nil, nil, err
	}
	sources, badSources := view[int32]("terminals.sources", unsafe.Pointer(c.sources), int64(c.num_sources))
	sinks, badSinks := view[int32]("terminals.sinks", unsafe.Pointer(c.sinks), int64(c.num_sinks))
	return sources, sinks, errors.Join(badSources, badSinks)
}

func readFlowTask(graph *C.mincut_graph, c *C.mincut_terminals, flow *C.mincut_flow, result *C.mincut_result) (task, error) {
	req, err := readRequest(graph, nil, result)
	if err != nil {
		return nil, err
	}
	sources, sinks, err := readTerminals(c)
	if err = cmp.Or(err, checkStruct("flow", flow)); err != nil {
		return nil, err
	}
	if req.options.Partition == nil && graph.num_vertices > 0 {
		return nil, argumentErrorf("result.partition is NULL")
	}
	if flow.reserved != 0 {
		return nil, argumentErrorf("flow.reserved must be 0")
	}
	opts := gocore.BetweenOptions{
		Directed: c.directed != 0, Threads: int(c.threads), SmallestSourceSide: flow.smallest_source_side != 0,
		Partition: req.options.Partition, Edges: req.options.Edges,
	}
	edges, err := view[gocore.FlowEdge]("flow.edges", unsafe.Pointer(flow.edges), int64(flow.edge_capacity))
	return func(ctx context.Context, observer gocore.Observer) (err error) {
		var found gocore.Flow
		opts.Observer = observer
		if flow.edges == nil {
			found.Cut, err = gocore.SolveBetween(ctx, req.graph, sources, sinks, opts)
		} else {
			found, err = gocore.MaxFlow(ctx, req.graph, sources, sinks, edges, opts)
		}
		if err == nil {
			describeCut(found.Cut, result)
			flow.num_edges = C.int64_t(len(found.Edges))
		}
		return err
	}, err
}

// A path is a mincut_path.
type path struct {
	end    int64
	amount uint64
}

func readPathsTask(terminals *C.mincut_terminals, c *C.mincut_paths) (task, error) {
	sources, sinks, err := readTerminals(terminals)
	if err = cmp.Or(err, checkStruct("paths", c)); err != nil {
		return nil, err
	}
	if int64(c.capacity) < int64(c.num_vertices) {
		return nil, argumentErrorf("paths.capacity is %d, and a path may have %d vertices", c.capacity, c.num_vertices)
	}
	edges, badEdges := view[gocore.FlowEdge]("paths.edges", unsafe.Pointer(c.edges), int64(c.num_edges))
	vertices, badVertices := view[int32]("paths.vertices", unsafe.Pointer(c.vertices), int64(c.capacity))
	paths, badPaths := view[path]("paths.paths", unsafe.Pointer(c.paths), int64(c.capacity/2))
	flow := gocore.Flow{Vertices: int(c.num_vertices), Sources: sources, Sinks: sinks, Edges: edges, HasFloats: c.has_floats != 0}
	return func(ctx context.Context, _ gocore.Observer) error {
		end := 0
		c.num_paths = 0
		return flow.TakePaths(ctx, func(own []int32, amount gocore.Value) bool {
			if end+len(own) > len(vertices) {
				return false
			}
			end += copy(vertices[end:], own)
			paths[c.num_paths] = path{int64(end), uint64(amount.Int)}
			if flow.HasFloats {
				paths[c.num_paths].amount = math.Float64bits(amount.Float)
			}
			c.num_paths++
			return true
		})
	}, errors.Join(badEdges, badVertices, badPaths)
}

func readPairsTask(graph *C.mincut_graph, pairs *C.mincut_terminals, into *C.mincut_value) (task, error) {
	g, badGraph := readGraph(graph)
	sources, sinks, err := readTerminals(pairs)
	if err = cmp.Or(badGraph, err); err != nil {
		return nil, err
	}
	values, err := view[gocore.Value]("values", unsafe.Pointer(into), int64(len(sources)))
	opts := gocore.PairOptions{Directed: pairs.directed != 0, Threads: int(pairs.threads)}
	return func(ctx context.Context, observer gocore.Observer) error {
		opts.Observer = observer
		return gocore.PairValues(ctx, g, sources, sinks, values, opts)
	}, err
}
