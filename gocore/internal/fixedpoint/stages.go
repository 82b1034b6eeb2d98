// A cut tree needs cuts of every weight, and one scale cannot tell apart both the lightest and the heaviest. So it is
// built in stages, from the light cuts up. Each stage finds the cuts below its limit, and the stage before it has
// taken all that its rounding could spoil.

package fixedpoint

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

const (
	// stageBits is the size of a stage's limit. Flows form no larger sums.
	stageBits = 60
	// A weight of 2^preciseBits units loses less than half of the tolerance to its rounding.
	preciseBits = 32
	// A stage takes the cuts from 2^sureBits units on, however many light edges there are, so that stages make
	// progress. A cut may then lose one part in 2^sureBits for each of its edges, as a sum of floats does.
	sureBits = 52
)

// A Stage finds the cuts that weigh less than Limit at its scale.
type Stage struct {
	Scale
	Limit int64
}

// Stages returns the stages, the lightest first, that find all finite cuts of a connected graph without loops.
func Stages(job *run.Job, g *csr.Graph[int32, float64]) []Stage {
	stages := []Stage{stageBelow(exponentAboveCuts(job, g))}
	for {
		spoiled := stages[len(stages)-1].spoiledBelow(job, g.Weights)
		if spoiled == 0 || isConnectedBy(job, g, spoiled) {
			slices.Reverse(stages)
			return stages
		}
		_, exponent := math.Frexp(spoiled)
		stages = append(stages, stageBelow(exponent))
	}
}

// stageBelow returns the stage whose limit stands for 2^exponent.
func stageBelow(exponent int) Stage {
	return Stage{shifted(stageBits-exponent, 1<<stageBits), 1 << stageBits}
}

// exponentAboveCuts returns that of a power of two above every finite minimum cut. Such a cut weighs at most the
// heaviest degree or, if there are infinite edges, all the others together.
func exponentAboveCuts(job *run.Job, g *csr.Graph[int32, float64]) int {
	var heaviest, degree, total float64
	hasInfinite := false
	for arc, weight := range g.Weights {
		job.PollAt(arc)
		if weight > math.MaxFloat64 {
			hasInfinite = true
		} else if weight > heaviest {
			heaviest = weight
		}
	}
	if heaviest == 0 {
		return 0
	}
	for v := range int32(g.Vertices()) {
		job.Poll()
		var sum float64 // in multiples of the heaviest weight, so that it cannot overflow
		_, weights := g.Row(v)
		for _, weight := range weights {
			if weight <= heaviest {
				sum += weight / heaviest
			}
		}
		degree, total = max(degree, sum), total+sum
	}
	if hasInfinite {
		degree = total
	}
	fraction, exponent := math.Frexp(heaviest)
	_, more := math.Frexp(fraction * degree * (1 + 1e-3)) // the sums were rounded too
	return exponent + more
}

// spoiledBelow returns the weight below which a cut could lose more than the tolerance at this scale.
func (s Stage) spoiledBelow(job *run.Job, weights []float64) float64 {
	var lost float64
	precise := s.Back(1 << preciseBits)
	for arc, weight := range weights {
		job.PollAt(arc)
		if weight < precise {
			lost += weight - s.Back(s.Of(weight))
		}
	}
	return min(lost*(1<<preciseBits), s.Back(1<<sureBits), math.MaxFloat64)
}

// isConnectedBy tells whether the edges of at least that weight connect the graph, so that no cut is lighter.
func isConnectedBy(job *run.Job, g *csr.Graph[int32, float64], least float64) bool {
	labels, count := subgraph.Components(job, g, least, nil)
	run.Free(job, labels)
	return count == 1
}
