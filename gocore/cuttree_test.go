package gocore

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

// ringOfCliques is where the sinks below the main one come in.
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
			below := subtree(parents, v)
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

// subtree marks v and the vertices below it.
func subtree(parents []int32, v int32) []int32 {
	below := make([]int32, len(parents))
	for u := range int32(len(parents)) {
		for above := u; above > 0 && below[u] == 0; above = parents[above] {
			if above == v {
				below[u] = 1
			}
		}
	}
	return below
}

// shrinking returns thresholds under which even the smallest parts are contracted.
func shrinking(random *rand.Rand) *tuning.Thresholds {
	thresholds := lowered(random)
	thresholds.ShrinkVertices, thresholds.ForestWork = pick(random, 0, 0, 24), pick[int64](random, 0, 24)
	return thresholds
}

// roads is a grid with gaps, whose vertices have few edges of uneven or equal weights.
func roads(random *rand.Rand, most int) oracle.Matrix[int64] {
	width, heaviest := 1+random.IntN(10), pick[int64](random, 1, 1, 3, 100)
	m := oracle.NewMatrix[int64](2 + random.IntN(most))
	for v := range m {
		for _, u := range []int{v - 1, v - width} {
			if u >= 0 && random.IntN(8) > 0 {
				m.Add(u, v, 1+random.Int64N(heaviest))
			}
		}
	}
	return m
}

func treeOf(t *testing.T, g Graph, n int, opts TreeOptions) (parents []int32, weights []Value) {
	t.Helper()
	parents, weights = make([]int32, n), make([]Value, n)
	if err := CutTree(t.Context(), g, parents, weights, opts); err != nil {
		t.Fatal(err)
	}
	return parents, weights
}

func TestCutTreeOfContractedPartsMatchesTheOracle(t *testing.T) {
	eachSeed(t, 400, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := pick(random, roads(random, 90), roads(random, 20), oracle.Sparse(random, 60), oracle.Random(random, 40), ringOfCliques(random))
		parents, weights := treeOf(t, encode(random, m), len(m), TreeOptions{Threads: pick(random, threadCounts...), thresholds: shrinking(random)})
		for v := int32(1); int(v) < len(m); v++ {
			flow, _ := oracle.Between(m, []int32{v}, parents[v:v+1])
			if cut := m.Weigh(subtree(parents, v)); cut != flow || weights[v].Int != flow {
				t.Fatalf("seed %d: edge %d has %v, its cut %d and its flow %d", seed, v, weights[v], cut, flow)
			}
		}
	})
}

// wideFloats returns a small graph whose weights lie in up to a few bands, anywhere in the range of floats.
func wideFloats(random *rand.Rand) oracle.Matrix[float64] {
	m, spread := oracle.NewMatrix[float64](2+random.IntN(9)), pick(random, 1, 10, 60, 300)
	bands := []int{random.IntN(1700) - 1000, random.IntN(200), random.IntN(100), random.IntN(100)}[random.IntN(3):]
	for range len(m) + random.IntN(3*len(m)) {
		if u, v := random.IntN(len(m)), random.IntN(len(m)); u != v {
			weight := math.Ldexp(pick(random, 1, 1+random.Float64()), pick(random, bands...)+random.IntN(spread))
			if random.IntN(40) == 0 {
				weight = math.Inf(1)
			}
			m.Add(u, v, weight)
		}
	}
	return m
}

func areClose(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*min(a, b) }

func TestCutTreeOfFloatsOfAnyRangeMatchesBruteForce(t *testing.T) {
	eachSeed(t, 4000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := wideFloats(random)
		parents, weights := treeOf(t, encode(random, m), len(m), TreeOptions{Threads: pick(random, threadCounts...), thresholds: shrinking(random)})
		least := slices.Repeat([]float64{math.Inf(1)}, len(m))
		m.EachCut(func(partition []int32, weight float64) {
			for v := 1; v < len(m); v++ {
				if partition[v] != partition[parents[v]] {
					least[v] = min(least[v], weight)
				}
			}
		})
		for v := int32(1); int(v) < len(m); v++ {
			if cut := m.Weigh(subtree(parents, v)); !areClose(cut, least[v]) || !areClose(weights[v].Float, cut) {
				t.Fatalf("seed %d: edge %d has %v, its cut %g and the minimum %g", seed, v, weights[v], cut, least[v])
			}
		}
	})
}

// tiedBlocks returns a graph of some thousand vertices in which many terminals have the same side, and many sides the
// same weight: small cliques, each tied to a few earlier ones nearby.
func tiedBlocks(random *rand.Rand) Graph {
	rows, reach := make([][]int32, 500+random.IntN(2500)), pick(random, 10, 100, 3000)
	add := func(u, v int) { rows[u], rows[v] = append(rows[u], int32(v)), append(rows[v], int32(u)) }
	for start, end, largest := 0, 0, pick(random, 2, 9); start < len(rows); start = end {
		end = min(len(rows), start+1+random.IntN(largest))
		for v := start; v < end; v++ {
			for u := start; u < v; u++ {
				add(u, v)
			}
		}
		for range min(start, 2+random.IntN(1+largest/4)) {
			add(start-1-random.IntN(min(start, reach)), start+random.IntN(end-start))
		}
	}
	offsets, neighbors, weights := []int32{0}, slices.Concat(rows...), []float64{}
	for v, row := range rows {
		offsets = append(offsets, offsets[v]+int32(len(row)))
		for _, u := range row {
			weights = append(weights, math.Ldexp(0.1, -30*((v+int(u))/400%3)))
		}
	}
	return Graph{offsets, neighbors, pick[any](random, nil, nil, weights), nil}
}

func TestCutTreeAndWeakCutsDoNotDependOnTheThreads(t *testing.T) {
	eachSeed(t, 20, func(t *testing.T, seed uint64, random *rand.Rand) {
		g, thresholds := tiedBlocks(random), shrinking(random)
		opts := CutsOptions{MinSize: pick(random, 0, 12), Count: pick(random, 0, 40), Below: pick(random, nil, &Value{Int: 4, Float: 0.4})}
		var first []int32
		var firstCuts Cuts
		for _, threads := range []int{1, 2, 48} {
			opts.TreeOptions = TreeOptions{Threads: threads, thresholds: thresholds}
			parents, _ := treeOf(t, g, len(g.Offsets.([]int32))-1, opts.TreeOptions)
			cuts, err := WeakCuts(t.Context(), g, opts)
			if threads == 1 {
				first, firstCuts = parents, cuts
			}
			if err != nil || !slices.Equal(parents, first) || !slices.Equal(cuts.Order, firstCuts.Order) || !slices.Equal(cuts.List, firstCuts.List) {
				t.Fatalf("seed %d: %d threads give another tree or other cuts (%v)", seed, threads, err)
			}
		}
	})
}
