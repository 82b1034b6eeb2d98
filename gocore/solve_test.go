package gocore

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"mincut/gocore/internal/oracle"
)

// ring returns the graph that joins each vertex to those the given steps away, with unit weights.
func ring(n int, steps ...int) Graph {
	offsets, neighbors := make([]int64, n+1), make([]int32, 0, 2*n*len(steps))
	for v := range n {
		for _, step := range steps {
			neighbors = append(neighbors, int32((v+step)%n), int32((v+n-step)%n))
		}
		offsets[v+1] = int64(len(neighbors))
	}
	return Graph{Offsets: offsets, Neighbors: neighbors}
}

func TestBadGraphsAreNamed(t *testing.T) {
	pair := []int32{0, 1, 2}
	cases := []struct {
		graph Graph
		fault Fault
		text  string
	}{
		{Graph{[]int32{}, []int32{}, nil, nil}, Malformed, "offsets are empty"},
		{Graph{[]int32{0, 0}, []int32{}, nil, nil}, Malformed, "at least two vertices"},
		{Graph{[]int32{1, 1, 2}, []int32{1, 0}, nil, nil}, Malformed, "first offset is 1"},
		{Graph{[]int32{0, 1, 3}, []int32{1, 0}, nil, nil}, Malformed, "last offset is 3"},
		{Graph{[]int32{0, 3, 2}, []int32{1, 0}, nil, nil}, Malformed, "out of order"},
		{Graph{pair, []int32{2, 0}, nil, nil}, Malformed, "neighbour 2"},
		{Graph{pair, []int32{1, -1}, nil, nil}, Malformed, "neighbour -1"},
		{Graph{pair, []int64{1 + 1<<32, 0}, nil, nil}, Malformed, "neighbour 4294967297"},
		{Graph{pair, []int64{math.MinInt64, 0}, nil, nil}, Malformed, "out of range"},
		{Graph{pair, []int{1, 0}, nil, nil}, Malformed, "neighbours are []int"},
		{Graph{pair, []int32{1, 0}, []int32{1}, nil}, Malformed, "1 weights for 2"},
		{Graph{pair, []int32{1, 0}, []int32{-3, -3}, nil}, BadWeight, "edge (0, 1) has weight -3"},
		{Graph{pair, []int32{1, 0}, []float64{math.NaN(), math.NaN()}, nil}, BadWeight, "NaN"},
		{Graph{pair, []int32{1, 0}, []int64{2, 3}, nil}, Asymmetric, "(0, 1) is 2 but entry (1, 0) is 3"},
		{Graph{pair, []int32{1, 0}, []float64{0.5, 0.25}, nil}, Asymmetric, "0.25"},
		{Graph{[]int32{0, 1, 2, 3}, []int32{1, 2, 0}, nil, nil}, Asymmetric, "(1, 0) is 0"},
		{Graph{pair, []int32{1, 0}, []int64{1 << 62, 1 << 62}, nil}, Overflow, "overflow"},
		{Graph{[]int32{0, 2, 4, 6}, []int32{1, 2, 0, 2, 0, 1}, slices.Repeat([]float64{1e308}, 6), nil}, Overflow, "overflows a float"},
	}
	for _, c := range cases {
		_, err := Solve(context.Background(), c.graph, Options{})
		var named *GraphError
		if !errors.As(err, &named) || named.Fault != c.fault || !strings.Contains(named.Message, c.text) {
			t.Errorf("%v: got %v, want fault %d with %q", c.graph, err, c.fault, c.text)
		}
	}
}

