package sweep

// The layered search is Dinic's algorithm (1970), stopped early: it copies the residual graph outward
// from the source until it has met enough free outlets, then sends a blocking flow through the copy.

import (
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

type layerNode struct {
	vertex        int32
	nextArc, ends int   // the arcs not yet found full or useless
	free, drained int64 // of its outlet
}

type layerArc struct {
	to         int32 // a node or, complemented, a vertex of the sink
	from       int32 // a vertex
	room, sent int64
}

type frame struct {
	node         int32
	wanted, sent int64
}

// buildLayers tells whether the source still reaches the sink. It stops on meeting greed times the
// missing flow. At the highest greed it finishes the layer, so that the paths then grow longer with
// every phase, which bounds the number of phases.
func (c *checker[I, W]) buildLayers(greed int) bool {
	nodes := append(run.Reserve(c.job, c.layers[:0], 1), layerNode{vertex: c.source})
	arcs := c.arcs[:0]
	c.vertices[c.source].mark = c.firstMark
	found, wanted := 0.0, float64(greed)*float64(c.missing)
	for at, layerEnd := 0, 0; at < len(nodes); at++ {
		if found >= wanted && (at == layerEnd || greed < tuning.MaxGreed) {
			break
		}
		if at == layerEnd {
			layerEnd = len(nodes)
		}
		c.job.Poll()
		v := nodes[at].vertex
		neighbors, weights := c.graph.Row(v)
		c.work += int64(len(neighbors)) + 1
		nodes, arcs = run.Reserve(c.job, nodes, len(neighbors)), run.Reserve(c.job, arcs, len(neighbors))
		nodes[at].nextArc = len(arcs)
		list := c.open(v)
		for i, neighbor := range neighbors {
			u := int32(neighbor)
			free := outlet(c.standings[u], u, c.source)
			if free < 0 {
				continue
			}
			o := &c.vertices[u]
			room := int64(weights[i]) - o.inflow
			switch {
			case room <= 0:
			case free == unlimited:
				arcs = append(arcs, layerArc{^u, v, room, 0})
				found += float64(room)
			case o.mark < c.firstMark:
				o.mark = c.firstMark + uint32(len(nodes))
				arcs = append(arcs, layerArc{int32(len(nodes)), v, room, 0})
				nodes = append(nodes, layerNode{vertex: u, free: free - o.drained})
				found += float64(min(room, free-o.drained))
			case int(o.mark-c.firstMark) >= layerEnd:
				arcs = append(arcs, layerArc{int32(o.mark - c.firstMark), v, room, 0})
			}
		}
		c.close(list)
		nodes[at].ends = len(arcs)
	}
	c.layers, c.arcs = nodes, arcs
	c.endSearch(len(nodes))
	return found > 0
}

// sendBlockingFlow searches the layers depth first. It carries as much as it can down each arc at once,
// so a long path with many small outlets is walked only once.
func (c *checker[I, W]) sendBlockingFlow() {
	nodes, arcs := c.layers, c.arcs
	c.stack = run.Reserve(c.job, c.stack[:0], len(nodes))
	stack := c.stack
	top := frame{wanted: c.missing}
	for {
		node := &nodes[top.node]
		var through int64
		if top.sent < top.wanted && node.nextArc < node.ends {
			arc := &arcs[node.nextArc]
			through = min(arc.room, top.wanted-top.sent)
			if arc.to >= 0 {
				child := &nodes[arc.to]
				drained := min(through, child.free)
				child.free -= drained
				child.drained += drained
				if drained < through && child.nextArc < child.ends {
					stack = append(stack, top)
					top = frame{arc.to, through, drained}
					continue
				}
				through = drained
			}
		} else if len(stack) > 0 {
			c.job.Poll()
			through, top, stack = top.sent, stack[len(stack)-1], stack[:len(stack)-1]
			node = &nodes[top.node]
		} else {
			break
		}
		arc := &arcs[node.nextArc]
		arc.room -= through
		arc.sent += through
		if top.sent += through; top.sent < top.wanted || arc.room == 0 {
			node.nextArc++
		}
	}
	if c.missing -= top.sent; c.missing > 0 {
		c.bookLayers()
	}
}

// bookLayers moves the blocking flow into the overlay.
func (c *checker[I, W]) bookLayers() {
	for _, arc := range c.arcs {
		if arc.sent > 0 && arc.to < 0 {
			c.note(arc.from, ^arc.to, arc.sent)
		} else if arc.sent > 0 {
			c.send(arc.from, c.layers[arc.to].vertex, arc.sent)
		}
	}
	for _, node := range c.layers {
		if node.drained > 0 {
			c.drain(node.vertex, node.drained)
		}
	}
}
