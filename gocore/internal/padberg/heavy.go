// Package padberg applies the local tests of Padberg and Rinaldi (1990). With no degree below the
// bound, an edge uv can be contracted and a cut below the bound, if there is one, survives, when
//
//  1. w(u,v) reaches the bound;
//  2. w(u,v) is half of u's or v's degree;
//  3. for some x, w(u,v)+w(u,x) is half of u's degree and w(u,v)+w(v,x) is half of v's;
//  4. w(u,v) and the paths of two edges from u to v together reach the bound.
//
// Tests 1 and 4 keep every such cut. Tests 2 and 3 keep only some, so they must be applied one at a
// time, to current degrees.
package padberg

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// JoinHeavy applies test 1 to all edges in parallel, into fresh sets.
//
// Where rows are long, the edges at their ends are tried first. They usually join most vertices into one
// set, whose rows can then be skipped (Sutton, Ben-Nun and Barak's Afforest, 2018).
func JoinHeavy[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], bound int64, sets *unionfind.Sets) {
	const giantShare = 0.125 // of the arcs: skipping fewer rows does not repay reading the others from both ends
	n, giant := g.Vertices(), int32(-1)
	sets.Reset(job, n, job.Workers(g.Arcs()+run.ArcsPerVertex*int64(n)) > 1)
	if g.Arcs() >= job.Tuning.AfforestDegree*int64(n) {
		job.Ranges(n, run.ArcsPerVertex*int64(n), func(_, lo, hi int) {
			for v := int32(lo); v < int32(hi); v++ {
				g.Prefetch(min(v+2*csr.RowsAhead, int32(hi-1)))
				neighbors, weights := g.Row(v)
				if first := slices.IndexFunc(weights, func(w W) bool { return int64(w) >= bound }); first >= 0 {
					last := len(weights) - 1
					for int64(weights[last]) < bound {
						last--
					}
					sets.Union(sets.Union(v, int32(neighbors[first])), int32(neighbors[last]))
				}
			}
		})
		if root, share := g.CommonestLabel(sets.Find); share >= giantShare {
			giant = root
		}
	}
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			root, limit := v, I(v) // an edge is the job of its higher end
			if giant >= 0 {
				if root, limit = sets.Find(v), I(n); root == sets.Find(giant) {
					continue
				}
			}
			neighbors, weights := g.Row(v)
			for i, u := range neighbors {
				job.PollAt(i)
				if u < limit && int64(weights[i]) >= bound && !sets.IsChild(int32(u), root) {
					root = sets.Union(root, int32(u))
				}
			}
		}
	})
}

// Components numbers the parts that the edges of positive weight connect: test 1 with a bound of 1.
func Components[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W]) (labels []int32, count int) {
	var sets unionfind.Sets
	defer sets.Free(job)
	JoinHeavy(job, g, 1, &sets)
	return sets.Labels(job)
}

// Outlook holds the shares of a sample of vertices that each kind of reduction could merge.
type Outlook struct {
	Heavy    float64 // by test 1
	Dominant float64 // by test 1 or 2
}

// Predict samples the graph.
func Predict[I csr.Index, W csr.Weight](g *csr.Graph[I, W], degrees []int64, bound int64, seed uint64) (outlook Outlook) {
	const share = 1.0 / csr.Samples
	for sample := range uint64(csr.Samples) {
		v := run.Pick(seed, sample, g.Vertices())
		var heaviest int64
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if u != I(v) {
				heaviest = max(heaviest, int64(weights[i]))
			}
		}
		if heaviest >= bound {
			outlook.Heavy += share
		}
		if heaviest >= bound || 2*heaviest >= degrees[v] {
			outlook.Dominant += share
		}
	}
	return outlook
}
