// A row is summed in a hash table by neighbour, and written in the order in which the neighbours first appear. That
// order does not depend on the table's size, and so not on which worker had the row.

package contract

import (
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// rows are some rows of the result, end to end.
type rows struct {
	neighbors []int32
	weights   []int64
}

func (r rows) free(job *run.Job) {
	run.Free(job, r.neighbors)
	run.Free(job, r.weights)
}

// An accumulator is where one worker sums rows. Its memory follows the rows that it writes, and not the
// number of groups.
type accumulator struct {
	job    *run.Job
	groups int
	// The current task's rows are chunk from taskStart on, and the last of them is open. A chunk that is full
	// is kept, since earlier tasks' rows are in it.
	chunk               rows
	full                []rows
	taskStart, rowStart int

	// slots is a hash table of the open row's entries, by neighbour. It holds serial numbers, which only rise,
	// so that the slots of earlier rows count as empty.
	slots       []int64
	firstSerial int64    // of the open row
	_           [64]byte // keeps the workers' accumulators on cache lines of their own
}

// reset keeps the largest chunk for the next contraction.
func (a *accumulator) reset(job *run.Job, groups int) {
	for _, chunk := range a.full {
		chunk.free(job)
	}
	a.job, a.groups, a.full, a.taskStart, a.rowStart = job, groups, nil, 0, 0
	a.chunk = rows{a.chunk.neighbors[:0], a.chunk.weights[:0]}
	a.firstSerial++
}

// reserve makes room for the open row to gain that many entries.
func (a *accumulator) reserve(extra int) {
	const slotsPerEntry = 4
	if length := len(a.chunk.neighbors); length+extra > cap(a.chunk.neighbors) {
		size, kept := max(2*cap(a.chunk.neighbors), 2*(length-a.taskStart+extra)), a.chunk
		a.full = append(a.full, kept)
		a.chunk.neighbors = append(run.Room[int32](a.job, nil, size)[:0], kept.neighbors[a.taskStart:]...)
		a.chunk.weights = append(run.Room[int64](a.job, nil, size)[:0], kept.weights[a.taskStart:]...)
		a.taskStart, a.rowStart = 0, a.rowStart-a.taskStart
	}
	open := a.chunk.neighbors[a.rowStart:]
	if needed := slotsPerEntry * min(len(open)+extra, a.groups); needed > len(a.slots) {
		width := bits.Len(uint(needed))
		a.slots = run.Resize(a.job, a.slots, 1<<width)
		for i, group := range open {
			a.job.PollAt(i)
			slot := run.Slot(group, width)
			for a.slots[slot] != 0 {
				slot = (slot + 1) & (1<<width - 1)
			}
			a.slots[slot] = a.firstSerial + int64(i)
		}
	}
}

// add sums entries into the open row, which is that of the group own. labels is nil if the neighbours are
// groups already.
func add[I csr.Index, W csr.Number](a *accumulator, own int32, neighbors []I, weights []W, rounding csr.Rounding, labels []int32) {
	weights = weights[:len(neighbors)]
	start := 0
	if labels != nil {
		start = countWithin(neighbors, labels, own)
	}
	if start == len(neighbors) {
		return
	}
	a.reserve(min(len(neighbors), a.groups))
	slots, first, width := a.slots, a.firstSerial, bits.TrailingZeros(uint(len(a.slots)))
	groups, totals := a.chunk.neighbors[a.rowStart:], a.chunk.weights[a.rowStart:cap(a.chunk.weights)]
	for i := start; i < len(neighbors); i++ {
		group := int32(neighbors[i])
		if labels != nil {
			group = labels[group]
		}
		if group == own { // a loop, whose weight is unchecked, is dropped here too
			i += countWithin(neighbors[i+1:], labels, own)
			continue
		}
		weight := csr.Units(rounding, weights[i])
		if weight == 0 {
			continue
		}
		a.job.PollAt(i)
		for slot := run.Slot(group, width); ; slot = (slot + 1) & uint64(len(slots)-1) {
			at := slots[slot] - first
			if at < 0 {
				slots[slot], totals[len(groups)] = first+int64(len(groups)), weight
				groups = append(groups, group)
				break
			}
			if groups[at] == group {
				totals[at] += weight
				break
			}
		}
	}
	end := a.rowStart + len(groups)
	a.chunk = rows{a.chunk.neighbors[:end], a.chunk.weights[:end]}
}

// countWithin returns how many of the first neighbours are in the group. Most arcs of a large group lie within
// it, and this loop is all that they cost.
//
//go:noinline
func countWithin[I csr.Index](neighbors []I, labels []int32, group int32) int {
	for i, u := range neighbors {
		if labels[u] != group {
			return i
		}
	}
	return len(neighbors)
}

// endRow closes the open row, and returns where it ends among the task's.
func (a *accumulator) endRow() int64 {
	end := len(a.chunk.neighbors)
	a.firstSerial, a.rowStart = a.firstSerial+int64(end-a.rowStart), end
	return int64(end - a.taskStart)
}

// endTask returns the task's rows, which last until reset.
func (a *accumulator) endTask() rows {
	start := a.taskStart
	a.taskStart = a.rowStart
	return rows{a.chunk.neighbors[start:], a.chunk.weights[start:]}
}
