package gocore

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/golang/mock/gomock"

	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/mocks"
	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// A call is one entry point with its input.
type call func(context.Context, Allocator) error

func asFloats(m oracle.Matrix[int64], unit float64) oracle.Matrix[float64] {
	floats := oracle.NewMatrix[float64](len(m))
	for u, row := range m {
		for v, weight := range row {
			floats[u][v] = float64(weight) * unit
		}
	}
	return floats
}

// everyCall returns the entry points on small inputs whose every array comes from the allocator.
func everyCall(random *rand.Rand) map[string]call {
	thresholds, threads := lowered(random), pick(random, threadCounts...)
	thresholds.MappedBytes = 1
	m := oracle.Random(random, 30)
	calls := map[string]call{}
	for kind, g := range map[string]Graph{"integers": encode(random, m), "floats": encode(random, asFloats(m, 0.1))} {
		for algorithm := Exact; algorithm <= Balanced; algorithm++ {
			calls[fmt.Sprint("algorithm ", algorithm, " on ", kind)] = func(ctx context.Context, a Allocator) error {
				_, err := solveTuned(ctx, g, Options{Algorithm: algorithm, Threads: threads, Allocator: a}, thresholds)
				return err
			}
		}
		calls["SplitClusters on "+kind] = func(ctx context.Context, a Allocator) error {
			opts, rule := ClusterOptions{Threads: threads, Allocator: a, thresholds: thresholds}, SplitRule{Factor: Value{Int: 1, Float: 0.1}}
			return SplitClusters(ctx, g, Clustering{make([]int32, len(m)), 1}, rule, make([]int32, len(m)), opts)
		}
		for _, directed := range []bool{false, true} {
			calls[fmt.Sprint("SolveBetween on ", kind, directed)] = func(ctx context.Context, a Allocator) error {
				terminals := maxflow.Terminals{Sources: []int32{0}, Sinks: []int32{1}}
				_, err := SolveBetween(ctx, g, terminals.Sources, terminals.Sinks, BetweenOptions{Directed: directed, Threads: threads, Allocator: a, thresholds: thresholds})
				return err
			}
			calls[fmt.Sprint("MaxFlow on ", kind, directed)] = func(ctx context.Context, a Allocator) error {
				terminals, room := maxflow.Terminals{Sources: []int32{0}, Sinks: []int32{1}}, func(most int) []FlowEdge { return make([]FlowEdge, most) }
				inTurns := *thresholds
				inTurns.ForestWork = 0
				_, err := solveFlow(ctx, g, terminals, BetweenOptions{Directed: directed, Threads: threads, Allocator: a, thresholds: &inTurns}, room)
				return err
			}
			calls[fmt.Sprint("PairValues on ", kind, directed)] = func(ctx context.Context, a Allocator) error {
				opts := PairOptions{Directed: directed, Threads: threads, Allocator: a, thresholds: thresholds}
				return PairValues(ctx, g, []int32{0, 1, 0}, []int32{1, 0, 1}, make([]Value, 3), opts)
			}
		}
		calls["directed Solve on "+kind] = func(ctx context.Context, a Allocator) error {
			_, err := solveTuned(ctx, g, Options{Directed: true, Threads: threads, Allocator: a}, thresholds)
			return err
		}
		calls["CutTree on "+kind] = func(ctx context.Context, a Allocator) error {
			return CutTree(ctx, g, make([]int32, len(m)), make([]Value, len(m)), TreeOptions{Threads: threads, Allocator: a, thresholds: thresholds})
		}
		calls["WeakCuts on "+kind] = func(ctx context.Context, a Allocator) error {
			opts := TreeOptions{Threads: threads, Allocator: a, thresholds: thresholds}
			cuts, err := WeakCuts(ctx, g, CutsOptions{TreeOptions: opts, MinSize: 2, Count: 2})
			if err == nil {
				_, err = cuts.Edges(ctx, g, make([]int64, 2), make([]Edge, 100), opts)
			}
			return err
		}
		for _, below := range []int64{4, 7} {
			opts := RankOptions{TreeOptions: TreeOptions{Threads: threads, thresholds: thresholds}, Top: 2}
			calls[fmt.Sprint("RankCuts on ", kind, below)] = func(ctx context.Context, a Allocator) error {
				opts.Allocator = a
				_, err := RankCuts(ctx, g, Value{Int: below, Float: float64(below) / 10}, opts)
				return err
			}
		}
		calls["KCore on "+kind] = func(ctx context.Context, a Allocator) error {
			_, err := KCore(ctx, g, 2, CoreOptions{LargestComponent: true, Threads: threads, Allocator: a, thresholds: thresholds})
			return err
		}
	}
	addVertexCalls(calls, random, VertexOptions{Threads: threads, thresholds: thresholds})
	picture, _ := randomPicture(random)
	inSlabs := loweredForPictures(random)
	inSlabs.MappedBytes = 1
	calls["Segment"] = func(ctx context.Context, a Allocator) error {
		mask := make([]uint8, len(picture.Source.([]int64)))
		_, err := Segment(ctx, picture, mask, SegmentOptions{Threads: threads, Allocator: a, thresholds: inSlabs})
		return err
	}
	addManySidedCalls(calls, random, picture, threads, inSlabs)
	const count = 200
	ends, spread := make([]int64, count), pick[int64](random, 1, 1<<40)
	for i := range ends {
		ends[i] = random.Int64N(50) * spread
	}
	room := func() []int64 { return make([]int64, count+1) }
	calls["Scan"] = func(ctx context.Context, a Allocator) error {
		opts := ScanOptions{Threads: threads, Widths: room(), Values: room(), Kinds: make([]FieldKind, count)}
		_, _, err := scanWith(ctx, []byte(strings.Repeat("1 2.5\n", count/2)), opts, run.Config{Tuning: thresholds, Allocator: a})
		return err
	}
	calls["BuildRows"] = func(ctx context.Context, a Allocator) error {
		list := EdgeColumns{Edges: count / 2, Sources: Column{ends, 2}, Targets: Column{ends[1:], 2}, Weights: Column{ends, 1},
			Numbering: Rising, Repeats: MaxRepeat, Threads: threads}
		_, _, err := buildRowsWith(ctx, list, RowBuffers{room(), room(), make([]int32, count), room()}, run.Config{Tuning: thresholds, Allocator: a})
		return err
	}
	return calls
}

