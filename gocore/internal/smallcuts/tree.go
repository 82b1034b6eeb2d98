// The spanning tree grows in rounds. The vertices that wait are shared out among tasks, and each task searches on
// from its share for a while, so even a narrow front keeps many busy. A vertex is the child of whoever names it
// first. What one task reads in a round is a piece of the tree: each of its vertices has its parent earlier in
// that piece or in an earlier round. So a pass up or down the tree takes the pieces of a round side by side.

package smallcuts

import (
	"math"
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

const (
	root = 0
	// tasksPerRound is how many tasks' worth of arcs a worker adds to the tree before all meet.
	tasksPerRound = 2
	// piecesPerWorker lets a worker whose search soon ends take another.
	piecesPerWorker = 2
)

type tree[I csr.Index, W csr.Number] struct {
	job     *run.Job
	graph   *csr.Graph[I, W]
	workers int
	key     uint64
	mask    uint64  // the bits of a word that are compared
	order   []int32 // the root's component, parents first
	rounds  [][]piece
	parents []int32  // by vertex: its parent plus one, or 0 until it is reached
	words   []uint64 // by vertex: the word of the edge to its parent
}

// A piece is a range of the order. Its first vertices were its task's share, and have their parents elsewhere.
type piece struct {
	vertices []int32
	share    int
}

// A taskQueue belongs to one task's search. queue[:read] is done.
type taskQueue struct {
	queue []int32
	read  int
	_     [96]byte // keeps the queues on cache lines of their own
}

func newTree[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], key uint64, wordBits uint, workers int) *tree[I, W] {
	n := g.Vertices()
	t := &tree[I, W]{
		job: job, graph: g, workers: workers, key: key, mask: highBits(wordBits),
		order: run.Alloc[int32](job, n), parents: run.Alloc[int32](job, n), words: run.Alloc[uint64](job, n),
	}
	t.grow()
	for _, round := range slices.Backward(t.rounds) {
		t.eachPiece(round, t.sumSubtrees)
	}
	return t
}

func highBits(count uint) uint64 { return ^(math.MaxUint64 >> count) }

func (t *tree[I, W]) grow() {
	job, waiting, quota := t.job, []int32{root}, int64(0)
	queues := make([]taskQueue, 1+piecesPerWorker*(t.workers-1))
	var ordered atomic.Int64
	t.parents[root] = root + 1
	for len(waiting) > 0 {
		// The first rounds are short, to widen the front before it is shared out.
		quota = min(2*quota+1, tasksPerRound*job.Tuning.ArcsPerTask)
		round := make([]piece, min(len(queues), len(waiting)))
		arcs := quota + 4*int64(len(waiting)/len(round))
		job.Each(min(t.workers, job.Workers(4*arcs*int64(len(round)))), len(round), func(_, i int) {
			own, share := &queues[i], waiting[i*len(waiting)/len(round):(i+1)*len(waiting)/len(round)]
			own.queue, own.read = append(run.Reserve(job, own.queue[:0], len(share)), share...), 0
			t.search(own, arcs)
			end := int(ordered.Add(int64(own.read)))
			round[i] = piece{t.order[end-own.read : end], min(len(share), own.read)}
			copy(round[i].vertices, own.queue)
		})
		t.rounds, waiting = append(t.rounds, round), waiting[:0]
		for _, own := range queues[:len(round)] {
			waiting = append(run.Reserve(job, waiting, len(own.queue)-own.read), own.queue[own.read:]...)
		}
	}
	t.order = t.order[:ordered.Load()]
	run.Free(job, waiting)
	for _, own := range queues {
		run.Free(job, own.queue)
	}
}

func (t *tree[I, W]) eachPiece(round []piece, body func(piece)) {
	var vertices int64
	for _, p := range round {
		vertices += int64(len(p.vertices))
	}
	t.job.Each(min(t.workers, t.job.Workers(run.ArcsPerVertex*vertices)), len(round), func(_, i int) { body(round[i]) })
}

// eachChild divides all vertices but the root among the workers.
func (t *tree[I, W]) eachChild(body func(worker int, lo, hi int32)) {
	n := len(t.words) - 1
	work := run.ArcsPerVertex * int64(n)
	tasks := t.job.Tasks(n, work)
	t.job.Each(min(t.workers, t.job.Workers(work)), tasks, func(worker, task int) {
		body(worker, int32(1+task*n/tasks), int32(1+(task+1)*n/tasks))
	})
}

// sumSubtrees turns the XOR of a vertex's own edges into that of the edges that leave its subtree, but for the one
// to its parent. The later rounds must be done.
func (t *tree[I, W]) sumSubtrees(p piece) {
	for i, v := range slices.Backward(p.vertices) {
		t.job.PollAt(i)
		parent, word := t.parent(v), t.words[v]
		t.words[v] = word ^ t.wordOf(v, parent)
		if i >= p.share || t.workers == 1 {
			t.words[parent] ^= word
			continue
		}
		// Another piece may hold a sibling.
		for sum := &t.words[parent]; ; {
			if old := atomic.LoadUint64(sum); atomic.CompareAndSwapUint64(sum, old, old^word) {
				break
			}
		}
	}
}

// A claim is a vertex that was not reached when the row of its would-be parent was read.
type claim struct{ vertex, parent int32 }

// search reads about quota arcs, and leaves for each vertex that it reads the XOR of all its edges.
// Rows are read a few at a time, so that neither step has a branch to mispredict.
func (t *tree[I, W]) search(own *taskQueue, quota int64) {
	var buffer [csr.RowsAtOnce * csr.RowsAtOnce]claim
	claims := buffer[:0]
	for queue := own.queue; own.read < len(queue) && quota > 0; queue = own.queue {
		t.job.Poll()
		for end := min(own.read+csr.RowsAtOnce, len(queue)); own.read < end; own.read++ {
			t.graph.PrefetchQueue(queue, own.read)
			v := queue[own.read]
			neighbors := t.graph.Neighbors[t.graph.Offsets[v]:t.graph.Offsets[v+1]]
			quota -= int64(len(neighbors))
			claims = t.read(v, neighbors, run.Reserve(t.job, claims, len(neighbors)))
		}
		own.queue, claims = t.grant(claims, run.Reserve(t.job, queue, len(claims))), claims[:0]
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
			count -= int(ifUnreached(atomic.LoadInt32(&parents[u])))
		}
	}
	t.words[v] = word
	return claims[:count]
}

// ifUnreached is -1, which has all bits set, for an entry of parents that is 0, and 0 for any other.
func ifUnreached(parent int32) int32 { return (parent - 1) >> 31 }

// grant appends the vertices whose claim is the first.
func (t *tree[I, W]) grant(claims []claim, queue []int32) []int32 {
	count, parents := len(queue), t.parents
	queue = queue[:count+len(claims)]
	for _, c := range claims {
		queue[count] = c.vertex
		if t.workers > 1 {
			if atomic.CompareAndSwapInt32(&parents[c.vertex], 0, c.parent) {
				count++
			}
		} else {
			isFirst := ifUnreached(parents[c.vertex])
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

// packEnds puts the lower end above the higher, so that edges compare as the pairs of their ends do.
func packEnds(u, v int32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

// An odd number and its inverse modulo 2^64.
const mixer, unmixer = 0x9e3779b97f4a7c15, 0xf1de83e19937733d

// wordOf returns an edge's random word. Each step has an inverse, so endsOf can undo it.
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
	above.child = child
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
			return edge{csr.Units(t.graph.Rounding, weights[i]), packEnds(u, v), root}, true
		}
	}
	return edge{}, false
}
