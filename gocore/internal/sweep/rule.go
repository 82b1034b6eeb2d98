package sweep

// A vertex t with half of its degree into the sink needs no flow. Moving it out of a cut's far side makes
// that cut no heavier, unless t is all of that side, and then its degree is the cut (Padberg and Rinaldi's
// second test, with the sink as one vertex).

import (
	"mincut/gocore/internal/csr"
)

// rule holds the tests that pass a check without a search.
type rule[I csr.Index, W csr.Weight] struct {
	graph   *csr.Graph[I, W]
	degrees []int64
	// keepsTies is 1 if a cut that ties with another is of interest too, and 0 otherwise.
	keepsTies int64
}

// enough returns the weight into the sink from which t passes.
func (r *rule[I, W]) enough(t int32, bound int64) int64 {
	if r.degrees == nil || r.degrees[t] < bound {
		return bound
	}
	return min(bound, (r.degrees[t]+1+r.keepsTies)>>1)
}

// twoHopsSuffice tells whether the paths of one and two edges prove that t passes. Of the current
// batch, the vertices below batchEnd are in its sink.
func (r *rule[I, W]) twoHopsSuffice(standings []standing, t, batchEnd int32, bound int64) bool {
	direct := standings[t] >> 1
	if direct >= r.enough(t, bound) {
		return true
	}
	missing := bound - direct
	neighbors, weights := r.graph.Row(t)
	for i, u := range neighbors {
		if u == I(t) {
			continue
		}
		free := outlet(standings[u], int32(u), batchEnd)
		if missing -= min(int64(weights[i]), free&^(free>>63)); missing <= 0 {
			return true
		}
	}
	return false
}
