// A group grows in turns. The vertices that have newly become attached to it are tested, by their paths of
// up to two edges. Those that fail wait, and are tested again when the group has grown. If none passes, a few
// get a short search, which is what starts a group in a mesh.
//
// A member with a long row is not scanned at once. In a dense graph a small share of the members attaches
// nearly all vertices, so they are scanned in ever larger batches, and only while vertices still join or wait.

package regions

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

const (
	// shortRow is the longest row that is scanned as soon as its vertex joins.
	shortRow = 32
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
	// statesPerMiss is how many states can be cleared in a row in the time to clear one at random.
	statesPerMiss = 32
)

// A grower is one worker. It has states only for a window: its region and some vertices on either side, through
// which paths may lead too.
type grower[I csr.Index, W csr.Number] struct {
	job           *run.Job
	graph         *csr.Graph[I, W]
	goal          Goal
	scale         scale
	sets          *unionfind.Sets
	window                   // between groups it is all zero
	testedEntries int64      // about how many of its row a test reads
	wide          *wideSteps // nil unless the region is the whole graph, and has all threads

	// The region.
	lo                         int32
	isFree                     []bool  // by vertex from lo on: it is in no group yet
	seeds                      []int32 // the vertices that were free when last listed
	arcs, freeArcs, joinedArcs int64
	credit                     int64 // the arcs that may still be read in vain

	// The group.
	members                             []int32
	queued                              []int32 // the members that were not scanned as they joined
	touched                             []int32 // the seed and the attached vertices, in order of appearance
	candidates                          []int32
	waiting                             []int32 // the vertices that have failed a test
	groupArcs, scannedArcs, waitingArcs int64
	searches                            int // since the last growth
	tree                                []treeNode
	changes                             []change
	_                                   [64]byte // keeps the growers on cache lines of their own
}

func newGrower[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], goal Goal, size int, sets *unionfind.Sets) *grower[I, W] {
	return &grower[I, W]{
		job: job, graph: g, goal: goal, scale: scaleFor(g, goal.Bound), sets: sets,
		window: window{states: run.Alloc[state](job, size)}, testedEntries: testedEntries(g, goal),
	}
}

func (w *grower[I, W]) stateOf(v int32) state { return w.states[int(v)-w.first] }

// growRegion takes seeds by falling length of row, until few vertices are left or the credit is spent.
func (w *grower[I, W]) growRegion(lo, hi int32) {
	g, size := w.graph, int(hi-lo)
	w.lo, w.first = lo, min(max(0, int(lo)-(len(w.states)-size)/2), g.Vertices()-len(w.states))
	w.isFree, w.members, w.queued = run.Resize(w.job, w.isFree, size), run.Resize(w.job, w.members, size), run.Resize(w.job, w.queued, size)
	w.seeds = run.Resize(w.job, w.seeds, size)
	longest := listAll(w.job, g.Offsets[lo:hi+1], lo, w.seeds, w.isFree)
	w.arcs = g.Offsets[hi] - g.Offsets[lo]
	w.freeArcs, w.joinedArcs, w.credit = w.arcs, 0, min(w.arcs, 4*w.job.Tuning.RegionArcs)/startShare+w.arcs/(16*startShare)
	for least := longest - longest/4; least > 0; least /= 4 {
		for i, seed := range w.seeds {
			w.job.PollAt(i)
			if g.Len(seed) < least || !w.isFree[seed-lo] {
				continue
			}
			w.growGroup(seed)
			if w.credit < 0 || seedShare*w.freeArcs < w.arcs {
				return
			}
		}
		w.seeds = keepFree(w.seeds, w.seeds, w.isFree, lo)
	}
}

// listAll makes the vertices from first on seeds and free, and returns the length of their longest row.
func listAll(job *run.Job, offsets []int64, first int32, seeds []int32, isFree []bool) (longest int64) {
	for at := range seeds {
		job.PollAt(at)
		seeds[at], isFree[at], longest = first+int32(at), true, max(longest, offsets[at+1]-offsets[at])
	}
	return longest
}

// keepFree writes the vertices that are free in the region from lo on to kept, and returns those.
func keepFree(kept, vertices []int32, isFree []bool, lo int32) []int32 {
	count := 0
	for _, v := range vertices {
		if at := uint(v - lo); at < uint(len(isFree)) {
			kept[count] = v
			count += int(run.Bit(isFree[at]))
		}
	}
	return kept[:count]
}

func (w *grower[I, W]) growGroup(seed int32) {
	w.members, w.queued, w.waiting = w.members[:0], w.queued[:0], w.waiting[:0]
	w.groupArcs, w.scannedArcs, w.waitingArcs, w.searches = 0, 0, 0, 0
	w.touched = append(run.Reserve(w.job, w.touched[:0], 1), seed)
	w.join(seed)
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
	if len(w.touched) > len(w.states)/statesPerMiss {
		run.Clear(w.job, w.states)
	} else {
		for _, v := range w.touched {
			w.states[int(v)-w.first] = 0
		}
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
		start, w.candidates = len(w.touched), run.Reserve(w.job, w.candidates[:0], len(fresh))
		candidates := keepFree(w.candidates[:len(fresh)], fresh, w.isFree, w.lo)
		w.waiting = w.test(candidates, run.Reserve(w.job, w.waiting, len(candidates)))
	}
	return start
}

// searchForOne lets one waiting vertex join by a short search, and tells whether it found one. It tries the best
// attached first.
func (w *grower[I, W]) searchForOne() bool {
	for w.searches < idleSearches && len(w.waiting) > 0 && searchShare*w.freeArcs >= w.arcs {
		best, last := 0, len(w.waiting)-1
		for i, t := range w.waiting {
			if w.stateOf(t) > w.stateOf(w.waiting[best]) {
				best = i
			}
		}
		t := w.waiting[best]
		w.waiting[best] = w.waiting[last]
		w.waiting, w.waitingArcs, w.searches = w.waiting[:last], w.waitingArcs-w.graph.Len(t), w.searches+1
		passes, arcs := w.searchFinds(t, min(searchRows*(w.arcs/int64(len(w.isFree))+1), w.credit/searchCost+1))
		w.credit -= searchCost*arcs + int64(last)
		if passes {
			w.join(t)
			return true
		}
	}
	return false
}

// scanSome scans the first of the queued members, half as many arcs as so far, and returns how many.
func (w *grower[I, W]) scanSome(queued []int32) (count int) {
	var arcs int64
	for ; count < len(queued) && arcs <= w.scannedArcs/2; count++ {
		arcs += w.graph.Len(queued[count])
	}
	if !w.scanWidely(queued[:count], arcs) {
		w.graph.InBlocks(w.job, queued[:count], arcs/int64(count), func(lo, hi int) {
			var arcs int64
			for _, v := range queued[lo:hi] {
				arcs += w.graph.Len(v)
			}
			w.scan(queued[lo:hi], arcs)
		})
	}
	return count
}

func (w *grower[I, W]) free() {
	run.Free(w.job, w.states)
	run.Free(w.job, w.isFree)
	run.Free(w.job, w.tree)
	run.Free(w.job, w.changes)
	run.Free(w.job, w.seeds, w.members, w.queued, w.touched, w.candidates, w.waiting)
}
