// The inner loop of the survey reads a run of entries without regard to where the rows end, so that short
// rows cost no mispredicted branches. It has twins in AVX2, AVX-512 and NEON, which take eight or sixteen entries
// at a time and must give the same tally bit for bit.

package csr

import "math/bits"

// vectorWidth is the number of entries that the vector code takes at a time.
const vectorWidth = 8

// A tally is what is known of the entries read so far. The vector code takes its layout from go_asm.h.
type tally struct {
	key uint64 // drawn anew for each call, so that only rare chance takes a matrix for symmetric
	// skew is the XOR of the entries' hashes. An entry and its mirror image cancel, so it is 0 for a
	// symmetric matrix.
	skew uint64
	// anyBits is the OR of the weights. least has the least of their low halves, and of their high halves, which
	// AVX2 can compare. The two are equal exactly if all weights are.
	anyBits, least int64

	row, neighbor int32  // of the last entry
	largest       uint32 // neighbour; a negative one counts as large
	falls, loops  uint32 // not 0 if a row has failed to rise, or has named its own vertex
}

// mix is one round of the hash: the product of the two halves, plus the halves exchanged. It multiplies
// only 32 bits by 32, as vector units can.
func mix(x uint64) uint64 { return x>>32*uint64(uint32(x)) + bits.RotateLeft64(x, 32) }

// hash is the same for an entry and its mirror image. weight is nil in a matrix that stores none. The inputs
// enter once more at the end, so that two entries still differ where a round has mapped them to one word.
func hash(key uint64, row, neighbor uint32, weight *int64) uint64 {
	ends := (uint64(max(row, neighbor))<<32 | uint64(min(row, neighbor))) ^ key
	if weight == nil {
		return mix(mix(mix(ends))) ^ ends
	}
	return mix(mix(mix(mix(ends))^uint64(*weight))) ^ ends ^ uint64(*weight)
}

// add reads a run of entries. starts holds the row's number at each entry that begins one, and otherwise 0;
// it is left all 0. weights is nil or as long as neighbors.
func (t *tally) add(starts, neighbors []int32, weights []int64) {
	width := vectorWidth
	if hasWideVectors {
		width *= 2
	}
	if whole := len(neighbors) &^ (width - 1); hasVectors && whole > 0 {
		var firstWeight *int64
		if weights != nil {
			firstWeight, weights = &weights[0], weights[whole:]
		}
		if hasWideVectors {
			addWideVectors(t, &starts[0], &neighbors[0], firstWeight, whole)
		} else {
			addVectors(t, &starts[0], &neighbors[0], firstWeight, whole)
		}
		starts, neighbors = starts[whole:], neighbors[whole:]
	}
	t.addPlainly(starts, neighbors, weights)
}

// leastHalves joins the lesser of two words' high halves to the lesser of their low halves.
func leastHalves(a, b int64) int64 {
	high, low := min(uint64(a)>>32, uint64(b)>>32), min(uint32(a), uint32(b))
	return int64(high<<32 | uint64(low))
}

// addPlainly is add without vectors.
func (t *tally) addPlainly(starts, neighbors []int32, weights []int64) {
	for i, neighbor := range neighbors {
		if neighbor <= t.neighbor && starts[i] == 0 {
			t.falls = 1
		}
		t.row, t.neighbor, starts[i] = max(t.row, starts[i]), neighbor, 0
		if neighbor == t.row {
			t.loops = 1
		}
		var weight *int64
		if weights != nil {
			weight = &weights[i]
			t.anyBits |= *weight
			t.least = leastHalves(t.least, *weight)
		}
		t.largest = max(t.largest, uint32(neighbor))
		t.skew ^= hash(t.key, uint32(t.row), uint32(neighbor), weight)
	}
}
