// Long flows take most of the time, and they are far shorter in a graph with fewer vertices. Two kinds of group can be
// contracted without changing the flow between the vertices that stay:
//
//   - A vertex with at least half of its degree on one edge is a follower: no cut between two others gets heavier if it
//     joins the edge's other end. Followers are checked afterwards, if no side has taken them in. A weighted road
//     network keeps a third of its vertices.
//   - A side that has been found.
//
// The search goes on in the smaller graph, which may shrink again, and its findings are then carried back.

package cuttree

import (
	"math"
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/run"
)

// Followers are contracted only if there is one for every followerArcs of the arcs. Those with floodedDegree times the
// limit do not count, since a flood passes them more quickly.
const followerArcs, floodedDegree = 26, 2

// searchWithoutFollowers does nothing unless many vertices are followers.
func (s *search) searchWithoutFollowers() {
	job, n := s.job, len(s.owners)
	if n < job.Tuning.ShrinkVertices {
		return
	}
	leaders := run.Alloc[int32](job, n)
	defer run.Free(job, leaders)
	if s.findFollowers(leaders) <= s.graph.Arcs()/followerArcs {
		return
	}
	// Each chain of followers ends at a vertex that stays. In a cycle of them, that is the heaviest.
	const unseen, onChain, done = 0, 1, 2
	states := run.Alloc[uint8](job, n)
	defer run.Free(job, states)
	for v := range int32(n) {
		job.Poll()
		last := v
		for ; states[last] == unseen; last = leaders[last] {
			states[last] = onChain
		}
		if states[last] == done {
			last = leaders[last]
		} else {
			for u, first := leaders[last], last; u != first; u = leaders[u] {
				if s.degrees[u] > s.degrees[last] {
					last = u
				}
			}
		}
		for u := v; states[u] == onChain; {
			states[u] = done
			u, leaders[u] = leaders[u], last
		}
	}
	before := run.Alloc[int32](job, n)
	defer run.Free(job, before)
	run.Copy(job, before, s.owners)
	s.searchContracted(leaders)
	for v, owner := range before {
		job.PollAt(v)
		if owner != none && owner != int32(v) {
			leaders[v] = int32(v) // it stays with its owner
		}
	}
	s.releaseTied(s.owners, leaders, func(v int32) { s.owners[v] = before[v] })
	if s.large != nil {
		s.releaseTied(s.large, leaders, func(v int32) { s.large[v] = none })
	}
	s.relink()
}

// findFollowers writes the vertex that each one follows, or itself, and counts the followers. A side of several vertices
// follows its owner.
func (s *search) findFollowers(leaders []int32) int64 {
	var followers atomic.Int64
	var overflows atomic.Bool
	s.job.Ranges(len(leaders), s.graph.Arcs(), func(_, lo, hi int) {
		var own int64
		for v := int32(lo); v < int32(hi); v++ {
			leaders[v] = v
			if s.degrees[v] > math.MaxInt64/2 {
				overflows.Store(true) // only scaled floats are so heavy
			}
			if s.isEnclosed(v) || s.next[v] != none {
				leaders[v] = s.owners[v]
				continue
			}
			if v == s.root || s.graph.HasOneWeight() && s.graph.Len(v) > 2 {
				continue
			}
			neighbors, weights := s.graph.Row(v)
			if at := slices.IndexFunc(weights, func(weight int64) bool { return weight > 0 && weight >= s.degrees[v]-weight }); at >= 0 {
				leaders[v] = neighbors[at]
				if s.degrees[v]/floodedDegree < s.limit {
					own++
				}
			}
		}
		followers.Add(own)
	})
	if overflows.Load() {
		return 0
	}
	return followers.Load()
}

// releaseTied takes each follower out of its side if half of its degree leads out of that. Only such followers make a
// side of the contracted graph larger than the smallest one.
func (s *search) releaseTied(owners, leaders []int32, release func(v int32)) {
	job, n := s.job, len(s.owners)
	inside, queue := run.Alloc[int64](job, n), run.Alloc[int32](job, n)[:0]
	defer run.Free(job, inside)
	defer run.Free(job, queue)
	isMovable := func(v int32) bool { return leaders[v] != v && owners[v] != none && owners[v] != v }
	isLoose := func(v int32) bool { return inside[v] <= s.degrees[v]-inside[v] }
	for v := range int32(n) {
		job.PollAt(int(v))
		if isMovable(v) {
			neighbors, weights := s.graph.Row(v)
			for i, u := range neighbors {
				if owners[u] == owners[v] {
					inside[v] += weights[i]
				}
			}
			if isLoose(v) {
				queue = append(queue, v)
			}
		}
	}
	for next := 0; next < len(queue); next++ {
		job.Poll()
		v := queue[next]
		neighbors, weights := s.graph.Row(v)
		for i, u := range neighbors {
			if owners[u] == owners[v] && isMovable(u) && !isLoose(u) {
				if inside[u] -= weights[i]; isLoose(u) {
					queue = append(queue, u)
				}
			}
		}
		release(v)
	}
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
	s.relink()
}

// searchContracted merges each vertex into its leader, which is its own leader. The caller must then relink.
func (s *search) searchContracted(leaders []int32) {
	job := s.job
	labels, originals := run.Alloc[int32](job, len(leaders)), run.Alloc[int32](job, len(leaders))[:0]
	defer run.Free(job, labels, originals)
	for v, leader := range leaders {
		job.PollAt(v)
		if leader == int32(v) {
			labels[v], originals = int32(len(originals)), append(originals, leader)
		}
	}
	p := s.newPart(len(originals))
	small := s.newSearch(p)
	defer small.free()
	small.limit, small.mayPrune, small.terminalCount = s.limit, s.mayPrune, s.terminalCount
	small.lastRank, small.topScore = s.lastRank, s.topScore
	for v, leader := range leaders {
		job.PollAt(v)
		labels[v] = labels[leader]
		small.terminals[labels[v]] += s.terminals[v]
		if s.sizes != nil {
			p.sizes[labels[v]] += s.sizes[v]
		}
	}
	for label, v := range originals {
		job.PollAt(label)
		p.names[label], p.flows[label] = s.names[v], s.flows[v]
		if s.owners[v] != none {
			p.owners[label] = int32(label)
		}
	}
	contractor := contract.New(job)
	p.root, p.splits = labels[s.root], s.splits
	p.graph, _ = contract.Contract(contractor, s.graph, labels, len(originals))
	small.sumDegrees()
	small.run()
	defer contractor.Free()
	defer p.free(job)

	// A new side of the small graph holds the groups of its members.
	for label, v := range originals {
		job.PollAt(label)
		s.flows[v] = p.flows[label]
		if owner := p.owners[label]; owner != none && s.owners[originals[owner]] != none {
			p.owners[label] = none
		}
	}
	carryBack := func(to, from []int32) {
		for v, label := range labels {
			job.PollAt(v)
			if from[label] != none {
				to[v] = originals[from[label]]
			}
		}
	}
	carryBack(s.owners, p.owners)
	if small.large != nil {
		s.large = run.Alloc[int32](job, len(labels))
		run.Fill(job, s.large, none)
		carryBack(s.large, small.large)
		run.Free(job, small.large)
	}
}
