package gocore

import (
	"context"
	"fmt"
	"math"
	"strings"

	"mincut/gocore/internal/edgesort"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/scan"
	"mincut/gocore/internal/tuning"
)

// FieldKind says how a field is written. The kinds are those of mincut_fields in mincut.h.
type FieldKind = scan.Kind

// ScanOptions say how [Scan] divides lines, and where it writes. Bytes that are 0 are not in use.
type ScanOptions struct {
	Delimiter       byte   // separates fields; 0: runs of blanks do
	Comments        string // each of these bytes, but no digit, makes a comment of a line that it begins
	TrailingComment byte   // starts a comment anywhere in a line
	Threads         int    // 0: every CPU the process may use

	Widths []int64 // each line's number of fields, or -1 for a comment
	Values []int64 // each field's integer, or the bits of its float64
	Kinds  []FieldKind
}

// Scan counts the lines and fields of text and, if the buffers have room for all, converts them.
func Scan(ctx context.Context, text []byte, opts ScanOptions) (lines, fields int, err error) {
	return scanWith(ctx, text, opts, run.Config{Tuning: &tuning.Default})
}

func scanWith(ctx context.Context, text []byte, opts ScanOptions, config run.Config) (lines, fields int, err error) {
	if strings.ContainsAny(opts.Comments+string([]byte{opts.Delimiter, opts.TrailingComment}), "0123456789\n") {
		return 0, 0, fmt.Errorf("%w: a digit or a line feed cannot be a delimiter or start a comment", ErrOption)
	}
	err = runOn(ctx, opts.Threads, config, func(job *run.Job) {
		counted := scan.Count(job, text, scan.Syntax{Delimiter: opts.Delimiter, Comments: opts.Comments, Trailing: opts.TrailingComment})
		lines, fields = counted.Lines, counted.Fields
		if lines <= len(opts.Widths) && fields <= min(len(opts.Values), len(opts.Kinds)) {
			counted.Fill(job, opts.Widths, opts.Values, opts.Kinds)
		}
	})
	return lines, fields, err
}

// SortOptions say what the vertices of [SortEdges] are, and where it writes.
type SortOptions struct {
	// Vertices, unless it is 0, says that the ends are vertex numbers below it. Otherwise the vertices
	// are the distinct ends, rising, which go to IDs.
	Vertices int
	Threads  int // 0: every CPU the process may use

	IDs       []int64 // room for every end, if Vertices is 0
	Offsets   []int64 // room for one more than Vertices or, if that is 0, than the ends
	Neighbors []int32 // room for every end
	Origins   []int64 // likewise: for each entry, the position in ends of its row's vertex
}

// SortEdges writes the edges (ends[0], ends[1]), (ends[2], ends[3]) and so on as a symmetric matrix
// with sorted rows. It drops loops, and keeps and counts repeats, which stay in the list's order.
func SortEdges(ctx context.Context, ends []int64, opts SortOptions) (vertices int, repeats int64, err error) {
	return sortEdgesWith(ctx, ends, opts, run.Config{Tuning: &tuning.Default})
}

func sortEdgesWith(ctx context.Context, ends []int64, opts SortOptions, config run.Config) (vertices int, repeats int64, err error) {
	room := opts.Vertices
	if room == 0 {
		room = len(ends)
	}
	switch {
	case len(ends)%2 != 0, opts.Vertices < 0, opts.Vertices > math.MaxInt32:
		return 0, 0, fmt.Errorf("%w: no graph has %d ends of edges and %d vertices", ErrOption, len(ends), opts.Vertices)
	case len(opts.Offsets) <= room, min(len(opts.Neighbors), len(opts.Origins)) < len(ends), opts.Vertices == 0 && len(opts.IDs) < room:
		return 0, 0, fmt.Errorf("%w: a buffer is too short for %d edges", ErrOption, len(ends)/2)
	}
	err = runOn(ctx, opts.Threads, config, func(job *run.Job) {
		if vertices = opts.Vertices; vertices != 0 {
			repeats = edgesort.Rows(job, ends, opts.Offsets[:vertices+1], opts.Neighbors, opts.Origins)
			return
		}
		var ranks []int32
		vertices, ranks = edgesort.Number(job, ends, opts.IDs)
		repeats = edgesort.Rows(job, ranks, opts.Offsets[:vertices+1], opts.Neighbors, opts.Origins)
	})
	return vertices, repeats, err
}

func runOn(ctx context.Context, threads int, config run.Config, body func(*run.Job)) error {
	if threads < 0 {
		return fmt.Errorf("%w: the thread count is %d", ErrOption, threads)
	}
	config.Threads = threadCount(threads)
	return run.Do(ctx, config, body)
}
