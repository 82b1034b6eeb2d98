// The textbook's reduction to a flow on arcs. Vertex v becomes an entry 2v and an exit 2v+1, with an arc of its weight
// between them. An arc of the graph leads from an exit to an entry, and can take more than either end, so no minimum cut
// holds it. The copy is made only where the search for a fan proves slow.

package vertexcut

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// splittingIfNeeded runs the steps on the network. From the first whose fans give up, they run on a split copy.
func splittingIfNeeded[I csr.Index, W csr.Weight](job *run.Job, network *localflow.Network[I, W], steps ...func() (isDone bool)) {
	for _, step := range steps {
		if network.Split == nil {
			if step() {
				continue
			}
			out, reverses := splitCopy[W](job, network, nil)
			network.Split = &localflow.Split[W]{Network: localflow.Network[int32, W]{Out: out, In: csr.Reversed(job, out, reverses)}}
			run.Free(job, reverses)
		}
		network.Split.States = run.Zeroed(job, network.Split.States, network.Split.Out.Vertices())
		step()
	}
	if split := network.Split; split != nil {
		split.Out.Free(job)
		run.Free(job, split.In.Weights)
		run.Free(job, split.States)
	}
}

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

func answerOnSplit[W csr.Weight, I csr.Index](job *run.Job, g *graph[I], weights []int64, roles []int32, question maxflow.Question) (value int64, edges int) {
	network := g.Network
	network.VertexWeights = weights
	paired, reverses := splitCopy[W](job, &network, roles)
	engine := maxflow.New(job, paired, reverses)
	value, edges = engine.Answer(question)
	engine.Free()
	paired.Free(job)
	run.Free(job, reverses)
	return value, edges
}

// splitCopy returns it as csr.Paired would. Given the vertices' roles, it leaves out the arcs from a source to a sink.
func splitCopy[S, W csr.Weight, I csr.Index](job *run.Job, network *localflow.Network[I, W], roles []int32) (paired *csr.Graph[int32, S], reverses []int32) {
	g := network.Out
	if g.Vertices() > math.MaxInt32/2 {
		run.Fail(csr.Errorf(csr.Malformed, "long flows through vertices need at most 2^30 of them, and the graph has %d", g.Vertices()))
	}
	room := len(g.Neighbors) + g.Vertices()
	offsets, heads, capacities := run.Alloc[int64](job, 2*g.Vertices()+1), run.Alloc[int32](job, room)[:0], run.Alloc[S](job, room)[:0]
	for v := range int32(g.Vertices()) {
		job.Poll()
		weight := network.VertexWeight(v)
		heads, capacities = append(heads, 2*v+1), append(capacities, S(weight))
		start := len(heads)
		for _, u := range g.Neighbors[g.Offsets[v]:g.Offsets[v+1]] {
			if u != I(v) && (roles == nil || roles[v] != sourceRole || roles[u] != sinkRole) {
				heads = append(heads, int32(2*u))
			}
		}
		slices.Sort(heads[start:])
		for _, head := range heads[start:] {
			capacities = append(capacities, S(max(weight, network.VertexWeight(head/2))+1))
		}
		offsets[2*v+1], offsets[2*v+2] = int64(start), int64(len(heads))
	}
	split := csr.New(offsets, heads, capacities)
	defer split.Free(job)
	return csr.PairRising[S](job, split)
}
