// In a sorted row, the edges that join the same two vertices lie side by side, in the list's order, so one pass merges
// them, alike in the rows of both ends. The rows do not keep an edge's place in the list. An edge to be reported is noted as the nth between its ends,
// and the list is then read once more to find it.

package edgerows

import (
	"math"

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
	*List
	job               *run.Job
	repeats           int64 // of edges, each counted in one of its rows
	dropped           int64 // entries
	unclear, overflow culprit
}

// merge writes the sorted entries that stay to the front of the bucket, without their marks. It turns ends from places
// among the sorted entries into offsets of the matrix, in which the bucket has that first row and that start.
func (m *merger) merge(sorted, bucket entries, ends []int64, firstRow int, start int64) {
	var from int64
	for i, end := range ends {
		m.job.Poll()
		to := from - m.dropped
		if row := sorted.neighbors[from:end]; hasRepeat(row) {
			m.mergeRow(int32(firstRow+i), sorted.slice(from, end), bucket.slice(to, end))
		} else {
			for j, entry := range row {
				bucket.neighbors[to+int64(j)] = unmarked(entry)
			}
			if sorted.weights != nil {
				copy(bucket.weights[to:], sorted.weights[from:end])
			}
		}
		from, ends[i] = end, start+end-m.dropped
	}
}

func hasRepeat(row []int32) bool {
	previous := int32(None)
	for _, entry := range row {
		if unmarked(entry) == previous {
			return true
		}
		previous = unmarked(entry)
	}
	return false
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
func (l *List) combine(total *int64, weight int64) (differs, overflows bool) {
	if !l.Weights.IsFloat {
		differs = *total != weight
		switch l.Repeats {
		case Max:
			*total = max(*total, weight)
		case Sum:
			*total += weight
		}
		return differs, l.Repeats == Sum && *total < 0
	}
	a, b := math.Float64frombits(uint64(*total)), math.Float64frombits(uint64(weight))
	switch l.Repeats {
	case Max:
		*total = int64(math.Float64bits(max(a, b)))
	case Sum:
		*total, overflows = int64(math.Float64bits(a+b)), math.IsInf(a+b, 1) && !math.IsInf(max(a, b), 1)
	}
	return a != b, overflows
}

// find returns the culprit's place in the list.
func (l *List) find(job *run.Job, c culprit) int64 {
	if !c.found {
		return None
	}
	sources, targets := make([]int32, blockLength), make([]int32, blockLength)
	for from := 0; ; from += blockLength {
		job.Poll()
		length := min(blockLength, l.Edges-from)
		us, vs := l.Ends(sources[:length], targets[:length], from)
		for i := range length {
			if us[i] == c.row && vs[i] == c.neighbor || !l.Directed && us[i] == c.neighbor && vs[i] == c.row {
				c.nth--
				if c.nth < 0 {
					return int64(from + i)
				}
			}
		}
	}
}
