package cuttree

// Long flows take most of the time, and they are far shorter in a graph with fewer vertices. Two kinds of group can be
// contracted without changing any side:
//
//   - A vertex with more than half of its degree on one edge is a follower: it stays with the edge's other end in every
//     minimum cut but its own. Followers are checked afterwards, if no side has taken them in. A weighted road network keeps a third of its vertices.
//   - A side that has been found.
//
// The search goes on in the smaller graph, which may shrink again, and its findings are then carried back.

import (
	"math"

	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/run"
)

// Followers are contracted only if one in followerShare of the vertices is one.
const followerShare = 16

// searchWithoutFollowers does nothing unless many vertices follow an edge.
func (s *search) searchWithoutFollowers() {
	job, g, n := s.job, s.graph, len(s.owners)
	if n < job.Tuning.ShrinkVertices || g.HasOneWeight() {
		return
	}
	leaders, degrees, followers := run.Alloc[int32](job, n), run.Alloc[int64](job, n), 0
	defer run.Free(job, leaders)
	defer run.Free(job, degrees)
	for v := range int32(n) {
		job.Poll()
		var degree, heaviest int64
		neighbors, weights := g.Row(v)
		for i, weight := range weights {
			if degree += weight; degree > math.MaxInt64/2 {
				return // only scaled floats are so heavy, and their sums would overflow
			}
			if weight > heaviest {
				heaviest, leaders[v] = weight, neighbors[i]
			}
		}
		if degrees[v] = degree; heaviest <= degree-heaviest || v == s.root {
			leaders[v] = v
		} else {
			followers++
		}
	}
	if followers <= n/followerShare {
		return
	}
	// The weights rise along a chain of followers, so it can only end in two that follow each other.
	for v, u := range leaders {
		if job.PollAt(v); leaders[u] == int32(v) && degrees[v] >= degrees[u] {
			leaders[v] = int32(v)
		}
	}
	for v := range int32(n) {
		job.Poll()
		last := v
		for leaders[last] != last {
			last = leaders[last]
		}
		for u := v; u != last; {
			u, leaders[u] = leaders[u], last
		}
	}
	s.searchContracted(leaders)
}

// sidesHoldMost tells whether contracting the sides is worth a copy of the graph.
func (s *search) sidesHoldMost() bool {
	return len(s.owners) >= s.job.Tuning.ShrinkVertices && s.groupedArcs > s.graph.Arcs()/2
}

func (s *search) searchWithoutSides() {
	leaders := run.Alloc[int32](s.job, len(s.owners))
	defer run.Free(s.job, leaders)
	for v := range int32(len(leaders)) {
		s.job.PollAt(int(v))
		leaders[v] = s.ownerOrSelf(v)
	}
	s.searchContracted(leaders)
}

// searchContracted merges each vertex into its leader, which is its own leader. It overwrites the leaders.
func (s *search) searchContracted(leaders []int32) {
	job := s.job
	labels, originals := run.Alloc[int32](job, len(leaders)), run.Alloc[int32](job, len(leaders))[:0]
	defer run.Free(job, labels)
	defer run.Free(job, originals)
	// Which member owns a side depends on the threads, so the groups are numbered by their first members.
	for v, leader := range leaders {
		if job.PollAt(v); labels[leader] == 0 {
			originals = append(originals, leader)
			labels[leader] = int32(len(originals))
		}
	}
	for label, leader := range originals {
		job.PollAt(label)
		labels[leader] = int32(label)
	}
	p := &part{names: run.Alloc[int32](job, len(originals))}
	defer run.Free(job, p.names)
	if s.sizes != nil {
		p.sizes = run.Alloc[int32](job, len(originals))
		defer run.Free(job, p.sizes)
	}
	small := s.newSearch(p, s.crew)
	defer small.free()
	small.limit, small.mayPrune, small.terminalCount = s.limit, s.mayPrune, s.terminalCount
	for v, leader := range leaders {
		job.PollAt(v)
		labels[v] = labels[leader]
		if small.terminals[labels[v]] += s.terminals[v]; s.sizes != nil {
			p.sizes[labels[v]] += s.sizes[v]
		}
	}
	for label, v := range originals {
		job.PollAt(label)
		if p.names[label] = s.names[v]; s.owners[v] != none {
			small.owners[label] = int32(label)
		}
		small.flows[label] = s.flows[v]
	}
	if s.root != none {
		small.root = labels[s.root]
	}
	contractor := contract.New(job)
	p.graph, _ = contract.Contract(contractor, s.graph, labels, len(originals))
	small.run()
	contractor.Free()
	if small.root == none {
		return
	}

	// A new side of the small graph holds the groups of its members.
	s.root = originals[small.root]
	for label, v := range originals {
		job.PollAt(label)
		s.flows[v] = small.flows[label]
	}
	for v := range int32(len(labels)) {
		job.PollAt(int(v))
		leaders[v] = s.owners[v]
		if owner := small.owners[labels[v]]; owner != none && s.owners[originals[owner]] == none {
			leaders[v] = originals[owner]
		}
	}
	run.Copy(job, s.owners, leaders)
	s.relink()
}
