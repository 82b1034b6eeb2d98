package main

// #include "private.h"
import "C"

import (
	"context"
	"errors"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_between
func mincut_start_between(graph *C.const_graph, terminals *C.const_terminals, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readBetweenTask(graph, terminals, result) })
}

// readBetweenTask checks the arguments of mincut_start_between.
func readBetweenTask(graph *C.mincut_graph, c *C.mincut_terminals, result *C.mincut_result) (task, error) {
	req, err := readRequest(graph, nil, result)
	if err != nil {
		return nil, err
	}
	if err = checkStruct("terminals", c); err != nil {
		return nil, err
	}
	if req.options.Partition == nil && graph.num_vertices > 0 {
		return nil, argumentErrorf("result.partition is NULL")
	}
	sources, badSources := view[int32]("terminals.sources", unsafe.Pointer(c.sources), int64(c.num_sources))
	sinks, badSinks := view[int32]("terminals.sinks", unsafe.Pointer(c.sinks), int64(c.num_sinks))
	opts := gocore.BetweenOptions{Directed: c.directed != 0, Threads: int(c.threads), Partition: req.options.Partition, Edges: req.options.Edges}
	return func(ctx context.Context, observer gocore.Observer) error {
		opts.Observer = observer
		cut, err := gocore.SolveBetween(ctx, req.graph, sources, sinks, opts)
		if err == nil {
			describeCut(cut, result)
		}
		return err
	}, errors.Join(badSources, badSinks)
}
