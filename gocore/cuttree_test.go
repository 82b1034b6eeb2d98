package gocore

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/oracle"
)

// ringOfCliques is where the second sink comes in.
func ringOfCliques(random *rand.Rand) oracle.Matrix[int64] {
	m := oracle.NewMatrix[int64](4 * (3 + random.IntN(20)))
	for v := range m {
		for u := v &^ 3; u < v; u++ {
			m.Add(u, v, 2+random.Int64N(2))
		}
		if v%4 == 0 {
			m.Add(v, (v+5)%len(m), pick[int64](random, 1, 1, 1, 1, 2))
		}
	}
	return m
}

// Each edge weighs its cut, and that is the flow between its ends: this makes the tree a Gomory-Hu tree.
func TestCutTreeAndComponentsMatchTheOracle(t *testing.T) {
	eachSeed(t, 600, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := pick(random, oracle.Random(random, 30), oracle.Sparse(random, 30), noisyGrid(random))
		if seed%12 == 0 {
			m = ringOfCliques(random)
		}
		g, unit, n := encode(random, m), 1.0, len(m)
		if seed%5 == 0 && slices.Max(slices.Concat(m...)) < 1<<20 {
			unit = pick(random, 1, 0.1, 1e-200)
			g = encode(random, asFloats(m, unit))
		}
		parents, weights, again := make([]int32, n), make([]Value, n), make([]int32, n)
		opts := TreeOptions{Threads: 1}
		err := CutTree(t.Context(), g, again, weights, opts)
		opts = TreeOptions{Threads: pick(random, threadCounts...), thresholds: lowered(random)}
		if other := CutTree(t.Context(), g, parents, weights, opts); err != nil || other != nil || !slices.Equal(parents, again) {
			t.Fatalf("seed %d: %v (%v), but on one thread %v (%v)", seed, parents, other, again, err)
		}
		values := make([]int64, n)
		for v := int32(1); int(v) < n; v++ {
			below := make([]int32, n)
			for u := range int32(n) {
				for above := u; above > 0 && below[u] == 0; above = parents[above] {
					if above == v {
						below[u] = 1
					}
				}
			}
			values[v], _ = oracle.Between(m, []int32{v}, parents[v:v+1])
			if want := float64(values[v]); m.Weigh(below) != values[v] || math.Abs(weights[v].Float/unit-want) > 1e-12*want {
				t.Fatalf("seed %d: edge %d has %v, its cut %d and its flow %d", seed, v, weights[v], m.Weigh(below), values[v])
			}
		}
		k, leaders := max(1, pick(random, values...)+random.Int64N(2)), make([]int32, n)
		if err := EdgeComponents(t.Context(), g, Value{Int: k, Float: float64(k) * unit}, leaders, opts); err != nil {
			t.Fatal(seed, err)
		}
		classes := 1
		for v := 1; v < n; v++ {
			if values[v] < k {
				classes++
			}
			if (leaders[v] == leaders[parents[v]]) != (values[v] >= k) {
				t.Fatalf("seed %d: k is %d and edge %d weighs %d, but the leaders are %v", seed, k, v, values[v], leaders)
			}
		}
		if slices.Sort(leaders); len(slices.Compact(leaders)) != classes {
			t.Fatalf("seed %d: not %d classes", seed, classes)
		}
	})
}
