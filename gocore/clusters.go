package gocore

import (
	"context"
	"fmt"
	"math"

	"mincut/gocore/internal/clusters"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/kcore"
	"mincut/gocore/internal/run"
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
		in.eachCluster(job, clustering, 0,
			func(job *run.Job, cluster int32, members []int32, s *clusters.Subgraph[int64]) {
				cuts[cluster] = ClusterCut{Vertices: int64(len(members)), Edges: s.Arcs() / 2}
				if len(members) > 1 {
					best, _ := minimize(job, s.Graph, s.Degrees, &Options{}, run.NoCut)
					cuts[cluster].Value = run.IntegerValue(best.Value)
				}
			},
			func(job *run.Job, cluster int32, members []int32, s *clusters.Subgraph[float64]) {
				cuts[cluster] = ClusterCut{Vertices: int64(len(members)), Edges: s.Arcs() / 2}
				if len(members) > 1 {
					cuts[cluster].Value, _ = solveCheckedFloats(job, s.Graph, &Options{}, run.Alloc[int32](job, len(members)))
				}
			})
	})
}

func onClusters(ctx context.Context, g Graph, clustering Clustering, opts ClusterOptions, body func(*run.Job, input)) error {
	if opts.Threads < 0 || clustering.Count < 0 || clustering.Count > math.MaxInt32-2 {
		return fmt.Errorf("%w: %d threads and %d clusters", ErrOption, opts.Threads, clustering.Count)
	}
	config := run.Config{Threads: threadCount(opts.Threads), Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	if config.Tuning == nil {
		config.Tuning = &tuning.Default
	}
	return run.Do(ctx, config, func(job *run.Job) {
		in := g.open(job)
		if len(clustering.Of) != in.vertices() {
			run.Fail(fmt.Errorf("%w: the clustering has %d entries for %d vertices", ErrOption, len(clustering.Of), in.vertices()))
		}
		for v, cluster := range clustering.Of {
			if job.PollAt(v); int(cluster) >= clustering.Count {
				run.Fail(fmt.Errorf("%w: vertex %d is in cluster %d of %d", ErrOption, v, cluster, clustering.Count))
			}
		}
		body(job, in)
	})
}

func (in integerInput[I, W]) eachCluster(job *run.Job, c Clustering, least int64, visit clusters.Visit[int64], _ clusters.Visit[float64]) {
	degrees, merged := csr.Check(job, in.graph)
	if least > 0 {
		heavy := run.Alloc[int32](job, len(degrees))
		job.Steps(len(degrees), func(lo, hi int) {
			for v := lo; v < hi; v++ {
				heavy[v] = c.Of[v] | int32((degrees[v]-least)>>63)
			}
		})
		c.Of = heavy
	}
	run.Free(job, degrees)
	if merged != nil {
		clusters.Each(job, kcore.Simple(job, in.graph, merged), c.Of, c.Count, visit)
	} else {
		clusters.Each(job, in.graph, c.Of, c.Count, visit)
	}
}

func (in floatInput[I]) eachCluster(job *run.Job, c Clustering, _ int64, _ clusters.Visit[int64], visit clusters.Visit[float64]) {
	if merged := csr.CheckFloat(job, in.graph); merged != nil {
		clusters.Each(job, kcore.Simple(job, in.graph, merged), c.Of, c.Count, visit)
	} else {
		clusters.Each(job, in.graph, c.Of, c.Count, visit)
	}
}
