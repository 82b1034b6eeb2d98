// Push-relabel from the highest label, with gaps and global relabelling (Cherkassky and Goldberg, 1997).
// Excess that shares a long path travels it once. The time is O(n^2 sqrt(m)) at worst.

package maxflow

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

const (
	// unreachable is the label of a vertex that reaches no deficit.
	unreachable = math.MaxInt32
	// staleDischarges is the number of discharges, for each vertex that a global relabelling would search, that
	// repays one.
	staleDischarges = 6
	// smallRise is the most that a label rises when excess merely turns back.
	smallRise = 2
	// visitCost is what a visit to a vertex costs beyond its row, in entries.
	visitCost = 4
)

// Each label has a list of its vertices, and a stack of the active ones, which are those with an excess. Both
// hold vertex numbers plus one, and end in 0.
type (
	place struct{ before, after, nextActive, current int32 }
	level struct {
		first, firstActive int32
		below              int32 // how many vertices had a lower label after the last global relabelling
	}
)

type preflow[I csr.Index, W csr.Weight] struct {
	*Network[I, W]
	labels []int32 // at most the distance to a deficit
	places []place
	levels []level
	work   int64

	labelled     int32 // the number of vertices that are not known to be unreachable
	top, highest int32 // no vertex, and no active one, has a higher label
	lowest       int32 // no push has reached a lower label since the last global relabelling
	// waiting is a stack of active vertices whose labels have jumped. They wait until the others are done, so that
	// many small excesses that have turned to one long path travel it together.
	waiting int32
}

// pushAndRelabel tells whether the flow became a maximum one within the allowed work. The vertices that reach
// a deficit then count as the forest of the deficits, which is closed.
func (n *Network[I, W]) pushAndRelabel(allowed int64) (isDone bool) {
	job, vertices := n.job, n.graph.Vertices()
	n.forgetChanges()
	n.clearLabels()
	if n.reverses == nil {
		n.reverses = run.Alloc[int32](job, len(n.flow))
	}
	p := preflow[I, W]{
		Network: n, labels: run.Alloc[int32](job, vertices), places: run.Alloc[place](job, vertices),
		levels: run.Alloc[level](job, vertices+1),
	}
	for p.relabelAll(); p.highest > 0 && p.work <= allowed && !n.reachesBound(); p.relabelAll() {
		p.dischargeAll()
	}
	if p.highest == 0 {
		n.from.front, n.to.front, n.closed = n.from.front[:0], n.to.front[:0], -1
		for v, label := range p.labels {
			job.PollAt(v)
			if label != unreachable && n.nodes[v].label == 0 {
				n.nodes[v] = node{-1, root}
			}
		}
	}
	run.Free(job, p.labels)
	run.Free(job, p.places)
	run.Free(job, p.levels)
	return p.highest == 0 || n.reachesBound()
}

// relabelAll restores the exact distances, where a deficit has 0. It searches from the lowest level that a push has
// reached, since nothing below that has changed (Goldberg, 2009). On a long graph that leaves only the part
// through which the excess is passing.
func (p *preflow[I, W]) relabelAll() {
	p.report()
	queue, labels, start := p.seen[:0], p.labels, p.lowest // the list is full, so its content is free
	if start == 0 {
		run.Clear(p.job, p.levels[:p.top+1])
		p.top = 0
		for v, excess := range p.excess {
			p.job.PollAt(v)
			labels[v] = unreachable
			if excess < 0 {
				labels[v], queue = 0, append(queue, int32(v))
			}
		}
	} else {
		p.removeAbove(start)
		for at := p.levels[start].first; at != 0; at = p.places[at-1].after {
			queue = append(queue, at-1)
		}
		p.levels[start].first, p.levels[start].firstActive = 0, 0
	}
	p.highest, p.waiting = 0, 0
	below := p.levels[start].below
	for next, label := 0, start; next < len(queue); label++ {
		bucket, before := level{below: below + int32(next)}, int32(0)
		bucket.first = queue[next] + 1
		for end := len(queue); next < end; next++ {
			p.job.Poll()
			if next+csr.RowsAhead < len(queue) {
				p.prefetchRow(queue[next+csr.RowsAhead])
			}
			v := queue[next]
			own := place{before: before}
			if next+1 < end {
				own.after = queue[next+1] + 1
			}
			if p.excess[v] > 0 {
				own.nextActive, bucket.firstActive, p.highest = bucket.firstActive, v+1, label
			}
			p.places[v], before = own, v+1
			queue = p.labelNeighbors(v, label+1, queue)
		}
		p.levels[label], p.top = bucket, label
	}
	p.lowest, p.labelled = p.highest, below+int32(len(queue))
}

func (p *preflow[I, W]) prefetchRow(v int32) {
	p.graph.Prefetch(v)
	csr.PrefetchEntries(p.graph.Offsets[v], p.flow, p.reverses)
}

func (p *preflow[I, W]) labelNeighbors(v, label int32, queue []int32) []int32 {
	neighbors, weights := p.graph.Row(v)
	flow, labels := p.flow[p.graph.Offsets[v]:][:len(neighbors)], p.labels
	p.work += int64(len(neighbors))
	for i, u := range neighbors {
		if labels[u] == unreachable && weights[i] != -flow[i] {
			labels[u], queue = label, append(queue, int32(u))
		}
	}
	return queue
}

