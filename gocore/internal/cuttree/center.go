// The tree is rooted at a centroid, so that the subtree below each edge is the smaller side of its cut. Leaves are
// removed one by one, which gives each its parent, and the root then walks into any child that holds more than half.

package cuttree

import (
	"slices"

	"mincut/gocore/internal/run"
)

// A Tree is a cut tree with a root.
type Tree struct {
	Parents []int32 // none for the root
	Weights []run.Value
	Sizes   []int32 // of the subtrees
	Root    int32
}

// Center makes one tree of the edges, whose root is a centroid: no subtree has more than half of its component, and one
// that has half does not hold the component's first vertex. It returns nil if the edges have a cycle.
//
// Edges of weight 0 may join the components in any way, so they are ignored. Each component hangs on the root by its own
// centroid instead. A cut within one then has all the others on its larger side.
func Center(job *run.Job, edges []Edge, n int) *Tree {
	t := &Tree{Parents: run.Alloc[int32](job, n), Weights: run.Alloc[run.Value](job, n), Sizes: run.Alloc[int32](job, n), Root: none}
	// A vertex's last edge is what remains of the XOR of them all.
	degrees, last := run.Alloc[int32](job, n), run.Alloc[int32](job, n)
	defer run.Free(job, degrees, last)
	for i, e := range edges {
		job.PollAt(i)
		if e.Weight.Float > 0 {
			for _, v := range [2]int32{e.U, e.V} {
				degrees[v], last[v] = degrees[v]+1, last[v]^int32(i)
			}
		}
	}
	run.Fill(job, t.Parents, none)
	run.Fill(job, t.Sizes, 1)
	heaviest := run.Alloc[int32](job, n) // each vertex's largest child, plus one
	defer run.Free(job, heaviest)
	// A vertex is removed only once its turn has come. So the first of a component is never removed, and is its root until
	// the centroid takes over.
	for leaf := int32(n) - 1; leaf >= 0; leaf-- {
		job.Poll()
		for v := leaf; v >= leaf && degrees[v] == 1; v = t.Parents[v] {
			e := &edges[last[v]]
			parent := e.U ^ e.V ^ v
			t.Parents[v], t.Weights[v], degrees[v] = parent, e.Weight, 0
			degrees[parent], last[parent], t.Sizes[parent] = degrees[parent]-1, last[parent]^last[v], t.Sizes[parent]+t.Sizes[v]
			if heaviest[parent] == 0 || t.Sizes[v] > t.Sizes[heaviest[parent]-1] {
				heaviest[parent] = v + 1
			}
		}
	}
	if slices.ContainsFunc(degrees, func(degree int32) bool { return degree > 0 }) {
		return nil
	}
	roots := degrees[:0]
	for v, parent := range t.Parents {
		job.PollAt(v)
		if parent == none {
			roots = append(roots, int32(v))
		}
	}
	for i, root := range roots {
		job.Poll()
		for heaviest[root] != 0 && 2*int(t.Sizes[heaviest[root]-1]) > int(t.Sizes[root]) {
			child := heaviest[root] - 1
			t.Parents[root], t.Weights[root], t.Parents[child], t.Weights[child] = child, t.Weights[child], none, run.Value{}
			t.Sizes[root], t.Sizes[child] = t.Sizes[root]-t.Sizes[child], t.Sizes[root]
			root = child
		}
		if roots[i] = root; i == 0 || t.Sizes[root] > t.Sizes[t.Root] {
			t.Root = root
		}
	}
	for i, root := range roots {
		job.PollAt(i)
		if root != t.Root {
			t.Parents[root], t.Sizes[t.Root] = t.Root, t.Sizes[t.Root]+t.Sizes[root]
		}
	}
	return t
}

// Write gives each vertex's parent and the weight of the edge to it, with vertex 0 as the root.
func (t *Tree) Write(job *run.Job, parents []int32, weights []run.Value) {
	run.Copy(job, parents, t.Parents)
	run.Copy(job, weights, t.Weights)
	parent, weight := int32(none), run.Value{}
	for v := int32(0); v != none && len(parents) > 0; v = t.Parents[v] {
		job.Poll()
		parents[v], weights[v] = parent, weight
		parent, weight = v, t.Weights[v]
	}
}

// Free gives back the memory.
func (t *Tree) Free(job *run.Job) {
	run.Free(job, t.Parents, t.Sizes)
	run.Free(job, t.Weights)
}
