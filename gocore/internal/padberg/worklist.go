// The worklist contracts an edge as soon as it passes a test, and looks again at the vertices whose
// rows changed. A path or a tree of triangles thus vanishes in one call. Only short rows are read or
// rewritten: a group that outgrows the limit keeps an exact degree and can still be merged into.

package padberg

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// worklistPasses bounds the worklist's reading, in multiples of the graph's arcs.
const worklistPasses = 8

// Where a group's row is, unless it is in the pool.
const (
	inGraph = -1
	tooLong = -2
)

// group describes a contracted vertex, under its root in the union-find.
type group struct {
	degree    int64
	rowStart  int64
	rowLength int32
	// The members form a list from the root to last. Merging appends whole lists, so a group once
	// formed stays a run of its final list.
	next, last int32
	queued     bool
}

type arc struct {
	to     int32
	weight int64
}

// row is a group's current neighbourhood, as a list and as weights by root.
type row struct {
	roots   []int32
	weights []int64
}

type worklist[I csr.Index, W csr.Weight] struct {
	job     *run.Job
	graph   *csr.Graph[I, W]
	sets    *unionfind.Sets
	groups  []group
	count   int
	pending []int32
	pool    []arc
	own     row
	other   row
	maxRow  int
	budget  int64 // arcs that may still be read

	bound               int64
	bestFirst, bestLast int32
}

// Reduce applies the four tests to rows of up to maxRow entries. It joins
// the contracted vertices in sets, which must be singletons, and offers the cuts around them.
func Reduce[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, maxRow int, sets *unionfind.Sets, best *incumbent.Cut) {
	n := g.Vertices()
	w := worklist[I, W]{
		job: job, graph: g, sets: sets, count: n, maxRow: maxRow,
		groups:  run.Alloc[group](job, n),
		pending: run.Alloc[int32](job, n)[:0],
		own:     row{nil, run.Alloc[int64](job, n)},
		other:   row{nil, run.Alloc[int64](job, n)},
		budget:  worklistPasses * g.Arcs(),
		bound:   best.Value,
	}
	for v := range int32(n) {
		job.PollAt(int(v))
		w.groups[v] = group{degree: degrees[v], rowStart: inGraph, last: v, queued: true}
		if g.Len(v) > int64(maxRow) {
			w.groups[v].rowStart = tooLong
		}
	}
	for v := int32(0); int(v) < n && w.active(); v++ {
		w.pending = append(w.pending, v)
		for len(w.pending) > 0 && w.active() {
			job.Poll()
			next := w.pending[len(w.pending)-1]
			w.pending = w.pending[:len(w.pending)-1]
			w.examine(next)
		}
	}
	if w.bound < best.Value {
		side := append(w.pending[:0], w.bestFirst)
		for v := w.bestFirst; v != w.bestLast; side = append(side, v) {
			v = w.groups[v].next
		}
		best.Offer(w.bound, side)
	}
	run.Free(job, w.groups)
	run.Free(job, w.pending, w.own.roots, w.other.roots)
	run.Free(job, w.pool)
	run.Free(job, w.own.weights, w.other.weights)
}

func (w *worklist[I, W]) active() bool { return w.count > 1 && w.bound > 0 && w.budget > 0 }

func (w *worklist[I, W]) examine(v int32) {
	w.groups[v].queued = false
	if w.groups[v].rowStart == tooLong || w.sets.Find(v) != v {
		return
	}
	w.gather(v, &w.own)
	if u := w.partner(v); u >= 0 {
		w.merge(v, u)
	}
	w.own.clear()
}

// partner returns a neighbour of v whose edge passes a test, or -1.
func (w *worklist[I, W]) partner(v int32) int32 {
	degree := w.groups[v].degree
	for i, u := range w.own.roots {
		w.job.PollAt(i)
		weight := w.own.weights[u]
		if weight >= w.bound || 2*weight >= min(degree, w.groups[u].degree) {
			return u
		}
	}
	for i, u := range w.own.roots {
		w.job.PollAt(i)
		// A queued neighbour will try this edge itself.
		if !w.groups[u].queued && w.groups[u].rowStart != tooLong && w.budget > 0 && w.passesTriangleTests(v, u) {
			return u
		}
	}
	return -1
}