func (p *preflow[I, W]) enter(v, label int32) {
	first := p.levels[label].first
	p.places[v] = place{after: first}
	if first != 0 {
		p.places[first-1].before = v + 1
	}
	p.levels[label].first, p.top = v+1, max(p.top, label)
}

func (p *preflow[I, W]) leave(v, label int32) {
	at := p.places[v]
	if at.before == 0 {
		p.levels[label].first = at.after
	} else {
		p.places[at.before-1].after = at.after
	}
	if at.after != 0 {
		p.places[at.after-1].before = at.before
	}
}

func (p *preflow[I, W]) activate(v, label int32) {
	bucket := &p.levels[label]
	p.places[v].nextActive, bucket.firstActive, p.highest = bucket.firstActive, v+1, max(p.highest, label)
}

// dischargeAll runs until no vertex is active, or the labels are stale.
func (p *preflow[I, W]) dischargeAll() {
	g, labels, excess, flows := p.graph, p.labels, p.excess, p.flow
	for discharges := int64(0); p.highest > 0; {
		label := p.highest
		v := p.levels[label].firstActive - 1
		if v < 0 {
			p.highest--
			if p.highest == 0 {
				p.releaseWaiting()
			}
			continue
		}
		p.job.Poll()
		own := &p.places[v]
		p.lowest = min(p.lowest, label-1)
		p.levels[label].firstActive = own.nextActive
		neighbors, weights := g.Row(v)
		first, held, i := g.Offsets[v], excess[v], int(own.current)
		flow := flows[first:][:len(neighbors)]
		for ; i < len(neighbors); i++ {
			u := int32(neighbors[i])
			if labels[u] != label-1 || weights[i] == flow[i] {
				continue
			}
			amount, theirs := min(int64(weights[i])-int64(flow[i]), held), excess[u]
			back := &p.reverses[first+int64(i)]
			if *back == 0 {
				*back = int32(p.reverse(v, first+int64(i))-g.Offsets[u]) + 1
			}
			flow[i] += W(amount)
			flows[g.Offsets[u]+int64(*back-1)] = -flow[i]
			excess[u], held = sum(theirs, amount), held-amount
			if label == 1 {
				p.absorb(u, theirs, amount)
			} else if theirs == 0 {
				p.activate(u, label-1)
				p.prefetchRow(u)
			}
			if held == 0 {
				break
			}
		}
		p.work += int64(i-int(own.current)) + visitCost
		excess[v], own.current = held, int32(i)
		if held > 0 {
			p.relabel(v, label)
			p.work += int64(len(neighbors)) + visitCost
		}
		discharges++
		if discharges > staleDischarges*int64(p.labelled-p.levels[p.lowest].below) {
			return
		}
	}
}

// absorb follows a push to a vertex of label 0. Only a vertex without excess may keep that label.
func (p *preflow[I, W]) absorb(v int32, held, amount int64) {
	p.moved = sum(p.moved, min(amount, -held))
	if amount > -held {
		p.leave(v, 0)
		p.labels[v] = 1
		p.enter(v, 1)
		p.activate(v, 1)
	}
}

// relabel raises an active vertex whose scan has reached the end of its row.
//
// Of the lowest neighbours it prefers those from which no flow has come, and of those it takes the first or the last,
// by chance. With a fixed choice, an excess on a path can go on winning the tie that leads away from the deficits,
// and walk the whole path for each of them. The others are found when the scan next reaches the end.
func (p *preflow[I, W]) relabel(v, label int32) {
	neighbors, weights := p.graph.Row(v)
	start := p.graph.Offsets[v]
	flow, best, first, current := p.flow[start:][:len(neighbors)], int64(2*unreachable), 0, 0
	for i, u := range neighbors {
		if rank := 2 * int64(p.labels[u]); rank <= best && weights[i] != flow[i] {
			rank += int64(run.Bit(flow[i] < p.idleFlow(start+int64(i))))
			if rank < best {
				best, first = rank, i
			}
			if rank == best {
				current = i
			}
		}
	}
	lowest := int32(best / 2)
	if run.Slot(int32(p.work), 1) == 0 {
		current = first
	}
	if lowest >= label {
		p.leave(v, label)
		isGap := p.levels[label].first == 0
		if isGap {
			p.removeAbove(label) // no path to a deficit can skip a level
		}
		if isGap || int(lowest) >= len(p.labels) {
			p.labels[v], p.labelled = unreachable, p.labelled-1
			return
		}
		p.labels[v] = lowest + 1
		p.enter(v, lowest+1)
	}
	p.places[v].current = int32(current)
	if lowest+1-label > smallRise {
		p.places[v].nextActive, p.waiting = p.waiting, v+1
	} else {
		p.activate(v, lowest+1)
	}
}

func (p *preflow[I, W]) releaseWaiting() {
	for p.waiting != 0 {
		p.job.Poll()
		v := p.waiting - 1
		p.waiting = p.places[v].nextActive
		if p.labels[v] != unreachable {
			p.activate(v, p.labels[v])
		}
	}
}

// removeAbove makes the vertices of all higher levels unreachable.
func (p *preflow[I, W]) removeAbove(label int32) {
	for ; p.top > label; p.top-- {
		p.job.Poll()
		for at := p.levels[p.top].first; at != 0; at = p.places[at-1].after {
			p.labels[at-1] = unreachable
			p.labelled--
		}
		p.levels[p.top] = level{}
	}
}
