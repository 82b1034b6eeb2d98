// Package incumbent keeps the lightest cut seen while a graph is contracted.
//
// A side is stored as vertices of the graph in which it was found. The labels of the contractions before it
// lead back to the original vertices, so no earlier graph is kept.
package incumbent

import (
	"slices"
	"sync"

	"mincut/gocore/internal/run"
)

// Cut is the best cut so far. A stop at any poll leaves it whole.
type Cut struct {
	// Value is the bound: the weight of the stored side or, while there is none, the cutoff.
	Value int64

	job *run.Job
	// levels[i] maps the vertices of one graph to those of the next. Each is at most half as long as the one
	// before, but for the side's, so together they take linear memory however many contractions there were.
	levels [][]int32
	// side is in the graph that levels[:sideLevel] and then branch lead to.
	side      []int32
	sideLevel int
	branch    [][]int32
}

// New returns an incumbent that takes only cuts below cutoff.
func New(job *run.Job, cutoff int64) *Cut { return &Cut{Value: cutoff, job: job} }

// Found tells whether a cut was taken.
func (c *Cut) Found() bool { return len(c.side) > 0 }

// Side returns the stored side, of a graph that was never contracted.
func (c *Cut) Side() []int32 { return c.side }

// Offer takes the cut around side, given as vertices of the current graph, if it is lighter.
func (c *Cut) Offer(value int64, side []int32) {
	if value >= c.Value {
		return
	}
	c.side = run.Resize(c.job, c.side, len(side))
	c.Value, c.sideLevel, c.branch = value, len(c.levels), nil
	copy(c.side, side)
}

// OfferTrial takes the cut of an incumbent that started at the current graph, if it is lighter.
func (c *Cut) OfferTrial(trial *Cut) {
	if trial.Value < c.Value {
		c.Offer(trial.Value, trial.side)
		c.branch = slices.Concat(trial.levels[:trial.sideLevel], trial.branch)
		return
	}
	for _, labels := range trial.levels {
		run.Free(c.job, labels)
	}
}

// OfferLeastDegree offers the lightest cut around a single vertex, and of several the first.
func (c *Cut) OfferLeastDegree(degrees []int64) {
	var all struct {
		sync.Mutex
		lightest int
	}
	c.job.Steps(len(degrees), func(lo, hi int) {
		lightest, least := lo, degrees[lo]
		for i, degree := range degrees[lo:hi] {
			if degree < least {
				lightest, least = lo+i, degree
			}
		}
		all.Lock()
		defer all.Unlock()
		if degrees[lightest] < degrees[all.lightest] || degrees[lightest] == degrees[all.lightest] && lightest < all.lightest {
			all.lightest = lightest
		}
	})
	c.Offer(degrees[all.lightest], []int32{int32(all.lightest)})
}

// Contract notes that each vertex v has become labels[v]. It takes over the array.
func (c *Cut) Contract(labels []int32) {
	c.levels = append(c.levels, labels)
	for i := len(c.levels) - 1; i > 0; i-- {
		lower, upper := c.levels[i-1], c.levels[i]
		if 2*len(upper) <= len(lower) || c.sideLevel == i {
			continue
		}
		both := c.compose(run.Alloc[int32](c.job, len(lower)), lower, upper)
		c.levels = slices.Replace(c.levels, i-1, i+1, both)
		if c.sideLevel > i {
			c.sideLevel--
		}
		run.Free(c.job, lower)
		run.Free(c.job, upper)
	}
}

func (c *Cut) compose(both, lower, upper []int32) []int32 {
	c.job.Steps(len(lower), func(lo, hi int) {
		for i, label := range lower[lo:hi] {
			both[lo+i] = upper[label]
		}
	})
	return both
}

// Partition writes 1 for the original vertices on the stored side, and 0 for the others.
func (c *Cut) Partition(partition []int32) {
	levels, marks := slices.Concat(c.levels[:c.sideLevel], c.branch), partition
	if len(levels) == 0 {
		c.job.Steps(len(partition), func(lo, hi int) { clear(partition[lo:hi]) })
	} else {
		marks = run.Alloc[int32](c.job, len(levels[len(levels)-1])) // no contraction adds a vertex
	}
	c.job.Steps(len(c.side), func(lo, hi int) {
		for _, v := range c.side[lo:hi] {
			marks[v] = 1
		}
	})
	for i, labels := range slices.Backward(levels) {
		upper := marks
		marks = partition
		if i > 0 {
			marks = run.Alloc[int32](c.job, len(labels))
		}
		c.compose(marks, labels, upper)
		run.Free(c.job, upper)
	}
}
