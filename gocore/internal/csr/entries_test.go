package csr

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestVectorsGiveThePlainLoopsTally(t *testing.T) {
	if !hasVectors {
		t.Skip("this processor has no vector code")
	}
	hadWideVectors := hasWideVectors
	defer func() { hasWideVectors = hadWideVectors }()
	seen := map[[2]uint32]bool{}
	for seed := range uint64(40_000) {
		hasWideVectors = hadWideVectors && seed%4 < 2
		random := rand.New(rand.NewPCG(seed, 0))
		count, rowLength, faults := random.IntN(70), 1+random.IntN(20), random.IntN(3)
		plain := tally{key: random.Uint64(), skew: random.Uint64(), least: -1, row: random.Int32N(1 << random.IntN(31)), neighbor: -1}
		starts, neighbors, weights := make([]int32, count), make([]int32, count), make([]int64, count)
		row, neighbor := plain.row, int32(-1)
		for i := range count {
			if random.IntN(rowLength) == 0 {
				row += 1 + random.Int32N(3)
				starts[i], neighbor = row, random.Int32N(1<<30)
			}
			choices := []int32{neighbor, row, int32(random.Uint32())}
			if neighbor++; random.IntN(count) < faults {
				neighbor = choices[random.IntN(len(choices))]
			}
			neighbors[i], weights[i] = neighbor, int64(seed)^1<<random.IntN(64)
		}
		if seed%2 == 0 {
			weights = nil
		}
		vector := plain
		plain.addPlainly(slices.Clone(starts), neighbors, weights)
		vector.add(starts, neighbors, weights)
		vector.falls, vector.loops = min(vector.falls, 1), min(vector.loops, 1)
		if vector != plain || !slices.Equal(starts, make([]int32, count)) {
			t.Fatalf("seed %d: vectors give %+v and leave %v; the plain loop gives %+v", seed, vector, starts, plain)
		}
		seen[[2]uint32{plain.falls, plain.loops}] = true
	}
	if len(seen) < 4 {
		t.Errorf("the runs had only these falls and loops: %v", seen)
	}
}

func TestVectorsGiveThePlainLoopsSums(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		offsets := []int64{0}
		for range 1 + random.IntN(5) {
			offsets = append(offsets, offsets[len(offsets)-1]+random.Int64N(1<<random.IntN(10)))
		}
		rows := len(offsets) - 1
		integers, floats := make([]int64, offsets[rows]), make([]float64, offsets[rows])
		for i := range integers {
			integers[i] = random.Int64N(1 << 40)
			floats[i] = float64(integers[i]) / 4 // so that every sum is exact
		}
		want, sums, floatSums := make([]int64, rows), make([]int64, rows), make([]float64, rows)
		sumRowsPlainly(offsets, integers, want)
		sumRows(offsets, integers, sums)
		sumRows(offsets, floats, floatSums)
		for v, sum := range want {
			if sums[v] != sum || floatSums[v] != float64(sum)/4 {
				t.Fatalf("seed %d: row %d sums to %d and 4 * %g, want %d", seed, v, sums[v], floatSums[v], sum)
			}
		}
	}
}

// Entries that differ in one bit of two fields are the likeliest to cancel in a hash that is too linear.
func TestFourEntriesThatDifferLittleDoNotCancel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 300_000 {
		key, u, v, weight := random.Uint64(), random.Uint32N(1<<10), 1<<20+random.Uint32N(1<<10), random.Int64N(100)
		otherU, otherV, other := u^1<<random.IntN(20), v^1<<random.IntN(20), weight^1<<random.IntN(63)
		ends := hash(key, u, v, nil) ^ hash(key, otherU, v, nil) ^ hash(key, u, otherV, nil) ^ hash(key, otherU, otherV, nil)
		weights := hash(key, u, v, &weight) ^ hash(key, u, v, &other) ^ hash(key, u, otherV, &weight) ^ hash(key, u, otherV, &other)
		if ends == 0 || weights == 0 {
			t.Fatalf("key %d: ends %d or %d, %d or %d and weights %d or %d cancel", key, u, otherU, v, otherV, weight, other)
		}
	}
}
