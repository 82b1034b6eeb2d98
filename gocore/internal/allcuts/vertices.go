// A separator is minimal if each of its vertices has a neighbour in every piece that it leaves. So a cut vertex, which
// separates alone, is in no larger one.

package allcuts

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// OfVertices lists the minimal separators of a checked graph that have fewer vertices than below, or for 0 the smallest ones.
// It ignores the weights of the edges.
func OfVertices[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], below int, query Query, room Room[int32]) List[int32] {
	s := newSeparators(job, g, query)
	wantsSmallest := below == 0
	if wantsSmallest {
		below = g.Vertices()
	}
	l := s.newLister(newLimits(s.forest, scale{}, key(below)))
	s.markCutVertices()
	if below > 2 && !(wantsSmallest && s.hasCutVertex) {
		pairs := newPairs(l)
		l.listCutVertices()
		if hasPair := pairs.list(); below > 3 && !(wantsSmallest && hasPair) {
			l.listLarger(int64(below), wantsSmallest)
		}
	} else {
		l.listCutVertices()
	}
	return writeList(l.ranking, s.forest, room, func(int32) int { return 1 }, func(list, members []int32) ([]int32, run.Value) {
		start := len(list)
		for _, v := range members {
			list = append(list, s.originals[v])
		}
		slices.Sort(list[start:])
		return list, run.IntegerValue(int64(len(members)))
	})
}

// separators is a forest whose vertices can fail.
type separators struct {
	*forest
	originals []int32 // the vertex of the graph that each stands for, but for the sources'
	lows      []int32
	// isBarred marks the vertices that are in no separator of two or more: the cut vertices, and the sources.
	isBarred     run.Bitset
	hasCutVertex bool
}

func newSeparators[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], query Query) *separators {
	n := g.Vertices()
	q := quotient{vertices: n, count: n}
	if len(query.Sources) > 0 {
		var sets unionfind.Sets
		sets.Reset(job, n, false)
		q = newQuotient(job, &sets, query.Sources)
	}
	dfs.CheckSize(int(g.Arcs() / 2))
	edges := run.Alloc[dfs.Edge](job, int(g.Arcs()/2))[:0]
	for v := range int32(n) {
		job.Poll()
		for _, u := range g.Neighbors[g.Offsets[v]:g.Offsets[v+1]] {
			if u > I(v) {
				edges = append(edges, dfs.Edge{U: q.of(v), V: q.of(int32(u))})
			}
		}
	}
	f := newForest(job, q, edges, query)
	run.Free(job, edges)
	s := &separators{forest: f, originals: f.Vertices, lows: f.Lows(job), isBarred: run.NewBitset(job, len(f.Parents))}
	if q.labels != nil {
		s.originals = run.Alloc[int32](job, len(f.Parents))
		for v, label := range q.labels {
			job.PollAt(v)
			if number := f.Numbers[label]; number != none {
				s.originals[number] = int32(v)
			}
		}
	}
	return s
}

// hangs tells whether a vertex's subtree is a piece once its parent fails.
func (s *separators) hangs(child int32) bool { return s.lows[child] >= s.Parents[child] }

func (s *separators) isSource(v int32) bool { return v == 0 && s.hasSources() }

func (s *separators) markCutVertices() {
	for child, v := range s.Parents {
		s.job.PollAt(child)
		// A root's only child is all that is left.
		if v != none && !s.isSource(v) && s.hangs(int32(child)) && (s.Parents[v] != none || child != int(v)+1) {
			s.isBarred.Set(v)
			s.hasCutVertex = true
		}
	}
	if s.hasSources() {
		s.isBarred.Set(0)
	}
}

// own returns the mass of a vertex that is not the sources'.
func (s *separators) own(v int32) mass { return s.massOf(s.originals[v]) }

// A vertexLister is one worker's. It is told a separator's pieces one by one, and keeps the heaviest.
type vertexLister struct {
	*separators
	ranking   *ranking
	separator []int32
	kept      mass
	toggles   []int32
	masses    []mass
}

func (s *separators) newLister(limits *limits) *vertexLister {
	return &vertexLister{separators: s, ranking: &ranking{limits: limits, job: s.job}}
}

func (l *vertexLister) begin(separator ...int32) {
	l.separator, l.kept = append(run.Reserve(l.job, l.separator[:0], len(separator)), separator...), mass{}
}

// keeps tells whether a piece is the one to keep so far. The caller then appends its toggles. The root's piece comes first.
func (l *vertexLister) keeps(piece mass) bool {
	if l.kept.size > 0 && (l.hasSources() || !piece.outweighs(l.kept)) {
		return false
	}
	l.kept, l.toggles = piece, l.toggles[:0]
	return true
}

