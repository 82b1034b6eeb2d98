package gocore

import (
	"context"
	"testing"

	"mincut/gocore/internal/tuning"
)

// BenchmarkTinyGraphs shows a call's fixed costs, and what the dense matrix gains.
func BenchmarkTinyGraphs(b *testing.B) {
	graphs := map[string]Graph{"cycle20": ring(20, 1), "torus20": ring(20, 1, 5), "torus60": ring(60, 1, 5, 11), "torus120": ring(120, 1, 11)}
	for variant, change := range map[string]func(*tuning.Thresholds){
		"default":   func(*tuning.Thresholds) {},
		"no matrix": func(t *tuning.Thresholds) { t.TinyVertices = 0 },
	} {
		thresholds := tuning.Default
		change(&thresholds)
		for name, g := range graphs {
			b.Run(name+"/"+variant, func(b *testing.B) {
				b.ReportAllocs()
				opts := Options{Threads: 1, ValueOnly: true}
				for b.Loop() {
					if _, err := solveTuned(context.Background(), g, opts, &thresholds); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
