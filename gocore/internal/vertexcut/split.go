package vertexcut

// The textbook's reduction to a flow on arcs. Vertex v becomes an entry 2v and an exit 2v+1, with an arc of its weight
// between them. An arc of the graph leads from an exit to an entry, and can take more than its head, so no minimum cut
// holds it.

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// separateBySplitting takes each vertex's role in sides.
func (g *graph[I]) separateBySplitting(job *run.Job, weights []int64, terminals maxflow.Terminals, sides []int32) (value int64) {
	question := splitQuestion(job, terminals, len(sides))
	defer run.Free(job, question.Partition)
	if weights == nil {
		value, _ = answerOnSplit[int32](job, g, nil, sides, question)
	} else {
		value, _ = answerOnSplit[int64](job, g, weights, sides, question)
	}
	for v := range sides {
		job.PollAt(v)
		sides[v] = 1 - question.Partition[2*v] // 1 if its entry is on the sinks' side
	}
	markSides(job, g.In, true, sides)
	return value
}

func (g *graph[I]) pathsBySplitting(job *run.Job, terminals maxflow.Terminals, roles []int32, visit func(path []int32)) {
	question := splitQuestion(job, terminals, len(roles))
	question.Edges = run.Room[maxflow.Edge](job, nil, len(g.Out.Neighbors)+len(roles)+1)
	_, listed := answerOnSplit[int32](job, g, nil, roles, question)
	vertices := run.Room[int32](job, nil, len(roles))
	maxflow.TakePaths(job, 2*len(roles), question.Terminals, question.Edges[:listed], false, func(path []int32, _ uint64) bool {
		vertices = vertices[:0]
		for i := 0; i < len(path); i += 2 { // the exits
			vertices = append(vertices, path[i]/2)
		}
		visit(append(vertices, path[len(path)-1]/2))
		return true
	})
}

func splitQuestion(job *run.Job, terminals maxflow.Terminals, vertices int) maxflow.Question {
	if vertices > math.MaxInt32/2 {
		run.Fail(csr.Errorf(csr.Malformed, "a long flow through vertices takes at most 2^30 of them, and the graph has %d", vertices))
	}
	halves := func(group []int32, half int32) []int32 {
		split := run.Alloc[int32](job, len(group))
		for i, v := range group {
			split[i] = 2*v + half
		}
		return split
	}
	split := maxflow.Terminals{Sources: halves(terminals.Sources, 1), Sinks: halves(terminals.Sinks, 0)}
	return maxflow.Question{Terminals: split, Partition: run.Alloc[int32](job, 2*vertices)}
}

// answerOnSplit leaves out the arcs that no path needs: those into a source, out of a sink, and between the two.
func answerOnSplit[W csr.Weight, I csr.Index](job *run.Job, g *graph[I], weights []int64, roles []int32, question maxflow.Question) (value int64, edges int) {
	network, room := g.Network, len(g.Out.Neighbors)+len(roles)
	network.VertexWeights = weights
	offsets, heads, capacities := run.Alloc[int64](job, 2*len(roles)+1), run.Alloc[int32](job, room)[:0], run.Alloc[W](job, room)[:0]
	for v, role := range roles {
		job.Poll()
		if role == innerRole {
			heads, capacities = append(heads, int32(2*v+1)), append(capacities, W(network.VertexWeight(int32(v))))
		}
		start := len(heads)
		for _, u := range g.Out.Neighbors[g.Out.Offsets[v]:g.Out.Offsets[v+1]] {
			if role != sinkRole && roles[u] != sourceRole && (role == innerRole || roles[u] == innerRole) && u != I(v) {
				heads = append(heads, int32(2*u))
			}
		}
		if !g.rises {
			slices.Sort(heads[start:])
		}
		for _, head := range heads[start:] {
			// An arc into a sink is limited by its tail instead.
			limiting := head / 2
			if roles[limiting] == sinkRole {
				limiting = int32(v)
			}
			capacities = append(capacities, W(network.VertexWeight(limiting)+1))
		}
		offsets[2*v+1], offsets[2*v+2] = int64(start), int64(len(heads))
	}
	split := csr.New(offsets, heads, capacities)
	paired, reverses := csr.PairRising[W](job, split)
	split.Free(job)
	engine := maxflow.New(job, paired, reverses)
	value, edges = engine.Answer(question)
	engine.Free()
	paired.Free(job)
	run.Free(job, reverses)
	return value, edges
}
