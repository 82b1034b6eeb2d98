// Where arcs have a direction, a sweep meets only the cuts that lead from a vertex towards its first members. A second
// sweep, of the reverse network, meets those that lead away from them.
//
// Where vertices limit the flow, the first members must weigh the bound, so that no lighter separator holds them all.
// The sweep then meets the separators that have none of them on one side.

package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// Toward lowers best to the lightest cut from some vertices to the start. It offers the side of those vertices.
// It returns false if a fan has given up.
func Toward[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], start []int32, seed uint64, best *incumbent.Cut) bool {
	s := sweep[I, W]{job: job, seed: seed, best: best}
	return s.runOn(network, start)
}

// SeparateToward passes on sides whose cuts to the start are below the bound. If there is such a cut, it passes one,
// unless a fan gives up. It then returns false.
func SeparateToward[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], start []int32, bound int64, found func(side []int32)) bool {
	s := sweep[I, W]{job: job, best: incumbent.New(job, bound), examiner: sideFinder{bound, found}}
	return s.runOn(network, start)
}

func (s *sweep[I, W]) runOn(network localflow.Network[I, W], start []int32) bool {
	s.network, s.rule.Graph, s.start, s.canGrow = network, network.Out, start, true
	var total float64
	for sample := range uint64(csr.Samples) {
		_, weights := network.In.Row(run.Pick(s.seed, sample, network.In.Vertices()))
		for _, weight := range weights {
			total += float64(weight)
		}
	}
	s.run(total / csr.Samples)
	s.free()
	return s.finished || s.best.Value == 0
}

// Directions holds the best cut of a network, and that of its reverse. A stop at any poll leaves both whole.
type Directions [2]*incumbent.Cut

// Search calls lower for the network and, if it is directed, for its reverse. The two run side by side from the
// lower of their bounds. Neither sees what the other finds, so the cut does not depend on the thread count.
func Search[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], cuts *Directions,
	lower func(job *run.Job, network localflow.Network[I, W], best *incumbent.Cut)) {
	best, isReversed := cuts.Lighter()
	switch {
	case best.Value == 0:
		return
	case !network.IsDirected():
		lower(job, network, cuts[0])
		return
	case isReversed:
		cuts[0] = incumbent.New(job, best.Value)
	default:
		cuts[1] = incumbent.New(job, best.Value)
	}
	job.Halves(network.Out.Arcs(), func(job *run.Job, half int) {
		if half == 0 {
			lower(job, network, cuts[0])
		} else {
			lower(job, network.Reversed(), cuts[1])
		}
	})
}

// Lighter returns the lighter cut, and whether it is that of the reverse network.
func (d *Directions) Lighter() (best *incumbent.Cut, isReversed bool) {
	if d[1].Value < d[0].Value || d[1].Value == d[0].Value && !d[0].Found() && d[1].Found() {
		return d[1], true
	}
	return d[0], false
}
