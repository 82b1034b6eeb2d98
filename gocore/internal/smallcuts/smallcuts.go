// Package smallcuts finds the cuts of one or two edges in linear time (Pritchard and Thurimella, 2011).
//
// Every edge outside a spanning tree gets a random word, and every tree edge the XOR of the words that
// leave its subtree. The words of a cut's edges then XOR to 0: a bridge has 0, and the edges of a pair
// are equal. No cut is missed. Other edges may match by chance, so a match is only a candidate, and is
// checked before it counts.
//
// The tree is grown in parallel and differs from run to run (tree.go). The cut that is chosen does not,
// as it is the least of all by weight and then by its edges' ends.
package smallcuts

import (
	"cmp"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// maxEdges is the number of edges in the largest cut that the package finds.
const maxEdges = 2

// Reach returns the highest bound below which all cuts are that small, if no edge is lighter than given.
func Reach(lightest int64) int64 { return min(lightest, run.NoCut/(maxEdges+1)) * (maxEdges + 1) }

func allowsPairs[I csr.Index, W csr.Number](g *csr.Graph[I, W], bound int64) bool {
	return (bound-1)/2 >= g.Lightest
}

// Solve offers the minimum cut, if it is below the bound. The bound must be within Reach.
func Solve[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], seed uint64, best *incumbent.Cut) {
	for try, done := uint64(0), false; !done; try++ {
		t := newTree(job, g, run.Hash(seed, try), job.Tuning.WordBits<<min(try, 6), job.Workers(g.Arcs()))
		if len(t.order) < g.Vertices() {
			best.Offer(0, t.order)
			done = true
		} else {
			candidate := t.lightestCandidate(best.Value)
			done = candidate.weight >= best.Value || t.offerIfReal(candidate, best)
		}
		t.free()
	}
}

// Join merges the ends of all edges but those in cuts below the bound, and a few by chance. The graph
// must be connected, and the bound within Reach.
func Join[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], bound int64, sets *unionfind.Sets) {
	t := newTree(job, g, 0, job.Tuning.WordBits, 1) // one worker, so that chance too is the same in each run
	defer t.free()
	var table wordTable
	var isPaired run.Bitset // by child
	if allowsPairs(g, bound) {
		isPaired = run.NewBitset(job, g.Vertices())
		defer run.Free(job, isPaired)
		table = t.findPairs(func(_ int, first, second edge) {
			isPaired.Set(first.child)
			isPaired.Set(second.child)
		})
		defer run.Free(job, table)
	}
	for i, v := range t.order[1:] {
		job.PollAt(i)
		if !t.isBridge(v) && (table == nil || isPaired.Bit(v) == 0) {
			sets.Union(v, t.parent(v))
		}
	}
	if table == nil {
		return // the tree alone connects what no bridge separates
	}
	for v := range int32(g.Vertices()) {
		job.Poll()
		neighbors, _ := g.Row(v)
		for _, neighbor := range neighbors {
			if u := int32(neighbor); u < v && !t.holds(u, v) {
				if _, holder := t.slot(table, t.wordOf(u, v)); holder == root {
					sets.Union(u, v)
				}
			}
		}
	}
}

type edge struct {
	weight int64
	ends   uint64 // see packEnds
	child  int32  // its lower end in the tree; the root for an edge outside the tree
}

// A candidate is one or two edges that are probably a cut.
type candidate struct {
	weight int64
	edges  [maxEdges]edge // the lighter first; a bridge leaves the second empty
}

func (s *candidate) consider(first, second edge) {
	weight := first.weight + second.weight
	if cmp.Or(cmp.Compare(weight, s.weight), cmp.Compare(first.ends, s.edges[0].ends), cmp.Compare(second.ends, s.edges[1].ends)) < 0 {
		*s = candidate{weight, [maxEdges]edge{first, second}}
	}
}

// lightestCandidate returns a candidate that weighs the bound if there is no lighter one.
func (t *tree[I, W]) lightestCandidate(bound int64) candidate {
	lightest := make([]struct {
		candidate
		_ [64]byte // keeps the workers' candidates on cache lines of their own
	}, t.workers)
	for i := range lightest {
		lightest[i].weight = bound
	}
	ofAll := func() candidate {
		for _, own := range lightest[1:] {
			if own.weight < bound {
				lightest[0].consider(own.edges[0], own.edges[1])
			}
		}
		return lightest[0].candidate
	}
	t.eachChild(func(worker int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			if t.isBridge(v) {
				lightest[worker].consider(t.edgeAbove(v), edge{})
			}
		}
	})
	if allowsPairs(t.graph, min(bound, ofAll().weight+1)) {
		run.Free(t.job, t.findPairs(func(worker int, first, second edge) { lightest[worker].consider(first, second) }))
	}
	return ofAll()
}

// offerIfReal puts a vertex on the far side if its path to the root has exactly one of the candidate's edges. If
// those are a cut, that is its side, and no other edge leaves it.
func (t *tree[I, W]) offerIfReal(s candidate, best *incumbent.Cut) bool {
	sides := run.Alloc[int32](t.job, len(t.words))
	defer run.Free(t.job, sides)
	for _, round := range t.rounds {
		t.eachPiece(round, func(p piece) {
			for i, v := range p.vertices {
				t.job.PollAt(i)
				sides[v] = sides[t.parent(v)]
				if v != root && (v == s.edges[0].child || v == s.edges[1].child) {
					sides[v] ^= 1
				}
			}
		})
	}
	csr.Orient(t.job, sides)
	isReal, weight := true, int64(0)
	csr.Crossing(t.job, t.graph, sides, func(v, u int32, own W) {
		ends := packEnds(u, v)
		isReal, weight = isReal && (ends == s.edges[0].ends || ends == s.edges[1].ends), weight+csr.Units(t.graph.Rounding, own)
	})
	isReal = isReal && weight == s.weight
	if isReal {
		side, _ := t.job.Group(sides, 2, 0)
		best.Offer(weight, side)
		run.Free(t.job, side)
	}
	return isReal
}
