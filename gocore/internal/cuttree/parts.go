// A part is split at the maximal sides that the search has found. Each becomes a part in which the rest is one vertex,
// which keeps the minimum cuts between its own terminals (Gomory and Hu, 1961).
//
// A side with more than half of many terminals would make the recursion lopsided, so it ends the search at once. The part
// is split in two there, and both halves keep the sides that are known. That gives the same tree, since a side is a cut
// of the tree whether it is maximal or not.

package cuttree

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

// partCost is about how many arcs can be streamed while one arc of a part is brought into the tree.
const partCost = 64

type part struct {
	graph  *csr.Compact
	floats *floatWeights // nil for integers. Otherwise each stage writes the graph's weights anew
	// names has a terminal's number in the whole graph, and for a contracted vertex the complement of its edge's number.
	names []int32
	sizes []int32 // how many vertices of the whole graph each stands for; nil without a MinSize
	total int32   // of the sizes

	// What its search has found so far.
	stage  int
	splits int     // how many large sides have led to it
	root   int32   // none if the first of all terminals is to be taken
	rest   int32   // until the root is settled, the vertex from which the part is its owners' side; then none
	owners []int32 // by vertex: an owner of the maximal side that holds it, or none
	flows  []int64 // from each checked terminal to the root, up to the limit; 0 for the others
}

// newPart leaves the graph to its caller.
func (b *builder) newPart(vertices int) *part {
	job := b.job
	p := &part{root: none, rest: none, names: run.Alloc[int32](job, vertices), owners: run.Alloc[int32](job, vertices), flows: run.Alloc[int64](job, vertices)}
	run.Fill(job, p.owners, none)
	if b.MinSize > 1 {
		p.sizes = run.Alloc[int32](job, vertices)
	}
	return p
}

func (p *part) isTerminal(v int32) bool { return p.names[v] >= 0 }

func (p *part) free(job *run.Job) {
	p.graph.Free(job)
	if p.floats != nil {
		p.floats.free(job)
	}
	run.Free(job, p.names, p.sizes, p.owners)
	run.Free(job, p.flows)
}

// solve adds the edges between a part's terminals, and frees it.
func (b *builder) solve(p *part) {
	for {
		large := b.findSides(p)
		if large == nil {
			b.splitAtSides(p)
			p.free(b.job)
			return
		}
		p = b.splitInTwo(p, large)
	}
}

// eachGroup visits the groups side by side, each with a builder whose job has its share of the threads.
func (b *builder) eachGroup(groups *subgraph.Groups, visit func(own *builder, group int, members []int32, first int32)) {
	for group := range groups.Volumes {
		b.job.PollAt(group)
		if members, _ := groups.Members(group); len(members) > 1 { // a single vertex needs no search
			groups.Volumes[group] *= partCost
		}
	}
	b.job.Share(groups.Volumes, func(job *run.Job, _, lo, hi int) {
		own := &builder{b.output, job}
		for group := lo; group < hi; group++ {
			job.Poll()
			members, first := groups.Members(group)
			visit(own, group, members, first)
		}
	})
}

// splitAtSides hangs each maximal side on the root, and solves it. What they leave stays with the root.
func (b *builder) splitAtSides(p *part) {
	job, root := b.job, p.names[p.root]
	numbers, owners := run.Alloc[int32](job, len(p.names)), run.Alloc[int32](job, len(p.names))[:0]
	defer run.Free(job, numbers, owners)
	var kept int
	for v, owner := range p.owners {
		job.PollAt(v)
		if owner == int32(v) {
			numbers[v], owners = int32(len(owners)), append(owners, owner)
		} else if owner == none && p.isTerminal(int32(v)) {
			kept++
		}
	}
	firstEdge := b.addEdges(len(owners) + kept - 1)
	next := firstEdge + int32(len(owners))
	for v, owner := range p.owners {
		job.PollAt(v)
		switch {
		case owner != none:
			numbers[v] = numbers[owner]
			continue
		case !p.isTerminal(int32(v)):
			b.edges[^p.names[v]].U = root
		case int32(v) != p.root:
			b.edges[next] = Edge{p.names[v], root, uncut}
			next++
		}
		numbers[v] = none
	}

	groups := subgraph.Group(job, p.graph, numbers, len(owners))
	defer groups.Free(job)
	b.eachGroup(&groups, func(b *builder, number int, members []int32, first int32) {
		s := side{p, members, groups.Places, first, firstEdge + int32(number)}
		b.edges[s.edge] = Edge{V: root, Weight: s.weigh(b.job)}
		if !b.needsSplit(s) {
			b.attach(s, p.names[owners[number]])
			return
		}
		child := b.extract(s)
		child.root, child.rest = s.placeOf(owners[number]), int32(len(members))
		b.solve(child)
	})
}

