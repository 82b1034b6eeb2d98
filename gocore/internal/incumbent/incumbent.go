// Package incumbent keeps the lightest cut seen while a graph is contracted.
//
// Each contracted vertex is named by one of its original members, and a log tells which member was
// merged into which. A side is stored as names plus the log's length, so noting a cut or a contraction
// costs only as much as the current graph, and no earlier graph is kept.
package incumbent

import "mincut/gocore/internal/run"

type merge struct{ from, into int32 }

// Cut is the best cut so far.
type Cut struct {
	// Value is the bound: the weight of the stored side or, while there is none, the cutoff.
	Value int64

	job      *run.Job
	names    []int32 // nil until the first contraction
	merges   []merge
	side     []int32
	sideTime int // the length of merges when side was stored
}

// New returns an incumbent that takes only cuts below cutoff.
func New(job *run.Job, cutoff int64) *Cut { return &Cut{Value: cutoff, job: job} }

// Found tells whether a cut was taken.
func (c *Cut) Found() bool { return len(c.side) > 0 }

// Offer takes the cut around side, given as vertices of the current graph, if it is lighter.
func (c *Cut) Offer(value int64, side []int32) {
	if value >= c.Value {
		return
	}
	c.side = run.Resize(c.job, c.side, len(side))
	c.Value, c.sideTime = value, len(c.merges)
	copy(c.side, side)
	if c.names != nil {
		for i, v := range side {
			c.side[i] = c.names[v]
		}
	}
}

// OfferLeastDegree offers the lightest cut around a single vertex.
func (c *Cut) OfferLeastDegree(degrees []int64) {
	lightest, least := 0, degrees[0]
	for v, degree := range degrees {
		if degree < least {
			lightest, least = v, degree
		}
	}
	c.Offer(least, []int32{int32(lightest)})
}

// Contract notes that each vertex v has become labels[v]. Labels must first appear in rising order.
func (c *Cut) Contract(labels []int32) {
	if c.names == nil {
		c.merges = run.Alloc[merge](c.job, len(labels))[:0]
		c.names = run.Alloc[int32](c.job, len(labels))
		for v := range c.names {
			c.job.PollAt(v)
			c.names[v] = int32(v)
		}
	}
	var groups int32
	for v, label := range labels {
		c.job.PollAt(v)
		if label == groups {
			c.names[groups] = c.names[v]
			groups++
		} else {
			c.merges = append(c.merges, merge{c.names[v], c.names[label]})
		}
	}
	c.names = c.names[:groups]
}

// Partition writes 1 for the original vertices on the stored side, and 0 for the others.
func (c *Cut) Partition(partition []int32) {
	run.Clear(c.job, partition)
	for i, v := range c.side {
		c.job.PollAt(i)
		partition[v] = 1
	}
	for i := c.sideTime - 1; i >= 0; i-- {
		c.job.PollAt(i)
		partition[c.merges[i].from] = partition[c.merges[i].into]
	}
}
