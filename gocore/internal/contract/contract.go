// Package contract merges groups of vertices into single vertices.
//
// The passes, each of them parallel:
//
//  1. Sort the vertices by group. Those of the largest group are left out, and their rows are never read.
//  2. Sum the rows of each group's members, in tasks of about equally many members. A large group is split
//     among several tasks, whose sums are then added up.
//  3. Copy the tasks' rows together, and mirror the largest group's row from them.
//
// The result does not depend on the thread count.
package contract

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// WorthwhileShrink is the share of the vertices that a contraction must remove to repay its copy.
const WorthwhileShrink = 0.25

// Contractor holds the buffers that successive contractions reuse. A contraction may read the last result,
// and overwrites it.
type Contractor struct {
	job          *run.Job
	accumulators []accumulator
	ends         []int64 // by group: where its row ends among its task's

	offsets, degrees []int64
	rows
}

// New returns a Contractor.
func New(job *run.Job) *Contractor { return &Contractor{job: job} }

// A task sums the rows of some members, which belong to the groups from lo up to hi.
type task struct {
	members []int32
	lo, hi  int32
	rows
	mirrored           int64 // its entries that lead to the largest group
	start, mirrorStart int64 // where its rows, and the mirror images of those entries, go in the result
	lightest, degree   int64 // its least weight, and the sum of the mirrored ones
}

// Contract returns the graph in which each vertex v has become labels[v], and its weighted degrees.
// That graph has no loops and no zero weights.
func Contract[I csr.Index, W csr.Number](c *Contractor, g *csr.Graph[I, W], labels []int32, groups int) (*csr.Compact, []int64) {
	job := c.job
	largest, _ := g.CommonestLabel(func(v int32) int32 { return labels[v] })
	members, starts := job.Group(labels, groups, largest)
	work := int64(len(members)) * (g.Arcs()/int64(len(labels)) + run.ArcsPerVertex)
	tasks := plan(members, starts, labels, largest, len(members)/max(1, job.Tasks(len(members), work))+1)

	workers := job.Workers(work)
	c.accumulators = append(c.accumulators, make([]accumulator, max(0, workers-len(c.accumulators)))...)
	for i := range c.accumulators {
		c.accumulators[i].reset(job, groups)
	}
	c.ends = run.Resize(job, c.ends, groups)
	job.Each(workers, len(tasks), func(worker, index int) {
		t, sums := &tasks[index], &c.accumulators[worker]
		for i, v := range t.members {
			g.PrefetchQueue(t.members, i)
			neighbors, weights := g.Row(v)
			add(sums, labels[v], neighbors, weights, g.Rounding, labels)
			if i+1 < len(t.members) && labels[t.members[i+1]] != labels[v] {
				c.ends[labels[v]] = sums.endRow()
			}
		}
		t.finish(sums, largest)
	})
	run.Free(job, members, starts)
	return c.assemble(c.joinSplitGroups(tasks, workers, largest), workers, largest), c.degrees
}

// plan divides the members into tasks of about the given size. A task has whole groups, all on one side of the
// largest, or a part of one group.
func plan(members, starts, labels []int32, largest int32, size int) (tasks []task) {
	isSplit := func(group int32) bool { return int(starts[group+1]-starts[group]) > size }
	for at := 0; at < len(members); {
		first, end := labels[members[at]], min(at+size, len(members))
		if first < largest {
			end = min(end, int(starts[largest]))
		}
		switch last := labels[members[end-1]]; {
		case isSplit(first):
			end = min(end, int(starts[first+1]))
		case isSplit(last):
			end = int(starts[last])
		default:
			end = int(starts[last+1])
		}
		tasks = append(tasks, task{members: members[at:end], lo: first, hi: labels[members[end-1]] + 1})
		at = end
	}
	return tasks
}

func (t *task) finish(sums *accumulator, largest int32) {
	sums.endRow()
	t.rows, t.mirrored = sums.endTask(), 0
	for _, group := range t.neighbors {
		if group == largest {
			t.mirrored++
		}
	}
}

// joinSplitGroups adds up the tasks of each split group, and returns tasks that have whole groups.
func (c *Contractor) joinSplitGroups(tasks []task, workers int, largest int32) []task {
	c.job.Each(workers, len(tasks), func(worker, first int) {
		group, sums := tasks[first].lo, &c.accumulators[worker]
		if first+1 == len(tasks) || tasks[first+1].lo != group || first > 0 && tasks[first-1].lo == group {
			return
		}
		for part := first; part < len(tasks) && tasks[part].lo == group; part++ {
			c.job.Poll()
			add(sums, group, tasks[part].neighbors, tasks[part].weights, csr.Rounding{}, nil)
		}
		tasks[first].finish(sums, largest)
	})
	return slices.CompactFunc(tasks, func(a, b task) bool { return a.lo == b.lo })
}

// assemble builds the result from the tasks' rows.
func (c *Contractor) assemble(tasks []task, workers int, largest int32) *csr.Compact {
	job, groups := c.job, len(c.ends)
	var arcs, mirrored, largestStart int64
	for i := range tasks {
		tasks[i].mirrorStart = mirrored
		mirrored += tasks[i].mirrored
	}
	for i := range tasks {
		t := &tasks[i]
		t.start = arcs
		if arcs += int64(len(t.neighbors)); t.lo < largest {
			largestStart = arcs
		} else {
			t.start += mirrored
		}
	}
	c.offsets, c.degrees = run.Resize(job, c.offsets, groups+1), run.Resize(job, c.degrees, groups)
	c.rows = rows{run.Resize(job, c.neighbors, int(arcs+mirrored)), run.Resize(job, c.weights, int(arcs+mirrored))}
	job.Each(workers, len(tasks), func(_, index int) { c.place(&tasks[index], largest, largestStart) })

	contracted := csr.New(c.offsets, c.neighbors, c.weights)
	c.offsets[0], c.offsets[largest+1], c.degrees[largest] = 0, largestStart+mirrored, 0
	if arcs > 0 {
		contracted.Lightest = run.NoCut
	}
	for _, t := range tasks {
		contracted.Lightest = min(contracted.Lightest, t.lightest)
		c.degrees[largest] += t.degree
	}
	return contracted
}

// place writes a task's rows into the result, and its share of the largest group's row.
func (c *Contractor) place(t *task, largest int32, largestStart int64) {
	run.Copy(c.job, c.neighbors[t.start:], t.neighbors)
	run.Copy(c.job, c.weights[t.start:], t.weights)
	c.ends[t.hi-1] = int64(len(t.neighbors))
	at, mirror, lightest := int64(0), largestStart+t.mirrorStart, int64(run.NoCut)
	for group := t.lo; group < t.hi; group++ {
		var degree int64
		for ; at < c.ends[group]; at++ {
			weight := t.weights[at]
			degree, lightest = degree+weight, min(lightest, weight)
			if t.neighbors[at] == largest {
				c.neighbors[mirror], c.weights[mirror] = group, weight
				mirror, t.degree = mirror+1, t.degree+weight
			}
		}
		c.offsets[group+1], c.degrees[group] = t.start+at, degree
	}
	t.lightest = lightest
}

// Free gives back the memory, the result's too.
func (c *Contractor) Free() {
	for i := range c.accumulators {
		sums := &c.accumulators[i]
		sums.reset(c.job, 0)
		sums.chunk.free(c.job)
		run.Free(c.job, sums.slots)
	}
	run.Free(c.job, c.ends, c.offsets, c.degrees)
	c.rows.free(c.job)
	*c = *New(c.job)
}
