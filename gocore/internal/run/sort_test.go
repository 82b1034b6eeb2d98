package run

import (
	"slices"
	"sync/atomic"
	"testing"
)

func TestSortAgreesWithTheLibrary(t *testing.T) {
	for _, shift := range []int{0, 40, 63} {
		items := make([]int64, 3*pollStride)
		for i := range items {
			items[i] = int64(Hash(1, uint64(i))) >> shift
		}
		want := slices.Sorted(slices.Values(items))
		if (&Job{Config: Config{Threads: 3}, ctx: t.Context(), signals: new(atomic.Uint32)}).Sort(items); !slices.Equal(items, want) {
			t.Errorf("not sorted with %d-bit items", 64-shift)
		}
	}
}
