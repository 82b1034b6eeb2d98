package gocore

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

var (
	exactAlgorithms = []Algorithm{Exact, ParCut, NOI}
	queues          = []Queue{AutoQueue, BucketQueue, BucketStack, Heap}
	threadCounts    = []int{1, 2, 7}
)

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// lowered returns thresholds under which a small graph takes the paths of a large one.
func lowered(random *rand.Rand) *tuning.Thresholds {
	t := tuning.Default
	t.ArcsPerWorker = pick[int64](random, 1, 1, 20)
	t.ArcsPerTask = pick[int64](random, 8, 40, 200)
	t.HeuristicVertices = pick(random, 3, 8, 1000)
	t.PooledBytes = pick(random, 1, t.PooledBytes)
	t.MinBuckets = pick[int64](random, 0, 500)
	t.SampleArcs, t.SampleRow = pick[int64](random, 0, 1<<20), 0
	t.RegionArcs, t.WindowVertices = pick[int64](random, 10, 50, 200, 1<<20), pick(random, 0, 1000)
	t.FewestRegions, t.SingleRegionRow = pick(random, 2, 2, 1000), 0
	t.ShortRow = pick(random, 3, 24)
	t.FirstTurn = pick(random, 0, 0.3, 100)
	t.RivalReads, t.SweepPatience, t.RoundCost = pick(random, 0.01, 0.1, 0.5), pick(random, 0.05, 0.5, 100), pick(random, 0.01, 1, 100)
	t.AskedArcs = pick[int64](random, 0, 30, 1000)
	t.AfforestDegree = pick[int64](random, 0, 100)
	t.TreeShare = pick(random, 0.01, 0.25, 2)
	t.FloatUnits = pick(random, 1<<24, t.FloatUnits)
	t.DeepSearch = pick(random, 0, 0.5, 100)
	t.GrowthAllowance = pick(random, -30, -2, 100.0)
	t.TreeLike = pick(random, 0, 100.0)
	t.ArrayWorkers = pick(random, 0, 2)
	t.SmallCutDegree = pick[int64](random, 0, 1000, 1000)
	t.WordBits = pick[uint](random, 2, 8, 64)
	t.SmallPartVertices = pick(random, 0, 0, 0, t.SmallPartVertices)
	t.CactusVertices = pick(random, 0, 0, 1000)
	t.TinyVertices = pick(random, 0, 0, 0, 6, t.TinyVertices)
	t.WindowArcs, t.WindowShare = pick[int64](random, 1, 8), 1
	t.BoundRows = pick[int64](random, 0, 1, t.BoundRows)
	return &t
}

// A spoilingAllocator overwrites what is freed, so that any later use of it shows.
type spoilingAllocator struct{}

func (spoilingAllocator) Allocate(bytes int) ([]byte, error) {
	return make([]byte, bytes+16)[:bytes], nil
}

func (spoilingAllocator) Free(block []byte) {
	for i := range block {
		block[i] = 0xa5
	}
}

func convert[To, From int | int32 | int64 | float64](values []From) []To {
	converted := make([]To, len(values))
	for i, value := range values {
		converted[i] = To(value)
	}
	return converted
}

// encode writes m in one of the many ways that Graph allows: any widths, with or without loops of any
// sign, zeros, shuffled rows and split edges.
func encode[W int64 | float64](random *rand.Rand, m oracle.Matrix[W]) Graph {
	loops, zeros, shuffled, split := random.IntN(4) == 0, random.IntN(8) == 0, random.IntN(2) == 0, random.IntN(8) == 0
	diagonal := pick(random, []W{1}, []W{1}, []W{-1}, []W{-1, 0, 7}, []W{math.MinInt32, math.MaxInt32}, []W{math.MinInt64, 1 << 62})
	offsets, neighbors, weights := []int64{0}, []int64{}, []W{}
	add := func(v int, weight W) { neighbors, weights = append(neighbors, int64(v)), append(weights, weight) }
	for u, row := range m {
		start := len(neighbors)
		for v, weight := range row {
			switch {
			case u == v && loops:
				add(v, pick(random, diagonal...))
			case weight > 1 && weight < math.MaxInt32 && split && random.IntN(2) == 0:
				add(v, weight/2)
				add(v, weight-weight/2)
			case weight > 0 || zeros && (u+v)%3 == 0:
				add(v, weight)
			}
		}
		if shuffled {
			random.Shuffle(len(neighbors)-start, func(i, j int) {
				i, j = start+i, start+j
				neighbors[i], neighbors[j], weights[i], weights[j] = neighbors[j], neighbors[i], weights[j], weights[i]
			})
		}
		offsets = append(offsets, int64(len(neighbors)))
	}
	g := Graph{pick[any](random, offsets, convert[int32](offsets)), pick[any](random, neighbors, convert[int32](neighbors)), weights, nil}
	if len(neighbors)%4 < 2 { // a test that solves the graph again then finds the record written
		g.Record = new(Record)
	}
	if integers, ok := g.Weights.([]int64); ok && len(integers) > 0 && random.IntN(3) > 0 {
		if slices.Min(integers) == 1 && slices.Max(integers) == 1 {
			g.Weights = nil
		} else if slices.Min(integers) >= math.MinInt32 && slices.Max(integers) <= math.MaxInt32 {
			g.Weights = convert[int32](integers)
		}
	}
	return g
}

// solveAndWeigh returns the cut, and its weight in m, after checking the form of the partition.
func solveAndWeigh[W int64 | float64](t *testing.T, m oracle.Matrix[W], g Graph, opts Options, thresholds *tuning.Thresholds) (Cut, W) {
	t.Helper()
	cut, err := solveTuned(context.Background(), g, opts, thresholds)
	if err != nil {
		t.Fatalf("%+v on %v: %v", opts, m, err)
	}
	ones := 0
	for _, side := range cut.Partition {
		ones += int(side)
	}
	if ones == 0 || 2*ones > len(m) || 2*ones == len(m) && cut.Partition[0] == 1 {
		t.Fatalf("%+v on %v: side 1 of %v is empty or not the smaller", opts, m, cut.Partition)
	}
	return cut, m.Weigh(cut.Partition)
}

// eachSeed divides the seeds among parallel subtests.
func eachSeed(t *testing.T, seeds int, body func(t *testing.T, seed uint64, random *rand.Rand)) {
	const shards = 4
	if testing.Short() {
		seeds /= 10
	}
	t.Run("seeds", func(t *testing.T) {
		for shard := range shards {
			t.Run("", func(t *testing.T) {
				t.Parallel()
				for seed := shard; seed < seeds; seed += shards {
					body(t, uint64(seed), rand.New(rand.NewPCG(uint64(seed), 1)))
				}
			})
		}
	})
}
