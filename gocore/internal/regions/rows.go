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
	// mostNeeded leaves a state's top bit free.
	mostNeeded = 1<<15 - 3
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

// coarse never overstates a weight. A float that is too large to convert gives some number below its own.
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

// pathsSuffice tells whether t's paths of one and two edges to the group are as many as needed.
//
//go:noinline
func pathsSuffice[I csr.Index](states []state, first int, t I, neighbors []I, need int) bool {
	for _, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) && u != t {
			if need += -int(states[at]) >> 63; need <= 0 {
				return true
			}
		}
	}
	return false
}

// weightsSuffice is pathsSuffice for weights that differ. A member's state exceeds the need, so it limits no edge.
//
//go:noinline
func weightsSuffice[I csr.Index, W csr.Number](states []state, first int, t I, neighbors []I, weights []W, s *scale) bool {
	need, shift, factor := int(s.need), s.shift, s.factor
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) && u != t {
			if need -= int(min(coarse(weights[i], shift, factor), uint64(states[at]))); need <= 0 {
				return true
			}
		}
	}
	return false
}

// attachPaths adds a member's row to the attachments. It writes the vertices that get their first to fresh, which must be
// as long as the row, and returns how many.
//
//go:noinline
func attachPaths[I csr.Index](states []state, first int, neighbors []I, need int, fresh []int32) (count int) {
	for _, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) {
			before := int(states[at])
			states[at], fresh[count] = state(before-(before-need)>>63), int32(u)
			count -= (before - 1) >> 63
		}
	}
	return count
}

// attachWeights is attachPaths for weights that differ.
//
//go:noinline
func attachWeights[I csr.Index, W csr.Number](states []state, first int, neighbors []I, weights []W, s *scale, fresh []int32) (count int) {
	need, shift, factor := s.need, s.shift, s.factor
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) {
			before := uint64(states[at])
			after := max(before, min(need, before+min(need, coarse(weights[i], shift, factor))))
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
		gains[u] = state(min(need, uint64(gains[u])+min(need, coarse(weights[i], shift, factor))))
	}
}

// one is 1 for true and 0 for false. It compiles without a branch.
func one(holds bool) (bit int) {
	if holds {
		bit = 1
	}
	return bit
}
