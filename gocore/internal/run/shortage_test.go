package run

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"mincut/gocore/internal/tuning"
)

func doWith(available func() int64, body func(*Job)) error {
	return Do(context.Background(), Config{Tuning: &tuning.Default, Allocator: systemAllocator{}, Available: available}, body)
}

func TestOnlyABlockThatWillBeFilledMustFit(t *testing.T) {
	const size = 256 << 20
	half := func() int64 { return size / 2 }
	var refusal *MemoryError
	if err := doWith(half, func(j *Job) { Alloc[byte](j, size) }); !errors.As(err, &refusal) || refusal.Bytes != size {
		t.Errorf("Alloc: got %v", err)
	}
	if err := doWith(half, func(j *Job) { Room[byte](j, nil, size)[0] = 1 }); err != nil {
		t.Errorf("Room: got %v", err)
	}
}

func TestAJobStopsWhenMemoryRunsOut(t *testing.T) {
	var looks atomic.Int64
	shrinking := func() int64 { return tuning.LastBytes + 3 - looks.Add(1) }
	err := doWith(shrinking, func(j *Job) {
		Room[byte](j, nil, tuning.WatchedBytes)
		for {
			j.Timed(j.Poll) // a shortage must not pass for the time limit
		}
	})
	var refusal *MemoryError
	if !errors.As(err, &refusal) || refusal.Bytes != tuning.WatchedBytes {
		t.Errorf("got %v", err)
	}
}
