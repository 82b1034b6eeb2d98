package vertexcut

// A k-vertex-connected subgraph has more than k vertices, and no separator of fewer than k. So it lies on one side of
// any such separator of the graph, together with the separator. Parts are cut in that way until none can be (Wen, Qin,
// Lin, Zhang and Chang, 2019). Each round takes every part through one of two steps:
//
//  1. Its k-core falls into connected components.
//  2. One sweep of such a component finds many separators at once. If it finds none, the part is a result.

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/kcore"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

// A row is searched for a part's vertices, and not read, if it is this many times as long as their list.
const searchedRow = 16

type part struct {
	start, end int  // of its vertices, which rise, in its shelf
	isCore     bool // it is connected, and each vertex has k neighbours in it
}

// A shelf holds parts.
type shelf struct {
	vertices []int32
	parts    []part
}

func (s *shelf) of(p part) []int32 { return s.vertices[p.start:p.end] }

// add takes a part by its rising places in the one that it was cut from.
func (s *shelf) add(job *run.Job, whole, places []int32, p part) {
	s.vertices, p.start = run.Reserve(job, s.vertices, len(places)), len(s.vertices)
	for _, place := range places {
		s.vertices = append(s.vertices, whole[place])
	}
	p.end = len(s.vertices)
	s.parts = append(run.Reserve(job, s.parts, 1), p)
}

func (s *shelf) takeFrom(job *run.Job, other *shelf) {
	s.parts = run.Reserve(job, s.parts, len(other.parts))
	for _, p := range other.parts {
		p.start, p.end = p.start+len(s.vertices), p.end+len(s.vertices)
		s.parts = append(s.parts, p)
	}
	s.vertices = append(run.Reserve(job, s.vertices, len(other.vertices)), other.vertices...)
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
	addCores(job, &cutters[0], g.Out, all, false)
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
		visit(done.of(p))
	}
}

// cutAll takes the largest parts first, and gives each its share of the threads.
func cutAll[I csr.Index](job *run.Job, cutters []cutter[I], pending *shelf) {
	slices.SortFunc(pending.parts, func(a, b part) int { return (b.end - b.start) - (a.end - a.start) })
	threads := job.Workers(int64(len(pending.vertices)) * int64(cutters[0].k) * run.ArcsPerVertex)
	share := func(p part) int { return max(1, threads*(p.end-p.start)/len(pending.vertices)) }
	workers := threads
	for _, p := range pending.parts[:min(threads, len(pending.parts))] {
		workers -= share(p) - 1
	}
	job.Each(workers, len(pending.parts), func(worker, i int) {
		p := pending.parts[i]
		job.Sub(share(p), func(job *run.Job) { cutters[worker].cut(job, pending.of(p), p) })
	})
}

func (c *cutter[I]) cut(job *run.Job, vertices []int32, p part) {
	g := c.induce(job, vertices)
	if !p.isCore && addCores(job, c, g, vertices, true) {
		return
	}
	n, leastRow := len(vertices), int64(len(vertices))
	for v := range int32(n) {
		leastRow = min(leastRow, g.Len(v))
	}
	// The sides leave the graph from the smallest on, so a vertex goes with the smallest that names it. Side 0 is the rest.
	sideOf, sizes := run.Alloc[int32](job, n), []int32{int32(n)}
	leavesBefore := func(a, b int32) bool { return sizes[a] < sizes[b] || sizes[a] == sizes[b] && a < b }
	found := func(side []int32) {
		own := int32(len(sizes))
		sizes = append(run.Reserve(job, sizes, 1), int32(len(side)))
		for _, v := range side {
			if leavesBefore(own, sideOf[v]) {
				sideOf[v] = own
			}
		}
	}
	// Otherwise any two vertices that are not adjacent have k neighbours in common.
	if 2*leastRow < int64(n+c.k-2) {
		c.separate(job, g, found)
	}
	members, starts := job.Group(sideOf, len(sizes), -1)
	if len(sizes) == 1 {
		c.done.add(c.job, vertices, members, part{})
		return
	}
	// Each side takes a copy of what is left of its separator.
	copiedBy, places := run.Alloc[int32](job, n), run.Room[int32](job, nil, n)
	for side := range int32(len(sizes)) {
		own := members[starts[side]:starts[side+1]]
		places = append(places[:0], own...)
		for i := 0; side > 0 && i < len(own); i++ {
			job.Poll()
			neighbors, _ := g.Row(own[i])
			for _, u := range neighbors {
				if leavesBefore(side, sideOf[u]) && copiedBy[u] != side {
					copiedBy[u], places = side, append(places, u)
				}
			}
		}
		if len(places) > c.k {
			slices.Sort(places)
			c.next.add(c.job, vertices, places, part{})
		}
	}
}

// separate passes on sides whose neighbours are fewer than k. If there is such a side, it passes one.
func (c *cutter[I]) separate(job *run.Job, g *csr.Graph[int32, int32], found func(side []int32)) {
	network := localflow.Network[int32, int32]{Out: g, In: g, LimitsVertices: true}
	first := firstVertices(job, network, int64(c.k))
	best := incumbent.New(job, int64(c.k))
	splittingIfNeeded(job, &network,
		func() bool { return sweep.SeparateToward(job, network, first, int64(c.k), found) },
		func() bool { return separatePairs(job, network, first, best) })
	if best.Found() {
		found(best.Side())
	}
}

// addCores shelves the components of g's k-core, and returns true. With skipsWhole, it returns false instead if g is
// such a component itself.
func addCores[I, J csr.Index](job *run.Job, c *cutter[I], g *csr.Graph[J, int32], vertices []int32, skipsWhole bool) (areAdded bool) {
	areAdded = true
	kcore.EachComponent(job, g, kcore.Members(job, g, func(int32) int { return c.k }), func(component []int32) {
		if areAdded = !skipsWhole || len(component) < len(vertices); areAdded {
			slices.Sort(component)
			c.next.add(c.job, vertices, component, part{isCore: true})
		}
	})
	return areAdded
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
