// The second stage sorts one bucket by its keys, least significant digit first. Each pass is a stable counting sort, from
// the bucket to a worker's spare arrays or back.

package edgerows

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// digitBits keeps a digit's cursors, and the places that they point at, within the fast caches.
const digitBits = 11

// pollEntries is how many entries of a bucket are read between two polls. A hub's bucket can be huge.
const pollEntries = 1 << 18

// entries are the parallel arrays of a bucket. weights is nil if there are none.
type entries[K key] struct {
	keys    []K
	weights []int64
}

// inParts passes runs of the entries to use, each with the place of its first.
func (e entries[K]) inParts(job *run.Job, use func(part entries[K], from int)) {
	for from := 0; from < len(e.keys); from += pollEntries {
		job.Poll()
		to := min(from+pollEntries, len(e.keys))
		part := entries[K]{keys: e.keys[from:to]}
		if e.weights != nil {
			part.weights = e.weights[from:to]
		}
		use(part, from)
	}
}

// A sorter holds one worker's spare arrays.
type sorter[K key] struct {
	spare   entries[K]
	cursors []int64
}

// sort orders the entries by that many bits above the mark. It returns their own arrays, or the spare ones.
func (s *sorter[K]) sort(job *run.Job, own entries[K], keyBits int) entries[K] {
	count := len(own.keys)
	s.spare.keys = run.Resize(job, s.spare.keys, count)
	if own.weights != nil {
		s.spare.weights = run.Resize(job, s.spare.weights, count)
	}
	from, to := own, s.spare
	// The digits are equally wide, and have not many more values than the bucket has entries.
	widest := min(digitBits, max(4, bits.Len(uint(count))))
	digits := (keyBits + widest - 1) / widest
	for digit := 0; digit < digits && count > 1; digit++ {
		width := (keyBits + digits - 1) / digits
		shift := markBits + digit*width
		if digit%2 == 0 { // one pass counts two digits, unless only one is left
			s.cursors = run.Zeroed(job, s.cursors, min(2, digits-digit)<<width)
			from.inParts(job, func(part entries[K], _ int) { countDigits(s.cursors, part.keys, shift, width) })
		}
		cursors := s.cursors[digit%2<<width:][:1<<width]
		countsToStarts(cursors)
		from.inParts(job, func(part entries[K], _ int) { part.moveByDigit(to, cursors, shift) })
		from, to = to, from
	}
	return from
}

func countsToStarts(cursors []int64) {
	var total int64
	for i, count := range cursors {
		cursors[i], total = total, total+count
	}
}

// The loops below are not inlined, so that each has all the registers.

//go:noinline
func countDigits[K key](counts []int64, keys []K, shift, width int) {
	low, high := counts[:1<<width], counts[1<<width:]
	mask := uint64(len(low) - 1)
	if len(high) == 0 {
		for _, key := range keys {
			low[uint64(key)>>(shift&63)&mask]++
		}
		return
	}
	_, _ = low[mask], high[mask]
	for _, key := range keys {
		digits := uint64(key) >> (shift & 63)
		low[digits&mask]++
		high[digits>>(width&63)&mask]++
	}
}

//go:noinline
func (e entries[K]) moveByDigit(to entries[K], cursors []int64, shift int) {
	mask := uint64(len(cursors) - 1)
	_ = cursors[mask]
	if e.weights == nil {
		for _, key := range e.keys {
			cursor := &cursors[uint64(key)>>(shift&63)&mask]
			at := *cursor
			*cursor, to.keys[at] = at+1, key
		}
		return
	}
	weights, toWeights := e.weights[:len(e.keys)], to.weights[:len(to.keys)]
	for i, key := range e.keys {
		cursor := &cursors[uint64(key)>>(shift&63)&mask]
		at := *cursor
		*cursor, to.keys[at], toWeights[at] = at+1, key, weights[i]
	}
}
