package gocore

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// inSmallTasks makes every input large enough to be shared out.
func inSmallTasks() run.Config {
	thresholds := tuning.Default
	thresholds.ArcsPerWorker, thresholds.ArcsPerTask = 1, 3
	return run.Config{Tuning: &thresholds}
}

type rowEntry struct {
	row, neighbor int
	weight        int64
}

// slowRows takes its edges as (source, target, weight).
func slowRows(edges []int64, list EdgeColumns) (ids []int64, entries []rowEntry) {
	for i, id := range edges {
		if i%3 < 2 && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	if list.Numbering == Rising {
		slices.Sort(ids)
	}
	for u := range ids {
		for v := range ids {
			var weights []int64
			for edge := range slices.Chunk(edges, 3) {
				if edge[0] == ids[u] && edge[1] == ids[v] || !list.Directed && edge[1] == ids[u] && edge[0] == ids[v] {
					weights = append(weights, edge[2])
				}
			}
			if len(weights) == 0 || u == v && !(list.Directed && list.Repeats == KeepRepeats) {
				continue
			}
			var sum int64
			for _, weight := range weights {
				sum += weight
			}
			merged := map[RepeatRule][]int64{KeepRepeats: weights, FirstRepeat: weights[:1], MaxRepeat: {slices.Max(weights)}, SumRepeats: {sum}}
			for _, weight := range merged[list.Repeats] {
				entries = append(entries, rowEntry{u, v, weight})
			}
		}
	}
	return ids, entries
}

func FuzzBuildRows(f *testing.F) {
	for rules := range uint8(16) {
		for _, scale := range []int64{1, -1, 1 << 40} {
			f.Add([]byte{9, 1, 3, 1, 9, 4, 2, 2, 5, 5, 1, 0, 9, 1, 7, 2, 9, 1, 5, 9, 1, 1, 2, 8}, rules, scale)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, rules uint8, scale int64) {
		list := EdgeColumns{Edges: min(len(data)/3, 80), Numbering: Rising, Repeats: RepeatRule(rules & 3), Directed: rules&4 != 0, Threads: 3}
		if rules&8 != 0 {
			list.Numbering, list.Limit, scale = ByAppearance, 16, 1
		}
		room := 3*list.Edges + 3
		edges := make([]int64, room)
		for i := range 3 * list.Edges {
			if edges[i] = int64(data[i]); i%3 < 2 {
				edges[i] = edges[i] % 16 * scale
			}
		}
		list.Sources, list.Targets, list.Weights = Column{edges, 3}, Column{edges[1:], 3}, Column{edges[2:], 3}
		weights := make([]int64, room)
		out := RowBuffers{make([]int64, room), make([]int64, room), make([]int32, room), weights}
		vertices, _, err := buildRowsWith(t.Context(), list, out, inSmallTasks())
		entries := entriesOf(out, vertices)
		ids, want := slowRows(edges[:3*list.Edges], list)
		if err != nil || !slices.Equal(out.IDs[:vertices], ids) || !reflect.DeepEqual(entries, want) {
			t.Fatalf("ids %v and entries %v (%v), want %v and %v", out.IDs[:vertices], entries, err, ids, want)
		}
	})
}

// The sizes give keys of one digit and of several, and keys that are too wide for the array of neighbours.
func TestRowsOfAnySizeAreThoseOfAStableSort(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		vertices := []int{2, 90, 70_000, 1 << 20}[seed%4]
		list := EdgeColumns{Edges: random.IntN(3000), Limit: vertices, Repeats: pick(random, KeepRepeats, FirstRepeat), Directed: seed%3 == 0, Threads: 1 + int(seed%5)}
		some := random.Perm(vertices)[:min(vertices, pick(random, 30, 3000))]
		var sources, targets, weights []int32
		var want []rowEntry
		for i := range list.Edges {
			u, v := pick(random, some...), pick(random, some...)
			sources, targets, weights = append(sources, int32(u)), append(targets, int32(v)), append(weights, int32(i))
			if u != v && !list.Directed {
				want = append(want, rowEntry{u, v, int64(i)}, rowEntry{v, u, int64(i)})
			} else if list.Directed && (u != v || list.Repeats == KeepRepeats) {
				want = append(want, rowEntry{u, v, int64(i)})
			}
		}
		order := func(a, b rowEntry) int { return cmp.Or(a.row-b.row, a.neighbor-b.neighbor) }
		slices.SortStableFunc(want, order)
		distinct := slices.CompactFunc(slices.Clone(want), func(a, b rowEntry) bool { return order(a, b) == 0 })
		repeats := int64(len(want)-len(distinct)) * int64(list.Edges) / int64(max(1, list.MostEntries()))
		if list.Repeats == FirstRepeat {
			want = distinct
		}

		list.Sources, list.Targets, list.Weights = Column{sources, 1}, Column{targets, 1}, Column{weights, 1}
		if seed%7 < 2 {
			list.Weights = Column{}
			for i := range want {
				want[i].weight = 0
			}
		}
		kept := make([]int64, list.MostEntries())
		out := RowBuffers{nil, make([]int64, vertices+1), make([]int32, len(kept)), kept}
		_, found, err := buildRowsWith(t.Context(), list, out, pick(random, run.Config{}, inSmallTasks()))
		if got := entriesOf(out, vertices); err != nil || found.Repeats != repeats || !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d entries and %d repeats (%v), want %d and %d", seed, len(got), found.Repeats, err, len(want), repeats)
		}
	}
}

func entriesOf(out RowBuffers, vertices int) (entries []rowEntry) {
	for u := range vertices {
		for at := out.Offsets[u]; at < out.Offsets[u+1]; at++ {
			entries = append(entries, rowEntry{u, int(out.Neighbors[at]), out.Weights.([]int64)[at]})
		}
	}
	return entries
}

func TestAnEndOutOfRangeIsRefused(t *testing.T) {
	for _, end := range []int64{-1, 2} {
		list := EdgeColumns{Edges: 1, Sources: Column{[]int64{0}, 1}, Targets: Column{[]int64{end}, 1}, Limit: 2}
		_, _, err := BuildRows(t.Context(), list, RowBuffers{Offsets: make([]int64, 3), Neighbors: make([]int32, 2)})
		if fault := (*GraphError)(nil); !errors.As(err, &fault) {
			t.Errorf("end %d: got %v", end, err)
		}
	}
}
