// A vertex t with half of its degree into the sink needs no flow. Moving it out of a cut's far side makes
// that cut no heavier, unless t is all of that side, and then its degree is the cut (Padberg and Rinaldi's
// second test, with the sink as one vertex).

package localflow

import "mincut/gocore/internal/csr"

// Rule holds the tests that pass a check without a search.
type Rule[I csr.Index, W csr.Weight] struct {
	Graph   *csr.Graph[I, W]
	Degrees []int64 // nil if they are not known
	// KeepsTies is 1 if a cut that ties with another is of interest too, and 0 otherwise.
	KeepsTies int64
}

// Enough returns the attachment from which t passes.
func (r *Rule[I, W]) Enough(t int32, bound int64) int64 {
	if r.Degrees == nil {
		return bound
	}
	return EnoughFor(r.Degrees[t], bound, r.KeepsTies)
}

// EnoughFor is Enough for a vertex of that degree, which may be overstated.
func EnoughFor(degree, bound, keepsTies int64) int64 {
	if degree < bound {
		return bound
	}
	return min(bound, (degree+1+keepsTies)>>1)
}

// TwoHopsSuffice tells whether the paths of one and two edges prove that t passes. Of the current
// batch, the vertices below batchEnd are in its sink.
func (r *Rule[I, W]) TwoHopsSuffice(sink Sink, t, batchEnd int32, bound int64) bool {
	direct := Attachment(sink.Of(t))
	if direct >= r.Enough(t, bound) {
		return true
	}
	missing := bound - direct
	neighbors, weights := r.Graph.Row(t)
	for i, u := range neighbors {
		if u == I(t) {
			continue
		}
		free := capacity(sink.Of(int32(u)), int32(u), batchEnd)
		if missing -= min(int64(weights[i]), max(free, 0)); missing <= 0 {
			return true
		}
	}
	return false
}

// LeansOnSink tells whether t's arcs to and from the sink weigh as much as all that enter it, so that it needs no
// search. No vertex's degree may be below the bound.
func (n *Network[I, W]) LeansOnSink(states []State, t, batchEnd int32) bool {
	neighbors, leaving := n.Out.Row(t)
	_, entering := n.In.Row(t)
	var toSink, fromOthers int64
	for i, u := range neighbors {
		if uint64(capacity(states[u], int32(u), batchEnd)) >= uint64(unlimited) {
			toSink = min(toSink+int64(leaving[i]), unlimited-1)
		} else {
			fromOthers = min(fromOthers+int64(entering[i]), unlimited)
		}
	}
	return toSink >= fromOthers
}

// TwoHopsCarry tells whether t's paths of one and two edges carry the bound, outside a batch and in the fewest
// instructions. As unsigned, a member's state exceeds every
// weight, so the edges to scanned members are counted here and not by t's attachment.
//
//go:noinline
func TwoHopsCarry[I csr.Index, W csr.Weight](states []State, t I, neighbors []I, weights []W, bound int64) bool {
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if u != t {
			if bound -= int64(min(uint64(weights[i]), uint64(states[u])>>1)); bound <= 0 {
				return true
			}
		}
	}
	return false
}
