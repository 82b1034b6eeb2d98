package solver

import (
	"math"

	"mincut/gocore/internal/sweep"
	"mincut/gocore/internal/tuning"
)

// Exact contracts while that pays and sweeps what is left. No step depends on the thread count.
func (k *Kernel) Exact() {
	for !k.solved() {
		if k.vertices <= min(maxTiny, k.job.Tuning.TinyVertices) {
			k.graph.solveTiny(k)
			k.vertices = 1
		} else if !k.reduceLocally() && !k.solved() {
			k.sweep()
		}
	}
}

// sweep either solves the kernel or, if its searches are long and CAPFOREST can do better, shrinks it.
func (k *Kernel) sweep() {
	s := k.graph.sweep(k, sweep.Start(k.degrees))
	defer s.Free()
	for budget := k.job.Tuning.SweepBudget * float64(k.arcs); !s.Run(int64(min(budget, math.MaxInt64/2))); budget = 4*budget + 1 {
		if k.graph.predict(k).Slack < 2*tuning.WorthwhileShrink {
			continue
		}
		k.scan(1, false)
		s.JoinSink(&k.sets)
		if k.contractSets(tuning.WorthwhileShrink) {
			return
		}
	}
	k.vertices = 1
}
