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
	k.integers()
	for !k.solved() {
		k.scan(capforest.Round{Passes: 1})
		k.contractSets(0)
	}
}

// ParCut takes the heuristic's bound, then repeats parallel CAPFOREST and contraction (Henzinger, Noe
// and Schulz, 2019).
func (k *Kernel) ParCut() {
	k.integers()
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
			k.scan(capforest.Round{Passes: passes, SharedMarks: shared})
			shrank := k.contractSets(0)
			marks.note(shared, 1-float64(k.vertices)/float64(before))
			if shrank {
				continue
			}
		}
		// Only a pass that sees every vertex is sure to make progress.
		k.scan(capforest.Round{Passes: 1})
		k.contractSets(0)
	}
}

// scan runs one round of CAPFOREST into fresh sets.
func (k *Kernel) scan(round capforest.Round) (yield float64) {
	k.sets.Reset(k.job, k.vertices, round.Passes > 1)
	return k.integers().scanInto(k, round)
}

// scanInto adds the joins of one round to the sets.
func (t typed[I, W]) scanInto(k *Kernel, round capforest.Round) (yield float64) {
	if k.scanner == nil {
		k.scanner = capforest.New(k.job)
	}
	round.Queue, round.Seed = k.queue, k.nextSeed()
	return capforest.Scan(k.scanner, t.g, k.degrees, round, &k.sets, k.Best)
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
