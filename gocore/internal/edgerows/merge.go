// In a sorted row, the edges that join the same two vertices lie side by side, in the list's order, so one pass merges
// them, alike in the rows of both ends. The rows do not keep an edge's place in the list. An edge to be reported is
// noted as the nth between its ends, and the list is then read once more to find it.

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
	*builder
	bucket            int
	own               Rows  // the bucket's part of the result
	repeats           int64 // of edges, each counted in one of its rows
	dropped           int64 // entries
	unclear, overflow culprit
}

// merge writes the sorted entries that stay to the front of the bucket, and the offsets of its rows. The entries may lie in
// that same memory, since none is written after the place from which it is read.
func merge[K key](m *merger, sorted entries[K]) {
	ends := m.own.Offsets
	clear(ends)
	if hasRepeats(sorted.keys) {
		mergeRepeats(m, sorted)
	} else {
		sorted.inParts(m.job, func(part entries[K], from int) {
			unpack(part.keys, m.own.Neighbors[from:], ends, from, m.neighborBits)
			if part.weights != nil && &part.weights[0] != &m.own.Weights[from] {
				copy(m.own.Weights[from:], part.weights)
			}
		})
	}
	var end int64 // an empty row ends where the one before it does
	for i := range ends {
		end = max(end, ends[i])
		ends[i] = m.starts[m.bucket] + end
	}
}

//go:noinline
func hasRepeats[K key](keys []K) bool {
	for i := 1; i < len(keys); i++ {
		if (keys[i]^keys[i-1])>>markBits == 0 {
			return true
		}
	}
	return false
}

// unpack writes the keys' neighbours. Each key moves the end of its row, so no branch depends on the rows' lengths.
//
//go:noinline
func unpack[K key](keys []K, neighbors []int32, ends []int64, from, neighborBits int) {
	neighbors, mask := neighbors[:len(keys)], uint64(1)<<neighborBits-1
	for i, key := range keys {
		pair := uint64(key) >> markBits
		neighbors[i], ends[pair>>(neighborBits&63)] = int32(pair&mask), int64(from+i+1)
	}
}

func mergeRepeats[K key](m *merger, sorted entries[K]) {
	var first K // the first key of the latest pair of vertices
	kept, nth, weights := 0, 0, m.own.Weights
	for i, key := range sorted.keys {
		m.job.PollAt(i)
		pair := uint64(key) >> markBits
		row := int(pair >> m.neighborBits)
		v, u := int32(m.bucket<<m.rowBits+row), int32(pair&(1<<m.neighborBits-1))
		isRepeat := i > 0 && (key^first)>>markBits == 0
		if isRepeat && (m.Directed || v < u) {
			m.repeats++
		}
		if !isRepeat || m.Repeats == Keep {
			if weights != nil {
				weights[kept] = sorted.weights[i]
			}
			m.own.Neighbors[kept], first, nth = u, key, 0
			kept++
			m.own.Offsets[row] = int64(kept)
			continue
		}
		nth++
		isUnclear := nth > 1 || key == first
		if weights != nil {
			differs, overflows := m.combine(&weights[kept-1], sorted.weights[i])
			isUnclear = isUnclear || differs
			m.overflow.blame(culprit{v, u, 0, overflows})
		}
		m.unclear.blame(culprit{v, u, nth, isUnclear})
	}
	m.dropped = int64(len(sorted.keys) - kept)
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
