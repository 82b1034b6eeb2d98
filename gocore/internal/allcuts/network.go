// The search cuts arcs of a network. For edges, its nodes are the vertices, and an edge is two opposite arcs. For vertices, v
// becomes an entry 2v and an exit 2v+1 with an arc of capacity 1 between them, and an edge leads from each end's exit to the
// other's entry without a limit. Every arc has a reverse, which has capacity 0 if it is only there for flow to return.

package allcuts

import (
	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
)

// unlimited is above any limit on the vertices of a separator.
const unlimited = 1 << 40

type arc struct {
	head, reverse int32
	capacity      int64
}

// A network numbers its vertices as a depth-first forest does.
type network struct {
	offsets []int32
	arcs    []arc
	// For edges: the edge of each arc, and the ends and the caller's id of each edge. For vertices they are nil.
	edges []int32
	links []dfs.Link
	ids   []int32
}

func (n *network) splitsVertices() bool { return n.links == nil }

// exit returns the node from which flow leaves a vertex.
func (n *network) exit(v int32) int32 {
	if n.splitsVertices() {
		return 2*v + 1
	}
	return v
}

func (n *network) vertexOf(node int32) int32 {
	if n.splitsVertices() {
		return node / 2
	}
	return node
}

// cuttable returns a range of the node's arcs, outside of which neither an arc nor its reverse can be in a cut.
func (n *network) cuttable(node int32) (lo, hi int32) {
	if n.splitsVertices() {
		return n.offsets[node], n.offsets[node] + 1
	}
	return n.offsets[node], n.offsets[node+1]
}

// onward returns the range of the node's arcs that are not just the reverses of others.
func (n *network) onward(node int32) (lo, hi int32) {
	switch {
	case !n.splitsVertices():
		return n.offsets[node], n.offsets[node+1]
	case node%2 == 0:
		return n.offsets[node], n.offsets[node] + 1
	}
	return n.offsets[node] + 1, n.offsets[node+1]
}

// newNetwork makes the two arcs of each edge, in the order of the edges, and returns the edge of each arc.
func newNetwork(job *run.Job, nodes int, edges []dfs.Edge, capacity func(edge, tail int32) int64) (n *network, edgeOf []int32) {
	offsets, rows := dfs.Adjacency(job, nodes, edges)
	defer run.Free(job, rows)
	n, edgeOf = &network{offsets: offsets, arcs: run.Alloc[arc](job, len(rows))}, run.Alloc[int32](job, len(rows))
	firstArcs := run.Alloc[int32](job, len(edges))
	defer run.Free(job, firstArcs)
	for node := range int32(nodes) {
		job.Poll()
		for at := offsets[node]; at < offsets[node+1]; at++ {
			head, edge := rows[at].Head, rows[at].Edge
			n.arcs[at], edgeOf[at] = arc{head, firstArcs[edge], capacity(edge, node)}, edge
			if head < node {
				n.arcs[firstArcs[edge]].reverse = at
			}
			firstArcs[edge] = at
		}
	}
	return n, edgeOf
}

// newEdgeNetwork takes the forest of a graph without loops, and the id of each of its edges.
func newEdgeNetwork(job *run.Job, t *dfs.Tree, ids []int32, weight func(id int32) int64) *network {
	links, edges := run.Alloc[dfs.Link](job, len(ids)), run.Alloc[dfs.Edge](job, len(ids))
	defer run.Free(job, edges)
	for v, parent := range t.Parents {
		job.PollAt(v)
		if parent != none {
			links[t.Above[v]] = dfs.Link{Upper: parent, Lower: int32(v)}
		}
	}
	for i, e := range t.Back {
		job.PollAt(i)
		links[e.Edge] = dfs.Link{Upper: e.Head, Lower: e.Tail, IsBack: true}
	}
	for i, link := range links {
		job.PollAt(i)
		edges[i] = dfs.Edge{U: link.Upper, V: link.Lower}
	}
	n, edgeOf := newNetwork(job, len(t.Parents), edges, func(edge, _ int32) int64 { return weight(ids[edge]) })
	n.edges, n.links, n.ids = edgeOf, links, ids
	return n
}

// newVertexNetwork gives a barred vertex no limit. The arc through a vertex, or its reverse, is the first of both its nodes.
func newVertexNetwork(job *run.Job, t *dfs.Tree, isBarred run.Bitset) *network {
	count := len(t.Parents)
	dfs.CheckSize(3*count + 2*len(t.Back))
	edges := run.Alloc[dfs.Edge](job, 3*count+2*len(t.Back))[:0]
	defer run.Free(job, edges)
	for v := range int32(count) {
		job.PollAt(int(v))
		edges = append(edges, dfs.Edge{U: 2 * v, V: 2*v + 1})
	}
	join := func(u, v int32) {
		edges = append(edges, dfs.Edge{U: 2*u + 1, V: 2 * v}, dfs.Edge{U: 2*v + 1, V: 2 * u})
	}
	for v, parent := range t.Parents {
		job.PollAt(v)
		if parent != none {
			join(parent, int32(v))
		}
	}
	for i, e := range t.Back {
		job.PollAt(i)
		join(e.Tail, e.Head)
	}
	n, edgeOf := newNetwork(job, 2*count, edges, func(edge, tail int32) int64 {
		switch {
		case tail != edges[edge].U:
			return 0
		case int(edge) < count && isBarred.Bit(edge) == 0:
			return 1
		}
		return unlimited
	})
	run.Free(job, edgeOf)
	return n
}

// strength returns the capacity of a vertex's edges or, where vertices are cut, their number.
func (n *network) strength(v int32) (sum float64) {
	lo, hi := n.onward(n.exit(v))
	if n.splitsVertices() {
		return float64(hi - lo)
	}
	for _, a := range n.arcs[lo:hi] {
		sum += float64(a.capacity)
	}
	return sum
}

// breadthFirst appends a vertex's component, with the nearest vertices first, and marks it.
func (n *network) breadthFirst(job *run.Job, first int32, isSeen run.Bitset, queue []int32) []int32 {
	isSeen.Set(first)
	queue = append(queue, first)
	for next := 0; next < len(queue); next++ {
		job.Poll()
		lo, hi := n.onward(n.exit(queue[next]))
		for _, a := range n.arcs[lo:hi] {
			if v := n.vertexOf(a.head); isSeen.Bit(v) == 0 {
				isSeen.Set(v)
				queue = append(queue, v)
			}
		}
	}
	return queue
}
