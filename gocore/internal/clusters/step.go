// A step takes the cheapest way that divides a part: light vertices, bridges, one sweep for many light cuts, or a
// minimum cut. Each way cuts only below what the part needs, and the part stays whole only once it is known to have no
// such cut.

package clusters

import (
	"slices"

	"mincut/gocore/internal/cactus"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/solver"
	"mincut/gocore/internal/subgraph"
)

type splitter struct {
	rule     Rule
	floor    int64
	patience int64 // the arcs that a run of single lopsided cuts may read
	keep     func(members []int32)
}

// step labels the pieces that a part falls into and returns a number above every label, or 0 if the
// part stays whole.
func (s *splitter) step(job *run.Job, part *subgraph.Induced[int64], h *history, labels []int32) (groups int32) {
	n, need, once := len(labels), s.rule.Need(len(labels)), s.rule.Once
	run.Clear(job, labels)
	bound := func(size int) int64 { return min(max(s.floor, h.level), s.rule.Need(size)) }
	lightest, wasPeeled := slices.Min(part.Degrees), h.isPeeled
	if once && lightest < need {
		trim(job, part, s.rule.Need, labels)
		return 1
	}
	if h.isPeeled = !once && lightest < bound(n); h.isPeeled {
		c := newCore(job, part, s.floor, bound, labels, 1, 0)
		c.peel()
		c.disband()
		return c.groups
	}
	isLarge := n > job.Tuning.SmallPartVertices
	if !once && h.lopsided <= 1 && isLarge && part.Arcs() <= treeLikeRow*int64(n) {
		if groups, h.final = s.splitAtBridges(job, part.Graph, labels); groups > 0 {
			return groups
		}
	}
	if wasPeeled && bound(n) == need && isLarge {
		return s.shedAll(job, part, bound, labels)
	}

	kernel := solver.New(job, part.Graph, part.Degrees, solver.Settings{Cutoff: need})
	kernel.Exact()
	kernel.Free()
	best, hurry := kernel.Best, h.lopsided-s.patience/(part.Arcs()+1)
	if hurry >= job.Tuning.CoreSteps {
		h.level = run.NoCut
	}
	isPatient := hurry < 0 || once
	switch {
	case !best.Found():
		return 0
	case best.Value == 0:
		components, count := subgraph.Components[int64](job, part.Graph, 1, nil)
		run.Copy(job, labels, components)
		return int32(count)
	case !once && best.Value < bound(n):
		return s.shedAll(job, part, bound, labels)
	case isPatient && s.rule.Manner == AnyMinimum:
		best.Partition(labels)
		return 2
	}
	tree := cactus.Build(job, part.Graph, part.Degrees, best.Value)
	if side := int(tree.BalancedEnd - tree.BalancedStart); isPatient || !isLopsided(max(side, n-side), n) {
		tree.Partition(job, labels)
		return 2
	}
	h.level = best.Value + 1
	groups, core := tree.AroundCore(job, labels)
	return newCore(job, part, s.floor, bound, labels, groups, core).erode()
}

// shedAll is a step that takes the cuts below the bound in any order.
func (s *splitter) shedAll(job *run.Job, part *subgraph.Induced[int64], bound func(size int) int64, labels []int32) (groups int32) {
	groups, core := separate(job, part, bound(len(labels)), labels)
	if groups == 1 {
		return 0
	}
	return newCore(job, part, s.floor, bound, labels, groups, core).erode()
}
