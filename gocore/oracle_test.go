package gocore

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

func sizeFor(seed uint64) int {
	if seed%50 == 0 {
		return 150
	}
	return 30
}

// anyKind returns a graph with planted cuts, with tied ones, or with cuts of few edges.
func anyKind(random *rand.Rand, maxVertices int) oracle.Matrix[int64] {
	return pick(random, oracle.Random, oracle.Random, oracle.Tied, oracle.Sparse)(random, maxVertices)
}

func TestTheOraclesAgree(t *testing.T) {
	eachSeed(t, 2000, func(t *testing.T, _ uint64, random *rand.Rand) {
		if m := oracle.Random(random, 9); m.BruteForce() != m.StoerWagner() {
			t.Fatalf("brute force gives %d and Stoer-Wagner %d on %v", m.BruteForce(), m.StoerWagner(), m)
		}
	})
}

func TestExactAlgorithmsMatchTheOracle(t *testing.T) {
	var graphs, planted atomic.Int64
	eachSeed(t, 20_000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, sizeFor(seed))
		want, g := m.StoerWagner(), encode(random, m)
		if graphs.Add(1); 0 < want && want < m.LeastDegree() {
			planted.Add(1)
		}
		for _, algorithm := range exactAlgorithms {
			for i, queue := range queues[1:] { // the automatic choice is one of these
				opts := Options{Algorithm: algorithm, Queue: queue, Seed: random.Uint64(), Threads: threadCounts[(int(seed)+i)%3]}
				cut, weight := solveAndWeigh(t, m, g, opts, lowered(random))
				if cut.Value.Int != want || weight != want || !cut.Exact {
					t.Fatalf("seed %d, %+v: got %+v weighing %d, want %d", seed, opts, cut, weight, want)
				}
			}
		}
	})
	t.Logf("%d of %d graphs have a positive cut below the least degree", planted.Load(), graphs.Load())
	if 4*planted.Load() < graphs.Load() {
		t.Error("too few graphs have a planted cut")
	}
}

var soak = flag.Int("soak", 8_000, "how many graphs TestEveryRouteMatchesTheOracle checks")

// A handovers observer counts how often a contraction follows a sweep, which means that CAPFOREST has taken over.
type handovers struct {
	count      *atomic.Int64
	isSweeping bool
}

func (h *handovers) Progress(phase Phase, _ float64, _ Value) {
	if h.isSweeping && phase == Contracting {
		h.count.Add(1)
	}
	h.isSweeping = phase == Sweeping
}

// checkOnAnyThreads needs the minimum cut, and one partition on any number of threads.
func checkOnAnyThreads[W int64 | float64](t *testing.T, seed uint64, random *rand.Rand, m oracle.Matrix[W], want W, opts Options) {
	g, thresholds := encode(random, m), lowered(random)
	if seed%4 == 0 {
		thresholds.MappedBytes, opts.Allocator = 1, spoilingAllocator{}
	}
	var first []int32
	for _, opts.Threads = range []int{1, 2, 48} {
		cut, weight := solveAndWeigh(t, m, g, opts, thresholds)
		isRight := cut.Value.Int == int64(want) && weight == want
		if _, areFloats := any(want).(float64); areFloats {
			isRight = near(cut.Value.Float, float64(want), 1e-9) && near(cut.Value.Float, float64(weight), 1e-13)
		}
		if !isRight || !cut.Exact {
			t.Fatalf("seed %d, %+v: got %+v weighing %v, want %v", seed, opts, cut, weight, want)
		}
		if first == nil {
			first = cut.Partition
		} else if !slices.Equal(cut.Partition, first) {
			t.Fatalf("seed %d, %+v: got %v, and %v on one thread", seed, opts, cut.Partition, first)
		}
		opts.Observer = nil // one count for each graph
	}
}

