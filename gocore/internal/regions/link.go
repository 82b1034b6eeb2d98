// Contraction reads the rows of all groups but the largest. So the groups are first joined into one where that
// is cheap: a sample of the rows gives a lower bound on the weight between two of them, and that need only
// reach the bound.

package regions

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

const (
	// One block of blockRows consecutive rows in every blockStride is read.
	blockRows, blockStride = 8, 24
	// A task counts 2^linkBits links at once.
	linkBits = 8
	// linkRounds is how often the sums are formed anew, for the larger groups of the round before.
	linkRounds = 4
)

// A link holds some of the weight of the arcs from one group to another, which are named by members.
type link struct {
	from, to int32
	weight   int64
}

func linkGroups[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], bound int64, sets *unionfind.Sets) {
	if _, share := g.CommonestLabel(sets.Find); share > 1-1.0/blockStride {
		return // contraction will read less than the sample would
	}
	found := make([][]link, 1+g.Arcs()/(2*job.Tuning.RegionArcs))
	job.Each(job.Workers(g.Arcs()), len(found), func(_, part int) {
		found[part] = sampleLinks(job, g, g.Boundary(part, len(found)), g.Boundary(part+1, len(found)), sets)
	})
	sums := make(map[[2]int32]int64, len(found)*len(found[0]))
	for round, joined := 0, true; joined && round < linkRounds; round++ {
		clear(sums)
		joined = false
		for part, links := range found {
			job.Poll()
			kept := links[:0]
			for _, l := range links {
				pair := [2]int32{sets.Find(l.from), sets.Find(l.to)}
				if pair[0] == pair[1] {
					continue
				}
				if sums[pair] += l.weight; sums[pair] >= bound {
					sets.Union(l.from, l.to)
					joined = true
				} else {
					kept = append(kept, l)
				}
			}
			found[part] = kept
		}
	}
}

// sampleLinks returns the heaviest links that leave some rows' groups. Links that share a slot wear each other
// down, as in a majority vote, so a weight may be understated and never overstated.
func sampleLinks[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], lo, hi int32, sets *unionfind.Sets) (links []link) {
	var table [1 << linkBits]link
	for first := int(lo); first < int(hi); first += blockRows * blockStride {
		for v := int32(first); int(v) < min(first+blockRows, int(hi)); v++ {
			job.Poll()
			from := sets.Find(v)
			if from == v { // then v is most likely alone, and too light to matter
				continue
			}
			neighbors, weights := g.Row(v)
			for i, u := range neighbors {
				if sets.IsChild(int32(u), from) {
					continue
				}
				to := sets.Find(int32(u))
				if to == from || to == int32(u) {
					continue
				}
				slot, weight := &table[run.Slot(from*31+to, linkBits)], csr.Units(g.Rounding, weights[i])
				if slot.from == from && slot.to == to {
					slot.weight += weight
				} else if slot.weight -= weight; slot.weight < 0 {
					*slot = link{from, to, weight}
				}
			}
		}
	}
	for _, l := range table {
		if l.weight > 0 {
			links = append(links, l)
		}
	}
	return links
}
