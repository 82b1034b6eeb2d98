// Under a low limit, most terminals are in the root's class: no cut below the limit separates them from it. In their
// order, each doubling of the class would search the whole graph. A flood lets the class grow outwards instead, where a
// short search is enough. It finds no side, and leaves what it cannot pass to the checks.

package cuttree

import (
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

const (
	// floodHops is how far from a member of the class a terminal is tried. It is tried again when one comes nearer.
	floodHops = 5
	// A try may read floodRows rows of mean length. The flood ends once its failed tries have read the graph, and
	// floodEarnings times what a try may read for each that has passed.
	floodRows, floodEarnings = 192, 2
)

type flood struct {
	*search
	spent  int     // the owners in the main sink from which it has spread
	reach  []uint8 // by vertex: how many more hops the flood has gone on from it, plus one
	credit int64
}

// spread starts from the new members of the main sink, whose floor must be the limit. The root must be settled.
func (f *flood) spread() {
	s, job, g := f.search, f.job, f.graph
	if len(s.owners) < job.Tuning.ShrinkVertices {
		return
	}
	if f.reach == nil {
		f.reach = run.Alloc[uint8](job, len(s.owners))
	}
	var front, next, tried []int32
	var costs []int64
	allowed := floodRows * (g.Arcs()/int64(g.Vertices()) + 1)
	for f.credit >= 0 && (len(front) > 0 || f.spent < len(s.inMain)) {
		for _, v := range s.inMain[f.spent:] {
			f.reach[v], front = floodHops+1, append(run.Reserve(job, front, 1), v)
		}
		f.spent, next, tried = len(s.inMain), next[:0], tried[:0]
		for _, v := range front {
			job.Poll()
			neighbors, _ := g.Row(v)
			next, tried = run.Reserve(job, next, len(neighbors)), run.Reserve(job, tried, len(neighbors))
			for _, u := range neighbors {
				if reach := f.reach[v] - 1; f.reach[u] < reach {
					if f.reach[u] = reach; s.degrees[u] >= s.limit && s.isOpen(u) {
						tried = append(tried, u)
					}
					if reach > 1 {
						next = append(next, u)
					}
				}
			}
		}
		front, next, costs = next, front, run.Resize(job, costs, len(tried))
		job.Ranges(len(tried), checkCost*allowed*int64(len(tried)), func(worker, lo, hi int) {
			for i := lo; i < hi; i++ {
				costs[i] = f.try(worker, tried[i], allowed)
			}
		})
		var arcs int64
		passed := tried[:0]
		for i, t := range tried {
			job.PollAt(i)
			if f.credit -= costs[i]; costs[i] == 0 && s.flows[t] < s.limit {
				s.flows[t], s.levels[t], passed, arcs = s.limit, s.limit, append(passed, t), arcs+g.Len(t)
			}
		}
		f.credit += floodEarnings * allowed * int64(len(passed))
		s.inMain, s.ownerArcs = append(run.Reserve(job, s.inMain, len(passed)), passed...), s.ownerArcs+arcs
		localflow.Scan(job, g, s.main, passed, arcs, run.NoCut)
	}
	run.Free(job, front, next, tried)
	run.Free(job, costs)
}

// try returns 0 if a short search finds a flow of the limit from t to the class, and otherwise its work.
func (f *flood) try(worker int, t int32, allowed int64) int64 {
	if localflow.Attachment(f.main[t]) >= f.limit {
		return 0
	}
	c := f.checker(worker)
	c.Use(localflow.Sink{States: f.main})
	if suffice, work := c.Suffice(t, f.limit, allowed), c.TakeWork(); !suffice {
		return work + 1
	}
	return 0
}
