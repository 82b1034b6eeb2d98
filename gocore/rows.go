package gocore

import (
	"context"
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/edgerows"
	"mincut/gocore/internal/run"
)

// Column holds item i at Items[i*Stride]. It is read in place.
type Column struct {
	Items  any // []int32 or []int64; for weights also []float64, or nil if there are none
	Stride int
}

// Numbering says how ids become vertex numbers. The values are those of the C interface.
type Numbering int32

const (
	AsGiven      Numbering = 0 // the ids are the numbers, below Limit
	Rising       Numbering = 1 // the distinct ids, in rising order
	ByAppearance Numbering = 2 // the distinct ids, which are below Limit, as the edges name them
)

// RepeatRule says what becomes of edges that join the same two vertices.
type RepeatRule = edgerows.Rule

// The rules. The values are those of the C interface.
const (
	KeepRepeats = edgerows.Keep // 0: they stay apart, in the list's order
	FirstRepeat = edgerows.First
	MaxRepeat   = edgerows.Max
	SumRepeats  = edgerows.Sum // without weights, the same as FirstRepeat
)

// EdgeColumns are a list of edges, and the rules that make it a graph.
type EdgeColumns struct {
	Edges                     int
	Sources, Targets, Weights Column // the ends have the same type
	Numbering                 Numbering
	Limit                     int
	Repeats                   RepeatRule
	Directed                  bool // enter an edge in its source's row only
	Threads                   int  // 0: every CPU the process may use
}

// RowBuffers are where [BuildRows] writes. Unless the ids are the numbers, or below a lower limit, there
// may be two vertices for each edge.
type RowBuffers struct {
	IDs       []int64 // room for the vertices; not needed for AsGiven
	Offsets   []int64 // room for one more
	Neighbors []int32 // room for two entries an edge; one if they are directed
	Weights   any     // likewise, if there are any: []int64 for integers, else []float64
}

// RowFindings name the edges that a caller may want to object to, or hold -1.
type RowFindings = edgerows.Findings

// BuildRows writes the edges as a matrix with sorted rows. It drops loops, unless it keeps directed repeats.
func BuildRows(ctx context.Context, list EdgeColumns, out RowBuffers) (vertices int, found RowFindings, err error) {
	return buildRowsWith(ctx, list, out, run.Config{})
}

// MostVertices returns how many vertices the buffers need room for.
func (list *EdgeColumns) MostVertices() int {
	switch list.Numbering {
	case AsGiven:
		return list.Limit
	case ByAppearance:
		return min(list.Limit, 2*list.Edges)
	}
	return min(math.MaxInt32, 2*list.Edges)
}

// MostEntries returns how many entries they need room for.
func (list *EdgeColumns) MostEntries() int {
	if list.Directed {
		return list.Edges
	}
	return 2 * list.Edges
}

func buildRowsWith(ctx context.Context, list EdgeColumns, out RowBuffers, config run.Config) (vertices int, found RowFindings, err error) {
	err = runJob(ctx, list.Threads, config, func(job *run.Job) {
		require(list.Edges >= 0 && list.Limit >= 0 && list.Limit <= math.MaxInt32, "no graph has %d edges on %d vertices", list.Edges, list.Limit)
		require(list.Numbering >= AsGiven && list.Numbering <= ByAppearance && list.Repeats >= KeepRepeats && list.Repeats <= SumRepeats,
			"unknown numbering %d or rule %d", list.Numbering, list.Repeats)
		weights, buffer := list.weights(out.Weights)
		require(len(out.Offsets) > list.MostVertices() && (list.Numbering == AsGiven || len(out.IDs) >= list.MostVertices()) &&
			len(out.Neighbors) >= list.MostEntries() && (weights == nil || len(buffer) >= list.MostEntries()), "a buffer is too short for %d edges", list.Edges)
		rules := edgerows.Rules{Weights: weights, Directed: list.Directed, Repeats: list.Repeats}
		rows := edgerows.Rows{Offsets: out.Offsets, Neighbors: out.Neighbors, Weights: buffer}
		build := buildFrom[int64]
		if _, isNarrow := list.Sources.Items.([]int32); isNarrow {
			build = buildFrom[int32]
		}
		vertices, found = build(job, &list, out.IDs, rules, rows)
	})
	return vertices, found, err
}

func column[T csr.Number](c Column, length int) edgerows.Column[T] {
	items, fits := c.Items.([]T)
	require(fits, "a column is %T, not %T", c.Items, items)
	require(c.Stride >= 0 && (length == 0 || len(items) > 0 && (length == 1 || c.Stride <= (len(items)-1)/(length-1))),
		"a column of %d items, %d apart, does not hold %d", len(items), c.Stride, length)
	return edgerows.Column[T]{Items: items, Stride: c.Stride}
}

func buildFrom[I csr.Index](job *run.Job, list *EdgeColumns, ids []int64, rules edgerows.Rules, rows edgerows.Rows) (int, RowFindings) {
	numbered := number[I](job, list, ids)
	return numbered.Vertices, edgerows.Build(job, numbered, rules, rows)
}

func number[I csr.Index](job *run.Job, list *EdgeColumns, ids []int64) edgerows.Numbered[I] {
	ends := edgerows.Ends[I]{Sources: column[I](list.Sources, list.Edges), Targets: column[I](list.Targets, list.Edges), Edges: list.Edges}
	switch list.Numbering {
	case Rising:
		return ends.Rising(job, ids)
	case ByAppearance:
		return ends.ByAppearance(job, list.Limit, ids)
	}
	return ends.AsGiven(job, list.Limit)
}

// weights returns the buffer for them too, as integers. It is empty if it has the wrong type.
func (list *EdgeColumns) weights(out any) (weights *edgerows.Weights, buffer []int64) {
	buffer, _ = out.([]int64)
	switch list.Weights.Items.(type) {
	case nil:
		return nil, nil
	case []int32:
		return edgerows.WeightsOf(column[int32](list.Weights, list.Edges)), buffer
	case []int64:
		return edgerows.WeightsOf(column[int64](list.Weights, list.Edges)), buffer
	}
	floats, _ := out.([]float64)
	return edgerows.WeightsOf(column[float64](list.Weights, list.Edges)), csr.BitsOf(floats)
}
