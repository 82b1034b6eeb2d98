package gocore

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

// randomPicture returns a picture and the same network as a matrix, whose last two vertices are the terminals.
func randomPicture(random *rand.Rand) (Picture, oracle.Matrix[int64]) {
	axes := 1 + random.IntN(4)
	p, pixels := Picture{Shape: make([]int, axes)}, 1
	for axis := range p.Shape {
		p.Shape[axis] = 1 + random.IntN([]int{60, 11, 6, 4}[axes-1])
		pixels *= p.Shape[axis]
	}
	m, source, sink := oracle.NewMatrix[int64](pixels+2), make([]int64, pixels), make([]int64, pixels)
	tie, rarity := pick[int64](random, 2, 10, 1000), pick(random, 1, 1, 10)
	for v := range pixels {
		if random.IntN(rarity) == 0 {
			source[v], sink[v] = random.Int64N(tie), random.Int64N(tie)
		}
		m[pixels][v], m[v][pixels+1] = source[v], sink[v]
	}
	p.Source, p.Sink = source, sink
	for kind := range axes + random.IntN(3) {
		offset := make([]int, axes)
		offset[kind%axes] = pick(random, 1, 1, 1, -1)
		for axis := 0; kind >= axes && axis < axes; axis++ {
			offset[axis] = offset[axis]*(1+random.IntN(3)) + pick(random, -1, 0, 1)*(1-offset[axis]*offset[axis])
		}
		most, form := pick[int64](random, 3, 20, 3000), random.IntN(3)
		constant := random.Int64N(most)
		capacities := []int64{}
		for v := range pixels {
			u, isInside, weight := 0, true, pick(random, random.Int64N(most), random.Int64N(most), random.Int64N(3))
			for axis, stride := 0, pixels; axis < axes; axis++ {
				stride /= p.Shape[axis]
				at := v/stride%p.Shape[axis] + offset[axis]
				u, isInside = u+at*stride, isInside && at >= 0 && at < p.Shape[axis]
			}
			if form == 0 {
				weight, capacities = constant, []int64{constant}
			} else if form == 1 || isInside {
				capacities = append(capacities, weight)
			}
			if isInside {
				m.Add(v, u, weight)
			}
		}
		p.Links = append(p.Links, Links{offset, capacities})
	}
	return p, m
}

func loweredForPictures(random *rand.Rand) *tuning.Thresholds {
	t := lowered(random)
	t.SlabPixels, t.SlabPlanes, t.CoarsePixels = pick(random, 1, 8, 1000), pick(random, 1, 2), pick(random, 1, 1, 20, 1000)
	t.GridWork = pick(random, 0, 10, t.GridWork, t.GridWork, t.GridWork)
	return t
}

func mapCapacities(p Picture, to func(int64) float64) Picture {
	floats := func(integers any) (values []float64) {
		for _, capacity := range integers.([]int64) {
			values = append(values, to(capacity))
		}
		return values
	}
	other := Picture{Shape: p.Shape, Source: floats(p.Source), Sink: floats(p.Sink)}
	for _, links := range p.Links {
		other.Links = append(other.Links, Links{links.Offset, floats(links.Capacities)})
	}
	return other
}

func TestSegmentMatchesTheOracle(t *testing.T) {
	eachSeed(t, 3000, func(t *testing.T, seed uint64, random *rand.Rand) {
		p, m := randomPicture(random)
		pixels, unit := len(m)-2, 1.0
		if seed%3 == 0 {
			unit = pick(random, 1, 0.25, 0x1p-1060, 0x1p1000)
			p = mapCapacities(p, func(capacity int64) float64 { return float64(capacity) * unit })
		}
		mask, opts := make([]uint8, pixels), SegmentOptions{Threads: pick(random, threadCounts...), thresholds: loweredForPictures(random)}
		got, err := Segment(t.Context(), p, mask, opts)
		want, partition := oracle.Between(m, []int32{int32(pixels)}, []int32{int32(pixels + 1)})
		isSame := slices.EqualFunc(mask, partition[:pixels], func(side uint8, onSinkSide int32) bool { return int32(side) == 1-onSinkSide })
		if err != nil || got.Float != float64(want)*unit || seed%3 != 0 && got.Int != want || !isSame {
			t.Fatalf("seed %d: %v %v (%v), want %d %v", seed, got, mask, err, want, partition)
		}
	})
}

