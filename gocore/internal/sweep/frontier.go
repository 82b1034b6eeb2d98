// The frontier is a bucket queue of the vertices next to the growing sink. Any order of them gives the minimum cut, so
// it ranks them only roughly.

package sweep

import (
	"errors"
	"math"
	"math/bits"

	"mincut/gocore/internal/run"
)

// levelOf ranks an amount relative to a positive bound, from 1 to 255, by its order of magnitude and its
// leading bits. An exact order would need a heap, and gains nothing.
func levelOf(amount, bound int64) uint8 {
	return uint8(min(max(255+logarithm(max(amount, 0))-logarithm(bound), 1), 255))
}

// logarithm rises by 8 when x doubles, and is far lower for 0. It is the exponent of a float, and its first three bits.
func logarithm(x int64) int { return int(math.Float64bits(float64(x)) >> 49) }

// frontier hands out the vertices of the highest level, oldest first. A vertex that changes level leaves
// a stale entry behind, which is cheaper to skip than to unlink.
type frontier struct {
	levels     []uint8 // by vertex; 0 if it is not held
	entries    []entry // entry 0 ends a list
	spare      uint32  // a list of entries to reuse
	head, tail [256]uint32
	occupied   [4]uint64
}

type entry struct {
	vertex int32
	next   uint32
}

func (f *frontier) reset(job *run.Job, n int) {
	*f = frontier{levels: run.Zeroed(job, f.levels, n), entries: run.Reserve(job, f.entries[:0], 1)[:1]}
}

func (f *frontier) place(job *run.Job, v int32, level uint8) {
	if f.levels[v] == level {
		return
	}
	at := f.spare
	if at > 0 {
		f.spare = f.entries[at].next
	} else if at = uint32(len(f.entries)); at < math.MaxUint32 {
		f.entries = run.Reserve(job, f.entries, 1)[:at+1]
	} else {
		run.Fail(&run.MemoryError{Bytes: 8 << 32, Cause: errors.New("the frontier has too many entries")})
	}
	f.levels[v], f.entries[at] = level, entry{v, 0}
	if f.head[level] == 0 {
		f.head[level] = at
		f.occupied[level/64] |= 1 << (level % 64)
	} else {
		f.entries[f.tail[level]].next = at
	}
	f.tail[level] = at
}

// unpop puts the vertex that was just popped back at the front.
func (f *frontier) unpop(v int32, level uint8) {
	at := f.spare
	f.spare, f.entries[at] = f.entries[at].next, entry{v, f.head[level]}
	if f.head[level] == 0 {
		f.tail[level] = at
	}
	f.levels[v], f.head[level] = level, at
	f.occupied[level/64] |= 1 << (level % 64)
}

// pop returns -1 if no vertex is held.
func (f *frontier) pop() (v int32, level uint8) {
	for word := len(f.occupied) - 1; word >= 0; word-- {
		for f.occupied[word] != 0 {
			level = uint8(64*word + bits.Len64(f.occupied[word]) - 1)
			at := f.head[level]
			first := &f.entries[at]
			if f.head[level] = first.next; first.next == 0 {
				f.occupied[word] &^= 1 << (level % 64)
			}
			if first.next, f.spare = f.spare, at; f.levels[first.vertex] == level {
				f.levels[first.vertex] = 0
				return first.vertex, level
			}
		}
	}
	return -1, 0
}

// demote moves all vertices to the lowest level, in their order.
func (f *frontier) demote(job *run.Job) {
	var held []int32
	for v, _ := f.pop(); v >= 0; v, _ = f.pop() {
		job.Poll()
		held = append(run.Reserve(job, held, 1), v)
	}
	for _, v := range held {
		f.place(job, v, 1)
	}
	run.Free(job, held)
}

func (f *frontier) free(job *run.Job) {
	run.Free(job, f.levels)
	run.Free(job, f.entries)
}
