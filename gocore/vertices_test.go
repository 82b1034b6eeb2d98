package gocore

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

// A tally counts the random graphs that are of an interesting kind, so that a test cannot pass on trivial ones alone.
type tally struct{ all, interesting atomic.Int64 }

func (c *tally) add(isInteresting bool) {
	if c.all.Add(1); isInteresting {
		c.interesting.Add(1)
	}
}

func (c *tally) requireOneIn(t *testing.T, share int64, kind string) {
	t.Helper()
	if t.Logf("%d of %d %s", c.interesting.Load(), c.all.Load(), kind); share*c.interesting.Load() < c.all.Load() {
		t.Errorf("too few %s", kind)
	}
}

// soakShare is the number of graphs for a call whose oracle is slow: a fraction of the flag's default, or all of it in
// a soak.
func soakShare() int {
	if *soak > 8_000 {
		return *soak
	}
	return *soak / 4
}

// smallSize is mostly within reach of brute force.
func smallSize(seed uint64) int {
	switch {
	case seed%101 == 0:
		return 50
	case seed%3 == 0:
		return 24
	}
	return 10
}

// encodeStructure writes the arcs in any order, with or without loops, repeats, and weights that must be ignored.
func encodeStructure(random *rand.Rand, m oracle.Arcs) Graph {
	loops, repeats, shuffled := random.IntN(4) == 0, random.IntN(6) == 0, random.IntN(2) == 0
	offsets, neighbors := []int64{0}, []int64{}
	for u, row := range m {
		start := len(neighbors)
		for v, weight := range row {
			if weight > 0 || u == v && loops {
				neighbors = append(neighbors, int64(v))
			}
			if weight > 0 && repeats && (u+v)%3 == 0 {
				neighbors = append(neighbors, int64(v))
			}
		}
		if own := neighbors[start:]; shuffled {
			random.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
		}
		offsets = append(offsets, int64(len(neighbors)))
	}
	return Graph{offsets, pick[any](random, neighbors, convert[int32](neighbors)), pick[any](random, nil, make([]float64, len(neighbors))), nil}
}

// randomVertexWeights returns them for the oracle, and as the solver takes them.
func randomVertexWeights(random *rand.Rand, n int) (weights []int64, given any) {
	weights, least, most := make([]int64, n), pick[int64](random, 0, 1, 1), pick[int64](random, 1, 1, 1, 3, 100, 1<<50)
	isSkewed := random.IntN(2) == 0
	for v := range weights {
		if weights[v] = least + random.Int64N(most+1-least); isSkewed {
			weights[v] = max(least, weights[v]>>random.IntN(bits.Len64(uint64(most))))
		}
	}
	if least == most {
		return weights, nil
	}
	return weights, weights
}

func vertexOptions(random *rand.Rand, directed bool) VertexOptions {
	thresholds := lowered(random)
	thresholds.FanWork, thresholds.ForestWork = pick[int64](random, 0, 1, 100), pick[int64](random, 0, 24)
	thresholds.DeepPhases = pick(random, 0, 1, 100, 100)
	return VertexOptions{Directed: directed, Threads: 1, thresholds: pick(random, thresholds, thresholds, &tuning.Default)}
}

// weighSeparator fails unless the sides fall apart without the separator.
func weighSeparator[W int64 | float64](t *testing.T, m oracle.Arcs, weights []W, sides []int32) (total W) {
	t.Helper()
	if oracle.Leaving(oracle.Matrix[int64](m), sides) > 0 || !slices.Contains(sides, 0) || slices.Min(sides) < InSeparator || slices.Max(sides) > 1 {
		t.Fatalf("%v does not separate %v", sides, m)
	}
	for v, side := range sides {
		if side == InSeparator {
			total += weights[v]
		}
	}
	return total
}

func allButHeaviest[W int64 | float64](weights []W) (total W) {
	for _, weight := range slices.Sorted(slices.Values(weights))[:len(weights)-1] {
		total += weight
	}
	return total
}

func bruteForceSeparator[W int64 | float64](m oracle.Arcs, weights []W) W {
	best, exists := allButHeaviest(weights), false
	m.EachSeparator(func(separator uint) {
		var total W
		for ; separator != 0; separator &= separator - 1 {
			total += weights[bits.TrailingZeros(separator)]
		}
		if !exists || total < best {
			best, exists = total, true
		}
	})
	return best
}

func count(sides []int32, side int32) int {
	return len(slices.DeleteFunc(slices.Clone(sides), func(other int32) bool { return other != side }))
}

