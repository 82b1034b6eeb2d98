package cuttree

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

type part struct {
	graph *csr.Compact
	// floats are the weights, unless those are integers. Each stage then rounds them into the graph anew.
	floats []float64
	// names has a terminal's number in the whole graph, and for a contracted vertex the complement of its edge's number.
	names []int32
	sizes []int32 // how many vertices of the whole graph each stands for; nil without a MinSize
}

// newPart leaves the rows to its caller. If all weights are equal, the rows share one run of them.
func (b *builder) newPart(vertices int, arcs int64, hasFloats, hasOneWeight bool) *part {
	job, weights := b.job, int(arcs)
	if hasOneWeight {
		weights = vertices
	}
	p := &part{names: run.Alloc[int32](job, vertices)}
	p.graph = csr.New(run.Alloc[int64](job, vertices+1), run.Alloc[int32](job, int(arcs)), run.Alloc[int64](job, weights))
	if hasFloats {
		p.floats = run.Alloc[float64](job, int(arcs))
	}
	if b.MinSize > 1 {
		p.sizes = run.Alloc[int32](job, vertices)
	}
	return p
}

func (p *part) isTerminal(v int32) bool { return p.names[v] >= 0 }

func (p *part) free(job *run.Job) {
	p.graph.Free(job)
	run.Free(job, p.floats)
	run.Free(job, p.names)
	run.Free(job, p.sizes)
}

// split adds the edges between a part's terminals, and frees it.
func (b *builder) split(p *part, workers crew) {
	job := b.job
	defer p.free(job)
	root, owners := b.findSides(p, workers)
	defer run.Free(job, owners)

	// The sides are numbered, each with an edge. What they leave stays with the root.
	var sides, kept int
	numbers := run.Alloc[int32](job, len(owners))
	for v, owner := range owners {
		job.PollAt(v)
		if owner == int32(v) {
			numbers[v] = int32(sides)
			sides++
		} else if owner == none && int32(v) != root && p.isTerminal(int32(v)) {
			kept++
		}
	}
	firstEdge := b.addEdges(sides + kept)
	next := firstEdge + int32(sides)
	for v, owner := range owners {
		job.PollAt(v)
		switch {
		case owner != none:
			owners[v] = numbers[owner]
		case !p.isTerminal(int32(v)):
			b.edges[^p.names[v]].U = p.names[root]
		case int32(v) != root:
			b.edges[next] = Edge{p.names[v], p.names[root], uncut}
			next++
		}
	}
	run.Free(job, numbers)

	children := groupBy(job, owners, sides, p.graph.Len)
	defer children.free(job)
	var size int32
	for _, own := range p.sizes {
		size += own
	}
	b.eachGroup(children, workers, func(number int32, own crew) {
		s := side{p, children.members(number), owners, children.places, firstEdge + number}
		b.edges[s.edge] = Edge{V: p.names[root], Weight: s.weigh(job)}
		if b.needsSplit(s, size) {
			b.split(b.extract(s, children.arcs[number], size), own)
		} else {
			b.attach(s)
		}
	})
}

// A side is a set of a part's vertices that hangs on its root.
type side struct {
	*part
	members []int32
	numbers []int32 // by vertex: the same for the members, and for no other
	places  []int32 // by member: its place among them
	edge    int32
}

func (s side) holds(v int32) bool { return s.numbers[v] == s.numbers[s.members[0]] }

// weigh returns the weight of the edges that leave the side.
func (s side) weigh(job *run.Job) run.Value {
	var integer int64
	var sum csr.FloatSum
	g := s.graph
	for _, v := range s.members {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if job.PollAt(int(arc)); len(s.members) > 1 && s.holds(g.Neighbors[arc]) {
				continue
			}
			if s.floats == nil {
				integer += g.Weight(arc)
			} else {
				sum.Add(s.floats[arc])
			}
		}
	}
	if s.floats == nil {
		return run.IntegerValue(integer)
	}
	if math.IsInf(sum.Total(), 1) {
		run.Fail(csr.Errorf(csr.Overflow, "a cut's weight overflows a float; scale the weights down"))
	}
	return run.Value{Float: sum.Total()}
}

// needsSplit tells whether a cut within the Scope could separate two of the side's terminals. The part has that size.
func (b *builder) needsSplit(s side, partSize int32) bool {
	var terminals, size, largest int32
	for _, v := range s.members {
		if s.isTerminal(v) {
			terminals++
		}
		if s.sizes != nil {
			size, largest = size+s.sizes[v], max(largest, s.sizes[v])
		}
	}
	return terminals > 1 && (s.sizes == nil || int(partSize-max(largest, partSize-size)) >= b.MinSize)
}

// attach puts all of a side with its first terminal.
func (b *builder) attach(s side) {
	first := int32(none)
	for _, v := range s.members {
		if !s.isTerminal(v) {
			continue
		}
		if first == none {
			first = s.names[v]
		} else {
			b.edges[b.addEdges(1)] = Edge{s.names[v], first, uncut}
		}
	}
	b.edges[s.edge].U = first
	for _, v := range s.members {
		if !s.isTerminal(v) {
			b.edges[^s.names[v]].U = first
		}
	}
}

// extract returns the part of a side whose rows have that many arcs. Its last vertex is the rest, contracted.
func (b *builder) extract(s side, arcs int64, partSize int32) *part {
	rest := int32(len(s.members))
	child := b.newPart(len(s.members)+1, arcs+int64(rest), s.floats != nil, false)
	from, to, end := s.graph, child.graph, int64(0)
	add := func(neighbor int32, integer int64, float float64) {
		if to.Neighbors[end], to.Weights[end] = neighbor, integer; s.floats != nil {
			child.floats[end] = float
		}
		end++
	}
	for at, v := range s.members {
		b.job.Poll()
		integer, float, leaves := int64(0), 0.0, false
		for arc := from.Offsets[v]; arc < from.Offsets[v+1]; arc++ {
			if u := from.Neighbors[arc]; s.holds(u) {
				add(s.places[u], from.Weight(arc), s.floatAt(arc))
			} else {
				integer, float, leaves = integer+from.Weight(arc), float+s.floatAt(arc), true
			}
		}
		if leaves {
			add(rest, integer, float)
		}
		if to.Offsets[at+1], child.names[at] = end, s.names[v]; s.sizes != nil {
			child.sizes[at], partSize = s.sizes[v], partSize-s.sizes[v]
		}
	}
	for v := range rest {
		b.job.PollAt(int(v))
		if last := to.Offsets[v+1] - 1; to.Len(v) > 0 && to.Neighbors[last] == rest {
			add(v, to.Weights[last], child.floatAt(last))
		}
	}
	to.Offsets[rest+1], child.names[rest] = end, ^s.edge
	if to.Neighbors, to.Weights = to.Neighbors[:end], to.Weights[:end]; s.floats != nil {
		child.floats = child.floats[:end]
	}
	if s.sizes != nil {
		child.sizes[rest] = partSize
	}
	return child
}

func (p *part) floatAt(arc int64) float64 {
	if p.floats == nil {
		return 0
	}
	return p.floats[arc]
}