func TestOneChangedEntryIsFound(t *testing.T) {
	eachSeed(t, 2000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 20)
		u := 1 + random.IntN(len(m)-1)
		v := random.IntN(u)
		m[u][v] += 1 << random.IntN(50)
		_, err := solveTuned(context.Background(), encode(random, m), Options{Threads: 2}, lowered(random))
		var named *GraphError
		if !errors.As(err, &named) || named.Fault != Asymmetric || min(named.U, named.V) != int64(v) || max(named.U, named.V) != int64(u) {
			t.Fatalf("seed %d: got %v for a change at (%d, %d)", seed, err, u, v)
		}
	})
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, opts := range []Options{
		{Algorithm: 99}, {Queue: -1}, {Threads: -1}, {TimeLimit: -1}, {Cutoff: &Value{}},
		{ValueOnly: true, Cutoff: &Value{Int: -1}}, {Partition: make([]int32, 2)},
	} {
		if _, err := Solve(context.Background(), ring(5, 1), opts); !errors.Is(err, ErrOption) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

func TestWeightsUpToTheLimitAreExact(t *testing.T) {
	eachSeed(t, 2000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 12)
		total := int64(1)
		for _, row := range m {
			for _, weight := range row {
				total += weight
			}
		}
		for _, row := range m {
			for v := range row {
				row[v] *= (math.MaxInt64 - 1) / total
			}
		}
		opts := Options{Algorithm: pick(random, exactAlgorithms...), Queue: pick(random, queues...), Threads: 2}
		if cut, weight := solveAndWeigh(t, m, encode(random, m), opts, lowered(random)); weight != m.StoerWagner() || weight != cut.Value.Int {
			t.Fatalf("seed %d: got %+v weighing %d, want %d", seed, cut, weight, m.StoerWagner())
		}
	})
}

func TestCutEdgesAreListedAsFarAsTheyFit(t *testing.T) {
	g := ring(9, 1, 2)
	few, all := make([]Edge, 1), make([]Edge, 5)
	cut, err := Solve(context.Background(), g, Options{Edges: few})
	if err != nil || cut.NumEdges != 4 {
		t.Fatalf("got %+v, %v", cut, err)
	}
	count, err := CutEdges(g, cut.Partition, all)
	if err != nil || count != 4 || all[0] != few[0] || all[4] != (Edge{}) {
		t.Fatalf("got %d edges %v, %v", count, all, err)
	}
	for _, e := range all[:count] {
		if cut.Partition[e.U] != 1 || cut.Partition[e.V] != 0 || e.Weight != 1 {
			t.Errorf("%+v does not cross %v", e, cut.Partition)
		}
	}
}

type observerFunc func(Phase, float64, Value)

func (f observerFunc) Progress(phase Phase, done float64, best Value) { f(phase, done, best) }

// NOI merges one pair a round on a torus, so these solves would run for minutes.

