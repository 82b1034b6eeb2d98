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

// forbidden stands for an infinite cost. It outweighs everything else in these tests.
const forbidden = 1 << 40

// A classCase has integers, which the solver may get as multiples of a float unit.
type classCase struct {
	oracle.Labelling
	isPotts bool
	unit    float64
}

func newClassCase(random *rand.Rand, links oracle.Matrix[int64]) classCase {
	count, most := 1+random.IntN(5), pick[int64](random, 3, 30, 3000)
	c := classCase{oracle.Labelling{Links: links, Distances: oracle.NewMatrix[int64](count)}, random.IntN(2) == 0, pick(random, 0, 0, 0.25, 0x1p-900)}
	places, cutoff := random.Perm(count), 1+random.IntN(3)
	for a := range count {
		for b := range count {
			if c.Distances[a][b] = int64(min(max(places[a]/2-places[b]/2, places[b]/2-places[a]/2), cutoff)); c.isPotts && a != b {
				c.Distances[a][b] = 1
			}
		}
	}
	for range links {
		costs, finite := make([]int64, count), random.IntN(count)
		for class := range costs {
			if costs[class] = random.Int64N(most) - most/3; class != finite && random.IntN(10) == 0 {
				costs[class] = forbidden
			}
		}
		c.Costs = append(c.Costs, costs)
	}
	return c
}

func (c classCase) numbers(rows [][]int64, unit float64) any {
	all := slices.Concat(rows...)
	if c.unit == 0 {
		return all
	}
	floats := make([]float64, len(all))
	for i, number := range all {
		if floats[i] = float64(number) * unit; number == forbidden {
			floats[i] = math.Inf(1)
		}
	}
	return floats
}

// check expands twice, and lets the oracle try every move.
func (c classCase) check(t *testing.T, random *rand.Rand, expand func(Energy, []int32, ExpansionOptions) (Value, bool, error)) (hasMoved bool) {
	t.Helper()
	e, start := Energy{Classes: len(c.Distances), Costs: c.numbers(c.Costs, c.unit)}, make([]int32, len(c.Links))
	if !c.isPotts {
		e.Distances = c.numbers(c.Distances, 1)
	}
	hasStart := random.IntN(2) == 0
	for v, costs := range c.Costs {
		if start[v] = int32(slices.Index(costs, slices.Min(costs))); hasStart {
			start[v] = random.Int32N(int32(e.Classes))
		}
	}
	var results [2][]int32
	for i := range results {
		results[i] = slices.Clone(start)
		opts := ExpansionOptions{HasStart: hasStart, Threads: pick(random, threadCounts...), thresholds: loweredForPictures(random)}
		energy, hasConverged, err := expand(e, results[i], opts)
		if want := inUnits(c.Energy(results[i]), c.unit); err != nil || !hasConverged || energy != want || !slices.Equal(results[0], results[i]) {
			t.Fatalf("%+v: %v weigh %v and not %v (%v, %v); first %v", c, results[i], want, energy, hasConverged, err, results[0])
		}
	}
	for class := range int32(e.Classes) {
		if best := c.BestMove(results[0], class); best < c.Energy(results[0]) {
			t.Fatalf("%+v: a move to class %d lowers %v from %d to %d", c, class, results[0], c.Energy(results[0]), best)
		}
	}
	return !slices.Equal(start, results[0])
}

func TestNoMoveImprovesAnExpandedGraph(t *testing.T) {
	var moved tally
	eachSeed(t, soakShare(), func(t *testing.T, _ uint64, random *rand.Rand) {
		links := oracle.Fragile(random, pick(random, 8, 8, 30), func() int64 { return random.Int64N(12) }).Weights
		c := newClassCase(random, links)
		g := encode(random, links)
		if c.unit > 0 {
			g = encode(random, asFloats(links, c.unit))
		}
		moved.add(c.check(t, random, func(e Energy, classes []int32, opts ExpansionOptions) (Value, bool, error) {
			return ExpandGraph(t.Context(), g, e, classes, opts)
		}))
	})
	moved.requireOneIn(t, 3, "graphs leave their start")
}

func TestNoMoveImprovesAnExpandedPicture(t *testing.T) {
	var moved tally
	eachSeed(t, soakShare()/4, func(t *testing.T, _ uint64, random *rand.Rand) {
		p, m := randomPicture(random)
		links := m[:len(m)-2]
		for v := range links {
			links[v] = links[v][:len(links)]
		}
		c := newClassCase(random, links)
		if c.unit > 0 {
			p = mapCapacities(p, func(capacity int64) float64 { return float64(capacity) * c.unit })
		}
		moved.add(c.check(t, random, func(e Energy, classes []int32, opts ExpansionOptions) (Value, bool, error) {
			return ExpandPicture(t.Context(), p, e, classes, opts)
		}))
	})
	moved.requireOneIn(t, 3, "pictures leave their start")
}