// Only Exact and Balanced have the sample, the regions, the route for small cuts and the sweep, so they get more graphs.
func TestEveryRouteMatchesTheOracle(t *testing.T) {
	var graphs, planted, handedOver atomic.Int64
	eachSeed(t, *soak, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := anyKind(random, 2*sizeFor(seed))
		want := m.StoerWagner()
		if graphs.Add(1); 0 < want && want < m.LeastDegree() {
			planted.Add(1)
		}
		checkOnAnyThreads(t, seed, random, m, want, Options{Seed: random.Uint64(), Observer: &handovers{count: &handedOver}})
		checkOnAnyThreads(t, seed, random, m, want, Options{Algorithm: Balanced, Seed: random.Uint64()})
		unit := pick(random, 0.37, 1, 1e-300)
		checkOnAnyThreads(t, seed, random, asFloats(m, unit), float64(want)*unit, Options{Seed: random.Uint64()})
	})
	t.Logf("of %d graphs, %d have a positive cut below the least degree; %d sweeps gave way to CAPFOREST", graphs.Load(), planted.Load(), handedOver.Load())
	if 4*planted.Load() < graphs.Load() || 100*handedOver.Load() < graphs.Load() {
		t.Error("too few graphs have a planted cut, or change methods")
	}
}

func TestInexactGivesARealCutAndUsuallyTheMinimum(t *testing.T) {
	var graphs, unproven, missed atomic.Int64
	eachSeed(t, 5000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 50)
		want := m.StoerWagner()
		cut, weight := solveAndWeigh(t, m, encode(random, m), Options{Algorithm: Inexact, Seed: seed, Threads: threadCounts[seed%3]}, lowered(random))
		if cut.Value.Int != weight || cut.Exact && weight != want {
			t.Fatalf("seed %d: got %+v weighing %d; the minimum is %d", seed, cut, weight, want)
		}
		graphs.Add(1)
		if !cut.Exact {
			unproven.Add(1)
		}
		if weight != want {
			missed.Add(1)
		}
	})
	if 4*unproven.Load() < graphs.Load() || 5*missed.Load() > graphs.Load() {
		t.Errorf("of %d graphs, %d were coarsened and %d missed", graphs.Load(), unproven.Load(), missed.Load())
	}
}

func TestCutoffCapsTheValue(t *testing.T) {
	eachSeed(t, 3000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 30)
		want := m.StoerWagner()
		cutoff := max(0, want+random.Int64N(5)-2)
		opts := Options{Algorithm: pick(random, exactAlgorithms...), Threads: 2, ValueOnly: true, Cutoff: &Value{Int: cutoff}}
		cut, err := solveTuned(context.Background(), encode(random, m), opts, lowered(random))
		if err != nil || cut.Value.Int != min(want, cutoff) || cut.Partition != nil {
			t.Fatalf("seed %d: got %+v, %v with cutoff %d; the minimum is %d", seed, cut, err, cutoff, want)
		}
	})
}

func randomFloats(random *rand.Rand) oracle.Matrix[float64] {
	integers := oracle.Random(random, 24)
	m := oracle.NewMatrix[float64](len(integers))
	spread, infinite := pick(random, 0, 1e-9, 3, 280), pick(random, 0, 0, 0.2, 0.9)
	for u, row := range integers {
		for v, weight := range row[:u] {
			if weight > 0 && random.Float64() < infinite {
				m.Add(u, v, math.Inf(1))
			} else {
				m.Add(u, v, float64(weight)*0.1*math.Pow(10, spread*(2*random.Float64()-1)))
			}
		}
	}
	return m
}

func near(a, b, tolerance float64) bool { return a == b || math.Abs(a-b) <= tolerance*min(a, b) }

func TestFloatsOfAnyRangeMatchTheOracle(t *testing.T) {
	eachSeed(t, 8000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := randomFloats(random)
		want, g := m.StoerWagner(), encode(random, m)
		opts := Options{Algorithm: pick(random, exactAlgorithms...), Seed: seed, Threads: threadCounts[seed%3]}
		cut, weight := solveAndWeigh(t, m, g, opts, lowered(random))
		if !near(cut.Value.Float, want, 1e-9) || !near(cut.Value.Float, weight, 1e-13) || !cut.Exact {
			t.Fatalf("seed %d: got %+v weighing %g, want %g", seed, cut, weight, want)
		}
		opts.ValueOnly, opts.Cutoff = true, &Value{Float: want * pick(random, 0.5, 1, 2)}
		cut, err := solveTuned(context.Background(), g, opts, &tuning.Default)
		if err != nil || !near(cut.Value.Float, min(want, opts.Cutoff.Float), 1e-9) {
			t.Fatalf("seed %d: got %+v, %v with cutoff %g; the minimum is %g", seed, cut, err, opts.Cutoff.Float, want)
		}
	})
}
