// Package clusters runs the solver on many induced subgraphs of one graph, and splits those that are
// not well connected.
package clusters

import (
	"sync"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

// Visit takes one cluster: its vertices, rising, and the subgraph on them. job is the cluster's own.
type Visit[S int64 | float64] func(job *run.Job, cluster int32, members []int32, induced *subgraph.Induced[S])

// Each visits every cluster that has a vertex. clusterOf holds numbers below count, or negative ones.
func Each[S int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], clusterOf []int32, count int, visit Visit[S]) {
	groups := subgraph.Group(job, g, clusterOf, count)
	sum := func(volumes []int64) (total float64) {
		for _, volume := range volumes {
			total += float64(volume)
		}
		return total
	}
	var reporting sync.Mutex
	done, total := 0.0, max(1, sum(groups.Volumes))
	job.Share(groups.Volumes, func(own *run.Job, _, lo, hi int) {
		var induced subgraph.Induced[S]
		for cluster := lo; cluster < hi; cluster++ {
			if members, first := groups.Members(cluster); len(members) > 0 {
				subgraph.Induce(own, g, members, groups.Places, first, &induced)
				own.Sub(own.Threads, func(own *run.Job) { visit(own, int32(cluster), members, &induced) })
			}
		}
		reporting.Lock()
		defer reporting.Unlock()
		done += sum(groups.Volumes[lo:hi])
		job.Report(run.Clustering, done/total, run.NoCut)
	})
}
