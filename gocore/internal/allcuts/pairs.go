// Of two vertices that separate together and not alone, one is an ancestor of the other (Hopcroft and Tarjan, 1973). Call them
// upper and lower, and call the upper one's child towards the lower the entry. Without them, the tree falls into
//
//   - the outside, which is all but the entry's subtree;
//   - the middle, which is that subtree without the lower vertex's;
//   - the subtrees of the lower vertex's children. Each leads to the outside, to the middle, to both, or only to the pair.
//
// The outside and the middle come apart only if all back edges over the upper vertex start below the lower one. Then either
// the lower one is where they meet, or they all come through one of its children. That child's deepest back edge then ends at the
// upper vertex, or its leap set is the entry's. The last case can have quadratically many pairs, as on a ring, and is listed as
// families. The others have at most one pair for each vertex, which is weighed by itself.

package allcuts

import (
	"cmp"
	"slices"
	"sort"

	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
)

type pairs struct {
	*vertexLister
	leaps *dfs.Leaps
	// The children of v are children[firsts[v]:firsts[v+1]], sorted by their highest and then their deepest head. So those
	// that lead outside come first, and those that lead only to the pair next.
	children []child
	firsts   []int32
	uppers   []int32 // of the single candidates
	lowers   []int32
	hasPair  bool
}

// A child has sums over itself and the siblings before it.
type child struct {
	vertex, low, deepest int32
	deepestSoFar         int32
	massSoFar            mass
}

// newPairs changes the forest's order to that of the sorted children, so that a run of them is one range.
func newPairs(l *vertexLister) *pairs {
	job := l.job
	p := &pairs{vertexLister: l, leaps: dfs.NewLeaps(job, l.Tree, dfs.Parent)}
	p.leaps.Locate(job)
	p.children, p.firsts = run.Alloc[child](job, len(l.Parents))[:0], run.Alloc[int32](job, len(l.Parents)+1)
	for v := range l.Len() {
		job.Poll()
		var all mass
		for c := v + 1; c < l.Ends[v]; c = l.Ends[c] {
			p.children, all = append(p.children, child{vertex: c, low: l.lows[c], deepest: p.leaps.DeepestHead(c)}), all.plus(l.subtrees[c])
		}
		p.firsts[v+1] = int32(len(p.children))
		own := p.childrenOf(v)
		slices.SortStableFunc(own, func(a, b child) int { return cmp.Or(cmp.Compare(a.low, b.low), cmp.Compare(a.deepest, b.deepest)) })
		start, before := l.starts[v]+l.subtrees[v].size-all.size, child{deepestSoFar: none}
		for i := range own {
			c := &own[i]
			l.starts[c.vertex] = start + before.massSoFar.size
			c.deepestSoFar, c.massSoFar = max(before.deepestSoFar, c.deepest), before.massSoFar.plus(l.subtrees[c.vertex])
			before = *c
		}
	}
	return p
}

func (p *pairs) childrenOf(v int32) []child { return p.children[p.firsts[v]:p.firsts[v+1]] }

// list tells whether there is a pair, be it admitted or not.
func (p *pairs) list() bool {
	p.listFamilies()
	for c, parent := range p.Parents {
		p.job.PollAt(c)
		if p.leaps.Counts[c] > 0 {
			p.propose(p.leaps.DeepestHead(int32(c)), parent)
			p.propose(parent, p.leaps.Meetings[c])
		}
	}
	places, starts := p.job.Group(p.lowers, len(p.Parents), none)
	for lower := range p.Len() {
		p.job.Poll()
		uppers := places[starts[lower]:starts[lower+1]]
		for i, place := range uppers {
			uppers[i] = p.uppers[place]
		}
		slices.Sort(uppers)
		for _, upper := range slices.Compact(uppers) {
			p.weigh(upper, lower)
		}
	}
	p.leaps.Free(p.job)
	run.Free(p.job, places, starts, p.uppers, p.lowers, p.firsts)
	run.Free(p.job, p.children)
	return p.hasPair
}

func (p *pairs) propose(upper, lower int32) {
	if p.isBarred.Bit(upper)|p.isBarred.Bit(lower) == 0 {
		p.uppers, p.lowers = append(run.Reserve(p.job, p.uppers, 1), upper), append(run.Reserve(p.job, p.lowers, 1), lower)
	}
}

