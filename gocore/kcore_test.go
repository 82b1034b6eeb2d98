package gocore

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"mincut/gocore/internal/tuning"
)

func ExampleKCore() {
	// The triangle 1-2-3, with vertex 0 hanging from 1.
	g := Graph{Offsets: []int32{0, 1, 4, 6, 8}, Neighbors: []int32{1, 0, 2, 3, 1, 3, 1, 2}}
	core, err := KCore(context.Background(), g, 2, CoreOptions{})
	fmt.Println(core.Vertices, core.Graph.Neighbors, err)
	// Output: [1 2 3] [1 2 0 2 0 1] <nil>
}

func ExamplePeel() {
	// The path 0-1-2-3. Vertex 3 has too few neighbours, and then so has 2.
	g := Graph{Offsets: []int32{0, 1, 3, 5, 6}, Neighbors: []int32{1, 0, 2, 1, 3, 2}}
	members := make([]bool, 4)
	err := Peel(context.Background(), g, []int32{-1, 1, 2, 2}, members)
	fmt.Println(members, err)
	// Output: [true true false false] <nil>
}

// coreByDefinition looks at every pair again after each removal.
func coreByDefinition(n, k int, edges map[[2]int32]int64) []int32 {
	core := make([]int32, n)
	for v := range core {
		core[v] = int32(v)
	}
	for {
		weak := slices.IndexFunc(core, func(v int32) bool {
			degree := 0
			for _, u := range core {
				if _, joined := edges[[2]int32{v, u}]; joined {
					degree++
				}
			}
			return degree < k
		})
		if weak < 0 {
			return core
		}
		core = slices.Delete(core, weak, weak+1)
	}
}

func TestKCoreMatchesItsDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	thresholds := tuning.Default
	thresholds.ArcsPerWorker, thresholds.ArcsPerTask, thresholds.MappedBytes = 1, 8, 32
	for trial := range 500 {
		n, k, untidy := 1+random.IntN(20), random.IntN(5), trial%2 == 0
		rows, edges := make([][][2]int64, n), map[[2]int32]int64{}
		for range random.IntN(4 * n) {
			u, v, weight := random.Int32N(int32(n)), random.Int32N(int32(n)), random.Int64N(3)
			if _, repeated := edges[[2]int32{u, v}]; repeated && !untidy {
				continue
			}
			rows[u] = append(rows[u], [2]int64{int64(v), weight})
			if weight != 0 || !untidy { // a zero needs no mirror image
				rows[v] = append(rows[v], [2]int64{int64(u), weight})
			}
			if u != v {
				edges[[2]int32{u, v}] += weight
				edges[[2]int32{v, u}] += weight
			}
		}
		offsets, neighbors, weights := []int64{0}, []int64{}, []int64{}
		for _, row := range rows {
			for _, entry := range row {
				neighbors, weights = append(neighbors, entry[0]), append(weights, entry[1])
			}
			offsets = append(offsets, int64(len(neighbors)))
		}

		core, err := KCore(context.Background(), Graph{offsets, neighbors, weights, nil}, k, CoreOptions{Threads: 1 + trial%3, thresholds: &thresholds})
		want := coreByDefinition(n, k, edges)
		if err != nil || !slices.Equal(core.Vertices, want) {
			t.Fatalf("trial %d: got %v, %v; want %v", trial, core.Vertices, err, want)
		}
		for pair := range edges {
			if !slices.Contains(want, pair[0]) || !slices.Contains(want, pair[1]) {
				delete(edges, pair)
			}
		}
		got := map[[2]int32]int64{}
		offsets, weights = core.Graph.Offsets.([]int64), core.Graph.Weights.([]int64)
		for i, v := range want {
			for at := offsets[i]; at < offsets[i+1]; at++ {
				got[[2]int32{v, want[core.Graph.Neighbors.([]int32)[at]]}] = weights[at]
			}
		}
		if !reflect.DeepEqual(got, edges) || len(weights) != len(edges) {
			t.Fatalf("trial %d: got %d entries %v, want %v", trial, len(weights), got, edges)
		}
	}
}

func TestKCoreRefusals(t *testing.T) {
	edge := Graph{Offsets: []int32{0, 1, 2}, Neighbors: []int32{1, 0}}
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := KCore(cancelled, edge, 1, CoreOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	for _, opts := range []CoreOptions{{Threads: -1}, {Buffers: SubgraphBuffers{Neighbors: make([]int32, 1)}}} {
		if _, err := KCore(context.Background(), edge, 1, opts); !errors.Is(err, ErrOption) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}
