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

	// A search for more flow may read the usual arcs and the allowance, which shrinks whenever that was in vain.
	usual, allowance int64
	work             int64 // in arcs; of such a search, only the usual ones count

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
		usual: s.job.Tuning.BoundRows * int64(1+len(s.arcs)/nodes),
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
func (f *flow) reachesLimit(extra int64) bool {
	limit, usual := f.limit.Load(), f.usual
	for f.value < limit {
		most := usual + f.allowance + extra
		last, read := f.findSink(false, most)
		if f.work += min(read, usual); last == none {
			if read > usual {
				f.allowance /= 2
			}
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
	last, read := f.findSink(true, run.NoCut)
	if f.work += read; last != none {
		for at := f.visits[f.tail(last)].arc; at != none; at = f.visits[f.tail(at)].arc {
			path = append(run.Reserve(f.job, path, 1), at)
		}
	}
	return path
}

// findSink returns the last arc of a path, or none once it has read the most arcs. The path has residual arcs or, if the flow is
// ignored, any that are not in the cut.
//
// The search is breadth-first. It starts at the latest source, where the last decision has changed things, and takes on another
// with each node. So it costs little even if there are many sources.
func (f *flow) findSink(ignoresFlow bool, most int64) (last int32, read int64) {
	if f.stamp++; f.stamp == sourceState {
		run.Clear(f.job, f.visits)
		f.stamp = 1
	}
	queue, waiting, stamp, splits := f.queue[:0], f.sources, f.stamp, f.splitsVertices()
	for next := 0; read < most; next++ {
		f.job.Poll()
		if latest := len(waiting) - 1; latest >= 0 {
			f.visits[waiting[latest]] = visit{stamp, none}
			queue, waiting = append(queue, waiting[latest]), waiting[:latest]
		}
		if next == len(queue) {
			break
		}
		node := queue[next]
		lo, hi := f.offsets[node], f.offsets[node+1]
		isSource, isEntry := f.states[node] == sourceState, splits && node%2 == 0
		if ignoresFlow || isEntry && f.amounts[lo] == 0 { // no flow enters an entry that passes none on
			lo, hi = f.onward(node)
		}
		hi = lo + int32(min(int64(hi-lo), most-read))
		for at := lo; at < hi; at++ {
			head := f.arcs[at].head
			if !ignoresFlow && f.residual(at) <= 0 || f.states[head] == sourceState || f.visits[head].stamp == stamp {
				continue
			}
			if f.isSink(head) {
				if isCut := isSource && (isEntry || !splits); !ignoresFlow || !isCut {
					return at, read + int64(at-lo)
				}
				continue
			}
			f.visits[head], queue = visit{stamp, at}, append(queue, head)
			// Looking through an entry at once spares reading the rest of a long row.
			if splits && head%2 == 0 && f.isSink(head+1) && (ignoresFlow || f.residual(f.offsets[head]) > 0) {
				return f.offsets[head], read + int64(at-lo)
			}
		}
		read += int64(hi - lo)
	}
	return none, read
}
