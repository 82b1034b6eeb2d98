package main

// #include "mincut.h"
import "C"

import (
	"context"
	"errors"
	"strings"
	"unsafe"

	"mincut/gocore"
)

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

// readSortTask checks the arguments of mincut_start_sort_edges.
func readSortTask(c *C.mincut_edge_list) (task, error) {
	if err := checkStruct("edge_list", c); err != nil {
		return nil, err
	}
	opts := gocore.SortOptions{Vertices: int(c.given_vertices), Threads: int(c.threads)}
	count, vertices := int64(c.num_ends), int64(c.given_vertices)
	var ends []int64
	var errs [5]error
	if vertices == 0 {
		vertices = count
		opts.IDs, errs[0] = view[int64]("edge_list.ids", unsafe.Pointer(c.ids), count)
	}
	ends, errs[1] = view[int64]("edge_list.ends", unsafe.Pointer(c.ends), count)
	opts.Offsets, errs[2] = view[int64]("edge_list.offsets", unsafe.Pointer(c.offsets), vertices+1)
	opts.Neighbors, errs[3] = view[int32]("edge_list.neighbors", unsafe.Pointer(c.neighbors), count)
	opts.Origins, errs[4] = view[int64]("edge_list.origins", unsafe.Pointer(c.origins), count)
	return func(ctx context.Context, _ gocore.Observer) error {
		found, repeats, err := gocore.SortEdges(ctx, ends, opts)
		c.num_vertices, c.num_repeats = C.int64_t(found), C.int64_t(repeats)
		return err
	}, errors.Join(errs[:]...)
}
