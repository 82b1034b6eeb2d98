package gocore

import (
	"context"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

func weightedCliqueRing(random *rand.Rand, cliques, size, links int) oracle.Matrix[int64] {
	m, ids := oracle.NewMatrix[int64](cliques*size), random.Perm(cliques*size)
	for first := 0; first < len(m); first += size {
		for u := range size {
			for v := range u {
				m.Add(ids[first+u], ids[first+v], 50+random.Int64N(100))
			}
		}
		for u := range links {
			m.Add(ids[first+u], ids[(first+size+random.IntN(size))%len(m)], 50+random.Int64N(100))
		}
	}
	return m
}

func countHandovers(t *testing.T, g Graph) (Cut, int64) {
	thresholds := tuning.Default
	thresholds.ArcsPerTask = 8 // so that even a short sweep reports
	var count atomic.Int64
	cut, err := solveTuned(context.Background(), g, Options{Threads: 1, Observer: &handovers{count: &count}}, &thresholds)
	if err != nil {
		t.Fatal(err)
	}
	return cut, count.Load()
}

func TestCapforestTakesOverOnARingOfCliques(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	m := weightedCliqueRing(random, 60, 12, 4)
	cut, count := countHandovers(t, encode(random, m))
	if want := m.StoerWagner(); cut.Value.Int != want || m.Weigh(cut.Partition) != want || count == 0 {
		t.Errorf("got %d after %d handovers, want %d after some", cut.Value.Int, count, want)
	}
}

// Each round of CAPFOREST would remove only a few vertices of a torus.
func TestTheSweepKeepsATorus(t *testing.T) {
	if cut, count := countHandovers(t, ring(6000, 1, 77)); cut.Value.Int != 4 || count > 0 {
		t.Errorf("got %d after %d handovers, want 4 after none", cut.Value.Int, count)
	}
}
