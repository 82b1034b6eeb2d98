// Package clusters runs the solver on many induced subgraphs of one graph, and splits those that are
// not well connected.
package clusters

import (
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// Visit takes one cluster: its vertices, rising, and the subgraph on them. job is the cluster's own.
type Visit[S int64 | float64] func(job *run.Job, cluster int32, members []int32, subgraph *Subgraph[S])

// Each visits every cluster that has a vertex. clusterOf holds numbers below count, or negative ones.
// Large clusters take turns and have all threads; the others run side by side on one thread each.
func Each[S int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], clusterOf []int32, count int, visit Visit[S]) {
	members, starts, volumes := run.Alloc[int32](job, len(clusterOf)), run.Alloc[int32](job, count+2), run.Alloc[int64](job, count)
	var total int64
	for v, cluster := range clusterOf {
		if job.PollAt(v); cluster >= 0 {
			starts[cluster+2]++
			volumes[cluster] += g.Len(int32(v)) + tuning.ArcsPerVertex
			total += g.Len(int32(v)) + tuning.ArcsPerVertex
		}
	}
	for cluster := range count {
		starts[cluster+2] += starts[cluster+1]
	}
	places := run.Alloc[int32](job, len(clusterOf))
	for v, cluster := range clusterOf {
		if job.PollAt(v); cluster >= 0 {
			members[starts[cluster+1]], places[v] = int32(v), starts[cluster+1]
			starts[cluster+1]++
		} else {
			places[v] = -1
		}
	}

	var done atomic.Int64
	large := max(2*job.Tuning.ArcsPerWorker, total/int64(2*job.Threads))
	visitRange := func(threads, lo, hi int, wantLarge bool) {
		job.Sub(threads, func(own *run.Job) {
			var subgraph Subgraph[S]
			var volume int64
			for cluster := lo; cluster < hi; cluster++ {
				if start, end := starts[cluster], starts[cluster+1]; start < end && volumes[cluster] >= large == wantLarge {
					induce(own, g, members[start:end], places, start, &subgraph)
					own.Sub(threads, func(own *run.Job) { visit(own, int32(cluster), members[start:end], &subgraph) })
					volume += volumes[cluster]
				}
			}
			job.Report(run.Clustering, float64(done.Add(volume))/float64(max(1, total)), run.NoCut)
		})
	}
	taskStarts := append(run.Reserve[int](job, nil, 1), 0)
	var load int64
	for cluster, volume := range volumes {
		if volume >= large {
			visitRange(job.Threads, cluster, cluster+1, true)
		} else {
			load += volume
		}
		if load >= job.Tuning.ArcsPerTask || cluster == count-1 {
			taskStarts, load = append(run.Reserve(job, taskStarts, 1), cluster+1), 0
		}
	}
	job.Each(job.Workers(total), len(taskStarts)-1, func(_, task int) { visitRange(1, taskStarts[task], taskStarts[task+1], false) })
}
