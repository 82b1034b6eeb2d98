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
	"mincut/gocore/internal/unionfind"
)

// Join joins the ends of the picked edges in fresh sets. It picks no edge of weight 0.
func Join[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], seed uint64, sets *unionfind.Sets) {
	n := g.Vertices()
	work := 4 * run.ArcsPerVertex * int64(n)
	sets.Reset(job, n, job.Workers(work) > 1)
	if g.Arcs() == 0 {
		return
	}
	job.Ranges(n, work, func(_, lo, hi int) {
		for first := lo; first < hi; first += block {
			joinBlock(g, seed, int32(first), min(block, hi-first), sets)
		}
	})
}

// block is the number of vertices that take each step together, so that their cache misses overlap.
const block = 256

func joinBlock[I csr.Index, W csr.Weight](g *csr.Graph[I, W], seed uint64, first int32, count int, sets *unionfind.Sets) {
	var entries [2 * block]int64
	var ends [2 * block]int32
	offsets, last := g.Offsets[first:][:count+1], g.Arcs()-1
	for i := range count {
		start, length, random := offsets[i], uint64(offsets[i+1]-offsets[i]), run.Hash(seed, uint64(first)+uint64(i))
		entries[2*i] = min(last, start+below(length, uint32(random>>32)))
		entries[2*i+1] = min(last, start+below(length, uint32(random)))
	}
	for i, entry := range entries[:2*count] {
		ends[i] = int32(g.Neighbors[entry])
	}
	for i, u := range ends[:2*count] {
		isEdge := offsets[i/2] < offsets[i/2+1] && (g.Lightest > 0 || g.Weight(entries[i]) > 0)
		if isEdge {
			sets.Union(first+int32(i/2), u)
		}
	}
}

// below turns a random word into a number below the limit, without a division: floor(limit * random / 2^32).
func below(limit uint64, random uint32) int64 { return int64(limit * uint64(random) >> 32) }
