// The check of an undirected graph. The survey (survey.go) clears a good graph in one pass. Only where it leaves a doubt
// does a slower pass here read the entries again, to name the first fault or to build a graph without repeats.

package csr

import (
	"cmp"
	"math"
	"slices"
	"unsafe"

	"mincut/gocore/internal/run"
)

// Check fails the job unless g is an undirected graph whose arcs' weights add up within an int64.
// It returns the weighted degrees, which nobody may change, and, if g has repeated entries, a graph to use in its place.
func Check[I Index, W Weight](job *run.Job, g *Graph[I, W]) (degrees []int64, merged *Compact) {
	found, degrees := surveyWithDegrees(job, g)
	if found.outOfRange || found.weightBits < 0 {
		checkEntries(job, g)
	}
	if found.totalBits(g.Arcs()) > 62 {
		checkTotal(job, g, MaxTotal)
	}
	if found.hasOneWeight() {
		g.weightMask = 0 // the rest of the weights need never be read again
	}
	return degrees, mergeIfNeeded[int64](job, g, found)
}

// CheckFloat is Check for float weights, which may be infinite. The degrees are of g, and not of the merged graph.
func CheckFloat[I Index](job *run.Job, g *Graph[I, float64]) (degrees []float64, merged *Graph[int32, float64]) {
	found, bits := surveyWithDegrees(job, Bits(g))
	degrees = floatsOf(bits)
	if found.outOfRange || found.weightBits < 0 || found.mayHaveBadFloats() && slices.ContainsFunc(degrees, math.IsNaN) {
		checkEntries(job, g)
	}
	g.hasEqualFloats = found.hasOneWeight()
	return degrees, mergeIfNeeded[float64](job, g, found)
}

// Bits returns g with each weight read as an integer of the same bits.
func Bits[I Index](g *Graph[I, float64]) *Graph[I, int64] {
	integers := New(g.Offsets, g.Neighbors, BitsOf(g.Weights))
	integers.Record, integers.holdsBits = g.Record, true
	return integers
}

// BitsOf returns the same memory as integers.
func BitsOf(floats []float64) []int64 {
	return unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(floats))), len(floats))
}

func floatsOf(bits []int64) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(bits))), len(bits))
}

// checkEntries names the first entry with a bad index or weight. A loop's weight is of no concern.
func checkEntries[I Index, W Number](job *run.Job, g *Graph[I, W]) {
	n := g.Vertices()
	for v := range int32(n) {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			job.PollAt(i)
			if uint64(u) >= uint64(n) {
				run.Fail(outOfRange(v, int64(u), n))
			}
			if w := weights[i]; !(w >= 0) && u != I(v) {
				run.Fail(EntryErrorf(BadWeight, int64(v), int64(u),
					"edge (%d, %d) has weight %v; weights must not be negative or NaN", v, u, w))
			}
		}
	}
}

func outOfRange(v int32, u int64, n int) *Error {
	return EntryErrorf(Malformed, int64(v), u, "vertex %d has neighbour %d, which is out of range [0, %d)", v, u, n)
}

// MaxTotal bounds the sum over all arcs, and with it every sum that the algorithms form.
const MaxTotal = math.MaxInt64 - 1

func checkTotal[I Index, W Number](job *run.Job, g *Graph[I, W], most uint64) {
	var total uint64
	for v := range int32(g.Vertices()) {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			job.PollAt(i)
			if u == I(v) {
				continue
			}
			total += uint64(weights[i])
			if total > most {
				run.Fail(Errorf(Overflow, "the integer edge weights add up to 2^62 or more and would overflow; "+
					"pass them as floats, with inf for an edge that has no limit, or scale them down"))
			}
		}
	}
}

// mergeIfNeeded settles a survey that saw repeats or skew. Skew need not be a fault: an edge may be
// split differently in its two rows, or be an explicit zero in one.
func mergeIfNeeded[S int64 | float64, I Index, W Number](job *run.Job, g *Graph[I, W], found evidence) *Graph[int32, S] {
	g.Lightest, g.rises = max(0, found.lightest), !found.unsorted
	if g.Arcs() == 0 {
		g.Lightest = 0
	}
	if !found.repeats && found.skew == 0 {
		return nil
	}
	merged := Rising[S](job, g)
	merged.Lightest = g.Lightest
	checkSymmetry(job, merged) // repeats can cancel in the skew
	return merged
}

// Rising returns g with sorted rows, repeats added up, and neither loops nor zeros. It adds in order of
// weight, so that both rows of an edge round alike.
func Rising[S int64 | float64, I Index, W Number](job *run.Job, g *Graph[I, W]) *Graph[int32, S] {
	type entry struct {
		neighbor int32
		weight   S
	}
	var row []entry
	offsets := run.Alloc[int64](job, len(g.Offsets))
	kept, sums := run.Room[int32](job, nil, len(g.Neighbors))[:0], run.Room[S](job, nil, len(g.Neighbors))[:0]
	for v := range int32(g.Vertices()) {
		job.Poll()
		neighbors, weights := g.Row(v)
		row = run.Reserve(job, row[:0], len(neighbors))
		for i, u := range neighbors {
			job.PollAt(i)
			if u != I(v) && weights[i] != 0 {
				row = append(row, entry{int32(u), S(weights[i])})
			}
		}
		slices.SortFunc(row, func(a, b entry) int {
			job.Poll()
			if a.neighbor != b.neighbor {
				return int(a.neighbor - b.neighbor)
			}
			return cmp.Compare(a.weight, b.weight)
		})
		for i, e := range row {
			job.PollAt(i)
			if i == 0 || e.neighbor != row[i-1].neighbor {
				kept, sums = append(kept, e.neighbor), append(sums, e.weight)
				continue
			}
			sums[len(sums)-1] += e.weight
		}
		offsets[v+1] = int64(len(kept))
	}
	run.Free(job, row)
	return New(offsets, kept, sums)
}

// checkSymmetry needs sorted rows. Of two floats that differ only by rounding, both become the smaller.
func checkSymmetry[S Number](job *run.Job, g *Graph[int32, S]) {
	var tolerance float64
	if floats, ok := any(g.Weights).([]float64); ok {
		tolerance = roundingOf(job, floats)
	}
	for v := range int32(g.Vertices()) {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			job.PollAt(i)
			var reverse S
			theirs, theirWeights := g.Row(u)
			at, present := slices.BinarySearch(theirs, v)
			if present {
				reverse = theirWeights[at]
			}
			if reverse == weights[i] {
				continue
			}
			low, high := min(reverse, weights[i]), max(reverse, weights[i])
			if float64(high-low) > tolerance*float64(low) {
				run.Fail(EntryErrorf(Asymmetric, int64(v), int64(u),
					"the graph is not symmetric: entry (%d, %d) is %v but entry (%d, %d) is %v", v, u, weights[i], u, v, reverse))
			}
			weights[i], theirWeights[at] = low, low
		}
	}
}

// roundingOf returns the relative error that computing these weights may have left. They were computed as
// float32 if that holds them all, and some fraction needs nearly all of its bits.
func roundingOf(job *run.Job, weights []float64) float64 {
	const ofFloat64, ofFloat32 = 1e-12, 2e-5
	tolerance := ofFloat64
	for i, weight := range weights {
		job.PollAt(i)
		if float64(float32(weight)) != weight {
			return ofFloat64
		}
		usesLastFourBits := math.Float32bits(float32(weight))&0xf != 0
		if usesLastFourBits && weight < 1<<16 {
			tolerance = ofFloat32
		}
	}
	return tolerance
}
