package vertexcut

// A k-vertex-connected subgraph has more than k vertices, and no separator of fewer than k. So it lies on one side of
// any such separator of the graph, together with the separator. Parts are cut in that way until none can be (Wen, Qin,
// Lin, Zhang and Chang, 2019). Each round takes every part through one of two steps (divide.go):
//
//  1. Its k-core falls into connected components.
//  2. One sweep of such a component finds many separators at once, and erode.go those that they expose.
//     If it finds none, the part is a result.

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A row is searched for a part's vertices, and not read, if it is this many times as long as their list.
const searchedRow = 16

type part struct {
	start, end int  // of its vertices, which rise, in its shelf
	isCore     bool // it is connected, and each vertex has k neighbours in it
}

func (p part) size() int { return p.end - p.start }

// A shelf holds parts.
type shelf struct {
	vertices []int32
	parts    []part
}

func (s *shelf) of(p part) []int32 { return s.vertices[p.start:p.end] }

// add takes a part as two rising lists of places in the one that it was cut from.
func (s *shelf) add(job *run.Job, whole, places, others []int32, isCore bool) {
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

func (s *shelf) takeFrom(job *run.Job, other *shelf) {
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
	job        *run.Job // owns the shelves
	graph      *csr.Graph[I, int32]
	k          int
	places     []int32 // in the current part, plus one
	next, done shelf
}

func (g *graph[I]) Components(job *run.Job, k int, visit func(vertices []int32)) {
	if !g.rises {
		simple := withoutWeights(job, csr.Rising[int64](job, g.Out))
		newGraph(simple, simple, true).Components(job, k, visit)
		return
	}
	var pending, done shelf
	cutters, all := make([]cutter[I], job.Threads), run.Alloc[int32](job, g.Out.Vertices())
	for worker := range cutters {
		cutters[worker] = cutter[I]{job: job, graph: g.Out, k: k}
	}
	for v := range all {
		job.PollAt(v)
		all[v] = int32(v)
	}
	cutters[0].shelveCores(all, coresOf(job, g.Out, k))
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

// cutAll takes the largest parts first, and gives each its share of the threads.
func cutAll[I csr.Index](job *run.Job, cutters []cutter[I], pending *shelf) {
	slices.SortFunc(pending.parts, func(a, b part) int {
		job.Poll()
		return b.size() - a.size()
	})
	threads := job.Workers(int64(len(pending.vertices)) * int64(cutters[0].k) * run.ArcsPerVertex)
	share := func(p part) int { return max(1, threads*p.size()/len(pending.vertices)) }
	workers := threads
	for _, p := range pending.parts[:min(threads, len(pending.parts))] {
		workers -= share(p) - 1
	}
	job.Each(workers, len(pending.parts), func(worker, i int) {
		p := pending.parts[i]
		job.Sub(share(p), func(job *run.Job) { cutters[worker].cut(job, pending.of(p), p.isCore) })
	})
}

func (c *cutter[I]) cut(job *run.Job, vertices []int32, isCore bool) {
	g := c.induce(job, vertices)
	if !isCore {
		if cores := coresOf(job, g, c.k); len(cores.members) < len(vertices) || cores.count() > 1 {
			c.shelveCores(vertices, cores)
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

func (c *cutter[I]) shelveCores(vertices []int32, cores groups) {
	for core := range cores.count() {
		c.next.add(c.job, vertices, cores.group(core), nil, true)
	}
}

// induce returns the subgraph on some rising vertices. A hub may be copied into very many small parts, which must not
// each read its row.
func (c *cutter[I]) induce(job *run.Job, vertices []int32) *csr.Graph[int32, int32] {
	if c.places == nil {
		c.places = run.Room[int32](c.job, nil, c.graph.Vertices())
	}
	room := 1
	for i, v := range vertices {
		job.PollAt(i)
		c.places[v], room = int32(i)+1, room+min(int(c.graph.Len(v)), len(vertices))
	}
	offsets, neighbors, count := run.Alloc[int64](job, len(vertices)+1), run.Alloc[int32](job, room), 0
	for i, v := range vertices {
		job.Poll()
		row, _ := c.graph.Row(v)
		if len(row) > searchedRow*len(vertices) {
			for place, u := range vertices {
				if _, isNeighbor := slices.BinarySearch(row, I(u)); isNeighbor {
					neighbors[count], count = int32(place), count+1
				}
			}
			row = nil
		}
		for _, u := range row {
			place := c.places[u]
			neighbors[count], count = place-1, count+int(min(place, 1))
		}
		offsets[i+1] = int64(count)
	}
	for i, v := range vertices {
		job.PollAt(i)
		c.places[v] = 0
	}
	return csr.NewUnit(job, offsets, neighbors[:count])
}
