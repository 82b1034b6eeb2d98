// Package dfs answers questions about small cuts from a depth-first forest.
//
// Vertices are numbered in preorder, so a subtree is a range of numbers, and of two vertices on one path to the root the
// higher has the lower number. Every edge outside the forest is a back edge: it leads from its tail up to an ancestor, its
// head. So whether some failures split the graph depends only on which back edges leap over them.
//
// leaps.go describes the back edges over each single edge or vertex. pieces.go finds the components that any few failures
// leave, from the counts of counter.go, in time that does not depend on the size of those components.
package dfs

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// None stands for no vertex and no edge.
const None = -1

// An Edge is one of a multigraph, and goes by its place in their list.
type Edge struct{ U, V int32 }

// An Arc is an edge as seen from one of its ends.
type Arc struct{ Head, Edge int32 }

// Adjacency returns the rows of a multigraph: those of v are arcs[offsets[v]:offsets[v+1]], in the order of the edges.
func Adjacency(job *run.Job, n int, edges []Edge) (offsets []int32, arcs []Arc) {
	CheckSize(len(edges))
	// Each count stands two places up, so that the cursor one place up ends as the start of the next row.
	offsets, arcs = run.Alloc[int32](job, n+2), run.Alloc[Arc](job, 2*len(edges))
	for i, e := range edges {
		job.PollAt(i)
		offsets[int(e.U)+2]++
		offsets[int(e.V)+2]++
	}
	cursors := offsets[1:]
	for v := range n {
		job.PollAt(v)
		cursors[v+1] += cursors[v]
	}
	for i, e := range edges {
		job.PollAt(i)
		arcs[cursors[e.U]] = Arc{e.V, int32(i)}
		cursors[e.U]++
		arcs[cursors[e.V]] = Arc{e.U, int32(i)}
		cursors[e.V]++
	}
	return offsets[:n+1], arcs
}

// CheckSize fails the job if the arcs of so many edges cannot be numbered.
func CheckSize(edges int) {
	if edges > math.MaxInt32/2 {
		run.Fail(csr.Errorf(csr.Malformed, "all cuts can be listed for fewer than 2^30 edges, and this search needs %d", edges))
	}
}

// A BackEdge has its ends as numbers.
type BackEdge struct{ Tail, Head, Edge int32 }

// A Tree is a depth-first forest. Its arrays are by number, unless they say otherwise.
type Tree struct {
	Numbers  []int32 // by vertex; None if the search did not reach it
	Vertices []int32
	Parents  []int32 // None for a root
	Ends     []int32 // the subtree of v is the numbers from v up to Ends[v]
	Above    []int32 // the edge to the parent
	// Back leaves out loops. Of two back edges that leap over one vertex, the one with the deeper head comes first.
	Back []BackEdge
}

// New searches from each vertex in turn that is not yet reached, or only from vertex 0.
func New(job *run.Job, n int, edges []Edge, onlyFromFirst bool) *Tree {
	offsets, arcs := Adjacency(job, n, edges)
	defer run.Free(job, offsets)
	defer run.Free(job, arcs)
	list := func() []int32 { return run.Alloc[int32](job, n) }
	numbers, vertices, parents, ends, above := list(), list(), list(), list(), list()
	back, count := run.Room[BackEdge](job, nil, len(edges))[:0], int32(0)
	run.Fill(job, numbers, None)
	for root := range int32(n) {
		job.PollAt(int(root))
		if numbers[root] != None || onlyFromFirst && root > 0 {
			continue
		}
		// While a vertex is on the path, its entry of ends says where the search goes on in its row.
		numbers[root], vertices[count], parents[count], above[count], ends[count] = count, root, None, None, offsets[root]
		count++
		for v := count - 1; v != None; {
			job.Poll()
			at, end := ends[v], offsets[vertices[v]+1]
			for ; at < end && numbers[arcs[at].Head] != None; at++ {
				if tail := numbers[arcs[at].Head]; tail > v {
					back = append(back, BackEdge{tail, v, arcs[at].Edge})
				}
			}
			if at == end {
				ends[v], v = count, parents[v]
				continue
			}
			child := arcs[at].Head
			numbers[child], vertices[count], parents[count], above[count], ends[count] = count, child, v, arcs[at].Edge, offsets[child]
			ends[v], v, count = at+1, count, count+1
		}
	}
	return &Tree{numbers, vertices[:count], parents[:count], ends[:count], above[:count], back}
}

// Len returns the number of vertices that the search has reached.
func (t *Tree) Len() int32 { return int32(len(t.Parents)) }

// Holds tells whether v is in the subtree of top.
func (t *Tree) Holds(top, v int32) bool { return top <= v && v < t.Ends[top] }

// Roots returns the root of each vertex's tree.
func (t *Tree) Roots(job *run.Job) []int32 {
	roots, root := run.Alloc[int32](job, len(t.Parents)), int32(0)
	for v, parent := range t.Parents {
		job.PollAt(v)
		if parent == None {
			root = int32(v)
		}
		roots[v] = root
	}
	return roots
}

// Lows returns for each vertex the highest head of a back edge from its subtree, or itself if none is above it.
func (t *Tree) Lows(job *run.Job) []int32 {
	lows := run.Alloc[int32](job, len(t.Parents))
	for v := range lows {
		job.PollAt(v)
		lows[v] = int32(v)
	}
	for i, e := range t.Back {
		job.PollAt(i)
		lows[e.Tail] = min(lows[e.Tail], e.Head)
	}
	for v := t.Len() - 1; v >= 0; v-- {
		job.PollAt(int(v))
		if parent := t.Parents[v]; parent != None {
			lows[parent] = min(lows[parent], lows[v])
		}
	}
	return lows
}

// Free gives back the memory.
func (t *Tree) Free(job *run.Job) {
	run.Free(job, t.Numbers, t.Vertices, t.Parents, t.Ends, t.Above)
	run.Free(job, t.Back)
}
