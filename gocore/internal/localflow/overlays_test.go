package localflow

import (
	"context"
	"math/rand/v2"
	"testing"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// The oracle tests' graphs are too small to make the table grow or shrink.
func TestHashedOverlaysMatchAMapAndFollowTheSearchsSize(t *testing.T) {
	err := run.Do(context.Background(), run.Config{Threads: 1, Tuning: &tuning.Default}, func(job *run.Job) {
		random, hashed := rand.New(rand.NewPCG(1, 0)), overlays{job: job}
		for _, size := range []int{10, 100_000, 50_000, 10, 10, 3000} {
			want := map[int32]int64{}
			for range size {
				v := random.Int32N(int32(size)) << 8
				if got := hashed.at(v).drained; got != want[v] {
					t.Fatalf("in a search of %d steps, vertex %d has %d and not %d", size, v, got, want[v])
				}
				hashed.at(v).drained++
				want[v]++
			}
			hashed.emptyTable()
			if size == 10 && len(hashed.slots) > leastSlots {
				t.Errorf("a search of 10 steps keeps %d slots", len(hashed.slots))
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
