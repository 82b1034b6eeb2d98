// The second stage sorts one bucket, least significant digit first: by the digits of the neighbour, and last by the row.
// Each pass is a stable counting sort, from the bucket to a worker's spare arrays or back.

package edgerows

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// digitBits keeps a digit's cursors, and the places that they point at, within the fast caches.
const digitBits = 11

// pollEntries is how many entries of a bucket are read between two polls. A hub's bucket can be huge.
const pollEntries = 1 << 18

// A sorter holds one worker's spare arrays.
type sorter struct {
	spare   entries
	cursors []int64
}

// sort returns the sorted entries, without their rows, in the bucket's own arrays or in the spare ones. It writes to ends
// where each row ends among them.
func (s *sorter) sort(job *run.Job, own entries, ends []int64, vertices int) entries {
	count := len(own.neighbors)
	s.spare.rows, s.spare.neighbors = run.Resize(job, s.spare.rows, count), run.Resize(job, s.spare.neighbors, count)
	if own.weights != nil {
		s.spare.weights = run.Resize(job, s.spare.weights, count)
	}
	from, to := own, s.spare
	// The digits are equally wide, and have not many more values than the bucket has entries.
	neighborBits, widest := bits.Len(uint(vertices-1)), min(digitBits, max(4, bits.Len(uint(count))))
	digits := (neighborBits + widest - 1) / widest
	for digit := 0; digit < digits && count > 1; digit++ {
		width := (neighborBits + digits - 1) / digits
		if digit%2 == 0 { // one pass counts two digits
			s.cursors = run.Zeroed(job, s.cursors, 2<<width)
			from.inParts(job, func(part entries) { part.countDigits(s.cursors, digit*width, width) })
		}
		cursors := s.cursors[digit%2<<width:][:1<<width]
		countsToStarts(cursors)
		from.inParts(job, func(part entries) { part.moveByDigit(to, cursors, digit*width) })
		from, to = to, from
	}
	clear(ends)
	from.inParts(job, func(part entries) { part.countRows(ends) })
	countsToStarts(ends)
	from.inParts(job, func(part entries) { part.moveByRow(to, ends) })
	return to
}

func (e entries) inParts(job *run.Job, use func(part entries)) {
	for from := 0; from < len(e.neighbors); from += pollEntries {
		job.Poll()
		use(e.slice(int64(from), int64(min(from+pollEntries, len(e.neighbors)))))
	}
}

func countsToStarts(cursors []int64) {
	var total int64
	for i, count := range cursors {
		cursors[i], total = total, total+count
	}
}

// The loops below are not inlined, so that each has all the registers.

//go:noinline
func (e entries) countDigits(counts []int64, shift, width int) {
	low, high := counts[:len(counts)/2], counts[len(counts)/2:]
	mask := uint(len(low) - 1)
	_, _ = low[mask], high[mask]
	for _, neighbor := range e.neighbors {
		digits := uint(unmarked(neighbor) >> (shift & 31))
		low[digits&mask]++
		high[digits>>(width&31)&mask]++
	}
}

//go:noinline
func (e entries) moveByDigit(to entries, cursors []int64, shift int) {
	mask, rows, toRows := uint(len(cursors)-1), e.rows[:len(e.neighbors)], to.rows[:len(to.neighbors)]
	_ = cursors[mask]
	if e.weights == nil {
		for i, neighbor := range e.neighbors {
			cursor := &cursors[uint(unmarked(neighbor)>>(shift&31))&mask]
			at := *cursor
			*cursor, to.neighbors[at], toRows[at] = at+1, neighbor, rows[i]
		}
		return
	}
	weights, toWeights := e.weights[:len(e.neighbors)], to.weights[:len(to.neighbors)]
	for i, neighbor := range e.neighbors {
		cursor := &cursors[uint(unmarked(neighbor)>>(shift&31))&mask]
		at := *cursor
		*cursor, to.neighbors[at], toRows[at], toWeights[at] = at+1, neighbor, rows[i], weights[i]
	}
}

//go:noinline
func (e entries) countRows(counts []int64) {
	for _, row := range e.rows {
		counts[row]++
	}
}

//go:noinline
func (e entries) moveByRow(to entries, cursors []int64) {
	neighbors := e.neighbors[:len(e.rows)]
	for i, row := range e.rows {
		at := cursors[row]
		cursors[row], to.neighbors[at] = at+1, neighbors[i]
		if e.weights != nil {
			to.weights[at] = e.weights[i]
		}
	}
}
