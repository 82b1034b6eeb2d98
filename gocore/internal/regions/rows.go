// These are the loops over rows, in which a growth spends its time. They work on 16-bit states, so that those of a whole
// window stay in the cache, and they avoid branches that depend on a state.
//
// Weights are counted in coarse units, of which a state holds the bound. They are rounded down, and a growth only ever
// passes vertices, so nothing wrong can follow. A small bound needs no rounding, and equal weights are never read.

package regions

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/csr"
)

// A state is a vertex's attachment to the group, in coarse units and up to the bound, or it marks a member.
type state = uint16

const (
	scanned, unscanned state = math.MaxUint16, math.MaxUint16 - 1
	// memberBit is set in the state of a member, and in no attachment.
	memberBit  = 15
	mostNeeded = 1<<memberBit - 3
)

// A scale turns weights into coarse units.
type scale struct {
	isEven bool    // every edge is one unit
	shift  uint    // of integers otherwise
	factor float64 // of floats otherwise
	unit   int64
	need   uint64 // the bound, rounded up
}

func scaleFor[I csr.Index, W csr.Number](g *csr.Graph[I, W], bound int64) scale {
	s := scale{isEven: g.HasOneWeight() && (bound-1)/mostNeeded < g.Lightest, unit: g.Lightest}
	if !s.isEven {
		s.shift = uint(bits.Len64(uint64((bound - 1) / mostNeeded)))
		s.unit, s.factor = 1<<s.shift, math.Ldexp(g.Rounding.Factor, -int(s.shift))
	}
	s.need = uint64((bound-1)/s.unit + 1)
	return s
}

// coarse never overstates a weight: a float that is too large to convert gives some number below its own. A sum with it can
// wrap round only to less.
func coarse[W csr.Number](weight W, shift uint, factor float64) uint64 {
	if csr.AreFloats[W]() {
		return uint64(int64(float64(weight) * factor))
	}
	return uint64(weight) >> (shift & 63)
}

// A window has the states of the vertices from first on. No path leads through any other.
type window struct {
	states []state
	first  int
}

// isEnough is the verdict on a vertex whose paths of one and two edges carry the need. Any other gets its weight to the members.
const isEnough = math.MaxInt32

// countPaths writes the verdicts on some candidates, for equal weights.
//
//go:noinline
func countPaths[I csr.Index](offsets []int64, neighbors []I, w *window, need int, candidates, verdicts []int32) {
	states, first := w.states, w.first
	for i, t := range candidates {
		verdicts[i] = isEnough
		if int(states[int(t)-first]) >= need {
			continue
		}
		missing, direct := need, 0
		for _, u := range neighbors[offsets[t]:offsets[t+1]] {
			if at := uint(int(u) - first); at < uint(len(states)) && u != I(t) {
				s := int(states[at])
				if missing, direct = missing+-s>>63, direct+s>>memberBit; missing == 0 {
					direct = isEnough
					break
				}
			}
		}
		verdicts[i] = int32(direct)
	}
}

// weighPaths returns the verdict on t. A member's state exceeds the need, so it limits no edge.
//
//go:noinline
func weighPaths[I csr.Index, W csr.Number](states []state, first int, t I, neighbors []I, weights []W, s *scale) int32 {
	missing, direct, shift, factor := int(s.need), 0, s.shift, s.factor
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) && u != t {
			s := uint64(states[at])
			flow := int(min(coarse(weights[i], shift, factor), s))
			if missing, direct = missing-flow, direct+flow&-int(s>>memberBit); missing <= 0 {
				return isEnough
			}
		}
	}
	return int32(direct)
}

// attachPaths scans some members, for equal weights. It writes the vertices that get their first attachment to fresh, which
// must be as long as the rows, and returns how many.
//
//go:noinline
func attachPaths[I csr.Index](offsets []int64, neighbors []I, w *window, need int, members, fresh []int32) (count int) {
	states, first := w.states, w.first
	for _, v := range members {
		states[int(v)-first] = scanned
		for _, u := range neighbors[offsets[v]:offsets[v+1]] {
			if at := uint(int(u) - first); at < uint(len(states)) {
				before := int(states[at])
				states[at], fresh[count] = state(before-(before-need)>>63), int32(u)
				count -= (before - 1) >> 63
			}
		}
	}
	return count
}

// attachWeights is attachPaths for one row of weights that differ.
//
//go:noinline
func attachWeights[I csr.Index, W csr.Number](states []state, first int, neighbors []I, weights []W, s *scale, fresh []int32) (count int) {
	need, shift, factor := s.need, s.shift, s.factor
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) {
			before := uint64(states[at])
			after := max(before, min(need, before+coarse(weights[i], shift, factor)))
			states[at], fresh[count] = state(after), int32(u)
			count += int((before - 1) & -after >> 63) // 1 if before == 0 && after > 0
		}
	}
	return count
}

// markAll and addAll gather attachments apart from the states. With equal weights, one edge is all that a path of two can use.
//
//go:noinline
func markAll[I csr.Index](gains []state, neighbors []I) {
	for _, u := range neighbors {
		gains[u] = 1
	}
}

//go:noinline
func addAll[I csr.Index, W csr.Number](gains []state, neighbors []I, weights []W, s *scale) {
	need, shift, factor := s.need, s.shift, s.factor
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		gains[u] = state(min(need, uint64(gains[u])+coarse(weights[i], shift, factor)))
	}
}