func TestVertexCutMatchesTheOracle(t *testing.T) {
	var planted tally
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		directed := random.IntN(2) == 0
		m := oracle.Planted(random, smallSize(seed), directed)
		weights, given := randomVertexWeights(random, len(m))
		want, exists := m.Separator(weights)
		if !exists {
			want = allButHeaviest(weights)
		}
		if len(m) <= 10 && bruteForceSeparator(m, weights) != want {
			t.Fatalf("seed %d: brute force gives %d, and flows %d", seed, bruteForceSeparator(m, weights), want)
		}
		g, opts := encodeStructure(random, m), vertexOptions(random, directed)
		var first []int32
		for _, opts.Threads = range []int{1, 2, 48} {
			sides := make([]int32, len(m))
			value, err := VertexCut(context.Background(), g, given, sides, opts)
			if err != nil || value.Int != want || weighSeparator(t, m, weights, sides) != want || slices.Contains(sides, 1) != exists {
				t.Fatalf("seed %d: got %v, %v and %v, want %d", seed, value, sides, err, want)
			}
			if first == nil {
				first = sides
			}
			if !slices.Equal(sides, first) || !directed && count(sides, 1) > count(sides, 0) {
				t.Fatalf("seed %d: got %v on %d threads, and %v on one", seed, sides, opts.Threads, first)
			}
		}
		planted.add(want > 0 && min(count(first, 0), count(first, 1)) > 1)
	})
	planted.requireOneIn(t, 10, "separators have several vertices on each side")
}

func TestVertexCutOfFloatsMatchesBruteForce(t *testing.T) {
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		directed := random.IntN(2) == 0
		m := oracle.Planted(random, 9, directed)
		weights, spread := make([]float64, len(m)), pick(random, 0, 1e-9, 3, 280)
		for v := range weights {
			weights[v] = pick(random, 0.1, 0.1, 0.2, 0.3, 0.7, pick(random, 0, math.Inf(1))) * math.Pow(10, spread*(2*random.Float64()-1))
		}
		want := bruteForceSeparator(m, weights)
		g, opts, sides := encodeStructure(random, m), vertexOptions(random, directed), make([]int32, len(m))
		value, err := VertexCut(context.Background(), g, weights, sides, opts)
		if err != nil || !near(value.Float, want, 1e-9) || !near(weighSeparator(t, m, weights, sides), value.Float, 1e-13) {
			t.Fatalf("seed %d: got %v, %v and %v, want %g", seed, value, sides, err, want)
		}
		// The lightest separator is also the lightest between its own sides.
		if s, sink := slices.Index(sides, 0), slices.Index(sides, 1); sink >= 0 {
			value, err = VertexCutBetween(context.Background(), g, []int32{int32(s)}, []int32{int32(sink)}, weights, sides, opts)
			if err != nil || !near(value.Float, want, 1e-9) || !near(weighSeparator(t, m, weights, sides), value.Float, 1e-13) {
				t.Fatalf("seed %d: between its sides got %v, %v and %v, want %g", seed, value, sides, err, want)
			}
		}
	})
}

// randomGroups returns two groups that may repeat a vertex, and the arcs from the first to the second.
func randomGroups(random *rand.Rand, m oracle.Arcs) (sources, sinks []int32, joining int64) {
	order, most := convert[int32](random.Perm(len(m))), pick(random, 1, 1, 1+len(m)/6)
	sources, sinks = order[:1+random.IntN(min(most, len(m)/2))], order[len(m)-1-random.IntN(min(most, len(m)/2)):]
	for _, u := range sources {
		for _, v := range sinks {
			joining += min(m[u][v], 1)
		}
	}
	return slices.Concat(sources, sources[:random.IntN(2)]), slices.Concat(sinks, sinks[:random.IntN(2)]), joining
}

func plantedWithTwo(random *rand.Rand, most int, directed bool) oracle.Arcs {
	for {
		if m := oracle.Planted(random, most, directed); len(m) > 1 {
			return m
		}
	}
}

func TestVertexCutBetweenMatchesTheOracle(t *testing.T) {
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		directed := random.IntN(2) == 0
		m := plantedWithTwo(random, 3*smallSize(seed), directed)
		weights, given := randomVertexWeights(random, len(m))
		sources, sinks, joining := randomGroups(random, m)
		opts, sides := vertexOptions(random, directed), make([]int32, len(m))
		if joining > 0 {
			var fault *GraphError
			_, err := VertexCutBetween(context.Background(), encodeStructure(random, m), sources, sinks, given, sides, opts)
			if !errors.As(err, &fault) || fault.Fault != Adjacent || m[fault.U][fault.V] == 0 ||
				!slices.Contains(sources, int32(fault.U)) || !slices.Contains(sinks, int32(fault.V)) {
				t.Fatalf("seed %d: got %v for adjacent terminals", seed, err)
			}
		}
		for _, u := range sources {
			for _, v := range sinks {
				if m[u][v] = 0; !directed {
					m[v][u] = 0
				}
			}
		}
		want := m.SeparatorBetween(weights, sources, sinks)
		value, err := VertexCutBetween(context.Background(), encodeStructure(random, m), sources, sinks, given, sides, opts)
		if err != nil || value.Int != want || weighSeparator(t, m, weights, sides) != want {
			t.Fatalf("seed %d: got %v, %v and %v, want %d", seed, value, sides, err, want)
		}
		for side, group := range [][]int32{sources, sinks} {
			if slices.ContainsFunc(group, func(v int32) bool { return sides[v] != int32(side) }) {
				t.Fatalf("seed %d: %v is not on side %d of %v", seed, group, side, sides)
			}
		}
	})
}

