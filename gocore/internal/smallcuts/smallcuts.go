// Package smallcuts finds the cuts of one or two edges in linear time (Pritchard and Thurimella, 2011).
//
// Every edge outside a spanning tree gets a random word, and every tree edge the XOR of the words that
// leave its subtree. The words of a cut's edges then XOR to 0: a bridge has 0, and the edges of a pair
// are equal. No cut is missed. Other edges may match by chance, so a match is only a suspect, and is
// checked before it counts.
//
// The tree is grown in parallel and differs from run to run (tree.go). The cut that is chosen does not,
// as it is the least of all by weight and then by its edges' ends.
package smallcuts

import (
	"cmp"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// maxEdges is the number of edges in the largest cut that the package finds.
const maxEdges = 2

// Reach returns the highest bound below which all cuts are that small, if no edge is lighter than given.
func Reach(lightest int64) int64 { return min(lightest, run.NoCut/(maxEdges+1)) * (maxEdges + 1) }

func allowsPairs[I csr.Index, W csr.Weight](g *csr.Graph[I, W], bound int64) bool {
	return (bound-1)/2 >= g.Lightest
}

// Solve offers the minimum cut, if it is below the bound. The bound must be within Reach.
func Solve[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], seed uint64, best *incumbent.Cut) {
	for try, done := uint64(0), false; !done; try++ {
		t := newTree(job, g, run.Hash(seed, try), job.Tuning.WordBits<<min(try, 6), job.Workers(g.Arcs()))
		if len(t.order) < g.Vertices() {
			best.Offer(0, t.order)
			done = true
		} else {
			suspect := t.lightestSuspect(best.Value)
			done = suspect.weight >= best.Value || t.offerIfReal(suspect, best)
		}
		t.free()
	}
}

// Join merges the ends of all edges but those in cuts below the bound, and a few by chance. The graph
// must be connected, and the bound within Reach.
func Join[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], bound int64, sets *unionfind.Sets) {
	t := newTree(job, g, 0, job.Tuning.WordBits, 1) // one worker, so that chance too is the same in each run
	defer t.free()
	var pairs *pairs
	if allowsPairs(g, bound) {
		pairs = t.findPairs()
		defer pairs.free(job)
	}
	for i, v := range t.order[1:] {
		if job.PollAt(i); !t.isBridge(v) && (pairs == nil || !pairs.isPaired[v]) {
			sets.Union(v, t.parent(v))
		}
	}
	if pairs == nil {
		return // the tree alone connects what no bridge separates
	}
	for v := range int32(g.Vertices()) {
		job.Poll()
		neighbors, _ := g.Row(v)
		for _, neighbor := range neighbors {
			if u := int32(neighbor); u < v && !t.holds(u, v) && *t.slot(pairs, t.wordOf(u, v)) == 0 {
				sets.Union(u, v)
			}
		}
	}
}

type edge struct {
	weight int64
	ends   uint64 // see packEnds
	word   uint64
}

// A suspect is one or two edges that are probably a cut.
type suspect struct {
	weight int64
	edges  [maxEdges]edge // the lighter first; a bridge leaves the second empty
}

func (s *suspect) consider(first, second edge) {
	weight := first.weight + second.weight
	if cmp.Or(cmp.Compare(weight, s.weight), cmp.Compare(first.ends, s.edges[0].ends), cmp.Compare(second.ends, s.edges[1].ends)) < 0 {
		*s = suspect{weight, [maxEdges]edge{first, second}}
	}
}

// lightestSuspect returns a suspect that weighs the bound if there is no lighter one.
func (t *tree[I, W]) lightestSuspect(bound int64) suspect {
	lightest := suspect{weight: bound}
	for v := int32(root + 1); int(v) < len(t.words); v++ {
		if t.job.PollAt(int(v)); t.isBridge(v) {
			lightest.consider(t.edgeAbove(v), edge{})
		}
	}
	if !allowsPairs(t.graph, min(bound, lightest.weight+1)) {
		return lightest
	}
	pairs := t.findPairs()
	defer pairs.free(t.job)
	edges := append(run.Reserve[edge](t.job, nil, len(pairs.outside)), pairs.outside...)
	for v, isPaired := range pairs.isPaired {
		if t.job.PollAt(v); isPaired {
			edges = append(run.Reserve(t.job, edges, 1), t.edgeAbove(int32(v)))
		}
	}
	slices.SortFunc(edges, func(a, b edge) int {
		t.job.Poll()
		return cmp.Or(cmp.Compare(a.word&t.mask, b.word&t.mask), cmp.Compare(a.weight, b.weight), cmp.Compare(a.ends, b.ends))
	})
	for i := 1; i < len(edges); i++ {
		if a, b := edges[i-1], edges[i]; (a.word^b.word)&t.mask == 0 {
			lightest.consider(a, b)
		}
	}
	run.Free(t.job, edges)
	return lightest
}

// offerIfReal searches from both ends of the suspect's first edge in turn, without crossing its edges.
// If the searches do not meet, the one that ends first has found a side.
func (t *tree[I, W]) offerIfReal(s suspect, best *incumbent.Cut) bool {
	marks := run.Alloc[uint8](t.job, len(t.words))
	var sides [2]run.Lane
	defer func() {
		run.Free(t.job, marks)
		run.Free(t.job, sides[0].Queue)
		run.Free(t.job, sides[1].Queue)
	}()
	for i, end := range [2]int32{int32(s.edges[0].ends >> 32), int32(s.edges[0].ends)} {
		sides[i].Queue, marks[end] = []int32{end}, uint8(i+1)
	}
	var arcs, seconds [2]int // read by each search, and how many of those are the suspect's second edge
	for {
		t.job.Poll()
		i := 0
		if arcs[1] < arcs[0] {
			i = 1
		}
		side := &sides[i]
		if side.Read == len(side.Queue) {
			isReal := s.edges[1].ends == 0 || seconds[i] == 1
			if isReal {
				best.Offer(s.weight, side.Queue)
			}
			return isReal
		}
		v := side.Queue[side.Read]
		neighbors, _ := t.graph.Row(v)
		side.Queue, side.Read, arcs[i] = run.Reserve(t.job, side.Queue, len(neighbors)), side.Read+1, arcs[i]+len(neighbors)
		for _, neighbor := range neighbors {
			switch u := int32(neighbor); {
			case u == v || packEnds(u, v) == s.edges[0].ends:
			case packEnds(u, v) == s.edges[1].ends:
				seconds[i]++
			case marks[u] == 0:
				side.Queue, marks[u] = append(side.Queue, u), marks[v]
			case marks[u] != marks[v]:
				return false
			}
		}
	}
}
