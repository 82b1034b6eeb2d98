// The expansion moves of a picture. From one cycle to the next, the network of a class changes only where pixels have. So each class
// keeps its flow, and the next move starts from as much of it as still fits (Alahari, Kohli and Torr, 2008).

package grid

import (
	"math"

	"mincut/gocore/internal/expansion"
	"mincut/gocore/internal/run"
)

// mostKeptOffsets bounds the memory of the flows, which is that of the costs for each offset.
const mostKeptOffsets = 4

// Moves are the [expansion.Links] of a picture.
type Moves[W Capacity] struct {
	*Picture[W]
	job        *run.Job
	energy     *expansion.Energy[W]
	classes    []int32 // in the caller's order
	givenSteps []int   // of each direction, in that order
	trees      *trees
	flows      [][]int64 // by class, and then by offset and pixel; nil before the class's first move
}

// NewMoves takes a picture without ties to the terminals.
func NewMoves[W Capacity](job *run.Job, p *Picture[W], e *expansion.Energy[W], classes []int32) *Moves[W] {
	m := &Moves[W]{Picture: p, job: job, energy: e, classes: classes, flows: make([][]int64, e.Classes)}
	m.trees = newNetwork(job, p.lattice, 0).newTrees(run.Alloc[uint8](job, p.pixels), 0)
	for _, offset := range p.offsets {
		m.givenSteps = append(m.givenSteps, dot(offset, p.givenStrides))
	}
	return m
}

// Size is that of [expansion.Links].
func (m *Moves[W]) Size() (total float64, degree int) { return m.survey(m.job).links, len(m.offsets) }

// Weigh is that of [expansion.Links].
func (m *Moves[W]) Weigh() W {
	return sumOverRuns(m.job, &m.lattice, cache[W]{}, func(at []int, _, length int) (sum W) {
		first := dot(at, m.givenStrides)
		for k := 0; k < len(m.offsets); k += 2 {
			lo, hi, weights, stride := m.linksOf(at, length, k)
			for i := lo; i < hi; i++ {
				if distance := m.energy.Distance(m.classes[first+i], m.classes[first+i+m.givenSteps[k]]); distance > 0 {
					sum += weights[(i-lo)*stride] * distance
				}
			}
		}
		return sum
	}, func(a, b W) W { return a + b })
}

// Expand is that of [expansion.Links].
func (m *Moves[W]) Expand(class int32) int {
	t, flows := m.trees, m.flows[class]
	t.most = min(2*m.energy.Most(), math.MaxInt64/4)
	m.loadMove(class, flows)
	if !t.solve(flows == nil, silent) {
		m.loadMove(class, nil)
		t.cutExplicitly(t.sides, 0)
		for v, keeps := range t.sides {
			t.sides[v] = sinkSide * (1 - keeps)
		}
	}
	if flows == nil && len(m.offsets) <= 2*mostKeptOffsets {
		flows = run.Alloc[int64](m.job, m.pixels*len(m.offsets)/2)
		m.flows[class] = flows
	}
	var changed int
	m.job.Untimed(func() { changed = m.apply(class, flows) })
	return changed
}

// apply changes the pixels on the sink's side, and saves the flow.
func (m *Moves[W]) apply(class int32, flows []int64) int {
	t := m.trees
	return sumOverRuns(m.job, &m.lattice, cache[int]{}, func(at []int, first, length int) (changed int) {
		classes := m.classes[dot(at, m.givenStrides):]
		for i, side := range t.sides[first:][:length] {
			if side == sinkSide {
				classes[i] = class
				changed++
			}
		}
		if flows != nil {
			m.saveFlows(flows, at, first, length)
		}
		return changed
	}, func(a, b int) int { return a + b })
}

func (m *Moves[W]) saveFlows(flows []int64, at []int, first, length int) {
	residual, d := m.trees.residual, len(m.offsets)
	for k := 0; k < d; k += 2 {
		lo, hi := m.linked(at, length, k)
		own, toReverse := flows[k/2*m.pixels:], m.steps[k]*d+1
		for v := first + lo; v < first+hi; v++ {
			own[v] = (residual[v*d+k+toReverse] - residual[v*d+k]) / 2
		}
	}
}

// loadMove fills the network. Both ends of a link work it out alike, so no pixel writes to another.
func (m *Moves[W]) loadMove(class int32, flows []int64) {
	e, d := m.energy, len(m.offsets)
	m.eachRunInParallel(m.job, func(at []int, first, length int) {
		given := dot(at, m.givenStrides)
		excesses, classes := m.trees.excess[first:][:length], m.classes[given:][:length]
		e.Excesses(excesses, given, classes, class)
		var distances [runPixels]W
		for i, own := range classes {
			distances[i] = e.Distance(own, class)
		}
		for k := range d {
			lo, hi, weights, stride := m.linksOf(at, length, k)
			if lo == hi {
				continue
			}
			residual, others := m.trees.residual[(first+lo)*d+k:], m.classes[given+lo+m.givenSteps[k]:][:hi-lo]
			// A flow is kept by the end from which its offset leads.
			kept, sign := noFlows[:hi-lo], int64(1-k%2*2)
			if flows != nil {
				kept = flows[k/2*m.pixels+first+lo+k%2*m.steps[k]:][:hi-lo]
			}
			excesses, classes, distances := excesses[lo:hi], classes[lo:hi], distances[lo:hi]
			for i, other := range others {
				capacity, more := e.Inner(weights[i*stride], distances[i]), int64(0)
				if other != classes[i] {
					capacity, more = e.Link(weights[i*stride], classes[i], other, class)
				}
				flow := min(max(sign*kept[i], -capacity), capacity)
				residual[i*d] = capacity - flow
				excesses[i] += more - flow
			}
		}
	})
}

var noFlows [runPixels]int64
