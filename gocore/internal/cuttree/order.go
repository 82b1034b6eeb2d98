package cuttree

import (
	"math"

	"mincut/gocore/internal/run"
)

// Among the first sampledShare-th of the terminals, one in sampleStride is a random one.
const sampleStride, sampledShare = 8, 16

// sumDegrees sets each vertex's degree, or for scaled floats that would overflow, a number above the limit.
func (s *search) sumDegrees() {
	g := s.graph
	s.crew.ranges(s.job, len(s.degrees), g.Arcs(), func(lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			var degree int64
			_, weights := g.Row(v)
			if g.HasOneWeight() {
				degree, weights = int64(len(weights))*g.Lightest, nil
			}
			for i := 0; i < len(weights) && degree <= math.MaxInt64/2; i++ {
				degree += weights[i]
			}
			s.degrees[v] = degree
		}
	})
}

// order returns the terminals that still need a check.
//
// They go by falling degree, so that each finds many before it that are better connected. But that order may follow the
// shape of the graph, as along a chain of ever smaller cliques, where every check would find a side that is only a little
// larger than the last. The random terminals among the first ones divide such a graph evenly.
func (s *search) order() []int32 {
	job := s.job
	// A key is the rough degree above a scrambled vertex number, which spreads the sink out where degrees tie.
	const scramble, unscramble = 0x9e3779b1, 0x0e8b2f51 // their product is 1
	keys := run.Alloc[int64](job, len(s.degrees))[:0]
	defer run.Free(job, keys)
	for v := range int32(len(s.degrees)) {
		if job.PollAt(int(v)); s.needsCheck(v) {
			keys = append(keys, int64(math.MaxInt32-math.Float32bits(float32(s.degrees[v])))<<32|int64(uint32(v)*scramble))
		}
	}
	job.Sort(keys)
	order, isTaken := run.Alloc[int32](job, len(keys))[:0], run.NewBitset(job, len(keys))
	defer run.Free(job, isTaken)
	take := func(at int32) {
		if isTaken.Bit(at) == 0 {
			isTaken.Set(at)
			order = append(order, int32(uint32(keys[at])*unscramble))
		}
	}
	for at := range int32(len(keys)) {
		job.PollAt(int(at))
		if take(at); at%sampleStride == 1 && int(at) < len(keys)/sampledShare {
			take(run.Pick(0, uint64(at), len(keys)))
		}
	}
	return order
}
