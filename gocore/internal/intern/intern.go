// Package intern numbers strings in order of first appearance, in parallel.
//
// Each worker numbers what it reads in a hash table of its own, and notes where each string came first.
// The tables are then merged (merge.go), and the workers' numbers translated.
package intern

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Names are the tables of all workers.
type Names struct {
	job    *run.Job
	tables []table
	// Set by Finish.
	Firsts  []int64   // where each string came first, rising
	numbers [][]int32 // by worker and by its own number
	shards  []table
	records []int64 // by number: its shard above its place in that arena
}

// A table is at most half full. Go's map would die where memory runs out.
type table struct {
	seed   maphash.Seed
	slots  []uint64 // 0, or some bits of the hash above a record's place in the arena
	arena  []byte   // records: the string's number, its length, and its bytes
	firsts []int64

	queue   [32]request
	queued  int
	touched byte // keeps the early reads from being compiled away
	_       [64]byte
}

type request struct {
	name     []byte
	hash     uint64
	position int64
	code     *int32
}

const (
	placeBits  = 44
	placeMask  = 1<<placeBits - 1
	headerSize = 4 + 8
)

// New returns empty tables.
func New(job *run.Job, workers int) *Names {
	names := &Names{job: job, tables: make([]table, workers)}
	seed := maphash.MakeSeed()
	for i := range names.tables {
		names.tables[i] = newTable(seed)
	}
	return names
}

func newTable(seed maphash.Seed) table {
	return table{seed: seed, slots: make([]uint64, 16), arena: []byte{0}}
}

// Add writes the worker's number for a string to code, at the latest in Flush. The string must stay
// unchanged until then. Each call has its own position, and a worker's rise.
func (n *Names) Add(worker int, name []byte, position int64, code *int32) {
	t := &n.tables[worker]
	t.queue[t.queued] = request{name, maphash.Bytes(t.seed, name), position, code}
	if t.queued++; t.queued == len(t.queue) {
		n.Flush(worker)
	}
}

// Flush serves the worker's queue. A lookup misses the cache twice, for the slot and for the record, so
// both are first read for the whole queue, in loops whose misses overlap.
func (n *Names) Flush(worker int) {
	t := &n.tables[worker]
	queue, mask := t.queue[:t.queued], uint64(len(t.slots)-1)
	var places [len(t.queue)]uint64
	for i := range queue {
		places[i] = t.slots[queue[i].hash&mask] & placeMask
	}
	for _, place := range places[:len(queue)] {
		t.touched += t.arena[place]
	}
	for i := range queue {
		*queue[i].code = t.add(n.job, queue[i].name, queue[i].hash, queue[i].position)
	}
	t.queued = 0
}

func (t *table) record(place int64) (number int32, name []byte) {
	length := binary.LittleEndian.Uint64(t.arena[place+4:])
	return int32(binary.LittleEndian.Uint32(t.arena[place:])), t.arena[place+headerSize:][:length]
}

func (t *table) each(job *run.Job, visit func(place int64, number int32, name []byte)) {
	for place := int64(1); place < int64(len(t.arena)); {
		number, name := t.record(place)
		job.PollAt(int(number))
		visit(place, number, name)
		place += headerSize + int64(len(name))
	}
}

func (t *table) find(name []byte, hash uint64) (slot *uint64, tag uint64) {
	for i, mask := hash, uint64(len(t.slots)-1); ; i++ {
		if slot = &t.slots[i&mask]; *slot == 0 {
			return slot, hash &^ placeMask
		}
		if (*slot^hash)&^placeMask == 0 {
			if _, known := t.record(int64(*slot & placeMask)); bytes.Equal(known, name) {
				return slot, 0
			}
		}
	}
}

func (t *table) add(job *run.Job, name []byte, hash uint64, position int64) int32 {
	slot, tag := t.find(name, hash)
	if *slot != 0 {
		return int32(binary.LittleEndian.Uint32(t.arena[*slot&placeMask:]))
	}
	number := len(t.firsts)
	checkCount(number + 1)
	*slot = tag | uint64(len(t.arena))
	t.arena = binary.LittleEndian.AppendUint32(run.Reserve(job, t.arena, headerSize+len(name)), uint32(number))
	t.arena = append(binary.LittleEndian.AppendUint64(t.arena, uint64(len(name))), name...)
	t.firsts = append(run.Reserve(job, t.firsts, 1), position)
	if 2*len(t.firsts) > len(t.slots) {
		size := 4 * len(t.slots)
		run.Free(job, t.slots)
		t.slots = run.Alloc[uint64](job, size)
		t.each(job, func(place int64, _ int32, name []byte) {
			slot, tag := t.find(name, maphash.Bytes(t.seed, name))
			*slot = tag | uint64(place)
		})
	}
	return int32(number)
}

func checkCount(names int) {
	if names > csr.MaxVertices {
		run.Fail(csr.Errorf(csr.Malformed, "there are more vertices than the limit of %d", csr.MaxVertices))
	}
}

// Translate replaces a worker's numbers by the shared ones.
func (n *Names) Translate(worker int, codes []int32) {
	numbers := n.numbers[worker]
	for i, code := range codes {
		n.job.PollAt(i)
		codes[i] = numbers[code]
	}
}

// Column numbers the strings text[offsets[i]:offsets[i+1]], and returns where each distinct one came first.
func Column(job *run.Job, text []byte, offsets []int64, codes []int32) (firsts []int64) {
	work := 8 * int64(len(codes))
	tasks := job.Tasks(len(codes), work)
	names, readers := New(job, job.Workers(work)), make([]int, tasks)
	job.Each(job.Workers(work), tasks, func(worker, task int) {
		readers[task] = worker
		for i := task * len(codes) / tasks; i < (task+1)*len(codes)/tasks; i++ {
			if start, end := offsets[i], offsets[i+1]; start < 0 || end < start || end > int64(len(text)) {
				run.Fail(csr.Errorf(csr.Malformed, "string %d runs from %d to %d in a text of %d bytes", i, start, end, len(text)))
			}
			names.Add(worker, text[offsets[i]:offsets[i+1]], int64(i), &codes[i])
		}
		names.Flush(worker)
	})
	names.Finish()
	job.Each(job.Workers(work), tasks, func(_, task int) {
		names.Translate(readers[task], codes[task*len(codes)/tasks:(task+1)*len(codes)/tasks])
	})
	return names.Firsts
}

// Free gives back the memory of tables that are not finished.
func (n *Names) Free() {
	for i := range n.tables {
		n.tables[i].free(n.job)
	}
}

func (t *table) free(job *run.Job) {
	run.Free(job, t.slots)
	run.Free(job, t.arena)
	run.Free(job, t.firsts)
	t.slots, t.arena, t.firsts = nil, nil, nil
}