func TestSegmentTakesFloatsOfAnyRangeAlikeOnAnyThreads(t *testing.T) {
	eachSeed(t, 1500, func(t *testing.T, seed uint64, random *rand.Rand) {
		integers, m := randomPicture(random)
		base, pixels := pick(random, 1.01, 3, 1e6), len(m)-2
		p := mapCapacities(integers, func(capacity int64) float64 {
			if capacity%29 == 28 {
				return math.Inf(1)
			}
			return float64(min(capacity, 1)) * math.Pow(base, float64(capacity%29))
		})
		// Segment's own fallback would share its faults, so the graph is built here and given to SolveBetween.
		arcs := oracle.NewMatrix[float64](len(m))
		for v := range pixels {
			arcs[pixels][v], arcs[v][pixels+1] = p.Source.([]float64)[v], p.Sink.([]float64)[v]
		}
		for _, links := range p.Links {
			capacities, count := links.Capacities.([]float64), 0
			for v := range pixels {
				u, isInside := 0, true
				for axis, stride := 0, pixels; axis < len(p.Shape); axis++ {
					stride /= p.Shape[axis]
					at := v/stride%p.Shape[axis] + links.Offset[axis]
					u, isInside = u+at*stride, isInside && at >= 0 && at < p.Shape[axis]
				}
				if isInside {
					arcs.Add(v, u, capacities[count%len(capacities)])
				}
				if isInside || len(capacities) == pixels {
					count++
				}
			}
		}
		want, _ := SolveBetween(t.Context(), encode(random, arcs), []int32{int32(pixels)}, []int32{int32(pixels + 1)}, BetweenOptions{Directed: true})
		thresholds, masks := loweredForPictures(random), [2][]uint8{make([]uint8, pixels), make([]uint8, pixels)}
		for i, threads := range []int{1, 5} {
			got, err := Segment(t.Context(), p, masks[i], SegmentOptions{Threads: threads, thresholds: thresholds})
			if err != nil || !near(got.Float, want.Value.Float, 1e-9) {
				t.Fatalf("seed %d: %v (%v), want %v", seed, got, err, want.Value)
			}
		}
		var weight float64
		sides := append(slices.Clone(masks[0]), 1, 0)
		for u, row := range arcs {
			for v, capacity := range row {
				if sides[u] > sides[v] {
					weight += capacity
				}
			}
		}
		if !slices.Equal(masks[0], masks[1]) || !near(weight, want.Value.Float, 1e-9) {
			t.Fatalf("seed %d: the masks %v weigh %v, not %v", seed, masks, weight, want.Value)
		}
	})
}

