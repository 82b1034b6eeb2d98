package gocore

import (
	"context"
	"errors"
	"testing"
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
