package smallcuts

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

const root = 0

// tree is a spanning tree, grown in parallel: a vertex is the child of whoever names it first.
type tree[I csr.Index, W csr.Weight] struct {
	job     *run.Job
	graph   *csr.Graph[I, W]
	shared  bool // several workers grow it
	key     uint64
	mask    uint64   // the bits of a word that are compared
	order   []int32  // the root's component, parents first
	parents []int32  // by vertex: its parent plus one, or 0 until it is reached
	words   []uint64 // by vertex: the word of the edge to its parent
}

func newTree[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], key uint64, wordBits uint, workers int) *tree[I, W] {
	n := g.Vertices()
	t := &tree[I, W]{
		job: job, graph: g, shared: workers > 1, key: key, mask: ^(math.MaxUint64 >> wordBits),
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
		parent, word := t.parent(v), t.words[v]
		t.words[parent] ^= word
		t.words[v] = word ^ t.wordOf(v, parent) // the edge itself leaves the subtree too
	}
	return t
}

// A claim is a vertex that was not reached when the row of its would-be parent was read.
type claim struct{ vertex, parent int32 }

// search reads about quota arcs, and leaves for each vertex that it reads the XOR of all its edges.
// Rows are read a few at a time, so that neither step has a branch to mispredict.
func (t *tree[I, W]) search(_ int, lane *run.Lane, quota int64) {
	var buffer [tuning.RowsAtOnce * tuning.RowsAtOnce]claim
	claims := buffer[:0]
	for queue := lane.Queue; lane.Read < len(queue) && quota > 0; queue = lane.Queue {
		t.job.Poll()
		for end := min(lane.Read+tuning.RowsAtOnce, len(queue)); lane.Read < end; lane.Read++ {
			t.graph.PrefetchQueue(queue, lane.Read)
			v := queue[lane.Read]
			neighbors := t.graph.Neighbors[t.graph.Offsets[v]:t.graph.Offsets[v+1]]
			quota -= int64(len(neighbors))
			claims = t.read(v, neighbors, run.Reserve(t.job, claims, len(neighbors)))
		}
		lane.Queue, claims = t.grant(claims, run.Reserve(t.job, queue, len(claims))), claims[:0]
	}
	run.Free(t.job, claims)
}

func (t *tree[I, W]) read(v int32, neighbors []I, claims []claim) []claim {
	count, word, parents := len(claims), uint64(0), t.parents
	claims = claims[:count+len(neighbors)]
	for _, neighbor := range neighbors {
		if u := int32(neighbor); u != v {
			word ^= t.wordOf(u, v)
			claims[count] = claim{u, v + 1}
			count += int(uint32(atomic.LoadInt32(&parents[u])-1) >> 31)
		}
	}
	t.words[v] = word
	return claims[:count]
}

// grant appends the vertices whose claim is the first.
func (t *tree[I, W]) grant(claims []claim, queue []int32) []int32 {
	count, parents := len(queue), t.parents
	queue = queue[:count+len(claims)]
	for _, c := range claims {
		queue[count] = c.vertex
		if t.shared {
			if atomic.CompareAndSwapInt32(&parents[c.vertex], 0, c.parent) {
				count++
			}
		} else {
			isFirst := (parents[c.vertex] - 1) >> 31
			parents[c.vertex] |= c.parent & isFirst
			count -= int(isFirst)
		}
	}
	return queue[:count]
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

// wordOf returns an edge's random word. endsOf undoes it.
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
	above.word = t.words[child]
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
			return edge{int64(weights[i]), packEnds(u, v), t.wordOf(u, v)}, true
		}
	}
	return edge{}, false
}