func (l *vertexLister) toggle(top int32) { l.toggles = l.toggleSubtree(l.toggles, top) }

func (l *vertexLister) toggleRange(start, end int32) {
	l.toggles = append(run.Reserve(l.job, l.toggles, 2), start, end)
}

func (l *vertexLister) toggleVertex(v int32) { l.toggleRange(l.starts[v], l.starts[v]+1) }

// end adds the separator. All of its component is lost but itself and the piece that is kept.
func (l *vertexLister) end() {
	root := l.roots[l.separator[0]]
	lost := l.subtrees[root].minus(l.kept)
	l.toggle(root)
	for _, v := range l.separator {
		lost = lost.minus(l.own(v))
		l.toggleVertex(v)
	}
	if loss, value := l.scale.key(lost.weight), key(len(l.separator)); l.ranking.admits(loss, value) {
		l.ranking.add(loss, value, l.separator, l.toggles)
	}
}

func (l *vertexLister) listCutVertices() {
	for v := range l.Len() {
		l.job.PollAt(int(v))
		if l.isBarred.Bit(v) == 0 || l.isSource(v) {
			continue
		}
		l.job.Poll()
		l.begin(v)
		rest := l.subtrees[l.roots[v]].minus(l.own(v))
		for child := v + 1; child < l.Ends[v]; child = l.Ends[child] {
			if l.hangs(child) {
				rest = rest.minus(l.subtrees[child])
			}
		}
		if rest.size > 0 && l.keeps(rest) {
			l.toggle(l.roots[v])
			l.toggleVertex(v)
			for child := v + 1; child < l.Ends[v]; child = l.Ends[child] {
				if l.hangs(child) {
					l.toggle(child)
				}
			}
		}
		for child := v + 1; child < l.Ends[v]; child = l.Ends[child] {
			if l.hangs(child) && l.keeps(l.subtrees[child]) {
				l.toggle(child)
			}
		}
		l.end()
	}
}

// listLarger lists the separators of three or more vertices. For the smallest, searches that list nothing first find their size:
// each doubles the limit, and any separator that it meets lowers that again.
func (l *vertexLister) listLarger(below int64, wantsSmallest bool) {
	s := newSearch(l.job, l.Tree, newVertexNetwork(l.job, l.Tree, l.isBarred))
	if wantsSmallest {
		smallest, largestComponent := int64(0), int64(0)
		for root := int32(0); root < l.Len(); root = l.Ends[root] {
			largestComponent = max(largestComponent, int64(l.Ends[root]-root))
		}
		for limit := int64(4); smallest == 0; limit *= 2 {
			if limit/2 > largestComponent {
				return
			}
			s.limit.Store(limit)
			s.run(func() visitor {
				return func(_ int32, separator []int32, _ *dfs.Pieces) { s.lowerLimit(int64(len(separator))) }
			})
			if s.limit.Load() < limit {
				smallest = s.limit.Load()
			}
		}
		below = smallest + 1
	}
	s.limit.Store(below)
	var others []*vertexLister
	s.run(func() visitor {
		own := l.newLister(l.ranking.limits)
		others = append(others, own)
		return own.addFound
	})
	for _, other := range others {
		l.ranking.absorb(other.ranking)
	}
}

func (l *vertexLister) addFound(turn int32, separator []int32, pieces *dfs.Pieces) {
	if len(separator) <= 2 {
		return
	}
	l.ranking.turn = turn + 1
	l.begin(separator...)
	// A fragment's subtree belongs to its own piece, and is missing from that of its parent.
	each := func(visit func(piece, top int32, isMissing bool)) {
		for _, f := range pieces.Fragments {
			if f.Piece != none {
				visit(f.Piece, f.Top, false)
			}
			if f.Parent != none && pieces.Fragments[f.Parent].Piece != none {
				visit(pieces.Fragments[f.Parent].Piece, f.Top, true)
			}
		}
	}
	l.masses = run.Zeroed(l.job, l.masses, int(pieces.Count))
	each(func(piece, top int32, isMissing bool) {
		if isMissing {
			l.masses[piece] = l.masses[piece].minus(l.subtrees[top])
		} else {
			l.masses[piece] = l.masses[piece].plus(l.subtrees[top])
		}
	})
	var kept int32
	for piece, own := range l.masses {
		if l.keeps(own) {
			kept = int32(piece)
		}
	}
	each(func(piece, top int32, _ bool) {
		if piece == kept {
			l.toggle(top)
		}
	})
	l.end()
}
