// What a search knows of each vertex lies in an array, or in a hash table whose size follows the search. The table lets
// many workers share a large graph.

package localflow

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// An overlay is what one worker knows of a vertex. It is all zero for a vertex that the worker has not met.
type overlay struct {
	drained int64  // how much of its attachment is in use
	inflow  int64  // the net flow to it from the vertex that is open
	list    int32  // 0 if it has no flow, else a record or emptyList
	mark    uint32 // firstMark plus its node's number, if the current search has reached it
}

// overlays are kept either in an array or in a hash table.
type overlays struct {
	job   *run.Job
	array []overlay
	// hasFlow tells which entries of the array have a list. It stays in the cache where they do not.
	hasFlow run.Bitset

	slots   []int32 // at most a quarter full: 0, or a place in entries plus one
	entries []hashedOverlay
}

type hashedOverlay struct {
	overlay
	vertex int32
	slot   uint32
}

// leastSlots fit the first cache.
const leastSlots = 1 << 12

func (o *overlays) useArray(job *run.Job, count int) {
	o.array, o.hasFlow = run.Alloc[overlay](job, count), run.NewBitset(job, count)
}

// at returns a vertex's overlay. The pointer lasts until the first call for another vertex.
func (o *overlays) at(v int32) *overlay {
	if o.array != nil {
		return &o.array[v]
	}
	return o.lookUp(v)
}

func (o *overlays) lookUp(v int32) *overlay {
	if 4*len(o.entries) >= len(o.slots) {
		o.resize(max(leastSlots, 2*len(o.slots)))
	}
	slot := o.find(v)
	if o.slots[slot] == 0 {
		o.entries = append(run.Reserve(o.job, o.entries, 1), hashedOverlay{vertex: v, slot: slot})
		o.slots[slot] = int32(len(o.entries))
	}
	return &o.entries[o.slots[slot]-1].overlay
}

// find returns v's slot, or the empty one that it would get.
func (o *overlays) find(v int32) uint32 {
	slot := uint32(run.Slot(v, bits.TrailingZeros(uint(len(o.slots)))))
	for o.slots[slot] != 0 && o.entries[o.slots[slot]-1].vertex != v {
		slot = (slot + 1) & uint32(len(o.slots)-1)
	}
	return slot
}

func (o *overlays) resize(slots int) {
	if slots > 1<<32 {
		return // there are too few vertices to fill half of that many
	}
	run.Free(o.job, o.slots)
	o.slots = run.Alloc[int32](o.job, slots)
	for i := range o.entries {
		o.job.PollAt(i)
		entry := &o.entries[i]
		entry.slot = o.find(entry.vertex)
		o.slots[entry.slot] = int32(i + 1)
	}
}

// emptyTable forgets the hashed overlays. It gives back the memory of a search that was far larger than the last.
func (o *overlays) emptyTable() {
	const excess = 64
	if len(o.slots) > excess*max(len(o.entries), leastSlots/4) {
		o.freeTable()
	}
	for i, entry := range o.entries {
		o.job.PollAt(i)
		o.slots[entry.slot] = 0
	}
	o.entries = o.entries[:0]
}

func (o *overlays) freeTable() {
	run.Free(o.job, o.slots)
	run.Free(o.job, o.entries)
	o.slots, o.entries = nil, nil
}

func (o *overlays) clearMarks() {
	for i := range o.array {
		o.array[i].mark = 0
	}
	for i := range o.entries {
		o.entries[i].mark = 0
	}
}
