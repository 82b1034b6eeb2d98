package capforest

import "mincut/gocore/internal/run"

// Kind selects the priority queue.
type Kind int32

const (
	Auto Kind = iota
	FIFO      // buckets, oldest first
	LIFO      // buckets, newest first
	Heap
)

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

// pop returns -1 when the queue is empty.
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

func (h *heap) raise(v int32, key int64, isNew bool) {
	at := len(h.entries)
	if isNew {
		h.entries = h.entries[:at+1]
	} else {
		at = int(h.place[v])
	}
	entries := h.entries
	for at > 0 && entries[(at-1)>>2].key < key {
		up := (at - 1) >> 2
		entries[at] = entries[up]
		h.place[entries[at].vertex] = int32(at)
		at = up
	}
	entries[at], h.place[v] = entry{key, v}, int32(at)
}

// pop returns -1 when the queue is empty.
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
