package gocore

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/oracle"
)

// gusfield returns the weights of a Gomory-Hu tree, which are the same for all, in rising order.
func gusfield(m oracle.Matrix[int64]) (weights []int64) {
	parents := make([]int32, len(m))
	for v := int32(1); int(v) < len(m); v++ {
		flow, side := oracle.Between(m, parents[v:v+1], []int32{v})
		weights = append(weights, flow)
		for u := int(v) + 1; u < len(m); u++ {
			if side[u] == 1 && parents[u] == parents[v] {
				parents[u] = v
			}
		}
	}
	slices.Sort(weights)
	return weights
}

// checkCuts weighs each cut and its listed edges, and returns the weights and the sides.
func checkCuts(t *testing.T, m oracle.Matrix[int64], g Graph, cuts Cuts) (values []int64, sides [][]int32) {
	t.Helper()
	ends := make([]int64, len(cuts.List))
	count, err := cuts.Edges(t.Context(), g, ends, nil, TreeOptions{})
	edges := make([]Edge, count)
	if _, again := cuts.Edges(t.Context(), g, ends, edges, TreeOptions{}); err != nil || again != nil {
		t.Fatal(err, again)
	}
	for i, cut := range cuts.List {
		side, size := make([]int32, len(m)), int(cut.End-cut.Start)
		for _, v := range cuts.Order[cut.Start:cut.End] {
			side[v] = 1
		}
		var listed, last int64
		for _, e := range edges[append([]int64{0}, ends...)[i]:ends[i]] {
			key := int64(min(e.U, e.V))<<32 | int64(max(e.U, e.V))
			if side[e.U] != 1 || side[e.V] != 0 || int64(e.Weight) != m[e.U][e.V] || key <= last {
				t.Fatalf("cut %d lists %v", i, e)
			}
			listed, last = listed+int64(e.Weight), key
		}
		if m.Weigh(side) != cut.Value.Int || listed != cut.Value.Int || 2*size > len(m) || 2*size == len(m) && side[0] == 1 {
			t.Fatalf("cut %d is %v, but its side %v weighs %d and its edges %d", i, cut, side, m.Weigh(side), listed)
		}
		values, sides = append(values, listed), append(sides, side)
	}
	return values, sides
}

func TestWeakCutsMatchTheOracle(t *testing.T) {
	eachSeed(t, 500, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := pick(random, roads(random, 70), oracle.Sparse(random, 50), oracle.Random(random, 30), ringOfCliques(random))
		g, all := encode(random, m), gusfield(m)
		opts := CutsOptions{TreeOptions: TreeOptions{Threads: pick(random, threadCounts...), thresholds: shrinking(random)}}
		want := all
		if random.IntN(3) > 0 {
			opts.Below = &Value{Int: max(1, pick(random, all...)+random.Int64N(2))}
			end, _ := slices.BinarySearch(all, opts.Below.Int)
			want = all[:end]
		}
		if opts.Count = pick(random, 0, 1+random.IntN(len(m))); opts.Count > 0 {
			want = want[:min(len(want), opts.Count)]
		}
		parents, weights := treeOf(t, g, len(m), opts.TreeOptions)
		direct, err := WeakCuts(t.Context(), g, opts)
		ofTree, other := TreeCuts(t.Context(), parents, weights, opts)
		if err != nil || other != nil {
			t.Fatal(seed, err, other)
		}
		for _, cuts := range []Cuts{direct, ofTree} {
			values, sides := checkCuts(t, m, g, cuts)
			if !slices.Equal(values, want) {
				t.Fatalf("seed %d: the cuts weigh %v, not %v", seed, values, want)
			}
			// The first cut that separates two vertices is a minimum one between them.
			for range 10 {
				u, v := random.Int32N(int32(len(m))), random.Int32N(int32(len(m)))
				if at := slices.IndexFunc(sides, func(side []int32) bool { return side[u] != side[v] }); at >= 0 {
					if flow, _ := oracle.Between(m, []int32{u}, []int32{v}); flow != values[at] {
						t.Fatalf("seed %d: %d and %d have a flow of %d, and a first cut of %d", seed, u, v, flow, values[at])
					}
				}
			}
		}
	})
}

// tied returns a graph in which most cuts tie with others, as integers or as floats of a narrow or a wide range.
func tied(random *rand.Rand) (g Graph, vertices int) {
	m := pick(random, roads(random, 150), roads(random, 20), oracle.Sparse(random, 60), oracle.Random(random, 40), ringOfCliques(random))
	if random.IntN(3) == 0 { // a ring with a few chords and gaps, in any order
		m = oracle.NewMatrix[int64](4 + random.IntN(80))
		order, heaviest := random.Perm(len(m)), pick[int64](random, 1, 2, 4)
		for i, v := range order {
			m.Add(v, order[(i+1)%len(m)], min(random.Int64N(40), 1+random.Int64N(heaviest)))
			if random.IntN(4) == 0 {
				m.Add(v, order[(i+2+random.IntN(2))%len(m)], 1)
			}
		}
	}
	floats, bands := asFloats(m, pick(random, 1, 0.1, 1.0/3)), pick(random, 1, 1, 3)
	for u, row := range floats {
		for v := range row {
			row[v] = math.Ldexp(row[v], -40*((u+v)/7%bands))
		}
	}
	return pick(random, encode(random, m), encode(random, m), encode(random, floats)), len(m)
}