func TestCancellingStopsASolve(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	observer := observerFunc(func(phase Phase, _ float64, _ Value) {
		if phase == Contracting {
			cancel()
		}
	})
	if _, err := Solve(ctx, ring(200_000, 1, 447), Options{Algorithm: NOI, Observer: observer}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestACutoffIsNoProvenMinimum(t *testing.T) {
	floats := ring(50, 1)
	floats.Weights = slices.Repeat([]float64{1}, 100)
	for _, g := range []Graph{ring(50, 1), floats} {
		for _, directed := range []bool{false, true} {
			for cutoff := range int64(4) {
				opts := Options{Directed: directed, ValueOnly: true, Cutoff: &Value{Int: cutoff, Float: float64(cutoff)}}
				if cut, err := Solve(t.Context(), g, opts); err != nil || cut.Value.Float != float64(min(cutoff, 2)) || cut.Exact != (cutoff > 2) {
					t.Errorf("cutoff %d, directed %v, %T: got %+v, %v", cutoff, directed, g.Weights, cut, err)
				}
			}
		}
	}
}

func TestATimeOutConfirmsNoCutoff(t *testing.T) {
	torus, floats := ring(6000, 1, 77), ring(6000, 1, 77)
	floats.Weights = slices.Repeat([]float64{1}, 4*6000)
	for _, g := range []Graph{torus, floats} {
		for _, directed := range []bool{false, true} {
			opts := Options{Directed: directed, ValueOnly: true, TimeLimit: 1, Cutoff: &Value{Int: 4, Float: 4}}
			if cut, err := Solve(t.Context(), g, opts); !errors.Is(err, ErrUndecided) {
				t.Errorf("directed %v, %T: got %+v, %v", directed, g.Weights, cut, err)
			}
			opts.Cutoff = &Value{Int: 5, Float: 5}
			if cut, err := Solve(t.Context(), g, opts); err != nil || cut.Exact || cut.Value.Float != 4 {
				t.Errorf("directed %v, %T: got %+v, %v for a cut below the cutoff", directed, g.Weights, cut, err)
			}
		}
	}
}

func TestTimeLimitGivesAnUnprovenCut(t *testing.T) {
	cut, err := Solve(context.Background(), ring(200_000, 1, 447), Options{Algorithm: NOI, TimeLimit: time.Millisecond})
	if err != nil || cut.Exact || cut.Value.Int != 4 || cut.NumEdges != 4 {
		t.Fatalf("got value %v, exact %v, %d edges, %v", cut.Value, cut.Exact, cut.NumEdges, err)
	}
}

type countingAllocator struct {
	spoilingAllocator
	largest int
}

func (a *countingAllocator) Allocate(bytes int) ([]byte, error) {
	a.largest = max(a.largest, bytes)
	return a.spoilingAllocator.Allocate(bytes)
}

func TestFloatsThatContractAreNotCopied(t *testing.T) {
	const n = 700
	random := rand.New(rand.NewPCG(1, 1))
	m := oracle.NewMatrix[float64](n)
	for u := range n {
		for v := range u {
			// The last vertex has few edges, so that the others are far above the first bound.
			if isApart := u >= n/2 && v < n/2 || u == n-1 && v < n-20; !isApart || u-v == n/2 && v < 3 {
				m.Add(u, v, 0.1+random.Float64())
			}
		}
	}
	offsets, neighbors, weights := []int64{0}, []int32{}, []float64{}
	for _, row := range m {
		for v, weight := range row {
			if weight > 0 {
				neighbors, weights = append(neighbors, int32(v)), append(weights, weight)
			}
		}
		offsets = append(offsets, int64(len(neighbors)))
	}
	var allocator countingAllocator
	cut, weight := solveAndWeigh(t, m, Graph{Offsets: offsets, Neighbors: neighbors, Weights: weights}, Options{Threads: 1, Allocator: &allocator}, nil)
	if want := m[0][n/2] + m[1][n/2+1] + m[2][n/2+2]; !near(cut.Value.Float, want, 1e-13) || !near(weight, want, 1e-13) || allocator.largest >= 8*len(weights) {
		t.Errorf("got %v, want %v; the largest array had %d bytes, and the weights have %d", cut.Value, want, allocator.largest, 8*len(weights))
	}
}

func TestANegativeZeroIsNoEdge(t *testing.T) {
	eachSeed(t, 1000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := asFloats(anyKind(random, 40), 0.5)
		g := Graph{Offsets: []int64{0}}
		var neighbors []int32
		var weights []float64
		for u, row := range m {
			for v, weight := range row {
				if weight == 0 {
					weight = math.Copysign(0, -1)
				}
				if weight > 0 || u != v && (u+v)%7 == 0 {
					neighbors, weights = append(neighbors, int32(v)), append(weights, weight)
				}
			}
			g.Offsets = append(g.Offsets.([]int64), int64(len(neighbors)))
		}
		g.Neighbors, g.Weights = neighbors, weights
		if cut, weight := solveAndWeigh(t, m, g, Options{Seed: seed}, lowered(random)); !near(weight, m.StoerWagner(), 1e-9) {
			t.Fatalf("seed %d: got %+v weighing %g, want %g", seed, cut, weight, m.StoerWagner())
		}
	})
}
