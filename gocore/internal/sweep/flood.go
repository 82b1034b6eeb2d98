package sweep

// A flood scans the vertices that were admitted, and admits all whose attachment thereby becomes enough.
// Where it ends does not depend on the order. So a long flood is free to use all threads, and to choose
// between scanning the new vertices' rows and summing the rows of those still outside.

import (
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// listed marks the state of a vertex that is in a scanner's raised. It is cleared before any search.
const listed localflow.State = 1

// rowPiece lets a byte index a scanner's events.
const rowPiece = 256

// A scanner adds rows to the attachments, for one worker.
type scanner struct {
	raised   []int32 // the vertices whose attachment has risen
	boundary int64   // what it has added to the sum of the attachments, which is the cut around the sink
	arcs     int64   // of the vertices scanned

	// events are the vertices of a piece of a row that were not listed or may now have enough: twice the vertex,
	// plus its old mark.
	events [rowPiece]uint32
	// What the inner loops read, in one place so that they need few registers.
	allStates []localflow.State
	degrees   []int64
	full      localflow.State
}

func (w *grower[I, W]) flood() {
	start := w.members.Read
	if w.scanAll(&w.members, &w.scanner, w.job.Tuning.ArcsPerWorker, false); w.members.Read < len(w.members.Queue) {
		w.floodInParallel()
	}
	for i, v := range w.members.Queue[start:] {
		w.job.PollAt(i)
		if w.checker.HasFlow(v) {
			w.checker.Settle(v)
		}
	}
	for i, v := range w.raised {
		w.job.PollAt(i)
		if w.states[v] != localflow.Scanned {
			w.states[v] &^= listed
			w.frontier.place(w.job, v, w.level(v))
		}
	}
	w.raised = w.raised[:0]
}

// scanAll scans the lane's vertices until it has read about quota arcs.
func (w *grower[I, W]) scanAll(lane *run.Lane, own *scanner, quota int64, shared bool) {
	states := w.states
	own.allStates, own.degrees, own.full = states, w.rule.Degrees, 2*w.bound
	for start := own.arcs; lane.Read < len(lane.Queue) && own.arcs-start < quota; lane.Read++ {
		w.graph.PrefetchQueue(lane.Queue, lane.Read)
		v := lane.Queue[lane.Read]
		neighbors, weights := w.graph.Row(v)
		if own.arcs += int64(len(neighbors)); !shared {
			states[v] = localflow.Scanned
		}
		for len(neighbors) > 0 {
			w.job.Poll()
			piece := min(len(neighbors), rowPiece)
			var events int
			var added int64
			if shared {
				events, added = raiseShared(own, neighbors[:piece], weights)
			} else {
				events, added = raise(own, neighbors[:piece], weights)
			}
			neighbors, weights, own.boundary = neighbors[piece:], weights[piece:], own.boundary+added
			for _, event := range own.events[:events] {
				w.handle(int32(event>>1), event&1 == 0, lane, own, shared)
			}
		}
	}
}

// handle admits a vertex whose attachment has become enough, and otherwise lists it if it is new.
func (w *grower[I, W]) handle(u int32, isNew bool, lane *run.Lane, own *scanner, shared bool) {
	now := atomic.LoadInt64(&w.states[u])
	if now>>1 < w.rule.Enough(u, w.bound) {
		if isNew {
			own.raised = append(run.Reserve(w.job, own.raised, 1), u)
		}
		return
	}
	if !shared {
		w.states[u] = localflow.Unscanned
	} else if now = atomic.SwapInt64(&w.states[u], localflow.Unscanned); now == localflow.Unscanned {
		return // another worker was first
	}
	lane.Queue = append(run.Reserve(w.job, lane.Queue, 1), u)
	own.boundary -= now >> 1
}

//go:noinline
func raise[I csr.Index, W csr.Weight](r *scanner, neighbors []I, weights []W) (events int, added int64) {
	states, weights := r.allStates, weights[:len(neighbors)]
	for i, u := range neighbors {
		if before := states[u]; !localflow.InSink(before) && weights[i] > 0 {
			after := (before + 2*int64(weights[i])) | listed
			states[u], added = after, added+int64(weights[i])
			events = r.note(events, int32(u), before, after)
		}
	}
	return events, added
}

//go:noinline
func raiseShared[I csr.Index, W csr.Weight](r *scanner, neighbors []I, weights []W) (events int, added int64) {
	states, weights := r.allStates, weights[:len(neighbors)]
	for i, u := range neighbors {
		for before := atomic.LoadInt64(&states[u]); !localflow.InSink(before) && weights[i] > 0; before = atomic.LoadInt64(&states[u]) {
			if after := (before + 2*int64(weights[i])) | listed; atomic.CompareAndSwapInt64(&states[u], before, after) {
				events, added = r.note(events, int32(u), before, after), added+int64(weights[i])
				break
			}
		}
	}
	return events, added
}

// note has no branch, which would be mispredicted.
func (r *scanner) note(events int, u int32, before, after localflow.State) int {
	r.events[uint8(events)] = uint32(u)<<1 | uint32(before&listed)
	return events + int(1-before&((after-min(r.full, r.degrees[u]))>>63)&listed)
}

func (w *grower[I, W]) floodInParallel() {
	job, g, n := w.job, w.graph, len(w.states)
	search, workers := &w.search, job.Workers(g.Arcs())
	if search.Lanes == nil {
		search.Lanes, w.scanners = make([]run.Lane, workers), make([]scanner, workers)
	}
	start, waiting := w.members.Read, w.members.Queue[w.members.Read:]
	search.Waiting = append(run.Reserve(job, search.Waiting, len(waiting)), waiting...)
	w.members.Queue = w.members.Queue[:start]
	for len(search.Waiting) > 0 {
		if arcs := w.sampleArcs(search.Waiting); job.Tuning.PullShare*float64(arcs) > float64(g.Arcs()-w.arcs-arcs+tuning.ArcsPerVertex/2*int64(n)) {
			w.pull()
		} else {
			for _, lane := range search.Round(job, func(i int, lane *run.Lane, quota int64) { w.scanAll(lane, &w.scanners[i], quota, workers > 1) }) {
				w.members.Queue = append(w.members.Queue, lane.Queue[:lane.Read]...)
			}
		}
		for i := range w.scanners {
			own := &w.scanners[i]
			w.arcs, w.boundary, own.arcs, own.boundary = w.arcs+own.arcs, w.boundary+own.boundary, 0, 0
		}
		w.report()
	}
	w.members.Read = len(w.members.Queue)
	if workers > 1 {
		localflow.SetStates(job, w.sink(), w.members.Queue[start:], localflow.Scanned)
	}
	w.sortRaised()
}

// sampleArcs estimates the length of the vertices' rows.
func (w *grower[I, W]) sampleArcs(vertices []int32) (arcs int64) {
	stride := len(vertices)/(4*tuning.Samples) + 1
	for i := 0; i < len(vertices); i += stride {
		arcs += w.graph.Len(vertices[i])
	}
	return arcs * int64(stride)
}

// pull scans all waiting vertices at once, by summing the attachments anew. A row is read only until its sum
// is enough.
func (w *grower[I, W]) pull() {
	job, g, states, search := w.job, w.graph, w.states, &w.search
	w.members.Queue = append(w.members.Queue, search.Waiting...)
	inside := run.NewBitset(job, len(states))
	defer run.Free(job, inside)
	job.Ranges(len(inside), int64(len(states)), func(_, lo, hi int) {
		for v := int32(64 * lo); int(v) < min(64*hi, len(states)); v++ {
			if localflow.InSink(states[v]) {
				states[v] = localflow.Scanned
				inside.Set(v)
			}
		}
	})
	for i := range search.Lanes {
		search.Lanes[i].Queue = search.Lanes[i].Queue[:0]
	}
	for i, v := range search.Waiting {
		job.PollAt(i)
		w.arcs += g.Len(v)
	}
	job.Ranges(len(states), g.Arcs()-w.arcs, func(worker, lo, hi int) {
		lane, own := &search.Lanes[worker], &w.scanners[worker]
		for v := int32(lo); v < int32(hi); v++ {
			before := states[v]
			if before == localflow.Scanned {
				continue
			}
			g.Prefetch(min(v+tuning.RowsAhead, int32(hi-1)))
			// As in a scan, only a vertex whose attachment rises is admitted.
			enough := max(w.rule.Enough(v, w.bound), before>>1+1)
			neighbors, weights := g.Row(v)
			if attachment := weightInto(inside, neighbors, weights, enough); attachment >= enough {
				states[v], lane.Queue = localflow.Unscanned, append(run.Reserve(job, lane.Queue, 1), v)
				own.boundary -= before >> 1
			} else if attachment > before>>1 {
				states[v] = 2*attachment | listed
				if own.boundary += attachment - before>>1; before&listed == 0 {
					own.raised = append(run.Reserve(job, own.raised, 1), v)
				}
			}
		}
	})
	search.Waiting = search.Waiting[:0]
	for _, lane := range search.Lanes {
		search.Waiting = append(run.Reserve(job, search.Waiting, len(lane.Queue)), lane.Queue...)
	}
}

// weightInto sums a row's weights into the given vertices, and stops early at enough.
//
//go:noinline
func weightInto[I csr.Index, W csr.Weight](vertices run.Bitset, neighbors []I, weights []W, enough int64) (sum int64) {
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if sum += int64(weights[i]) & -int64(vertices.Bit(int32(u))); sum >= enough {
			break
		}
	}
	return sum
}

// sortRaised gathers the raised vertices that are still outside, in an order that is the same in each run.
func (w *grower[I, W]) sortRaised() {
	const sortShare = 64 // sorting is quicker than a pass over all vertices for up to one in this many
	outside := slices.DeleteFunc(w.raised, func(v int32) bool { return w.states[v] == localflow.Scanned })
	for i := range w.scanners {
		own := &w.scanners[i]
		for at, v := range own.raised {
			if w.job.PollAt(at); w.states[v] != localflow.Scanned {
				outside = append(run.Reserve(w.job, outside, 1), v)
			}
		}
		own.raised = own.raised[:0]
	}
	if len(outside) <= len(w.states)/sortShare {
		slices.SortFunc(outside, func(a, b int32) int {
			w.job.Poll()
			return int(a - b)
		})
	} else {
		outside = outside[:0]
		for v, state := range w.states {
			if w.job.PollAt(v); state&listed != 0 {
				outside = append(outside, int32(v))
			}
		}
	}
	w.raised = outside
}
