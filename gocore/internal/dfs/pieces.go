// Failures break a tree into fragments, each of which is a subtree without some smaller ones. A back edge leads from a
// fragment to itself or to one above it, and the Counter tells how many join any two. The components of that small graph of
// fragments are the pieces (Duan and Pettie, 2010). The answer is exact, and walks no piece.

package dfs

import (
	"slices"
	"sort"

	"mincut/gocore/internal/run"
)

// A Fragment is the subtree of its Top, without those of the fragments whose Parent it is.
type Fragment struct {
	Top, Parent int32
	Piece       int32 // None for a vertex that has failed, which is a fragment of its own

	depth     int32 // the number of fragments above it
	links     int   // where its counts start, of the back edges to each of those
	hasFailed bool
	leader    int32 // of a union-find
	next      int32 // the first of its vertices that EachRange has not visited
}

// Pieces are the components of one tree's graph after some failures. One worker may use them again and again.
type Pieces struct {
	Fragments []Fragment // in preorder
	Count     int32      // the pieces are numbered from 0, which is that of the first fragment that has not failed

	job     *run.Job
	tree    *Tree
	counter *Counter
	tops    []int32
	links   []int32
	touches []int64
}

// NewPieces returns those of no failure yet.
func NewPieces(job *run.Job, c *Counter) *Pieces { return &Pieces{job: job, tree: c.tree, counter: c} }

// A Link is an edge with its ends as numbers.
type Link struct {
	Upper, Lower int32
	IsBack       bool
}

// WithoutEdges finds the pieces of the tree at root. If there are several, it tells whether every one of the edges is
// needed for that.
func (p *Pieces) WithoutEdges(root int32, edges []Link) (isMinimal bool) {
	p.tops = append(run.Reserve(p.job, p.tops[:0], len(edges)+1), root)
	for _, e := range edges {
		if !e.IsBack {
			p.tops = append(p.tops, e.Lower)
		}
	}
	p.fragment()
	for _, e := range edges {
		if !e.IsBack {
			continue
		}
		if lower, upper := p.fragmentOf(e.Lower), p.fragmentOf(e.Upper); lower != upper {
			p.links[lower.links+int(upper.depth)]--
		}
	}
	p.eachLink(false, p.join)
	p.number()
	return p.Count == 2 && !slices.ContainsFunc(edges, func(e Link) bool { return p.PieceOf(e.Upper) == p.PieceOf(e.Lower) })
}

// WithoutVertices is WithoutEdges for vertices. They are all needed if each has a neighbour in each piece.
func (p *Pieces) WithoutVertices(root int32, vertices []int32) (isMinimal bool) {
	t := p.tree
	p.tops = append(run.Reserve(p.job, p.tops[:0], len(vertices)+1), root)
	p.tops = append(p.tops, vertices...)
	for _, v := range vertices {
		for child := v + 1; child < t.Ends[v]; child = t.Ends[child] {
			p.tops = append(run.Reserve(p.job, p.tops, 1), child)
		}
	}
	p.fragment()
	for _, v := range vertices {
		p.fragmentOf(v).hasFailed = true
	}
	p.eachLink(true, p.join)
	if p.number(); p.Count < 2 {
		return false
	}
	p.touches = p.touches[:0]
	p.eachLink(true, func(a, b int32) {
		if p.Fragments[b].hasFailed {
			a, b = b, a
		}
		if piece := p.Fragments[b].Piece; p.Fragments[a].hasFailed && piece != None {
			p.touches = append(run.Reserve(p.job, p.touches, 1), int64(a)<<32|int64(piece))
		}
	})
	slices.Sort(p.touches)
	return len(slices.Compact(p.touches)) == len(vertices)*int(p.Count)
}

