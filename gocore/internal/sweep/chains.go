package sweep

// Every minimum cut that leaves out the sink's first vertex has a first vertex t of its own, and is a
// minimum cut between t and t's sink. Given a maximum flow, those cuts are the sets that hold t and that
// no residual arc leaves (Picard and Queyranne, 1980). So a sweep whose bound is one above the minimum
// meets all minimum cuts, at the vertices that do not pass.

import (
	"cmp"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
)

// Collector receives the minimum cuts. It changes only in Add, between batches.
type Collector interface {
	// Regions gives each vertex a number. A cut within one region is all that is still of interest.
	Regions() []int32
	// IsSettled tells whether every cut around t within its region is known.
	IsSettled(t int32) bool
	// Add takes a longest chain of nested cuts with the same first vertex: vertices[:end] for each end.
	// The chains come in the order of their first vertices.
	Add(vertices, ends []int32)
}

// Collect passes on the minimum cuts of a graph whose minimum cut is known to weigh value, above 0.
// What it passes does not depend on the thread count.
func Collect[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64, collector Collector) {
	Run(job, g, Settings{Degrees: degrees, collector: collector, add: collector.Add}, incumbent.New(job, value+1))
}

// chain is one check's result, in its checker's buffer: the vertices and then the ends.
type chain struct {
	source, worker     int32
	start, split, stop int
}

// findChain stores the minimum cuts whose first vertex is t.
func (c *checker[I, W]) findChain(t int32, value int64, regions []int32) {
	if c.rule.degrees[t] == value && 2*(c.standings[t]>>1) > value {
		// Any larger side would be lighter without t.
		start := len(c.chainData)
		c.chainData = append(run.Reserve(c.job, c.chainData, 2), t, 1)
		c.chains = append(run.Reserve(c.job, c.chains, 1), chain{t, c.worker, start, start + 1, start + 2})
		return
	}
	c.keepsFlow = true
	if c.check(t, value); c.gaveUp {
		return
	}
	r := &c.residual
	r.nodes, r.arcs = r.nodes[:0], r.arcs[:0]
	if c.closeOver(t, regions) {
		// A minimum cut's side is connected, so the larger cuts are found from the neighbours.
		for at := 0; at < len(r.nodes); at++ {
			neighbors, weights := c.graph.Row(r.nodes[at].vertex)
			for i, u := range neighbors {
				if c.vertices[u].mark < c.firstMark && weights[i] > 0 && c.standings[u] != pushed {
					c.closeOver(int32(u), regions)
				}
			}
		}
		start := len(c.chainData)
		c.chainData = r.appendComponents(c.job, c.chainData)
		c.chains = append(run.Reserve(c.job, c.chains, 1), chain{t, c.worker, start, start + len(r.nodes), len(c.chainData)})
	}
	c.endSearch(len(r.nodes) + 1)
}

// escapes tells whether a vertex outside the residual copy is known to be in no cut of this chain.
// The mark below those of the copy's nodes says that it has a residual path to one that is not.
func (c *checker[I, W]) escapes(u int32, regions []int32) bool {
	o := &c.vertices[u]
	return o.mark == c.firstMark || outlet(c.standings[u], u, c.source) > o.drained || regions[u] != regions[c.source]
}

// closeOver adds to the residual copy all that a vertex reaches, unless it reaches one that escapes.
func (c *checker[I, W]) closeOver(from int32, regions []int32) bool {
	if c.escapes(from, regions) {
		return false
	}
	r := &c.residual
	start, firstArc := len(r.nodes), len(r.arcs)
	r.nodes = append(run.Reserve(c.job, r.nodes, 1), residualNode{vertex: from, parent: -1})
	c.vertices[from].mark = c.firstMark + uint32(len(r.nodes))
	for at := start; at < len(r.nodes); at++ {
		if c.copyRow(int32(at), regions) {
			continue
		}
		for _, node := range r.nodes[start:] {
			c.vertices[node.vertex].mark = 0
		}
		for on := int32(at); on >= 0; on = r.nodes[on].parent {
			c.vertices[r.nodes[on].vertex].mark = c.firstMark
		}
		r.nodes, r.arcs = r.nodes[:start], r.arcs[:firstArc]
		return false
	}
	return true
}

// copyRow copies a node's residual arcs, and returns false on meeting a vertex that escapes.
func (c *checker[I, W]) copyRow(at int32, regions []int32) bool {
	c.job.Poll()
	r := &c.residual
	neighbors, weights := c.graph.Row(r.nodes[at].vertex)
	c.work += int64(len(neighbors)) + 1
	r.nodes, r.arcs = run.Reserve(c.job, r.nodes, len(neighbors)), run.Reserve(c.job, r.arcs, len(neighbors))
	r.nodes[at].nextArc = len(r.arcs)
	defer c.close(c.open(r.nodes[at].vertex))
	for i, neighbor := range neighbors {
		u := int32(neighbor)
		o := &c.vertices[u]
		if int64(weights[i]) <= o.inflow {
			continue
		}
		if o.mark <= c.firstMark {
			if c.standings[u] == pushed {
				continue
			}
			if c.escapes(u, regions) {
				return false
			}
			r.nodes = append(r.nodes, residualNode{vertex: u, parent: at})
			o.mark = c.firstMark + uint32(len(r.nodes))
		}
		r.arcs = append(r.arcs, int32(o.mark-c.firstMark-1))
	}
	r.nodes[at].endArc = len(r.arcs)
	return true
}

// deliverChains empties the checkers' buffers, in order of source.
func (s *sweep[I, W]) deliverChains() {
	var all []chain
	for _, c := range s.checkers {
		if c != nil {
			all = append(run.Reserve(s.job, all, len(c.chains)), c.chains...)
		}
	}
	slices.SortFunc(all, func(a, b chain) int {
		s.job.Poll()
		return cmp.Compare(a.source, b.source)
	})
	for _, found := range all {
		s.deliver(found)
	}
	run.Free(s.job, all)
	s.dropChains()
}

func (s *sweep[I, W]) deliver(found chain) {
	data := s.checkers[found.worker].chainData
	s.settings.add(data[found.start:found.split], data[found.split:found.stop])
}

func (s *sweep[I, W]) dropChains() {
	for _, c := range s.checkers {
		if c != nil {
			c.chains, c.chainData = c.chains[:0], c.chainData[:0]
		}
	}
}
