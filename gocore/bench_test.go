package gocore

import (
	"context"
	"testing"
)

// BenchmarkTinyGraphs shows a call's fixed costs.
func BenchmarkTinyGraphs(b *testing.B) {
	for name, g := range map[string]Graph{"cycle": ring(20, 1), "torus": ring(20, 1, 5)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			opts := Options{Partition: make([]int32, 20)}
			for b.Loop() {
				if _, err := Solve(context.Background(), g, opts); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
