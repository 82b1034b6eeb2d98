package edgesort

import (
	"context"
	"errors"
	"slices"
	"testing"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

func inSmallTasks(body func(*run.Job)) error {
	thresholds := tuning.Default
	thresholds.ArcsPerWorker, thresholds.ArcsPerTask = 1, 3
	return run.Do(context.Background(), run.Config{Threads: 3, Tuning: &thresholds}, body)
}

func FuzzRows(f *testing.F) {
	for _, scale := range []int64{1, -1, 1 << 40} {
		f.Add([]byte{}, scale)
		f.Add([]byte{0, 1, 1, 0, 2, 2, 5, 1, 0, 1, 2, 0, 5, 0, 1, 2}, scale)
	}
	f.Fuzz(func(t *testing.T, data []byte, scale int64) {
		ends := make([]int64, min(len(data), 128)&^1)
		for i := range ends {
			ends[i] = int64(data[i]%32) * scale
		}
		ids, offsets := make([]int64, len(ends)), make([]int64, len(ends)+1)
		neighbors, origins := make([]int32, len(ends)), make([]int64, len(ends))
		var repeats int64
		err := inSmallTasks(func(job *run.Job) {
			count, ranks := Number(job, ends, ids)
			ids = ids[:count]
			repeats = Rows(job, ranks, offsets[:count+1], neighbors, origins)
		})
		if want := slices.Compact(slices.Sorted(slices.Values(ends))); err != nil || !slices.Equal(ids, want) {
			t.Fatalf("ids %v (%v), want %v", ids, err, want)
		}
		var entry, repeatedEntries int64
		for u := range ids {
			for v := range ids {
				first := entry
				for i := range ends {
					if u == v || ends[i] != ids[u] || ends[i^1] != ids[v] {
						continue
					}
					if neighbors[entry] != int32(v) || origins[entry] != int64(i) {
						t.Fatalf("entry %d is %d from %d, want %d from %d", entry, neighbors[entry], origins[entry], v, i)
					}
					entry++
				}
				repeatedEntries += max(0, entry-first-1)
			}
			if offsets[u+1] != entry {
				t.Fatalf("row %d ends at %d, want %d", u, offsets[u+1], entry)
			}
		}
		if 2*repeats != repeatedEntries {
			t.Fatalf("%d repeats, want %d", repeats, repeatedEntries/2)
		}
	})
}

func TestEndOutOfRange(t *testing.T) {
	for _, end := range []int64{-1, 2} {
		err := inSmallTasks(func(job *run.Job) { Rows(job, []int64{0, end}, make([]int64, 3), make([]int32, 2), make([]int64, 2)) })
		if fault := (*csr.Error)(nil); !errors.As(err, &fault) {
			t.Errorf("end %d: got %v", end, err)
		}
	}
}
