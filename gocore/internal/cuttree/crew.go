package cuttree

// Parts are independent, so each small one is a task for one worker. A part that would keep the others waiting gets
// all of them instead.

import (
	"cmp"
	"slices"

	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// partCost is about how many arcs can be streamed while one arc of a part is brought into the tree.
const partCost = 64

// A crew is the workers that share a part.
type crew []worker

// A worker keeps its memory from one check to the next, and from one part to the next.
type worker struct {
	checker *localflow.Checker[int32, int64]
	network *maxflow.Network[int32, int64]
	side    []int32
	work    int64    // of its last check, in arcs searched
	_       [64]byte // keeps the workers on cache lines of their own
}

func (b *builder) newCrew() crew { return make(crew, b.job.Threads) }

// each is run.Job.Each for tasks that take that many arcs of work in all.
func (c crew) each(job *run.Job, work int64, tasks int, body func(worker, task int)) {
	job.Each(min(len(c), job.Workers(work)), tasks, body)
}

// ranges is run.Job.Ranges.
func (c crew) ranges(job *run.Job, n int, work int64, body func(lo, hi int)) {
	tasks := job.Tasks(n, work)
	c.each(job, work, tasks, func(_, task int) { body(task*n/tasks, (task+1)*n/tasks) })
}

// groups are disjoint sets of vertices, each in rising order.
type groups struct {
	vertices, starts []int32
	places           []int32 // by vertex: its place in its group
	arcs             []int64 // by group
}

// groupBy puts each vertex in the group that its key names, or with a negative key in none.
func groupBy(job *run.Job, keys []int32, count int, rowLength func(v int32) int64) *groups {
	g := &groups{run.Alloc[int32](job, len(keys)), run.Alloc[int32](job, count+1), run.Alloc[int32](job, len(keys)), run.Alloc[int64](job, count)}
	for v, key := range keys {
		if job.PollAt(v); key >= 0 {
			g.places[v] = g.starts[key+1]
			g.starts[key+1]++
			g.arcs[key] += rowLength(int32(v))
		}
	}
	for key := range count {
		g.starts[key+1] += g.starts[key]
	}
	for v, key := range keys {
		if job.PollAt(v); key >= 0 {
			g.vertices[g.starts[key]+g.places[v]] = int32(v)
		}
	}
	return g
}

func (g *groups) members(group int32) []int32 { return g.vertices[g.starts[group]:g.starts[group+1]] }

func (g *groups) free(job *run.Job) {
	run.Free(job, g.vertices)
	run.Free(job, g.starts)
	run.Free(job, g.places)
	run.Free(job, g.arcs)
}

// eachGroup calls solve for each group, with the workers that it may use.
func (b *builder) eachGroup(g *groups, all crew, solve func(group int32, own crew)) {
	job, count := b.job, int32(len(g.arcs))
	if len(all) == 1 {
		for group := range count {
			job.Poll()
			solve(group, all)
		}
		return
	}
	// The large groups go first, from the largest down. The small ones follow in runs of about one task's size.
	var total, inRun, ofLarge int64
	var large []int32
	least, runs := max(1, job.Tuning.ArcsPerTask/partCost), []int32{0}
	for group, arcs := range g.arcs {
		job.PollAt(group)
		if total += arcs; arcs >= least {
			large = append(large, int32(group))
			if len(g.members(int32(group))) > 1 {
				ofLarge += arcs
			}
		} else if inRun += arcs + 1; inRun >= least {
			runs, inRun = append(runs, int32(group)+1), 0
		}
	}
	runs = append(runs, count)
	slices.SortFunc(large, func(a, b int32) int { return cmp.Compare(g.arcs[b], g.arcs[a]) })
	for len(large) > 0 && g.arcs[large[0]] > max(ofLarge/int64(len(all)), job.Tuning.ArcsPerWorker/4) {
		solve(large[0], all)
		large, ofLarge = large[1:], ofLarge-g.arcs[large[0]]
	}
	all.each(job, partCost*total, len(large)+len(runs)-1, func(worker, task int) {
		own := all[worker : worker+1]
		if task < len(large) {
			solve(large[task], own)
			return
		}
		for group := runs[task-len(large)]; group < runs[task-len(large)+1]; group++ {
			if g.arcs[group] < least {
				solve(group, own)
			}
		}
	})
}
