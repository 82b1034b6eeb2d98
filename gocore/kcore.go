package gocore

import (
	"context"
	"slices"
	"unsafe"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/kcore"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/tuning"
)

// CoreOptions tune [KCore]. The zero value asks for the whole core, in new slices, on every CPU.
type CoreOptions struct {
	// LargestComponent keeps only the core's component with the most vertices and, on a tie, the one
	// whose first vertex comes first.
	LargestComponent bool
	Threads          int             // 0: every CPU the process may use
	Buffers          SubgraphBuffers // where to write the core
	Allocator        Allocator       // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// SubgraphBuffers is memory for a [Subgraph]. A new slice stands in for one that is nil. The lengths
// of the whole graph's arrays always suffice.
type SubgraphBuffers struct {
	Vertices  []int32
	Offsets   []int64
	Neighbors []int32
	Weights   []uint64 // eight bytes an entry, which are reused as the weights' own type
}

// Subgraph is a part of a graph. It has no loops and no repeated entries.
type Subgraph struct {
	Vertices []int32 // each vertex's number in the whole graph, rising
	// Graph has []int64 offsets and []int32 neighbours. Its weights have the whole graph's type, except
	// that integer or absent weights may become []int64 if that graph has repeated entries or zeros.
	Graph Graph
}

// KCore returns the largest subgraph of g in which every vertex has at least k distinct neighbours
// other than itself. An entry makes a neighbour whatever its weight, 0 included.
//
// It checks g as [Solve] does and has the same errors, but g and its core may have any number of
// vertices. The time is linear, except that the check sorts the rows of a graph with repeated entries.
func KCore(ctx context.Context, g Graph, k int, opts CoreOptions) (core Subgraph, err error) {
	err = runJob(ctx, opts.Threads, run.Config{Tuning: opts.thresholds, Allocator: opts.Allocator}, func(job *run.Job) {
		require(k >= 0, "k is %d", k)
		core = g.open(job).check(job).core(job, coreQuery{opts, func(int32) int { return k }, g.Weights != nil, nil})
	})
	return core, err
}

// Peel is [KCore] with a k for each vertex, on one thread. It sets members to whether each is in the core. A
// caller that holds only some of a graph's edges lowers the needs by those it lacks.
func Peel(ctx context.Context, g Graph, needs []int32, members []bool) error {
	return runJob(ctx, 1, run.Config{}, func(job *run.Job) {
		in := g.open(job)
		needs, members := firstOf("needs", needs, in.vertices()), firstOf("members", members, in.vertices())
		in.check(job).core(job, coreQuery{need: func(v int32) int { return int(needs[v]) }, members: members})
	})
}

type coreQuery struct {
	CoreOptions
	need     func(v int32) int
	weighted bool
	members  []bool // if not nil, they are all that is wanted
}

func (g integers[I, W]) core(job *run.Job, query coreQuery) Subgraph {
	run.Free(job, g.degrees)
	return g.rows.core(job, query)
}

func (r rows[I, W]) core(job *run.Job, query coreQuery) Subgraph {
	g := r.simple()
	member := kcore.Members(job, g, query.need)
	if query.members != nil {
		copy(query.members, member)
		return Subgraph{}
	}
	if query.LargestComponent {
		kcore.KeepLargestComponent(job, g, member)
	}
	return export(job, g, member, query.Buffers, query.weighted || r.isCopy()) // repeats have added up
}

// export writes the subgraph on the members to memory that outlives the job.
func export[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], member []bool, to SubgraphBuffers, weighted bool) Subgraph {
	vertices, places := run.Alloc[int32](job, len(member))[:0], run.Alloc[int32](job, len(member))
	for v, isMember := range member {
		job.PollAt(v)
		if isMember {
			vertices = append(vertices, int32(v))
			places[v] = int32(len(vertices))
		}
	}
	weights := unsafe.Slice((*W)(unsafe.Pointer(unsafe.SliceData(to.Weights))), len(to.Weights))
	core := subgraph.Induced[W]{Graph: csr.New[int32, W](slices.Clip(to.Offsets), slices.Clip(to.Neighbors), nil)}
	if weighted {
		core.Weights = weights
	}
	subgraph.Induce(job, g, vertices, places, 1, &core)
	graph := Graph{Offsets: deliverTo(job, "offsets", to.Offsets, core.Offsets), Neighbors: deliverTo(job, "neighbours", to.Neighbors, core.Neighbors)}
	if weighted && core.HasOneWeight() {
		weights = roomFor("weights", weights, len(core.Neighbors))
		run.Fill(job, weights, W(core.Lightest))
		graph.Weights = weights
	} else if weighted {
		graph.Weights = deliverTo(job, "weights", weights, core.Weights)
	}
	return Subgraph{deliverTo(job, "vertices", to.Vertices, vertices), graph}
}

// deliverTo copies items to a caller's buffer or a new slice, unless they were written there.
func deliverTo[T any](job *run.Job, name string, buffer, items []T) []T {
	buffer = roomFor(name, buffer, len(items))
	if unsafe.SliceData(buffer) != unsafe.SliceData(items) {
		run.Copy(job, buffer, items)
	}
	return buffer
}
