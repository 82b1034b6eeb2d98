// Each move takes the fewest vertices that reach its best energy. So it changes some exactly if that is lower, the classes do
// not depend on how its flow was found, and the moves come to an end.
//
// Floats become integers at a scale that suits the energy of the start. If the moves lower that so far that the rounding could
// show, they go on at a finer one.

package expansion

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// Links are those of a graph or a picture, whose vertices have classes.
type Links[W Number] interface {
	// Size returns the sum of the weights, and the most links at one vertex. It fails the job for a weight that is negative or NaN.
	Size() (total float64, degree int)
	// Weigh returns what the links pay.
	Weigh() W
	// Expand makes the best move to a class, and returns how many vertices it has changed. The time limit leaves all of it undone or none.
	Expand(class int32) int
}

// mostTotal leaves room to double each term, and for a vertex to take in all its links.
const mostTotal = 1 << 58

// Minimize changes the classes until no move helps or the time limit passes, and returns their energy and whether the former.
// With start, it first gives each vertex its cheapest class. An infinite energy means that no finite one was found.
func Minimize[W Number](job *run.Job, e *Energy[W], links Links[W], classes []int32, start bool) (energy W, hasConverged bool) {
	costs, farthest := e.prepare(job, classes, start), e.checkMetric(job)
	total, degree := links.Size()
	beyond := func() W {
		_, beyond := e.costs(job, classes)
		return beyond + links.Weigh()
	}
	if !csr.AreFloats[W]() {
		if e.Costs != nil && costs.size+total*float64(farthest) >= mostTotal {
			run.Fail(csr.Errorf(csr.Overflow, "the integer costs and links add up to 2^58 or more and would overflow; pass them as floats"))
		}
		e.scale = fixedpoint.Scale{Most: 2 * mostTotal}
		hasConverged = cycle(job, e, links)
	} else {
		const coarsest = 1 << 10 // the energy may fall by this factor at one scale
		units := int64(mostTotal) >> bits.Len(uint(degree))
		hasConverged = true
		for upper, last := float64(beyond()), math.NaN(); hasConverged && upper > 0 && !(upper >= last/coarsest); {
			e.scale = fixedpoint.ScaleBelow(upper, units)
			hasConverged = cycle(job, e, links)
			upper, last = float64(beyond()), upper
		}
	}
	least, rest := e.costs(job, classes)
	if math.IsInf(float64(least), 0) || math.IsNaN(float64(least)) {
		fixedpoint.FailForOverflow()
	}
	return least + (rest + links.Weigh()), hasConverged
}

// cycle tells whether every class has had its turn since the last change. The class that made it needs no other.
func cycle[W Number](job *run.Job, e *Energy[W], links Links[W]) bool {
	order, done := spreadOrder(job, e.Classes), 0.0
	defer run.Free(job, order)
	return job.Timed(func() {
		for turn, settled := 0, 0; settled < len(order); turn++ {
			job.Poll()
			if settled++; links.Expand(order[turn%len(order)]) > 0 {
				settled = 1
			}
			// Each cycle is taken for half of what is left.
			done = max(done, 1-math.Exp2(-float64(turn+1)/float64(len(order))))
			job.Report(run.Expanding, done, run.NoCut)
		}
	})
}

// spreadOrder sorts the classes by their reversed bits. Where their numbers mean something, as disparities do, the first few
// moves then cover the whole range.
func spreadOrder(job *run.Job, classes int) []int32 {
	order, width := run.Alloc[int32](job, classes)[:0], bits.Len(uint(classes-1))
	for i := range uint64(1) << width {
		if class := bits.Reverse64(i) >> (64 - width); class < uint64(classes) {
			order = append(order, int32(class))
		}
	}
	return order
}
