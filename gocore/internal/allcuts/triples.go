// The cuts of three edges in a graph without smaller ones (Nadara, Radecki, Smulewicz and Sokołowski, 2021):
//
//  1. With one tree edge, the other two are all that leap over it.
//  2. With two, the leap set of one is that of the other with one more back edge, which is one of three that are known. The
//     other tree edge is looked up by the XOR of random words for its set, and each match is then checked exactly.
//  3. With three, the cut survives contracting all back edges. That leaves at most two thirds of the edges, for another round.

package allcuts

import (
	"math/bits"
	"slices"

	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// A minor is a graph with some edges contracted. It has no loops, and no vertex without an edge.
type minor struct {
	vertices int
	edges    []dfs.Edge
	ids      []int32 // the caller's, for each edge
}

// contracted merges the ends of its edges that are in one set, and uses up the sets.
func (m minor) contracted(job *run.Job, sets *unionfind.Sets) minor {
	labels, count := sets.Labels(job)
	numbers := run.Alloc[int32](job, count) // each plus one
	defer run.Free(job, labels, numbers)
	vertices, kept := 0, 0
	number := func(v int32) int32 {
		own := &numbers[labels[v]]
		if *own == 0 {
			vertices++
			*own = int32(vertices)
		}
		return *own - 1
	}
	for i, e := range m.edges {
		job.PollAt(i)
		if labels[e.U] != labels[e.V] {
			m.edges[kept], m.ids[kept] = dfs.Edge{U: number(e.U), V: number(e.V)}, m.ids[i]
			kept++
		}
	}
	return minor{vertices, m.edges[:kept], m.ids[:kept]}
}

// eachTriple visits the ids of each cut of three edges. It overwrites the graph.
func eachTriple(job *run.Job, g minor, visit func(ids []int32)) {
	ids := make([]int32, 3)
	for len(g.edges) > 0 {
		tree := dfs.New(job, g.vertices, g.edges, false)
		eachWithBackEdge(job, tree, func(a, b, c int32) {
			ids[0], ids[1], ids[2] = g.ids[a], g.ids[b], g.ids[c]
			visit(ids)
		})
		var sets unionfind.Sets
		sets.Reset(job, g.vertices, false)
		for i, e := range tree.Back {
			job.PollAt(i)
			sets.Union(g.edges[e.Edge].U, g.edges[e.Edge].V)
		}
		tree.Free(job)
		g = g.contracted(job, &sets)
	}
}

// wordOf has the back edge's place in its lower half, so the XOR of two words and one of them gives the other's place.
func wordOf(backEdge int32) uint64 { return run.Hash(0, uint64(backEdge))<<32 | uint64(backEdge) }

func eachWithBackEdge(job *run.Job, t *dfs.Tree, visit func(a, b, c int32)) {
	leaps := dfs.NewLeaps(job, t, dfs.EdgeAbove)
	defer leaps.Free(job)
	leaps.Locate(job)
	words := run.Alloc[uint64](job, len(t.Parents))
	defer run.Free(job, words)
	for i, e := range t.Back {
		job.PollAt(i)
		words[e.Tail] ^= wordOf(int32(i))
		words[e.Head] ^= wordOf(int32(i))
	}
	// The table has the tree edges by their lower ends. Vertex 0 is a root, and so means an empty slot.
	table := run.Alloc[int32](job, 1<<bits.Len(uint(2*len(words))))
	defer run.Free(job, table)
	last, compared := uint64(len(table)-1), ^(^uint64(0) >> job.Tuning.WordBits)
	for v := t.Len() - 1; v >= 0; v-- {
		job.PollAt(int(v))
		if parent := t.Parents[v]; parent != none {
			words[parent] ^= words[v]
			slot := words[v] & compared >> 32
			for table[slot&last] != 0 {
				slot++
			}
			table[slot&last] = v
		}
	}
	for v := range t.Len() {
		job.Poll()
		if leaps.Counts[v] == 2 {
			deepest := leaps.Deepest[v]
			visit(t.Above[v], t.Back[deepest].Edge, t.Back[uint32(words[v]^wordOf(deepest))].Edge)
		}
		if leaps.Counts[v] <= 2 {
			continue
		}
		outliers := leaps.Outliers(v)
		for i, extra := range outliers {
			if extra == none || slices.Contains(outliers[:i], extra) || !leaps.Has(v, extra) {
				continue
			}
			word := (words[v] ^ wordOf(extra)) & compared
			for slot := word >> 32; table[slot&last] != 0; slot++ {
				u := table[slot&last]
				if words[u]&compared == word && leaps.Counts[u] == leaps.Counts[v]-1 && leaps.Includes(v, u) && !leaps.Has(u, extra) {
					visit(t.Above[v], t.Above[u], t.Back[extra].Edge)
				}
			}
		}
	}
}
