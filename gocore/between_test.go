package gocore

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/oracle"
)

// noisyGrid ties each vertex to 0 or to 1, as a picture does.
func noisyGrid(random *rand.Rand) oracle.Matrix[int64] {
	width, most := 2+random.IntN(7), pick[int64](random, 2, 10, 1000)
	m := oracle.NewMatrix[int64](2 + width*(2+random.IntN(7)))
	for v := 2; v < len(m); v++ {
		m.Add(v, random.IntN(2), random.Int64N(most)*int64(random.IntN(2)))
		for _, u := range []int{v - 1, v - width} {
			if u >= 2 {
				m.Add(v, u, random.Int64N(most))
			}
		}
	}
	return m
}

func TestBetweenMatchesTheOracle(t *testing.T) {
	eachSeed(t, 4000, func(t *testing.T, seed uint64, random *rand.Rand) {
		m, directed := oracle.Random(random, 50), random.IntN(3) == 0
		order, sources, sinks := convert[int32](random.Perm(len(m))), 1+random.IntN(1+len(m)/8), 1+random.IntN(1+len(m)/8)
		terminals := maxflow.Terminals{Sources: order[:sources], Sinks: order[len(m)-sinks:]}
		if seed%2 == 0 {
			m, terminals = noisyGrid(random), maxflow.Terminals{Sources: []int32{0}, Sinks: []int32{1}}
		}
		var heaviest int64
		for _, row := range m {
			for v := range row {
				if heaviest = max(heaviest, row[v]); directed {
					row[v] = pick(random, 0, row[v], row[v]/2)
				}
			}
		}
		g, unit := encode(random, m), 1.0
		if seed%5 == 0 && heaviest < 1<<20 {
			unit = pick(random, 1, 0.1, 0x1p-1060, 1e300/(1<<20))
			g = encode(random, asFloats(m, unit))
		}
		thresholds := lowered(random)
		thresholds.ForestWork = pick(random, 0, 1, thresholds.ForestWork, thresholds.ForestWork)
		opts := BetweenOptions{Directed: directed, Threads: pick(random, threadCounts...), Edges: make([]Edge, 2*len(m)*len(m)), thresholds: thresholds}
		cut, err := SolveBetween(t.Context(), g, terminals.Sources, terminals.Sinks, opts)
		value, partition := oracle.Between(m, terminals.Sources, terminals.Sinks)
		if err != nil || math.Abs(cut.Value.Float/unit-float64(value)) > 1e-12*float64(value) || !slices.Equal(cut.Partition, partition) {
			t.Fatalf("seed %d: %v %v (%v), want %d %v", seed, cut.Value, cut.Partition, err, value, partition)
		}
		var listed int64
		for _, e := range opts.Edges[:cut.NumEdges] {
			if listed += int64(e.Weight); partition[e.U] != 0 || partition[e.V] != 1 {
				t.Fatalf("seed %d: %v does not leave the sources' side", seed, e)
			}
		}
		if _, areFloats := g.Weights.([]float64); !areFloats && (listed != value || cut.Value.Int != value) {
			t.Fatalf("seed %d: the edges weigh %d and the value is %d, not %d", seed, listed, cut.Value.Int, value)
		}
	})
}

func TestBetweenRefusesBadTerminals(t *testing.T) {
	g := Graph{Offsets: []int32{0, 1, 2}, Neighbors: []int32{1, 0}}
	for _, sinks := range [][]int32{nil, {2}, {-1}, {1, 0}} {
		if _, err := SolveBetween(t.Context(), g, []int32{0}, sinks, BetweenOptions{}); !errors.Is(err, ErrOption) {
			t.Errorf("sinks %v: %v", sinks, err)
		}
	}
}
