// A set that no residual arc leaves is a union of strongly connected components. Tarjan's search (1972) ends each
// component after all that it reaches, so every prefix of its order is such a set, and together they are a longest
// chain.

package cactus

import (
	"math"

	"mincut/gocore/internal/run"
)

// residual is a copy of a part of the residual graph that no arc leaves.
type residual struct {
	nodes      []residualNode
	arcs       []int32  // to nodes
	unassigned []int32  // Tarjan's stack
	_          [64]byte // keeps the workers' copies on cache lines of their own
}

type residualNode struct {
	vertex, parent  int32
	index, low      int32 // index is 0 until the node is visited
	nextArc, endArc int
}

func (r *residual) free(job *run.Job) {
	run.Free(job, r.nodes)
	run.Free(job, r.arcs, r.unassigned)
}

// appendComponents appends the vertices by strongly connected component, and then where each component ends.
func (r *residual) appendComponents(job *run.Job, out []int32) []int32 {
	const assigned = math.MaxInt32
	nodes := r.nodes
	out = run.Reserve(job, out, 2*len(nodes))
	vertices, out := out[len(out):], out[:len(out)+len(nodes)]
	r.unassigned = run.Reserve(job, r.unassigned[:0], len(nodes))
	stack, visited := r.unassigned, int32(0)
	visit := func(at, parent int32) {
		visited++
		nodes[at].parent, nodes[at].index, nodes[at].low = parent, visited, visited
		stack = append(stack, at)
	}
	for root := range int32(len(nodes)) {
		if nodes[root].index != 0 {
			continue
		}
		visit(root, -1)
		for at := root; at >= 0; {
			node := &nodes[at]
			if node.nextArc < node.endArc {
				if to := r.arcs[node.nextArc]; nodes[to].index == 0 {
					visit(to, at)
					at = to
				} else { // a child's arc is read again on the way back
					node.low = min(node.low, nodes[to].low)
					node.nextArc++
				}
				continue
			}
			job.Poll()
			if node.low == node.index {
				for member := int32(-1); member != at; stack = stack[:len(stack)-1] {
					member = stack[len(stack)-1]
					nodes[member].low = assigned
					vertices = append(vertices, nodes[member].vertex)
				}
				out = append(out, int32(len(vertices)))
			}
			at = node.parent
		}
	}
	return out
}
