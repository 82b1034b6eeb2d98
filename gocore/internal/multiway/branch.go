// Branch and bound. A part is a component of a kernel without its terminals, together with the terminals that it touches. Each
// part's cut is chosen by itself, so their searches add up and do not multiply.

package multiway

import (
	"cmp"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

type brancher struct {
	job        *run.Job
	hasStopped bool // by the time limit, so that nothing is proven
}

type part struct {
	graph     *csr.Compact
	terminals int
	vertices  []int32 // the kernel's, for each of its own
	lower     int64
}

// solveKernel looks for the lightest cut of a reduced kernel. If that is below the target, it writes its sides. It calls
// done as soon as it no longer needs the kernel's graph, so that a deep search does not hold one for each level.
func (b *brancher) solveKernel(k *kernel, target int64, sides []int32, done func()) (value int64, isFound bool) {
	if k.lowerBound() >= target {
		return 0, false
	}
	parts, value := k.parts()
	done()
	own := run.Alloc[int32](b.job, len(sides))
	defer func() {
		run.Free(b.job, own)
		for _, p := range parts {
			p.graph.Free(b.job)
			run.Free(b.job, p.vertices)
		}
	}()
	for terminal := range k.terminals {
		own[terminal] = int32(terminal)
	}
	for _, p := range parts {
		value += p.lower
	}
	// The small parts come first. What they weigh above their bounds lowers the target of the large ones.
	slices.SortStableFunc(parts, func(p, q part) int { return cmp.Compare(len(p.vertices), len(q.vertices)) })
	for _, p := range parts {
		weight, isFound := b.solvePart(p, target-(value-p.lower), own)
		if !isFound {
			return 0, false
		}
		value += weight - p.lower
	}
	run.Copy(b.job, sides, own)
	return value, value < target
}

// solvePart is solveKernel for a part, whose sides it writes among the kernel's.
func (b *brancher) solvePart(p part, target int64, sides []int32) (value int64, isFound bool) {
	job, n := b.job, len(p.vertices)
	own := run.Alloc[int32](job, n)
	defer run.Free(job, own)
	accept := func(weight int64) {
		for v, vertex := range p.vertices {
			sides[vertex] = p.vertices[own[v]]
		}
		value, target, isFound = weight, weight, true
	}
	if weight := (&kernel{job: job, terminals: p.terminals, graph: p.graph}).simplest(own); weight < target {
		accept(weight)
	}
	if p.lower >= target {
		return value, isFound
	}
	vertex, order := p.branching(job)
	defer run.Free(job, order)
	for _, terminal := range order {
		if p.lower >= target || b.hasStopped {
			break
		}
		run.Fill(job, own, undecided)
		for t := range p.terminals {
			own[t] = int32(t)
		}
		own[vertex] = terminal
		k := newKernel(job, p.graph, p.terminals, own)
		b.hasStopped = !job.Timed(k.reduce)
		if !b.hasStopped {
			inner := run.Alloc[int32](job, k.graph.Vertices())
			if weight, isFound := b.solveKernel(k, target, inner, k.freeGraph); isFound {
				k.lift(inner, own)
				accept(weight)
			}
			run.Free(job, inner)
		}
		k.freeGraph()
		run.Free(job, k.labels)
	}
	return value, isFound
}

// branching returns the vertex with the heaviest edges, which raises the bound most on any side. The terminals with the heaviest
// edges come first, as it most likely belongs to those.
func (p part) branching(job *run.Job) (vertex int32, terminals []int32) {
	degreeOf := func(v int32) (sum int64) {
		job.Poll()
		_, weights := p.graph.Row(v)
		for _, weight := range weights {
			sum += weight
		}
		return sum
	}
	most := int64(-1)
	for v := int32(p.terminals); int(v) < len(p.vertices); v++ {
		if degree := degreeOf(v); degree > most {
			vertex, most = v, degree
		}
	}
	terminals = run.Alloc[int32](job, p.terminals)
	for t := range terminals {
		terminals[t] = int32(t)
	}
	slices.SortStableFunc(terminals, func(s, t int32) int { return cmp.Compare(degreeOf(t), degreeOf(s)) })
	return vertex, terminals
}

// parts also returns the weight of the edges between terminals, which every cut has. A part without a terminal is left out.
func (k *kernel) parts() (parts []part, between int64) {
	job, g := k.job, k.graph
	isInner, places := run.Alloc[bool](job, g.Vertices()), run.Alloc[int32](job, g.Vertices())
	run.Fill(job, isInner[k.terminals:], true)
	labels, count := subgraph.Components[int64](job, g, 0, isInner)
	members, starts := job.Group(labels, count, undecided)
	defer run.Free(job, places, labels, members, starts)
	run.Free(job, isInner)
	run.Fill(job, places, undecided)
	for terminal := range int32(k.terminals) {
		neighbors, weights := g.Row(terminal)
		for i, u := range neighbors {
			if u < terminal {
				between += weights[i]
			}
		}
	}
	for i := range count {
		if p := k.part(members[starts[i]:starts[i+1]], places); p.terminals > 0 {
			parts = append(parts, p)
		}
	}
	return parts, between
}

// part takes places that are undecided for the terminals, and leaves them so. The terminals' rows are made from the members',
// since a terminal may touch very many parts.
func (k *kernel) part(members, places []int32) (p part) {
	job, g := k.job, k.graph
	var arcs int64
	var counts []int64 // of each terminal's edges
	for _, v := range members {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if arcs++; int(u) >= k.terminals {
				continue
			}
			if places[u] == undecided {
				places[u], p.vertices, counts = int32(len(counts)), append(run.Reserve(job, p.vertices, 1), u), append(counts, 0)
			}
			counts[places[u]]++
			arcs, p.lower = arcs+1, p.lower+weights[i]
		}
	}
	if p.terminals, p.lower = len(counts), (p.lower+1)/2; p.terminals == 0 {
		return p
	}
	if p.terminals == 1 {
		p.lower = 0
	}
	p.vertices = append(run.Reserve(job, p.vertices, len(members)), members...)
	p.graph = csr.New(run.Alloc[int64](job, len(p.vertices)+1), run.Alloc[int32](job, int(arcs)), run.Alloc[int64](job, int(arcs)))
	offsets, next := p.graph.Offsets, counts
	for place, v := range p.vertices {
		if places[v] = int32(place); place < p.terminals {
			offsets[place+1], next[place] = offsets[place]+counts[place], offsets[place]
		} else {
			offsets[place+1] = offsets[place] + g.Len(v)
		}
	}
	for _, v := range members {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			at := offsets[places[v]] + int64(i)
			p.graph.Neighbors[at], p.graph.Weights[at] = places[u], weights[i]
			if int(u) < k.terminals {
				at = next[places[u]]
				p.graph.Neighbors[at], p.graph.Weights[at], next[places[u]] = places[v], weights[i], at+1
			}
		}
	}
	for _, terminal := range p.vertices[:p.terminals] {
		places[terminal] = undecided
	}
	return p
}
