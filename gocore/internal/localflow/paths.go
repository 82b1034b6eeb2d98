package localflow

// Where the weights are all about equal, a check only has to count disjoint paths. The path search grows
// one breadth-first branch from each neighbour of the source, until the branch meets a vertex next to
// the sink. It books no flow, and reads no weights and only two bits a vertex, which stay in the cache.
// It can only pass a check: when it fails, the tree phases start afresh.

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// MarkNear sets the bits of the vertices that are in the sink or are attached to it.
func MarkNear(job *run.Job, states []State, near run.Bitset) {
	job.Ranges(len(near), 2*int64(len(states)), func(_, lo, hi int) {
		for word := lo; word < hi; word++ {
			var bits uint64
			block := states[word*64 : min(word*64+64, len(states))]
			for _, s := range block {
				bits = bits>>1 | uint64(-(s>>1)|s)&(1<<63)
			}
			near[word] = bits >> (64 - len(block))
		}
	})
}

type pathSearch struct {
	seen   run.Bitset // all zero between searches
	nodes  []pathNode
	wanted []int32 // by branch: the paths that it may still contribute
	warmth int64   // see csr.Graph.Warm
}

type pathNode struct{ vertex, branch int32 }

func (p *pathSearch) free(job *run.Job) {
	run.Free(job, p.seen)
	run.Free(job, p.nodes)
	run.Free(job, p.wanted)
}

// NearNeighborsSuffice tells whether enough of t's neighbours are near the sink to carry the given
// number of paths.
func NearNeighborsSuffice[I csr.Index](neighbors []I, t int32, paths int64, near run.Bitset) bool {
	for _, u := range neighbors {
		if u == I(t) {
			continue
		}
		if paths -= int64(near.Bit(int32(u))); paths <= 0 {
			return true
		}
	}
	return false
}

// PathsSuffice tells whether paths that each carry the graph's least weight make up the bound.
func (c *Checker[I, W]) PathsSuffice(t int32, bound int64, near run.Bitset) bool {
	p, unit := &c.paths, c.graph.Lightest
	if p.seen == nil {
		p.seen = run.Alloc[uint64](c.job, len(near))
	}
	neighbors, weights := c.graph.Row(t)
	p.nodes = run.Reserve(c.job, p.nodes[:0], len(neighbors)+1)[:len(neighbors)+1]
	p.wanted = run.Reserve(c.job, p.wanted[:0], len(neighbors)+1)[:len(neighbors)+1]
	p.wanted[0] = 0 // branch 0 holds the vertices that are seen but not searched from
	missing, branches, offered := bound, int32(1), int64(0)
	p.seen.Set(t)
	for i, neighbor := range neighbors {
		u := int32(neighbor)
		if u == t {
			continue
		}
		p.seen.Set(u)
		count := int64(1 - near.Bit(u))
		direct := unit & (count - 1)
		if weight := int64(weights[i]); weight != unit {
			direct = int64(min(uint64(weight), uint64(capacity(c.sink.Of(u), u, t)))) // all of it if u is scanned
			count = min((weight-direct)/unit, c.graph.Len(u))
		}
		missing -= direct
		p.nodes[branches-1], p.wanted[branches] = pathNode{u, branches}, int32(count)
		branches += int32(-count >> 63 & 1)
		offered += count
	}
	p.nodes = p.nodes[:branches-1]
	paths := (missing + unit - 1) / unit
	found := missing <= 0 || paths <= offered && c.findPaths(paths, offered-paths, near)
	for _, node := range p.nodes {
		p.seen[node.vertex>>6] = 0
	}
	for _, u := range neighbors {
		p.seen[u>>6] = 0
	}
	p.seen[t>>6] = 0
	return found
}

// findPaths may leave spare of the paths that the branches offer unfound.
func (c *Checker[I, W]) findPaths(paths, spare int64, near run.Bitset) bool {
	p, g := &c.paths, c.graph
	roots := len(p.nodes)
	for harvested, expanded, layerEnd, depth := 0, 0, roots, int32(1); ; {
		for end := len(p.nodes); harvested < end; {
			block := p.nodes[harvested:min(end, harvested+csr.RowsAtOnce)]
			harvested += len(block)
			var warmth I
			for _, node := range block {
				warmth += g.Warm(node.vertex)
			}
			p.warmth += int64(warmth)
			for _, node := range block {
				if p.wanted[node.branch] == 0 {
					continue
				}
				if paths -= c.meet(node, near); paths <= 0 {
					return true
				}
			}
		}
		c.job.Poll()
		harvested = len(p.nodes) // what meet added is only there to be cleared
		for ; len(p.nodes)-harvested < csr.RowsAtOnce && expanded < harvested; expanded++ {
			if expanded >= layerEnd {
				layerEnd, depth = harvested, depth+1
			}
			node := p.nodes[expanded]
			if expanded < roots {
				// Deeper paths could share an edge, and one from an attached vertex could reuse that.
				kept := min(p.wanted[node.branch], int32(1-near.Bit(node.vertex)))
				if spare -= int64(p.wanted[node.branch] - kept); spare < 0 {
					return false
				}
				p.wanted[node.branch] = kept
			}
			if p.wanted[node.branch] > 0 {
				c.branchOut(node)
			}
		}
		if harvested == len(p.nodes) || depth > c.deep {
			return false
		}
	}
}

// meet ends paths at the node's unseen neighbours that are next to the sink, and returns how many.
func (c *Checker[I, W]) meet(node pathNode, near run.Bitset) (paths int64) {
	p := &c.paths
	neighbors := c.graph.Neighbors[c.graph.Offsets[node.vertex]:c.graph.Offsets[node.vertex+1]]
	isAttached := near.Bit(node.vertex) != 0
	for i, neighbor := range neighbors {
		if u := int32(neighbor); near.Bit(u) != 0 && p.seen.Bit(u) == 0 {
			if isAttached && c.sink.Of(u) == Scanned {
				continue // this edge is part of the node's attachment, which is spent
			}
			p.seen.Set(u)
			p.nodes = append(run.Reserve(c.job, p.nodes, 1), pathNode{u, 0})
			paths++
			if p.wanted[node.branch]--; p.wanted[node.branch] == 0 {
				c.Work += int64(i) + 1
				return paths
			}
		}
	}
	c.Work += int64(len(neighbors))
	return paths
}

// branchOut adds the node's unseen neighbours to its branch.
func (c *Checker[I, W]) branchOut(node pathNode) {
	p := &c.paths
	neighbors := c.graph.Neighbors[c.graph.Offsets[node.vertex]:c.graph.Offsets[node.vertex+1]]
	c.Work += int64(len(neighbors))
	nodes, seen := run.Reserve(c.job, p.nodes, len(neighbors)), p.seen
	count := len(nodes)
	nodes = nodes[:count+len(neighbors)]
	for _, neighbor := range neighbors {
		u := int32(neighbor)
		nodes[count] = pathNode{u, node.branch}
		count += int(1 - seen.Bit(u))
		seen.Set(u)
	}
	p.nodes = nodes[:count]
}
