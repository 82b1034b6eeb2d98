package main

// #include "private.h"
import "C"

import (
	"context"
	"math"
	"time"
	"unsafe"

	"mincut/gocore"
)

// The caller's edge buffer is handed to gocore as it is; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.Edge{})]byte = [C.sizeof_mincut_edge]byte{}

// Likewise, a record must fit the room that C has for it.
var _ [unsafe.Sizeof(C.mincut_recorded_graph{}.record) - unsafe.Sizeof(gocore.Record{})]byte

// A request is a call's arguments in gocore's terms. Its slices point into the caller's memory.
type request struct {
	graph   gocore.Graph
	options gocore.Options
}

func (r *request) solve(ctx context.Context, result *C.mincut_result) error {
	cut, err := gocore.Solve(ctx, r.graph, r.options)
	if err == nil {
		describeCut(cut, result)
	}
	return err
}

func describeCut(cut gocore.Cut, result *C.mincut_result) {
	result.value = cValue(cut.Value)
	result.num_edges = C.int64_t(cut.NumEdges)
	result.exact = 0
	if cut.Exact {
		result.exact = 1
	}
}

func (r *request) listEdges(result *C.mincut_result) error {
	if r.options.Partition == nil {
		return argumentErrorf("result.partition is NULL")
	}
	count, err := gocore.CutEdges(r.graph, r.options.Partition, r.options.Edges)
	result.num_edges = C.int64_t(count)
	return err
}

// readRequest checks what only C can get wrong: pointers, sizes and type codes. gocore checks the rest.
func readRequest(graph *C.mincut_graph, options *C.mincut_options, result *C.mincut_result) (req request, err error) {
	if req.graph, err = readGraph(graph); err != nil {
		return req, err
	}
	if req.options, err = readOptions(options); err != nil {
		return req, err
	}
	if result.partition == nil {
		req.options.ValueOnly = true
		return req, nil
	}
	req.options.Partition, err = view[int32]("result.partition", unsafe.Pointer(result.partition), int64(graph.num_vertices))
	if err != nil {
		return req, err
	}
	req.options.Edges, err = view[gocore.Edge]("result.edges", unsafe.Pointer(result.edges), int64(result.edge_capacity))
	return req, err
}

func readGraph(c *C.mincut_graph) (g gocore.Graph, err error) {
	if err = checkStruct("graph", c); err != nil {
		return g, err
	}
	if c.reserved == C.MINCUT_RECORDED {
		recorded := (*C.mincut_recorded_graph)(unsafe.Pointer(c))
		g.Record = (*gocore.Record)(unsafe.Pointer(&recorded.record))
		g.Record.KeepDegreesIn((*int64)(recorded.degrees))
	}
	switch {
	case c.reserved != 0 && g.Record == nil:
		return g, argumentErrorf("graph.reserved must be 0")
	case c.num_vertices < 0:
		return g, argumentErrorf("graph.num_vertices is %d", c.num_vertices)
	case c.weight_type == C.MINCUT_NONE && c.weights != nil:
		return g, argumentErrorf("graph.weights is set, but graph.weight_type is MINCUT_NONE")
	}
	entries := int64(c.num_entries)
	if g.Offsets, err = integers("graph.offsets", c.offsets, c.offset_type, int64(c.num_vertices)+1); err != nil {
		return g, err
	}
	if g.Neighbors, err = integers("graph.neighbors", c.neighbors, c.neighbor_type, entries); err != nil {
		return g, err
	}
	switch c.weight_type {
	case C.MINCUT_NONE:
	case C.MINCUT_FLOAT64:
		g.Weights, err = view[float64]("graph.weights", c.weights, entries)
	default:
		g.Weights, err = integers("graph.weights", c.weights, c.weight_type, entries)
	}
	return g, err
}

func readOptions(c *C.mincut_options) (opts gocore.Options, err error) {
	if c == nil {
		return opts, nil
	}
	if err = checkStruct("options", c); err != nil {
		return opts, err
	}
	if !(c.time_limit >= 0) {
		return opts, argumentErrorf("options.time_limit is %v", c.time_limit)
	}
	opts.Algorithm = gocore.Algorithm(c.algorithm)
	opts.Queue = gocore.Queue(c.queue)
	opts.Threads = int(c.threads)
	opts.Seed = uint64(c.seed)
	opts.TimeLimit = duration(float64(c.time_limit))
	if c.has_cutoff != 0 {
		opts.Cutoff = new(gocore.Value)
		*opts.Cutoff = goValue(c.cutoff)
	}
	return opts, nil
}

// checkStruct takes a struct that starts with its size. It accepts one from a later header only if the
// fields unknown here are all zero: ignoring one that is set would answer a different question.
// A struct that grows must have its earlier sizes accepted here too.
func checkStruct[T any](name string, c *T) error {
	if c == nil {
		return argumentErrorf("%s is NULL", name)
	}
	const maxSize = 4096 // anything larger is a field that was never set
	size, known := *(*uint64)(unsafe.Pointer(c)), uint64(unsafe.Sizeof(*c))
	if size < known || size > maxSize {
		return argumentErrorf("%s.size is %d; set it to sizeof(mincut_%s)", name, size, name)
	}
	for _, b := range unsafe.Slice((*byte)(unsafe.Pointer(c)), size)[known:] {
		if b != 0 {
			return argumentErrorf("%s sets a field that ABI version %d does not have", name, C.MINCUT_ABI_VERSION)
		}
	}
	return nil
}

// integers returns a C array as a []int32 or an []int64.
func integers(name string, data unsafe.Pointer, elementType C.int32_t, length int64) (any, error) {
	switch elementType {
	case C.MINCUT_INT32:
		return view[int32](name, data, length)
	case C.MINCUT_INT64:
		return view[int64](name, data, length)
	}
	return nil, argumentErrorf("%s cannot have element type %d", name, elementType)
}

// view returns a C array as a slice, without a copy.
func view[T any](name string, data unsafe.Pointer, length int64) ([]T, error) {
	var element T
	switch {
	case length < 0 || length > math.MaxInt/int64(unsafe.Sizeof(element)):
		return nil, argumentErrorf("%s cannot have length %d", name, length)
	case length == 0:
		return []T{}, nil
	case data == nil:
		return nil, argumentErrorf("%s is NULL", name)
	case uintptr(data)%unsafe.Alignof(element) != 0:
		return nil, argumentErrorf("%s is not aligned to %d bytes", name, unsafe.Alignof(element))
	}
	return unsafe.Slice((*T)(data), length), nil
}

// duration rounds up, so that a tiny limit does not become "no limit", and caps what would overflow.
func duration(seconds float64) time.Duration {
	const century = 100 * 365 * 24 * time.Hour
	return time.Duration(math.Ceil(min(seconds, century.Seconds()) * float64(time.Second)))
}

func goValue(v C.mincut_value) gocore.Value {
	return gocore.Value{Int: int64(v.integer), Float: float64(v.real)}
}

func cValue(v gocore.Value) C.mincut_value {
	return C.mincut_value{integer: C.int64_t(v.Int), real: C.double(v.Float)}
}

// readNumbers returns an []int64 or a []float64.
func readNumbers(name string, data unsafe.Pointer, elementType C.int32_t, length int64) (any, error) {
	switch elementType {
	case C.MINCUT_INT64:
		return view[int64](name, data, length)
	case C.MINCUT_FLOAT64:
		return view[float64](name, data, length)
	}
	return nil, argumentErrorf("%s cannot have element type %d", name, elementType)
}
