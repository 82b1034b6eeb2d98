package main

// #include "private.h"
// #include <stdlib.h>
import "C"

import (
	"cmp"
	"context"
	"errors"
	"unsafe"

	"mincut/gocore"
)

// The list's cuts are written by gocore as they are; this fails to compile if the sizes differ.
var _ [unsafe.Sizeof(gocore.RankedCut{})]byte = [C.sizeof_mincut_ranked_cut]byte{}

//export mincut_start_ranked_cuts
func mincut_start_ranked_cuts(graph *C.const_graph, below C.mincut_value, ranking *C.mincut_ranking, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startRanking(graph, ranking, result, id, func(ctx context.Context, g gocore.Graph, opts gocore.RankOptions) error {
		list, err := gocore.RankCuts(ctx, g, goValue(below), opts)
		ranking.edges = (*C.mincut_edge)(firstByte(list.Members))
		describeRanking(ranking, list.Cuts, list.Bounds, list.Order)
		return err
	})
}

//export mincut_start_ranked_vertex_cuts
func mincut_start_ranked_vertex_cuts(graph *C.const_graph, below C.int32_t, ranking *C.mincut_ranking, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startRanking(graph, ranking, result, id, func(ctx context.Context, g gocore.Graph, opts gocore.RankOptions) error {
		list, err := gocore.RankVertexCuts(ctx, g, int(below), opts)
		ranking.vertices = (*C.int32_t)(firstByte(list.Members))
		describeRanking(ranking, list.Cuts, list.Bounds, list.Order)
		return err
	})
}

//export mincut_free_ranking
func mincut_free_ranking(ranking *C.mincut_ranking) C.mincut_status {
	if checkStruct("ranking", ranking) != nil {
		return C.MINCUT_BAD_ARGUMENT
	}
	for _, block := range []unsafe.Pointer{
		unsafe.Pointer(ranking.cuts), unsafe.Pointer(ranking.edges), unsafe.Pointer(ranking.vertices),
		unsafe.Pointer(ranking.bounds), unsafe.Pointer(ranking.order),
	} {
		C.free(block)
	}
	forgetList(ranking)
	return C.MINCUT_OK
}

func forgetList(ranking *C.mincut_ranking) {
	ranking.edges, ranking.vertices = nil, nil
	describeRanking(ranking, nil, nil, nil)
}

func describeRanking(ranking *C.mincut_ranking, cuts []gocore.RankedCut, bounds, order []int32) {
	ranking.num_cuts, ranking.cuts = C.int64_t(len(cuts)), (*C.mincut_ranked_cut)(firstByte(cuts))
	ranking.bounds, ranking.order = (*C.int32_t)(firstByte(bounds)), (*C.int32_t)(firstByte(order))
}

func firstByte[T any](items []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(items)) }

// startRanking gives the list C's memory. A call that fails frees what it has taken.
func startRanking(graph *C.mincut_graph, ranking *C.mincut_ranking, result *C.mincut_result, id *C.mincut_job,
	rank func(context.Context, gocore.Graph, gocore.RankOptions) error) C.mincut_status {
	return start(result, id, func() (task, error) {
		g, badGraph := readGraph(graph)
		badRanking := checkStruct("ranking", ranking)
		if badRanking == nil {
			forgetList(ranking)
		}
		if err := cmp.Or(badGraph, badRanking); err != nil {
			return nil, err
		}
		opts := gocore.RankOptions{MinLoss: goValue(ranking.min_loss), Top: int(ranking.top)}
		opts.Threads = int(ranking.threads)
		var badWeights, badSources error
		opts.VertexWeights, badWeights = readVertexWeights(unsafe.Pointer(ranking.vertex_weights), ranking.weight_type, graph)
		opts.Sources, badSources = view[int32]("ranking.sources", unsafe.Pointer(ranking.sources), int64(ranking.num_sources))
		return func(ctx context.Context, observer gocore.Observer) error {
			var blocks []unsafe.Pointer
			opts.Observer, opts.Output = observer, func(bytes int) ([]byte, error) {
				block := C.calloc(C.size_t(bytes), 1) // cgo's malloc would end the process if it failed
				if block == nil {
					return nil, errors.New("calloc failed")
				}
				blocks = append(blocks, block)
				return unsafe.Slice((*byte)(block), bytes), nil
			}
			err := rank(ctx, g, opts)
			if err != nil {
				forgetList(ranking)
				for _, block := range blocks {
					C.free(block)
				}
			}
			return err
		}, errors.Join(badWeights, badSources)
	})
}
