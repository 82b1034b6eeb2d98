// Package queue is a max-priority queue of vertices whose keys only rise, up to a known bound.
//
// With a bucket for each key, a rise takes constant time, and a pop steps down over the empty buckets. Where the bound
// is so large that those steps or the buckets' memory would dominate, a heap takes their place.
package queue

import (
	"math"

	"mincut/gocore/internal/run"
)

// bucketsPerArc is how many empty buckets may be stepped over for each arc before a heap is quicker.
const bucketsPerArc = 32

// Kind selects the priority queue.
type Kind int32

const (
	Auto Kind = iota
	FIFO      // buckets, oldest first
	LIFO      // buckets, newest first
	Heap
)

// Choose settles the kind. It refuses buckets that would outnumber the vertices, so that
// memory never grows with the bound.
func Choose(job *run.Job, wanted Kind, bound int64, n int, arcs int64) Kind {
	switch {
	case bound > max(int64(n), job.Tuning.MinBuckets) || int64(n)+bound >= math.MaxInt32:
		return Heap
	case wanted != Auto:
		return wanted
	case bound*int64(n) > bucketsPerArc*arcs:
		return Heap
	}
	return FIFO
}

// Queue keeps its buffers from one Reset to the next.
type Queue struct {
	buckets buckets
	heap    heap
	isHeap  bool
}

// Reset empties the queue, for n vertices with keys up to bound. kind comes from Choose.
func (q *Queue) Reset(job *run.Job, kind Kind, n int, bound int64) {
	q.isHeap = kind == Heap
	if q.isHeap {
		q.heap.reset(job, n)
	} else {
		q.buckets.reset(job, n, bound, kind == LIFO)
	}
}

// Raise gives v a higher key. isNew says that v is not in the queue yet.
func (q *Queue) Raise(v int32, key int64, isNew bool) {
	if q.isHeap {
		q.heap.raise(v, key, isNew)
		return
	}
	if !isNew {
		q.buckets.remove(v)
	}
	q.buckets.insert(v, key)
}

// Pop removes a vertex with the highest key. It returns -1 when the queue is empty.
func (q *Queue) Pop() int32 {
	if q.isHeap {
		return q.heap.pop()
	}
	return q.buckets.pop()
}

// Free gives back the memory.
func (q *Queue) Free(job *run.Job) {
	run.Free(job, q.buckets.links)
	run.Free(job, q.heap.entries)
	run.Free(job, q.heap.place)
}

// buckets is a max-queue of circular lists. Links 0 to n-1 are the vertices, and link n+k heads the
// bucket of key k.
type buckets struct {
	links      []link
	first, top int32 // the heads of bucket 0 and of the highest bucket that may hold a vertex
	lifo       bool
}

type link struct{ next, previous int32 }

func (b *buckets) reset(job *run.Job, n int, maxKey int64, lifo bool) {
	b.links = run.Resize(job, b.links, n+int(maxKey)+1)
	b.first, b.top, b.lifo = int32(n), int32(n), lifo
	for head := b.first; int(head) < len(b.links); head++ {
		b.links[head] = link{head, head}
	}
}

func (b *buckets) remove(v int32) {
	own := b.links[v]
	b.links[own.previous].next = own.next
	b.links[own.next].previous = own.previous
}

func (b *buckets) insert(v int32, key int64) {
	links, head := b.links, b.first+int32(key)
	last := links[head].previous
	links[v] = link{head, last}
	links[last].next = v
	links[head].previous = v
	b.top = max(b.top, head)
}

func (b *buckets) pop() int32 {
	for b.links[b.top].next == b.top {
		if b.top == b.first {
			return -1
		}
		b.top--
	}
	v := b.links[b.top].next
	if b.lifo {
		v = b.links[b.top].previous
	}
	b.remove(v)
	return v
}

// heap is a four-way max-heap: keys rise far more often than vertices leave, and rising is cheaper in
// a shallow tree.
type heap struct {
	entries []entry
	place   []int32
}

type entry struct {
	key    int64
	vertex int32
}

func (h *heap) reset(job *run.Job, n int) {
	h.entries = run.Resize(job, h.entries, n)[:0]
	h.place = run.Resize(job, h.place, n)
}

// parentOf is (at-1) / 4, for a place below the top.
func parentOf(at int) int { return (at - 1) >> 2 }

func (h *heap) raise(v int32, key int64, isNew bool) {
	at := len(h.entries)
	if isNew {
		h.entries = h.entries[:at+1]
	} else {
		at = int(h.place[v])
	}
	entries := h.entries
	for at > 0 && entries[parentOf(at)].key < key {
		up := parentOf(at)
		entries[at] = entries[up]
		h.place[entries[at].vertex] = int32(at)
		at = up
	}
	entries[at], h.place[v] = entry{key, v}, int32(at)
}

func (h *heap) pop() int32 {
	entries, size := h.entries, len(h.entries)-1
	if size < 0 {
		return -1
	}
	top, last := entries[0].vertex, entries[size]
	h.entries = entries[:size]
	at := 0
	for child := 1; child < size; child = 4*at + 1 {
		best := child
		for other := child + 1; other < min(child+4, size); other++ {
			if entries[other].key > entries[best].key {
				best = other
			}
		}
		if entries[best].key <= last.key {
			break
		}
		entries[at] = entries[best]
		h.place[entries[at].vertex] = int32(at)
		at = best
	}
	entries[at], h.place[last.vertex] = last, int32(at)
	return top
}
