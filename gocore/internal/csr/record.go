// Arrays that never change need only one survey. Their owner keeps a record of it, from which later calls take the
// evidence and the degrees. Rows that edgerows has built need even less, since only their weights are unknown.

package csr

import (
	"math"
	"sync/atomic"
	"unsafe"

	"mincut/gocore/internal/run"
)

// A Record holds what the survey found in one set of arrays, and their degrees. Its zero value holds nothing. Calls may
// share it, and it may lie in C's memory if its degrees do too.
type Record struct {
	// IsBuilt vouches that the matrix is symmetric, and that its rows rise and have no loops.
	IsBuilt bool
	state   atomic.Int32
	found   evidence

	degreesState atomic.Int32
	degrees      atomic.Pointer[int64]
}

// KeepDegreesIn gives the record room for one degree of each vertex. It takes that from Go's heap otherwise.
func (r *Record) KeepDegreesIn(room *int64) { r.degrees.CompareAndSwap(nil, room) }

// The states of each part of a record. Only the call that takes one from blank to claimed writes to it.
const (
	blank = iota
	claimed
	written
)

func (r *Record) isWritten() bool { return r != nil && r.state.Load() == written }

func (r *Record) isBuilt() bool { return r != nil && r.IsBuilt }

func (r *Record) write(found evidence) {
	if r != nil && r.state.CompareAndSwap(blank, claimed) {
		r.found = found
		r.state.Store(written)
	}
}

// surveyWithDegrees returns the degrees too, which nobody may change.
func surveyWithDegrees[I Index, W Weight](job *run.Job, g *Graph[I, W]) (found evidence, degrees []int64) {
	r, n := g.Record, g.Vertices()
	switch {
	case r == nil || n == 0:
	case r.degreesState.Load() == written && r.isWritten():
		return r.found, unsafe.Slice(r.degrees.Load(), n)
	case r.degreesState.CompareAndSwap(blank, claimed):
		outcome := int32(blank) // if the job is stopped
		defer func() { r.degreesState.Store(outcome) }()
		if r.degrees.Load() == nil {
			r.KeepDegreesIn(&make([]int64, n)[0])
		}
		degrees = unsafe.Slice(r.degrees.Load(), n)
		found, outcome = survey(job, g, degrees), written
		return found, degrees
	}
	degrees = run.Alloc[int64](job, n)
	return survey(job, g, degrees), degrees
}

// recall is survey for a graph whose record is written.
func recall[I Index, W Weight](job *run.Job, g *Graph[I, W], degrees []int64) evidence {
	found := g.Record.found
	if degrees != nil {
		g.RowRanges(job, func(_ int, lo, hi int32) { writeDegrees(g, lo, hi, found, 0, degrees) })
	}
	return found
}

// weighRows is surveyRows for rows that are vouched for.
func weighRows[I Index, W Weight](g *Graph[I, W], lo, hi int32, degrees []int64) evidence {
	weights := g.Weights[:1]
	if !g.HasOneWeight() {
		weights = g.Weights[g.Offsets[lo]:g.Offsets[hi]]
	}
	anyBits, least := int64(0), int64(math.MaxInt64)
	for _, weight := range weights {
		anyBits, least = anyBits|int64(weight), min(least, int64(weight))
	}
	found := evidence{weightBits: anyBits, lightest: least}
	writeDegrees(g, lo, hi, found, 0, degrees)
	return found
}
