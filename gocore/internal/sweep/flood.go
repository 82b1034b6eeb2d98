package sweep

// A flood pushes the vertices that were admitted, and admits all whose outlet thereby becomes enough.
// Where it ends does not depend on the order. So a long flood is free to use all threads, and to choose
// between pushing the new vertices' rows and summing the rows of those still outside.

import (
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// listed marks the standing of a vertex that is in a tide's raised. It is cleared before any search.
const listed standing = 1

// A tide is what one worker has added to the outlets.
type tide struct {
	raised   []int32 // the vertices whose outlet has risen
	boundary int64   // the sum of the outlets
	arcs     int64   // of the vertices pushed
	raiser   raiser
}

func (w *grower[I, W]) flood() {
	start := w.sink.Read
	if w.cells != nil {
		w.pushAll(&w.sink, &w.tide, run.NoCut, false)
	} else if w.pushAll(&w.sink, &w.tide, w.job.Tuning.ArcsPerWorker, false); w.sink.Read < len(w.sink.Queue) {
		w.floodInParallel()
	}
	for i := start; i < len(w.sink.Queue) && len(w.touched) > 0; i++ {
		if w.job.PollAt(i); w.isTouched.bit(w.sink.Queue[i]) != 0 {
			w.settle(w.sink.Queue[i])
		}
	}
	for i, v := range w.raised {
		if w.job.PollAt(i); w.standings[v] != pushed {
			if w.standings[v] &^= listed; w.owns(v) {
				w.frontier.place(w.job, v, w.level(v))
			}
		}
	}
	w.raised = w.raised[:0]
}

// pushAll pushes the lane's vertices until it has read about quota arcs.
func (w *grower[I, W]) pushAll(lane *run.Lane, tide *tide, quota int64, shared bool) {
	standings := w.standings
	raiser := &tide.raiser
	raiser.standings, raiser.degrees, raiser.full = standings, w.rule.degrees, 2*w.bound
	for start := tide.arcs; lane.Read < len(lane.Queue) && tide.arcs-start < quota; lane.Read++ {
		w.graph.PrefetchQueue(lane.Queue, lane.Read)
		v := lane.Queue[lane.Read]
		neighbors, weights := w.graph.Row(v)
		if tide.arcs += int64(len(neighbors)); !shared {
			standings[v] = pushed
		}
		for len(neighbors) > 0 {
			w.job.Poll()
			piece := min(len(neighbors), rowPiece)
			var events int
			var added int64
			if shared {
				events, added = raiseShared(raiser, neighbors[:piece], weights)
			} else {
				events, added = raise(raiser, neighbors[:piece], weights)
			}
			neighbors, weights, tide.boundary = neighbors[piece:], weights[piece:], tide.boundary+added
			for _, event := range raiser.events[:events] {
				w.handle(int32(event>>1), event&1 == 0, lane, tide, shared)
			}
		}
	}
}

// handle admits a vertex whose outlet has become enough, and otherwise lists it if it is new.
func (w *grower[I, W]) handle(u int32, isNew bool, lane *run.Lane, tide *tide, shared bool) {
	now := atomic.LoadInt64(&w.standings[u])
	if now>>1 < w.rule.enough(u, w.bound) || !w.owns(u) {
		if isNew {
			tide.raised = append(run.Reserve(w.job, tide.raised, 1), u)
		}
		return
	}
	if !shared {
		w.standings[u] = unpushed
	} else if now = atomic.SwapInt64(&w.standings[u], unpushed); now == unpushed {
		return // another worker was first
	}
	lane.Queue = append(run.Reserve(w.job, lane.Queue, 1), u)
	tide.boundary -= now >> 1
}

// rowPiece lets a byte index the events.
const rowPiece = 256

// A raiser adds a piece of a row to the outlets. It notes as an event each vertex that was not listed or
// that may now have enough: twice the vertex, plus its old mark.
type raiser struct {
	standings []standing
	degrees   []int64
	full      standing
	events    [rowPiece]uint32
}

//go:noinline
func raise[I csr.Index, W csr.Weight](r *raiser, neighbors []I, weights []W) (events int, added int64) {
	standings, weights := r.standings, weights[:len(neighbors)]
	for i, u := range neighbors {
		if before := standings[u]; !inSink(before) && weights[i] > 0 {
			after := (before + 2*int64(weights[i])) | listed
			standings[u], added = after, added+int64(weights[i])
			events = r.note(events, int32(u), before, after)
		}
	}
	return events, added
}

//go:noinline
func raiseShared[I csr.Index, W csr.Weight](r *raiser, neighbors []I, weights []W) (events int, added int64) {
	standings, weights := r.standings, weights[:len(neighbors)]
	for i, u := range neighbors {
		for before := atomic.LoadInt64(&standings[u]); !inSink(before) && weights[i] > 0; before = atomic.LoadInt64(&standings[u]) {
			if after := (before + 2*int64(weights[i])) | listed; atomic.CompareAndSwapInt64(&standings[u], before, after) {
				events, added = r.note(events, int32(u), before, after), added+int64(weights[i])
				break
			}
		}
	}
	return events, added
}

// note has no branch, which would be mispredicted.
func (r *raiser) note(events int, u int32, before, after standing) int {
	r.events[uint8(events)] = uint32(u)<<1 | uint32(before&listed)
	return events + int(1-before&((after-min(r.full, r.degrees[u]))>>63)&listed)
}

func (w *grower[I, W]) floodInParallel() {
	job, g, n := w.job, w.graph, len(w.standings)
	search, workers := &w.search, job.Workers(g.Arcs())
	if search.Lanes == nil {
		search.Lanes, w.tides = make([]run.Lane, workers), make([]tide, workers)
	}
	start, waiting := w.sink.Read, w.sink.Queue[w.sink.Read:]
	search.Waiting = append(run.Reserve(job, search.Waiting, len(waiting)), waiting...)
	w.sink.Queue = w.sink.Queue[:start]
	for len(search.Waiting) > 0 {
		if arcs := w.sampleArcs(search.Waiting); job.Tuning.PullShare*float64(arcs) > float64(g.Arcs()-w.arcs-arcs+tuning.ArcsPerVertex/2*int64(n)) {
			w.pull()
		} else {
			for _, lane := range search.Round(job, func(i int, lane *run.Lane, quota int64) { w.pushAll(lane, &w.tides[i], quota, workers > 1) }) {
				w.sink.Queue = append(w.sink.Queue, lane.Queue[:lane.Read]...)
			}
		}
		for i := range w.tides {
			tide := &w.tides[i]
			w.arcs, w.boundary, tide.arcs, tide.boundary = w.arcs+tide.arcs, w.boundary+tide.boundary, 0, 0
		}
		job.Report(run.Sweeping, float64(len(w.sink.Queue))/float64(n), w.sweep.best.Value)
	}
	w.sink.Read = len(w.sink.Queue)
	for i := start; i < w.sink.Read && workers > 1; i++ {
		job.PollAt(i)
		w.standings[w.sink.Queue[i]] = pushed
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

// pull pushes all waiting vertices at once, by summing the outlets anew. A row is read only until its sum
// is enough.
func (w *grower[I, W]) pull() {
	job, g, standings, search := w.job, w.graph, w.standings, &w.search
	w.sink.Queue = append(w.sink.Queue, search.Waiting...)
	inside := bitset(run.Alloc[uint64](job, (len(standings)+63)/64))
	defer run.Free(job, inside)
	job.Ranges(len(inside), int64(len(standings)), func(_, lo, hi int) {
		for v := int32(64 * lo); int(v) < min(64*hi, len(standings)); v++ {
			if inSink(standings[v]) {
				standings[v] = pushed
				inside.set(v)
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
	job.Ranges(len(standings), g.Arcs()-w.arcs, func(worker, lo, hi int) {
		lane, tide := &search.Lanes[worker], &w.tides[worker]
		for v := int32(lo); v < int32(hi); v++ {
			before := standings[v]
			if before == pushed {
				continue
			}
			g.Prefetch(min(v+tuning.RowsAhead, int32(hi-1)))
			// As in a push, only a vertex whose outlet rises is admitted.
			enough := max(w.rule.enough(v, w.bound), before>>1+1)
			neighbors, weights := g.Row(v)
			if outlet := weightInto(inside, neighbors, weights, enough); outlet >= enough {
				standings[v], lane.Queue = unpushed, append(run.Reserve(job, lane.Queue, 1), v)
				tide.boundary -= before >> 1
			} else if outlet > before>>1 {
				standings[v] = 2*outlet | listed
				if tide.boundary += outlet - before>>1; before&listed == 0 {
					tide.raised = append(run.Reserve(job, tide.raised, 1), v)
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
func weightInto[I csr.Index, W csr.Weight](vertices bitset, neighbors []I, weights []W, enough int64) (sum int64) {
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if sum += int64(weights[i]) & -int64(vertices.bit(int32(u))); sum >= enough {
			break
		}
	}
	return sum
}

// sortRaised gathers the raised vertices that are still outside, in an order that is the same in each run.
func (w *grower[I, W]) sortRaised() {
	outside := slices.DeleteFunc(w.raised, func(v int32) bool { return w.standings[v] == pushed })
	for i := range w.tides {
		tide := &w.tides[i]
		for at, v := range tide.raised {
			if w.job.PollAt(at); w.standings[v] != pushed {
				outside = append(run.Reserve(w.job, outside, 1), v)
			}
		}
		tide.raised = tide.raised[:0]
	}
	if len(outside) <= len(w.standings)/tuning.SortShare {
		slices.SortFunc(outside, func(a, b int32) int {
			w.job.Poll()
			return int(a - b)
		})
	} else {
		outside = outside[:0]
		for v, standing := range w.standings {
			if w.job.PollAt(v); standing&listed != 0 {
				outside = append(outside, int32(v))
			}
		}
	}
	w.raised = outside
}
