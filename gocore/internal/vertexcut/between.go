// Between two groups, the flow is a fan from one group to the neighbours of the other. That search needs no copy of
// the graph, and is quick where paths are short or few. If it proves long, the flow engine takes over (split.go).

package vertexcut

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// The search that proves a cut reads all of its own side, and which side is small is not known beforehand. So a search
// starts from each group. They take turns, in which the one with the lighter neighbours gets favor times the work.
const favor = 4

// A fan is a flow between two groups, but for the arcs that join them.
type fan[I csr.Index] struct {
	*localflow.Fan[I, int32]
	value      int64
	isReversed bool // it starts at the sinks
	network    localflow.Network[I, int32]
	from, to   []int32
	ends       []int32 // the neighbours of the other group
	states     []localflow.State
}

func (g *graph[I]) Between(job *run.Job, weights []int64, terminals maxflow.Terminals, sides []int32) (value int64) {
	g.eachJoiningArc(job, terminals, sides, func(v, u int32) {
		run.Fail(csr.EntryErrorf(csr.Adjacent, int64(v), int64(u), "no vertices separate %d from %d, since an edge joins them", v, u))
	})
	f := g.findFan(job, weights, terminals, sides)
	if f == nil {
		return g.separateBySplitting(job, weights, terminals, sides)
	}
	defer f.free(job)
	run.Clear(job, sides)
	side := f.AppendSide(nil)
	defer run.Free(job, side)
	for i, v := range side {
		job.PollAt(i)
		sides[v] = 1
	}
	markSides(job, f.network.Out, f.isReversed, sides)
	return f.value
}

func (g *graph[I]) Paths(job *run.Job, terminals maxflow.Terminals, visit func(path []int32)) {
	roles := run.Alloc[int32](job, g.Out.Vertices())
	g.eachJoiningArc(job, terminals, roles, func(v, u int32) { visit([]int32{v, u}) })
	f := g.findFan(job, nil, terminals, roles)
	if f == nil {
		g.pathsBySplitting(job, terminals, roles, visit)
		return
	}
	farRole, path := int32(sinkRole), run.Room[int32](job, nil, len(roles))
	if f.isReversed {
		farRole = sourceRole
	}
	for _, end := range f.ends {
		job.Poll()
		if f.Feeder(end) < 0 {
			continue
		}
		neighbors, _ := f.network.Out.Row(end)
		path = append(path[:0], int32(neighbors[slices.IndexFunc(neighbors, func(u I) bool { return roles[u] == farRole })]))
		for v := end; v >= 0; v = f.Feeder(v) {
			job.PollAt(len(path))
			path = append(path, v)
		}
		if !f.isReversed {
			slices.Reverse(path)
		}
		visit(path)
	}
}

// What maxflow.Terminals.Mark writes.
const sinkRole, sourceRole, innerRole = 0, 1, 2

// eachJoiningArc writes every vertex's role, and visits the arcs from a source to a sink. No source is named twice.
func (g *graph[I]) eachJoiningArc(job *run.Job, terminals maxflow.Terminals, roles []int32, visit func(v, u int32)) {
	terminals.Mark(job, roles, innerRole)
	for _, v := range terminals.Sources {
		job.Poll()
		neighbors, _ := g.Out.Row(v)
		for _, u := range neighbors {
			if roles[u] == sinkRole {
				visit(v, int32(u))
			}
		}
	}
}

// findFan returns a maximum one, or nil if that takes too long.
func (g *graph[I]) findFan(job *run.Job, weights []int64, terminals maxflow.Terminals, roles []int32) *fan[I] {
	network := g.Network
	network.VertexWeights = weights
	first, sinksWeight := newFan(job, network, terminals.Sources, terminals.Sinks, roles)
	second, bound := newFan(job, network.Reversed(), terminals.Sinks, terminals.Sources, roles)
	second.isReversed = true
	if sinksWeight < bound {
		first, second, bound = second, first, sinksWeight
	}
	size := g.Out.Arcs() + int64(len(roles))
	for work := size/favor + 1; work <= job.Tuning.FanWork*size; work *= 2 {
		job.Report(run.Flowing, float64(max(first.value, second.value))/float64(max(bound, 1)), bound)
		if first.advance(bound, work) {
			second.free(job)
			return first
		}
		if second.advance(bound, work/favor) {
			first.free(job)
			return second
		}
	}
	first.free(job)
	second.free(job)
	return nil
}

// advance tells whether the flow has become a maximum one within that much work in all.
func (f *fan[I]) advance(bound, work int64) bool {
	// No flow exceeds the bound, so the search ends with a side.
	added, isMaximum := f.Send(f.from, f.to, bound+1-f.value, work, localflow.Terms{LacksAttachments: true})
	f.value += added
	return isMaximum
}

// newFan also returns the weight of its ends.
func newFan[I csr.Index](job *run.Job, network localflow.Network[I, int32], from, to, roles []int32) (f *fan[I], weight int64) {
	f = &fan[I]{network: network, from: from, to: to, states: run.Alloc[localflow.State](job, len(roles))}
	for _, v := range to {
		job.Poll()
		neighbors, _ := network.In.Row(v)
		f.ends = run.Reserve(job, f.ends, len(neighbors))
		for _, u := range neighbors {
			if roles[u] == innerRole && f.states[u] == 0 {
				f.states[u], f.ends = localflow.Unscanned, append(f.ends, int32(u))
				weight = min(weight+network.VertexWeight(int32(u)), mostWeight)
			}
		}
	}
	f.Fan = localflow.NewFan(job, network, f.states)
	return f, weight
}

func (f *fan[I]) free(job *run.Job) {
	f.Free()
	run.Free(job, f.ends)
	run.Free(job, f.states)
}
