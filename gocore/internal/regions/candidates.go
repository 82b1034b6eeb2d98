// A candidate joins the group if its paths of up to two edges carry the bound, or if half of its degree leads to members. A few
// candidates are judged at a time, and then those that pass become members.

package regions

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// testedBounds is how much of a row a test is expected to read, in multiples of the bound.
const testedBounds = 3

// testedEntries estimates how much of its row a test reads, from a few rows.
func testedEntries[I csr.Index, W csr.Number](g *csr.Graph[I, W], goal Goal) int64 {
	const samples = 8
	entries, weight := 0.0, 1.0
	for sample := range uint64(samples) {
		v := run.Pick(0, sample, g.Vertices())
		entries, weight = entries+float64(g.Len(v)), weight+float64(goal.Degrees[v])
	}
	return int64(entries * min(1.0/samples, testedBounds*float64(goal.Bound)/weight))
}

// test lets the candidates that pass join, and appends the others.
func (w *grower[I, W]) test(candidates, failed []int32) []int32 {
	if size := len(w.members); size < youngGroup && len(candidates) > 2*youngGroup {
		// While the group is small, a few tests tell whether any candidate is likely to pass.
		failed = w.test(candidates[:youngGroup/2], failed)
		if candidates = candidates[youngGroup/2:]; len(w.members) == size {
			for _, t := range candidates {
				failed, w.waitingArcs = append(failed, t), w.waitingArcs+w.graph.Len(t)
			}
			return failed
		}
	}
	if failed, isWide := w.testWidely(candidates, failed); isWide {
		return failed
	}
	var verdicts [csr.BlockRows]int32
	w.graph.InBlocks(w.job, candidates, w.testedEntries, func(lo, hi int) {
		w.judge(candidates[lo:hi], verdicts[:hi-lo])
		failed = w.settle(candidates[lo:hi], verdicts[:hi-lo], failed, shortRow)
	})
	return failed
}

// judge writes the verdicts on some candidates. It changes nothing else.
func (w *grower[I, W]) judge(candidates, verdicts []int32) {
	if w.scale.isEven {
		countPaths(w.graph.Offsets, w.graph.Neighbors, &w.window, int(w.scale.need), candidates, verdicts)
		return
	}
	for i, t := range candidates {
		if verdicts[i] = isEnough; uint64(w.stateOf(t)) < w.scale.need {
			neighbors, weights := w.graph.Row(t)
			verdicts[i] = weighPaths(w.states, w.first, I(t), neighbors, weights, &w.scale)
		}
	}
}

// settle makes members of the candidates that pass, and appends the others to failed, which must have room. It scans
// the new members whose rows are no longer than given.
func (w *grower[I, W]) settle(candidates, verdicts, failed []int32, longestScanned int64) []int32 {
	offsets, old := w.graph.Offsets, len(w.members)
	members, joined := w.members[old:old+len(candidates)], 0
	var gain, loss int64
	for i, t := range candidates {
		w.job.PollAt(i)
		// No degree that counts is below the bound, so most failures need not load theirs.
		direct, length := int64(verdicts[i]), offsets[t+1]-offsets[t]
		if direct == isEnough || 2*uint64(direct) >= w.scale.need && direct*w.scale.unit >= localflow.EnoughFor(w.goal.Degrees[t], w.goal.Bound, w.goal.KeepsTies) {
			members[joined], joined, gain = t, joined+1, gain+length
		} else {
			failed, loss = append(failed, t), loss+length
		}
	}
	w.members, w.groupArcs, w.freeArcs = w.members[:old+joined], w.groupArcs+gain, w.freeArcs-gain
	w.credit, w.waitingArcs = w.credit+earnings*gain-loss, w.waitingArcs+loss

	// The verdicts are spent, so their room lists the members with short rows.
	short, shortArcs := 0, int64(0)
	queued, long := w.queued[len(w.queued):len(w.queued)+joined], 0
	for i, t := range members[:joined] {
		w.job.PollAt(i)
		w.isFree[t-w.lo], w.states[int(t)-w.first] = false, unscanned
		length := offsets[t+1] - offsets[t]
		isShort := int(run.Bit(length <= longestScanned))
		verdicts[short], queued[long] = t, t
		short, long, shortArcs = short+isShort, long+1-isShort, shortArcs+length&-int64(isShort)
	}
	w.queued = w.queued[:len(w.queued)+long]
	w.scan(verdicts[:short], shortArcs)
	return failed
}

// join makes t a member without a test.
func (w *grower[I, W]) join(t int32) { w.settle([]int32{t}, []int32{isEnough}, nil, shortRow) }

// scan takes members that have that many arcs.
func (w *grower[I, W]) scan(members []int32, arcs int64) {
	w.scannedArcs, w.touched = w.scannedArcs+arcs, run.Reserve(w.job, w.touched, int(arcs))
	count, room := len(w.touched), w.touched[:cap(w.touched)]
	if w.scale.isEven {
		w.touched = room[:count+attachPaths(w.graph.Offsets, w.graph.Neighbors, &w.window, int(w.scale.need), members, room[count:])]
		return
	}
	for _, v := range members {
		neighbors, weights := w.graph.Row(v)
		w.states[int(v)-w.first] = scanned
		count += attachWeights(w.states, w.first, neighbors, weights, &w.scale, room[count:])
	}
	w.touched = room[:count]
}
