// Float weights are searched as integers, in stages from the light cuts up (fixedpoint.Stages). The last bits decide
// which cuts tie, so they must not depend on the Scope, or on the contractions that led to a part. So the stages are
// chosen once for a component, and an arc that stands for several edges has the sum of their rounded weights.

package cuttree

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// heaviestRounded is where a rounded weight stops. No stage's limit is above it.
const heaviestRounded = 1 << 60

// floatWeights are the weights of a part's arcs.
type floatWeights struct {
	stages  []fixedpoint.Stage
	arcs    []float64 // an edge's weight or, for an arc of several edges, minus the number of its sum, from 1
	sums    []longSum
	rounded []int64 // by sum, and then by stage
}

// A longSum has twice the precision of a float, so that the order of its terms does not show once it is rounded.
type longSum struct{ high, low float64 }

func (s *longSum) add(term longSum) {
	large, small := max(s.high, term.high), min(s.high, term.high)
	s.high = large + small
	s.low += large - s.high + small + term.low
}

// stagesBelow returns the stages of the whole tree, as far as they find cuts below that weight.
func stagesBelow(job *run.Job, g *csr.Graph[int32, float64], below float64) []fixedpoint.Stage {
	stages := fixedpoint.Stages(job, g)
	for i, stage := range stages {
		if highest := stage.Of(fixedpoint.Untied(below)); highest < stage.Limit {
			stages[i].Limit = highest + 1
			return stages[:i+1]
		}
	}
	return stages
}

// roundedAt returns an entry of arcs as an integer of one stage.
func (f *floatWeights) roundedAt(stage int, entry float64) int64 {
	if entry < 0 {
		return f.rounded[(int(-entry)-1)*len(f.stages)+stage]
	}
	return f.stages[stage].Of(entry)
}

func (f *floatWeights) sumOf(entry float64) longSum {
	if entry < 0 {
		return f.sums[int(-entry)-1]
	}
	return longSum{high: entry}
}

// merge adds an entry of another part to one of this part, and returns it. That is 0 at first.
func (f *floatWeights) merge(job *run.Job, entry float64, from *floatWeights, other float64) float64 {
	stages := len(f.stages)
	if entry == 0 {
		f.sums = append(run.Reserve(job, f.sums, 1), longSum{})
		f.rounded = append(run.Reserve(job, f.rounded, stages), make([]int64, stages)...)
		entry = -float64(len(f.sums))
	}
	at := int(-entry) - 1
	f.sums[at].add(from.sumOf(other))
	for stage := range stages {
		rounded := &f.rounded[at*stages+stage]
		*rounded = min(*rounded+from.roundedAt(stage, other), heaviestRounded)
	}
	return entry
}

func (f *floatWeights) free(job *run.Job) {
	run.Free(job, f.arcs)
	run.Free(job, f.sums)
	run.Free(job, f.rounded)
}
