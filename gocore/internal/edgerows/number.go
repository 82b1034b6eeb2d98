// Ids become vertex numbers through a table: an array if the ids are dense, and a hash table if they are not. Ids that
// are the numbers already need none. The columns are never copied, since each pass translates them a block at a time.
// Rising numbers depend only on the set of ids, so the threads may collect that in any order.

package edgerows

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Ends are the two columns of ids. Each of its methods numbers the vertices, and returns their list.
type Ends[I csr.Index] struct {
	Sources, Targets Column[I]
	Edges            int
}

// AsGiven takes the ids as vertex numbers below n.
func (e Ends[I]) AsGiven(job *run.Job, n int) Numbered[I] {
	e.checkBelow(job, n)
	return e.list(n, read)
}

// ByAppearance numbers ids below limit in the order in which the edges name them, and writes them to ids.
func (e Ends[I]) ByAppearance(job *run.Job, limit int, ids []int64) Numbered[I] {
	e.checkBelow(job, limit)
	seen, given := run.NewBitset(job, limit), e.list(limit, read)
	sourceBuffer, targetBuffer := make([]I, min(blockLength, e.Edges)), make([]I, min(blockLength, e.Edges))
	ids = ids[:0]
	for from := 0; from < e.Edges && len(ids) < limit; from += blockLength {
		job.Poll()
		length := min(blockLength, e.Edges-from)
		sources, targets := given.Read(sourceBuffer[:length], targetBuffer[:length], from)
		ids = appendUnseen(ids, seen, sources, targets)
	}
	return e.inOrderOf(job, ids, limit)
}

//go:noinline
func appendUnseen[I csr.Index](ids []int64, seen run.Bitset, sources, targets []I) []int64 {
	for i, source := range sources {
		if u, v := int32(source), int32(targets[i]); seen.Bit(u)&seen.Bit(v) == 0 {
			for _, id := range [2]int32{u, v} {
				if seen.Bit(id) == 0 {
					seen.Set(id)
					ids = append(ids, int64(id))
				}
			}
		}
	}
	return ids
}

// Rising numbers the distinct ids in rising order, and writes them to ids.
func (e Ends[I]) Rising(job *run.Job, ids []int64) Numbered[I] {
	// A table with a place for every id below this takes no more memory than the rows will.
	occurring := run.NewBitset(job, min(2*e.Edges+blockLength, math.MaxInt32-64))
	var isSparse atomic.Bool
	e.eachRun(job, func(_ int, ids []I) {
		if !isSparse.Load() && !addAll(occurring, ids) {
			isSparse.Store(true)
		}
	})
	if isSparse.Load() {
		return e.risingSparse(job, ids)
	}
	ids, limit := ids[:0], 0
	for i, word := range occurring {
		job.PollAt(i)
		for ; word != 0; word &= word - 1 { // which clears the lowest bit
			id := 64*i + bits.TrailingZeros64(word)
			ids, limit = append(ids, int64(id)), id+1
		}
	}
	run.Free(job, occurring)
	if len(ids) == limit { // every id is its own number
		return e.list(limit, read)
	}
	return e.inOrderOf(job, ids, limit)
}

// addAll tells whether the set has room for all ids. It may run beside other calls on the same set.
//
//go:noinline
func addAll[I csr.Index](set run.Bitset, ids []I) bool {
	for _, id := range ids {
		place, bit := uint64(id)/64, uint64(1)<<(id&63)
		if place >= uint64(len(set)) {
			return false
		}
		if atomic.LoadUint64(&set[place])&bit == 0 {
			atomic.OrUint64(&set[place], bit)
		}
	}
	return true
}

