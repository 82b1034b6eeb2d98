package gocore

import (
	"context"
	"fmt"
	"strings"

	"mincut/gocore/internal/intern"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/scan"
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
	return scanWith(ctx, text, opts, run.Config{})
}

func scanWith(ctx context.Context, text []byte, opts ScanOptions, config run.Config) (lines, fields int, err error) {
	if strings.ContainsAny(opts.Comments+string([]byte{opts.Delimiter, opts.TrailingComment}), "0123456789\n") {
		return 0, 0, fmt.Errorf("%w: a digit or a line feed cannot be a delimiter or start a comment", ErrOption)
	}
	err = runJob(ctx, opts.Threads, config, func(job *run.Job) {
		counted := scan.Count(job, text, scan.Syntax{Delimiter: opts.Delimiter, Comments: opts.Comments, Trailing: opts.TrailingComment})
		lines, fields = counted.Lines, counted.Fields
		if lines <= len(opts.Widths) && fields <= min(len(opts.Values), len(opts.Kinds)) {
			counted.Fill(job, opts.Widths, opts.Values, opts.Kinds)
		}
	})
	return lines, fields, err
}

// NameColumns are where [ScanNames] writes.
type NameColumns struct {
	Widths []int64 // each line's number of fields, or -1 for a comment
	Codes  []int32 // each field's number
	Names  []byte  // room for the text and one byte more; each distinct name ends in a NUL
}

// ScanNames is [Scan] for fields that are names, which it numbers in order of first appearance. Lines
// that start with # or % are comments, and quotes mean nothing.
func ScanNames(ctx context.Context, text []byte, delimiter byte, out NameColumns, threads int) (lines, fields, nameBytes int, err error) {
	return scanNamesWith(ctx, text, delimiter, out, threads, run.Config{})
}

func scanNamesWith(ctx context.Context, text []byte, delimiter byte, out NameColumns, threads int, config run.Config) (lines, fields, nameBytes int, err error) {
	err = runJob(ctx, threads, config, func(job *run.Job) {
		require(delimiter != '\n', "a line feed cannot be a delimiter")
		counted := scan.Count(job, text, scan.Syntax{Delimiter: delimiter, Comments: "#%"})
		lines, fields = counted.Lines, counted.Fields
		if lines <= len(out.Widths) && fields <= len(out.Codes) && len(out.Names) > len(text) {
			nameBytes = counted.FillNames(job, out.Widths, out.Codes, out.Names)
		}
	})
	return lines, fields, nameBytes, err
}

// TableLayout says how a table of edges is written as text. Fields may be quoted as in CSV, and lose the
// white space around them. Lines that start with # or % are comments.
type TableLayout = scan.Layout

// TableColumns are where [ScanTable] writes.
type TableColumns = scan.Columns

// TableFindings say what [ScanTable] has read, and where the text is at fault.
type TableFindings = scan.Findings

// ScanTable counts the lines of text and, if the columns have room for all, reads its edges. The names of
// the vertices are numbered in order of first appearance.
func ScanTable(ctx context.Context, text []byte, layout TableLayout, out TableColumns, threads int) (lines int, found TableFindings, err error) {
	return scanTableWith(ctx, text, layout, out, threads, run.Config{})
}

func scanTableWith(ctx context.Context, text []byte, layout TableLayout, out TableColumns, threads int, config run.Config) (lines int, found TableFindings, err error) {
	const maxWidth = 1 << 24
	switch {
	case min(layout.Source, layout.Target) < 0, max(layout.Source, layout.Target, layout.Weight) >= layout.Width, layout.Width > maxWidth:
		return 0, found, fmt.Errorf("%w: the columns do not fit a table of width %d", ErrOption, layout.Width)
	case strings.ContainsAny(layout.Delimiter, "\"\r\n "), !strings.Contains(".,\x00", string(rune(layout.Decimal))):
		return 0, found, fmt.Errorf("%w: the delimiter %q or the decimal mark %q", ErrOption, layout.Delimiter, layout.Decimal)
	}
	if layout.Weight < 0 {
		out.Weights = nil
	}
	err = runJob(ctx, threads, config, func(job *run.Job) {
		table := scan.CountTable(job, text, layout)
		lines = table.Lines
		if lines <= min(len(out.Sources), len(out.Targets)) && len(out.Names) > len(text) &&
			(layout.Weight < 0 || lines <= len(out.Weights)) && (out.Lines == nil || lines <= len(out.Lines)) {
			found = table.Read(out)
		}
	})
	return lines, found, err
}

// Intern numbers the strings text[offsets[i]:offsets[i+1]] in order of first appearance. It writes the
// numbers to codes and where each came first to firsts, and returns how many are distinct.
func Intern(ctx context.Context, text []byte, offsets []int64, codes []int32, firsts []int64, threads int) (distinct int, err error) {
	if len(offsets) != len(codes)+1 || len(firsts) < len(codes) {
		return 0, fmt.Errorf("%w: a buffer does not fit %d strings", ErrOption, len(codes))
	}
	err = runJob(ctx, threads, run.Config{}, func(job *run.Job) {
		distinct = copy(firsts, intern.Column(job, text, offsets, codes))
	})
	return distinct, err
}
