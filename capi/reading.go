package main

// #include "private.h"
import "C"

import (
	"context"
	"errors"
	"math"
	"strings"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_scan
func mincut_start_scan(fields *C.mincut_fields, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readScanTask(fields) })
}

//export mincut_start_build_rows
func mincut_start_build_rows(columns *C.mincut_edge_columns, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readRowsTask(columns) })
}

//export mincut_private_dict_walker
func mincut_private_dict_walker() unsafe.Pointer { return C.mincut_dict_walker() }

// readScanTask checks the arguments of mincut_start_scan.
func readScanTask(c *C.mincut_fields) (task, error) {
	if err := checkStruct("fields", c); err != nil {
		return nil, err
	}
	comments, _, _ := strings.Cut(C.GoStringN(&c.comments[0], C.int(len(c.comments))), "\x00")
	opts := gocore.ScanOptions{Delimiter: byte(c.delimiter), Comments: comments, TrailingComment: byte(c.trailing_comment), Threads: int(c.threads)}
	var text []byte
	var errs [4]error
	text, errs[0] = view[byte]("fields.text", unsafe.Pointer(c.text), int64(c.length))
	opts.Widths, errs[1] = view[int64]("fields.widths", unsafe.Pointer(c.widths), int64(c.line_capacity))
	opts.Values, errs[2] = view[int64]("fields.values", c.values, int64(c.field_capacity))
	opts.Kinds, errs[3] = view[gocore.FieldKind]("fields.kinds", unsafe.Pointer(c.kinds), int64(c.field_capacity))
	return func(ctx context.Context, _ gocore.Observer) error {
		lines, fields, err := gocore.Scan(ctx, text, opts)
		c.num_lines, c.num_fields = C.int64_t(lines), C.int64_t(fields)
		return err
	}, errors.Join(errs[:]...)
}

// readRowsTask checks the arguments of mincut_start_build_rows.
func readRowsTask(c *C.mincut_edge_columns) (task, error) {
	if err := checkStruct("edge_columns", c); err != nil {
		return nil, err
	}
	list := gocore.EdgeColumns{
		Edges: int(c.num_edges), Numbering: gocore.Numbering(c.numbering), Limit: int(c.limit),
		Repeats: gocore.RepeatRule(c.repeats), Directed: c.directed != 0, Threads: int(c.threads),
	}
	vertices, entries := int64(list.MostVertices()), int64(list.MostEntries())
	var out gocore.RowBuffers
	var errs [7]error
	list.Sources, errs[0] = readColumn("edge_columns.sources", c.sources, c.num_edges)
	list.Targets, errs[1] = readColumn("edge_columns.targets", c.targets, c.num_edges)
	list.Weights, errs[2] = readColumn("edge_columns.weights", c.weights, c.num_edges)
	if list.Numbering != gocore.AsGiven {
		out.IDs, errs[3] = view[int64]("edge_columns.ids", unsafe.Pointer(c.ids), vertices)
	}
	out.Offsets, errs[4] = view[int64]("edge_columns.offsets", unsafe.Pointer(c.offsets), vertices+1)
	out.Neighbors, errs[5] = view[int32]("edge_columns.neighbors", unsafe.Pointer(c.neighbors), entries)
	if c.weights._type == C.MINCUT_FLOAT64 {
		out.Weights, errs[6] = view[float64]("edge_columns.entry_weights", c.entry_weights, entries)
	} else if c.weights._type != C.MINCUT_NONE {
		out.Weights, errs[6] = view[int64]("edge_columns.entry_weights", c.entry_weights, entries)
	}
	return func(ctx context.Context, _ gocore.Observer) error {
		vertices, found, err := gocore.BuildRows(ctx, list, out)
		c.num_vertices, c.num_repeats = C.int64_t(vertices), C.int64_t(found.Repeats)
		c.first_loop, c.first_bad_weight = C.int64_t(found.Loop), C.int64_t(found.BadWeight)
		c.first_unclear, c.first_overflow = C.int64_t(found.Unclear), C.int64_t(found.Overflow)
		return err
	}, errors.Join(errs[:]...)
}

func readColumn(name string, c C.mincut_column, count C.int64_t) (column gocore.Column, err error) {
	if c.stride < 0 || count < 0 || count > 1 && c.stride > math.MaxInt64/count {
		return column, argumentErrorf("%s cannot have %d items, %d apart", name, count, c.stride)
	}
	length := int64(min(count, 1) * ((count-1)*c.stride + 1))
	column.Stride = int(c.stride)
	switch c._type {
	case C.MINCUT_NONE:
	case C.MINCUT_FLOAT64:
		column.Items, err = view[float64](name, c.data, length)
	default:
		column.Items, err = integers(name, c.data, C.int32_t(min(c._type, math.MaxInt32)), length)
	}
	return column, err
}

//export mincut_start_check
func mincut_start_check(graph *C.const_graph, threads C.int32_t, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, err := readGraph(graph)
		return func(ctx context.Context, _ gocore.Observer) error { return gocore.Check(ctx, g, int(threads)) }, err
	})
}
