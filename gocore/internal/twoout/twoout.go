// Package twoout samples a graph so that its light cuts stand out: the 2-out contraction of Ghaffari, Nowicki
// and Thorup (2020).
//
// Each vertex picks two of its edges at random, and their ends are joined. Few sets remain, yet a cut that is
// lighter than every degree keeps all its edges unpicked with constant probability. The sample only proposes
// cuts, and proves nothing about those that it loses.
package twoout

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
	"mincut/gocore/internal/unionfind"
)

// Join joins the ends of the picked edges in fresh sets. It picks no edge of weight 0.
func Join[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], seed uint64, sets *unionfind.Sets) {
	const block = 256
	n := g.Vertices()
	work := 4 * tuning.ArcsPerVertex * int64(n)
	sets.Reset(job, n, job.Workers(work) > 1)
	job.Ranges(n, work, func(_, lo, hi int) {
		// The picks of a block are read before any is joined, so that their cache misses overlap.
		var picks [block][2]int32
		for first := lo; first < hi; first += block {
			own := picks[:min(block, hi-first)]
			for i := range own {
				v := int32(first + i)
				random := run.Hash(seed, uint64(v))
				own[i] = [2]int32{pick(g, v, uint32(random)), pick(g, v, uint32(random>>32))}
			}
			for i, ends := range own {
				sets.Union(sets.Union(int32(first+i), ends[0]), ends[1])
			}
		}
	})
}

// pick returns a random neighbour, or v if it finds none.
func pick[I csr.Index, W csr.Weight](g *csr.Graph[I, W], v int32, random uint32) int32 {
	start, length := g.Offsets[v], uint64(g.Len(v))
	if length == 0 {
		return v
	}
	entry := start + int64(uint64(random)*length>>32)
	if !g.HasOneWeight() {
		other := start + int64(uint64(random*0x9e3779b1)*length>>32)
		if g.Weight(other) > g.Weight(entry) {
			entry = other
		}
	}
	if g.Weight(entry) <= 0 {
		return v
	}
	return int32(g.Neighbors[entry])
}
