package gocore

import (
	"context"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

// cutsOf lists a cactus's cuts as bit sets without the last vertex, repeats and all.
func cutsOf(c Cactus) (cuts []uint64) {
	set := func(start, end int32) (side uint64) {
		for _, v := range c.Order[start:end] {
			side |= 1 << v
		}
		return side
	}
	add := func(side uint64) {
		if n := len(c.Order); side>>(n-1) == 1 {
			side ^= 1<<n - 1
		}
		cuts = append(cuts, side)
	}
	children := make([][]CactusNode, len(c.Nodes))
	for _, node := range c.Nodes[1:] {
		children[node.Parent] = append(children[node.Parent], node)
	}
	if groups := children[0]; c.Nodes[0].Kind == LooseNode {
		for chosen := 1; chosen < 1<<(len(groups)-1); chosen++ {
			var side uint64
			for i, group := range groups {
				side |= set(group.Start, group.End) * uint64(chosen>>i&1)
			}
			add(side)
		}
		return cuts
	}
	for at, node := range c.Nodes[1:] {
		add(set(node.Start, node.End))
		for i, first := range children[at+1] {
			for _, last := range children[at+1][i+1:] {
				if node.Kind == CycleNode && last.End-first.Start < node.End-node.Start {
					add(set(first.Start, last.End))
				}
			}
		}
	}
	return cuts
}

func TestCactusMatchesBruteForce(t *testing.T) {
	var graphs, crossing atomic.Int64
	eachSeed(t, 20_000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Tied(random, 13)
		if seed%8 == 0 {
			m = oracle.Random(random, 10)
		}
		value, want := oracle.MinimumCuts(m)
		g, thresholds := encode(random, m), lowered(random)
		all, err := AllCuts(context.Background(), g, CactusOptions{Threads: threadCounts[seed%3], thresholds: thresholds})
		if err != nil || all.Value.Int != value || len(all.Nodes) > 2*len(m) {
			t.Fatalf("seed %d: got %+v, %v; the minimum is %d", seed, all, err, value)
		}
		if got := slices.Sorted(slices.Values(cutsOf(all))); !slices.Equal(got, want) {
			t.Fatalf("seed %d on %v: got %b from %+v, want %b", seed, m, got, all, want)
		}
		balance := 0
		for _, side := range want {
			balance = max(balance, min(bits.OnesCount64(side), len(m)-bits.OnesCount64(side)))
		}
		cut, weight := solveAndWeigh(t, m, g, Options{Algorithm: Balanced, Seed: seed, Threads: threadCounts[(seed+1)%3]}, thresholds)
		side := all.Order[all.BalancedStart:all.BalancedEnd]
		if weight != value || !cut.Exact || min(len(side), len(m)-len(side)) != balance {
			t.Fatalf("seed %d: got %+v weighing %d and side %v; want %d with %d vertices", seed, cut, weight, side, value, balance)
		}
		for v, label := range cut.Partition {
			if (label == cut.Partition[side[0]]) != slices.Contains(side, int32(v)) {
				t.Fatalf("seed %d: the balanced cut is %v, but the cactus has %v", seed, cut.Partition, side)
			}
		}
		if graphs.Add(1); value > 0 && len(want) >= len(all.Nodes) {
			crossing.Add(1)
		}
	})
	if 5*crossing.Load() < graphs.Load() {
		t.Errorf("only %d of %d graphs have crossing cuts", crossing.Load(), graphs.Load())
	}
}

// Too large for brute force: every listed cut must be minimum, and a renumbered graph must have as many.
func TestLargerCactiHoldOnlyMinimumCuts(t *testing.T) {
	eachSeed(t, 1000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Tied(random, 60)
		value := m.StoerWagner()
		if value == 0 {
			return
		}
		renumbered, places := oracle.NewMatrix[int64](len(m)), random.Perm(len(m))
		for u, row := range m {
			for v, weight := range row {
				renumbered[places[u]][places[v]] = weight
			}
		}
		all, _ := AllCuts(context.Background(), encode(random, m), CactusOptions{Threads: 2, thresholds: lowered(random)})
		other, _ := AllCuts(context.Background(), encode(random, renumbered), CactusOptions{})
		distinct, partition := map[uint64]bool{}, make([]int32, len(m))
		for _, side := range cutsOf(all) {
			for v := range partition {
				partition[v] = int32(side >> v & 1)
			}
			distinct[side] = m.Weigh(partition) == value
		}
		if slices.Contains(slices.Collect(maps.Values(distinct)), false) || len(distinct) != len(cutsOf(other)) {
			t.Fatalf("seed %d: got %v, and %d cuts after renumbering", seed, distinct, len(cutsOf(other)))
		}
	})
}

func TestDecimalWeightsTieAsIntegersDo(t *testing.T) {
	eachSeed(t, 2000, func(t *testing.T, seed uint64, random *rand.Rand) {
		integers := oracle.Tied(random, 10)
		m, unit := oracle.NewMatrix[float64](len(integers)), pick(random, 0.1, 0.007, 3e-300, 1.1e290)
		for u, row := range integers {
			for v, weight := range row {
				m[u][v] = float64(weight) * unit
			}
		}
		value, want := oracle.MinimumCuts(integers)
		all, err := AllCuts(context.Background(), encode(random, m), CactusOptions{thresholds: lowered(random)})
		if err != nil || !near(all.Value.Float, float64(value)*unit, 1e-12) || !slices.Equal(slices.Sorted(slices.Values(cutsOf(all))), want) {
			t.Fatalf("seed %d: got %+v, %v; want %b", seed, all, err, want)
		}
	})
}

func TestAllCutsTieWhenAllAreInfinite(t *testing.T) {
	g := ring(6, 1)
	g.Weights = slices.Repeat([]float64{math.Inf(1)}, 12)
	all, err := AllCuts(context.Background(), g, CactusOptions{thresholds: &tuning.Default})
	if err != nil || !math.IsInf(all.Value.Float, 1) || len(cutsOf(all)) != 31 || all.BalancedEnd-all.BalancedStart != 3 {
		t.Fatalf("got %+v, %v", all, err)
	}
}
