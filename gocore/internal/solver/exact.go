// The exact algorithm contracts while that pays, and sweeps what is left. Each contraction keeps a cut below the bound
// if there is one, and each of the other steps finds the lightest such cut. No step's outcome depends on the thread
// count.

package solver

import (
	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/smallcuts"
)

// heavyShare is the share of the vertices with an edge as heavy as the bound from which those edges
// join large groups. With fewer, growing the sink is quicker than contracting them.
const heavyShare = 0.9

// Exact takes the first step that applies, from the cheapest on, until the kernel is solved.
func (k *Kernel) Exact() {
	for sampled := false; !k.solved(); {
		switch {
		case k.vertices <= min(maxTiny, k.job.Tuning.TinyVertices):
			k.graph.solveTiny(k)
			k.vertices = 1
		case k.Best.Value <= k.graph.lightest(): // only a cut without edges is lighter
			k.contractHeavy(0)
		case k.reduceLocally(heavyShare, k.Best.Value > k.directBound()) || k.solved():
		case !sampled && k.sampleWouldPay():
			sampled = true
			if k.boundBySample() {
				k.vertices = 1
			}
		case !k.hasOnlyBridges() && k.graph.growRegions(k) && k.contractSets(contract.WorthwhileShrink/2):
		case k.Best.Value <= k.directBound():
			k.graph.solveSmallCuts(k)
			k.vertices = 1
		case k.graph.sweep(k):
			k.vertices = 1
		}
	}
}

// sampleWouldPay weighs the sample, which costs as much for a short row as for a long one, against its chances.
// A cut far below the least degree is rare where all degrees are about equal, and the sample can end the solve
// only where the weights are. With short rows it pays only in place of a spanning tree that outgrows the cache.
func (k *Kernel) sampleWouldPay() bool {
	const skew, roadSkew, evenness, longRow, cachedVertices = 1.5, 1.25, 4, 8, 1 << 21
	row, leastRow := float64(k.arcs)/float64(k.vertices), k.job.Tuning.SampleRow
	if k.arcs < k.job.Tuning.SampleArcs {
		return false
	}
	var meanDegree float64
	for i := range uint64(4 * csr.Samples) {
		meanDegree += float64(k.degrees[run.Pick(0, i, k.vertices)]) / (4 * csr.Samples)
	}
	if row < leastRow {
		return k.vertices > cachedVertices && k.hasOnlyBridges() && meanDegree >= roadSkew*float64(k.Best.Value)
	}
	return meanDegree >= skew*float64(k.Best.Value) && (row >= longRow*leastRow || meanDegree < evenness*row*float64(k.graph.lightest()))
}

// boundBySample contracts two random edges of each vertex as a trial, solves what is left, and takes its cut.
// The trial keeps every cut without edges. So if its cut is no heavier than one edge, it is a minimum one.
func (k *Kernel) boundBySample() (proven bool) {
	trial := k.trial()
	defer k.endTrial(trial)
	trial.graph.sample(trial)
	if !trial.contractSets(contract.WorthwhileShrink) {
		return false
	}
	trial.Exact()
	return trial.Best.Value <= k.graph.lightest()
}

// hasOnlyBridges tells whether the route for small cuts applies, and no pair of edges could beat the bound. That
// route is then quicker than any growth.
func (k *Kernel) hasOnlyBridges() bool {
	return k.Best.Value <= k.directBound() && (k.Best.Value-1)/2 < k.graph.lightest()
}

// directBound returns the bound from which a route without flows beats the sweep.
func (k *Kernel) directBound() int64 {
	if k.arcs > k.job.Tuning.SmallCutDegree*int64(k.vertices) {
		return k.graph.lightest()
	}
	return smallcuts.Reach(k.graph.lightest())
}
