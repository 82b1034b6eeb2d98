package run

// Hash mixes a seed and a counter into 64 random bits (the finaliser of SplitMix64). Having no state,
// it gives the same numbers however the work is divided.
func Hash(seed, counter uint64) uint64 {
	x := seed + (counter+1)*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Pick returns a random number below n.
func Pick(seed, counter uint64, n int) int32 {
	return int32(Hash(seed, counter) >> 32 * uint64(n) >> 32)
}

// Slot returns a vertex's first slot in a hash table of 2^width (Knuth's multiplicative hashing).
func Slot(v int32, width int) uint64 {
	return uint64(uint32(v)) * 0x9e3779b97f4a7c15 >> 1 >> ((63 - width) & 63)
}
