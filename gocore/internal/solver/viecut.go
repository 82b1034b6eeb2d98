// The heuristic of Henzinger, Noe, Schulz and Strash (2018) contracts clusters until the kernel is small, and solves
// that exactly. A cluster may span the minimum cut, so the result is a real cut but only an upper bound.

package solver

import (
	"mincut/gocore/internal/labelprop"
	"mincut/gocore/internal/run"
)

// VieCut tells whether its cut is proven minimum all the same.
func (k *Kernel) VieCut() (proven bool) {
	proven = true
	k.integers()
	for k.vertices > k.job.Tuning.HeuristicVertices && !k.solved() {
		k.job.Report(run.Bounding, 1-float64(k.vertices)/float64(k.original), k.Best.Value)
		k.integers().cluster(k)
		if !k.contractSets(0) {
			break
		}
		proven = false
		if !k.solved() {
			k.integers().reduce(k, k.vertices)
			k.contractSets(0)
		}
	}
	k.Exact()
	return proven || k.Best.Value == 0
}

// cluster puts the clusters into fresh sets.
func (t typed[I, W]) cluster(k *Kernel) {
	k.sets.Reset(k.job, k.vertices, false)
	labelprop.Cluster(k.job, t.g, k.nextSeed(), &k.sets)
}

// boundByHeuristic runs VieCut as a trial, and takes its cut.
func (k *Kernel) boundByHeuristic() (proven bool) {
	trial := k.trial()
	defer k.endTrial(trial)
	return trial.VieCut()
}