func (w *worklist[I, W]) passesTriangleTests(v, u int32) bool {
	w.gather(u, &w.other)
	direct := w.own.weights[u]
	paths, cornered := direct, false
	for i, x := range w.other.roots {
		w.job.PollAt(i)
		if fromV, fromU := w.own.weights[x], w.other.weights[x]; fromV > 0 {
			paths += min(fromV, fromU)
			cornered = cornered || 2*(direct+fromV) >= w.groups[v].degree && 2*(direct+fromU) >= w.groups[u].degree
		}
	}
	w.other.clear()
	return cornered || paths >= w.bound
}

// gather adds the stored row of group v to into, under current roots.
func (w *worklist[I, W]) gather(v int32, into *row) {
	add := func(u int32, weight int64) {
		if u = w.sets.Find(u); u != v && weight > 0 {
			if into.weights[u] == 0 {
				into.roots = append(run.Reserve(w.job, into.roots, 1), u)
			}
			into.weights[u] += weight
		}
	}
	if stored := &w.groups[v]; stored.rowStart != inGraph {
		for _, a := range w.pool[stored.rowStart:][:stored.rowLength] {
			add(a.to, a.weight)
		}
		w.budget -= int64(stored.rowLength)
		return
	}
	neighbors, weights := w.graph.Row(v)
	for i, u := range neighbors {
		w.job.PollAt(i)
		add(int32(u), int64(weights[i]))
	}
	w.budget -= int64(len(neighbors))
}

func (r *row) clear() {
	for _, u := range r.roots {
		r.weights[u] = 0
	}
	r.roots = r.roots[:0]
}

// merge contracts v, whose row is in w.own, with u.
func (w *worklist[I, W]) merge(v, u int32) {
	merged := group{degree: w.groups[v].degree + w.groups[u].degree - 2*w.own.weights[u], rowStart: tooLong}
	if w.groups[u].rowStart != tooLong {
		w.gather(u, &w.own)
		w.store(&merged, v, u)
	}
	root := w.sets.Union(v, u)
	absorbed := v + u - root
	w.groups[w.groups[root].last].next = absorbed
	merged.next, merged.last, merged.queued = w.groups[root].next, w.groups[absorbed].last, w.groups[root].queued
	w.groups[root] = merged
	w.count--
	if merged.degree < w.bound && w.count > 1 { // all the vertices are no cut
		w.bound, w.bestFirst, w.bestLast = merged.degree, root, merged.last
	}
	for i, x := range w.own.roots {
		w.job.PollAt(i)
		if x != v && x != u {
			w.enqueue(x)
		}
	}
	w.enqueue(root)
}

// store gives the merger of v and u the row in w.own, if that is short and the pool has room.
func (w *worklist[I, W]) store(merged *group, v, u int32) {
	length := len(w.own.roots) - 2 // the row names v and u too
	if length > w.maxRow {
		return
	}
	for _, old := range [2]*group{&w.groups[v], &w.groups[u]} {
		if old.rowStart >= 0 && int(old.rowLength) >= length {
			merged.rowStart = old.rowStart
		}
	}
	if merged.rowStart < 0 {
		if int64(len(w.pool)+length) > w.graph.Arcs()/2 {
			return
		}
		merged.rowStart = int64(len(w.pool))
		w.pool = run.Reserve(w.job, w.pool, length)[:len(w.pool)+length]
	}
	merged.rowLength = int32(length)
	stored := w.pool[merged.rowStart:][:0]
	for i, x := range w.own.roots {
		w.job.PollAt(i)
		if x != v && x != u {
			stored = append(stored, arc{x, w.own.weights[x]})
		}
	}
}

func (w *worklist[I, W]) enqueue(v int32) {
	if g := &w.groups[v]; !g.queued && g.rowStart != tooLong {
		g.queued = true
		w.pending = append(w.pending, v)
	}
}