func TestSegmentRefusesBadPictures(t *testing.T) {
	two := []int64{1, 2}
	for name, p := range map[string]Picture{
		"no shape":        {Source: two, Sink: two},
		"no pixels":       {Shape: []int{0}, Source: two[:0], Sink: two[:0]},
		"too many":        {Shape: []int{1 << 40, 1 << 40}, Source: two, Sink: two},
		"a short sink":    {Shape: []int{2}, Source: two, Sink: two[:1]},
		"mixed types":     {Shape: []int{2}, Source: two, Sink: []float64{1, 2}},
		"a negative link": {Shape: []int{2}, Source: two, Sink: two, Links: []Links{{[]int{1}, []int64{-1}}}},
		"minus infinity":  {Shape: []int{2}, Source: []float64{1, 2}, Sink: []float64{1, math.Inf(-1)}},
		"NaN":             {Shape: []int{2}, Source: []float64{1, 2}, Sink: []float64{1, 2}, Links: []Links{{[]int{1}, []float64{math.NaN()}}}},
		"overflow":        {Shape: []int{2}, Source: two, Sink: []int64{math.MaxInt64, 1}},
		"a loop":          {Shape: []int{2}, Source: two, Sink: two, Links: []Links{{[]int{0}, two}}},
		"a wrong offset":  {Shape: []int{2}, Source: two, Sink: two, Links: []Links{{[]int{0, 1}, two}}},
		"too many links":  {Shape: []int{2}, Source: two, Sink: two, Links: slices.Repeat([]Links{{[]int{1}, two}}, 128)},
	} {
		var bug *PanicError
		if _, err := Segment(t.Context(), p, make([]uint8, 2), SegmentOptions{}); err == nil || errors.As(err, &bug) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// A cutWeight tells a sum that overflows from one with an infinite term.
type cutWeight struct {
	sum        float64
	isInfinite bool
}

func weighArcs(m oracle.Matrix[float64], isInside func(v int) bool) (w cutWeight) {
	for u, row := range m {
		for v, weight := range row {
			if isInside(u) && !isInside(v) {
				w = cutWeight{w.sum + weight, w.isInfinite || math.IsInf(weight, 1)}
			}
		}
	}
	return w
}

// lightestOf tries the sides whose bits are a number from lo to hi.
func lightestOf(m oracle.Matrix[float64], lo, hi int) cutWeight {
	lightest := cutWeight{math.Inf(1), true}
	for side := lo; side < hi; side++ {
		w := weighArcs(m, func(v int) bool { return side>>v&1 == 1 })
		lightest = cutWeight{min(lightest.sum, w.sum), lightest.isInfinite && w.isInfinite}
	}
	return lightest
}

// Any graph is a picture of one row, with a kind of links for each distance. Its last vertices are the source and the sink.
func TestHugeFloatsOverflowOnlyIfTheMinimumCutDoes(t *testing.T) {
	const most = math.MaxFloat64
	eachSeed(t, 6000, func(t *testing.T, seed uint64, random *rand.Rand) {
		pixels := 1 + random.IntN(6)
		palette := []float64{0, most}
		for range 4 {
			palette = append(palette, pick(random, 0, 0, 1, math.Nextafter(2, 0), 1000, 1e308, most/2, most, math.Inf(1)))
		}
		m, p := oracle.NewMatrix[float64](pixels+2), Picture{Shape: []int{pixels}}
		for v := range pixels {
			m.Add(pixels, v, pick(random, palette...))
			m.Add(pixels+1, v, pick(random, palette...))
			capacities := make([]float64, pixels)
			for u := range pixels - v - 1 {
				capacities[u] = pick(random, 0, pick(random, palette...))
				m.Add(u, u+v+1, capacities[u])
			}
			p.Links = append(p.Links, Links{[]int{v + 1}, capacities})
		}
		p.Source, p.Sink = m[pixels][:pixels], m[pixels+1][:pixels]
		check := func(name string, want cutWeight, got Value, err error, isInside func(v int) bool) {
			var named *GraphError
			if math.IsInf(want.sum, 1) && !want.isInfinite {
				if !errors.As(err, &named) || named.Fault != Overflow {
					t.Fatalf("seed %d, %s: got %v (%v) for a cut that overflows", seed, name, got, err)
				}
			} else if err != nil || !near(got.Float, want.sum, 1e-9) || isInside != nil && !want.isInfinite && !near(weighArcs(m, isInside).sum, want.sum, 1e-9) {
				t.Fatalf("seed %d, %s: got %v (%v), want %v, on %v", seed, name, got, err, want, m)
			}
		}
		g, sources, sinks := encode(random, m), []int32{int32(pixels)}, []int32{int32(pixels + 1)}
		between, global := lightestOf(m, 1<<pixels, 2<<pixels), lightestOf(m, 1, 2<<pixels)

		mask := append(make([]uint8, pixels), 1, 0)
		value, err := Segment(t.Context(), p, mask, SegmentOptions{thresholds: loweredForPictures(random)})
		check("Segment", between, value, err, func(v int) bool { return mask[v] == 1 })

		opts := BetweenOptions{Directed: seed%2 == 0, SmallestSourceSide: seed%3 == 0}
		cut, err := SolveBetween(t.Context(), g, sources, sinks, opts)
		isOnSideZero := func(v int) bool { return cut.Partition[v] == 0 }
		check("SolveBetween", between, cut.Value, err, isOnSideZero)

		flow, err := MaxFlow(t.Context(), g, sources, sinks, nil, opts)
		var sent Value
		for _, e := range flow.Edges {
			if e.U == sources[0] {
				sent.Float += math.Float64frombits(e.Flow)
			}
		}
		check("MaxFlow", between, sent, err, nil)

		values := make([]Value, 1)
		err = PairValues(t.Context(), g, sources, sinks, values, PairOptions{Directed: opts.Directed})
		check("PairValues", between, values[0], err, nil)

		// The directed search takes the largest float itself for an overflow.
		cut, err = solveTuned(t.Context(), g, Options{Directed: opts.Directed && global.sum != most}, lowered(random))
		check("Solve", global, cut.Value, err, isOnSideZero)
	})
}

func TestSegmentFindsLightLinksAmongTheLargestFloats(t *testing.T) {
	const side, most = 200, math.MaxFloat64
	source, sink, down := make([]float64, side*side), make([]float64, side*side), slices.Repeat([]float64{most}, side*side)
	for v := range side * side / 2 {
		source[v], sink[side*side-1-v] = most, most
	}
	source[0], sink[side*side-1] = math.Inf(1), math.Inf(1)
	copy(down[(side/2-1)*side:], slices.Repeat([]float64{1}, side))
	p, mask := Picture{[]int{side, side}, source, sink, []Links{{[]int{0, 1}, []float64{most}}, {[]int{1, 0}, down}}}, make([]uint8, side*side)
	value, err := Segment(t.Context(), p, mask, SegmentOptions{})
	if err != nil || value.Float != side || slices.Index(mask, 0) != side*side/2 || slices.Max(mask[side*side/2:]) != 0 {
		t.Fatalf("got %v (%v), with the first 0 at %d", value, err, slices.Index(mask, 0))
	}
}

// The bound, scaled, must not come so close to the clamp that a heavier edge ties with it.
func TestACutJustBelowAPowerOfTwoIsFound(t *testing.T) {
	light := math.Nextafter(2, 0)
	p := Picture{[]int{2}, []float64{light, 0}, []float64{0, 1000}, []Links{{[]int{1}, []float64{1000}}}}
	if value, err := Segment(t.Context(), p, make([]uint8, 2), SegmentOptions{}); err != nil || value.Float != light {
		t.Errorf("Segment: got %v (%v)", value, err)
	}
	path := Graph{[]int32{0, 1, 3, 4}, []int32{1, 0, 2, 1}, []float64{light, light, 1000, 1000}, nil}
	if cut, err := SolveBetween(t.Context(), path, []int32{0}, []int32{2}, BetweenOptions{}); err != nil || cut.Value.Float != light {
		t.Errorf("SolveBetween: got %v (%v)", cut.Value, err)
	}
}
