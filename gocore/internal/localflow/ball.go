package localflow

// Push-relabel (Goldberg and Tarjan, 1988) finishes the checks that the tree phases cannot, and proves
// the cuts. The missing flow starts as excess at the source, and is pushed within a ball around it. If
// some is left, a ball of twice the volume is taken around that. Once the excess cannot reach the
// sink, the ball is the side of a minimum cut.

import "mincut/gocore/internal/run"

// wideShare makes an arc wide when it has room for one part in this many of the excess.
const wideShare = 8

type preflow struct {
	nodes   []ballNode
	volume  int64    // the nodes' arcs
	queue   []int32  // the nodes that reach the sink, by tier and label
	later   []int32  // candidates for the next tier
	buckets []bucket // by label
	active  int
	drained int64
	forest  []branch
	wide    int64 // the least room of a wide arc
	highest int32 // no bucket above it is in use
}

type bucket struct {
	first int32 // a list of the nodes with excess, each plus one
	nodes int32 // with or without
}

type ballNode struct {
	vertex, next int32
	tier, label  int32
	excess, free int64
}

func (p *preflow) free(job *run.Job) {
	run.Free(job, p.nodes)
	run.Free(job, p.queue)
	run.Free(job, p.later)
	run.Free(job, p.forest)
	run.Free(job, p.buckets)
}

func (c *Checker[I, W]) pushRelabel() {
	p := &c.preflow
	p.nodes = append(run.Reserve(c.job, p.nodes[:0], 1), ballNode{vertex: c.source, excess: c.missing})
	p.volume = 0
	for open := true; open && c.missing > 0; {
		if c.GaveUp = c.Work > c.WorkLimit; c.GaveUp {
			return
		}
		if open = c.takeBall(2 * p.volume); open {
			c.missing -= c.drainBall()
		} else if c.KeepsFlow {
			// Sending the excess back to the source turns the preflow into a flow.
			p.nodes[c.at(c.source).mark-c.firstMark].free = unlimited
			c.drainBall()
		}
		c.EndSearch(len(p.nodes))
	}
}

// takeBall searches the residual graph from the nodes with excess, until it has the given volume, and
// twice the volume at which it last met an attachment that it needed. It tells whether it met any. Wide arcs
// come first, or the ball around a heavy path would be as thick as the path is long.
func (c *Checker[I, W]) takeBall(leastVolume int64) bool {
	const waiting, queued = 0, 1 // a node's label, for now
	p := &c.preflow
	nodes, queue, later := p.nodes[:0], p.queue[:0], run.Reserve(c.job, p.later[:0], len(p.nodes))
	p.volume = 0
	for _, node := range p.nodes {
		if node.excess > 0 {
			c.at(node.vertex).mark, node.label = c.firstMark+uint32(len(nodes)), waiting
			later, nodes = append(later, int32(len(nodes))), append(nodes, node)
			p.volume += c.graph.Len(node.vertex)
		}
	}
	found, wide := int64(0), max(1, c.missing/wideShare)
	for next := 0; found == 0 || p.volume < leastVolume; next++ {
		if next == len(queue) {
			queue = run.Reserve(c.job, queue, len(later))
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
		c.job.Poll()
		neighbors, weights := c.graph.Row(node.vertex)
		c.Work += int64(len(neighbors)) + 1
		nodes = run.Reserve(c.job, nodes, len(neighbors))
		queue, later = run.Reserve(c.job, queue, len(neighbors)), run.Reserve(c.job, later, len(neighbors))
		list := c.open(node.vertex)
		for i, neighbor := range neighbors {
			u := int32(neighbor)
			o := c.at(u)
			room := int64(weights[i]) - o.inflow
			if o.mark < c.firstMark {
				free := capacity(c.sink.Of(u), u, c.source)
				if free < 0 || room <= 0 {
					continue
				}
				if free != unlimited {
					free -= o.drained
				}
				o.mark = c.firstMark + uint32(len(nodes))
				if room < wide {
					later = append(later, int32(len(nodes)))
				}
				nodes = append(nodes, ballNode{vertex: u, free: free})
				p.volume += c.graph.Len(u)
				if free > 0 && found < c.missing {
					found, leastVolume = found+min(free, c.missing), max(leastVolume, 2*p.volume)
				}
			}
			if at := int32(o.mark - c.firstMark); room >= wide && nodes[at].label == waiting {
				nodes[at].label, queue = queued, append(queue, at)
			}
		}
		c.close(list)
	}
	p.nodes, p.queue, p.later = nodes, queue, later
	return found > 0
}