func addManySidedCalls(calls map[string]call, random *rand.Rand, p Picture, threads int, thresholds *tuning.Thresholds) {
	pixels, m := len(p.Source.([]int64)), oracle.Contested(random, 3, 4, 3)
	g, costs := encode(random, m), make([]int64, 2*max(pixels, len(m)))
	for i := range costs {
		costs[i] = random.Int64N(50)
	}
	calls["ExpandPicture"] = func(ctx context.Context, a Allocator) error {
		opts := ExpansionOptions{Threads: threads, Allocator: a, thresholds: thresholds}
		_, _, err := ExpandPicture(ctx, p, Energy{2, costs[:2*pixels], nil}, make([]int32, pixels), opts)
		return err
	}
	calls["MultiwayCut"] = func(ctx context.Context, a Allocator) error {
		opts := MultiwayOptions{Threads: threads, Allocator: a, thresholds: thresholds}
		_, _, err := MultiwayCut(ctx, g, []int32{0, 1, 2, -1, -1, -1, -1}, opts)
		return err
	}
}

func addVertexCalls(calls map[string]call, random *rand.Rand, opts VertexOptions) {
	opts.Directed, opts.thresholds.FanWork = random.IntN(2) == 0, pick[int64](random, 0, 100)
	opts.thresholds.DeepPhases = pick(random, 0, 100)
	m := plantedWithTwo(random, 16, false)
	m[0][1], m[1][0] = 0, 0
	g, ignore := encodeStructure(random, m), func([]int32) {}
	_, weights := randomVertexWeights(random, len(m))
	with := func(a Allocator) VertexOptions {
		own := opts
		own.Allocator = a
		return own
	}
	calls["VertexCut"] = func(ctx context.Context, a Allocator) error {
		_, err := VertexCut(ctx, g, weights, make([]int32, len(m)), with(a))
		return err
	}
	calls["VertexCutBetween"] = func(ctx context.Context, a Allocator) error {
		_, err := VertexCutBetween(ctx, g, []int32{0}, []int32{1}, weights, make([]int32, len(m)), with(a))
		return err
	}
	calls["VertexDisjointPaths"] = func(ctx context.Context, a Allocator) error {
		return VertexDisjointPaths(ctx, g, []int32{0}, []int32{1}, ignore, with(a))
	}
	calls["RankVertexCuts"] = func(ctx context.Context, a Allocator) error {
		own := RankOptions{TreeOptions: TreeOptions{Threads: opts.Threads, Allocator: a, thresholds: opts.thresholds}, VertexWeights: weights}
		_, err := RankVertexCuts(ctx, g, 4, own)
		return err
	}
	calls["VertexComponents"] = func(ctx context.Context, a Allocator) error {
		undirected := with(a)
		undirected.Directed = false
		return VertexComponents(ctx, g, 2, ignore, undirected)
	}
}

