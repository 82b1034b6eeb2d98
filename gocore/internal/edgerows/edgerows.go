// Package edgerows brings columns of edges into compressed sparse row form, with sorted rows.
//
// To scatter entries straight into their rows would miss the cache at nearly every step, so it is a radix sort in two
// stages, both parallel. A bucket is a range of rows whose entries fit the cache together.
//
//  1. Count the entries of each bucket, and scatter them there in the list's order (scatter.go).
//  2. Sort each bucket by row and neighbour (sort.go). Nothing is compared, and every pass is stable. So the
//     repeats of an edge then lie side by side in the list's order, and are merged in place (merge.go).
//
// An entry's key is its row within the bucket, its neighbour, and a last bit that marks an entry in the row of its edge's
// target. The keys lie in the result's array of neighbours. Only from about a million vertices on are they wider than
// that, and then an array beside it holds their high bits.
//
// The result does not depend on the thread count.
package edgerows

import (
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
		weights := WeightsOf(Column[int64]{csr.BitsOf(floats), column.Stride})
		weights.IsFloat = true
		return weights
	}
	return &Weights{Read: func(buffer []int64, from int) []int64 { return read(column, buffer, from) }}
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

	var mergers []merger
	if b.highKeys == nil {
		mergers = finishBuckets(b, func(bucket int, _ []uint32) []uint32 { return b.lowKeys[b.starts[bucket]:b.starts[bucket+1]] })
	} else {
		mergers = finishBuckets(b, b.wideKeys)
		run.Free(job, b.highKeys)
	}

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

// finishBuckets sorts and merges each bucket. keysOf may reuse the slice that it returned before.
func finishBuckets[K key](b *builder, keysOf func(bucket int, earlier []K) []K) []merger {
	mergers, workers := make([]merger, len(b.starts)-1), b.job.Workers(b.starts[len(b.starts)-1])
	sorters, keys := make([]sorter[K], workers), make([][]K, workers)
	b.job.Each(workers, len(mergers), func(worker, bucket int) {
		keys[worker] = keysOf(bucket, keys[worker])
		m := merger{builder: b, bucket: bucket, own: b.part(bucket)}
		sorted := sorters[worker].sort(b.job, entries[K]{keys[worker], m.own.Weights}, b.rowBits+b.neighborBits)
		merge(&m, sorted)
		mergers[bucket] = m
	})
	return mergers
}

type key interface{ uint32 | uint64 }

const markBits = 1

// A builder sorts the entries within the arrays of the result.
type builder struct {
	Rules
	job      *run.Job
	result   Rows
	lowKeys  []uint32 // the result's neighbours
	highKeys []uint16 // nil if the keys have no more than 32 bits
	// A bucket has rowBits' worth of rows.
	rowBits, neighborBits int
	starts                []int64 // where each bucket's entries begin, and where the last one's end
}

const (
	// The scatter slows down once it writes to more places than usualBuckets, so there are more only if
	// a bucket would otherwise have more than cachedEntries.
	usualBuckets, mostBuckets = 1 << 7, 1 << 11
	cachedEntries             = 1 << 16
	mostRowBits               = 16 // so that a key has at most 48 bits
)

func newBuilder(job *run.Job, edges, vertices int, rules Rules, rows Rows) *builder {
	count := edges
	if !rules.Directed {
		count *= 2
	}
	// A bucket is at least a fraction of a task, since each has a fixed cost.
	buckets := max(min(4*count/int(job.Tuning.ArcsPerTask), usualBuckets), min(count/cachedEntries, mostBuckets), 1)
	rowBits := min(bits.Len(uint(max(vertices-1, 0)/buckets)), mostRowBits)
	rows.Offsets[0], rows.Offsets = 0, rows.Offsets[:vertices+1]
	b := &builder{
		Rules: rules, job: job, result: rows, rowBits: rowBits, neighborBits: bits.Len(uint(max(vertices-1, 0))),
		lowKeys: unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(rows.Neighbors))), count),
		starts:  make([]int64, (vertices+1<<rowBits-1)>>rowBits+1),
	}
	if b.rowBits+b.neighborBits+markBits > 32 {
		b.highKeys = run.Alloc[uint16](job, count)
	}
	return b
}

// wideKeys joins the two parts of a bucket's keys.
func (b *builder) wideKeys(bucket int, keys []uint64) []uint64 {
	from, to := b.starts[bucket], b.starts[bucket+1]
	keys, high := run.Resize(b.job, keys, int(to-from)), b.highKeys[from:to]
	for i, low := range b.lowKeys[from:to] {
		b.job.PollAt(i)
		keys[i] = uint64(high[i])<<32 | uint64(low)
	}
	return keys
}

// part returns a bucket's part of the result. Its offsets are those at which its rows end.
func (b *builder) part(bucket int) Rows {
	from, to, ends := b.starts[bucket], b.starts[bucket+1], b.result.Offsets[1+bucket<<b.rowBits:]
	own := Rows{Offsets: ends[:min(len(ends), 1<<b.rowBits)], Neighbors: b.result.Neighbors[from:to]}
	if b.result.Weights != nil {
		own.Weights = b.result.Weights[from:to]
	}
	return own
}

// closeGap moves a bucket down over the room that the earlier ones have freed. Its own last entries are dropped.
func (b *builder) closeGap(bucket int, gap, dropped int64) {
	if gap == 0 {
		return
	}
	from, to := b.starts[bucket], b.starts[bucket+1]-dropped
	run.Copy(b.job, b.result.Neighbors[from-gap:], b.result.Neighbors[from:to])
	if b.result.Weights != nil {
		run.Copy(b.job, b.result.Weights[from-gap:], b.result.Weights[from:to])
	}
	ends := b.part(bucket).Offsets
	for i := range ends {
		ends[i] -= gap
	}
}
