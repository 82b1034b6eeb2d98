package gocore

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"mincut/gocore/internal/allcuts"
	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// A rankCase is a random question. Floats are whole multiples of a unit, so that the oracle can work in integers.
type rankCase struct {
	oracle.Network
	loads    []int64
	loadUnit float64 // 0 for integers
	minLoss  int64
	opts     RankOptions
}

func newRankCase(random *rand.Rand, maxVertices int, weights []int64) rankCase {
	c := rankCase{Network: oracle.Fragile(random, maxVertices, func() int64 { return pick(random, weights...) })}
	n := len(c.Neighbors)
	c.loads = slices.Repeat([]int64{1}, n)
	if most := pick[int64](random, 0, 2, 4, 1000); most > 0 {
		floats := make([]float64, n)
		c.loadUnit, c.opts.VertexWeights = pick(random, 0, 0, 0.25, 0.1, 1e-300), c.loads
		for v := range n {
			c.loads[v] = random.Int64N(most)
			floats[v] = float64(c.loads[v]) * c.loadUnit
		}
		if c.loadUnit > 0 {
			c.opts.VertexWeights = floats
		}
	}
	for range pick(random, 0, 0, 0, 1, 3) {
		source := random.IntN(n)
		c.Sources, c.opts.Sources = c.Sources|1<<source, append(c.opts.Sources, int32(source))
	}
	c.minLoss = pick(random, 0, 0, 0, random.Int64N(5))
	c.opts.MinLoss = inUnits(c.minLoss, c.loadUnit)
	return c
}

func inUnits(count int64, unit float64) Value {
	if unit == 0 {
		return run.IntegerValue(count)
	}
	return Value{Float: float64(count) * unit}
}

func isNear(a, b Value) bool { return a.Int == b.Int && math.Abs(a.Float-b.Float) <= 1e-14*b.Float }

func (c rankCase) weigh(vertices uint64) (sum int64) {
	for ; vertices != 0; vertices &= vertices - 1 {
		sum += c.loads[bits.TrailingZeros64(vertices)]
	}
	return sum
}

// loss is that of all pieces but the one that is kept.
func (c rankCase) loss(pieces []uint64) int64 {
	var all, kept int64
	for _, piece := range pieces {
		if all += c.weigh(piece); c.Sources&^piece == 0 {
			kept = max(kept, c.weigh(piece))
		}
	}
	return all - kept
}

func (c rankCase) tuned(random *rand.Rand) RankOptions {
	opts := c.opts
	opts.TreeOptions = TreeOptions{Threads: pick(random, threadCounts...), thresholds: lowered(random), Allocator: spoilingAllocator{}}
	opts.thresholds.MappedBytes = pick(random, 1, 1<<20)
	return opts
}

// An expectedCut goes by a name that its members give.
type expectedCut struct {
	value  Value
	pieces []uint64
}

// checkRanking compares a list with the oracle's cuts, and with those that other threads and a Top give.
func checkRanking[M Edge | int32](t *testing.T, c rankCase, random *rand.Rand, expected map[string]expectedCut,
	rank func(RankOptions) (allcuts.List[M], error), name func(members []M, lost uint64) string) {
	t.Helper()
	list, err := rank(c.tuned(random))
	if err != nil {
		t.Fatalf("%+v: %v", c, err)
	}
	var before RankedCut
	for i, cut := range list.Cuts {
		var lost, component uint64
		for bounds := range slices.Chunk(list.Bounds[before.BoundsEnd:cut.BoundsEnd], 2) {
			for _, v := range list.Order[bounds[0]:bounds[1]] {
				lost |= 1 << v
			}
		}
		own := name(list.Members[before.MembersEnd:cut.MembersEnd], lost)
		want, isExpected := expected[own]
		delete(expected, own)
		for _, piece := range want.pieces {
			component |= piece
		}
		if !isExpected || !isNear(cut.Value, want.value) || !isNear(cut.Loss, inUnits(c.loss(want.pieces), c.loadUnit)) {
			t.Fatalf("%+v: cut %s is %+v, and the oracle's %+v", c, own, cut, want)
		}
		if lost&^component != 0 || lost&c.Sources != 0 || !slices.Contains(want.pieces, component&^lost) || c.weigh(lost) != c.loss(want.pieces) {
			t.Fatalf("%+v: cut %s loses %b of %b", c, own, lost, want.pieces)
		}
		if c.loss(want.pieces) < c.minLoss || i > 0 && cmp.Or(cmp.Compare(before.Loss.Float, cut.Loss.Float), cmp.Compare(cut.Value.Float, before.Value.Float)) < 0 {
			t.Fatalf("%+v: %+v comes after %+v", c, cut, before)
		}
		before = cut
	}
	for own, missed := range expected {
		if c.loss(missed.pieces) >= c.minLoss {
			t.Fatalf("%+v: cut %s with the pieces %b is missing", c, own, missed.pieces)
		}
	}
	opts := c.tuned(random)
	opts.Top = 1 + random.IntN(pick(random, 3, len(list.Cuts)+2))
	first, err := rank(opts)
	if list.Cuts = list.Cuts[:min(opts.Top, len(list.Cuts))]; len(list.Cuts) > 0 {
		last := list.Cuts[len(list.Cuts)-1]
		list.Members, list.Bounds = list.Members[:last.MembersEnd], list.Bounds[:last.BoundsEnd]
	}
	if err != nil || !reflect.DeepEqual(first, list) {
		t.Fatalf("%+v: the top %d are %v (%v), and not %v", c, opts.Top, first, err, list)
	}
}

