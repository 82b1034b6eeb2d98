// The exact algorithm contracts while that pays, and sweeps what is left. Each contraction keeps a cut below the bound
// if there is one, and each of the other steps finds the lightest such cut. No step's outcome depends on the thread
// count.

package solver

import (
	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/regions"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/smallcuts"
	"mincut/gocore/internal/twoout"
)

// heavyShare is the share of the vertices with an edge as heavy as the bound from which those edges
// join large groups. With fewer, growing the sink is quicker than contracting them.
const heavyShare = 0.9

// Exact takes the first step that applies, from the cheapest on, until the kernel is solved.
func (k *Kernel) Exact() {
	for !k.solved() {
		k.graph.exactStep(k)
	}
}

func (t anyWeights[I, W]) exactStep(k *Kernel) {
	job, g, best := k.job, t.g, k.Best
	switch {
	case k.vertices <= min(maxTiny, job.Tuning.TinyVertices):
		k.integers().solveTiny(k)
	case best.Value <= g.Lightest: // only a cut without edges is lighter
		t.contractHeavy(k, 0)
	case t.reduceLocally(k, heavyShare, best.Value > t.directBound(k)) || k.solved():
	case !k.sampled && t.sampleWouldPay(k):
		k.sampled = true
		if t.boundBySample(k) {
			k.vertices = 1
		}
	case !t.hasOnlyBridges(k) && regions.Join(job, g, regions.Goal{Bound: best.Value, Degrees: k.degrees}, &k.sets) &&
		k.contractSets(contract.WorthwhileShrink/2):
	case best.Value <= t.directBound(k):
		smallcuts.Solve(job, g, k.nextSeed(), best)
		k.vertices = 1
	default:
		k.integers().sweep(k)
	}
}

func (t typed[I, W]) solveTiny(k *Kernel) {
	solveTiny(t.g, k.Best)
	k.vertices = 1
}

// sampleWouldPay weighs the sample, which costs as much for a short row as for a long one, against its chances.
// A cut far below the least degree is rare where all degrees are about equal, and the sample can end the solve
// only where the weights are. With short rows it pays only as a search for a bridge, which most such graphs have.
func (t anyWeights[I, W]) sampleWouldPay(k *Kernel) bool {
	const skew, spread, roadSkew, evenness, longRow = 1.5, 0.4, 1.25, 4, 4
	row, leastRow := float64(k.arcs)/float64(k.vertices), k.job.Tuning.SampleRow
	if k.arcs < k.job.Tuning.SampleArcs {
		return false
	}
	var meanDegree, meanSquare float64
	for i := range uint64(4 * csr.Samples) {
		degree := float64(k.degrees[run.Pick(0, i, k.vertices)])
		meanDegree, meanSquare = meanDegree+degree/(4*csr.Samples), meanSquare+degree*degree/(4*csr.Samples)
	}
	if row < leastRow {
		return t.hasOnlyBridges(k) && meanDegree >= roadSkew*float64(k.Best.Value)
	}
	varies := meanDegree >= skew*float64(k.Best.Value) && meanSquare >= (1+spread*spread)*meanDegree*meanDegree
	return varies && (row >= longRow*leastRow || meanDegree < evenness*row*float64(t.g.Lightest))
}

// boundBySample contracts two random edges of each vertex as a trial, solves what is left, and takes its cut.
// The trial keeps every cut without edges. So if its cut is no heavier than one edge, it is a minimum one.
func (t anyWeights[I, W]) boundBySample(k *Kernel) (proven bool) {
	trial := k.trial()
	defer k.endTrial(trial)
	twoout.Join(k.job, t.g, trial.nextSeed(), &trial.sets)
	if !trial.contractSets(contract.WorthwhileShrink) {
		return false
	}
	trial.Exact()
	return trial.Best.Value <= t.g.Lightest
}

// hasOnlyBridges tells whether the route for small cuts applies, and no pair of edges could beat the bound. That
// route is then quicker than any growth.
func (t anyWeights[I, W]) hasOnlyBridges(k *Kernel) bool {
	return k.Best.Value <= t.directBound(k) && (k.Best.Value-1)/2 < t.g.Lightest
}

// directBound returns the bound from which a route without flows beats the sweep.
func (t anyWeights[I, W]) directBound(k *Kernel) int64 {
	if k.arcs > k.job.Tuning.SmallCutDegree*int64(k.vertices) {
		return t.g.Lightest
	}
	return smallcuts.Reach(t.g.Lightest)
}
