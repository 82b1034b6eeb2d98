package gocore

import (
	"context"
	"math"

	"mincut/gocore/internal/clusters"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/tuning"
)

// Clustering puts each vertex in a cluster, numbered below Count, or with a negative number in none.
type Clustering struct {
	Of    []int32
	Count int
}

// ClusterOptions tune the calls that work on many subgraphs. These check the graph as [KCore] does.
type ClusterOptions struct {
	Threads   int // 0: every CPU the process may use
	Observer  Observer
	Allocator Allocator

	thresholds *tuning.Thresholds
}

// ClusterCut describes the subgraph on one cluster.
type ClusterCut struct {
	Vertices, Edges int64
	Value           Value // its minimum cut; 0 with fewer than two vertices
}

// ClusterCuts writes one entry of cuts for each cluster.
func ClusterCuts(ctx context.Context, g Graph, clustering Clustering, cuts []ClusterCut, opts ClusterOptions) error {
	return onClusters(ctx, g, clustering, opts, func(job *run.Job, in input) {
		cuts := firstOf("cuts", cuts, clustering.Count)
		run.Clear(job, cuts)
		in.check(job).eachCluster(job, clustering, 0,
			func(job *run.Job, cluster int32, members []int32, s *subgraph.Induced[int64]) {
				cuts[cluster] = ClusterCut{Vertices: int64(len(members)), Edges: s.Arcs() / 2}
				if len(members) > 1 {
					best, _ := minimize(job, s.Graph, s.Degrees, &Options{}, run.NoCut)
					cuts[cluster].Value = run.IntegerValue(best.Value)
				}
			},
			func(job *run.Job, cluster int32, members []int32, s *subgraph.Induced[float64]) {
				cuts[cluster] = ClusterCut{Vertices: int64(len(members)), Edges: s.Arcs() / 2}
				if len(members) > 1 {
					cuts[cluster].Value, _ = solveFloats(job, s.Graph, nil, &Options{}, run.Alloc[int32](job, len(members)))
				}
			})
	})
}

func onClusters(ctx context.Context, g Graph, clustering Clustering, opts ClusterOptions, body func(*run.Job, input)) error {
	config := run.Config{Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	return runJob(ctx, opts.Threads, config, func(job *run.Job) {
		require(clustering.Count >= 0 && clustering.Count <= math.MaxInt32-2, "there cannot be %d clusters", clustering.Count)
		in := g.open(job)
		require(len(clustering.Of) == in.vertices(), "the clustering has %d entries for %d vertices", len(clustering.Of), in.vertices())
		for v, cluster := range clustering.Of {
			job.PollAt(v)
			if int(cluster) >= clustering.Count {
				require(false, "vertex %d is in cluster %d of %d", v, cluster, clustering.Count)
			}
		}
		body(job, in)
	})
}

func (g integers[I, W]) eachCluster(job *run.Job, c Clustering, least int64, visit clusters.Visit[int64], _ clusters.Visit[float64]) {
	if least > 0 {
		heavy := run.Alloc[int32](job, len(g.degrees))
		job.Steps(len(heavy), func(lo, hi int) {
			for v := lo; v < hi; v++ {
				isLight := (g.degrees[v] - least) >> 63 // all ones if the degree is below least, which makes the cluster -1
				heavy[v] = c.Of[v] | int32(isLight)
			}
		})
		c.Of = heavy
	}
	run.Free(job, g.degrees)
	clusters.Each(job, g.simple(), c.Of, c.Count, visit)
}

func (g floats[I]) eachCluster(job *run.Job, c Clustering, _ int64, _ clusters.Visit[int64], visit clusters.Visit[float64]) {
	clusters.Each(job, g.simple(), c.Of, c.Count, visit)
}