// encodeNetwork lists the edges of weight 0 too, and perhaps some loops and repeats.
func encodeNetwork[W int64 | float64](random *rand.Rand, g oracle.Network, unit W) Graph {
	offsets, neighbors, weights := []int32{0}, []int32{}, []W{}
	loops, repeats := random.IntN(4) == 0, random.IntN(6) == 0
	for u, row := range g.Weights {
		for _, v := range random.Perm(len(row)) {
			if g.Neighbors[u]>>v&1 != 0 || u == v && loops {
				neighbors, weights = append(neighbors, int32(v)), append(weights, W(row[v])*unit)
			}
			if row[v] > 0 && repeats {
				neighbors, weights = append(neighbors, int32(v)), append(weights, 0)
			}
		}
		offsets = append(offsets, int32(len(neighbors)))
	}
	return Graph{Offsets: offsets, Neighbors: pick[any](random, neighbors, convert[int64](neighbors)), Weights: weights}
}

func TestRankCutsMatchesBruteForce(t *testing.T) {
	var large, triples tally
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		weights := pick(random, []int64{1}, []int64{1}, []int64{1, 2}, []int64{3, 4, 5}, []int64{0, 1, 2}, []int64{1, 1, 2, 5, 9, 100})
		c, unit := newRankCase(random, pick(random, 8, 12, 12, 15), weights), pick(random, 0, 0, 0.1, 1.0/3, 1e290)
		below := weights[len(weights)/2]*pick[int64](random, 1, 2, 3, 3, 3, 4, 6, 10) + 1
		g := encodeNetwork(random, c.Network, int64(1))
		if unit > 0 {
			g = encodeNetwork(random, c.Network, unit)
		}
		expected, most := map[string]expectedCut{}, 0
		c.EachBond(below, func(pieces []uint64, weight int64) {
			var edges []string
			for u, row := range c.Neighbors {
				for v := u; v < len(c.Neighbors); v++ {
					if ends := uint64(1)<<u | 1<<v; row>>v&1 != 0 && ends&pieces[0] != 0 && ends&pieces[1] != 0 {
						edges = append(edges, fmt.Sprint(u, v, inUnits(c.Weights[u][v], unit).Float, true))
					}
				}
			}
			expected[fmt.Sprint(edges)], most = expectedCut{inUnits(weight, unit), pieces}, max(most, len(edges))
		})
		large.add(most > 3)
		triples.add(most == 3 && 4*weights[0] >= below)
		checkRanking(t, c, random, expected, func(opts RankOptions) (RankedCuts, error) {
			return RankCuts(t.Context(), g, inUnits(below, unit), opts)
		}, func(members []Edge, lost uint64) string {
			var edges []string
			for _, e := range members {
				weight := float64(e.Weight)
				if unit > 0 {
					weight = math.Float64frombits(e.Weight)
				}
				edges = append(edges, fmt.Sprint(min(e.U, e.V), max(e.U, e.V), weight, lost>>e.U&1 > lost>>e.V&1))
			}
			return fmt.Sprint(edges)
		})
	})
	large.requireOneIn(t, 10, "graphs have a cut of four or more edges")
	triples.requireOneIn(t, 100, "graphs take the way for three edges")
}

func TestRankVertexCutsMatchesBruteForce(t *testing.T) {
	var large, pairs tally
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		below := pick(random, 0, 0, 1, 2, 3, 3, 3, 4, 5, 9)
		c := newRankCase(random, map[int]int{0: 11, 1: 5, 2: 30, 3: 40, 4: 24, 5: 16, 9: 12}[below], []int64{1})
		g := encodeNetwork(random, c.Network, 0.5)
		expected, least, most := map[string]expectedCut{}, math.MaxInt, 0
		c.EachMinimalSeparator(cmp.Or(below, 64), func(separator uint64, pieces []uint64) {
			size := bits.OnesCount64(separator)
			if below == 0 && size < least {
				clear(expected)
				least, most = size, size
			}
			if size <= least {
				expected[fmt.Sprintf("%b", separator)], most = expectedCut{run.IntegerValue(int64(size)), pieces}, max(most, size)
			}
		})
		large.add(most > 2)
		pairs.add(most == 2)
		checkRanking(t, c, random, expected, func(opts RankOptions) (RankedVertexCuts, error) {
			return RankVertexCuts(t.Context(), g, below, opts)
		}, func(members []int32, _ uint64) string {
			var separator uint64
			for _, v := range members {
				separator += 1 << v
			}
			return fmt.Sprintf("%b", separator)
		})
	})
	large.requireOneIn(t, 20, "graphs have a separator of three or more")
	pairs.requireOneIn(t, 10, "graphs have pairs as their largest separators")
}