type listedCut struct {
	value Value
	side  []int32
}

func listed(cuts Cuts) (list []listedCut) {
	for _, cut := range cuts.List {
		list = append(list, listedCut{cut.Value, slices.Sorted(slices.Values(cuts.Order[cut.Start:cut.End]))})
	}
	return list
}

func TestTheOptionsOfWeakCutsFilterOneList(t *testing.T) {
	eachSeed(t, 600, func(t *testing.T, seed uint64, random *rand.Rand) {
		g, n := tied(random)
		if seed%100 == 0 {
			g = tiedBlocks(random)
			n = len(g.Offsets.([]int32)) - 1
		} else if seed%5 == 0 {
			m := wideFloats(random)
			g, n = encode(random, m), len(m)
		}
		whole, err := WeakCuts(t.Context(), g, CutsOptions{TreeOptions: TreeOptions{Threads: 1}})
		if err != nil {
			t.Fatal(seed, err)
		}
		parents, weights := treeOf(t, g, n, TreeOptions{Threads: pick(random, threadCounts...), thresholds: shrinking(random)})
		for range 4 {
			opts := CutsOptions{MinSize: pick(random, 0, 2, 5), Count: pick(random, 0, 0, 1, 1+random.IntN(n))}
			opts.TreeOptions = TreeOptions{Threads: pick(random, threadCounts...), thresholds: shrinking(random)}
			if len(whole.List) > 0 && random.IntN(2) == 0 {
				if below := pick(random, whole.List...).Value; below.Float > 0 {
					opts.Below = &Value{Int: below.Int + random.Int64N(2), Float: below.Float * pick(random, 1, 1.3)}
				}
			}
			_, hasFloats := g.Weights.([]float64)
			want := slices.DeleteFunc(listed(whole), func(cut listedCut) bool {
				return len(cut.side) < opts.MinSize || opts.Below != nil &&
					(hasFloats && cut.value.Float >= fixedpoint.Untied(opts.Below.Float) || !hasFloats && cut.value.Int >= opts.Below.Int)
			})
			want = want[:min(len(want), cmp.Or(opts.Count, n))]
			direct, err := WeakCuts(t.Context(), g, opts)
			ofTree, other := TreeCuts(t.Context(), parents, weights, opts)
			isSame := func(a, b listedCut) bool { return a.value == b.value && slices.Equal(a.side, b.side) }
			for _, cuts := range []Cuts{direct, ofTree} {
				if err != nil || other != nil || !slices.EqualFunc(listed(cuts), want, isSame) {
					t.Fatalf("seed %d: %+v gives %v (%v, %v), not %v", seed, opts, listed(cuts), err, other, want)
				}
			}
		}
	})
}

func TestBadArgumentsOfWeakCuts(t *testing.T) {
	ctx, g, ones := t.Context(), ring(3, 1), []Value{{}, {Int: 1, Float: 1}, {Int: 1, Float: 1}}
	of := func(_ Cuts, err error) error { return err }
	edges := func(order []int32, list ...TreeCut) error {
		_, err := Cuts{order, list}.Edges(ctx, g, make([]int64, 2), nil, TreeOptions{})
		return err
	}
	for name, err := range map[string]error{
		"below is 0":        of(WeakCuts(ctx, g, CutsOptions{Below: &Value{Float: 2}})),
		"negative count":    of(WeakCuts(ctx, g, CutsOptions{Count: -1})),
		"short list":        of(WeakCuts(ctx, g, CutsOptions{List: make([]TreeCut, 1)})),
		"cycle":             of(TreeCuts(ctx, []int32{-1, 2, 1}, ones, CutsOptions{})),
		"no such parent":    of(TreeCuts(ctx, []int32{-1, 0, 3}, ones, CutsOptions{})),
		"NaN":               of(TreeCuts(ctx, []int32{-1, 0}, []Value{{}, {Float: math.NaN()}}, CutsOptions{})),
		"a vertex twice":    edges([]int32{0, 1, 1}),
		"crossing ranges":   edges([]int32{0, 1, 2}, TreeCut{Start: 0, End: 2}, TreeCut{Start: 1, End: 3}),
		"range is too long": edges([]int32{0, 1, 2}, TreeCut{Start: 0, End: 4}),
	} {
		if !errors.Is(err, ErrOption) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
