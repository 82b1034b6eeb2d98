// CAPFOREST scans the vertices in maximum adjacency order, and so finds edges whose ends no cut below the bound
// separates. Contracting those keeps every lighter cut, and a whole pass always finds one.

package solver

import (
	"mincut/gocore/internal/capforest"
	"mincut/gocore/internal/contract"
)

// probeRounds is the number of parallel CAPFOREST rounds that try both kinds of visited marks.
const probeRounds = 2

// NOI repeats sequential CAPFOREST and contraction (Nagamochi, Ono and Ibaraki, 1994).
func (k *Kernel) NOI() {
	for !k.solved() {
		k.graph.scan(k, 1, false)
		k.contractSets(0)
	}
}

// ParCut takes the heuristic's bound, then repeats parallel CAPFOREST and contraction (Henzinger, Noe
// and Schulz, 2019).
func (k *Kernel) ParCut() {
	if k.vertices > k.job.Tuning.HeuristicVertices && k.boundByHeuristic() {
		return
	}
	var marks markChooser
	for !k.solved() {
		if k.graph.reduceLocally(k, 2*contract.WorthwhileShrink, true) || k.solved() {
			continue
		}
		if passes := k.job.Workers(k.arcs); passes > 1 {
			before, shared := k.vertices, marks.shared()
			k.graph.scan(k, passes, shared)
			shrank := k.contractSets(0)
			marks.note(shared, 1-float64(k.vertices)/float64(before))
			if shrank {
				continue
			}
		}
		// Only a pass that sees every vertex is sure to make progress.
		k.graph.scan(k, 1, false)
		k.contractSets(0)
	}
}

// scan runs one round of CAPFOREST into fresh sets.
func (t typed[I, W]) scan(k *Kernel, passes int, sharedMarks bool) {
	if k.scanner == nil {
		k.scanner = capforest.New(k.job)
	}
	k.sets.Reset(k.job, k.vertices, passes > 1)
	round := capforest.Round{Passes: passes, SharedMarks: sharedMarks, Queue: k.queue, Seed: k.nextSeed()}
	capforest.Scan(k.scanner, t.g, k.degrees, round, &k.sets, k.Best)
}

// markChooser tries shared and private visited marks in the first rounds, and keeps the better kind.
type markChooser struct {
	rounds                    int
	sharedYield, privateYield float64
}

// shared gives shared marks a start of two to one: such a round scans each vertex once and not once a
// thread, though its contraction costs the same.
func (m *markChooser) shared() bool {
	if m.rounds < probeRounds {
		return m.rounds%2 == 0
	}
	return 2*m.sharedYield > m.privateYield
}

func (m *markChooser) note(shared bool, removedShare float64) {
	m.rounds++
	if shared {
		m.sharedYield = removedShare
	} else {
		m.privateYield = removedShare
	}
}
