package contract

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// accumulator sums one row. Between rows it is all zero.
type accumulator struct {
	weights  []int64  // by group
	touched  []int32  // the groups whose weight is not zero
	lightest int64    // the least weight that it has written in this contraction; 0 if none
	_        [72]byte // keeps the workers' accumulators on cache lines of their own
}

func (c *Contractor) accumulator(worker, groups int) *accumulator {
	sums := &c.accumulators[worker]
	if len(sums.weights) < groups {
		sums.weights = run.Alloc[int64](c.job, groups)
		sums.touched = run.Alloc[int32](c.job, groups+1)[:0]
	}
	return sums
}

// add sums the members' rows by group.
func add[I csr.Index, W csr.Weight](job *run.Job, sums *accumulator, g *csr.Graph[I, W], labels, members []int32) {
	totals, touched, count := sums.weights, sums.touched[:cap(sums.touched)], len(sums.touched)
	for _, v := range members {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			job.PollAt(i)
			if u == I(v) {
				continue // a loop's weight is unchecked
			}
			group := labels[u]
			before := totals[group]
			after := before + int64(weights[i])
			totals[group] = after
			// Without a branch, which would be mispredicted: count the group if it just left zero.
			touched[count] = group
			count += int(uint64((before-1)&-after) >> 63)
		}
	}
	sums.touched = touched[:count]
}

// sumGiant divides one group's members among the threads and merges their sums in order of group.
func sumGiant[I csr.Index, W csr.Weight](c *Contractor, g *csr.Graph[I, W], labels []int32, giant int32) *accumulator {
	members, groups := c.membersOf(giant), len(c.volumes)
	c.job.Ranges(len(members), c.volumes[giant], func(worker, lo, hi int) {
		add(c.job, c.accumulator(worker, groups), g, labels, members[lo:hi])
	})
	all := c.accumulator(0, groups)
	for worker := 1; worker < len(c.accumulators); worker++ {
		part := &c.accumulators[worker]
		for i, group := range part.touched {
			c.job.PollAt(i)
			all.weights[group] += part.weights[group]
			part.weights[group] = 0
		}
		part.touched = part.touched[:0]
	}
	all.touched = all.touched[:0]
	for group, weight := range all.weights[:groups] {
		c.job.PollAt(group)
		if weight > 0 {
			all.touched = append(all.touched, int32(group))
		}
	}
	return all
}
