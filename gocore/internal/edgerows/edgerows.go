// Package edgerows brings columns of edges into compressed sparse row form, with sorted rows.
//
// To scatter entries straight into their rows would miss the cache at nearly every step, so it is a radix sort in two
// stages, both parallel. A bucket is a range of rows whose entries fit the cache together.
//
//  1. Count the entries of each bucket, and scatter them there in the list's order (scatter.go).
//  2. Sort each bucket by neighbour and then by row (sort.go). Nothing is compared, and every pass is stable. So the
//     repeats of an edge then lie side by side in the list's order, and are merged in place (merge.go).
//
// The result does not depend on the thread count.
package edgerows

import (
	"math"
	"math/bits"
	"unsafe"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Column holds item i at Items[i*Stride].
type Column[T csr.Number] struct {
	Items  []T
	Stride int
}

// read returns the items from one on, as many as the buffer holds. It copies them only if it must.
func read[To, From csr.Number](c Column[From], buffer []To, from int) []To {
	items := c.Items[from*c.Stride:]
	if c.Stride != 1 {
		for i := range buffer {
			buffer[i] = To(items[i*c.Stride])
		}
		return buffer
	}
	if same, isSame := any(c.Items).([]To); isSame {
		return same[from:][:len(buffer)]
	}
	for i, item := range items[:len(buffer)] {
		buffer[i] = To(item)
	}
	return buffer
}

// Weights reads runs of a column's weights, as int64 or as the bits of a float64.
type Weights struct {
	Read    func(buffer []int64, from int) []int64
	IsFloat bool
}

// WeightsOf reads a column of weights.
func WeightsOf[W csr.Number](column Column[W]) *Weights {
	if floats, isFloat := any(column.Items).([]float64); isFloat {
		weights := WeightsOf(Column[int64]{BitsOf(floats), column.Stride})
		weights.IsFloat = true
		return weights
	}
	return &Weights{Read: func(buffer []int64, from int) []int64 { return read(column, buffer, from) }}
}

// BitsOf returns the same memory as integers.
func BitsOf(floats []float64) []int64 {
	return unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(floats))), len(floats))
}

// Numbered are the ends of a list's edges, as vertex numbers.
type Numbered[I csr.Index] struct {
	Edges, Vertices int
	// Read returns the numbers for a run of the edges, which is as long as the buffers.
	Read func(sourceBuffer, targetBuffer []I, from int) (sources, targets []I)
}

// Rules say how the edges become entries.
type Rules struct {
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
	Repeats   int64 // how many edges join the same vertices as an earlier one
	Loop      int64 // the first loop that was dropped
	BadWeight int64 // the first edge, loops aside, whose weight is negative or NaN
	// Unclear is the first merged repeat, in the rows' order, that is more than an edge's reversal with the same weight.
	Unclear int64
	// Overflow is the first edge, in that order, whose sum does not fit.
	Overflow int64
}

// Build fills rows, which need room for every end. It drops loops, unless they are directed and repeats kept.
func Build[I csr.Index](job *run.Job, list Numbered[I], rules Rules, rows Rows) Findings {
	b := newBuilder(job, list.Edges, list.Vertices, rules, rows)
	var found Findings
	found.Loop, found.BadWeight = scatter(b, list)

	buckets := len(b.starts) - 1
	sorters, mergers := make([]sorter, job.Workers(b.starts[buckets])), make([]merger, buckets)
	job.Each(len(sorters), buckets, func(worker, bucket int) {
		mergers[bucket] = merger{Rules: rules, job: job}
		own, ends := b.bucket(bucket)
		sorted := sorters[worker].sort(job, own, ends, list.Vertices)
		mergers[bucket].merge(sorted, own, ends, bucket<<b.rowBits, b.starts[bucket])
	})
	run.Free(job, b.all.rows)

	var unclear, overflow culprit
	var gap int64
	for bucket, m := range mergers {
		b.closeGap(bucket, gap, m.dropped)
		gap += m.dropped
		found.Repeats += m.repeats
		unclear.blame(m.unclear)
		overflow.blame(m.overflow)
	}
	found.Unclear, found.Overflow = list.find(job, unclear, rules.Directed), list.find(job, overflow, rules.Directed)
	return found
}

// entries are the parallel arrays of some entries. weights is nil if there are none.
type entries struct {
	rows      []uint16 // the low bits, which tell the rows of a bucket apart
	neighbors []int32  // with the mark `reversed`
	weights   []int64
}

// reversed is the sign bit. It marks an entry that lies in the row of its edge's target.
const reversed = math.MinInt32

func unmarked(entry int32) int32 { return entry &^ reversed }

func (e entries) slice(from, to int64) entries {
	if e.weights != nil {
		e.weights = e.weights[from:to]
	}
	return entries{e.rows[from:to], e.neighbors[from:to], e.weights}
}

// A builder sorts the entries within the arrays of the result.
type builder struct {
	Rules
	job     *run.Job
	all     entries
	offsets []int64
	rowBits int     // a bucket has that many bits' worth of rows
	starts  []int64 // where each bucket's entries begin, and where the last one's end
}

const (
	// The scatter slows down once it writes to more places than usualBuckets, so there are more only if
	// a bucket would otherwise have more than cachedEntries.
	usualBuckets, mostBuckets = 1 << 7, 1 << 11
	cachedEntries             = 1 << 16
	mostRowBits               = 16
)

func newBuilder(job *run.Job, edges, vertices int, rules Rules, rows Rows) *builder {
	count := edges
	if !rules.Directed {
		count *= 2
	}
	// A bucket is at least a fraction of a task, since each has a fixed cost.
	buckets := max(min(4*count/int(job.Tuning.ArcsPerTask), usualBuckets), min(count/cachedEntries, mostBuckets), 1)
	rowBits := min(bits.Len(uint(max(vertices-1, 0)/buckets)), mostRowBits)
	rows.Offsets[0] = 0
	return &builder{
		Rules: rules, job: job, rowBits: rowBits, offsets: rows.Offsets[:vertices+1],
		all:    entries{run.Alloc[uint16](job, count), rows.Neighbors, rows.Weights},
		starts: make([]int64, (vertices+1<<rowBits-1)>>rowBits+1),
	}
}

// bucket returns a bucket's entries, and the offsets at which its rows end.
func (b *builder) bucket(bucket int) (own entries, ends []int64) {
	ends = b.offsets[1+bucket<<b.rowBits:]
	return b.all.slice(b.starts[bucket], b.starts[bucket+1]), ends[:min(len(ends), 1<<b.rowBits)]
}

// closeGap moves a bucket down over the room that the earlier ones have freed. Its own last entries are dropped.
func (b *builder) closeGap(bucket int, gap, dropped int64) {
	if gap == 0 {
		return
	}
	from, to := b.starts[bucket], b.starts[bucket+1]-dropped
	run.Copy(b.job, b.all.neighbors[from-gap:], b.all.neighbors[from:to])
	if b.all.weights != nil {
		run.Copy(b.job, b.all.weights[from-gap:], b.all.weights[from:to])
	}
	_, ends := b.bucket(bucket)
	for i := range ends {
		ends[i] -= gap
	}
}
