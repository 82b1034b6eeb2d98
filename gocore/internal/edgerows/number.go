// Ids become vertex numbers through a table: an array if the ids are dense, and a hash table if they are not. The
// columns are never copied, since each pass translates them a block at a time. Rising numbers depend only on the set
// of ids, so the threads may collect that in any order.

package edgerows

import (
	"math"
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
func (e Ends[I]) AsGiven(job *run.Job, n int) *List {
	e.checkBelow(job, n)
	return e.list(n, read)
}

// ByAppearance numbers ids below limit in the order in which the edges name them, and writes them to ids.
func (e Ends[I]) ByAppearance(job *run.Job, limit int, ids []int64) *List {
	e.checkBelow(job, limit)
	numbers, n := run.Alloc[int32](job, limit), 0
	for i := range numbers {
		job.PollAt(i)
		numbers[i] = None
	}
	for i := 0; i < e.Edges && n < limit; i++ {
		job.PollAt(i)
		for _, id := range [2]I{e.Sources.Items[i*e.Sources.Stride], e.Targets.Items[i*e.Targets.Stride]} {
			if numbers[id] == None {
				numbers[id], ids[n] = int32(n), int64(id)
				n++
			}
		}
	}
	return e.through(numbers, n)
}

// Rising numbers the distinct ids in rising order, and writes them to ids.
func (e Ends[I]) Rising(job *run.Job, ids []int64) *List {
	// A table with a place for every id then takes no more memory than the rows will.
	highest := e.highest(job)
	if highest >= min(2*uint64(e.Edges)+blockLength, math.MaxInt32) {
		return e.risingSparse(job, ids)
	}
	numbers, n := run.Alloc[int32](job, int(highest)+1), 0
	e.eachRun(job, func(_ int, ids []I, stride int) {
		for i := 0; i < len(ids); i += stride {
			if occurs := &numbers[ids[i]]; atomic.LoadInt32(occurs) == 0 {
				atomic.StoreInt32(occurs, 1)
			}
		}
	})
	for id, occurs := range numbers {
		job.PollAt(id)
		if occurs != 0 {
			numbers[id], ids[n] = int32(n), int64(id)
			n++
		}
	}
	if n == len(numbers) { // every id is its own number
		return e.list(n, read)
	}
	return e.through(numbers, n)
}

func (e Ends[I]) risingSparse(job *run.Job, ids []int64) *List {
	tables := make([]idTable, job.Workers(int64(e.Edges)))
	for i := range tables {
		tables[i] = idTable{slots: make([]idSlot, 2), seed: rand.Uint64()}
	}
	e.eachRun(job, func(worker int, ids []I, stride int) {
		for i := 0; i < len(ids); i += stride {
			tables[worker].add(job, int64(ids[i]))
		}
	})
	all := &tables[0]
	for _, table := range tables[1:] {
		for i, slot := range table.slots {
			job.PollAt(i)
			if slot.isUsed {
				all.add(job, slot.id)
			}
		}
		run.Free(job, table.slots)
	}
	ids = ids[:0]
	for i, slot := range all.slots {
		job.PollAt(i)
		if slot.isUsed {
			ids = append(ids, slot.id)
		}
	}
	job.Sort(ids)
	job.Ranges(len(ids), int64(len(ids)), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			all.find(ids[v]).number = int32(v)
		}
	})
	return e.list(len(ids), func(ids Column[I], buffer []int32, from int) []int32 {
		for i := range buffer {
			buffer[i] = all.find(int64(ids.Items[(from+i)*ids.Stride])).number
		}
		return buffer
	})
}

func (e Ends[I]) through(numbers []int32, n int) *List {
	return e.list(n, func(ids Column[I], buffer []int32, from int) []int32 {
		for i := range buffer {
			buffer[i] = numbers[ids.Items[(from+i)*ids.Stride]]
		}
		return buffer
	})
}

func (e Ends[I]) list(n int, number func(ids Column[I], buffer []int32, from int) []int32) *List {
	return &List{Edges: e.Edges, Vertices: n, Ends: func(sources, targets []int32, from int) ([]int32, []int32) {
		return number(e.Sources, sources, from), number(e.Targets, targets, from)
	}}
}

// eachRun passes runs of both columns to visit, in parallel.
func (e Ends[I]) eachRun(job *run.Job, visit func(worker int, ids []I, stride int)) {
	job.Ranges(e.Edges, int64(e.Edges), func(worker, lo, hi int) {
		for _, c := range [2]Column[I]{e.Sources, e.Targets} {
			visit(worker, c.Items[lo*c.Stride:(hi-1)*c.Stride+1], max(1, c.Stride))
		}
	})
}

// highest counts a negative id as a large one.
func (e Ends[I]) highest(job *run.Job) uint64 {
	highest := make([]uint64, job.Threads)
	e.eachRun(job, func(worker int, ids []I, stride int) {
		own := highest[worker]
		for i := 0; i < len(ids); i += stride {
			if id := uint64(ids[i]); id > own {
				own = id
			}
		}
		highest[worker] = own
	})
	return slices.Max(highest)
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

// An idTable is a hash table, at most half full. Go's map would die where memory runs out.
type idTable struct {
	slots []idSlot
	count int
	seed  uint64   // random, so that no file can be made to collide
	_     [88]byte // keeps the workers' tables on cache lines of their own
}

type idSlot struct {
	id     int64
	number int32
	isUsed bool
}

func (t *idTable) find(id int64) *idSlot {
	mask := uint64(len(t.slots) - 1)
	for i := run.Hash(t.seed, uint64(id)); ; i++ {
		if slot := &t.slots[i&mask]; slot.id == id || !slot.isUsed {
			return slot
		}
	}
}

func (t *idTable) add(job *run.Job, id int64) {
	slot := t.find(id)
	if slot.isUsed {
		return
	}
	if t.count == csr.MaxVertices {
		run.Fail(csr.Errorf(csr.Malformed, "there are more vertices than the limit of %d", t.count))
	}
	*slot = idSlot{id: id, isUsed: true}
	t.count++
	if 2*t.count <= len(t.slots) {
		return
	}
	old := t.slots
	t.slots = run.Alloc[idSlot](job, 2*len(old))
	for i, slot := range old {
		job.PollAt(i)
		if slot.isUsed {
			*t.find(slot.id) = slot
		}
	}
	run.Free(job, old)
}
