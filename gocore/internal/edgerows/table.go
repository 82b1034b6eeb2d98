// Ids that lie far apart, as those of users or of map points do, are numbered through a hash table.

package edgerows

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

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
	used   int32 // 1, or 0 in a slot that is all zeros
}

func (t *idTable) find(id int64) *idSlot {
	mask := uint64(len(t.slots) - 1)
	for hash := run.Hash(t.seed, uint64(id)); ; hash++ {
		if slot := &t.slots[hash&mask]; slot.id == id || slot.used == 0 {
			return slot
		}
	}
}

// lookUp writes the number of each id of a block, or None. The two slices may be one.
//
// One id in five is not in its first slot, and a branch on that is mispredicted. So the ids are probed in rounds without
// one, and each round keeps those that must go on. Its cache misses then overlap too.
func lookUp[I csr.Index](t *idTable, numbers, ids []I) []I {
	type probe struct {
		hash uint64
		id   int64
		item int
	}
	var room [blockLength]probe
	probes, slots := room[:len(ids)], t.slots
	for i, id := range ids {
		probes[i] = probe{run.Hash(t.seed, uint64(id)), int64(id), i}
	}
	for len(probes) > 0 {
		kept := 0
		for _, p := range probes {
			slot := slots[p.hash&uint64(len(slots)-1)]
			numbers[p.item] = I(slot.number + slot.used - 1)
			probes[kept] = probe{p.hash + 1, p.id, p.item}
			goesOn := 0
			if slot.id != p.id {
				goesOn = int(slot.used)
			}
			kept += goesOn
		}
		probes = probes[:kept]
	}
	return numbers
}

func (t *idTable) add(job *run.Job, id int64) {
	slot := t.find(id)
	if slot.used != 0 {
		return
	}
	if t.count == csr.MaxVertices {
		run.Fail(csr.Errorf(csr.Malformed, "there are more vertices than the limit of %d", t.count))
	}
	*slot = idSlot{id: id, used: 1}
	t.count++
	if 2*t.count <= len(t.slots) {
		return
	}
	old := t.slots
	t.slots = run.Alloc[idSlot](job, 2*len(old))
	for i, slot := range old {
		job.PollAt(i)
		if slot.used != 0 {
			*t.find(slot.id) = slot
		}
	}
	run.Free(job, old)
}
