package gocore

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"mincut/gocore/internal/oracle"
)

func TestARecordSparesLaterCallsTheCheck(t *testing.T) {
	weights := []int64{5, 5, 2, 2}
	path := Graph{Offsets: []int64{0, 1, 3, 4}, Neighbors: []int32{1, 0, 2, 1}, Weights: weights, Record: new(Record)}
	if err := Check(context.Background(), path, 1); err != nil {
		t.Fatal(err)
	}
	weights[0] = 4
	if err := Check(context.Background(), path, 1); err != nil {
		t.Errorf("the entries were read again: %v", err)
	}
	path.Record = nil
	if Check(context.Background(), path, 1) == nil {
		t.Error("without a record, the change went unseen")
	}
}

func TestARecordKeepsAFault(t *testing.T) {
	for kind, g := range map[Fault]Graph{
		Asymmetric: {Neighbors: []int32{1, 0}, Weights: []int64{1, 2}, Record: new(Record)},
		Malformed:  {Neighbors: []int32{1, 7}, Record: new(Record)},
		BadWeight:  {Neighbors: []int32{1, 0}, Weights: []float64{-1, -1}, Record: &Record{IsBuilt: true}},
		Overflow:   {Neighbors: []int32{1, 0}, Weights: []int64{1 << 62, 1 << 62}, Record: &Record{IsBuilt: true}},
	} {
		g.Offsets = []int64{0, 1, 2}
		for call := range 2 {
			if fault := new(GraphError); !errors.As(Check(context.Background(), g, 1), &fault) || fault.Fault != kind {
				t.Errorf("call %d: got %v, want kind %v", call, fault, kind)
			}
		}
	}
}

func TestARecordKeepsTheDegrees(t *testing.T) {
	offsets, neighbors := []int64{0, 1, 3, 4}, []int32{1, 0, 2, 1}
	integers, floats := []int64{5, 5, 2, 2}, []float64{5, 5, 2, 2}
	for _, weights := range []any{integers, floats} {
		room := []int64{-1, -1, -1}
		path := Graph{Offsets: offsets, Neighbors: neighbors, Weights: weights, Record: new(Record)}
		path.Record.KeepDegreesIn(&room[0])
		// A directed call writes the record, but has no use for degrees.
		for _, directed := range []bool{true, false, false} {
			if cut, err := Solve(context.Background(), path, Options{Directed: directed}); err != nil || cut.Value.Float != 2 {
				t.Fatalf("got %+v, %v", cut, err)
			}
		}
		if room[1] != 7 && room[1] != int64(math.Float64bits(7)) {
			t.Fatalf("the degrees are %v", room)
		}
		room[1] = -1
		if err := Check(context.Background(), path, 1); err != nil || room[1] != -1 {
			t.Errorf("the degrees were summed again: %v, %v", room, err)
		}
	}
}

func TestCallsMayShareABlankRecord(t *testing.T) {
	eachSeed(t, 300, func(t *testing.T, seed uint64, random *rand.Rand) {
		m := oracle.Random(random, 40)
		want, g := m.StoerWagner(), encode(random, m)
		g.Record = new(Record)
		var calls sync.WaitGroup
		for range 4 {
			calls.Go(func() {
				if cut, err := Solve(context.Background(), g, Options{Threads: 1}); err != nil || cut.Value.Int != want {
					t.Errorf("seed %d: got %+v, %v, want %d", seed, cut, err, want)
				}
			})
		}
		calls.Wait()
	})
}
