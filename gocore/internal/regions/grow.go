// A group grows in turns. The vertices that have newly become attached to it are tested, by their paths of
// up to two edges. Those that fail wait, and are tested again when the group has grown. If none passes, a few
// get a short search, which is what starts a group in a mesh.
//
// A member with a long row is not scanned at once. In a dense graph a small share of the members attaches
// nearly all vertices, so they are scanned in ever larger batches, and only while vertices still join or wait.

package regions

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

const (
	// shortRow is the longest row that is scanned as soon as its vertex joins.
	shortRow = 16
	// A region's failed tests may read one in startShare of its arcs, and earnings more for each arc that joins.
	startShare, earnings = 4, 4
	// scanWorth is how many arcs may be scanned for each one that has just joined or is waiting.
	scanWorth = 4
	// retryCost is how many arcs must have joined or been scanned, for each waiting one, before an early retry.
	retryCost = 8
	// youngGroup is the size below which a group may have to grow by searches alone.
	youngGroup = 32
	// A group ends after idleSearches searches that set off no growth. Each may read searchRows rows of
	// mean length, and an arc searched costs as much as searchCost arcs tested.
	idleSearches, searchRows, searchCost = 4, 64, 4
	// No search is made once less than one in searchShare of a region's arcs is in no group, and no group is
	// started below one in seedShare. Contraction deals with such a rest more cheaply.
	searchShare, seedShare = 4, 64
)

// A grower is one worker. It has states only for a window: its region and some vertices on either side, through
// which paths may lead too.
type grower[I csr.Index, W csr.Weight] struct {
	job   *run.Job
	graph *csr.Graph[I, W]
	rule  localflow.Rule[I, W]
	bound int64
	sets  *unionfind.Sets
	sink  localflow.Sink // the group, within the window. Between groups it is all zero
	trees *localflow.Trees[I, W]
	wide  *wideSteps // nil unless the region is the whole graph, and has all threads

	// The region.
	lo                         int32
	isFree                     []bool // by vertex from lo on: it is in no group yet
	arcs, freeArcs, joinedArcs int64
	credit                     int64 // the arcs that may still be read in vain

	// The group.
	members                             []int32
	queued                              []int32 // the members that were not scanned as they joined
	touched                             []int32 // the seed and the attached vertices, in order of appearance
	candidates                          []int32
	waiting                             []int32 // the vertices that have failed a test
	groupArcs, scannedArcs, waitingArcs int64
	searches                            int      // since the last growth
	_                                   [64]byte // keeps the growers on cache lines of their own
}

func newGrower[I csr.Index, W csr.Weight](job *run.Job, rule localflow.Rule[I, W], bound int64, window int, sets *unionfind.Sets) *grower[I, W] {
	sink := localflow.Sink{States: run.Alloc[localflow.State](job, window)}
	// The searches are few and small, so even the first worker does without an array.
	trees := localflow.NewTrees(job, localflow.Undirected(rule.Graph), sink, job.Tuning.ArrayWorkers, job.Tuning.TreeShare)
	return &grower[I, W]{job: job, graph: rule.Graph, rule: rule, bound: bound, sets: sets, sink: sink, trees: trees}
}

// growRegion takes seeds by falling length of row, until few vertices are left or the credit is spent.
func (w *grower[I, W]) growRegion(lo, hi int32) {
	g, size, window := w.graph, int(hi-lo), int32(len(w.sink.States))
	w.lo, w.sink.First = lo, min(max(0, lo-(window-(hi-lo))/2), int32(g.Vertices())-window)
	w.trees.Use(w.sink)
	w.isFree, w.members, w.queued = run.Resize(w.job, w.isFree, size), run.Resize(w.job, w.members, size), run.Resize(w.job, w.queued, size)
	var longest int64
	for at := range w.isFree {
		w.job.PollAt(at)
		w.isFree[at], longest = true, max(longest, g.Len(lo+int32(at)))
	}
	w.arcs = g.Offsets[hi] - g.Offsets[lo]
	w.freeArcs, w.joinedArcs, w.credit = w.arcs, 0, min(w.arcs, 4*w.job.Tuning.RegionArcs)/startShare+w.arcs/(16*startShare)
	for least := longest - longest/4; least > 0; least /= 4 {
		for at, isFree := range w.isFree {
			w.job.PollAt(at)
			seed := lo + int32(at)
			if !isFree || g.Len(seed) < least {
				continue
			}
			w.growGroup(seed)
			if w.credit < 0 || seedShare*w.freeArcs < w.arcs {
				return
			}
		}
	}
}

