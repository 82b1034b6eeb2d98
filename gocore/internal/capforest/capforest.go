// Package capforest finds edges that no cut lighter than the bound can cross (Nagamochi, Ono and
// Ibaraki, 1994; in parallel, Henzinger, Noe and Schulz, 2019).
//
// A pass scans the vertices in maximum adjacency order: next comes the one with the most weight into
// those scanned, its adjacency. When scanning x lifts y's adjacency to the bound, x and y are at
// least that well connected. Priorities are capped at the bound, which keeps this true and spares the
// queue most of its updates. Each prefix of the order is a cut, and may lower the bound.
package capforest

import (
	"cmp"
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// Round describes the passes that run side by side, each from a random vertex.
type Round struct {
	Passes int
	// SharedMarks gives each vertex to the first pass that reaches it. The others go on as if it were
	// deleted, which can only understate how well two vertices are connected. Otherwise every pass scans
	// the whole graph.
	SharedMarks bool
	Queue       queue.Kind
	Seed        uint64
	// MostArcs ends a pass early, unless it is 0. What it has proven by then still holds.
	MostArcs int64
}

// Scanner holds the buffers that successive rounds reuse.
type Scanner struct {
	job    *run.Job
	passes []pass
	taken  []atomic.Bool
}

// New returns a Scanner.
func New(job *run.Job) *Scanner { return &Scanner{job: job, passes: make([]pass, job.Threads)} }

// Free gives back the memory.
func (s *Scanner) Free() {
	for i := range s.passes {
		run.Free(s.job, s.passes[i].adjacency)
		run.Free(s.job, s.passes[i].order)
		s.passes[i].queue.Free(s.job)
	}
	run.Free(s.job, s.taken)
}

// scanned is the adjacency of a vertex that has left the queue. It exceeds every bound.
const scanned = math.MaxInt64

type pass struct {
	adjacency []int64
	order     []int32
	queue     queue.Queue

	bound      int64
	bestPrefix int // the vertices of order that weigh bound, if any do
	joins      int
	arcsLeft   int64
	_          [64]byte
}

// Scan joins in sets the vertices that it proves as well connected as the bound, and offers its cuts.
// A round of one pass joins two vertices or lowers the bound, provided that no degree is below it. Scan returns
// the first pass's joins for each vertex that it scanned.
func Scan[I csr.Index, W csr.Weight](s *Scanner, g *csr.Graph[I, W], degrees []int64, round Round, sets *unionfind.Sets, best *incumbent.Cut) (yield float64) {
	n := g.Vertices()
	var taken []atomic.Bool
	if round.SharedMarks && round.Passes > 1 {
		s.taken = run.Zeroed(s.job, s.taken, n)
		taken = s.taken
	}
	kind := queue.Choose(s.job, round.Queue, best.Value, n, g.Arcs())
	s.job.Each(round.Passes, round.Passes, func(_, index int) {
		p := &s.passes[index]
		p.adjacency = run.Zeroed(s.job, p.adjacency, n)
		p.order = run.Resize(s.job, p.order, n)[:0]
		p.bound, p.bestPrefix, p.joins, p.arcsLeft = best.Value, 0, 0, cmp.Or(round.MostArcs, math.MaxInt64)
		p.queue.Reset(s.job, kind, n, best.Value)
		scan(s.job, p, g, degrees, run.Pick(round.Seed, uint64(index), n), taken, sets)
	})
	for i := range s.passes[:round.Passes] {
		best.Offer(s.passes[i].bound, s.passes[i].order[:s.passes[i].bestPrefix])
	}
	return min(1, float64(s.passes[0].joins)/float64(max(1, len(s.passes[0].order))))
}

func scan[I csr.Index, W csr.Weight](job *run.Job, p *pass, g *csr.Graph[I, W], degrees []int64, start int32, taken []atomic.Bool, sets *unionfind.Sets) {
	adjacency := p.adjacency
	var cut int64
	for x := start; x >= 0 && p.bound > 0 && p.arcsLeft > 0; x = p.queue.Pop() {
		job.Poll()
		inward := adjacency[x]
		adjacency[x] = scanned
		if taken != nil && taken[x].Swap(true) {
			continue
		}
		p.order = append(p.order, x)
		cut += degrees[x] - 2*inward
		if cut < p.bound && len(p.order) < len(adjacency) { // all the vertices are no cut
			p.bound, p.bestPrefix = cut, len(p.order)
		}
		bound := p.bound
		neighbors, weights := g.Row(x)
		p.arcsLeft -= int64(len(neighbors))
		for i, y := range neighbors {
			job.PollAt(i)
			before, weight := adjacency[y], int64(weights[i])
			if before == scanned || weight == 0 {
				continue
			}
			after := before + weight
			adjacency[y] = after // uncapped, for the cut
			if before >= bound {
				continue
			}
			if after >= bound {
				sets.Union(x, int32(y))
				after = bound
				p.joins++
			}
			p.queue.Raise(int32(y), after, before == 0)
		}
	}
}