func TestExpansionGoesOnAtAFinerScale(t *testing.T) {
	p := Picture{Shape: []int{3}, Links: []Links{{[]int{1}, []float64{1e200, 1e-200}}}}
	classes, e := []int32{0, 0, 0}, Energy{Classes: 2, Costs: []float64{0, 3e-200, 4e-200, 0, 0, 5e-201}}
	if energy, _, err := ExpandPicture(t.Context(), p, e, classes, ExpansionOptions{}); err != nil || math.Abs(energy.Float/3.5e-200-1) > 1e-12 {
		t.Errorf("%v weigh %v (%v)", classes, energy, err)
	}
	p.Links[0].Capacities, e.Costs = []float64{math.Inf(1)}, []float64{0, math.Inf(1), 0, 0, math.Inf(1), 0}
	if energy, _, err := ExpandPicture(t.Context(), p, e, classes, ExpansionOptions{}); err != nil || !math.IsInf(energy.Float, 1) {
		t.Errorf("%v weigh %v (%v)", classes, energy, err)
	}
}

func TestExpansionRefusesBadInput(t *testing.T) {
	costs := []int64{0, 1, 2, 2, 1, 0}
	for words, e := range map[string]Energy{
		"by way of class 1": {3, costs, []int64{0, 1, 3, 1, 0, 1, 3, 1, 0}},
		"and back 2":        {3, costs, []int64{0, 1, 1, 2, 0, 1, 1, 1, 0}},
		"has 6 elements":    {2, costs, nil},
		"overflow":          {3, []int64{math.MinInt64, 1, 2, 2, 1, 0}, nil},
		"vertex 1":          {1, []float64{0, math.NaN()}, nil},
	} {
		if _, _, err := ExpandGraph(t.Context(), ring(2, 1), e, make([]int32, 2), ExpansionOptions{}); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: %v", words, err)
		}
	}
	if _, _, err := ExpandGraph(t.Context(), ring(2, 1), Energy{3, costs, nil}, []int32{0, 3}, ExpansionOptions{HasStart: true}); !errors.Is(err, ErrOption) {
		t.Errorf("a start outside the classes: %v", err)
	}
}

func TestMultiwayCutMatchesBruteForce(t *testing.T) {
	var branched tally
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		groups, most := 2+random.IntN(4), pick[int64](random, 1, 3, 50)
		m := oracle.Contested(random, groups, 3+random.IntN(14-2*groups+2), most)
		given, unit := slices.Repeat([]int32{-1}, len(m)), pick(random, 0, 0, 0.1, 1e-250, math.Pi)
		for v := range groups + random.IntN(2) {
			given[v] = int32(v % groups)
		}
		g, want := encode(random, m), oracle.Multiway(m, given, groups)
		if unit > 0 {
			g = encode(random, asFloats(m, unit))
		}
		var first []int32
		for round := range 4 {
			sides := slices.Clone(given)
			opts := MultiwayOptions{Inexact: round == 2, Threads: pick(random, threadCounts...), Allocator: spoilingAllocator{}, thresholds: lowered(random)}
			if opts.thresholds.MappedBytes = pick(random, 1, 1<<20); round == 3 {
				opts.TimeLimit = time.Duration(1 + random.IntN(100_000))
			}
			value, lower, err := MultiwayCut(t.Context(), g, sides, opts)
			weight, keepsGroups := m.Weigh(sides), slices.Min(sides) == 0 && int(slices.Max(sides)) == groups-1
			for v, group := range given {
				keepsGroups = keepsGroups && (group < 0 || sides[v] == group)
			}
			if err != nil || !keepsGroups || !isNear(value, inUnits(weight, unit)) || lower.Float > inUnits(want, unit).Float*(1+1e-14) {
				t.Fatalf("seed %d: %v weigh %d; got %v, at least %v (%v); the least is %d", seed, sides, weight, value, lower, err, want)
			}
			if round == 0 {
				first = sides
			}
			if (round < 2 || value == lower) && (weight != want || value != lower) || round == 1 && !slices.Equal(first, sides) || round == 2 && weight > 2*want {
				t.Fatalf("seed %d, round %d: %v weigh %v, at least %v; the least is %d, and first came %v", seed, round, sides, value, lower, want, first)
			}
			if round == 2 {
				branched.add(lower != value)
			}
		}
	})
	branched.requireOneIn(t, 5, "cuts need branching")
}

