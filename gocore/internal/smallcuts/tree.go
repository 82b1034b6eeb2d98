package smallcuts

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

const root = 0

// tree is a spanning tree, grown in parallel: a vertex is the child of whoever names it first.
type tree[I csr.Index, W csr.Weight] struct {
	job     *run.Job
	graph   *csr.Graph[I, W]
	key     uint64
	mask    uint64   // the bits of a word that are compared
	order   []int32  // the root's component, parents first
	parents []int32  // by vertex: its parent plus one, or 0 until it is reached
	words   []uint64 // by vertex: the word of the edge to its parent
}

func newTree[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], key uint64, wordBits uint, workers int) *tree[I, W] {
	n := g.Vertices()
	t := &tree[I, W]{
		job: job, graph: g, key: key, mask: ^(math.MaxUint64 >> wordBits),
		order: run.Alloc[int32](job, n)[:0], parents: run.Alloc[int32](job, n), words: run.Alloc[uint64](job, n),
	}
	t.parents[root] = root + 1
	search := run.Search{Waiting: []int32{root}, Lanes: make([]run.Lane, workers)}
	for len(search.Waiting) > 0 {
		for _, lane := range search.Round(job, t.search) {
			t.order = append(t.order, lane.Queue[:lane.Read]...)
		}
	}
	search.Free(job)
	for i := len(t.order) - 1; i > 0; i-- {
		job.PollAt(i)
		v := t.order[i]
		t.words[t.parent(v)] ^= t.words[v]
	}
	return t
}

// search reads about quota arcs. It leaves for each vertex that it reads the XOR of its edges outside
// the tree.
func (t *tree[I, W]) search(_ int, lane *run.Lane, quota int64) {
	queue, read := lane.Queue, 0
	offsets, all, parents := t.graph.Offsets, t.graph.Neighbors, t.parents
	for ; read < len(queue) && quota > 0; read++ {
		t.graph.PrefetchQueue(queue, read)
		if read+2 < len(queue) { // an atomic claim waits for both
			soon := queue[read+2]
			csr.PrefetchItems(&t.words[soon], &parents[t.graph.Warm(soon)])
		}
		v := queue[read]
		neighbors := all[offsets[v]:offsets[v+1]]
		quota -= int64(len(neighbors))
		queue = run.Reserve(t.job, queue, len(neighbors))
		word, parent := uint64(0), atomic.LoadInt32(&parents[v])-1
		for i, neighbor := range neighbors {
			t.job.PollAt(i)
			u := int32(neighbor)
			if atomic.LoadInt32(&parents[u]) == 0 && atomic.CompareAndSwapInt32(&parents[u], 0, v+1) {
				queue = append(queue, u)
			} else if u != parent && u != v {
				word ^= t.wordOf(u, v)
			}
		}
		t.words[v] = word
	}
	lane.Queue, lane.Read = queue, read
}

func (t *tree[I, W]) free() {
	run.Free(t.job, t.order)
	run.Free(t.job, t.parents)
	run.Free(t.job, t.words)
}

func (t *tree[I, W]) parent(v int32) int32 { return t.parents[v] - 1 }

func (t *tree[I, W]) holds(u, v int32) bool { return t.parent(u) == v || t.parent(v) == u }

func (t *tree[I, W]) isBridge(child int32) bool { return t.words[child]&t.mask == 0 }

func packEnds(u, v int32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

// An odd number and its inverse modulo 2^64.
const mixer, unmixer = 0x9e3779b97f4a7c15, 0xf1de83e19937733d

// wordOf returns the word of an edge outside the tree. endsOf undoes it.
func (t *tree[I, W]) wordOf(u, v int32) uint64 {
	x := (packEnds(u, v) ^ t.key) * mixer
	return (x ^ x>>32) * mixer
}

func (t *tree[I, W]) endsOf(word uint64) (low, high uint32) {
	x := word * unmixer
	x = (x^x>>32)*unmixer ^ t.key
	return uint32(x >> 32), uint32(x)
}

func (t *tree[I, W]) edgeAbove(child int32) edge {
	above, _ := t.edgeBetween(child, t.parent(child))
	above.word, above.child = t.words[child], child
	return above
}

// edgeBetween reads the shorter of the two rows.
func (t *tree[I, W]) edgeBetween(u, v int32) (found edge, exists bool) {
	if t.graph.Len(u) < t.graph.Len(v) {
		u, v = v, u
	}
	t.job.Poll()
	neighbors, weights := t.graph.Row(v)
	for i, neighbor := range neighbors {
		if neighbor == I(u) {
			return edge{int64(weights[i]), packEnds(u, v), t.wordOf(u, v), -1}, true
		}
	}
	return edge{}, false
}
