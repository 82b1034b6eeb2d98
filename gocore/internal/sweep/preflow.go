package sweep

// Push-relabel (Goldberg and Tarjan, 1988) finishes the checks that the tree phases cannot, and proves
// the cuts. The missing flow starts as excess at the source, and is pushed within a ball around it. If
// some is left, a ball of twice the volume is taken around that. Once the excess can reach no free
// outlet, the ball is the side of a minimum cut.
//
// Nodes are discharged in waves from the highest label down, so that many small amounts on their way
// along one path travel together.

import (
	"math"

	"mincut/gocore/internal/run"
)

const stranded = math.MaxInt32 // the label of a node that reaches no free outlet within the ball

type preflow struct {
	nodes   []ballNode
	volume  int64   // the nodes' arcs
	queue   []int32 // for relabelling
	buckets []int32 // by label: a list of the nodes with excess, each plus one
	active  int
	drained int64
	highest int32 // no bucket above it is in use
}

type ballNode struct {
	vertex, label, next int32
	excess, free        int64
}

func (p *preflow) free(job *run.Job) {
	run.Free(job, p.nodes)
	run.Free(job, p.queue)
	run.Free(job, p.buckets)
}

func (c *checker[I, W]) pushRelabel() {
	p := &c.preflow
	p.nodes = append(run.Reserve(c.job, p.nodes[:0], 1), ballNode{vertex: c.source, excess: c.missing})
	p.volume = 0
	for open := true; open && c.missing > 0; {
		if open = c.takeBall(2 * p.volume); open {
			c.missing -= c.drainBall()
		} else if c.keepsFlow {
			// Sending the excess back to the source turns the preflow into a flow.
			p.nodes[c.vertices[c.source].mark-c.firstMark].free = unlimited
			c.drainBall()
		}
		c.endSearch(len(p.nodes))
	}
}

// drainBall moves all the excess that can reach a free outlet within the ball, and returns how much.
func (c *checker[I, W]) drainBall() int64 {
	p := &c.preflow
	p.drained = 0
	for c.relabelAll(); p.active > 0; c.relabelAll() {
		if c.dischargeWaves(c.work + p.volume); p.active == 0 {
			break
		}
	}
	return p.drained
}

// takeBall searches the residual graph from the nodes with excess, until it has the given volume and
// has met twice the missing flow in outlets. It tells whether it met any.
func (c *checker[I, W]) takeBall(leastVolume int64) bool {
	p := &c.preflow
	nodes := p.nodes[:0]
	p.volume = 0
	for _, node := range p.nodes {
		if node.excess > 0 {
			c.vertices[node.vertex].mark = c.firstMark + uint32(len(nodes))
			nodes = append(nodes, node)
			p.volume += c.graph.Len(node.vertex)
		}
	}
	var found float64
	for at := 0; at < len(nodes) && (found < 2*float64(c.missing) || p.volume < leastVolume); at++ {
		if nodes[at].free == unlimited {
			continue
		}
		c.job.Poll()
		neighbors, weights := c.graph.Row(nodes[at].vertex)
		c.work += int64(len(neighbors)) + 1
		nodes = run.Reserve(c.job, nodes, len(neighbors))
		list := c.open(nodes[at].vertex)
		for i, neighbor := range neighbors {
			u := int32(neighbor)
			o := &c.vertices[u]
			if o.mark >= c.firstMark {
				continue
			}
			free, room := outlet(c.standings[u], u, c.source), int64(weights[i])-o.inflow
			if free < 0 || room <= 0 {
				continue
			}
			if free != unlimited {
				free -= o.drained
			}
			o.mark = c.firstMark + uint32(len(nodes))
			nodes = append(nodes, ballNode{vertex: u, free: free})
			p.volume += c.graph.Len(u)
			found += float64(min(room, free))
		}
		c.close(list)
	}
	p.nodes = nodes
	return found > 0
}

// relabelAll gives each node its distance from a free outlet, and fills the buckets.
func (c *checker[I, W]) relabelAll() {
	p := &c.preflow
	nodes := p.nodes
	queue := run.Reserve(c.job, p.queue[:0], len(nodes))
	for at := range nodes {
		if nodes[at].label = stranded; nodes[at].free > 0 {
			nodes[at].label = 0
			queue = append(queue, int32(at))
		}
	}
	for next := 0; next < len(queue) && len(queue) < len(nodes); next++ {
		c.job.Poll()
		node := &nodes[queue[next]]
		neighbors, weights := c.graph.Row(node.vertex)
		c.work += int64(len(neighbors)) + 1
		list := c.open(node.vertex)
		for i, u := range neighbors {
			o := &c.vertices[u]
			if o.mark < c.firstMark {
				continue
			}
			at := int32(o.mark - c.firstMark)
			if nodes[at].label == stranded && int64(weights[i])+o.inflow > 0 {
				nodes[at].label = node.label + 1
				queue = append(queue, at)
			}
		}
		c.close(list)
	}
	p.queue, p.active, p.highest = queue, 0, 0
	p.buckets = run.Reserve(c.job, p.buckets[:0], len(nodes))[:len(nodes)]
	clear(p.buckets)
	for _, at := range queue {
		if nodes[at].excess > 0 {
			p.activate(at)
		}
	}
}

func (p *preflow) activate(at int32) {
	node := &p.nodes[at]
	node.next, p.buckets[node.label] = p.buckets[node.label], at+1
	p.highest = max(p.highest, node.label)
	p.active++
}

// dischargeWaves goes on until no node is active or the work reaches the limit.
func (c *checker[I, W]) dischargeWaves(limit int64) {
	p := &c.preflow
	for p.active > 0 && c.work < limit {
		label, waiting := p.highest, 0 // waiting: the nodes that were relabelled, for the next wave
		for p.highest = 0; label >= 0 && p.active > waiting; label-- {
			c.work++
			for p.buckets[label] > 0 {
				at := p.buckets[label] - 1
				p.buckets[label] = p.nodes[at].next
				p.active--
				if c.discharge(at) {
					p.activate(at)
					waiting++
				}
			}
		}
	}
}

// discharge pushes a node's excess downhill. If some stays it raises the label, and tells whether the
// node is still active.
func (c *checker[I, W]) discharge(at int32) bool {
	c.job.Poll()
	p := &c.preflow
	node := &p.nodes[at]
	if drained := min(node.excess, node.free); drained > 0 {
		node.excess -= drained
		p.drained += drained
		if node.free != unlimited {
			node.free -= drained
			c.drain(node.vertex, drained)
		}
	}
	if node.excess == 0 {
		return false
	}
	neighbors, weights := c.graph.Row(node.vertex)
	c.work += int64(len(neighbors)) + 1
	list, lowest := c.open(node.vertex), int32(stranded)
	for i, u := range neighbors {
		o := &c.vertices[u]
		room := int64(weights[i]) - o.inflow
		if o.mark < c.firstMark || room <= 0 || u == I(node.vertex) {
			continue
		}
		target := int32(o.mark - c.firstMark)
		other := &p.nodes[target]
		if other.label >= node.label {
			lowest = min(lowest, other.label)
			continue
		}
		amount := min(room, node.excess)
		c.send(node.vertex, int32(u), amount)
		if other.excess == 0 {
			p.activate(target)
		}
		other.excess += amount
		if node.excess -= amount; node.excess == 0 {
			break
		}
	}
	c.close(list)
	if node.excess == 0 {
		return false
	}
	if node.label = stranded; int(lowest)+1 < len(p.nodes) {
		node.label = lowest + 1
	}
	return node.label != stranded
}
