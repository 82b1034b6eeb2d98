package main

// #include "private.h"
import "C"

import (
	"context"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_cluster_cuts
func mincut_start_cluster_cuts(graph *C.const_graph, clusters *C.const_clusters, cuts *C.mincut_cluster_cut,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readClusterCutsTask(graph, clusters, cuts) })
}

//export mincut_start_split
func mincut_start_split(graph *C.const_graph, clusters *C.const_clusters, rule *C.const_split_rule, parts *C.int32_t,
	result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readSplitTask(graph, clusters, rule, parts) })
}

//export mincut_start_certificate
func mincut_start_certificate(graph *C.const_graph, bound C.mincut_value, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return start(result, id, func() (task, error) { return readCertificateTask(graph, goValue(bound), result) })
}

// The caller's buffer is handed to gocore as it is; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.ClusterCut{})]byte = [C.sizeof_mincut_cluster_cut]byte{}

func readClusters(graph *C.mincut_graph, c *C.mincut_clusters) (g gocore.Graph, clustering gocore.Clustering, err error) {
	if g, err = readGraph(graph); err != nil {
		return g, clustering, err
	}
	if err = checkStruct("clusters", c); err != nil {
		return g, clustering, err
	}
	clustering.Count = int(c.count)
	clustering.Of, err = view[int32]("clusters.cluster_of", unsafe.Pointer(c.cluster_of), int64(graph.num_vertices))
	return g, clustering, err
}

func readClusterCutsTask(graph *C.mincut_graph, c *C.mincut_clusters, into *C.mincut_cluster_cut) (task, error) {
	g, clustering, err := readClusters(graph, c)
	if err != nil {
		return nil, err
	}
	threads := int(c.threads)
	cuts, err := view[gocore.ClusterCut]("cuts", unsafe.Pointer(into), int64(c.count))
	return func(ctx context.Context, observer gocore.Observer) error {
		return gocore.ClusterCuts(ctx, g, clustering, cuts, gocore.ClusterOptions{Threads: threads, Observer: observer})
	}, err
}

func readSplitTask(graph *C.mincut_graph, c *C.mincut_clusters, r *C.mincut_split_rule, into *C.int32_t) (task, error) {
	g, clustering, err := readClusters(graph, c)
	if err == nil {
		err = checkStruct("split_rule", r)
	}
	if err != nil {
		return nil, err
	}
	threads := int(c.threads)
	rule := gocore.SplitRule{Factor: goValue(r.factor), Growth: gocore.Growth(r.growth), Manner: gocore.Manner(r.manner), MinSize: int(r.min_size)}
	parts, err := view[int32]("parts", unsafe.Pointer(into), int64(graph.num_vertices))
	return func(ctx context.Context, observer gocore.Observer) error {
		return gocore.SplitClusters(ctx, g, clustering, rule, parts, gocore.ClusterOptions{Threads: threads, Observer: observer})
	}, err
}

func readCertificateTask(graph *C.mincut_graph, bound gocore.Value, result *C.mincut_result) (task, error) {
	g, err := readGraph(graph)
	if err != nil {
		return nil, err
	}
	edges, err := view[gocore.Edge]("result.edges", unsafe.Pointer(result.edges), int64(result.edge_capacity))
	return func(ctx context.Context, _ gocore.Observer) error {
		count, err := gocore.Certificate(ctx, g, bound, edges)
		result.num_edges = C.int64_t(count)
		return err
	}, err
}
