package gocore_test

import (
	"context"
	"fmt"

	"mincut/gocore"
)

func ExampleSolve() {
	// The path 0-1-2-3, with weights 5, 2 and 5.
	path := gocore.Graph{
		Offsets:   []int32{0, 1, 3, 5, 6},
		Neighbors: []int32{1, 0, 2, 1, 3, 2},
		Weights:   []int32{5, 5, 2, 2, 5, 5},
	}
	cut, err := gocore.Solve(context.Background(), path, gocore.Options{})
	fmt.Println(cut.Value.Int, cut.Partition, err)
	// Output: 2 [0 0 1 1] <nil>
}

func ExampleVertexCut() {
	// The triangle 0-1-2, and the edge 2-3.
	kite := gocore.Graph{Offsets: []int32{0, 2, 4, 7, 8}, Neighbors: []int32{1, 2, 0, 2, 0, 1, 3, 2}}
	sides := make([]int32, 4)
	value, err := gocore.VertexCut(context.Background(), kite, nil, sides, gocore.VertexOptions{})
	fmt.Println(value.Int, sides, err)
	// Output: 1 [0 0 -1 1] <nil>
}

func ExampleMaxFlow() {
	// The arcs 0->1, 0->2 and 1->2, with capacities 5, 4 and 2.
	pipes := gocore.Graph{Offsets: []int32{0, 2, 3, 3}, Neighbors: []int32{1, 2, 2}, Weights: []int32{5, 4, 2}}
	flow, err := gocore.MaxFlow(context.Background(), pipes, []int32{0}, []int32{2}, nil, gocore.BetweenOptions{Directed: true})
	fmt.Println(flow.Cut.Value.Int, err)
	err = flow.TakePaths(context.Background(), func(path []int32, amount gocore.Value) bool {
		fmt.Println(path, amount.Int)
		return true
	})
	fmt.Println(err)
	// Output:
	// 6 <nil>
	// [0 1 2] 2
	// [0 2] 4
	// <nil>
}

func ExampleSegment() {
	row := gocore.Picture{
		Shape: []int{3}, Source: []int64{9, 5, 0}, Sink: []int64{0, 4, 9},
		Links: []gocore.Links{{Offset: []int{1}, Capacities: []int64{2}}},
	}
	mask := make([]uint8, 3)
	value, err := gocore.Segment(context.Background(), row, mask, gocore.SegmentOptions{})
	fmt.Println(value.Int, mask, err)
	// Output: 6 [1 1 0] <nil>
}

func ExampleWeakCuts() {
	// A triangle of 0, 1 and 2, with a path 2-3-4 that hangs on it.
	g := gocore.Graph{Offsets: []int32{0, 2, 4, 7, 9, 10}, Neighbors: []int32{1, 2, 0, 2, 0, 1, 3, 2, 4, 3}}
	cuts, err := gocore.WeakCuts(context.Background(), g, gocore.CutsOptions{Below: &gocore.Value{Int: 2}})
	for _, cut := range cuts.List {
		fmt.Println(cut.Value.Int, cuts.Order[cut.Start:cut.End])
	}
	fmt.Println(err)
	// Output:
	// 1 [3 4]
	// 1 [4]
	// <nil>
}
