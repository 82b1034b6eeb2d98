package gocore

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/oracle"
)

func induced(m oracle.Matrix[int64], vertices []int) oracle.Matrix[int64] {
	sub := oracle.NewMatrix[int64](len(vertices))
	for i, u := range vertices {
		for j, v := range vertices {
			sub[i][j] = m[u][v]
		}
	}
	return sub
}

func groupsOf(labels []int32, count int) [][]int {
	groups := make([][]int, count)
	for v, label := range labels {
		if label >= 0 {
			groups[label] = append(groups[label], v)
		}
	}
	return groups
}

func randomClustering(random *rand.Rand, n int) Clustering {
	c := Clustering{make([]int32, n), 1 + random.IntN(3)}
	for v := range c.Of {
		if c.Of[v] = random.Int32N(int32(c.Count)); random.IntN(10) == 0 {
			c.Of[v] = -1
		}
	}
	return c
}

func TestClusterCutsMatchTheOracle(t *testing.T) {
	eachSeed(t, 1000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 40)
		c, opts := randomClustering(random, len(m)), ClusterOptions{Threads: threadCounts[seed%3], thresholds: lowered(random)}
		cuts := make([]ClusterCut, c.Count)
		if err := ClusterCuts(context.Background(), pick(random, encode(random, m), encode(random, asFloats(m, 1))), c, cuts, opts); err != nil {
			t.Fatal(err)
		}
		for cluster, vertices := range groupsOf(c.Of, c.Count) {
			var want int64
			if len(vertices) > 1 {
				want = induced(m, vertices).StoerWagner()
			}
			if got := cuts[cluster]; !near(got.Value.Float, float64(want), 1e-9) || got.Vertices != int64(len(vertices)) {
				t.Fatalf("seed %d: cluster %v has %+v, want a cut of %d", seed, vertices, got, want)
			}
		}
	})
}

// splitPlainly splits along the most balanced minimum cut, and tells whether that was never a tie.
func splitPlainly(m oracle.Matrix[int64], vertices []int, passes func(cut int64, size int) bool) (parts [][]int, unique bool) {
	if len(vertices) < 2 {
		return [][]int{vertices}, true
	}
	value, cuts := oracle.MinimumCuts(induced(m, vertices))
	if passes(value, len(vertices)) {
		return [][]int{vertices}, true
	}
	var best [2][]int
	for _, cut := range cuts {
		var sides [2][]int
		for i, v := range vertices {
			sides[cut>>i&1] = append(sides[cut>>i&1], v)
		}
		if gain := min(len(sides[0]), len(sides[1])) - min(len(best[0]), len(best[1])); gain >= 0 {
			best, unique = sides, gain > 0 || value == 0
		}
	}
	left, leftUnique := splitPlainly(m, best[0], passes)
	right, rightUnique := splitPlainly(m, best[1], passes)
	return slices.SortedFunc(slices.Values(append(left, right...)), slices.Compare), unique && leftUnique && rightUnique
}

func split(t *testing.T, g Graph, c Clustering, rule SplitRule, opts ClusterOptions) [][]int {
	t.Helper()
	parts := make([]int32, len(c.Of))
	if err := SplitClusters(context.Background(), g, c, rule, parts, opts); err != nil {
		t.Fatal(err)
	}
	return groupsOf(parts, int(slices.Max(parts))+1)
}

func TestSplittingMatchesAPlainRecursion(t *testing.T) {
	eachSeed(t, 3000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := pick(random, oracle.Tied, oracle.Random)(random, 11)
		whole, k := Clustering{make([]int32, len(m)), 1}, 1+random.Int64N(2+min(1<<40, m.LeastDegree()))
		g, opts := pick(random, encode(random, m), encode(random, asFloats(m, 1))), ClusterOptions{Threads: 2, thresholds: lowered(random)}
		want, _ := splitPlainly(m, groupsOf(whole.Of, 1)[0], func(cut int64, _ int) bool { return cut >= k })
		if got := split(t, g, whole, SplitRule{Factor: Value{Int: k, Float: float64(k)}, Manner: KEdge}, opts); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: k = %d gives %v, want %v", seed, k, got, want)
		}
		want, unique := splitPlainly(m, groupsOf(whole.Of, 1)[0], func(cut int64, size int) bool { return cut > 3 || cut*cut > int64(size) })
		if got := split(t, g, whole, SplitRule{Factor: Value{Float: 1}, Growth: Sqrt}, opts); unique && !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	})
}

// cascade is a row of small cliques, each with a few edges to those just before it, so that taking one
// away often makes the next a light cut.
func cascade(random *rand.Rand) oracle.Matrix[int64] {
	size := 2 + random.IntN(4)
	m := oracle.NewMatrix[int64](size * (4 + random.IntN(12)))
	for v := range m {
		first := v - v%size
		for u := first; u < v; u++ {
			m.Add(u, v, 1+random.Int64N(3))
		}
		if first > 0 && random.IntN(size) < 3 {
			m.Add(v, first-1-random.IntN(min(first, 2*size)), 1)
		}
	}
	return m
}

