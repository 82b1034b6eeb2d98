// Bundles are in series if every cycle has all of them or none. In the forest, those are the tree edges that have one leap
// set, and the back edge that is alone in such a set. A cycle passes them in order: down the tree, and up the back edge.
//
// A minimal cut of three or more bundles has at most one from a series, and stays one if another of that series takes its
// place. The two are then crossed in the same direction of the cycle.

package allcuts

import (
	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// An edgeLister turns families of bundles into entries of its ranking. A member's id is twice its bundle, plus 1 if the
// cycle leads to the bundle's end V.
type edgeLister struct {
	lister
	root             int32
	terms            []term
	members, toggles []int32
}

func newEdgeLister(f *forest, s *series, limits *limits) *edgeLister {
	l := &edgeLister{lister: lister{series: s, ranking: &ranking{limits: limits, job: f.job}, forest: f}}
	l.found = l.addCut
	return l
}

// listBundles lists all the light cuts.
func listBundles(f *forest, b *bundles) *ranking {
	job, s := f.job, &series{}
	l := newEdgeLister(f, s, newLimits(f, b.scale, b.below))
	add := func(bundle, to, below int32) {
		m := member{weight: b.weight(bundle), id: 2*bundle + int32(run.Bit(b.ends[bundle].V == f.Vertices[to])), below: below}
		if below != none {
			m.inner, m.outer = f.subtrees[below].weight, f.subtrees[below].weight
		}
		s.members = append(run.Reserve(job, s.members, 1), m)
	}

	leaps := dfs.NewLeaps(job, f.Tree, dfs.EdgeAbove)
	for v, parent := range f.Parents {
		job.PollAt(v)
		if parent != none && leaps.Counts[v] == 0 {
			add(f.Above[v], int32(v), int32(v))
			l.enter(int32(v))
			l.terms = append(l.terms[:0], s.close(job, 0))
			l.list(l.terms)
			s.members = s.members[:0]
		}
	}
	if !b.allow(2) {
		return l.ranking
	}

	// Each series is kept as an edge of the kernel, if larger cuts are wanted.
	var kept []keptSeries
	hasKernel, isInSeries := b.allow(3), run.NewBitset(job, len(f.Back))
	keep := func(whole term, from, to int32) {
		kept = append(run.Reserve(job, kept, 1), keptSeries{whole.lo, whole.hi, from, to})
	}
	leaps.EachRun(job, func(vertices []int32) {
		start, top := len(s.members), vertices[0]
		if !hasKernel && len(vertices) == 1 && leaps.Counts[top] > 1 {
			return
		}
		for i, v := range vertices {
			job.PollAt(i)
			add(f.Above[v], v, v)
		}
		if back := leaps.Deepest[top]; leaps.Counts[top] == 1 {
			add(f.Back[back].Edge, f.Back[back].Head, none)
			isInSeries.Set(back)
		}
		whole := s.close(job, start)
		l.enter(top)
		l.listPairs(whole)
		if hasKernel {
			keep(whole, f.Parents[top], top)
		} else {
			s.members = s.members[:0]
		}
	})
	leaps.Free(job)
	if !hasKernel {
		return l.ranking
	}
	s.members, kept = run.Reserve(job, s.members, len(f.Back)), run.Reserve(job, kept, len(f.Back))
	for i, e := range f.Back {
		if isInSeries.Bit(int32(i)) == 0 {
			add(e.Edge, e.Head, none)
			keep(s.close(job, len(s.members)-1), e.Tail, e.Head)
		}
	}
	l.listKernel(b, kept)
	return l.ranking
}

// A keptSeries is a range of members. The cycle leads through the first of them from one vertex of the forest to another.
type keptSeries struct{ lo, hi, from, to int32 }

// kernelOf contracts the bridges, and all but the first member of each series. Its ids are places in the list.
func kernelOf(f *forest, s *series, b *bundles, kept []keptSeries) minor {
	job := f.job
	kernel := minor{len(f.Parents), run.Alloc[dfs.Edge](job, len(kept)), run.Alloc[int32](job, len(kept))}
	isKept := run.NewBitset(job, len(b.ends))
	defer run.Free(job, isKept)
	for i, k := range kept {
		job.PollAt(i)
		kernel.edges[i], kernel.ids[i] = dfs.Edge{U: k.from, V: k.to}, int32(i)
		isKept.Set(s.members[k.lo].id >> 1)
	}
	var sets unionfind.Sets
	sets.Reset(job, kernel.vertices, false)
	for bundle, e := range b.ends {
		job.PollAt(bundle)
		if u := f.Numbers[e.U]; u != none && isKept.Bit(int32(bundle)) == 0 {
			sets.Union(u, f.Numbers[e.V])
		}
	}
	return kernel.contracted(job, &sets)
}

// listKernel lists the cuts of three or more bundles.
func (l *edgeLister) listKernel(b *bundles, kept []keptSeries) {
	job, kernel := l.job, kernelOf(l.forest, l.series, b, kept)
	if !b.allow(4) {
		eachTriple(job, kernel, func(ids []int32) { l.listFamily(kept, ids) })
		return
	}
	tree := dfs.New(job, kernel.vertices, kernel.edges, false)
	s := newSearch(job, tree, newEdgeNetwork(job, tree, kernel.ids, func(id int32) int64 {
		return l.lightest(term{lo: kept[id].lo, hi: kept[id].hi}).whole
	}))
	s.limit.Store(b.scale.wholeAbove(b.below))
	var others []*edgeLister
	s.run(func() visitor {
		own := newEdgeLister(l.forest, l.series, l.limits)
		others = append(others, own)
		return func(turn int32, ids []int32, _ *dfs.Pieces) {
			own.turn = turn + 1
			own.listFamily(kept, ids)
		}
	})
	for _, other := range others {
		l.absorb(other.ranking)
	}
}

// enter moves to the component of a vertex.
func (l *edgeLister) enter(v int32) {
	l.root = l.forest.roots[v]
	l.total = l.forest.subtrees[l.root].weight
}

// listFamily takes a cut of the kernel. With the first member of each series, a vertex is on the side without the root if an odd
// number of those lie above it.
func (l *edgeLister) listFamily(kept []keptSeries, ids []int32) {
	l.enter(kept[ids[0]].to)
	l.toggles = run.Reserve(l.job, l.toggles[:0], len(ids))
	for _, id := range ids {
		if top := l.series.members[kept[id].lo].below; top != none {
			l.toggles = append(l.toggles, top)
		}
	}
	l.terms = run.Reserve(l.job, l.terms[:0], len(ids))
	for _, id := range ids {
		k, leavesFarSide := kept[id], true
		for _, top := range l.toggles {
			leavesFarSide = leavesFarSide != l.forest.Holds(top, k.to)
		}
		l.terms = append(l.terms, term{k.lo, k.hi, leavesFarSide})
	}
	l.list(l.terms)
}

func (l *edgeLister) addCut(terms []term, loss, value key) {
	f := l.forest
	var far mass
	l.toggles = l.toggles[:0]
	for _, t := range terms {
		if top := l.series.members[t.lo].below; top != none {
			l.toggles = f.toggleSubtree(l.toggles, top)
			if t.isTaken {
				far = far.minus(f.subtrees[top])
			} else {
				far = far.plus(f.subtrees[top])
			}
		}
	}
	// A term that is not taken leads into the lost side, unless one of these two turns that round.
	isTurned := far.size < 0
	if isTurned {
		far = mass{}.minus(far)
	}
	if !f.hasSources() && far.outweighs(f.subtrees[l.root].minus(far)) {
		l.toggles, isTurned = f.toggleSubtree(l.toggles, l.root), !isTurned
	}
	l.members = run.Reserve(l.job, l.members[:0], len(terms))
	for _, t := range terms {
		l.members = append(l.members, l.series.members[t.lo].id^int32(run.Bit(t.isTaken != isTurned)))
	}
	l.add(loss, value, l.members, l.toggles)
}
