package run

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"mincut/gocore/internal/tuning"
)

func TestGroupListsThePlacesOfEachKeyInOrder(t *testing.T) {
	thresholds := tuning.Default
	thresholds.ArcsPerWorker, thresholds.ArcsPerTask = 1, 100
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		keys, count := make([]int32, random.IntN(1<<random.IntN(12))), random.IntN(1<<random.IntN(12))
		want, skipped := make([][]int32, count), random.Int32N(3)-1
		for place := range keys {
			if keys[place] = random.Int32N(int32(count)+1) - 1; keys[place] >= 0 && keys[place] != skipped {
				want[keys[place]] = append(want[keys[place]], int32(place))
			}
		}
		err := Do(context.Background(), Config{Threads: 5, Tuning: &thresholds}, func(job *Job) {
			members, starts := job.Group(keys, count, skipped)
			for key, places := range want {
				if got := members[starts[key]:starts[key+1]]; !slices.Equal(got, places) {
					t.Errorf("seed %d: key %d is at %v, not %v", seed, key, places, got)
				}
			}
		})
		if err != nil {
			t.Fatal(seed, err)
		}
	}
}
