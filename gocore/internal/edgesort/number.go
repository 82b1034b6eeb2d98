package edgesort

import (
	"math"
	"math/rand/v2"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Number writes the distinct ends to ids, rising, and returns their count and each end's rank.
func Number(job *run.Job, ends, ids []int64) (count int, ranks []int32) {
	var highest uint64 // a negative id counts as a large one
	inOrder(job, len(ends), func(lo, hi int) {
		for _, id := range ends[lo:hi] {
			highest = max(highest, uint64(id))
		}
	})
	ranks = run.Alloc[int32](job, len(ends))
	// A table with a place for every id then takes no more memory than the ends do.
	if highest < min(2*uint64(len(ends)), math.MaxInt32) {
		return numberDense(job, ends, ids, ranks, int(highest)), ranks
	}
	return numberSparse(job, ends, ids, ranks), ranks
}

func numberDense(job *run.Job, ends, ids []int64, ranks []int32, highest int) (count int) {
	rankOf := run.Alloc[int32](job, highest+1)
	defer run.Free(job, rankOf)
	inOrder(job, len(ends), func(lo, hi int) {
		for _, id := range ends[lo:hi] {
			rankOf[id] = 1
		}
	})
	for id, occurs := range rankOf {
		job.PollAt(id)
		if occurs != 0 {
			ids[count], rankOf[id] = int64(id), int32(count)
			count++
		}
	}
	job.Ranges(len(ends), int64(len(ends)), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			ranks[i] = rankOf[ends[i]]
		}
	})
	return count
}

// An idTable is a hash table, at most half full. Go's map would die where memory runs out.
type idTable struct {
	slots []idSlot
	seed  uint64 // random, so that no file can be made to collide
}

type idSlot struct {
	id      int64
	arrival int32 // counted from 1; 0 in a free slot
}

func (t *idTable) find(id int64) *idSlot {
	mask := uint64(len(t.slots) - 1)
	for i := run.Hash(t.seed, uint64(id)); ; i++ {
		if slot := &t.slots[i&mask]; slot.id == id || slot.arrival == 0 {
			return slot
		}
	}
}

func (t *idTable) grow(job *run.Job) {
	old := t.slots
	t.slots = run.Alloc[idSlot](job, max(2, 2*len(old)))
	for _, slot := range old {
		if slot.arrival != 0 {
			job.Poll()
			*t.find(slot.id) = slot
		}
	}
	run.Free(job, old)
}

func numberSparse(job *run.Job, ends, ids []int64, ranks []int32) (count int) {
	table := idTable{seed: rand.Uint64()}
	table.grow(job)
	inOrder(job, len(ends), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			slot := table.find(ends[i])
			if slot.arrival != 0 {
				ranks[i] = slot.arrival
				continue
			}
			if count == math.MaxInt32 {
				run.Fail(csr.Errorf(csr.Malformed, "there are more vertices than the limit of %d", count))
			}
			ids[count] = ends[i]
			count++
			*slot, ranks[i] = idSlot{ends[i], int32(count)}, int32(count)
			if 2*count > len(table.slots) {
				table.grow(job)
			}
		}
	})
	job.Sort(ids[:count])
	rankOf := run.Alloc[int32](job, count+1)
	job.Ranges(count, int64(count), func(_, lo, hi int) {
		for rank := lo; rank < hi; rank++ {
			rankOf[table.find(ids[rank]).arrival] = int32(rank)
		}
	})
	job.Ranges(len(ends), int64(len(ends)), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			ranks[i] = rankOf[ranks[i]]
		}
	})
	run.Free(job, table.slots)
	run.Free(job, rankOf)
	return count
}

// inOrder passes ranges of the items below n to body, on one goroutine, and polls between them.
func inOrder(job *run.Job, n int, body func(lo, hi int)) {
	tasks := job.Tasks(n, int64(n))
	job.Each(1, tasks, func(_, task int) { body(task*n/tasks, (task+1)*n/tasks) })
}
