// Package contract merges groups of vertices into single vertices.
//
// The work is divided by contracted vertex, so that each row of the result has one author, who sums it
// in a private dense accumulator. The passes:
//
//  1. Sort the vertices by group, and bound each new row's length.
//  2. Sum the ordinary groups' rows, a range of groups a task, and close the gaps between the tasks.
//  3. Sum each giant group on all threads.
//  4. Mirror the largest group's row from the other rows, without reading its arcs at all.
//
// The result does not depend on the thread count.
package contract

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// Contractor holds the buffers that successive contractions reuse. A result is valid until the second
// contraction after it.
type Contractor struct {
	job     *run.Job
	outputs [2]output
	turn    int

	firstMember  []int32 // by group, into members
	members      []int32
	volumes      []int64 // by group: its members' arcs
	toLargest    []int64 // by group: its weight into the largest group
	accumulators []accumulator
}

type output struct {
	offsets   []int64
	neighbors []int32
	weights   []int64
	degrees   []int64
}

// New returns a Contractor.
func New(job *run.Job) *Contractor {
	return &Contractor{job: job, accumulators: make([]accumulator, job.Threads)}
}

// A task fills the rows of the groups from lo up to hi, at start or later.
type task struct {
	lo, hi     int32
	start, end int64
	special    bool // a single giant or the largest group: written after the ordinary ones
}

// Contract returns the graph in which each vertex v has become labels[v], and its weighted degrees.
// That graph has no loops and no zero weights.
func Contract[I csr.Index, W csr.Weight](c *Contractor, g *csr.Graph[I, W], labels []int32, groups int) (*csr.Compact, []int64) {
	job := c.job
	largest := c.sortByGroup(g.Offsets, labels, groups)
	tasks, room := c.plan(largest, g.Arcs())

	c.turn ^= 1
	out := &c.outputs[c.turn]
	out.offsets = run.Resize(job, out.offsets, groups+1)
	out.degrees = run.Resize(job, out.degrees, groups)
	out.neighbors = run.Room(job, out.neighbors, int(room))
	out.weights = run.Room(job, out.weights, int(room))
	c.toLargest = run.Resize(job, c.toLargest, groups)

	job.Each(job.Workers(g.Arcs()-c.volumes[largest]), len(tasks), func(worker, index int) {
		t := &tasks[index]
		if t.special {
			return
		}
		sums := c.accumulator(worker, groups)
		at := t.start
		for group := t.lo; group < t.hi; group++ {
			add(job, sums, g, labels, c.membersOf(group))
			at = c.writeRow(out, sums, group, largest, at)
		}
		t.end = at
	})
	for i := range tasks {
		if t := &tasks[i]; t.special && t.lo != largest {
			t.end = c.writeRow(out, sumGiant(c, g, labels, t.lo), t.lo, largest, t.start)
		}
	}
	for i := range tasks {
		if t := &tasks[i]; t.lo == largest {
			t.end = c.mirror(out, largest, t.start)
		}
	}
	arcs := out.closeGaps(job, tasks)
	run.Free(job, tasks)
	contracted := csr.New(out.offsets, out.neighbors[:arcs], out.weights[:arcs])
	contracted.Lightest = run.NoCut
	for i := range c.accumulators {
		if sums := &c.accumulators[i]; sums.lightest > 0 {
			contracted.Lightest, sums.lightest = min(contracted.Lightest, sums.lightest), 0
		}
	}
	if arcs == 0 {
		contracted.Lightest = 0
	}
	return contracted, out.degrees
}

func (c *Contractor) membersOf(group int32) []int32 {
	return c.members[c.firstMember[group]:c.firstMember[group+1]]
}

// sortByGroup fills members and volumes, and returns the group with the most arcs.
func (c *Contractor) sortByGroup(offsets []int64, labels []int32, groups int) (largest int32) {
	next := run.Zeroed(c.job, c.firstMember, groups+2)
	volumes := run.Zeroed(c.job, c.volumes, groups)
	members := run.Resize(c.job, c.members, len(labels))
	for v, group := range labels {
		c.job.PollAt(v)
		next[group+2]++
		volumes[group] += offsets[v+1] - offsets[v]
	}
	for group, volume := range volumes {
		c.job.PollAt(group)
		next[group+2] += next[group+1]
		if volume > volumes[largest] {
			largest = int32(group)
		}
	}
	for v, group := range labels {
		c.job.PollAt(v)
		members[next[group+1]] = int32(v)
		next[group+1]++
	}
	c.firstMember, c.volumes, c.members = next, volumes, members
	return largest
}

// plan divides the groups into tasks, and gives each task room for the longest rows it might write.
func (c *Contractor) plan(largest int32, arcs int64) (tasks []task, room int64) {
	giant := max(c.job.Tuning.GiantArcs, arcs/tuning.GiantShare)
	var load int64
	for group, volume := range c.volumes {
		c.job.PollAt(group)
		special := volume >= giant || int32(group) == largest
		if special || group == 0 || tasks[len(tasks)-1].special || load >= c.job.Tuning.ArcsPerTask {
			tasks, load = append(run.Reserve(c.job, tasks, 1), task{lo: int32(group), start: room, special: special}), 0
		}
		tasks[len(tasks)-1].hi = int32(group + 1)
		load += volume + 1
		room += min(volume, int64(len(c.volumes)-1))
	}
	return tasks, room
}

// writeRow empties sums into the group's row, which starts at the given place, and returns its end.
func (c *Contractor) writeRow(out *output, sums *accumulator, group, largest int32, at int64) int64 {
	c.toLargest[group] = sums.weights[largest]
	neighbors, weights, totals := out.neighbors, out.weights, sums.weights
	var degree int64
	lighter := uint64(sums.lightest - 1) // unsigned, so that 0 counts as infinite
	for i, other := range sums.touched {
		c.job.PollAt(i)
		weight := totals[other]
		totals[other] = 0
		if other != group {
			neighbors[at], weights[at] = other, weight
			degree, lighter = degree+weight, min(lighter, uint64(weight-1))
			at++
		}
	}
	sums.touched, sums.lightest = sums.touched[:0], int64(lighter+1)
	out.offsets[group+1], out.degrees[group] = at, degree
	return at
}

// mirror writes the largest group's row from what the other rows hold about it.
func (c *Contractor) mirror(out *output, largest int32, at int64) int64 {
	var degree int64
	c.toLargest[largest] = 0
	for group, weight := range c.toLargest {
		c.job.PollAt(group)
		if weight > 0 {
			out.neighbors[at], out.weights[at] = int32(group), weight
			degree += weight
			at++
		}
	}
	out.offsets[largest+1], out.degrees[largest] = at, degree
	return at
}

// closeGaps moves the tasks' rows together, and returns the number of arcs.
func (out *output) closeGaps(job *run.Job, tasks []task) (arcs int64) {
	out.offsets[0] = 0
	for _, t := range tasks {
		if gap := t.start - arcs; gap > 0 {
			run.Copy(job, out.neighbors[arcs:], out.neighbors[t.start:t.end])
			run.Copy(job, out.weights[arcs:], out.weights[t.start:t.end])
			for group := t.lo; group < t.hi; group++ {
				out.offsets[group+1] -= gap
			}
		}
		arcs += t.end - t.start
	}
	return arcs
}

// Free gives back the memory, the results' too.
func (c *Contractor) Free() {
	for _, out := range c.outputs {
		run.Free(c.job, out.offsets)
		run.Free(c.job, out.neighbors)
		run.Free(c.job, out.weights)
		run.Free(c.job, out.degrees)
	}
	*c = *New(c.job)
}
