// The first stage is a stable counting sort of the entries into buckets. Each share of the list is counted apart. Sums
// over those counts give it a range of its own in each bucket, after those of the earlier shares, where it then writes.

package edgerows

import (
	"cmp"
	"math"
)

// blockLength lets a block of edges stay in the first-level cache.
const blockLength = 1024

// sharesPerWorker lets a worker that is ahead take over from one that is held up.
const sharesPerWorker = 4

// A share is a run of the list, which one worker reads at a time.
type share struct {
	cursors         []int64 // for each bucket the count, and then where the next entry goes
	loop, badWeight int64   // the first of each, plus one, so that 0 is None
}

// A block is a run of edges. Its weights are nil while they are not needed.
type block struct {
	from             int
	sources, targets []int32
	weights          []int64
}

// scatter fills the buckets, and returns the first loop that it dropped and the first bad weight.
func (b *builder) scatter() (loop, badWeight int64) {
	workers, buckets := b.job.Workers(int64(b.Edges)), len(b.starts)-1
	shares := make([]share, 1+(workers-1)*sharesPerWorker)
	for i := range shares {
		shares[i].cursors = make([]int64, buckets, buckets+16) // the spare room keeps workers off one cache line
	}
	b.eachBlock(workers, shares, nil, b.count)
	var total int64
	for bucket := range buckets {
		for _, s := range shares {
			s.cursors[bucket], total = total, total+s.cursors[bucket]
		}
		b.starts[bucket+1] = total
	}
	b.eachBlock(workers, shares, b.Weights, b.place)
	for _, s := range shares {
		loop, badWeight = cmp.Or(loop, s.loop), cmp.Or(badWeight, s.badWeight)
	}
	return loop - 1, badWeight - 1
}

func (b *builder) eachBlock(workers int, shares []share, weights *Weights, use func(*share, block)) {
	b.job.Each(workers, len(shares), func(_, i int) {
		from, end := i*b.Edges/len(shares), (i+1)*b.Edges/len(shares)
		length := min(blockLength, end-from)
		sources, targets := make([]int32, length), make([]int32, length)
		var buffer []int64
		if weights != nil {
			buffer = make([]int64, length)
		}
		for ; from < end; from += length {
			b.job.Poll()
			length = min(length, end-from)
			edges := block{from: from}
			edges.sources, edges.targets = b.Ends(sources[:length], targets[:length], from)
			if weights != nil {
				edges.weights = weights.Read(buffer[:length], from)
			}
			use(&shares[i], edges)
		}
	})
}

func (l *List) keepsLoops() bool { return l.Directed && l.Repeats == Keep }

func (b *builder) count(s *share, edges block) {
	counts, targets, shift := s.cursors, edges.targets[:len(edges.sources)], b.rowBits&31
	isDirected, keepsLoops := b.Directed, b.keepsLoops()
	for i, u := range edges.sources {
		v := targets[i]
		if u == v && !keepsLoops {
			s.loop = cmp.Or(s.loop, int64(edges.from+i+1))
			continue
		}
		counts[u>>shift]++
		if !isDirected {
			counts[v>>shift]++
		}
	}
}

func (b *builder) place(s *share, edges block) {
	if s.badWeight == 0 && edges.weights != nil {
		s.badWeight = b.firstBadWeight(edges) + 1
	}
	b.all.enter(s.cursors, b.rowBits, edges, b.Directed, b.keepsLoops())
}

func (e *entries) enter(cursors []int64, rowBits int, edges block, isDirected, keepsLoops bool) {
	rows, neighbors, weights := e.rows, e.neighbors[:len(e.rows)], e.weights
	targets, shift, mask := edges.targets[:len(edges.sources)], rowBits&31, uint16(1<<rowBits-1)
	for i, u := range edges.sources {
		v := targets[i]
		if u == v && !keepsLoops {
			continue
		}
		at := cursors[u>>shift]
		cursors[u>>shift], rows[at], neighbors[at] = at+1, uint16(u)&mask, v
		if weights != nil {
			weights[at] = edges.weights[i]
		}
		if isDirected {
			continue
		}
		at = cursors[v>>shift]
		cursors[v>>shift], rows[at], neighbors[at] = at+1, uint16(v)&mask, u|reversed
		if weights != nil {
			weights[at] = edges.weights[i]
		}
	}
}

func (l *List) firstBadWeight(edges block) int64 {
	// Read as unsigned, the bits of a negative weight or a NaN are above those of any good one but -0.
	most, negativeZero := uint64(math.MaxInt64), int64(0)
	if l.Weights.IsFloat {
		most, negativeZero = math.Float64bits(math.Inf(1)), math.MinInt64
	}
	for i, weight := range edges.weights {
		if uint64(weight) > most && weight != negativeZero && edges.sources[i] != edges.targets[i] {
			return int64(edges.from + i)
		}
	}
	return None
}