// listFamilies takes the parents of the vertices that have one leap set. Any two of them leave just two pieces, unless they
// follow each other. Those pairs are proposed instead.
func (p *pairs) listFamilies() {
	s := &series{}
	families := &lister{series: s, ranking: p.ranking, forest: p.forest, found: func(terms []term, _, _ key) {
		if terms[0].lo+1 != terms[1].lo {
			p.addTwoPieces(&s.members[terms[0].lo], &s.members[terms[1].lo])
		}
	}}
	p.leaps.EachRun(p.job, func(vertices []int32) {
		s.members = s.members[:0]
		for i := 0; i < len(vertices) && len(vertices) > 1; i++ {
			p.job.PollAt(i)
			below, v := vertices[i], p.Parents[vertices[i]]
			if p.isBarred.Bit(v) != 0 {
				continue
			}
			if len(s.members) > 0 {
				p.propose(s.members[len(s.members)-1].id, v)
			}
			inner := p.subtrees[below].weight
			m := member{inner: inner, outer: inner.plus(p.own(v).weight), weight: amount{whole: 1}, id: v, below: below}
			s.members = append(run.Reserve(p.job, s.members, 1), m)
		}
		if len(s.members) > 2 {
			p.hasPair, families.total = true, p.subtrees[p.roots[vertices[0]]].weight
			families.listPairs(s.close(p.job, 0))
		}
	})
	run.Free(p.job, s.members)
}

func (p *pairs) addTwoPieces(upper, lower *member) {
	root := p.roots[upper.id]
	p.begin(upper.id, lower.id)
	if p.keeps(p.subtrees[root].minus(p.subtrees[upper.below]).minus(p.own(upper.id)).plus(p.subtrees[lower.below])) {
		p.toggle(root)
		p.toggleVertex(upper.id)
	}
	if p.keeps(p.subtrees[upper.below].minus(p.subtrees[lower.below]).minus(p.own(lower.id))) {
		p.toggleVertex(lower.id)
	}
	p.toggle(upper.below)
	p.toggle(lower.below)
	p.end()
}

// weigh adds a pair if it is a separator.
func (p *pairs) weigh(upper, lower int32) {
	root, children := p.roots[upper], p.childrenOf(lower)
	entries := p.childrenOf(upper)
	entry := entries[sort.Search(len(entries), func(i int) bool { return p.starts[entries[i].vertex] > p.starts[lower] })-1].vertex
	outward := sort.Search(len(children), func(i int) bool { return children[i].low >= upper })
	inward := outward + sort.Search(len(children)-outward, func(i int) bool { return children[outward+i].deepest > upper })
	before := func(i int) child {
		if i == 0 {
			return child{deepestSoFar: none}
		}
		return children[i-1]
	}
	leading, apart, all := before(outward).massSoFar, before(inward).massSoFar, before(len(children)).massSoFar
	outside := p.subtrees[root].minus(p.subtrees[entry]).minus(p.own(upper)).plus(leading)
	middle := p.subtrees[entry].minus(p.subtrees[lower]).plus(all.minus(apart))
	areJoined := before(outward).deepestSoFar > upper || p.leaps.Counts[entry] > 0 && !p.Holds(lower, p.leaps.Meetings[entry])
	if areJoined {
		outside, middle = outside.plus(middle), mass{}
	}
	if inward-outward+int(run.Bit(outside.size > 0)+run.Bit(middle.size > 0)) < 2 {
		return
	}

	p.hasPair = true
	p.begin(upper, lower)
	first := p.starts[lower] + 1
	toggleMiddle := func() {
		p.toggle(entry)
		p.toggleRange(p.starts[lower], first+apart.size)
	}
	if outside.size > 0 && p.keeps(outside) {
		p.toggle(root)
		p.toggle(entry)
		p.toggleVertex(upper)
		p.toggleRange(first, first+leading.size)
		if areJoined {
			toggleMiddle()
		}
	}
	if middle.size > 0 && p.keeps(middle) {
		toggleMiddle()
	}
	for _, c := range children[outward:inward] {
		if p.keeps(p.subtrees[c.vertex]) {
			p.toggle(c.vertex)
		}
	}
	p.end()
}
