// Cutting a bridge changes no cut on either side of it. So a part that is mostly a tree can be split again and
// again on its tree of bridges alone, whose nodes are the 2-edge-connected components, with no further solve.
//
// Any cut that is no bridge has two edges at least. While a piece has a bridge lighter than twice the lightest
// edge on a cycle, its minimum cuts are therefore exactly its lightest bridges.

package clusters

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

const (
	// treeLikeRow is the mean row length up to which a search for bridges costs little beside a solve.
	treeLikeRow = 4
	// A piece of more than patientNodes is handed back after patientCuts lopsided cuts in a row, such as those
	// around a hub, since the general steps take many of those at once.
	patientNodes, patientCuts = 256, 8
)

// A bridgeNode is a 2-edge-connected component.
type bridgeNode struct {
	parent, vertices int32
	weight           int64 // of the bridge to the parent
	// The nodes and the vertices of its subtree, within the piece that is being split.
	nodesBelow, verticesBelow int32
	label                     int32
}

// A bridgePiece is a range of nodes in preorder, which form a tree.
type bridgePiece struct {
	start, end, lopsided int32
	isFinal              bool
}

// splitAtBridges labels the pieces that cutting bridges leaves, and returns a number above every label. The
// labels below final are those of pieces that pass. It returns 0 if the next cut is not a bridge.
func (s *splitter) splitAtBridges(job *run.Job, g *csr.Compact, labels []int32) (groups, final int32) {
	nodeOf := run.Alloc[int32](job, len(labels))
	nodes, otherCuts := bridgeTree(job, g, nodeOf)
	if len(nodes) < 2 {
		return 0, 0
	}
	if groups = s.cutUntied(job, nodes, otherCuts); groups == 0 {
		groups, final = s.cutInTurn(job, nodes, otherCuts)
	}
	if groups > 0 {
		for v, node := range nodeOf {
			job.PollAt(v)
			labels[v] = nodes[node].label
		}
	}
	return groups, final
}

// cutInTurn takes the most balanced of the lightest bridges again and again. It labels the nodes, and returns
// what splitAtBridges does.
func (s *splitter) cutInTurn(job *run.Job, nodes []bridgeNode, otherCuts int64) (groups, final int32) {
	order, scratch := run.Alloc[int32](job, len(nodes)), run.Alloc[int32](job, len(nodes))
	for i := range order {
		order[i] = int32(i)
	}
	var done []bridgePiece
	for pending := []bridgePiece{{end: int32(len(nodes))}}; len(pending) > 0; {
		job.Poll()
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		members := order[p.start:p.end]
		size, lightest, at := lightestBridge(job, nodes, members)
		if size < max(2, s.rule.MinSize) {
			for _, node := range members {
				nodes[node].label = shed
			}
			continue
		}
		p.isFinal = min(lightest, otherCuts) >= s.rule.Need(size)
		if p.isFinal || lightest >= otherCuts || p.lopsided >= patientCuts && len(members) > patientNodes {
			if len(members) == len(nodes) {
				return 0, 0
			}
			done = append(run.Reserve(job, done, 1), p)
			continue
		}
		// The subtree below the bridge moves to the end of the range.
		top := &nodes[members[at]]
		below := copy(scratch, members[at:][:top.nodesBelow])
		copy(members[at:], members[at+below:])
		copy(members[len(members)-below:], scratch[:below])
		middle := p.end - int32(below)
		half := func(start, end int32, vertices int) bridgePiece {
			if isLopsided(vertices, size) {
				return bridgePiece{start: start, end: end, lopsided: p.lopsided + 1}
			}
			return bridgePiece{start: start, end: end}
		}
		inner := int(top.verticesBelow)
		pending = append(run.Reserve(job, pending, 2), half(p.start, middle, size-inner), half(middle, p.end, inner))
	}

	for _, isFinal := range [2]bool{true, false} {
		final = groups
		for _, p := range done {
			job.Poll()
			if p.isFinal == isFinal {
				for _, node := range order[p.start:p.end] {
					nodes[node].label = groups
				}
				groups++
			}
		}
	}
	return max(groups, 1), final
}

// lightestBridge returns a piece's vertices, the weight of its lightest bridges, and the place of the node below
// the most balanced of those.
func lightestBridge(job *run.Job, nodes []bridgeNode, members []int32) (size int, lightest int64, at int) {
	for i, node := range members {
		job.PollAt(i)
		own := &nodes[node]
		own.nodesBelow, own.verticesBelow = 1, own.vertices
		size += int(own.vertices)
	}
	lightest = run.NoCut
	smallerSide := 0
	for i := len(members) - 1; i > 0; i-- {
		job.PollAt(i)
		own := &nodes[members[i]]
		nodes[own.parent].nodesBelow += own.nodesBelow
		nodes[own.parent].verticesBelow += own.verticesBelow
		side := min(int(own.verticesBelow), size-int(own.verticesBelow))
		if own.weight < lightest || own.weight == lightest && side >= smallerSide {
			lightest, smallerSide, at = own.weight, side, i
		}
	}
	return size, lightest, at
}

// bridgeTree returns the tree in preorder, and a weight that no other cut is below. It fills in each vertex's
// node. A graph that is not connected has no nodes.
func bridgeTree(job *run.Job, g *csr.Compact, nodeOf []int32) (nodes []bridgeNode, otherCuts int64) {
	// A vertex's rank is its place in a depth-first search, from 1. Its low is the least rank that an edge from
	// its subtree leads to, other than the edge to its parent.
	type visit struct {
		rank, low, parent int32
		next              int64 // the arc to follow next
	}
	visits, order := run.Alloc[visit](job, len(nodeOf)), run.Alloc[int32](job, len(nodeOf))[:1]
	visits[0] = visit{rank: 1, low: 1, parent: -1}
	for v, steps := int32(0), 0; v >= 0; steps++ {
		job.PollAt(steps)
		own := &visits[v]
		if own.next == g.Offsets[v+1] {
			if v = own.parent; v >= 0 {
				visits[v].low = min(visits[v].low, own.low)
			}
			continue
		}
		u := g.Neighbors[own.next]
		own.next++
		if visits[u].rank == 0 {
			order = append(order, u)
			visits[u] = visit{int32(len(order)), int32(len(order)), v, g.Offsets[u]}
			v = u
		} else if u != own.parent {
			own.low = min(own.low, visits[u].rank)
		}
	}
	if len(order) < len(nodeOf) {
		return nil, 0
	}

	nodes = run.Alloc[bridgeNode](job, len(order))[:0]
	for i, v := range order {
		job.PollAt(i)
		if own := visits[v]; own.low == own.rank {
			nodeOf[v] = int32(len(nodes))
			nodes = append(nodes, bridgeNode{parent: nodeOf[max(own.parent, 0)]})
		} else {
			nodeOf[v] = nodeOf[own.parent]
		}
		nodes[nodeOf[v]].vertices++
	}
	otherCuts = run.NoCut
	for v, node := range nodeOf {
		job.Poll()
		neighbors, weights := g.Row(int32(v))
		for i, u := range neighbors {
			if nodeOf[u] == node {
				otherCuts = min(otherCuts, 2*weights[i])
			} else if nodeOf[u] < node {
				nodes[node].weight = weights[i]
			}
		}
	}
	return nodes, otherCuts
}
