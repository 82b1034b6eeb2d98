package cuttree

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

type part struct {
	graph   *csr.Compact
	floats  []float64 // the unrounded weights, or nil
	degrees []int64
	names   []int32 // a real vertex's number in the whole graph; for a ghost, the complement of its edge's
	// lopsided counts the splits in a row that have left most vertices in this one part.
	lopsided int
	// champion is the vertex, plus one, whose side that was: it is better connected than the last root.
	champion int32
}

func newPart(job *run.Job, vertices int, arcs int64, hasFloats bool) *part {
	p := &part{degrees: run.Alloc[int64](job, vertices), names: run.Alloc[int32](job, vertices)}
	p.graph = csr.New(run.Alloc[int64](job, vertices+1)[:1], run.Alloc[int32](job, int(arcs))[:0], run.Alloc[int64](job, int(arcs))[:0])
	if hasFloats {
		p.floats = run.Alloc[float64](job, int(arcs)+1)[:0]
	}
	return p
}

// add appends an entry to the open row.
func (p *part) add(neighbor int32, weight int64, exact float64) {
	g := p.graph
	g.Neighbors, g.Weights = append(g.Neighbors, neighbor), append(g.Weights, weight)
	if p.degrees[len(g.Offsets)-1] += weight; p.floats != nil {
		p.floats = append(p.floats, exact)
	}
}

func (p *part) closeRow(name int32) {
	g := p.graph
	p.names[len(g.Offsets)-1], g.Offsets = name, append(g.Offsets, int64(len(g.Neighbors)))
}

func (p *part) free(job *run.Job) {
	run.Free(job, p.graph.Offsets)
	run.Free(job, p.graph.Neighbors)
	run.Free(job, p.graph.Weights)
	run.Free(job, p.floats)
	run.Free(job, p.degrees)
	run.Free(job, p.names)
}

func floatAt(floats []float64, arc int64) float64 {
	if floats == nil {
		return 0
	}
	return floats[arc]
}

// split hangs the largest sides on a root, and returns the parts of those that have several real vertices.
func (b *builder) split(p *part, workers int) (children []*part) {
	job, n := b.job, len(p.names)
	defer p.free(job)
	order, bounds := b.order(p)
	defer run.Free(job, bounds)
	if len(order) == 0 {
		return nil
	}
	s := search{builder: b, part: p, workers: workers, root: order[0], bounds: bounds, owner: run.Alloc[int32](job, n), flows: run.Alloc[int64](job, n)}
	s.findSides(order)
	root := p.names[order[0]]
	for _, v := range order[1:] {
		if job.Poll(); s.owner[v] != 0 {
			continue
		} else if b.leaders != nil {
			b.leaders[p.names[v]] = root
		} else {
			b.addEdge(Edge{p.names[v], root, s.flows[v], s.weigh([]int32{v})})
		}
	}
	// A counting sort by owner, which leaves in places each vertex's rank within its side.
	ends, places, members := run.Alloc[int32](job, n+2), run.Alloc[int32](job, n), run.Alloc[int32](job, n)
	for v, owner := range s.owner {
		job.PollAt(v)
		if places[v], ends[owner+1] = ends[owner+1], ends[owner+1]+1; owner == 0 && p.names[v] < 0 {
			b.land(p.names[v], root)
		}
	}
	for owner := range n + 1 {
		ends[owner+1] += ends[owner]
	}
	for v, owner := range s.owner {
		job.PollAt(v)
		members[ends[owner]+places[v]] = int32(v)
	}
	for t := range n {
		if side := members[ends[t+1]:ends[t+2]]; len(side) > 0 {
			job.Poll()
			edge := b.addEdge(Edge{p.names[t], root, s.flows[t], s.weigh(side)})
			if child := s.extract(side, places, edge); child != nil {
				children = append(children, child)
			}
		}
	}
	b.report(1)
	run.Free(job, s.flows)
	for _, list := range [...][]int32{order, s.owner, ends, places, members} {
		run.Free(job, list)
	}
	return children
}

// weigh returns the unrounded weight of the edges that leave a side.
func (s *search) weigh(side []int32) float64 {
	if s.part.floats == nil {
		return 0
	}
	var sum csr.FloatSum
	g, owner := s.part.graph, s.owner[side[0]]
	for _, v := range side {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if s.job.PollAt(int(arc)); owner == 0 || s.owner[g.Neighbors[arc]] != owner {
				sum.Add(s.part.floats[arc])
			}
		}
	}
	if sum.Infinite {
		return math.Inf(1)
	}
	return sum.Total()
}

// extract returns a side's part, or nil if it has one real vertex, where all its ghosts then land.
func (s *search) extract(side, places []int32, edge int32) *part {
	p, g, owner := s.part, s.part.graph, s.owner[side[0]]
	var reals, arcs int64
	for _, v := range side {
		if arcs += g.Len(v) + 1; p.names[v] >= 0 {
			reals++
		}
	}
	if reals == 1 {
		for _, v := range side {
			if p.names[v] < 0 {
				s.land(p.names[v], p.names[owner-1])
			}
		}
		s.report(1)
		return nil
	}
	child, ghost := newPart(s.job, len(side)+1, arcs, p.floats != nil), int32(len(side))
	if 4*len(side) > 3*len(p.names) {
		child.lopsided, child.champion = p.lopsided+1, places[owner-1]+1
		// One that beat a random root next to it is as near the middle, and takes over. Any other is no news.
		beside, _ := g.Row(s.root)
		if p.takesRandomRoot() && p.champion != 0 && s.owner[p.champion-1] == owner && !slices.Contains(beside, owner-1) {
			child.champion = places[p.champion-1] + 1
		}
	} else if p.lopsided >= treePatience {
		child.lopsided = treePatience // a piece of a chain is a chain
	}
	for _, v := range side {
		s.job.Poll()
		weight, exact, leaves := int64(0), 0.0, false
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if u := g.Neighbors[arc]; s.owner[u] == owner {
				child.add(places[u], g.Weights[arc], floatAt(p.floats, arc))
			} else {
				weight, exact, leaves = weight+g.Weights[arc], exact+floatAt(p.floats, arc), true
			}
		}
		if leaves {
			child.add(ghost, weight, exact)
		}
		child.closeRow(p.names[v])
	}
	for v := range ghost {
		s.job.PollAt(int(v))
		if last := child.graph.Offsets[v+1] - 1; child.graph.Len(v) > 0 && child.graph.Neighbors[last] == ghost {
			child.add(v, child.graph.Weights[last], floatAt(child.floats, last))
		}
	}
	child.closeRow(^edge)
	return child
}
