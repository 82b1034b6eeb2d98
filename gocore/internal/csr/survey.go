// The survey is the one streaming pass over the input. It sums the degrees and gathers enough evidence
// to clear a good graph. It names no fault: that is left to the slow passes in check.go.
//
// A task tallies the entries of its rows in blocks (entries.go). Only if their weights differ, a row fails
// to rise or there is a loop does it read them again, from the cache.

package csr

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"mincut/gocore/internal/run"
)

// blockEntries keeps a block's buffers within the first cache, and on a small stack.
const blockEntries = 512

// evidence is what the survey learns about some rows.
type evidence struct {
	skew       uint64 // see tally
	weightBits int64  // all weights or-ed together: negative if one is, and at least the largest
	lightest   int64
	outOfRange bool
	repeats    bool
	loops      bool
	unsorted   bool // or it has a loop
}

func (e *evidence) add(other evidence) {
	*e = evidence{
		e.skew ^ other.skew, e.weightBits | other.weightBits, min(e.lightest, other.lightest),
		e.outOfRange || other.outOfRange, e.repeats || other.repeats, e.loops || other.loops, e.unsorted || other.unsorted,
	}
}

// hasOneWeight rests on this: weights that are not negative are all equal if their OR is the least of them. A loop of -1
// beside other weights is both.
func (e *evidence) hasOneWeight() bool { return e.weightBits >= 0 && e.lightest == e.weightBits }

// totalBits returns a number of bits that holds the sum of that many integer weights.
func (e *evidence) totalBits(arcs int64) int {
	return bits.Len64(uint64(e.weightBits)) + bits.Len64(uint64(arcs))
}

// mayHaveBadFloats holds if a weight is negative or NaN, since the bits of those are above the bits of infinity.
func (e *evidence) mayHaveBadFloats() bool {
	return uint64(e.weightBits) > math.Float64bits(math.Inf(1))
}

// survey writes the weighted degrees too, unless that is nil.
func survey[I Index, W Weight](job *run.Job, g *Graph[I, W], degrees []int64) evidence {
	if g.Record.isWritten() {
		return recall(job, g, degrees)
	}
	key := rand.Uint64()
	var all struct {
		sync.Mutex
		evidence
		rows int32
	}
	all.lightest = math.MaxInt64
	g.RowRanges(job, func(_ int, lo, hi int32) {
		found := surveyRows(job, g, lo, hi, key, degrees)
		all.Lock()
		defer all.Unlock()
		all.add(found)
		all.rows += hi - lo
		job.Report(run.Checking, float64(all.rows)/float64(g.Vertices()), run.NoCut)
	})
	g.Record.write(all.evidence)
	return all.evidence
}

func surveyRows[I Index, W Weight](job *run.Job, g *Graph[I, W], lo, hi int32, key uint64, degrees []int64) evidence {
	if g.Offsets[lo] == g.Offsets[hi] {
		if degrees != nil {
			clear(degrees[lo:hi])
		}
		return evidence{lightest: math.MaxInt64}
	}
	if g.Record.isBuilt() {
		return weighRows(g, lo, hi, degrees)
	}
	t := tally{key: key, least: -1, neighbor: -1}
	tallyRows(job, g, lo, hi, &t)
	if g.HasOneWeight() {
		t.anyBits, t.least = int64(g.Weights[0]), int64(g.Weights[0])
	}
	found := evidence{
		skew: t.skew, weightBits: t.anyBits, lightest: t.least,
		outOfRange: int64(t.largest) >= int64(g.Vertices()), loops: t.loops != 0, unsorted: t.falls|t.loops != 0,
	}
	// The least halves may come from two weights. For floats that is a little below the least, which will do, unless one has a
	// sign: the high half of -0 is large.
	if t.least != t.anyBits && t.anyBits>>32 != 0 && (!g.holdsBits || t.anyBits < 0) {
		found.lightest = int64(slices.Min(g.Weights[g.Offsets[lo]:g.Offsets[hi]]))
	}
	found.skew ^= writeDegrees(g, lo, hi, found, key, degrees)
	found.repeats = t.falls != 0 && hasRepeats(job, g, lo, hi)
	return found
}

func tallyRows[I Index, W Weight](job *run.Job, g *Graph[I, W], lo, hi int32, t *tally) {
	var starts, narrow [blockEntries]int32
	var wide [blockEntries]int64
	offsets, next := g.Offsets[:hi+1], lo
	for first := offsets[lo]; first < offsets[hi]; first += blockEntries {
		job.Poll()
		end := min(first+blockEntries, offsets[hi])
		for ; offsets[next] < end; next++ {
			starts[uint64(offsets[next]-first)%blockEntries] = next // the row after an empty one overwrites it
		}
		var weights []int64
		if !g.HasOneWeight() {
			weights = asInt64(g.Weights[first:end], wide[:])
		}
		t.add(starts[:], asInt32(g.Neighbors[first:end], narrow[:]), weights)
	}
}

// asInt32 returns the neighbours themselves, or a copy in which one that does not fit is out of range.
func asInt32[I Index](neighbors []I, buffer []int32) []int32 {
	if same, isSame := any(neighbors).([]int32); isSame {
		return same
	}
	buffer = buffer[:len(neighbors)]
	for i, u := range neighbors {
		buffer[i] = int32(min(uint64(u), math.MaxInt32))
	}
	return buffer
}

// asInt64 returns the weights themselves, or a copy.
func asInt64[W Weight](weights []W, buffer []int64) []int64 {
	if same, isSame := any(weights).([]int64); isSame {
		return same
	}
	buffer = buffer[:len(weights)]
	for i, weight := range weights {
		buffer[i] = int64(weight)
	}
	return buffer
}

// hasRepeats tells whether a row names another vertex twice. The rows share a hash table, in which an entry
// holds its row above its neighbour, so that those of earlier rows count as empty.
func hasRepeats[I Index, W Weight](job *run.Job, g *Graph[I, W], lo, hi int32) bool {
	const slotsPerEntry, mostSlots = 16, 1 << 16 // a sparse table seldom needs a second probe, if it fits the cache
	var table []uint64
	defer func() { run.Free(job, table) }()
	for v := lo; v < hi; v++ {
		neighbors, _ := g.Row(v)
		width := bits.Len(uint(max(min(slotsPerEntry*len(neighbors), mostSlots-1), 2*len(neighbors))))
		if len(table) < 1<<width {
			table = run.Resize(job, table, 1<<width)
		}
		row, mask := uint64(v+1)<<32, uint64(1)<<width-1
		for i, u := range neighbors {
			job.PollAt(i)
			entry, slot := row|uint64(uint32(u)), run.Slot(int32(u), width)
			for ; table[slot] >= row && table[slot] != entry; slot = (slot + 1) & mask {
			}
			if table[slot] == entry && u != I(v) {
				return true
			}
			table[slot] = entry
		}
	}
	return false
}