func TestCascadesLeaveTheMaximalSubgraphs(t *testing.T) {
	eachSeed(t, 1000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m, k := cascade(random), 2+random.Int64N(4)
		whole := Clustering{make([]int32, len(m)), 1}
		var want [][]int
		for pending := groupsOf(whole.Of, 1); len(pending) > 0; pending = pending[1:] {
			vertices := pending[0]
			if len(vertices) == 1 || induced(m, vertices).StoerWagner() >= k {
				want = append(want, vertices)
				continue
			}
			// Any light cut will do, so the solver may find it once the oracle has weighed it.
			cut, err := Solve(context.Background(), encode(random, induced(m, vertices)), Options{Threads: 1})
			if err != nil || induced(m, vertices).Weigh(cut.Partition) >= k {
				t.Fatalf("seed %d: no light cut of %v: %v", seed, vertices, err)
			}
			for _, side := range groupsOf(cut.Partition, 2) {
				for i, place := range side {
					side[i] = vertices[place]
				}
				pending = append(pending, side)
			}
		}
		slices.SortFunc(want, slices.Compare)
		rule := SplitRule{Factor: Value{Int: k, Float: float64(k)}, Manner: KEdge}
		if got := split(t, encode(random, m), whole, rule, ClusterOptions{Threads: 2, thresholds: lowered(random)}); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: k = %d gives %v, want %v", seed, k, got, want)
		}
	})
}

func TestHurriedSplittingLeavesWellConnectedParts(t *testing.T) {
	eachSeed(t, 1000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m, thresholds := pick(random, oracle.Tied(random, 60), oracle.Random(random, 60), cascade(random)), lowered(random)
		thresholds.PatientArcs, thresholds.CoreSteps = pick[int64](random, 0, 20_000), random.Int64N(3)
		c, rule := randomClustering(random, len(m)), SplitRule{Factor: Value{Float: 1}, Growth: Log2, Manner: pick(random, MostBalanced, AnyMinimum)}
		parts := split(t, encode(random, m), c, rule, ClusterOptions{Threads: 7, thresholds: thresholds})
		if other := split(t, encode(random, m), c, rule, ClusterOptions{Threads: 1, thresholds: thresholds}); !slices.EqualFunc(parts, other, slices.Equal) {
			t.Fatalf("seed %d: got %v, and %v on one thread with other rows", seed, parts, other)
		}
		if placed := len(slices.Concat(parts...)); placed != len(slices.Concat(groupsOf(c.Of, c.Count)...)) {
			t.Fatalf("seed %d: %v holds %d vertices of %v", seed, parts, placed, c.Of)
		}
		for _, part := range parts {
			if len(part) > 1 && float64(induced(m, part).StoerWagner()) <= math.Log2(float64(len(part))) {
				t.Fatalf("seed %d: %v is not well connected", seed, part)
			}
		}
	})
}

func TestThresholdsAreExactAtPowersOfTen(t *testing.T) {
	for power, size := int64(1), 10; power <= 9; power, size = power+1, size*10 {
		rule := SplitRule{Factor: Value{Float: 1}, Growth: Log10}
		if at, below := rule.wholeThreshold(size), rule.wholeThreshold(size-1); at != power || below != power-1 {
			t.Errorf("log10 is %d at %d, and %d below it", at, size, below)
		}
	}
}

func TestCertificateKeepsEveryCutUpToTheBound(t *testing.T) {
	eachSeed(t, 1500, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 9)
		bound, edges, isFloat := random.Int64N(2+2*m.LeastDegree()), make([]Edge, 40), seed%2 == 0
		g := encode(random, m)
		if isFloat {
			g = encode(random, asFloats(m, 1))
		}
		count, err := Certificate(context.Background(), g, Value{Int: bound, Float: float64(bound)}, edges)
		if err != nil || !isFloat && int64(count) > bound*int64(len(m)-1) {
			t.Fatalf("seed %d: got %d edges for a bound of %d, %v", seed, count, bound, err)
		}
		kept := oracle.NewMatrix[int64](len(m))
		for _, e := range edges[:count] {
			if isFloat {
				e.Weight = uint64(math.Float64frombits(e.Weight))
			}
			kept.Add(int(e.U), int(e.V), int64(e.Weight))
		}
		m.EachCut(func(partition []int32, weight int64) {
			if got := kept.Weigh(partition); got < min(weight, bound) || got > weight {
				t.Fatalf("seed %d: cut %v weighs %d of %d, with a bound of %d", seed, partition, got, weight, bound)
			}
		})
	})
}
