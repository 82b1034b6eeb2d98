// Where the weights are all about equal, a check only has to count disjoint paths. The path search grows
// one breadth-first branch from each neighbour of the source, until the branch meets a vertex next to
// the sink. It books no flow, and reads no weights and only two bits a vertex, which stay in the cache.
// It can only pass a check: when it fails, the tree phases start afresh.

package localflow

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
				isNear := uint64(-Attachment(s)|s) & (1 << 63) // the top bit, if Attachment(s) > 0 || s < 0
				bits = bits>>1 | isNear
			}
			near[word] = bits >> (64 - len(block))
		}
	})
}

// A PathCounter is one worker's search for paths.
type PathCounter[I csr.Index, W csr.Weight] struct {
	Work  int64 // arcs searched
	job   *run.Job
	graph *csr.Graph[I, W]
	sink  Sink
	deep  int32

	seen   run.Bitset // all zero between searches
	nodes  []pathNode
	wanted []int32 // by branch: the paths that it may still contribute
	warmth int64   // see csr.Graph.Warm
}

type pathNode struct{ vertex, branch int32 }

// NewPathCounter needs an undirected graph whose Lightest is above 0.
func NewPathCounter[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], states []State) PathCounter[I, W] {
	return PathCounter[I, W]{job: job, graph: g, sink: Sink{States: states}, deep: deepSearch(job, len(states))}
}

// Free gives back the memory.
func (p *PathCounter[I, W]) Free() {
	run.Free(p.job, p.seen)
	run.Free(p.job, p.nodes)
	run.Free(p.job, p.wanted)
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

// Suffice tells whether paths that each carry the graph's least weight make up the bound. t must be outside the sink, and
// near must be from MarkNear on the sink as it is.
func (p *PathCounter[I, W]) Suffice(t int32, bound int64, near run.Bitset) bool {
	unit := p.graph.Lightest
	if p.seen == nil {
		p.seen = run.Alloc[uint64](p.job, len(near))
	}
	neighbors, weights := p.graph.Row(t)
	p.nodes = run.Reserve(p.job, p.nodes[:0], len(neighbors)+1)[:len(neighbors)+1]
	p.wanted = run.Reserve(p.job, p.wanted[:0], len(neighbors)+1)[:len(neighbors)+1]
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
		direct := unit & (count - 1) // unit if u is near, and otherwise 0
		if weight := int64(weights[i]); weight != unit {
			direct = int64(min(uint64(weight), uint64(capacity(p.sink.Of(u), u, t)))) // all of it if u is scanned
			count = min((weight-direct)/unit, p.graph.Len(u))
		}
		missing -= direct
		p.nodes[branches-1], p.wanted[branches] = pathNode{u, branches}, int32(count)
		isKept := -count >> 63 & 1 // 1 if count > 0
		branches += int32(isKept)
		offered += count
	}
	p.nodes = p.nodes[:branches-1]
	paths := (missing + unit - 1) / unit
	found := missing <= 0 || paths <= offered && p.findPaths(paths, offered-paths, near)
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
func (p *PathCounter[I, W]) findPaths(paths, spare int64, near run.Bitset) bool {
	g := p.graph
	roots := len(p.nodes)
	for met, expanded, layerEnd, depth := 0, 0, roots, int32(1); ; {
		for end := len(p.nodes); met < end; {
			var buffer [csr.RowsAtOnce]pathNode // meet may move the nodes
			block := buffer[:copy(buffer[:], p.nodes[met:end])]
			met += len(block)
			var warmth I
			for _, node := range block {
				warmth += g.Warm(node.vertex)
			}
			p.warmth += int64(warmth)
			for _, node := range block {
				if p.wanted[node.branch] == 0 {
					continue
				}
				if paths -= p.meet(node, near); paths <= 0 {
					return true
				}
			}
		}
		p.job.Poll()
		met = len(p.nodes) // what meet added is only there to be cleared
		for ; len(p.nodes)-met < csr.RowsAtOnce && expanded < met; expanded++ {
			if expanded >= layerEnd {
				layerEnd, depth = met, depth+1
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
				p.branchOut(node)
			}
		}
		if met == len(p.nodes) || depth > p.deep {
			return false
		}
	}
}

// meet ends paths at the node's unseen neighbours that are next to the sink, and returns how many.
func (p *PathCounter[I, W]) meet(node pathNode, near run.Bitset) (paths int64) {
	neighbors := p.graph.Neighbors[p.graph.Offsets[node.vertex]:p.graph.Offsets[node.vertex+1]]
	isAttached := near.Bit(node.vertex) != 0
	for i, neighbor := range neighbors {
		if u := int32(neighbor); near.Bit(u) != 0 && p.seen.Bit(u) == 0 {
			if isAttached && p.sink.Of(u) == Scanned {
				continue // this edge is part of the node's attachment, which is spent
			}
			p.seen.Set(u)
			p.nodes = append(run.Reserve(p.job, p.nodes, 1), pathNode{u, 0})
			paths++
			if p.wanted[node.branch]--; p.wanted[node.branch] == 0 {
				p.Work += int64(i) + 1
				return paths
			}
		}
	}
	p.Work += int64(len(neighbors))
	return paths
}

// branchOut adds the node's unseen neighbours to its branch.
func (p *PathCounter[I, W]) branchOut(node pathNode) {
	neighbors := p.graph.Neighbors[p.graph.Offsets[node.vertex]:p.graph.Offsets[node.vertex+1]]
	p.Work += int64(len(neighbors))
	nodes, seen := run.Reserve(p.job, p.nodes, len(neighbors)), p.seen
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
