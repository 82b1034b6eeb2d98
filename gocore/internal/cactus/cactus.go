// Package cactus represents all minimum cuts of a graph (Dinitz, Karzanov and Lomonosov, 1976).
//
// The cactus is kept as a rooted tree over an order of the vertices, so that each cut is one range of
// that order. A sweep finds chains of nested cuts (chains.go), which refine the tree (build.go). A cut of
// weight 0 needs only the components (components.go).
package cactus

import (
	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/unionfind"
)

// Kind says which unions of a node's children are minimum cuts too.
type Kind int32

const (
	Plain Kind = 0 // none
	Cycle Kind = 1 // any run of consecutive children; the node has no vertices of its own
	Loose Kind = 2 // any but all: the node is the root, and its children are the components
)

// Node stands for the vertices Order[Start:End]: first its own, then those of its children in turn.
// Every node but the root is the side of a minimum cut, and no two have the same vertices.
type Node struct {
	Parent     int32 // -1 for the root
	Start, End int32
	Kind       Kind
}

// Tree is a cactus. It has fewer than two nodes a vertex.
type Tree struct {
	Order []int32
	Nodes []Node // in preorder
	// Order[BalancedStart:BalancedEnd] is a side of a minimum cut whose sides are closest in size.
	BalancedStart, BalancedEnd int32
}

// Build returns the cactus of a checked graph whose minimum cut weighs value. It depends on nothing else.
func Build[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64) *Tree {
	if value == 0 {
		labels, count := subgraph.Components[int64](job, g, 1, nil)
		return OfGroups(job, labels, count)
	}
	drafts, owners := draftTree(job, g, degrees, value)
	tree := layOut(job, drafts, owners)
	tree.findBalanced(job)
	return tree
}

// draftTree recurses only on a graph that has lost a good share of its vertices.
func draftTree[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64) (drafts []draft, owners []int32) {
	var sets unionfind.Sets
	defer sets.Free(job)
	if joinInseparable(job, g, degrees, value, &sets) {
		labels, groups := sets.Labels(job)
		sets.Free(job)
		if float64(groups) <= (1-contract.WorthwhileShrink)*float64(g.Vertices()) {
			contractor := contract.New(job)
			smaller, smallerDegrees := contract.Contract(contractor, g, labels, groups)
			drafts, owners = draftTree(job, smaller, smallerDegrees, value)
			contractor.Free()
			for v, label := range labels {
				job.PollAt(v)
				labels[v] = owners[label]
			}
			return drafts, labels
		}
		run.Free(job, labels)
	}
	return draftBySweep(job, g, degrees, value)
}

// Partition marks the most balanced cut.
func (t *Tree) Partition(job *run.Job, partition []int32) {
	run.Clear(job, partition)
	for i, v := range t.Order[t.BalancedStart:t.BalancedEnd] {
		job.PollAt(i)
		partition[v] = 1
	}
}

func (t *Tree) findBalanced(job *run.Job) {
	n, bestSize := int32(len(t.Order)), int32(0)
	consider := func(start, end int32) {
		if size := min(end-start, n-(end-start)); size > bestSize {
			t.BalancedStart, t.BalancedEnd, bestSize = start, end, size
		}
	}
	// For each cycle, trailing is the first child of the longest run of at most half the vertices that
	// ends with the child in hand. That run and the one a child longer are the only candidates.
	trailing, following := run.Alloc[int32](job, len(t.Nodes)), run.Alloc[int32](job, len(t.Nodes))
	lastChild := run.Alloc[int32](job, len(t.Nodes))
	for at := int32(1); int(at) < len(t.Nodes); at++ {
		job.Poll()
		node := t.Nodes[at]
		consider(node.Start, node.End)
		if t.Nodes[node.Parent].Kind != Cycle {
			continue
		}
		first := &trailing[node.Parent]
		if *first == 0 {
			*first = at
		} else {
			following[lastChild[node.Parent]] = at
		}
		lastChild[node.Parent] = at
		for ; *first != at && node.End-t.Nodes[*first].Start > n/2; *first = following[*first] {
			consider(t.Nodes[*first].Start, node.End)
		}
		consider(t.Nodes[*first].Start, node.End)
	}
	run.Free(job, trailing, following, lastChild)
}

// AroundCore labels the pieces that the minimum cuts next to the core split off, the core being the
// deepest node with more than half of the vertices. It returns a number above every label, and the core's.
func (t *Tree) AroundCore(job *run.Job, labels []int32) (groups, coreLabel int32) {
	core := int32(0)
	for at, node := range t.Nodes {
		if int(node.End-node.Start) > len(labels)/2 {
			core = int32(at)
		}
	}
	run.Clear(job, labels) // the piece above the core
	for at, node := range t.Nodes {
		job.PollAt(at)
		if int32(at) == core || node.Parent == core {
			groups++
			for _, v := range t.Order[node.Start:node.End] {
				labels[v] = groups
			}
		}
	}
	return groups + 1, 1 // in preorder the core comes before its children
}
