// The two ways in which a part falls into smaller ones: by its k-core, and at its separators. Neither divides a
// k-vertex-connected subgraph, whose degrees are at least k and which has no separator of fewer vertices.

package vertexcut

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/kcore"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/sweep"
)

// groups are lists of rising vertices.
type groups struct{ members, starts []int32 }

// groupsOf leaves out the vertices whose group is -1.
func groupsOf(job *run.Job, groupOf []int32, count int) (g groups) {
	g.members, g.starts = job.Group(groupOf, count, -1)
	return g
}

func (g groups) count() int { return len(g.starts) - 1 }

func (g groups) group(i int) []int32 { return g.members[g.starts[i]:g.starts[i+1]] }

// coresOf returns the connected components of the k-core.
func coresOf[I csr.Index](job *run.Job, g *csr.Graph[I, int32], k int) groups {
	isMember := kcore.Members(job, g, func(int32) int { return k })
	if !slices.Contains(isMember, true) {
		return groups{starts: []int32{0}}
	}
	coreOf, count := subgraph.Components[int64](job, g, 0, isMember)
	defer run.Free(job, coreOf)
	return groupsOf(job, coreOf, count)
}

// isDense tells whether the degrees alone show that any two vertices are adjacent, or have k neighbours in common.
func isDense(job *run.Job, g *csr.Graph[int32, int32], k int) bool {
	for v := range g.Vertices() {
		job.PollAt(v)
		if 2*g.Len(int32(v)) < int64(g.Vertices()+k-2) {
			return false
		}
	}
	return true
}

// separate passes on sides whose neighbours are fewer than k. If there is such a side, it passes one.
func separate(job *run.Job, g *csr.Graph[int32, int32], k int64, found func(side []int32)) {
	network := localflow.Network[int32, int32]{Out: g, In: g, LimitsVertices: true}
	first, best := firstVertices(job, network, k), incumbent.New(job, k)
	splittingIfNeeded(job, &network,
		func() bool { return sweep.SeparateToward(job, network, first, k, found) },
		func() bool { return separatePairs(job, network, first, best) })
	if best.Found() {
		found(best.Side())
	}
}

// rest is the side of the vertices that no separator has cut off.
const rest = 0

// sides leave the graph in turn. Those of a sweep may overlap, and take their turns from the smallest on, so that a
// large side does not undo the cuts within it. A vertex goes with the first to leave that names it.
type sides struct {
	job    *run.Job
	sideOf []int32
	turns  []int32 // on a tie, the side that was added first leaves first
}

func newSides(job *run.Job, vertices int) *sides {
	return &sides{job, run.Alloc[int32](job, vertices), []int32{rest: math.MaxInt32}}
}

func (s *sides) leavesBefore(a, b int32) bool {
	return s.turns[a] < s.turns[b] || s.turns[a] == s.turns[b] && a < b
}

func (s *sides) add(side []int32) { s.addAt(side, int32(len(side))) }

// addLast adds a side that leaves after all earlier ones.
func (s *sides) addLast(side []int32) { s.addAt(side, int32(len(s.sideOf))) }

func (s *sides) addAt(side []int32, turn int32) {
	own := int32(len(s.turns))
	s.turns = append(run.Reserve(s.job, s.turns, 1), turn)
	for i, v := range side {
		s.job.PollAt(i)
		if s.leavesBefore(own, s.sideOf[v]) {
			s.sideOf[v] = own
		}
	}
}
