package vertexcut

// Between two groups, the flow is a fan from one group to the neighbours of the other. That search needs no copy of
// the graph, and is quick where paths are short or few. If it proves long, the flow engine takes over (split.go).

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// A fan is a maximum flow between two groups, but for the arcs that join them.
type fan[I csr.Index] struct {
	*localflow.Checker[I, int32]
	value int64
	// It starts at the group with the lighter neighbours, where the search that proves a cut most often ends soonest.
	isReversed bool
	network    localflow.Network[I, int32]
	ends       []int32 // the neighbours of the other group
	states     []localflow.State
}

func (g *graph[I]) Between(job *run.Job, weights []int64, terminals maxflow.Terminals, sides []int32) (value int64) {
	g.eachJoiningArc(job, terminals, sides, func(v, u int32) {
		run.Fail(csr.EntryErrorf(csr.Adjacent, int64(v), int64(u), "no vertices separate %d from %d, since an edge joins them", v, u))
	})
	f := g.findFan(job, weights, terminals, sides)
	defer f.free(job)
	if f.GaveUp {
		return g.separateBySplitting(job, weights, terminals, sides)
	}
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
	if f.GaveUp {
		f.free(job)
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

func (g *graph[I]) findFan(job *run.Job, weights []int64, terminals maxflow.Terminals, roles []int32) *fan[I] {
	f := &fan[I]{network: g.Network, states: run.Alloc[localflow.State](job, len(roles))}
	f.network.VertexWeights = weights
	from, to := terminals.Sources, terminals.Sinks
	starts, bound := f.neighborsOf(job, g.Out, from, roles)
	ends, endsWeight := f.neighborsOf(job, g.In, to, roles)
	if endsWeight < bound {
		f.isReversed, f.network, bound = true, f.network.Reversed(), endsWeight
		from, to, starts, ends = to, from, ends, starts
	}
	run.Free(job, starts)
	localflow.SetStates(job, f.states, ends, localflow.Unscanned)
	f.ends, f.Checker = ends, localflow.NewChecker(job, f.network, localflow.Sink{States: f.states}, 0)
	f.LacksAttachments = true
	job.Report(run.Flowing, 0, bound)
	// No flow reaches this bound, so the search ends with a side.
	f.value = f.Fan(from, to, bound+1, job.Tuning.FanWork*(g.Out.Arcs()+int64(len(roles))))
	return f
}

// neighborsOf returns the vertices that a group's rows name, but for the terminals, and their weight.
func (f *fan[I]) neighborsOf(job *run.Job, rows *csr.Graph[I, int32], group, roles []int32) (found []int32, weight int64) {
	for _, v := range group {
		job.Poll()
		neighbors, _ := rows.Row(v)
		found = run.Reserve(job, found, len(neighbors))
		for _, u := range neighbors {
			if roles[u] == innerRole && f.states[u] == 0 {
				f.states[u], found = localflow.Unscanned, append(found, int32(u))
				weight = min(weight+f.network.VertexWeight(int32(u)), mostWeight)
			}
		}
	}
	localflow.SetStates(job, f.states, found, 0)
	return found, weight
}

func (f *fan[I]) free(job *run.Job) {
	f.Free()
	run.Free(job, f.ends)
	run.Free(job, f.states)
}
