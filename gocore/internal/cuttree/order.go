// Roots are chosen by rank, which follows a score that each vertex gets once. Any fixed ranking would be right. With this
// one the root is usually among the best connected, so that few sides are large.
//
// Terminals are checked by falling degree, so that each finds many before it that are better connected. But that order may
// follow the shape of the graph, as along a chain of ever smaller cliques, where every check would find a side that is only
// a little larger than the last. Some random terminals among the first divide such a graph evenly.

package cuttree

import (
	"math"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

// Among the first sampledShare-th of the terminals, one in sampleStride is a random one.
const sampleStride, sampledShare = 8, 16

// A large side may end the search at its first check. So once in splitsPerSample such ends, a random one comes first.
const splitsPerSample = 4

// sumDegrees sets each vertex's degree, or for scaled floats that would overflow, a number above the limit.
func (s *search) sumDegrees() {
	g := s.graph
	s.job.Ranges(len(s.degrees), g.Arcs(), func(_, lo, hi int) {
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

// Multiplying by scramble spreads out the vertices whose degrees tie, and unscramble undoes it.
const scramble, unscramble = 0x9e3779b1, 0x0e8b2f51

// rough returns the leading bits of a weight, which sort as the weights do.
func rough(weight float64) int32 { return int32(math.Float64bits(weight) >> 32) }

// sortKey rises as the score falls, and then with the scrambled number.
func sortKey(score, number int32) int64 {
	return int64(math.MaxInt32-score)<<32 | int64(uint32(number)*scramble)
}

// score estimates how well each vertex of a component is connected, by what its neighbours can pass on of its edges.
func score[W int64 | float64](b *builder, g *subgraph.Induced[W], names []int32) {
	g.RowRanges(b.job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			sum := g.Degrees[v]
			if !g.HasOneWeight() && !b.OnlyClasses {
				sum = 0
				neighbors, weights := g.Row(v)
				for i, u := range neighbors {
					if passed := g.Degrees[u] - weights[i]; passed < weights[i] {
						sum += passed
					} else {
						sum += weights[i]
					}
				}
			}
			b.scores[names[v]] = rough(float64(sum))
		}
	})
}

// rank is least for the first terminal, and below anyRank for all.
func (s *search) rank(t int32) int64 {
	return sortKey(min(s.scores[s.names[t]], s.topScore), s.names[t]) - 1
}

// topScoreFor returns the score from which the owners of a side of that weight rank at random. Along a chain whose links
// get heavier as its scores fall, each root would otherwise be next to the last. So scores far above the weight all
// tie, and for one weight in many all scores do.
func topScoreFor(weight int64, unit float64) int32 {
	const far, many = 4, 16
	if weight >= many && run.Pick(0, uint64(weight), many) == 0 {
		return 0
	}
	return rough(far * max(float64(weight), many) * unit)
}

// firstTerminal returns the first of those that are in no side, and whose known flow is at least that.
func (s *search) firstTerminal(leastFlow int64) (first int32) {
	least := int64(anyRank)
	for v := range int32(len(s.owners)) {
		s.job.PollAt(int(v))
		if s.owners[v] == none && s.flows[v] >= leastFlow && s.isTerminal(v) && s.rank(v) < least {
			first, least = v, s.rank(v)
		}
	}
	return first
}

// order returns the terminals that still need a check.
func (s *search) order() []int32 {
	job := s.job
	keys := run.Alloc[int64](job, len(s.degrees))[:0]
	defer run.Free(job, keys)
	for v := range int32(len(s.degrees)) {
		job.PollAt(int(v))
		if s.needsCheck(v) {
			keys = append(keys, sortKey(rough(float64(s.degrees[v])), v))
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
	firstSample := int32(2)
	if s.splits%splitsPerSample == splitsPerSample-1 {
		firstSample = 0
	}
	for at := range int32(len(keys)) {
		job.PollAt(int(at))
		if at%sampleStride == firstSample && int(at) < len(keys)/sampledShare {
			take(run.Pick(uint64(len(keys)), uint64(at), len(keys)))
		}
		take(at)
	}
	return order
}
