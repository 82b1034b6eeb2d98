// In a sorted row, the edges that join the same two vertices lie side by side, in the list's order, so one pass merges
// them. The rows do not keep an edge's place in the list. An edge to be reported is noted as the nth between its ends,
// and the list is then read once more to find it.

package edgerows

import (
	"math"
	"sync"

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

// blame keeps the culprit that comes first in the rows. Within a row, that is the one blamed first.
func (c *culprit) blame(other culprit) {
	if other.found && (!c.found || other.row < c.row) {
		*c = other
	}
}

type merger struct {
	*List
	repeats           int64
	unclear, overflow culprit
}

// merge moves the entries that stay to the front of each row, and returns how many they are.
func (l *List) merge(job *run.Job, rows *Rows) (found Findings, kept []int64) {
	kept = run.Alloc[int64](job, l.Vertices)
	all := merger{List: l}
	var mutex sync.Mutex
	job.Ranges(l.Vertices, int64(l.Edges+l.Vertices), func(_, lo, hi int) {
		own := merger{List: l}
		for v := lo; v < hi; v++ {
			start, end := rows.Offsets[v], rows.Offsets[v+1]
			kept[v] = end - start
			if l.Repeats != Keep && hasRepeat(rows.Neighbors[start:end]) {
				var weights []int64
				if rows.Weights != nil {
					weights = rows.Weights[start:end]
				}
				kept[v] = own.mergeRow(job, int32(v), rows.Neighbors[start:end], weights)
			}
		}
		mutex.Lock()
		defer mutex.Unlock()
		all.repeats += own.repeats
		all.unclear.blame(own.unclear)
		all.overflow.blame(own.overflow)
	})
	return Findings{Repeats: all.repeats, Unclear: l.find(job, all.unclear), Overflow: l.find(job, all.overflow)}, kept
}

func hasRepeat(row []int32) bool {
	for i := 1; i < len(row); i++ {
		if unmarked(row[i]) == unmarked(row[i-1]) {
			return true
		}
	}
	return false
}

func (m *merger) mergeRow(job *run.Job, v int32, row []int32, weights []int64) (kept int64) {
	nth := 0
	for i, entry := range row {
		job.PollAt(i)
		if kept == 0 || unmarked(entry) != unmarked(row[kept-1]) {
			row[kept], nth = entry, 0
			if weights != nil {
				weights[kept] = weights[i]
			}
			kept++
			continue
		}
		nth++
		isUnclear := nth > 1 || entry == row[kept-1]
		if weights != nil {
			differs, overflows := m.combine(&weights[kept-1], weights[i])
			isUnclear = isUnclear || differs
			m.overflow.blame(culprit{v, unmarked(entry), 0, overflows})
		}
		m.unclear.blame(culprit{v, unmarked(entry), nth, isUnclear})
	}
	m.repeats += int64(len(row)) - kept
	for i := kept; i < int64(len(row)); i++ {
		row[i] = dropped
	}
	return kept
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
	var us, vs [blockLength]int32
	for from := 0; c.found; from += blockLength {
		job.Poll()
		length := min(blockLength, l.Edges-from)
		l.Ends(us[:length], vs[:length], from)
		for i := range length {
			if us[i] == c.row && vs[i] == c.neighbor || !l.Directed && us[i] == c.neighbor && vs[i] == c.row {
				c.nth--
				if c.nth < 0 {
					return int64(from + i)
				}
			}
		}
	}
	return None
}
