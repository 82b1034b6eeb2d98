package maxflow

// Push-relabel from the highest label, with gaps and global relabelling (Cherkassky and Goldberg, 1997).
// Excess that shares a long path travels it once. The time is O(n^2 sqrt(m)) at worst.

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// stranded is the label of a vertex that reaches no deficit.
const stranded = math.MaxInt32

// Lists hold vertex numbers plus one, and end in 0.
type (
	place struct{ before, after, nextActive, current int32 }
	level struct{ first, firstActive int32 }
)

type preflow[I csr.Index, W csr.Weight] struct {
	*network[I, W]
	labels       []int32 // at most the distance to a deficit
	places       []place
	levels       []level
	queue        []int32
	top, highest int32 // no vertex, and no active one, has a higher label
	work         int64
}

func (n *network[I, W]) pushAndRelabel() {
	job, vertices := n.job, n.graph.Vertices()
	p := preflow[I, W]{
		network: n, labels: run.Alloc[int32](job, vertices), places: run.Alloc[place](job, vertices),
		levels: run.Alloc[level](job, vertices+1), queue: run.Alloc[int32](job, vertices),
	}
	for p.relabelAll(); p.highest > 0; {
		bucket := &p.levels[p.highest]
		if bucket.firstActive == 0 {
			p.highest--
			continue
		}
		v := bucket.firstActive - 1
		bucket.firstActive = p.places[v].nextActive
		if p.discharge(v); p.work > n.graph.Arcs()+int64(vertices) {
			p.relabelAll()
		}
	}
	run.Free(job, p.labels)
	run.Free(job, p.places)
	run.Free(job, p.levels)
	run.Free(job, p.queue)
}

// relabelAll sets the exact distances, where a deficit has 0.
func (p *preflow[I, W]) relabelAll() {
	p.report()
	run.Clear(p.job, p.levels[:p.top+1])
	p.top, p.highest, p.work = 0, 0, 0
	queue := p.queue[:0]
	for v, excess := range p.excess {
		p.job.PollAt(v)
		if p.labels[v] = stranded; excess < 0 {
			p.labels[v], queue = 0, append(queue, int32(v))
		}
	}
	for next := 0; next < len(queue); next++ {
		p.job.Poll()
		v := queue[next]
		if p.enter(v, p.labels[v]); p.excess[v] > 0 {
			p.activate(v)
		}
		neighbors, weights := p.graph.Row(v)
		flow := p.flow[p.graph.Offsets[v]:][:len(neighbors)]
		for i, u := range neighbors {
			if p.labels[u] == stranded && weights[i] != -flow[i] {
				p.labels[u], queue = p.labels[v]+1, append(queue, int32(u))
			}
		}
	}
}

func (p *preflow[I, W]) enter(v, label int32) {
	first := p.levels[label].first
	if p.places[v] = (place{after: first}); first != 0 {
		p.places[first-1].before = v + 1
	}
	p.labels[v], p.levels[label].first, p.top = label, v+1, max(p.top, label)
}

func (p *preflow[I, W]) leave(v int32) {
	at := p.places[v]
	if at.before == 0 {
		p.levels[p.labels[v]].first = at.after
	} else {
		p.places[at.before-1].after = at.after
	}
	if at.after != 0 {
		p.places[at.after-1].before = at.before
	}
}

// activate lifts a filled deficit, since only deficits may have the label 0.
func (p *preflow[I, W]) activate(v int32) {
	if p.labels[v] == 0 {
		p.leave(v)
		p.enter(v, 1)
	}
	bucket := &p.levels[p.labels[v]]
	p.places[v].nextActive, bucket.firstActive, p.highest = bucket.firstActive, v+1, max(p.highest, p.labels[v])
}

// discharge pushes v's excess down, and raises v if some stays.
func (p *preflow[I, W]) discharge(v int32) {
	p.job.Poll()
	neighbors, weights := p.graph.Row(v)
	flow, label := p.flow[p.graph.Offsets[v]:][:len(neighbors)], p.labels[v]
	for i := int(p.places[v].current); i < len(neighbors); i++ {
		u, room := int32(neighbors[i]), int64(weights[i])-int64(flow[i])
		if room == 0 || p.labels[u] != label-1 {
			continue
		}
		amount, held := min(room, p.excess[v]), p.excess[u]
		flow[i] += W(amount)
		p.flow[p.find(u, v)] = -flow[i]
		p.moved, p.excess[u] = sum(p.moved, min(amount, max(-held, 0))), sum(held, amount)
		if held <= 0 && p.excess[u] > 0 {
			p.activate(u)
		}
		if p.excess[v] -= amount; p.excess[v] == 0 {
			p.places[v].current = int32(i)
			return
		}
	}
	p.work += int64(len(neighbors)) + 1
	if p.leave(v); p.levels[label].first == 0 {
		p.strandAbove(label)
		p.labels[v] = stranded
		return
	}
	lowest := int32(stranded)
	for i, u := range neighbors {
		if weights[i] != flow[i] {
			lowest = min(lowest, p.labels[u])
		}
	}
	if p.labels[v] = stranded; int(lowest) < len(p.labels) {
		p.enter(v, lowest+1)
		p.activate(v)
	}
}

// strandAbove takes an empty level, which no path to a deficit can skip. No active vertex is above it.
func (p *preflow[I, W]) strandAbove(gap int32) {
	for ; p.top > gap; p.top-- {
		for at := p.levels[p.top].first; at != 0; at = p.places[at-1].after {
			p.labels[at-1] = stranded
		}
		p.levels[p.top] = level{}
	}
}
