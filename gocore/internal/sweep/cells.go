package sweep

// To grow in parallel, the vertices outside the sink are divided into cells, and the sweep's order is
// one cell after another. A cell's task can then start at once: its sink is known to hold all earlier
// cells. Only its own vertices join, but its flows go anywhere. The cells are shells around the sink.

import (
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// cells number the vertices from 1 up, and the sink 0.
type cells struct {
	numbers []uint8
	count   int
}

func (c *cells) of(v int32) uint8 { return c.numbers[v] }

// growInCells takes the growth so far as a trial. If the rest is worth dividing, it checks it and returns
// true; the sink then holds the cells before the first whose checks proved too expensive.
func (w *grower[I, W]) growInCells() bool {
	s, job, n := w.sweep, w.job, len(w.standings)
	rest := w.graph.Arcs() - w.arcs
	searching := float64(w.ordinaryWork()+tuning.StepWork*w.steps) / float64(w.arcs)
	// Each task sets up its own standings, and on a ring sends its own long flow.
	overhead := job.Tuning.CellOverhead * float64(int64(n)/tuning.MarksPerArc+w.longest[0]+job.Tuning.ArcsPerTask)
	c := &cells{count: int(min(tuning.MaxCells, (searching+tuning.PushCost)*float64(rest)/overhead))}
	if c.count < 2 || searching < job.Tuning.CellSearching {
		return false
	}
	if c.count > 2 {
		c.count &^= 1 // an odd one would keep a second thread waiting
	}
	c.numbers = run.Alloc[uint8](job, n)
	defer run.Free(job, c.numbers)
	if !w.divide(c) {
		return false
	}
	s.collect()

	growers, complete := make([]*grower[I, W], job.Threads), make([]bool, c.count+1)
	var done atomic.Int64
	job.Each(job.Threads, c.count, func(worker, task int) {
		if growers[worker] == nil {
			growers[worker] = &grower[I, W]{checker: s.checker(worker), sweep: s, cells: c}
			if worker > 0 {
				growers[worker].standings = run.Alloc[standing](job, n)
			}
		}
		complete[task] = growers[worker].growCell(uint8(task+1), tuning.CellPatience*w.allowance)
		job.Report(run.Sweeping, float64(done.Add(1))/float64(c.count), s.best.Value)
	})
	for worker, own := range growers {
		if own != nil {
			if own.free(); worker > 0 {
				run.Free(job, own.standings)
				own.standings = s.standings
			}
		}
	}
	failed := slices.Index(complete, false) + 1
	if s.finished = failed > c.count; !s.finished {
		w.sink.Queue = w.sink.Queue[:0]
		for v, cell := range c.numbers {
			if w.standings[v] = 0; int(cell) < failed {
				w.sink.Queue = append(w.sink.Queue, int32(v))
			}
		}
		push(job, s.graph, s.standings, w.sink.Queue, s.graph.Arcs(), s.best.Value)
	}
	return true
}

// growCell tells whether it checked the whole cell.
func (w *grower[I, W]) growCell(cell uint8, allowance int64) bool {
	w.start(allowance + w.work)
	w.cell, w.task = cell, int32(cell)
	standings, numbers := w.standings, w.cells.numbers
	members := w.members[:0]
	for v, number := range numbers {
		w.job.PollAt(v)
		standings[v] = unpushed & -((int64(number) - int64(cell)) >> 63 & 1)
		if number == cell {
			members = append(run.Reserve(w.job, members, 1), int32(v))
		}
	}
	w.members = members
	// Of the earlier cells, only the vertices next to this one are pushed. Searches find the others.
	for _, v := range members {
		w.job.Poll()
		neighbors, _ := w.graph.Row(v)
		for _, u := range neighbors {
			if standings[u] == unpushed {
				standings[u], w.sink.Queue = pushed, append(run.Reserve(w.job, w.sink.Queue, 1), int32(u))
			}
		}
	}
	w.flood()
	for _, v := range members {
		if !inSink(standings[v]) {
			w.frontier.place(w.job, v, w.level(v)) // in case the sink does not reach it
			if w.advance(run.NoCut); standings[v] != pushed && w.bound > 0 {
				return false
			}
		}
	}
	return true
}

// divide searches breadth-first from the frontier. What it does not reach is in the last cell.
// It gives up if the search's front is wide, as the graph then has no geometry that cells could follow.
func (w *grower[I, W]) divide(c *cells) bool {
	last := uint8(c.count)
	queue := run.Alloc[int32](w.job, len(w.standings)+1)
	defer run.Free(w.job, queue)
	seen, end := bitset(run.Alloc[uint64](w.job, (len(w.standings)+63)/64)), 0
	defer run.Free(w.job, seen)
	for v, standing := range w.standings {
		if w.job.PollAt(v); !inSink(standing) {
			c.numbers[v] = last
		}
		if standing != 0 {
			seen.set(int32(v))
		}
		if standing > 0 {
			queue[end], end = int32(v), end+1
		}
	}
	cell, share, arcs := uint8(1), (w.graph.Arcs()-w.arcs)/int64(c.count)+1, int64(0)
	for at := 0; at < end && cell < last; at++ {
		if w.job.Poll(); float64(end-at) > w.job.Tuning.FrontShare*float64(len(w.standings)) {
			return false
		}
		w.graph.PrefetchQueue(queue[:end], at)
		v := queue[at]
		neighbors, _ := w.graph.Row(v)
		for _, u := range neighbors {
			queue[end] = int32(u)
			end += int(1 - seen.bit(int32(u)))
			seen.set(int32(u))
		}
		c.numbers[v] = min(c.numbers[v], cell)
		if arcs += int64(len(neighbors)); arcs >= share {
			cell, arcs = cell+1, 0
		}
	}
	return true
}
