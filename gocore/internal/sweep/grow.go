package sweep

// The sink grows from one place. Vertices whose outlet is enough join at once, so most need no check.
// When none is left, the one with the largest free outlet is checked. The flow is kept from one check to
// the next: once its source has joined the sink it is a circulation, which changes no cut's residual
// weight, and what was sent the long way round a ring need not be sent again.

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// grower enlarges the sink of its checker. Its outlets have no cap, as kept flow can exceed the bound.
type grower[I csr.Index, W csr.Weight] struct {
	*checker[I, W]
	sweep   *sweep[I, W]
	bound   int64
	meanRow int
	leaveAt int64  // the bound at which advance returns
	cells   *cells // nil if any vertex may join
	cell    uint8

	sink run.Lane // in order of joining; the vertices that are read are pushed
	tide
	frontier frontier
	members  []int32 // of the cell
	search   run.Search
	tides    []tide // for the search's lanes

	bestPrefix int // if not 0, the cut around that many of sink weighs the bound, and is not yet offered

	steps     int64
	allowance int64                       // the work that is allowed beyond GrowthWork for each arc pushed
	longest   [tuning.GrowthPardons]int64 // the work of the longest checks, falling
}

// grow enlarges the sink until it is the whole graph, or until the checks prove expensive.
func (s *sweep[I, W]) grow() {
	w := grower[I, W]{checker: s.checker(0), sweep: s, sink: run.Lane{Queue: run.Alloc[int32](s.job, len(s.standings))}}
	defer w.free()
	w.start(s.work + int64(s.job.Tuning.GrowthAllowance*float64(s.graph.Arcs())))
	if s.standings[s.first] == 0 {
		w.admit(s.first)
	} else {
		w.adoptSink()
	}
	w.growWhole()
	w.offerPrefix()
	s.collect()
	s.finished = s.finished || len(w.sink.Queue) == len(s.standings)
	s.growing, s.grown, s.turnEnd, s.left = false, true, 2*s.work, s.best.Value <= s.settings.LeaveAt
	if !s.finished && !s.left {
		s.planBatches()
	}
}

// growWhole stops now and then to look for a quicker way on.
func (w *grower[I, W]) growWhole() {
	s, arcs := w.sweep, w.graph.Arcs()
	mayDivide := s.settings.add == nil
	w.leaveAt = s.settings.LeaveAt
	for look := w.job.Tuning.ArcsPerLook; w.advance(look); look = w.arcs + max(w.job.Tuning.ArcsPerLook, w.arcs/tuning.LooksPerDoubling) {
		w.offerPrefix()
		w.job.Report(run.Sweeping, float64(len(w.sink.Queue))/float64(len(w.standings)), s.best.Value)
		switch {
		case w.bound <= w.leaveAt:
			if w.leaveAt = 0; 2*w.arcs < arcs {
				return
			}
		case w.sieveWouldPay():
			w.sieve()
		case mayDivide && w.arcs >= arcs/tuning.TrialShare:
			if mayDivide = false; w.growInCells() {
				return
			}
		}
	}
}

func (w *grower[I, W]) start(allowance int64) {
	w.reset()
	w.impatient, w.gaveUp, w.keepsFlow = false, false, true
	w.meanRow = int(w.graph.Arcs() / int64(len(w.standings)))
	w.frontier.reset(w.job, len(w.standings))
	w.bound, w.allowance, w.longest = w.sweep.best.Value, allowance, [tuning.GrowthPardons]int64{}
	w.sink.Queue, w.sink.Read, w.arcs = w.sink.Queue[:0], 0, 0
}

// adoptSink takes over the sink of the batches, whose outlets it sums again.
func (w *grower[I, W]) adoptSink() {
	for v, standing := range w.standings {
		w.job.PollAt(v)
		if w.standings[v] = 0; inSink(standing) {
			w.admit(int32(v))
		}
	}
}

func (w *grower[I, W]) owns(v int32) bool { return w.cells == nil || w.cells.of(v) == w.cell }

