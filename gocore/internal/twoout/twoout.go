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

// Join joins the ends of the picked edges in fresh sets. No row may be empty. It joins by no edge of weight 0.
func Join[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], seed uint64, sets *unionfind.Sets) {
	sets.Link(job, g.Vertices(), func(first int32, lower, higher []int32) {
		var entries [unionfind.Block][2]int64
		pickEntries(g.Offsets[first:][:len(lower)+1], run.Hash(seed, uint64(first)), entries[:len(lower)])
		readEnds(g.Neighbors, entries[:len(lower)], lower, higher)
		if g.Lightest > 0 {
			return
		}
		for i, picks := range entries[:len(lower)] {
			if v := first + int32(i); g.Weight(picks[0]) <= 0 || g.Weight(picks[1]) <= 0 {
				lower[i], higher[i] = v, v
			}
		}
	})
}

// pickEntries picks two different entries of each row that has two. In short rows, repeats would leave many small sets.
func pickEntries(offsets []int64, seed uint64, entries [][2]int64) {
	offsets = offsets[:len(entries)+1]
	for i := range entries {
		start, length, random := offsets[i], uint64(offsets[i+1]-offsets[i]), run.Hash(seed, uint64(i))
		first := below(length, uint32(random>>32))
		second := first + 1 + below(length-1, uint32(random))
		second -= int64(length) & ((int64(length) - 1 - second) >> 63) // wraps round the row's end
		entries[i] = [2]int64{start + first, start + second}
	}
}

// readEnds is a loop of its own, so that its cache misses overlap.
//
//go:noinline
func readEnds[I csr.Index](neighbors []I, entries [][2]int64, lower, higher []int32) {
	lower, higher = lower[:len(entries)], higher[:len(entries)]
	for i, picks := range entries {
		u, v := int32(neighbors[picks[0]]), int32(neighbors[picks[1]])
		lower[i], higher[i] = min(u, v), max(u, v)
	}
}

// below turns a random word into a number below the limit, without a division: floor(limit * random / 2^32).
func below(limit uint64, random uint32) int64 { return int64(limit * uint64(random) >> 32) }
