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
