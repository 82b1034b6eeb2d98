// Every minimum cut that leaves out the sink's first vertex has a first vertex t of its own, and is a
// minimum cut between t and t's sink. Given a maximum flow, those cuts are the sets that hold t and that
// no residual arc leaves (Picard and Queyranne, 1980). So a sweep whose bound is one above the minimum
// meets all minimum cuts, at the vertices that do not pass.

package cactus

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// Examine appends a longest chain of nested minimum cuts whose first vertex is t, if there is one: its number
// of vertices, those vertices from the innermost cut outwards, and where each cut ends among them. Only cuts
// within the draft that owns t are still of interest.
func (b *builder[I, W]) Examine(worker int, checker localflow.Checker, t int32, terms localflow.Terms, out []int32) ([]int32, bool) {
	c := checker.(*localflow.ArcChecker[I, W])
	if b.drafts[b.owners[t]].size == 1 {
		return out, true
	}
	if b.degrees[t] == b.value && 2*localflow.Attachment(c.State(t)) > b.value {
		return append(run.Reserve(b.job, out, 3), 1, t, 1), true // any larger side would be lighter without t
	}
	terms.KeepsFlow = true
	if _, isAnswered := c.Check(t, b.value, terms); !isAnswered {
		return out, false
	}
	r := &b.residuals[worker]
	r.nodes, r.arcs = r.nodes[:0], r.arcs[:0]
	s := chainSearch[I, W]{b.job, &c.Flow, r, b.owners, b.owners[t]}
	if s.closeOver(t) {
		// A minimum cut's side is connected, so the larger cuts are found from the neighbours.
		for at := 0; at < len(r.nodes); at++ {
			neighbors, weights := b.graph.Row(r.nodes[at].vertex)
			for i, neighbor := range neighbors {
				if u := int32(neighbor); weights[i] > 0 && c.State(u) != localflow.Scanned && c.Node(u) < 0 {
					s.closeOver(u)
				}
			}
		}
		out = r.appendComponents(b.job, append(run.Reserve(b.job, out, 1), int32(len(r.nodes))))
	}
	c.EndSearch(len(r.nodes) + 1)
	return out, true
}

// A chainSearch copies the part of the residual graph that does not escape: a vertex escapes if it has a
// residual path to the sink, or out of the source's draft. The flow numbers a vertex of the copy by its
// place plus one, and gives 0 to one that is known to escape.
type chainSearch[I csr.Index, W csr.Weight] struct {
	job  *run.Job
	flow *localflow.Flow[I, W]
	*residual
	owners []int32
	home   int32
}

// escapes tells whether a vertex outside the copy is known to.
func (s *chainSearch[I, W]) escapes(u int32) bool {
	return s.flow.Node(u) == 0 || s.flow.ReachesSink(u) || s.owners[u] != s.home
}

func (s *chainSearch[I, W]) addNode(v, parent int32) {
	s.nodes = append(run.Reserve(s.job, s.nodes, 1), residualNode{vertex: v, parent: parent})
	s.flow.SetNode(v, int32(len(s.nodes)))
}

// closeOver adds to the copy all that a vertex reaches, unless it escapes.
func (s *chainSearch[I, W]) closeOver(from int32) bool {
	if s.escapes(from) {
		return false
	}
	start, firstArc := len(s.nodes), len(s.arcs)
	s.addNode(from, -1)
	for at := start; at < len(s.nodes); at++ {
		if s.copyRow(int32(at)) {
			continue
		}
		for _, node := range s.nodes[start:] {
			s.flow.SetNode(node.vertex, -1)
		}
		for on := int32(at); on >= 0; on = s.nodes[on].parent {
			s.flow.SetNode(s.nodes[on].vertex, 0)
		}
		s.nodes, s.arcs = s.nodes[:start], s.arcs[:firstArc]
		return false
	}
	return true
}

// copyRow copies a node's residual arcs, and returns false on meeting a vertex that escapes.
func (s *chainSearch[I, W]) copyRow(at int32) bool {
	s.nodes[at].nextArc = len(s.arcs)
	isClosed := s.flow.EachResidualArc(s.nodes[at].vertex, func(u int32) bool {
		if s.flow.Node(u) <= 0 {
			if s.escapes(u) {
				return false
			}
			s.addNode(u, at)
		}
		s.arcs = append(run.Reserve(s.job, s.arcs, 1), int32(s.flow.Node(u)-1))
		return true
	})
	s.nodes[at].endArc = len(s.arcs)
	return isClosed
}
