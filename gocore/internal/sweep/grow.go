// The sink grows from one place. Vertices whose attachment is enough join at once, so most need no check.
// When none is left, the one with the largest free attachment is checked. The flow is kept from one check to
// the next: once its source has joined the sink it is a circulation, which changes no cut's residual
// weight, and what was sent the long way round a ring need not be sent again.

package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

const (
	// growthWork is how many arcs the growth may search for each arc that it scans.
	growthWork = 32
	// excusedChecks is how many of its longest checks do not count: a ring takes a few long flows to start.
	excusedChecks = 4
	// reportsPerDoubling is about how often the growth reports its progress while the sink doubles.
	reportsPerDoubling = 4
	// stride makes one step admit up to a mean row's length over this many vertices.
	stride = 8
	// longFlow makes a check long when it searches this many arcs for each vertex of the frontier.
	longFlow = 64
)

// grower enlarges the sink. Its attachments have no cap, as kept flow can exceed the bound.
type grower[I csr.Index, W csr.Weight] struct {
	*sweep[I, W]
	own     *worker[I, W]
	kept    *localflow.ArcChecker[I, W] // its checker, unless vertices limit the flow. That uses no attachment
	bound   int64
	meanRow int

	members  []int32 // of the sink, in order of joining
	scanned  int     // how many of them
	arcs     int64   // of those scanned
	boundary int64   // the sum of the attachments, which is the cut around the sink when all are scanned
	raised   []int32 // the vertices whose attachment has risen in this flood
	frontier frontier

	bestPrefix int // if not 0, the cut around that many members weighs the bound, and is not yet offered

	allowance int64                // the work that is allowed beyond growthWork for each arc scanned
	longest   [excusedChecks]int64 // the work of the longest checks, falling
	lastAsked landmark
	terms     localflow.Terms
}

// grow enlarges the sink until it is the whole graph, or until the checks prove expensive.
func (s *sweep[I, W]) grow() {
	w := grower[I, W]{
		sweep: s, own: s.worker(0), bound: s.best.Value, meanRow: int(s.graph.Arcs() / int64(len(s.states))),
		members:   run.Alloc[int32](s.job, len(s.states))[:0],
		allowance: s.work + int64(s.job.Tuning.GrowthAllowance*float64(s.graph.Arcs())),
	}
	defer w.free()
	w.terms = localflow.Terms{KeepsFlow: true, GoesOn: w.goesOn, AskedArcs: s.job.Tuning.AskedArcs}
	w.own.checker.Reset()
	w.kept, _ = w.own.checker.(*localflow.ArcChecker[I, W])
	w.frontier.reset(s.job, len(s.states))
	if s.states[s.start[0]] == 0 {
		w.admitAll(s.start)
	} else {
		w.adoptSink()
	}
	w.lastAsked.spent = s.work
	for w.advance(w.arcs + max(s.job.Tuning.ArcsPerTask, w.arcs/reportsPerDoubling)) {
		w.offerPrefix()
		s.job.Report(run.Sweeping, float64(len(w.members))/float64(len(s.states)), s.best.Value)
	}
	w.offerPrefix()
	s.collect()
	s.finished = s.finished || len(w.members) == len(s.states) && !s.gaveUp
	s.growing, s.grown, s.turnEnd = false, true, 2*s.work
	if !s.isOver() {
		s.planBatches()
	}
}

// adoptSink takes over the sink of the batches, whose attachments it sums again.
func (w *grower[I, W]) adoptSink() {
	for v, state := range w.states {
		w.job.PollAt(v)
		w.states[v] = 0
		if localflow.InSink(state) {
			w.admit(int32(v))
		}
	}
}

// admit adds v to the sink.
func (w *grower[I, W]) admit(v int32) {
	w.boundary -= localflow.Attachment(w.states[v])
	w.states[v] = localflow.Unscanned
	w.members = append(w.members, v)
}

func (w *grower[I, W]) admitAll(vertices []int32) {
	for i, v := range vertices {
		w.job.PollAt(i)
		if !localflow.InSink(w.states[v]) {
			w.admit(v)
		}
	}
}