func TestVertexDisjointPathsMatchTheOracle(t *testing.T) {
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		directed := random.IntN(2) == 0
		m := plantedWithTwo(random, 3*smallSize(seed), directed)
		sources, sinks, joining := randomGroups(random, m)
		want, isTaken := joining+m.SeparatorBetween(slices.Repeat([]int64{1}, len(m)), sources, sinks), make([]bool, len(m))
		for _, v := range slices.Concat(sources, sinks) {
			isTaken[v] = true
		}
		var paths [][]int32
		collect := func(path []int32) { paths = append(paths, slices.Clone(path)) }
		err := VertexDisjointPaths(context.Background(), encodeStructure(random, m), sources, sinks, collect, vertexOptions(random, directed))
		slices.SortFunc(paths, slices.Compare)
		if found := len(paths); err != nil || int64(found) != want || len(slices.CompactFunc(paths, slices.Equal)) < found {
			t.Fatalf("seed %d: got %v and %v, want %d paths", seed, paths, err, want)
		}
		for _, path := range paths {
			last := len(path) - 1
			isValid := slices.Contains(sources, path[0]) && slices.Contains(sinks, path[last])
			for i, v := range path[1:] {
				isValid, isTaken[v] = isValid && m[path[i]][v] > 0 && (i+1 == last || !isTaken[v]), true
			}
			if !isValid {
				t.Fatalf("seed %d: %v is no path of its own among %v", seed, path, paths)
			}
		}
	})
}

func TestVertexComponentsMatchBruteForce(t *testing.T) {
	var overlapping tally
	eachSeed(t, soakShare(), func(t *testing.T, seed uint64, random *rand.Rand) {
		m, k := oracle.Planted(random, 13, false), 1+random.IntN(5)
		want, g, opts := m.Components(k), encodeStructure(random, m), vertexOptions(random, false)
		opts.Threads = pick(random, 1, 2, 48)
		var got [][]int32
		err := VertexComponents(context.Background(), g, k, func(vertices []int32) { got = append(got, slices.Clone(vertices)) }, opts)
		if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d, k = %d: got %v and %v, want %v", seed, k, got, err, want)
		}
		all := slices.Sorted(slices.Values(slices.Concat(got...)))
		overlapping.add(len(all) > len(slices.Compact(all)))
	})
	overlapping.requireOneIn(t, 50, "graphs have components that overlap")
}

func TestVertexCallsRefuseBadInput(t *testing.T) {
	path, ctx := Graph{[]int64{0, 1, 3, 4}, []int32{1, 0, 2, 1}, nil, nil}, context.Background()
	cut := func(g Graph, weights any, room int) error {
		_, err := VertexCut(ctx, g, weights, make([]int32, room), VertexOptions{})
		return err
	}
	for want, errs := range map[Fault][]error{
		Malformed:  {cut(Graph{[]int64{0}, []int32{}, nil, nil}, nil, 0), cut(path, []int64{1}, 3), cut(path, []int32{1, 1, 1}, 3)},
		BadWeight:  {cut(path, []int64{1, -1, 1}, 3), cut(path, []float64{1, math.NaN(), 1}, 3)},
		Overflow:   {cut(path, []int64{1, math.MaxInt64, 1}, 3), cut(path, []float64{1, math.MaxFloat64, 1}, 3)},
		Asymmetric: {cut(Graph{[]int64{0, 1, 1}, []int32{1}, nil, nil}, nil, 2)},
	} {
		for i, err := range errs {
			if fault := (*GraphError)(nil); !errors.As(err, &fault) || fault.Fault != want {
				t.Errorf("case %d of fault %d: got %v", i, want, err)
			}
		}
	}
	for i, err := range []error{
		cut(path, nil, 2),
		VertexDisjointPaths(ctx, path, []int32{0}, []int32{0}, nil, VertexOptions{}),
		VertexDisjointPaths(ctx, path, []int32{0}, []int32{3}, nil, VertexOptions{}),
		VertexComponents(ctx, path, 0, nil, VertexOptions{}),
		VertexComponents(ctx, path, 1, nil, VertexOptions{Directed: true}),
	} {
		if !errors.Is(err, ErrOption) {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}
