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
	left, widest := bits.Len(uint(vertices-1)), min(digitBits, max(4, bits.Len(uint(count))))
	for shift := 0; left > 0 && count > 1; from, to = to, from {
		passes := (left + widest - 1) / widest
		width := (left + passes - 1) / passes
		s.cursors = run.Zeroed(job, s.cursors, 1<<width)
		from.inParts(job, func(part entries) { part.countDigits(s.cursors, shift) })
		countsToStarts(s.cursors)
		from.inParts(job, func(part entries) { part.moveByDigit(to, s.cursors, shift) })
		shift, left = shift+width, left-width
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

// The loops below are not inlined, so that each has all the registers. A digit is as wide as the cursors are many.

//go:noinline
func (e entries) countDigits(counts []int64, shift int) {
	mask := uint(len(counts) - 1)
	_ = counts[mask]
	for _, neighbor := range e.neighbors {
		counts[uint(neighbor>>(shift&31))&mask]++
	}
}

//go:noinline
func (e entries) moveByDigit(to entries, cursors []int64, shift int) {
	mask, rows, toRows := uint(len(cursors)-1), e.rows[:len(e.neighbors)], to.rows[:len(to.neighbors)]
	_ = cursors[mask]
	if e.weights == nil {
		for i, neighbor := range e.neighbors {
			cursor := &cursors[uint(neighbor>>(shift&31))&mask]
			at := *cursor
			*cursor, to.neighbors[at], toRows[at] = at+1, neighbor, rows[i]
		}
		return
	}
	weights, toWeights := e.weights[:len(e.neighbors)], to.weights[:len(to.neighbors)]
	for i, neighbor := range e.neighbors {
		cursor := &cursors[uint(neighbor>>(shift&31))&mask]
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