func TestMultiwayCutRefusesBadGroups(t *testing.T) {
	for _, sides := range [][]int32{{0, -1, -1}, {0, 2, -1}, {0, 1, -2}, {0, 1, 3}, {0, 1}} {
		if _, _, err := MultiwayCut(t.Context(), ring(3, 1), sides, MultiwayOptions{}); !errors.Is(err, ErrOption) {
			t.Errorf("%v: %v", sides, err)
		}
	}
	inf := math.Inf(1)
	path := Graph{Offsets: []int32{0, 1, 3, 4}, Neighbors: []int32{1, 0, 2, 1}, Weights: []float64{inf, inf, inf, inf}}
	var fault *GraphError
	if _, _, err := MultiwayCut(t.Context(), path, []int32{0, -1, 1}, MultiwayOptions{}); !errors.As(err, &fault) || fault.Fault != Adjacent || fault.V != 2 {
		t.Errorf("infinite edges between the groups: %v", err)
	}
}

// An upsetter cancels a call at its first report.
type upsetter struct{ cancel func() }

func (u upsetter) Progress(Phase, float64, Value) { u.cancel() }

func TestASegmenterEqualsAFreshSegment(t *testing.T) {
	var flipped tally
	eachSeed(t, soakShare()/4, func(t *testing.T, seed uint64, random *rand.Rand) {
		p, _ := randomPicture(random)
		pixels, unit := len(p.Source.([]int64)), pick(random, 0, 0, 0.25, 0.1)
		if unit > 0 {
			p = mapCapacities(p, func(capacity int64) float64 { return float64(capacity) * unit })
		}
		s, changed, last := Segmenter{Picture: p}, make([]uint8, pixels), make([]uint8, pixels)
		opts := SegmentOptions{thresholds: loweredForPictures(random)}
		for range 8 {
			for range random.IntN(pick(random, 3, 3, pixels+1)) {
				v, value, ties := random.IntN(pixels), pick(random, 0, random.Int64N(20)-10, random.Int64N(5000), forbidden), pick(random, p.Source, p.Sink)
				if changed[v] = 1; unit == 0 {
					ties.([]int64)[v] = value
				} else if ties.([]float64)[v] = float64(value) * unit; value == forbidden && random.IntN(2) == 0 {
					ties.([]float64)[v] = math.Inf(1)
				}
			}
			mask, fresh := make([]uint8, pixels), make([]uint8, pixels)
			if opts.Threads = pick(random, threadCounts...); random.IntN(8) == 0 {
				ctx, cancel := context.WithCancel(t.Context())
				_, _ = s.Solve(ctx, changed, mask, SegmentOptions{Observer: upsetter{cancel}, thresholds: opts.thresholds})
				cancel()
			}
			got, err := s.Solve(t.Context(), pick(random, changed, changed, nil), mask, opts)
			want, _ := Segment(t.Context(), p, fresh, opts)
			if err != nil || got != want || !math.IsInf(want.Float, 1) && !slices.Equal(mask, fresh) {
				t.Fatalf("seed %d: %v %v (%v), want %v %v", seed, got, mask, err, want, fresh)
			}
			flipped.add(!slices.Equal(mask, last))
			clear(changed)
			last = mask
		}
	})
	flipped.requireOneIn(t, 4, "updates change the mask")
}

func TestNegativeTiesOnlyShiftTheCut(t *testing.T) {
	eachSeed(t, 500, func(t *testing.T, seed uint64, random *rand.Rand) {
		p, m := randomPicture(random)
		pixels := len(m) - 2
		want, partition := oracle.Between(m, []int32{int32(pixels)}, []int32{int32(pixels + 1)})
		for v := range pixels {
			shift := random.Int64N(2000)
			p.Source.([]int64)[v] -= shift
			p.Sink.([]int64)[v] -= shift
			want -= shift
		}
		if seed%2 == 0 {
			p = mapCapacities(p, func(capacity int64) float64 { return float64(capacity) })
		}
		mask := make([]uint8, pixels)
		got, err := Segment(t.Context(), p, mask, SegmentOptions{})
		if err != nil || got.Float != float64(want) || !slices.EqualFunc(mask, partition[:pixels], func(a uint8, b int32) bool { return int32(a) != b }) {
			t.Fatalf("seed %d: %v %v (%v), want %d %v", seed, got, mask, err, want, partition)
		}
	})
}
