package run

// A Bitset is a set of vertices. Goroutines may change it at once if they keep to different words.
type Bitset []uint64

// NewBitset returns the empty set of vertices below n.
func NewBitset(j *Job, n int) Bitset { return Alloc[uint64](j, (n+63)/64) }

// Bit returns 1 for a member and otherwise 0, so that callers need no branch.
func (b Bitset) Bit(v int32) uint64 { return b[v>>6] >> (v & 63) & 1 }

// Set adds a member.
func (b Bitset) Set(v int32) { b[v>>6] |= 1 << (v & 63) }

// Bit is 1 for true and 0 for false. It compiles without a branch.
func Bit(holds bool) (bit uint32) {
	if holds {
		bit = 1
	}
	return bit
}
