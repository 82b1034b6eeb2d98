// Package subgraph takes a graph apart: into groups of vertices (groups.go), the subgraphs that those induce
// (induce.go), and connected components (components.go).
package subgraph

import (
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Groups are disjoint sets of a graph's vertices.
type Groups struct {
	Places  []int32 // by vertex: its place among all members, or -1
	Volumes []int64 // by group: what a pass over its rows costs, in arcs

	members, starts []int32
}

// Group puts each vertex in the group that its key names. Keys are below count, and a negative one names none.
func Group[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], keys []int32, count int) Groups {
	members, starts := job.Group(keys, count, -1)
	places, volumes := run.Alloc[int32](job, len(keys)), run.Alloc[int64](job, count)
	run.Fill(job, places, -1)
	job.Ranges(len(members), run.ArcsPerVertex*int64(len(members)), func(_, lo, hi int) {
		for lo < hi {
			group := keys[members[lo]]
			own := members[lo:min(hi, int(starts[group+1]))]
			for i, v := range own {
				places[v] = int32(lo + i)
			}
			atomic.AddInt64(&volumes[group], Volume(g, own))
			lo += len(own)
		}
	})
	return Groups{places, volumes, members, starts}
}

// Members returns a group's vertices, which rise and have the places from first on.
func (g *Groups) Members(group int) (members []int32, first int32) {
	return g.members[g.starts[group]:g.starts[group+1]], g.starts[group]
}

// Free gives back the memory.
func (g *Groups) Free(job *run.Job) {
	run.Free(job, g.Places, g.members, g.starts)
	run.Free(job, g.Volumes)
}

// Volume returns what a pass over the vertices' rows costs, in arcs.
func Volume[I csr.Index, W csr.Number](g *csr.Graph[I, W], vertices []int32) (volume int64) {
	for _, v := range vertices {
		volume += g.Len(v) + run.ArcsPerVertex
	}
	return volume
}
