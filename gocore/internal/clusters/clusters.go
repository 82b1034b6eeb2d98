// Package clusters runs the solver on many induced subgraphs of one graph, and splits those that are
// not well connected.
package clusters

import (
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Visit takes one cluster: its vertices, rising, and the subgraph on them. job is the cluster's own.
type Visit[S int64 | float64] func(job *run.Job, cluster int32, members []int32, subgraph *Subgraph[S])

// Each visits every cluster that has a vertex. clusterOf holds numbers below count, or negative ones.
func Each[S int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], clusterOf []int32, count int, visit Visit[S]) {
	members, starts := job.Group(clusterOf, count, -1)
	places, volumes := run.Alloc[int32](job, len(clusterOf)), run.Alloc[int64](job, count)
	job.Steps(len(places), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			places[v] = -1
		}
	})
	job.Ranges(len(members), run.ArcsPerVertex*int64(len(members)), func(_, lo, hi int) {
		for lo < hi {
			cluster := clusterOf[members[lo]]
			own := members[lo:min(hi, int(starts[cluster+1]))]
			for i, v := range own {
				places[v] = int32(lo + i)
			}
			atomic.AddInt64(&volumes[cluster], volumeOf(g, own))
			lo += len(own)
		}
	})
	var progress struct {
		sync.Mutex
		done float64
	}
	share(job, volumes, func(own *run.Job, lo, hi int, share float64) {
		var subgraph Subgraph[S]
		for cluster := lo; cluster < hi; cluster++ {
			if start, end := starts[cluster], starts[cluster+1]; start < end {
				induce(own, g, members[start:end], places, start, &subgraph)
				own.Sub(own.Threads, func(own *run.Job) { visit(own, int32(cluster), members[start:end], &subgraph) })
			}
		}
		progress.Lock()
		defer progress.Unlock()
		progress.done = min(1, progress.done+share)
		job.Report(run.Clustering, progress.done, run.NoCut)
	})
}

// volumeOf returns what the subgraph on the vertices costs, in arcs.
func volumeOf[I csr.Index, W csr.Number](g *csr.Graph[I, W], vertices []int32) (volume int64) {
	for _, v := range vertices {
		volume += g.Len(v) + run.ArcsPerVertex
	}
	return volume
}
