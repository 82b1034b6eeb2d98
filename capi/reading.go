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

//export mincut_start_sort_edges
func mincut_start_sort_edges(list *C.mincut_edge_list, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readSortTask(list) })
}

//export mincut_start_build_rows
func mincut_start_build_rows(columns *C.mincut_edge_columns, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readRowsTask(columns) })
}

//export mincut_start_scan_table
func mincut_start_scan_table(table *C.mincut_table, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readTableTask(table) })
}

//export mincut_start_scan_names
func mincut_start_scan_names(names *C.mincut_names, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readNamesTask(names) })
}

//export mincut_start_intern
func mincut_start_intern(strings *C.mincut_strings, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readInternTask(strings) })
}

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
	switch column.Stride = int(c.stride); c._type {
	case C.MINCUT_NONE:
	case C.MINCUT_FLOAT64:
		column.Items, err = view[float64](name, c.data, length)
	default:
		column.Items, err = integers(name, c.data, C.int32_t(min(c._type, math.MaxInt32)), length)
	}
	return column, err
}

// readTableTask checks the arguments of mincut_start_scan_table.
func readTableTask(c *C.mincut_table) (task, error) {
	if err := checkStruct("table", c); err != nil {
		return nil, err
	}
	layout := gocore.TableLayout{
		Width: int(c.width), CommentWidth: int(c.comment_width), Decimal: byte(c.decimal),
		Source: int(c.source), Target: int(c.target), Weight: int(c.weight),
	}
	layout.Delimiter, _, _ = strings.Cut(C.GoStringN(&c.delimiter[0], C.int(len(c.delimiter))), "\x00")
	var text []byte
	var out gocore.TableColumns
	var errs [6]error
	text, errs[0] = view[byte]("table.text", unsafe.Pointer(c.text), int64(c.length))
	if room := int64(c.capacity); room != 0 {
		out.Sources, errs[1] = view[int32]("table.sources", unsafe.Pointer(c.sources), room)
		out.Targets, errs[2] = view[int32]("table.targets", unsafe.Pointer(c.targets), room)
		out.Names, errs[3] = view[byte]("table.names", unsafe.Pointer(c.names), int64(c.length)+1)
		if c.weight >= 0 {
			out.Weights, errs[4] = view[int64]("table.weights", c.weights, room)
		}
		if c.lines != nil {
			out.Lines, errs[5] = view[int64]("table.lines", unsafe.Pointer(c.lines), room)
		}
	}
	return func(ctx context.Context, _ gocore.Observer) error {
		lines, found, err := gocore.ScanTable(ctx, text, layout, out, int(c.threads))
		c.num_lines, c.num_rows = C.int64_t(lines), C.int64_t(found.Rows)
		c.num_names, c.name_bytes = C.int64_t(found.Names), C.int64_t(found.NameBytes)
		if c.weight_type, c.decimal_used = C.MINCUT_INT64, C.int64_t(found.Decimal); found.AreFloats {
			c.weight_type = C.MINCUT_FLOAT64
		}
		c.bad_record, c.row_like = C.int64_t(found.BadRecord), C.int64_t(found.RowLike)
		c.no_number, c.overflow = C.int64_t(found.NoNumber), C.int64_t(found.Overflow)
		c.open_comma, c.open_point = C.int64_t(found.OpenComma), C.int64_t(found.OpenPoint)
		return err
	}, errors.Join(errs[:]...)
}

// readNamesTask checks the arguments of mincut_start_scan_names.
func readNamesTask(c *C.mincut_names) (task, error) {
	if err := checkStruct("names", c); err != nil {
		return nil, err
	}
	text, badText := view[byte]("names.text", unsafe.Pointer(c.text), int64(c.length))
	widths, badWidths := view[int64]("names.widths", unsafe.Pointer(c.widths), int64(c.line_capacity))
	codes, badCodes := view[int32]("names.codes", unsafe.Pointer(c.codes), int64(c.field_capacity))
	out := gocore.NameColumns{Widths: widths, Codes: codes}
	var badNames error
	if c.names != nil {
		out.Names, badNames = view[byte]("names.names", unsafe.Pointer(c.names), int64(c.length)+1)
	}
	return func(ctx context.Context, _ gocore.Observer) error {
		lines, fields, size, err := gocore.ScanNames(ctx, text, byte(c.delimiter), out, int(c.threads))
		c.num_lines, c.num_fields, c.name_bytes = C.int64_t(lines), C.int64_t(fields), C.int64_t(size)
		return err
	}, errors.Join(badText, badWidths, badCodes, badNames)
}

// readInternTask checks the arguments of mincut_start_intern.
func readInternTask(c *C.mincut_strings) (task, error) {
	if err := checkStruct("strings", c); err != nil {
		return nil, err
	}
	text, badText := view[byte]("strings.text", unsafe.Pointer(c.text), int64(c.length))
	offsets, badOffsets := view[int64]("strings.offsets", unsafe.Pointer(c.offsets), int64(c.count)+1)
	codes, badCodes := view[int32]("strings.codes", unsafe.Pointer(c.codes), int64(c.count))
	firsts, badFirsts := view[int64]("strings.firsts", unsafe.Pointer(c.firsts), int64(c.count))
	return func(ctx context.Context, _ gocore.Observer) error {
		distinct, err := gocore.Intern(ctx, text, offsets, codes, firsts, int(c.threads))
		c.num_distinct = C.int64_t(distinct)
		return err
	}, errors.Join(badText, badOffsets, badCodes, badFirsts)
}
