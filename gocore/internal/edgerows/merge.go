// In a sorted row, the edges that join the same two vertices lie side by side, in the list's order, so one pass merges
// them, alike in the rows of both ends. The rows do not keep an edge's place in the list. An edge to be reported is noted as the nth between its ends,
// and the list is then read once more to find it.

package edgerows

import (
	"math"
	"slices"
	"unsafe"

	"mincut/gocore/internal/run"
)

// Rule says what becomes of the edges that join the same two vertices.
type Rule int32

// The rules. Without weights, Sum and Max are First.
const (
	Keep Rule = iota // they stay apart, in the list's order
	First
	Max
	Sum
)

// A culprit is the nth edge, from 0, that joins two vertices.
type culprit struct {
	row, neighbor int32
	nth           int
	found         bool
}

// blame keeps the first culprit, so they must come in the rows' order.
func (c *culprit) blame(other culprit) {
	if other.found && !c.found {
		*c = other
	}
}

// A merger finishes one bucket, and holds what it found there.
type merger struct {
	Rules
	job               *run.Job
	repeats           int64 // of edges, each counted in one of its rows
	dropped           int64 // entries
	unclear, overflow culprit
}

// merge writes the sorted entries that stay to the front of the bucket, without their marks. It turns ends from places
// among the sorted entries into offsets of the matrix, in which the bucket has that first row and that start.
func (m *merger) merge(sorted, bucket entries, ends []int64, firstRow int, start int64) {
	if !hasRepeats(m.job, sorted.neighbors, ends) {
		for from := 0; from < len(sorted.neighbors); from += pollEntries {
			m.job.Poll()
			unmark(bucket.neighbors[from:min(from+pollEntries, len(sorted.neighbors))], sorted.neighbors[from:])
		}
		if unsafe.SliceData(sorted.weights) != unsafe.SliceData(bucket.weights) {
			run.Copy(m.job, bucket.weights, sorted.weights)
		}
		for i := range ends {
			ends[i] += start
		}
		return
	}
	var from int64
	for i, end := range ends {
		m.job.Poll()
		m.mergeRow(int32(firstRow+i), sorted.slice(from, end), bucket.slice(from-m.dropped, end))
		from, ends[i] = end, start+end-m.dropped
	}
}

// hasRepeats reads across the ends of the rows, so that short rows cost no mispredicted branches.
//
//go:noinline
func hasRepeats(job *run.Job, neighbors []int32, ends []int64) bool {
	for i := 1; i < len(neighbors); i++ {
		if unmarked(neighbors[i]^neighbors[i-1]) == 0 {
			job.Poll()
			if _, startsRow := slices.BinarySearch(ends, int64(i)); !startsRow {
				return true
			}
		}
	}
	return false
}

//go:noinline
func unmark(to, from []int32) {
	for i, entry := range from[:len(to)] {
		to[i] = unmarked(entry)
	}
}

// mergeRow may write to the row's own memory, at or before the entry that it reads.
func (m *merger) mergeRow(v int32, row, to entries) {
	var first int32 // the first entry for the latest neighbour, with its mark
	kept, nth := 0, 0
	for i, entry := range row.neighbors {
		m.job.PollAt(i)
		u := unmarked(entry)
		isRepeat := i > 0 && u == unmarked(first)
		if isRepeat && (m.Directed || v < u) {
			m.repeats++
		}
		if !isRepeat || m.Repeats == Keep {
			to.neighbors[kept], first, nth = u, entry, 0
			if row.weights != nil {
				to.weights[kept] = row.weights[i]
			}
			kept++
			continue
		}
		nth++
		isUnclear := nth > 1 || entry == first
		if row.weights != nil {
			differs, overflows := m.combine(&to.weights[kept-1], row.weights[i])
			isUnclear = isUnclear || differs
			m.overflow.blame(culprit{v, u, 0, overflows})
		}
		m.unclear.blame(culprit{v, u, nth, isUnclear})
	}
	m.dropped += int64(len(row.neighbors) - kept)
}

// combine merges a repeat's weight into the total.
func (m *merger) combine(total *int64, weight int64) (differs, overflows bool) {
	if !m.Weights.IsFloat {
		differs = *total != weight
		switch m.Repeats {
		case Max:
			*total = max(*total, weight)
		case Sum:
			*total += weight
		}
		return differs, m.Repeats == Sum && *total < 0
	}
	a, b := math.Float64frombits(uint64(*total)), math.Float64frombits(uint64(weight))
	switch m.Repeats {
	case Max:
		*total = int64(math.Float64bits(max(a, b)))
	case Sum:
		*total, overflows = int64(math.Float64bits(a+b)), math.IsInf(a+b, 1) && !math.IsInf(max(a, b), 1)
	}
	return a != b, overflows
}

// find returns the culprit's place in the list.
func (l Numbered[I]) find(job *run.Job, c culprit, isDirected bool) int64 {
	if !c.found {
		return None
	}
	sources, targets := make([]I, blockLength), make([]I, blockLength)
	u, v := I(c.row), I(c.neighbor)
	for from := 0; ; from += blockLength {
		job.Poll()
		length := min(blockLength, l.Edges-from)
		us, vs := l.Read(sources[:length], targets[:length], from)
		for i := range length {
			if us[i] == u && vs[i] == v || !isDirected && us[i] == v && vs[i] == u {
				c.nth--
				if c.nth < 0 {
					return int64(from + i)
				}
			}
		}
	}
}
