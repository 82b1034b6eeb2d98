// Push-relabel (Goldberg and Tarjan, 1988) finishes the checks that the tree phases cannot, and proves
// the cuts. The missing flow starts as excess at the source, and is pushed within a ball around it. If
// some is left, a ball of twice the volume is taken around that. Once the excess cannot reach the
// sink, the ball is the side of a minimum cut.

package localflow

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// wideShare makes an arc wide when its residual capacity is one part in this many of the excess.
const wideShare = 8

// PushRelabel finishes a Flow.
type PushRelabel[I csr.Index, W csr.Weight] struct {
	*Flow[I, W]
	nodes   []ballNode
	volume  int64    // the nodes' arcs
	queue   []int32  // the nodes that reach the sink, by tier and label
	later   []int32  // candidates for the next tier
	buckets []bucket // by label
	active  int
	drained int64
	forest  []branch
	wide    int64    // the least residual capacity of a wide arc
	highest int32    // no bucket above it is in use
	_       [64]byte // keeps the workers on cache lines of their own
}

type bucket struct {
	first int32 // a list of the nodes with excess, each plus one
	nodes int32 // with or without
}

type ballNode struct {
	vertex, next int32
	tier, label  int32
	excess, free int64 // free is what it can still pass to the sink
}

func (p *PushRelabel[I, W]) free() {
	run.Free(p.job, p.nodes)
	run.Free(p.job, p.queue, p.later)
	run.Free(p.job, p.forest)
	run.Free(p.job, p.buckets)
}

// finish needs a flow from the source, of which some is missing. It returns false if it gives up. Otherwise
// none is missing afterwards, or the nodes are the smallest side of a minimum cut.
func (p *PushRelabel[I, W]) finish(workLimit int64, terms *Terms) bool {
	p.nodes = append(run.Reserve(p.job, p.nodes[:0], 1), ballNode{vertex: p.source, excess: p.missing})
	p.volume = 0
	for open := true; open && p.missing > 0; {
		if p.Work > workLimit {
			return false
		}
		if open = p.takeBall(2*p.volume, terms); !terms.goOn(p.Work) {
			p.EndSearch(len(p.nodes))
			return false
		} else if open {
			p.missing -= p.drainBall(workLimit, terms)
		} else if terms.KeepsFlow {
			// Sending the excess back to the source turns the preflow into a flow.
			p.nodes[p.at(p.source).mark-p.firstMark].free = unlimited
			p.drainBall(workLimit, terms)
		}
		p.EndSearch(len(p.nodes))
	}
	return true
}

// takeBall searches the residual graph from the nodes with excess, until it has the given volume, and
// twice the volume at which it last met an attachment that it needed. It tells whether it met any. Wide arcs
// come first, or the ball around a heavy path would be as thick as the path is long.
func (p *PushRelabel[I, W]) takeBall(leastVolume int64, terms *Terms) bool {
	const waiting, queued = 0, 1 // a node's label, for now
	nodes, queue, later := p.nodes[:0], p.queue[:0], run.Reserve(p.job, p.later[:0], len(p.nodes))
	p.volume = 0
	for _, node := range p.nodes {
		if node.excess > 0 {
			p.at(node.vertex).mark, node.label = p.firstMark+uint32(len(nodes)), waiting
			later, nodes = append(later, int32(len(nodes))), append(nodes, node)
			p.volume += p.graph.Len(node.vertex)
		}
	}
	found, wide := int64(0), max(1, p.missing/wideShare)
	for next := 0; (found == 0 || p.volume < leastVolume) && terms.goOn(p.Work); next++ {
		if next == len(queue) {
			queue = run.Reserve(p.job, queue, len(later))
			for _, at := range later {
				if nodes[at].label == waiting {
					nodes[at].label, queue = queued, append(queue, at)
				}
			}
			if later = later[:0]; next == len(queue) {
				break
			}
		}
		node := nodes[queue[next]]
		if node.free == unlimited {
			continue
		}
		p.job.Poll()
		neighbors, weights := p.graph.Row(node.vertex)
		p.Work += int64(len(neighbors)) + 1
		nodes = run.Reserve(p.job, nodes, len(neighbors))
		queue, later = run.Reserve(p.job, queue, len(neighbors)), run.Reserve(p.job, later, len(neighbors))
		list := p.open(node.vertex)
		for i, neighbor := range neighbors {
			u := int32(neighbor)
			o := p.at(u)
			residual := int64(weights[i]) - o.inflow
			if o.mark < p.firstMark {
				free := capacity(p.sink.Of(u), u, p.source)
				if free < 0 || residual <= 0 {
					continue
				}
				if free != unlimited {
					free -= o.drained
				}
				o.mark = p.firstMark + uint32(len(nodes))
				if residual < wide {
					later = append(later, int32(len(nodes)))
				}
				nodes = append(nodes, ballNode{vertex: u, free: free})
				p.volume += p.graph.Len(u)
				if free > 0 && found < p.missing {
					found, leastVolume = found+min(free, p.missing), max(leastVolume, 2*p.volume)
				}
			}
			if at := int32(o.mark - p.firstMark); residual >= wide && nodes[at].label == waiting {
				nodes[at].label, queue = queued, append(queue, at)
			}
		}
		p.close(list)
	}
	p.nodes, p.queue, p.later = nodes, queue, later
	return found > 0
}