// upsetAt returns an allocator that calls upset at its nth allocation, and expects each block back once.
func upsetAt(ctrl *gomock.Controller, nth int, upset func() error) (allocator Allocator, audit func() (reached bool, leaks int)) {
	var mutex sync.Mutex
	count, live := 0, map[*byte]bool{}
	mock := mocks.NewMockAllocator(ctrl)
	mock.EXPECT().Allocate(gomock.Any()).AnyTimes().DoAndReturn(func(bytes int) ([]byte, error) {
		mutex.Lock()
		defer mutex.Unlock()
		if count++; count == nth {
			if err := upset(); err != nil {
				return nil, err
			}
		}
		block := make([]byte, (bytes+15)&^15)
		live[&block[0]] = true
		return block, nil
	})
	mock.EXPECT().Free(gomock.Any()).AnyTimes().Do(func(block []byte) {
		mutex.Lock()
		defer mutex.Unlock()
		if !live[&block[0]] {
			ctrl.T.Errorf("a block was freed twice")
		}
		delete(live, &block[0])
	})
	return mock, func() (bool, int) { return count >= nth, len(live) }
}

// upsetEveryAllocation upsets the first, the second and so on of each call. The bubble of synctest
// fails if a goroutine is left behind.
func upsetEveryAllocation(t *testing.T, seeds int, upset func(cancel func()) error, expected func(error) bool) {
	if testing.Short() {
		seeds /= 3
	}
	for seed := range uint64(seeds) {
		for name, call := range everyCall(rand.New(rand.NewPCG(seed, 5))) {
			synctest.Test(t, func(t *testing.T) {
				for nth, reached, leaks := 1, true, 0; reached; nth++ {
					ctx, cancel := context.WithCancel(t.Context())
					allocator, audit := upsetAt(gomock.NewController(t), nth, func() error { return upset(cancel) })
					err := call(ctx, allocator)
					cancel()
					if reached, leaks = audit(); leaks > 0 || reached && !expected(err) || !reached && (err != nil || nth == 1) {
						t.Fatalf("seed %d, %s, allocation %d: %d leaks, and error %v", seed, name, nth, leaks, err)
					}
				}
			})
		}
	}
}

func TestEveryRefusedAllocationIsAMemoryError(t *testing.T) {
	refusal := errors.New("refused")
	upsetEveryAllocation(t, 12, func(func()) error { return refusal }, func(err error) bool {
		var memory *MemoryError
		return errors.As(err, &memory) && memory.Bytes > 0 && errors.Is(err, refusal)
	})
}

func isPanic(err error) bool {
	var caught *PanicError
	return errors.As(err, &caught) && caught.Value == "planted"
}

func TestAPanicInTheAllocatorIsAnError(t *testing.T) {
	upsetEveryAllocation(t, 3, func(func()) error { panic("planted") }, isPanic)
}

func TestCancellingAtAnyAllocationStopsTheCall(t *testing.T) {
	var stopped, finished int
	upsetEveryAllocation(t, 3, func(cancel func()) error { cancel(); deliver(); return nil }, func(err error) bool {
		if err == nil {
			finished++
			return true
		}
		stopped++
		return err == context.Canceled
	})
	// Only the last allocations of a call have no poll after them.
	if stopped < 4*finished {
		t.Errorf("%d calls stopped, and %d ran to their end", stopped, finished)
	}
}

// deliver gives way to the goroutine that passes a cancellation on to the job.
func deliver() {
	for range 1000 {
		runtime.Gosched()
	}
}
