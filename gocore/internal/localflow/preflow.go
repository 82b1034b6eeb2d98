// Within a ball, excess moves in rounds. A round labels the nodes exactly, then discharges them
// from the highest label down, so that many small amounts on their way along one path travel together.
//
// Shortest paths mislead where much flow must follow a heavy path past many light short cuts: each round
// then fills just a few of them. So some rounds count arcs as wide or narrow. A node's tier is the
// number of narrow arcs between it and the sink, and its label the number of wide arcs to a node
// with a way down. The tiers are emptied one at a time, from the top.

package localflow

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/run"
)

// roundWork is how often the arcs of a tier may be read between two exact labellings.
const roundWork = 2

// stranded is the tier of a node that does not reach the sink within the ball, and the label of one that
// finds no way down.
const stranded = math.MaxInt32

// drainBall moves all the excess that can reach the sink within the ball, and returns how much.
func (p *PushRelabel[I, W]) drainBall(workLimit int64, terms *Terms) int64 {
	p.drained = 0
	for round := uint(0); p.drained < p.missing && p.Work <= workLimit && terms.goOn(p.Work); round++ {
		p.wide = wideArc(round, p.missing-p.drained)
		if p.relabelAll(); !terms.goOn(p.Work) {
			break
		}
		p.buckets = run.Reserve(p.job, p.buckets[:0], len(p.queue))[:len(p.queue)]
		clear(p.buckets)
		moved := false
		for end := len(p.queue); end > 0; {
			start, volume := end, int64(0)
			for tier := p.nodes[p.queue[end-1]].tier; start > 0 && p.nodes[p.queue[start-1]].tier == tier; start-- {
				node := &p.nodes[p.queue[start-1]]
				volume += p.graph.Len(node.vertex)
				p.buckets[node.label].nodes++
				if node.excess > 0 {
					p.activate(p.queue[start-1])
					moved = true
				}
			}
			p.dischargeTier(p.queue[start:end], p.Work+roundWork*volume+1, terms)
			if p.wide > 1 {
				p.spread(p.queue[start:end])
			}
			end = start
		}
		if !moved {
			break
		}
	}
	return p.drained
}

// wideArc returns the least residual capacity of a wide arc. Plain push-relabel, where every arc is wide, comes in
// ever longer runs of rounds, so that it is sure to finish.
func wideArc(round uint, missing int64) int64 {
	switch {
	case bits.Len(round)%2 == 0:
		return 1
	case round%2 == 1:
		return max(1, missing/wideShare)
	}
	return int64(math.Sqrt(float64(missing)))
}

// relabelAll searches backwards from the sink, through wide arcs before narrow ones.
func (p *PushRelabel[I, W]) relabelAll() {
	nodes := p.nodes
	queue, later := run.Reserve(p.job, p.queue[:0], len(nodes)), run.Reserve(p.job, p.later[:0], len(nodes))
	for at := range nodes {
		node := &nodes[at]
		if node.tier, node.label = stranded, stranded; node.free > 0 {
			node.label = 0
			later = append(later, int32(at))
		}
	}
	for tier, next := int32(0), 0; len(later) > 0; tier++ {
		for _, at := range later {
			if nodes[at].tier == stranded {
				nodes[at].tier = tier
				queue = append(queue, at)
			}
		}
		for later = later[:0]; next < len(queue) && len(queue) < len(nodes); next++ {
			p.job.Poll()
			node := &nodes[queue[next]]
			neighbors, weights := p.network.In.Row(node.vertex)
			p.Work += int64(len(neighbors)) + 1
			list := p.open(node.vertex)
			for i, u := range neighbors {
				o := p.at(int32(u))
				if o.mark < p.firstMark {
					continue
				}
				at := int32(o.mark - p.firstMark)
				switch other, residual := &nodes[at], int64(weights[i])+o.inflow; {
				case other.tier != stranded:
				case residual >= p.wide:
					other.tier, other.label = tier, node.label+1
					queue = append(queue, at)
				case residual > 0 && other.label == stranded:
					other.label = 0
					later = append(later, at)
				}
			}
			p.close(list)
		}
	}
	p.queue, p.later = queue, later
}

func (p *PushRelabel[I, W]) activate(at int32) {
	node := &p.nodes[at]
	node.next, p.buckets[node.label].first = p.buckets[node.label].first, at+1
	p.highest = max(p.highest, node.label)
	p.active++
}

// dischargeTier goes on until no node of the tier is active or the work reaches the limit. It leaves
// the buckets empty. The tier comes by rising label.
func (p *PushRelabel[I, W]) dischargeTier(tier []int32, limit int64, terms *Terms) {
	size := int32(len(tier))
	for p.active > 0 && p.Work < limit && terms.goOn(p.Work) {
		label := p.highest
		bucket := &p.buckets[label]
		if bucket.first == 0 {
			p.highest--
			p.Work++
			continue
		}
		at := bucket.first - 1
		node := &p.nodes[at]
		bucket.first = node.next
		p.active--
		p.discharge(at)
		if node.excess == 0 {
			continue
		}
		if bucket.nodes--; bucket.nodes == 0 {
			// No path skips a label, so what lies above this one is cut off.
			for node.label = stranded; len(tier) > 0 && p.nodes[tier[len(tier)-1]].label > label; tier = tier[:len(tier)-1] {
				p.nodes[tier[len(tier)-1]].label = stranded
			}
		} else if node.label < size {
			p.buckets[node.label].nodes++
			p.activate(at)
		}
	}
	clear(p.buckets[:size])
	p.active, p.highest = 0, 0
}

// discharge pushes a node's excess downhill, and raises its label if some stays.
func (p *PushRelabel[I, W]) discharge(at int32) {
	p.job.Poll()
	node := &p.nodes[at]
	if drained := min(node.excess, node.free); drained > 0 {
		node.excess -= drained
		p.drained += drained
		if node.free != unlimited {
			node.free -= drained
			p.drain(node.vertex, drained)
		}
	}
	if node.excess == 0 {
		return
	}
	neighbors, weights := p.graph.Row(node.vertex)
	p.Work += int64(len(neighbors)) + 1
	list, lowest := p.open(node.vertex), int32(stranded-1)
	for i := 0; i < len(neighbors) && node.excess > 0; i++ {
		u := int32(neighbors[i])
		o := p.at(u)
		residual := int64(weights[i]) - o.inflow
		if o.mark < p.firstMark || residual <= 0 || u == node.vertex {
			continue
		}
		target := int32(o.mark - p.firstMark)
		other := &p.nodes[target]
		if other.tier >= node.tier {
			if other.tier > node.tier || residual < p.wide {
				continue
			}
			if other.label >= node.label {
				lowest = min(lowest, other.label)
				continue
			}
			if other.excess == 0 {
				p.activate(target)
			}
		}
		amount := min(residual, node.excess)
		p.send(node.vertex, u, amount)
		other.excess += amount
		node.excess -= amount
	}
	p.close(list)
	if node.excess > 0 {
		node.label = lowest + 1
	}
}
