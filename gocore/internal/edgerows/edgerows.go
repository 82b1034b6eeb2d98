// Package edgerows brings columns of edges into compressed sparse row form, with sorted rows.
//
// Nothing is compared: three stable counting sorts do the work, each in parallel.
//
//  1. Put each edge in the row of its higher end.
//  2. Read those rows in order and sort by the lower end. The rows are then sorted, with repeats side by
//     side in the list's order, and are merged in place (merge.go).
//  3. Sort once more by the higher end, which gives each row's lower half, and append the upper one.
//
// Directed edges need only the first two. The result does not depend on the thread count.
package edgerows

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Column holds item i at Items[i*Stride].
type Column[T csr.Number] struct {
	Items  []T
	Stride int
}

// Weights copies a run of a column's weights, as int64 or as the bits of a float64.
type Weights struct {
	Copy    func(to []int64, from int)
	IsFloat bool
}

// WeightsOf reads a column of weights.
func WeightsOf[W csr.Number](column Column[W]) *Weights {
	floats, isFloat := any(column).(Column[float64])
	return &Weights{IsFloat: isFloat, Copy: func(to []int64, from int) {
		for i := range to {
			if isFloat {
				to[i] = int64(math.Float64bits(floats.Items[(from+i)*column.Stride]))
			} else {
				to[i] = int64(column.Items[(from+i)*column.Stride])
			}
		}
	}}
}

// List is a list of edges between numbered vertices.
type List struct {
	Edges, Vertices int
	// Ends copies the numbers of a run of the edges' ends.
	Ends     func(us, vs []int32, from int)
	Weights  *Weights // nil if there are none
	Directed bool     // enter an edge in its source's row only
	Repeats  Rule
}

// Rows is a matrix. Weights is nil if the list has none.
type Rows struct {
	Offsets   []int64
	Neighbors []int32
	Weights   []int64
}

// None stands for no edge in [Findings].
const None = -1

// Findings is what a caller may want to object to. Edges are given by their places in the list.
type Findings struct {
	Repeats   int64 // how many edges were merged into an earlier one
	Loop      int64 // the first loop
	BadWeight int64 // the first other edge whose weight is negative or NaN
	// Unclear is the first repeat, in the rows' order, that is more than an edge's reversal with the same weight.
	Unclear int64
	// Overflow is the first edge, in that order, whose sum does not fit.
	Overflow int64
}

// Build fills rows, which need room for every end. It drops loops, unless they are directed and repeats kept.
func Build(job *run.Job, list *List, rows Rows) Findings {
	var loop, badWeight earliest
	byHigh := sortIntoRows(job, list.Vertices, list.Edges, list.Weights != nil, nil, nil, func(b *block, from int) {
		list.Ends(b.keys, b.values, from)
		if b.weights != nil {
			list.Weights.Copy(b.weights, from)
		}
		list.orient(b, from, &loop, &badWeight)
	})
	upper := byHigh.transposed(job, nil, nil)
	byHigh.free(job)
	defer upper.free(job)
	found, kept := list.merge(job, upper)
	defer run.Free(job, kept)
	found.Loop, found.BadWeight = loop.get(), badWeight.get()

	if list.Directed {
		rows.Offsets[0] = 0
		for v, length := range kept {
			job.PollAt(v)
			rows.Offsets[v+1] = rows.Offsets[v] + length
		}
	} else {
		upper.transposed(job, kept, &rows)
	}
	job.Ranges(list.Vertices, int64(list.Edges+list.Vertices), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			from, to := upper.Offsets[v], rows.Offsets[v+1]-kept[v]
			for i, value := range upper.Neighbors[from:][:kept[v]] {
				job.PollAt(i)
				rows.Neighbors[to+int64(i)] = unmarked(value)
			}
			if upper.Weights != nil {
				copy(rows.Weights[to:], upper.Weights[from:][:kept[v]])
			}
		}
	})
	return found
}

// reversed is the sign bit. It marks an entry whose edge was written from its higher end.
const reversed = math.MinInt32

func unmarked(entry int32) int32 { return entry &^ reversed }

// markedIfNegative is v, marked as reversed if test < 0.
func markedIfNegative(v, test int32) int32 { return v | test&reversed }

// orient turns a block of sources and targets into entries for the rows of their higher ends.
func (l *List) orient(b *block, from int, loop, badWeight *earliest) {
	for i, u := range b.keys {
		v := b.values[i]
		switch {
		case u == v && (!l.Directed || l.Repeats != Keep):
			loop.lower(int64(from + i))
			b.keys[i] = dropped
			continue
		case l.Directed:
			b.keys[i], b.values[i] = v, u
		default:
			b.keys[i], b.values[i] = max(u, v), markedIfNegative(min(u, v), v-u)
		}
		if b.weights != nil && u != v && !l.isValid(b.weights[i]) {
			badWeight.lower(int64(from + i))
		}
	}
}

func (l *List) isValid(weight int64) bool {
	if l.Weights.IsFloat {
		return math.Float64frombits(uint64(weight)) >= 0
	}
	return weight >= 0
}

// earliest is the least of the places that goroutines have offered. It holds the complement, so that its zero value
// stands for None.
type earliest struct{ complement atomic.Uint64 }

func (e *earliest) lower(place int64) {
	for old := e.complement.Load(); old < ^uint64(place) && !e.complement.CompareAndSwap(old, ^uint64(place)); {
		old = e.complement.Load()
	}
}

func (e *earliest) get() int64 { return int64(^e.complement.Load()) }
