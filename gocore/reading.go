package gocore

import (
	"context"
	"fmt"
	"strings"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/scan"
)

// FieldKind says how a field is written. The kinds are those of mincut_fields in capi/private.h.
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