func (w *grower[I, W]) growGroup(seed int32) {
	w.members, w.queued, w.waiting = w.members[:0], w.queued[:0], w.waiting[:0]
	w.groupArcs, w.scannedArcs, w.waitingArcs, w.searches = 0, 0, 0, 0
	w.touched = append(run.Reserve(w.job, w.touched[:0], 1), seed)
	w.join(seed, shortRow)
	w.credit -= (earnings + 1) * w.groupArcs // a seed is no gain
	for tested, scanned, atRetry := 1, 0, int64(0); w.credit >= 0; {
		before := w.groupArcs
		tested = w.testTouched(tested)
		growth, canScan := w.groupArcs+w.scannedArcs-atRetry, scanned < len(w.queued)
		if w.groupArcs-before < w.waitingArcs && (growth > retryCost*w.waitingArcs || growth > 0 && !canScan) {
			atRetry, w.waitingArcs = atRetry+growth, 0
			w.waiting = w.test(w.waiting, w.waiting[:0])
		}
		gain := w.groupArcs - before
		if gain > w.waitingArcs/4 {
			w.searches = 0
		}
		if scanned < len(w.queued) && scanWorth*(gain+w.waitingArcs) >= w.scannedArcs {
			scanned += w.scanSome(w.queued[scanned:])
		} else if gain == 0 && !w.searchForOne() {
			break
		}
	}
	w.endGroup()
}

func (w *grower[I, W]) endGroup() {
	for i, v := range w.touched {
		w.job.PollAt(i)
		w.sink.States[v-w.sink.First] = 0
	}
	if len(w.members) > 1 {
		w.sets.JoinSingletons(w.job, w.members)
		w.joinedArcs += w.groupArcs
	}
}

// testTouched tests the touched vertices from the given place on, and returns where they now end.
func (w *grower[I, W]) testTouched(start int) (end int) {
	for start < len(w.touched) && w.credit >= 0 {
		fresh := w.touched[start:]
		candidates := run.Reserve(w.job, w.candidates[:0], len(fresh))
		for _, t := range fresh {
			if at := uint(t - w.lo); at < uint(len(w.isFree)) && w.isFree[at] {
				candidates = append(candidates, t)
			}
		}
		start, w.candidates = len(w.touched), candidates
		w.waiting = w.test(candidates, run.Reserve(w.job, w.waiting, len(candidates)))
	}
	return start
}

// test lets the candidates that pass join, and appends the others.
func (w *grower[I, W]) test(candidates, failed []int32) []int32 {
	if size := len(w.members); size < youngGroup && len(candidates) > 2*youngGroup {
		// While the group is small, a few tests tell whether any candidate is likely to pass.
		failed = w.test(candidates[:youngGroup/2], failed)
		if candidates = candidates[youngGroup/2:]; len(w.members) == size {
			for _, t := range candidates {
				failed, w.waitingArcs = append(failed, t), w.waitingArcs+w.graph.Len(t)
			}
			return failed
		}
	}
	passed := w.testWidely(candidates)
	for i, t := range candidates {
		w.job.PollAt(i)
		if passed == nil {
			w.prefetch(candidates, i, w.bound > shortRow)
		}
		switch {
		case passed != nil && passed[i]:
			w.join(t, 0)
		case passed == nil && w.passes(t):
			w.join(t, shortRow)
		default:
			w.credit, w.waitingArcs = w.credit-w.graph.Len(t), w.waitingArcs+w.graph.Len(t)
			failed = append(failed, t)
		}
	}
	return failed
}