// advance grows until it has scanned the given number of arcs in all, and returns true. It returns false if the frontier
// is empty, the bound is 0, a fan gives up, the allowance is spent or the rival takes over. Either way the whole sink is
// scanned.
func (w *grower[I, W]) advance(arcs int64) bool {
	for {
		w.flood()
		if size := len(w.members); w.boundary < w.bound && w.examiner == nil && w.isOnEdges() && size < len(w.states) {
			w.bound, w.bestPrefix = w.boundary, size
		}
		switch {
		case w.bound == 0 || w.gaveUp || w.ordinaryWork() > w.allowance+growthWork*w.arcs || !w.goesOn(0):
			return false
		case w.arcs >= arcs:
			return true
		case !w.step():
			return false
		}
	}
}

// mayDrain tells whether the kept flow may use some of v's attachment.
func (w *grower[I, W]) mayDrain(v int32) bool { return w.kept != nil && w.kept.HasFlow(v) }

// level ranks v by what its attachment can still take. Going on along the kept flow is cheap, and going
// against it would send it all the way back.
func (w *grower[I, W]) level(v int32) uint8 {
	free := localflow.Attachment(w.states[v])
	if w.mayDrain(v) {
		free -= w.kept.Drained(v)
	}
	return levelOf(free, w.bound)
}

// step admits the best vertex of the frontier, and returns false if there is none. Where rows are long it
// takes a few that need no search, so that their common neighbours are placed in the frontier only once.
func (w *grower[I, W]) step() bool {
	admitted := 0
	for most := min(len(w.members), w.meanRow) / stride; admitted <= most; {
		t, level := w.frontier.pop()
		switch {
		case t < 0:
			return admitted > 0
		case localflow.InSink(w.states[t]):
			continue
		case w.passesAtOnce(t, 0, w.bound): // admitted below
		case admitted > 0:
			w.frontier.unpop(t, level)
			return true
		case w.level(t) < level: // another check has used its attachment since
			w.frontier.place(w.job, t, w.level(t))
			continue
		default:
			if w.searchFrom(t); w.contest.isLost {
				return false
			}
			most = 0
		}
		w.admitAll([]int32{t})
		admitted++
	}
	return true
}

func (w *grower[I, W]) searchFrom(t int32) {
	before := w.own.work
	bound, isAnswered := w.examine(w.own, t, w.bound, w.terms)
	w.gaveUp = !isAnswered
	if bound < w.bound {
		w.bound, w.bestPrefix = bound, 0
		w.best.Offer(bound, w.own.bestSide)
	}
	if len(w.own.findings) > 0 {
		if side := w.own.buffer; w.network.LimitsVertices {
			// The next checks would search the same side again, until the bound's number of its vertices are in the
			// sink. The growth goes on within a large side, whose own separators would otherwise be left for later.
			if len(side) > len(w.members) {
				side = side[:min(len(side), int(w.bound))]
			}
			w.admitAll(side)
		}
		w.deliverFindings()
	}
	spent := w.own.work - before
	// After a long flow the growth should go on from t. At the ring's other end it would turn the flow round.
	if spent > longFlow*(int64(len(w.frontier.entries))+longFlow) {
		w.frontier.demote(w.job)
	}
	for i := range w.longest {
		w.longest[i], spent = max(w.longest[i], spent), min(w.longest[i], spent)
	}
}

// ordinaryWork leaves out the longest checks: a ring takes a long flow to start.
func (w *grower[I, W]) ordinaryWork() int64 {
	work := w.own.work
	for _, spent := range w.longest {
		work -= spent
	}
	return work
}

func (w *grower[I, W]) offerPrefix() {
	if w.bestPrefix > 0 {
		w.best.Offer(w.bound, w.members[:w.bestPrefix])
		w.bestPrefix = 0
	}
}

func (w *grower[I, W]) free() {
	run.Free(w.job, w.members, w.raised)
	w.frontier.free(w.job)
}
