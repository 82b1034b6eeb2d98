// The flow of a turn is only a lower bound on its cuts, and need not be a maximum one. Proving that would take a walk through a
// whole side. So each search for a path gives up after a while, and branching goes on.

package allcuts

import (
	"mincut/gocore/internal/run"
)

// A flow is one worker's, from its sources to its sinks.
type flow struct {
	*search
	turn    int32
	states  []int32 // by node
	sources []int32 // the latest last
	amounts []int64 // by arc; its reverse has the negative
	pushes  []push
	value   int64

	work      int64 // in arcs, of all but the flow's own searches
	allowance int64

	visits []visit // by node
	stamp  int32   // of the current search
	queue  []int32
}

type push struct {
	arc    int32
	amount int64
}

// A visit has the last search that reached a node, and the arc by which it did: none for a source.
type visit struct{ stamp, arc int32 }

func newFlow(s *search) flow {
	nodes := len(s.offsets) - 1
	return flow{
		search: s, states: run.Alloc[int32](s.job, nodes), amounts: run.Alloc[int64](s.job, len(s.arcs)),
		visits: run.Alloc[visit](s.job, nodes), queue: run.Alloc[int32](s.job, nodes),
	}
}

func (f *flow) free() {
	run.Free(f.job, f.states, f.queue)
	run.Free(f.job, f.amounts)
	run.Free(f.job, f.visits)
}

func (f *flow) isSink(node int32) bool { return f.states[node] < f.turn }

func (f *flow) residual(at int32) int64 { return f.arcs[at].capacity - f.amounts[at] }

func (f *flow) tail(at int32) int32 { return f.arcs[f.arcs[at].reverse].head }

func (f *flow) push(at int32, amount int64) {
	f.amounts[at] += amount
	f.amounts[f.arcs[at].reverse] -= amount
	f.pushes = append(run.Reserve(f.job, f.pushes, 1), push{at, amount})
}

// fill takes an arc from a source to a sink.
func (f *flow) fill(at int32) {
	if amount := f.residual(at); amount > 0 {
		f.push(at, amount)
		f.value += amount
	}
}

// takeBack undoes all but the first pushes. It leaves the value to the caller.
func (f *flow) takeBack(pushes int) {
	for _, p := range f.pushes[pushes:] {
		f.amounts[p.arc] -= p.amount
		f.amounts[f.arcs[p.arc].reverse] += p.amount
	}
	f.pushes = f.pushes[:pushes]
}

// reachesLimit adds flow until it does, or until a search fails that may read the usual arcs and that many more.
func (f *flow) reachesLimit(allowance int64) bool {
	limit, arcs := f.limit.Load(), f.job.Tuning.BoundArcs*(1+int64(len(f.arcs)/len(f.states)))+allowance
	for f.value < limit {
		last := f.findSink(false, arcs)
		if last == none {
			return false
		}
		amount := limit - f.value
		for at := last; at != none; at = f.visits[f.tail(at)].arc {
			amount = min(amount, f.residual(at))
		}
		for at := last; at != none; at = f.visits[f.tail(at)].arc {
			f.push(at, amount)
		}
		f.value += amount
	}
	return true
}

// appendPath appends, from the last to the first, the arcs into the undecided nodes of a short path from a source to a sink.
func (f *flow) appendPath(path []int32) []int32 {
	if last := f.findSink(true, run.NoCut); last != none {
		for at := f.visits[f.tail(last)].arc; at != none; at = f.visits[f.tail(at)].arc {
			path = append(run.Reserve(f.job, path, 1), at)
		}
	}
	return path
}

// findSink returns the last arc of a path, or none once it has read that many arcs. The path has residual arcs or, if the flow is
// ignored, any that are not in the cut.
//
// The search is breadth-first. It starts at the latest source, where the last decision has changed things, and takes on another
// with each node. So it costs little even if there are many sources.
func (f *flow) findSink(ignoresFlow bool, arcs int64) int32 {
	if f.stamp++; f.stamp == sourceState {
		run.Clear(f.job, f.visits)
		f.stamp = 1
	}
	queue, waiting, stamp, read := f.queue[:0], f.sources, f.stamp, int64(0)
	for next := 0; read < arcs; next++ {
		f.job.Poll()
		if last := len(waiting) - 1; last >= 0 {
			f.visits[waiting[last]] = visit{stamp, none}
			queue, waiting = append(queue, waiting[last]), waiting[:last]
		}
		if next == len(queue) {
			break
		}
		node := queue[next]
		lo, hi := f.offsets[node], f.offsets[node+1]
		if ignoresFlow {
			lo, hi = f.onward(node)
			f.work += int64(hi - lo)
		}
		read += int64(hi - lo)
		for at := lo; at < hi; at++ {
			head := f.arcs[at].head
			if !ignoresFlow && f.residual(at) <= 0 || f.states[head] == sourceState || f.visits[head].stamp == stamp {
				continue
			}
			if !f.isSink(head) {
				f.visits[head], queue = visit{stamp, at}, append(queue, head)
			} else if !ignoresFlow || f.states[node] != sourceState || f.splitsVertices() && node%2 == 1 {
				return at
			}
		}
	}
	return none
}