// fragment makes a fragment for each of the tops, and counts the back edges between them.
func (p *Pieces) fragment() {
	slices.Sort(p.tops)
	p.tops = slices.Compact(p.tops)
	p.Fragments = run.Resize(p.job, p.Fragments, len(p.tops))
	fragments, links := p.Fragments, 0
	for i, top := range p.tops {
		f := Fragment{Top: top, Parent: int32(i - 1), links: links, leader: int32(i)}
		if i > 0 {
			for !p.tree.Holds(fragments[f.Parent].Top, top) {
				f.Parent = fragments[f.Parent].Parent
			}
			f.depth = fragments[f.Parent].depth + 1
		}
		fragments[i], links = f, links+int(f.depth)
	}
	p.links = run.Resize(p.job, p.links, links)
	clear(p.links)
	// What leads from a subtree into a fragment above belongs to the subtree's own fragment, and is taken from its parent,
	// which will count it too.
	for i := 1; i < len(fragments); i++ {
		p.job.Poll()
		f := &fragments[i]
		parent, higher := &fragments[f.Parent], p.counter.count(f.Top, f.Top)
		for above := parent; higher > 0; above = &fragments[above.Parent] {
			into := higher
			if above.depth > 0 {
				higher = p.counter.count(f.Top, above.Top)
				into -= higher
			}
			p.links[f.links+int(above.depth)] += into
			if above != parent {
				p.links[parent.links+int(above.depth)] -= into
			}
			if above.depth == 0 {
				break
			}
		}
	}
}

// eachLink visits the pairs of fragments that a back edge joins, and perhaps those that a tree edge does.
func (p *Pieces) eachLink(withTreeEdges bool, visit func(lower, upper int32)) {
	for i := range p.Fragments {
		f := &p.Fragments[i]
		for above := f.Parent; above != None; above = p.Fragments[above].Parent {
			if p.links[f.links+int(p.Fragments[above].depth)] > 0 || withTreeEdges && above == f.Parent {
				visit(int32(i), above)
			}
		}
	}
}

func (p *Pieces) join(a, b int32) {
	if !p.Fragments[a].hasFailed && !p.Fragments[b].hasFailed {
		a, b = p.leaderOf(a), p.leaderOf(b)
		p.Fragments[max(a, b)].leader = min(a, b)
	}
}

func (p *Pieces) leaderOf(i int32) int32 {
	for f := &p.Fragments[i]; f.leader != i; f = &p.Fragments[i] {
		f.leader = p.Fragments[f.leader].leader
		i = f.leader
	}
	return i
}

func (p *Pieces) number() {
	p.Count = 0
	for i := range p.Fragments {
		switch f := &p.Fragments[i]; {
		case f.hasFailed:
			f.Piece = None
		case f.leader == int32(i):
			f.Piece, p.Count = p.Count, p.Count+1
		default:
			f.Piece = p.Fragments[f.leader].Piece // a leader comes first, and so has its number
		}
	}
}

func (p *Pieces) fragmentOf(v int32) *Fragment {
	f := &p.Fragments[sort.Search(len(p.tops), func(i int) bool { return p.tops[i] > v })-1]
	for v >= p.tree.Ends[f.Top] {
		f = &p.Fragments[f.Parent]
	}
	return f
}

// PieceOf returns None for a vertex that has failed.
func (p *Pieces) PieceOf(v int32) int32 { return p.fragmentOf(v).Piece }

// EachRange visits ranges of numbers that together are the vertices of all pieces.
func (p *Pieces) EachRange(visit func(piece, lo, hi int32)) {
	upTo := func(f *Fragment, end int32) {
		if f.Piece != None && f.next < end {
			visit(f.Piece, f.next, end)
		}
	}
	for i := range p.Fragments {
		f := &p.Fragments[i]
		if f.next = f.Top; i > 0 {
			parent := &p.Fragments[f.Parent]
			upTo(parent, f.Top)
			parent.next = p.tree.Ends[f.Top]
		}
	}
	for i := range p.Fragments {
		upTo(&p.Fragments[i], p.tree.Ends[p.Fragments[i].Top])
	}
}
