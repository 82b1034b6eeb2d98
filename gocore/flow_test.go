package gocore

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

// A flowCase is a graph of integers and the form in which it is given, perhaps as floats that are multiples of unit.
type flowCase struct {
	m          oracle.Matrix[int64]
	g          Graph
	directed   bool
	unit       float64
	thresholds *tuning.Thresholds
}

// smoothPath has small ties to 0 and 1 along a path of heavy edges.
func smoothPath(random *rand.Rand) oracle.Matrix[int64] {
	m := oracle.NewMatrix[int64](20 + random.IntN(60))
	for v := 3; v < len(m); v++ {
		m.Add(v, random.IntN(2), 1+random.Int64N(9))
		m.Add(v, v-1, pick[int64](random, 3, 200, 200, 200, 200))
	}
	return m
}

func randomFlowCase(seed uint64, random *rand.Rand) flowCase {
	c := flowCase{directed: random.IntN(3) == 0, unit: 1, thresholds: lowered(random)}
	c.m = pick(random, noisyGrid, smoothPath, func(random *rand.Rand) oracle.Matrix[int64] { return oracle.Random(random, 50) })(random)
	var heaviest int64
	for _, row := range c.m {
		for v := range row {
			heaviest = max(heaviest, row[v])
			if c.directed {
				row[v] = pick(random, 0, row[v], row[v], row[v]/2)
			}
		}
	}
	c.g = encode(random, c.m)
	if seed%4 == 0 && heaviest < 1<<20 {
		c.unit = pick(random, 1, 0.1, 0x1p-1060, 1e300/(1<<20))
		c.g = encode(random, asFloats(c.m, c.unit))
	}
	c.thresholds.ForestWork = pick(random, 0, 0, 1, c.thresholds.ForestWork)
	return c
}

func transposed(m oracle.Matrix[int64]) oracle.Matrix[int64] {
	other := oracle.NewMatrix[int64](len(m))
	for u, row := range m {
		for v, weight := range row {
			other[v][u] = weight
		}
	}
	return other
}

// inUnits undoes a case's floats. Integers too large for a float only need to compare alike.
func (c flowCase) inUnits(flow Flow, bits uint64) float64 {
	if flow.HasFloats {
		return math.Float64frombits(bits) / c.unit
	}
	return float64(bits)
}

func TestAFlowProvesItsCut(t *testing.T) {
	eachSeed(t, 4000, func(t *testing.T, seed uint64, random *rand.Rand) {
		c := randomFlowCase(seed, random)
		terminals := maxflow.Terminals{Sources: []int32{0}, Sinks: []int32{1}}
		if n := len(c.m); random.IntN(3) == 0 {
			order := convert[int32](random.Perm(n))
			terminals = maxflow.Terminals{Sources: order[:1+random.IntN(1+n/8)], Sinks: order[n-1-random.IntN(1+n/8):]}
		}
		opts := BetweenOptions{Directed: c.directed, SmallestSourceSide: random.IntN(2) == 0, thresholds: c.thresholds}
		flow, err := solveFlow(t.Context(), c.g, terminals, opts, func(most int) []FlowEdge { return make([]FlowEdge, most) })
		value, partition := oracle.Between(c.m, terminals.Sources, terminals.Sinks)
		if opts.SmallestSourceSide {
			_, partition = oracle.Between(transposed(c.m), terminals.Sinks, terminals.Sources)
			for v := range partition {
				partition[v] ^= 1
			}
		}
		isNear := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*float64(value) }
		if err != nil || !isNear(flow.Cut.Value.Float/c.unit, float64(value)) || !slices.Equal(flow.Cut.Partition, partition) {
			t.Fatalf("seed %d: %v (%v), want %d %v", seed, flow.Cut, err, value, partition)
		}

		carried := oracle.NewMatrix[float64](len(c.m))
		for _, e := range flow.Edges {
			capacity := c.inUnits(flow, e.Capacity)
			if e.Flow == 0 || e.Flow > e.Capacity || !near(capacity, float64(c.m[e.U][e.V]), 1e-12) || carried[e.U][e.V]+carried[e.V][e.U] != 0 {
				t.Fatalf("seed %d: %v on an edge of %d", seed, e, c.m[e.U][e.V])
			}
			if partition[e.U] != partition[e.V] && e.Flow != e.Capacity {
				t.Fatalf("seed %d: %v crosses the cut and is not full", seed, e)
			}
			carried[e.U][e.V] = c.inUnits(flow, e.Flow)
		}
		// The paths conserve flow and have no cycle, so the edges do too if the paths use them up.
		var total float64
		for isLeft := true; isLeft && err == nil; {
			isLeft = false
			err = flow.TakePaths(t.Context(), func(path []int32, amount Value) bool {
				if isLeft = random.IntN(4) == 0; isLeft {
					return false
				}
				if !slices.Contains(terminals.Sources, path[0]) || !slices.Contains(terminals.Sinks, path[len(path)-1]) ||
					len(slices.Compact(slices.Sorted(slices.Values(path)))) != len(path) {
					t.Fatalf("seed %d: %v is no path between the terminals", seed, path)
				}
				for i, v := range path[1:] {
					carried[path[i]][v] -= amount.Float / c.unit
				}
				total += amount.Float / c.unit
				return true
			})
		}
		if err != nil || !isNear(total, float64(value)) {
			t.Fatalf("seed %d: the paths carry %v, not %d (%v)", seed, total, value, err)
		}
		for u, row := range carried {
			if v := slices.IndexFunc(row, func(left float64) bool { return !isNear(left, 0) }); v >= 0 {
				t.Fatalf("seed %d: the paths leave %v on (%d, %d)", seed, row[v], u, v)
			}
		}
	})
}