func (e Ends[I]) risingSparse(job *run.Job, ids []int64) Numbered[I] {
	tables := make([]idTable, job.Workers(int64(e.Edges)))
	for i := range tables {
		tables[i] = idTable{slots: make([]idSlot, 2), seed: rand.Uint64()}
	}
	e.eachRun(job, func(worker int, ids []I) {
		var numbers [blockLength]I
		for i, number := range lookUp(&tables[worker], numbers[:len(ids)], ids) {
			if number == None {
				tables[worker].add(job, int64(ids[i]))
			}
		}
	})
	all := &tables[0]
	for _, table := range tables[1:] {
		for i, slot := range table.slots {
			job.PollAt(i)
			if slot.used != 0 {
				all.add(job, slot.id)
			}
		}
		run.Free(job, table.slots)
	}
	ids = ids[:0]
	for i, slot := range all.slots {
		job.PollAt(i)
		if slot.used != 0 {
			ids = append(ids, slot.id)
		}
	}
	job.Sort(ids)
	job.Ranges(len(ids), int64(len(ids)), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			all.find(ids[v]).number = int32(v)
		}
	})
	return e.list(len(ids), func(ids Column[I], buffer []I, from int) []I {
		return lookUp(all, buffer, read(ids, buffer, from))
	})
}

// inOrderOf numbers ids, which are below limit, by their places in order.
func (e Ends[I]) inOrderOf(job *run.Job, order []int64, limit int) Numbered[I] {
	numbers := run.Alloc[int32](job, limit)
	for v, id := range order {
		job.PollAt(v)
		numbers[id] = int32(v)
	}
	return e.list(len(order), func(ids Column[I], buffer []I, from int) []I {
		return translate(buffer, read(ids, buffer, from), numbers)
	})
}

//go:noinline
func translate[I csr.Index](to, ids []I, numbers []int32) []I {
	for i, id := range ids[:len(to)] {
		to[i] = I(numbers[id])
	}
	return to
}

func (e Ends[I]) list(n int, number func(ids Column[I], buffer []I, from int) []I) Numbered[I] {
	return Numbered[I]{Edges: e.Edges, Vertices: n, Read: func(sources, targets []I, from int) ([]I, []I) {
		return number(e.Sources, sources, from), number(e.Targets, targets, from)
	}}
}

// eachRun passes runs of both columns to visit, in parallel.
func (e Ends[I]) eachRun(job *run.Job, visit func(worker int, ids []I)) {
	job.Ranges(e.Edges, int64(e.Edges), func(worker, lo, hi int) {
		buffer := make([]I, min(blockLength, hi-lo))
		for _, c := range [2]Column[I]{e.Sources, e.Targets} {
			for from := lo; from < hi; from += len(buffer) {
				visit(worker, read(c, buffer[:min(len(buffer), hi-from)], from))
			}
		}
	})
}

// highest counts a negative id as a large one.
func (e Ends[I]) highest(job *run.Job) uint64 {
	highest := make([]uint64, job.Threads)
	e.eachRun(job, func(worker int, ids []I) { highest[worker] = max(highest[worker], highestOf(ids)) })
	return slices.Max(highest)
}

// highestOf keeps four maxima, so that no comparison waits for the one before it.
func highestOf[I csr.Index](ids []I) uint64 {
	var a, b, c, d uint64
	for ; len(ids) >= 4; ids = ids[4:] {
		a, b, c, d = max(a, uint64(ids[0])), max(b, uint64(ids[1])), max(c, uint64(ids[2])), max(d, uint64(ids[3]))
	}
	for _, id := range ids {
		a = max(a, uint64(id))
	}
	return max(a, b, c, d)
}

func (e Ends[I]) checkBelow(job *run.Job, n int) {
	if e.Edges == 0 || e.highest(job) < uint64(n) {
		return
	}
	for i := 0; ; i++ {
		if u, v := e.Sources.Items[i*e.Sources.Stride], e.Targets.Items[i*e.Targets.Stride]; max(uint64(u), uint64(v)) >= uint64(n) {
			run.Fail(csr.Errorf(csr.Malformed, "edge %d joins %d and %d, but there are %d vertices", i, u, v, n))
		}
		job.PollAt(i)
	}
}
