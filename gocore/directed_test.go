package gocore

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/oracle"
)

// solveArcsAndWeigh returns the cut and its weight in m, after checking its sides and the arcs that it lists.
func solveArcsAndWeigh[W int64 | float64](t *testing.T, m oracle.Matrix[W], g Graph, opts Options, random *rand.Rand) (Cut, W) {
	t.Helper()
	opts.Directed, opts.Edges = true, make([]Edge, 2*len(m)*len(m))
	cut, err := solveTuned(context.Background(), g, opts, lowered(random))
	if err != nil || !cut.Exact || slices.Min(cut.Partition) != 0 || slices.Max(cut.Partition) != 1 {
		t.Fatalf("%v: got %+v and %v", m, cut, err)
	}
	for _, e := range opts.Edges[:cut.NumEdges] {
		if cut.Partition[e.U] != 0 || cut.Partition[e.V] != 1 {
			t.Fatalf("%v does not leave side 0 of %v", e, cut.Partition)
		}
	}
	return cut, oracle.Leaving(m, cut.Partition)
}

func bruteForceDirected[W int64 | float64](m oracle.Matrix[W]) W {
	var weights []W
	m.EachCut(func(partition []int32, _ W) {
		flipped := slices.Clone(partition)
		for v := range flipped {
			flipped[v] ^= 1
		}
		weights = append(weights, oracle.Leaving(m, partition), oracle.Leaving(m, flipped))
	})
	return slices.Min(weights)
}

func TestDirectedCutMatchesTheOracle(t *testing.T) {
	var planted tally
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		arcs := plantedWithTwo(random, 2*smallSize(seed), true)
		m, want := oracle.Matrix[int64](arcs), arcs.DirectedCut()
		if len(m) <= 8 && bruteForceDirected(m) != want {
			t.Fatalf("seed %d: brute force gives %d, and flows %d", seed, bruteForceDirected(m), want)
		}
		g, opts, thresholdSeed := encode(random, m), Options{Seed: random.Uint64()}, random.Uint64()
		var first []int32
		for _, opts.Threads = range []int{1, 2, 48} {
			cut, weight := solveArcsAndWeigh(t, m, g, opts, rand.New(rand.NewPCG(thresholdSeed, 0)))
			if first == nil {
				first = cut.Partition
			}
			if cut.Value.Int != want || weight != want || !slices.Equal(cut.Partition, first) {
				t.Fatalf("seed %d, %+v: got %+v weighing %d, want %d and %v", seed, opts, cut, weight, want, first)
			}
		}
		cutoff := max(0, want+random.Int64N(5)-2)
		opts = Options{Directed: true, Threads: 2, ValueOnly: true, Cutoff: &Value{Int: cutoff}}
		if cut, err := solveTuned(context.Background(), g, opts, lowered(random)); err != nil || cut.Value.Int != min(want, cutoff) {
			t.Fatalf("seed %d: got %+v and %v with cutoff %d; the minimum is %d", seed, cut, err, cutoff, want)
		}
		planted.add(want > 0 && min(count(first, 0), count(first, 1)) > 1)
	})
	planted.requireOneIn(t, 10, "cuts have several vertices on each side")
}

func TestDirectedCutOfFloatsMatchesBruteForce(t *testing.T) {
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		arcs := plantedWithTwo(random, 9, true)
		m, spread, infinite := oracle.NewMatrix[float64](len(arcs)), pick(random, 0, 1e-9, 3, 280), pick(random, 0, 0, 0.2, 0.9)
		for u, row := range arcs {
			for v, weight := range row {
				if m[u][v] = float64(weight) * 0.1 * math.Pow(10, spread*(2*random.Float64()-1)); weight > 0 && random.Float64() < infinite {
					m[u][v] = math.Inf(1)
				}
			}
		}
		want, g := bruteForceDirected(m), encode(random, m)
		cut, weight := solveArcsAndWeigh(t, m, g, Options{Threads: threadCounts[seed%3]}, random)
		if !near(cut.Value.Float, want, 1e-9) || !near(cut.Value.Float, weight, 1e-13) {
			t.Fatalf("seed %d: got %+v weighing %g, want %g", seed, cut, weight, want)
		}
		opts := Options{Directed: true, ValueOnly: true, Cutoff: &Value{Float: want * pick(random, 0.5, 1, 2)}}
		if cut, err := Solve(context.Background(), g, opts); err != nil || !near(cut.Value.Float, min(want, opts.Cutoff.Float), 1e-9) {
			t.Fatalf("seed %d: got %+v and %v with cutoff %g; the minimum is %g", seed, cut, err, opts.Cutoff.Float, want)
		}
	})
}

func TestDirectedCutRefusesOtherAlgorithms(t *testing.T) {
	cycle := Graph{[]int64{0, 1, 2}, []int32{1, 0}, nil, nil}
	for _, opts := range []Options{{Algorithm: NOI}, {Algorithm: Balanced}, {Queue: Heap}} {
		opts.Directed = true
		if _, err := Solve(context.Background(), cycle, opts); !errors.Is(err, ErrOption) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}
