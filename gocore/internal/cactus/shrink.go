package cactus

// Two cheap rules merge vertices that no minimum cut separates, and spare the sweep its long searches
// on road-like and geometric graphs.

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/padberg"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
	"mincut/gocore/internal/unionfind"
)

// joinInseparable applies whichever rule fits to fresh sets, and tells whether one did.
func joinInseparable[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64, sets *unionfind.Sets) bool {
	switch {
	case g.Vertices() < job.Tuning.ReduceVertices:
		return false
	case value/2 < g.Lightest:
		sets.Reset(job, g.Vertices(), false)
		joinAllButBridges(job, g, sets)
	case padberg.Predict(g, degrees, value+1, 0).Heavy >= 2*tuning.WorthwhileShrink:
		sets.Reset(job, g.Vertices(), job.Workers(g.Arcs()) > 1)
		padberg.JoinHeavy(job, g, value+1, sets)
	default:
		return false
	}
	return true
}

// joinAllButBridges is for a connected graph whose minimum cuts can only be single edges. It joins each
// vertex of a breadth-first tree to its parent if another edge leaves its subtree too. The subtrees are
// numbered as ranges, so that such an edge is one that leaves the range.
func joinAllButBridges[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], sets *unionfind.Sets) {
	type treeVertex struct{ parent, size, low, high int32 }
	n := g.Vertices()
	tree, order, numbers := run.Alloc[treeVertex](job, n), run.Alloc[int32](job, n)[:1], run.Alloc[int32](job, n)
	tree[0].size = 1
	for at := 0; len(order) < n; at++ {
		job.Poll()
		neighbors, _ := g.Row(order[at])
		for _, u := range neighbors {
			if tree[u].size == 0 {
				tree[u].parent, tree[u].size, order = order[at], 1, append(order, int32(u))
			}
		}
	}
	for at := n - 1; at > 0; at-- {
		job.PollAt(at)
		v, parent := order[at], &tree[tree[order[at]].parent]
		numbers[v] = parent.size // relative to the parent's, for now
		parent.size += tree[v].size
	}
	for at, v := range order[1:] {
		job.PollAt(at)
		numbers[v] += numbers[tree[v].parent]
	}
	job.Ranges(n, g.Arcs(), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			low, high, parent := numbers[v], numbers[v], I(tree[v].parent)
			neighbors, _ := g.Row(int32(v))
			for _, u := range neighbors {
				if u != parent {
					low, high = min(low, numbers[u]), max(high, numbers[u])
				}
			}
			tree[v].low, tree[v].high = low, high
		}
	})
	for at := n - 1; at > 0; at-- {
		job.PollAt(at)
		v := order[at]
		own, parent := tree[v], &tree[tree[v].parent]
		if own.low < numbers[v] || own.high >= numbers[v]+own.size {
			sets.Union(v, own.parent)
			parent.low, parent.high = min(parent.low, own.low), max(parent.high, own.high)
		}
	}
	run.Free(job, tree)
	run.Free(job, order)
	run.Free(job, numbers)
}