// Graphs beyond brute force: an edge of weight 0 far from the rest sends the same question to the search.
func TestTriplesAgreeWithTheSearch(t *testing.T) {
	var found tally
	eachSeed(t, soakShare()/4, func(t *testing.T, seed uint64, random *rand.Rand) {
		c := newRankCase(random, 60, []int64{1})
		c.opts.Sources = nil
		c.opts.VertexWeights, c.opts.MinLoss = nil, Value{}
		g := encodeNetwork(random, c.Network, int64(1))
		names := func(g Graph) (all []string) {
			list, err := RankCuts(t.Context(), g, Value{Int: 4}, c.tuned(random))
			if err != nil {
				t.Fatal(err)
			}
			var start int64
			for _, cut := range list.Cuts {
				if cut.Value.Int > 0 {
					all = append(all, fmt.Sprint(cut.Loss, list.Members[start:cut.MembersEnd]))
				}
				start = cut.MembersEnd
			}
			return slices.Sorted(slices.Values(all))
		}
		quick, n := names(g), len(c.Neighbors)
		c.Neighbors = append(c.Neighbors, 1<<(n+1), 1<<n)
		wider := oracle.NewMatrix[int64](n + 2)
		for u, row := range c.Weights {
			copy(wider[u], row)
		}
		c.Weights = wider
		if searched := names(encodeNetwork(random, c.Network, int64(1))); !slices.Equal(quick, searched) {
			t.Fatalf("seed %d: %v, and by the search %v", seed, quick, searched)
		}
		found.add(len(quick) > 50)
	})
	found.requireOneIn(t, 10, "graphs have many cuts")
}

func TestAListThatIsTooLongIsAnErrorUnlessItIsNarrowed(t *testing.T) {
	const n = 100_000
	g := ring(n, 1)
	for name, rank := range map[string]func(RankOptions) ([]RankedCut, error){
		"edges": func(opts RankOptions) ([]RankedCut, error) {
			list, err := RankCuts(t.Context(), g, Value{Int: 3}, opts)
			return list.Cuts, err
		},
		"vertices": func(opts RankOptions) ([]RankedCut, error) {
			list, err := RankVertexCuts(t.Context(), g, 3, opts)
			return list.Cuts, err
		},
	} {
		half := int64(n/2 - run.Bit(name == "vertices"))
		var tooMany *TooManyError
		if _, err := rank(RankOptions{}); !errors.As(err, &tooMany) || tooMany.Limit != 10_000_000 {
			t.Errorf("%s: %v", name, err)
		}
		if cuts, err := rank(RankOptions{Top: 100}); err != nil || len(cuts) != 100 || cuts[99].Loss.Int != half {
			t.Errorf("%s: %d cuts, %v", name, len(cuts), err)
		}
		thresholds := tuning.Default
		opts := RankOptions{TreeOptions: TreeOptions{thresholds: &thresholds}, MinLoss: Value{Int: half}}
		thresholds.MostCuts = n / 2
		if cuts, err := rank(opts); err != nil || len(cuts) != n/2 {
			t.Errorf("%s: %d cuts, %v", name, len(cuts), err)
		}
		thresholds.MostCuts--
		if _, err := rank(opts); !errors.As(err, &tooMany) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestASmallLossBesideALargeOneIsExact(t *testing.T) {
	weights := []float64{1e-6, 1e12, 0.1, 0.2, 1e12}
	list, err := RankCuts(t.Context(), ring(5, 1), Value{Int: 3}, RankOptions{VertexWeights: weights})
	if err != nil || len(list.Cuts) != 10 || list.Cuts[9].Loss.Float != 1e-6 || list.Cuts[6].Loss.Float != weights[2]+weights[3] {
		t.Errorf("%v, %v", list.Cuts, err)
	}
}

func TestRankingRefusesBadOptions(t *testing.T) {
	for name, opts := range map[string]RankOptions{
		"top": {Top: -1}, "loss": {MinLoss: Value{Float: math.NaN()}}, "source": {Sources: []int32{3}},
		"length": {VertexWeights: []int64{1}}, "sign": {VertexWeights: []float64{1, -1, 1}}, "sum": {VertexWeights: []float64{1, math.Inf(1), 1}},
		"output": {Output: func(int) ([]byte, error) { return nil, errors.New("refused") }},
	} {
		_, ofEdges := RankCuts(t.Context(), ring(3, 1), Value{Int: 3}, opts)
		_, ofVertices := RankVertexCuts(t.Context(), ring(3, 1), 3, opts)
		var caught *PanicError
		if ofEdges == nil || ofVertices == nil || errors.As(errors.Join(ofEdges, ofVertices), &caught) {
			t.Errorf("%s: %v and %v", name, ofEdges, ofVertices)
		}
	}
}
