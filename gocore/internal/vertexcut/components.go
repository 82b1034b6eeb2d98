// A k-vertex-connected subgraph has more than k vertices, and no separator of fewer than k. So it lies on one side of
// any such separator of the graph, together with the separator. Parts are cut in that way until none can be (Wen, Qin,
// Lin, Zhang and Chang, 2019). Each round takes every part through one of two steps (divide.go):
//
//  1. Its k-core falls into connected components.
//  2. One sweep of such a component finds many separators at once, and erode.go those that they expose.
//     If it finds none, the part is a result.

package vertexcut

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

type part struct {
	start, end int  // of its vertices, which rise, in its list
	isCore     bool // it is connected, and each vertex has k neighbours in it
}

// A partList holds parts, which may overlap.
type partList struct {
	vertices []int32
	parts    []part
}

func (s *partList) of(p part) []int32 { return s.vertices[p.start:p.end] }

// add takes a part as two rising lists of places in the one that it was cut from.
func (s *partList) add(job *run.Job, whole, places, others []int32, isCore bool) {
	start := len(s.vertices)
	s.vertices = run.Reserve(job, s.vertices, len(places)+len(others))
	for len(places)+len(others) > 0 {
		job.PollAt(len(s.vertices))
		if len(places) == 0 || len(others) > 0 && others[0] < places[0] {
			places, others = others, places
		}
		s.vertices, places = append(s.vertices, whole[places[0]]), places[1:]
	}
	s.parts = append(run.Reserve(job, s.parts, 1), part{start, len(s.vertices), isCore})
}

func (s *partList) takeFrom(job *run.Job, other *partList) {
	s.parts = run.Reserve(job, s.parts, len(other.parts))
	for i, p := range other.parts {
		job.PollAt(i)
		p.start, p.end = p.start+len(s.vertices), p.end+len(s.vertices)
		s.parts = append(s.parts, p)
	}
	start := len(s.vertices)
	s.vertices = run.Reserve(job, s.vertices, len(other.vertices))[:start+len(other.vertices)]
	run.Copy(job, s.vertices[start:], other.vertices)
	other.vertices, other.parts = other.vertices[:0], other.parts[:0]
}

// A cutter is one worker's state.
type cutter[I csr.Index] struct {
	job        *run.Job // owns the lists
	graph      *csr.Graph[I, int32]
	k          int
	places     []int32 // in the current part, plus one
	next, done partList
}

func (g *graph[I]) Components(job *run.Job, k int, visit func(vertices []int32)) {
	if !g.Out.Rises() {
		simple := withoutWeights(job, csr.Rising[int64](job, g.Out))
		newGraph(simple, simple, true).Components(job, k, visit)
		return
	}
	var pending, done partList
	cutters, all := make([]cutter[I], job.Threads), run.Alloc[int32](job, g.Out.Vertices())
	for worker := range cutters {
		cutters[worker] = cutter[I]{job: job, graph: g.Out, k: k}
	}
	for v := range all {
		job.PollAt(v)
		all[v] = int32(v)
	}
	cutters[0].addCores(all, coresOf(job, g.Out, k))
	for most, finished := 0, 0.0; ; {
		pending.vertices, pending.parts = pending.vertices[:0], pending.parts[:0]
		for worker := range cutters {
			pending.takeFrom(job, &cutters[worker].next)
			done.takeFrom(job, &cutters[worker].done)
		}
		if len(pending.parts) == 0 {
			break
		}
		most = max(most, len(pending.vertices))
		finished = max(finished, 1-float64(len(pending.vertices))/float64(most))
		job.Report(run.Clustering, finished, run.NoCut)
		cutAll(job, cutters, &pending)
	}
	slices.SortFunc(done.parts, func(a, b part) int {
		job.Poll()
		return slices.Compare(done.of(a), done.of(b))
	})
	for _, p := range done.parts {
		job.Poll()
		visit(done.of(p))
	}
}

func cutAll[I csr.Index](job *run.Job, cutters []cutter[I], pending *partList) {
	volumes := run.Alloc[int64](job, len(pending.parts))
	defer run.Free(job, volumes)
	for i, p := range pending.parts {
		job.PollAt(i)
		volumes[i] = int64(p.end-p.start) * int64(cutters[0].k) * run.ArcsPerVertex
	}
	job.Share(volumes, func(own *run.Job, worker, lo, hi int) {
		for _, p := range pending.parts[lo:hi] {
			own.Sub(own.Threads, func(own *run.Job) { cutters[worker].cut(own, pending.of(p), p.isCore) })
		}
	})
}

func (c *cutter[I]) cut(job *run.Job, vertices []int32, isCore bool) {
	g := c.induce(job, vertices)
	if !isCore {
		if cores := coresOf(job, g, c.k); len(cores.members) < len(vertices) || cores.count() > 1 {
			c.addCores(vertices, cores)
			return
		}
	}
	s := newSides(job, len(vertices))
	if !isDense(job, g, c.k) {
		separate(job, g, int64(c.k), s.add)
		erode(job, g, int64(c.k), s)
	}
	all := groupsOf(job, s.sideOf, len(s.turns))
	if all.count() == 1 {
		c.done.add(c.job, vertices, all.members, nil, true)
		return
	}
	// Each side takes a copy of what is left of its separator.
	var separator []int32
	copiedBy := run.Alloc[int32](job, len(vertices))
	for side := range int32(all.count()) {
		own := all.group(int(side))
		separator = separator[:0]
		for i := 0; side != rest && i < len(own); i++ {
			job.Poll()
			neighbors, _ := g.Row(own[i])
			for _, u := range neighbors {
				if s.leavesBefore(side, s.sideOf[u]) && copiedBy[u] != side {
					copiedBy[u], separator = side, append(run.Reserve(job, separator, 1), u)
				}
			}
		}
		if len(own)+len(separator) > c.k {
			slices.Sort(separator)
			c.next.add(c.job, vertices, own, separator, false)
		}
	}
}

func (c *cutter[I]) addCores(vertices []int32, cores groups) {
	for core := range cores.count() {
		c.next.add(c.job, vertices, cores.group(core), nil, true)
	}
}

// induce returns the subgraph on some rising vertices. Parts overlap, so each worker has its own places.
func (c *cutter[I]) induce(job *run.Job, vertices []int32) *csr.Graph[int32, int32] {
	if c.places == nil {
		c.places = run.Room[int32](c.job, nil, c.graph.Vertices())
	}
	for i, v := range vertices {
		job.PollAt(i)
		c.places[v] = int32(i) + 1
	}
	var induced subgraph.Induced[int32]
	subgraph.Induce(job, c.graph, vertices, c.places, 1, &induced)
	for i, v := range vertices {
		job.PollAt(i)
		c.places[v] = 0
	}
	return induced.Graph
}