func TestPairValuesMatchTheOracle(t *testing.T) {
	eachSeed(t, 600, func(t *testing.T, seed uint64, random *rand.Rand) {
		c := randomFlowCase(seed, random)
		var sources, sinks []int32
		for range 12 {
			order := random.Perm(len(c.m))
			sources, sinks = append(sources, int32(order[0])), append(sinks, int32(order[1]))
		}
		values, opts := make([]Value, len(sources)), PairOptions{Directed: c.directed, Threads: pick(random, threadCounts...), thresholds: c.thresholds}
		err := PairValues(t.Context(), c.g, sources, sinks, values, opts)
		for i, got := range values {
			want, _ := oracle.Between(c.m, sources[i:i+1], sinks[i:i+1])
			if _, areFloats := c.g.Weights.([]float64); err != nil || !near(got.Float/c.unit, float64(want), 1e-12) || !areFloats && got.Int != want {
				t.Fatalf("seed %d: pair %d has %v, not %d (%v)", seed, i, got, want, err)
			}
		}
	})
}

func TestPairValuesOfAnyRangeMatchSingleCuts(t *testing.T) {
	eachSeed(t, 300, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := randomFloats(random)
		g, sinks := encode(random, m), convert[int32](random.Perm(len(m)))
		sources, values := append(slices.Clone(sinks[1:]), sinks[0]), make([]Value, len(m))
		err := PairValues(t.Context(), g, sources, sinks, values, PairOptions{})
		for i, got := range values {
			want, _ := SolveBetween(t.Context(), g, sources[i:i+1], sinks[i:i+1], BetweenOptions{})
			if err != nil || !near(got.Float, want.Value.Float, 1e-9) {
				t.Fatalf("seed %d: pair %d has %v, not %v (%v)", seed, i, got, want.Value, err)
			}
		}
	})
}

func TestFlowsRefuseBadArguments(t *testing.T) {
	g, one := Graph{Offsets: []int32{0, 1, 2}, Neighbors: []int32{1, 0}}, []int32{0}
	for _, sinks := range [][]int32{nil, {2}, {-1}, {0}} {
		if err := PairValues(t.Context(), g, one, sinks, make([]Value, 1), PairOptions{}); !errors.Is(err, ErrOption) {
			t.Errorf("sinks %v: %v", sinks, err)
		}
	}
	if _, err := MaxFlow(t.Context(), g, one, []int32{1}, []FlowEdge{}, BetweenOptions{}); !errors.Is(err, ErrOption) {
		t.Errorf("no room: %v", err)
	}
	for name, edges := range map[string][]FlowEdge{
		"a cycle":      {{U: 0, V: 1, Flow: 1}, {U: 1, V: 0, Flow: 1}},
		"out of order": {{U: 1, V: 2, Flow: 1}, {U: 0, V: 1, Flow: 1}},
		"out of range": {{U: 0, V: 3, Flow: 1}},
	} {
		flow := Flow{Vertices: 3, Sources: one, Sinks: []int32{2}, Edges: edges}
		var fault *GraphError
		if err := flow.TakePaths(t.Context(), func([]int32, Value) bool { return true }); !errors.As(err, &fault) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