// splitInTwo solves all that lies outside a large side, and returns the part of that side. large holds its owner for
// each member, and otherwise none. It frees p.
func (b *builder) splitInTwo(p *part, large []int32) *part {
	job, owner := b.job, slices.Max(large)
	for v := range large {
		job.PollAt(v)
		large[v] = min(large[v]+1, 1)
	}
	groups, edge := subgraph.Group(job, p.graph, large, 2), b.addEdges(1)
	defer groups.Free(job)
	var halves [2]*part
	for half, root := range [2]int32{p.root, owner} {
		members, first := groups.Members(half)
		s := side{p, members, groups.Places, first, edge}
		child := b.extract(s)
		child.stage, child.splits, child.root = p.stage, p.splits+1, s.placeOf(root)
		for at, v := range members {
			job.PollAt(at)
			if p.owners[v] != none {
				child.owners[at] = s.placeOf(p.owners[v])
			}
			child.flows[at] = p.flows[v]
		}
		if half == 1 {
			child.rest = int32(len(members))
		} else if b.edges[edge].Weight = s.weigh(job); p.rest != none {
			child.rest = s.placeOf(p.rest)
		}
		halves[half] = child
	}
	p.free(job)
	run.Free(job, large)
	b.solve(halves[0])
	b.edges[edge].V = b.edges[edge].U // the other half will write its own end there
	return halves[1]
}

// A side is a set of a part's vertices that an edge of the tree cuts off.
type side struct {
	*part
	members []int32
	places  []int32 // the members have those from first on
	first   int32
	edge    int32
}

func (s *side) placeOf(v int32) int32 { return s.places[v] - s.first }

func (s *side) holds(v int32) bool { return uint32(s.placeOf(v)) < uint32(len(s.members)) }

// weigh returns the weight of the edges that leave the side.
func (s *side) weigh(job *run.Job) run.Value {
	var integer int64
	var sum longSum
	g := s.graph
	for _, v := range s.members {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			job.PollAt(int(arc))
			switch {
			case len(s.members) > 1 && s.holds(g.Neighbors[arc]):
			case s.floats == nil:
				integer += g.Weight(arc)
			default:
				sum.add(s.floats.sumOf(s.floats.arcs[arc]))
			}
		}
	}
	if s.floats == nil {
		return run.IntegerValue(integer)
	}
	if !(sum.high+sum.low <= math.MaxFloat64) { // no side has an infinite edge
		run.Fail(csr.Errorf(csr.Overflow, "a cut's weight overflows a float; scale the weights down"))
	}
	return run.Value{Float: sum.high + sum.low}
}

// needsSplit tells whether a cut within the Scope could separate two of the side's terminals.
func (b *builder) needsSplit(s side) bool {
	var terminals, size, largest int32
	for _, v := range s.members {
		if s.isTerminal(v) {
			terminals++
		}
		if s.sizes != nil {
			size, largest = size+s.sizes[v], max(largest, s.sizes[v])
		}
	}
	return terminals > 1 && (s.sizes == nil || int(s.total-max(largest, s.total-size)) >= b.MinSize)
}

// attach puts all of a side with the terminal that has that name.
func (b *builder) attach(s side, owner int32) {
	b.edges[s.edge].U = owner
	for _, v := range s.members {
		if name := s.names[v]; name < 0 {
			b.edges[^name].U = owner
		} else if name != owner {
			b.edges[b.addEdges(1)] = Edge{name, owner, uncut}
		}
	}
}

// extract returns the part of a side. Its last vertex is the rest, contracted.
func (b *builder) extract(s side) *part {
	job, from, rest := b.job, s.graph, int32(len(s.members))
	child, arcs := b.newPart(len(s.members)+1), len(s.members)
	for _, v := range s.members {
		arcs += int(from.Len(v))
	}
	offsets, neighbors, weights := run.Alloc[int64](job, len(s.members)+2), run.Alloc[int32](job, arcs)[:0], run.Alloc[int64](job, arcs)[:0]
	var floats []float64
	if s.floats != nil {
		child.floats, floats = &floatWeights{stages: s.floats.stages}, run.Alloc[float64](job, arcs)
	}
	for at, v := range s.members {
		job.Poll()
		outward, outwardFloat, leaves := int64(0), 0.0, false
		for arc := from.Offsets[v]; arc < from.Offsets[v+1]; arc++ {
			u := from.Neighbors[arc]
			if !s.holds(u) {
				outward, leaves = outward+from.Weight(arc), true
				if floats != nil {
					outwardFloat = child.floats.merge(job, outwardFloat, s.floats, s.floats.arcs[arc])
				}
				continue
			}
			if floats != nil {
				entry := s.floats.arcs[arc]
				if entry < 0 {
					entry = child.floats.merge(job, 0, s.floats, entry)
				}
				floats[len(neighbors)] = entry
			}
			neighbors, weights = append(neighbors, s.placeOf(u)), append(weights, from.Weight(arc))
		}
		if leaves {
			if floats != nil {
				floats[len(neighbors)] = outwardFloat
			}
			neighbors, weights = append(neighbors, rest), append(weights, outward)
		}
		offsets[at+1], child.names[at] = int64(len(neighbors)), s.names[v]
	}
	for v := range rest {
		job.PollAt(int(v))
		if last := offsets[v+1] - 1; last >= offsets[v] && neighbors[last] == rest {
			if floats != nil {
				floats[len(neighbors)] = floats[last]
			}
			neighbors, weights = append(neighbors, v), append(weights, weights[last])
		}
	}
	offsets[rest+1], child.names[rest] = int64(len(neighbors)), ^s.edge
	child.graph = csr.New(offsets, neighbors, weights)
	if floats != nil {
		child.floats.arcs = floats[:len(neighbors)]
	}
	if s.sizes != nil {
		child.total, child.sizes[rest] = s.total, s.total
		for at, v := range s.members {
			child.sizes[at], child.sizes[rest] = s.sizes[v], child.sizes[rest]-s.sizes[v]
		}
	}
	return child
}