func (w *grower[I, W]) passes(t int32) bool {
	direct := localflow.Attachment(w.sink.States[t-w.sink.First])
	if direct >= w.bound {
		return true
	}
	neighbors, weights := w.graph.Row(t)
	return localflow.TwoHopsCarry(w.sink.States, int(w.sink.First), I(t), neighbors, weights, w.bound) || direct >= w.rule.Enough(t, w.bound)
}

func (w *grower[I, W]) prefetch(queue []int32, at int, isLong bool) {
	w.graph.PrefetchQueue(queue, at)
	if isLong {
		w.graph.PrefetchRest(queue, at)
	}
}

// searchForOne lets one waiting vertex join by a short search, and tells whether it found one. It tries the best
// attached first.
func (w *grower[I, W]) searchForOne() bool {
	for w.searches < idleSearches && len(w.waiting) > 0 && searchShare*w.freeArcs >= w.arcs {
		best, last := 0, len(w.waiting)-1
		for i, t := range w.waiting {
			if w.sink.Of(t) > w.sink.Of(w.waiting[best]) {
				best = i
			}
		}
		t, before := w.waiting[best], w.trees.Work
		w.waiting[best] = w.waiting[last]
		w.waiting, w.waitingArcs, w.searches = w.waiting[:last], w.waitingArcs-w.graph.Len(t), w.searches+1
		passes := w.trees.Suffice(t, w.bound, min(searchRows*(w.arcs/int64(len(w.isFree))+1), w.credit/searchCost+1))
		w.credit -= searchCost*(w.trees.Work-before) + int64(last)
		if passes {
			w.join(t, shortRow)
			return true
		}
	}
	return false
}

// join makes t a member, and scans it if its row is no longer than given.
func (w *grower[I, W]) join(t int32, longestScanned int64) {
	length := w.graph.Len(t)
	w.members, w.isFree[t-w.lo] = append(w.members, t), false
	w.groupArcs, w.freeArcs, w.credit = w.groupArcs+length, w.freeArcs-length, w.credit+earnings*length
	if length <= longestScanned {
		w.scan(t, w.bound)
	} else {
		w.queued, w.sink.States[t-w.sink.First] = append(w.queued, t), localflow.Unscanned
	}
}

// scanSome scans the first of the queued members, half as many arcs as so far, and returns how many.
func (w *grower[I, W]) scanSome(queued []int32) (count int) {
	var arcs int64
	for ; count < len(queued) && arcs <= w.scannedArcs/2; count++ {
		arcs += w.graph.Len(queued[count])
	}
	if !w.scanWidely(queued[:count], arcs) {
		for i, v := range queued[:count] {
			w.prefetch(queued, i, true)
			w.scan(v, w.usefulAttachment())
		}
	}
	return count
}

func (w *grower[I, W]) scan(v int32, most int64) {
	w.job.Poll()
	neighbors, weights := w.graph.Row(v)
	w.sink.States[v-w.sink.First], w.scannedArcs = localflow.Scanned, w.scannedArcs+int64(len(neighbors))
	w.touched = localflow.Attach(w.sink.States, int(w.sink.First), neighbors, weights, most, run.Reserve(w.job, w.touched, len(neighbors)))
}

// usefulAttachment returns how high the queued members raise an attachment. With equal weights, one edge is all
// that a path of two edges can use. Most states are then only read, which spares threads a fight over them too.
func (w *grower[I, W]) usefulAttachment() int64 {
	if w.graph.HasOneWeight() {
		return min(w.bound, w.graph.Lightest)
	}
	return w.bound
}

func (w *grower[I, W]) free() {
	w.trees.Free()
	run.Free(w.job, w.sink.States)
	run.Free(w.job, w.isFree)
	run.Free(w.job, w.members, w.queued, w.touched, w.candidates, w.waiting)
}