// admit adds v to the sink.
func (w *grower[I, W]) admit(v int32) {
	w.boundary -= w.standings[v] >> 1
	w.standings[v] = unpushed
	w.sink.Queue = append(run.Reserve(w.job, w.sink.Queue, 1), v)
}

// advance grows until it has pushed the given number of arcs in all, and returns true. It returns false
// if the frontier is empty, the bound is 0 or the allowance is spent. Either way all the sink is pushed.
func (w *grower[I, W]) advance(arcs int64) bool {
	for {
		w.flood()
		if size := len(w.sink.Queue); w.boundary < w.bound && w.cells == nil && w.sweep.settings.add == nil && size < len(w.standings) {
			w.bound, w.bestPrefix = w.boundary, size
		}
		switch {
		case w.bound == 0 || w.ordinaryWork() > w.allowance+tuning.GrowthWork*w.arcs:
			return false
		case w.arcs >= arcs || w.bound <= w.leaveAt:
			return true
		case !w.step():
			return false
		}
	}
}

// level ranks v by what its outlet can still take. Going on along the kept flow is cheap, and going
// against it would send it all the way back.
func (w *grower[I, W]) level(v int32) uint8 {
	free := w.standings[v] >> 1
	if w.isTouched.bit(v) != 0 {
		free -= w.vertices[v].drained
	}
	return levelOf(free, w.bound)
}

// step admits the best vertex of the frontier, and returns false if there is none. Where rows are long it
// takes a few that need no search, so that their common neighbours are placed in the frontier only once.
func (w *grower[I, W]) step() bool {
	admitted := 0
	for most := min(len(w.sink.Queue), w.meanRow) / tuning.GrowthStride; admitted <= most; {
		t, level := w.frontier.pop()
		switch {
		case t < 0:
			return admitted > 0
		case inSink(w.standings[t]):
			continue
		case w.rule.twoHopsSuffice(w.standings, t, 0, w.bound): // admitted below
		case admitted > 0:
			w.frontier.unpop(t, level)
			return true
		case w.level(t) < level: // another check has used its outlet since
			w.frontier.place(w.job, t, w.level(t))
			continue
		default:
			w.searchFrom(t)
			most = 0
		}
		w.admit(t)
		w.steps, admitted = w.steps+1, admitted+1
	}
	return true
}

func (w *grower[I, W]) searchFrom(t int32) {
	s, before := w.sweep, w.work
	if bound := s.examine(w.checker, t, w.bound); bound < w.bound {
		if w.bound, w.bestPrefix = bound, 0; w.cells == nil {
			s.best.Offer(w.bestValue, w.bestSide)
		}
	}
	if len(w.chains) > 0 {
		s.deliver(w.chains[0])
		w.chains, w.chainData = w.chains[:0], w.chainData[:0]
	}
	spent := w.work - before
	// After a long flow the growth should go on from t. At the ring's other end it would turn the flow round.
	if spent > tuning.LongFlow*(int64(len(w.frontier.entries))+tuning.LongFlow) {
		w.frontier.demote(w.job)
	}
	for i := range w.longest {
		w.longest[i], spent = max(w.longest[i], spent), min(w.longest[i], spent)
	}
}

// ordinaryWork leaves out the longest checks: a ring takes a long flow to start.
func (w *grower[I, W]) ordinaryWork() int64 {
	work := w.work
	for _, spent := range w.longest {
		work -= spent
	}
	return work
}

func (w *grower[I, W]) offerPrefix() {
	if w.bestPrefix > 0 {
		w.sweep.best.Offer(w.bound, w.sink.Queue[:w.bestPrefix])
		w.bestPrefix = 0
	}
}

func (w *grower[I, W]) free() {
	run.Free(w.job, w.sink.Queue)
	w.search.Free(w.job)
	for _, tide := range w.tides {
		run.Free(w.job, tide.raised)
	}
	run.Free(w.job, w.raised)
	run.Free(w.job, w.members)
	w.frontier.free(w.job)
}
