// These are the choices of a sweep: its first vertex, its random batches, and whether to start with those. They decide
// only the time, since any order gives the minimum cut.

package sweep

import (
	"math/bits"
	"slices"
	"sync"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

const (
	// levels bounds the number of batches: a level is the length of a 32-bit number less that of a row.
	levels = 33 + 64
	// denseRow is the mean row length from which a random sink is within two hops of most vertices.
	denseRow = 64
	// A row is even if no weight is more than unevenness times its mean, and tight if its degree is at most
	// slack times the bound.
	unevenness, slack = 2.5, 1.25
	// probes is the number of searches that judge a graph's shape. Each reads probeArcs arcs, and at most
	// probeRow of a row, so that a hub does not pass for a tree.
	probes, probeArcs, probeRow = 4, 512, 16
)

// sampleBatches sorts the vertices outside the sink into random batches, each about twice the size of
// the one before and in order of vertex. A vertex comes early in proportion to its row's length, so
// that a search is never expected to read much before it meets the sink, hubs or not.
func sampleBatches(job *run.Job, offsets []int64, states []localflow.State, seed uint64) (order, ends []int32) {
	levelOf := run.Alloc[int32](job, len(states))
	defer run.Free(job, levelOf)
	job.Steps(len(states), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			levelOf[v] = -1
			if states[v] != localflow.Scanned {
				levelOf[v] = int32(64 + bits.Len32(uint32(run.Hash(seed, uint64(v)))) - bits.Len64(uint64(offsets[v+1]-offsets[v])))
			}
		}
	})
	order, starts := job.Group(levelOf, levels, -1)
	return order, slices.Compact(starts)[1:]
}

// firstVertex returns the best start for the sink: a heavy vertex, as the first flows must all pass its
// edges, and of those one with a long row, which attaches many vertices.
func firstVertex(job *run.Job, offsets, degrees []int64) (first int32, meanDegree float64) {
	var all struct {
		sync.Mutex
		first       int
		most        float64
		totalDegree uint64
	}
	job.Steps(len(degrees), func(lo, hi int) {
		first, most, total := lo, 0.0, uint64(0)
		for v := lo; v < hi; v++ {
			if score := float64(degrees[v]) * float64(offsets[v+1]-offsets[v]); score > most {
				first, most = v, score
			}
			total += uint64(degrees[v])
		}
		all.Lock()
		defer all.Unlock()
		all.totalDegree += total
		if most > all.most || most == all.most && first < all.first {
			all.first, all.most = first, most
		}
	})
	return int32(all.first), float64(all.totalDegree) / float64(len(offsets)-1)
}

// suitsRandomOrder tells whether a sink in one place would be no closer to its frontier than a random one. That is
// so in a dense graph whose rows are even and tight, and where most of the weight in a few short searches leads to
// a new vertex.
func suitsRandomOrder[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], bound int64, seed uint64) bool {
	n := g.Vertices()
	if g.Arcs() > denseRow*int64(n) {
		for probe := range uint64(probes) {
			if !isEvenAndTight(g, run.Pick(seed, probe, n), bound) {
				return false
			}
		}
		return true
	}
	seen := run.NewBitset(job, n)
	defer run.Free(job, seen)
	var queue []int32
	var fresh, all float64
	arcs, budget := 0, min(probeArcs, n/8+2*probeRow)
	for probe := range uint64(probes) {
		next, end := len(queue), arcs+budget
		queue = append(queue, run.Pick(seed, probe, n))
		for ; next < len(queue) && arcs < end; next++ {
			neighbors, weights := g.Row(queue[next])
			for i, u := range neighbors[:min(len(neighbors), probeRow)] {
				all += float64(weights[i])
				if arcs++; seen.Bit(int32(u)) == 0 {
					seen.Set(int32(u))
					fresh += float64(weights[i])
					queue = append(queue, int32(u))
				}
			}
		}
	}
	return fresh >= job.Tuning.TreeLike*all
}

func isEvenAndTight[I csr.Index, W csr.Weight](g *csr.Graph[I, W], v int32, bound int64) bool {
	var total, heaviest float64
	neighbors, weights := g.Row(v)
	for i, u := range neighbors {
		if u != I(v) {
			total, heaviest = total+float64(weights[i]), max(heaviest, float64(weights[i]))
		}
	}
	return heaviest*float64(len(neighbors)) <= unevenness*total && total <= slack*float64(bound)
}
