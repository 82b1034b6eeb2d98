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

//export mincut_start_expand_picture
func mincut_start_expand_picture(picture *C.const_picture, energy *C.const_energy, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		p, err := readPicture(picture, false)
		if err != nil {
			return nil, err
		}
		return readExpansion(energy, int64(picture.num_pixels), result, func(ctx context.Context, e gocore.Energy, classes []int32, opts gocore.ExpansionOptions) (gocore.Value, bool, error) {
			return gocore.ExpandPicture(ctx, p, e, classes, opts)
		})
	})
}

//export mincut_start_expand_graph
func mincut_start_expand_graph(graph *C.const_graph, energy *C.const_energy, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, err := readGraph(graph)
		if err != nil {
			return nil, err
		}
		return readExpansion(energy, int64(graph.num_vertices), result, func(ctx context.Context, e gocore.Energy, classes []int32, opts gocore.ExpansionOptions) (gocore.Value, bool, error) {
			return gocore.ExpandGraph(ctx, g, e, classes, opts)
		})
	})
}

type expand func(context.Context, gocore.Energy, []int32, gocore.ExpansionOptions) (gocore.Value, bool, error)

func readExpansion(c *C.mincut_energy, vertices int64, result *C.mincut_result, run expand) (task, error) {
	if err := checkStruct("energy", c); err != nil {
		return nil, err
	}
	if !(c.time_limit >= 0) || c.num_classes < 1 || vertices > 1<<31 {
		return nil, argumentErrorf("energy.time_limit is %v, and there are %d classes for %d vertices", c.time_limit, c.num_classes, vertices)
	}
	count, e := int64(c.num_classes), gocore.Energy{Classes: int(c.num_classes)}
	var badCosts, badDistances error
	e.Costs, badCosts = readNumbers("energy.costs", c.costs, c.cost_type, vertices*count)
	if c.distances != nil {
		e.Distances, badDistances = readNumbers("energy.distances", c.distances, c.cost_type, count*count)
	}
	classes, badClasses := view[int32]("result.partition", unsafe.Pointer(result.partition), vertices)
	opts := gocore.ExpansionOptions{HasStart: c.has_start != 0, TimeLimit: duration(float64(c.time_limit)), Threads: int(c.threads)}
	return func(ctx context.Context, observer gocore.Observer) error {
		opts.Observer = observer
		value, hasConverged, err := run(ctx, e, classes, opts)
		describeCut(gocore.Cut{Value: value, Exact: hasConverged}, result)
		return err
	}, errors.Join(badCosts, badDistances, badClasses)
}

//export mincut_start_multiway
func mincut_start_multiway(graph *C.const_graph, options *C.const_options, lower *C.mincut_value, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) {
		g, badGraph := readGraph(graph)
		given, badOptions := readOptions(options)
		if err := cmp.Or(badGraph, badOptions); err != nil {
			return nil, err
		}
		if given.Algorithm != gocore.Exact && given.Algorithm != gocore.Inexact || given.Cutoff != nil {
			return nil, argumentErrorf("a multiway cut takes no cutoff, and no algorithm but MINCUT_EXACT and MINCUT_INEXACT")
		}
		sides, badSides := view[int32]("result.partition", unsafe.Pointer(result.partition), int64(graph.num_vertices))
		bound, badBound := view[gocore.Value]("lower_bound", unsafe.Pointer(lower), 1)
		opts := gocore.MultiwayOptions{Inexact: given.Algorithm == gocore.Inexact, TimeLimit: given.TimeLimit, Threads: given.Threads}
		return func(ctx context.Context, observer gocore.Observer) (err error) {
			var cut gocore.Cut
			opts.Observer = observer
			cut.Value, bound[0], err = gocore.MultiwayCut(ctx, g, sides, opts)
			cut.Exact = cut.Value == bound[0]
			describeCut(cut, result)
			return err
		}, errors.Join(badSides, badBound)
	})
}
