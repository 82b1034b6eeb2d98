// The first stage is a stable counting sort of the entries into buckets. Each share of the list is counted apart. Sums
// over those counts give it a range of its own in each bucket, after those of the earlier shares, where it then writes.

package edgerows

import (
	"cmp"
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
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
type block[I csr.Index] struct {
	from             int
	sources, targets []I
	weights          []int64
}

// scatter fills the buckets, and returns the first loop that it dropped and the first bad weight.
func scatter[I csr.Index](b *builder, list Numbered[I]) (loop, badWeight int64) {
	buckets := len(b.starts) - 1
	shares := make([]share, 1+(b.job.Workers(int64(list.Edges))-1)*sharesPerWorker)
	for i := range shares {
		shares[i].cursors = make([]int64, buckets, buckets+16) // the spare room keeps workers off one cache line
	}
	list.eachBlock(b.job, shares, nil, func(s *share, edges block[I]) { edges.count(b, s) })
	var total int64
	for bucket := range buckets {
		for _, s := range shares {
			s.cursors[bucket], total = total, total+s.cursors[bucket]
		}
		b.starts[bucket+1] = total
	}
	list.eachBlock(b.job, shares, b.Weights, func(s *share, edges block[I]) {
		if s.badWeight == 0 && edges.weights != nil {
			s.badWeight = edges.firstBadWeight(b.Weights.IsFloat) + 1
		}
		edges.enter(b, s.cursors)
	})
	for _, s := range shares {
		loop, badWeight = cmp.Or(loop, s.loop), cmp.Or(badWeight, s.badWeight)
	}
	return loop - 1, badWeight - 1
}

func (l Numbered[I]) eachBlock(job *run.Job, shares []share, weights *Weights, use func(*share, block[I])) {
	job.Each(job.Workers(int64(l.Edges)), len(shares), func(_, i int) {
		from, end := i*l.Edges/len(shares), (i+1)*l.Edges/len(shares)
		length := min(blockLength, end-from)
		sources, targets := make([]I, length), make([]I, length)
		var buffer []int64
		if weights != nil {
			buffer = make([]int64, length)
		}
		for ; from < end; from += length {
			job.Poll()
			length = min(length, end-from)
			edges := block[I]{from: from}
			edges.sources, edges.targets = l.Read(sources[:length], targets[:length], from)
			if weights != nil {
				edges.weights = weights.Read(buffer[:length], from)
			}
			use(&shares[i], edges)
		}
	})
}

func (r Rules) keepsLoops() bool { return r.Directed && r.Repeats == Keep }

//go:noinline
func (edges block[I]) count(b *builder, s *share) {
	counts, targets, shift := s.cursors, edges.targets[:len(edges.sources)], b.rowBits&31
	isDirected := b.Directed
	for i, u := range edges.sources {
		v := targets[i]
		if u == v && !b.keepsLoops() {
			s.loop = cmp.Or(s.loop, int64(edges.from+i+1))
			continue
		}
		counts[u>>shift]++
		if !isDirected {
			counts[v>>shift]++
		}
	}
}

// enter writes a block's entries. Short loops, each to one array, are quicker than one that does it all.
func (edges block[I]) enter(b *builder, cursors []int64) {
	var forward, backward [blockLength]int64
	edges.takePlaces(b, cursors, &forward, &backward)
	putKeys(b, forward[:], edges.sources, edges.targets, 0)
	putWeights(b.result.Weights, forward[:], edges.weights)
	if !b.Directed {
		putKeys(b, backward[:], edges.targets, edges.sources, 1)
		putWeights(b.result.Weights, backward[:], edges.weights)
	}
}

// takePlaces gives each edge a place in its source's bucket and one in its target's. A dropped loop gets None.
//
//go:noinline
func (edges block[I]) takePlaces(b *builder, cursors []int64, forward, backward *[blockLength]int64) {
	targets, shift := edges.targets[:len(edges.sources)], b.rowBits&31
	for i, u := range edges.sources[:min(len(targets), blockLength)] {
		v := targets[i]
		if u == v && !b.keepsLoops() {
			forward[i], backward[i] = None, None
			continue
		}
		forward[i] = cursors[u>>shift]
		cursors[u>>shift]++
		if !b.Directed {
			backward[i] = cursors[v>>shift]
			cursors[v>>shift]++
		}
	}
}

//go:noinline
func putKeys[I csr.Index](b *builder, places []int64, rows, neighbors []I, mark uint64) {
	low, mask, shift := b.lowKeys, uint64(1)<<b.rowBits-1, (b.neighborBits+markBits)&63
	neighbors = neighbors[:len(rows)]
	for i, at := range places[:len(rows)] {
		if uint64(at) >= uint64(len(low)) {
			continue
		}
		key := uint64(rows[i])&mask<<shift | uint64(neighbors[i])<<markBits | mark
		low[at] = uint32(key)
		if b.highKeys != nil {
			b.highKeys[at] = uint16(key >> 32)
		}
	}
}

//go:noinline
func putWeights(to, places, weights []int64) {
	for i, at := range places[:len(weights)] {
		if uint64(at) < uint64(len(to)) {
			to[at] = weights[i]
		}
	}
}

func (edges block[I]) firstBadWeight(areFloats bool) int64 {
	// Read as unsigned, the bits of a negative weight or a NaN are above those of any good one but -0.
	most, negativeZero := uint64(math.MaxInt64), int64(0)
	if areFloats {
		most, negativeZero = math.Float64bits(math.Inf(1)), math.MinInt64
	}
	for i, weight := range edges.weights {
		if uint64(weight) > most && weight != negativeZero && edges.sources[i] != edges.targets[i] {
			return int64(edges.from + i)
		}
	}
	return None
}
