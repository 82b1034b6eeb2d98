package solver

import (
	"mincut/gocore/internal/smallcuts"
	"mincut/gocore/internal/tuning"
)

// Exact contracts while that pays and sweeps what is left. No step depends on the thread count.
func (k *Kernel) Exact() {
	for !k.solved() {
		switch {
		case k.vertices <= min(maxTiny, k.job.Tuning.TinyVertices):
			k.graph.solveTiny(k)
			k.vertices = 1
		case k.Best.Value <= k.graph.lightest(): // only a cut without edges is lighter
			k.contractHeavy(0)
		case k.reduceLocally(tuning.HeavyShare, k.Best.Value > k.directBound()) || k.solved():
		case k.Best.Value <= k.directBound():
			k.graph.solveSmallCuts(k)
			k.vertices = 1
		case k.graph.sweep(k):
			k.vertices = 1
		}
	}
}

// directBound returns the bound from which a route without flows beats the sweep.
func (k *Kernel) directBound() int64 {
	if k.arcs > k.job.Tuning.SmallCutDegree*int64(k.vertices) {
		return k.graph.lightest()
	}
	return smallcuts.Reach(k.graph.lightest())
}
