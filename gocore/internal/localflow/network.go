package localflow

import "mincut/gocore/internal/csr"

// A Network says what limits a flow: the edges of a graph, its arcs, or its vertices.
type Network[I csr.Index, W csr.Weight] struct {
	// A row of Out has the arcs that leave a vertex, and a row of In those that enter it. They are one graph if the
	// edges have no direction. Where arcs limit the flow, the two have the same entries, as from csr.Paired.
	Out, In *csr.Graph[I, W]
	// LimitsVertices makes the vertices limit the flow, and not the arcs. Every entry then has the weight of its
	// row's vertex, so that a vertex's attachment is the weight of its neighbours in the sink.
	LimitsVertices bool
	VertexWeights  []int64   // nil if each is 1
	Split          *Split[W] // if not nil, the checks run on this copy
}

// Undirected returns the network in which the edges of g limit the flow.
func Undirected[I csr.Index, W csr.Weight](g *csr.Graph[I, W]) Network[I, W] {
	return Network[I, W]{Out: g, In: g}
}

// IsDirected tells whether the network differs from its reverse.
func (n Network[I, W]) IsDirected() bool { return n.Out != n.In }

// Reversed turns every arc round.
func (n Network[I, W]) Reversed() Network[I, W] {
	n.Out, n.In = n.In, n.Out
	return n
}

// VertexWeight returns how much can pass through v, where vertices limit the flow.
func (n *Network[I, W]) VertexWeight(v int32) int64 {
	if n.VertexWeights == nil {
		return 1
	}
	return n.VertexWeights[v]
}
