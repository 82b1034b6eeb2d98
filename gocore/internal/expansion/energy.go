// Package expansion gives each vertex a class, by the expansion moves of Boykov, Veksler and Zabih (2001).
//
// The energy is what each vertex pays for its class, plus each link's weight times the distance between its ends' classes. A move
// lets any vertices change to one class at once, and the best such move is a minimum cut (energy.go). The classes take turns
// until no move lowers the energy (cycles.go). The cuts are found by package maxflow on a graph (graph.go), and by package grid
// on a picture.
package expansion

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// Number is the type of all costs, weights and distances of one problem.
type Number interface{ int64 | float64 }

// An Energy has all but the links.
type Energy[W Number] struct {
	Classes int
	// Costs has a row of classes for each vertex. If it is nil, no class costs anything, but the first vertices must keep the classes
	// of their own numbers.
	Costs     []W
	Distances []W // a row for each class, of a metric; nil if all are 1

	least []W // by vertex: its least cost
	scale fixedpoint.Scale
}

// Most returns a bound on the integer of a cost, or of a link's weight times a distance.
func (e *Energy[W]) Most() int64 { return e.scale.Most }

// Distance returns that between two classes.
func (e *Energy[W]) Distance(a, b int32) W {
	if e.Distances == nil {
		return W(run.Bit(a != b))
	}
	return e.Distances[int(a)*e.Classes+int(b)]
}

// pay returns the integer for a weight times a distance. An infinite link within a class pays nothing.
func (e *Energy[W]) pay(weight, distance W) int64 {
	if !csr.AreFloats[W]() {
		return int64(weight * distance)
	}
	if distance == 0 {
		return 0
	}
	return e.scale.Of(float64(weight * distance))
}

// In the network of a move, the vertices on the sink's side change. A link between u and v pays A as it is, B if only v changes,
// C if only u does, and nothing if both do. That is an edge of (B + C - A) / 2, which a metric keeps from being negative, and
// (C - B - A) / 2 more for u to change. All amounts are doubled to stay whole.

// Excesses writes what some vertices, from first on, pay more for themselves if they change from their classes to the given one.
func (e *Energy[W]) Excesses(excesses []int64, first int, classes []int32, class int32) {
	if e.Costs == nil {
		clear(excesses)
		for i := range excesses[:max(0, min(len(excesses), e.Classes-first))] {
			excesses[i] = e.scale.Most
		}
		return
	}
	costs, least := e.Costs[first*e.Classes:], e.least[first:]
	for i, own := range classes[:len(excesses)] {
		now, then := costs[i*e.Classes+int(own)], costs[i*e.Classes+int(class)]
		if csr.AreFloats[W]() {
			excesses[i] = 2 * (e.scale.Of(float64(then-least[i])) - e.scale.Of(float64(now-least[i])))
		} else {
			excesses[i] = 2 * int64(then-now)
		}
	}
}

// Inner returns the capacity of a link whose ends have one class, at that distance from the move's. It adds nothing to their excesses.
func (e *Energy[W]) Inner(weight, distance W) int64 { return 2 * e.pay(weight, distance) }

// Link returns a link's capacity, and what it adds to the excess of its end with the class own. Rounded floats may break the
// triangle inequality. The move then only seems dearer than it is, so one that is made still lowers the energy.
func (e *Energy[W]) Link(weight W, own, other, class int32) (capacity, excess int64) {
	a, b, c := e.pay(weight, e.Distance(own, other)), e.pay(weight, e.Distance(own, class)), e.pay(weight, e.Distance(class, other))
	return max(b+c-a, 0), c - b - a
}

// A survey is of the costs.
type survey struct {
	size float64 // the sum of each vertex's largest cost without the sign
	bad  int     // the first vertex with a NaN, with minus infinity or without a finite cost, plus one
}

// prepare checks the costs, and finds the least of each vertex. With start, it gives each vertex that class.
func (e *Energy[W]) prepare(job *run.Job, classes []int32, start bool) survey {
	if e.Costs == nil {
		return survey{}
	}
	e.least = run.Alloc[W](job, len(classes))
	all := run.Sum(job, len(classes), int64(len(e.Costs)), func(lo, hi int) (s survey) {
		for v := lo; v < hi; v++ {
			costs := e.Costs[v*e.Classes:][:e.Classes]
			least, most, cheapest, isOrdered := costs[0], costs[0], 0, true
			for class, cost := range costs {
				if cost < least {
					least, cheapest = cost, class
				}
				if cost > most {
					most = cost
				}
				isOrdered = isOrdered && cost >= least
			}
			if (!isOrdered || math.IsInf(float64(least), 0)) && s.bad == 0 {
				s.bad = v + 1
			}
			if e.least[v] = least; start {
				classes[v] = int32(cheapest)
			}
			s.size += max(-float64(least), float64(most))
		}
		return s
	}, func(a, b survey) survey {
		if a.bad == 0 {
			a.bad = b.bad
		}
		return survey{a.size + b.size, a.bad}
	})
	if v := int64(all.bad - 1); v >= 0 {
		run.Fail(csr.EntryErrorf(csr.BadWeight, v, v, "vertex %d has a cost that is NaN or minus infinity, or none that is finite", v))
	}
	return all
}

// costs returns what the vertices pay at least, and what they pay beyond that.
func (e *Energy[W]) costs(job *run.Job, classes []int32) (least, beyond W) {
	if e.Costs == nil {
		return 0, 0
	}
	sums := run.Sum(job, len(classes), run.ArcsPerVertex*int64(len(classes)), func(lo, hi int) (sums [2]W) {
		for v := lo; v < hi; v++ {
			sums[0], sums[1] = sums[0]+e.least[v], sums[1]+(e.Costs[v*e.Classes+int(classes[v])]-e.least[v])
		}
		return sums
	}, func(a, b [2]W) [2]W { return [2]W{a[0] + b[0], a[1] + b[1]} })
	return sums[0], sums[1]
}

// checkMetric returns the largest distance. Floats may miss the triangle inequality by their rounding.
func (e *Energy[W]) checkMetric(job *run.Job) (farthest W) {
	if e.Distances == nil {
		return 1
	}
	n := int32(e.Classes)
	for a := range n {
		for b := range n {
			job.PollAt(int(b))
			distance := e.Distance(a, b)
			if !(distance >= 0) || math.IsInf(float64(distance), 1) || distance != e.Distance(b, a) || a == b && distance != 0 {
				run.Fail(csr.Errorf(csr.BadWeight, "the distances are no metric: that from class %d to %d is %v, and back %v. They must be "+
					"finite, not negative, equal both ways, and 0 within a class", a, b, distance, e.Distance(b, a)))
			}
			farthest = max(farthest, distance)
		}
	}
	for a := range n {
		for b := range n {
			job.Poll()
			first := e.Distance(a, b)
			for c := a + 1; c < n; c++ {
				direct, second := e.Distance(a, c), e.Distance(b, c)
				if direct-first > second && (!csr.AreFloats[W]() || fixedpoint.Untied(float64(direct)) > float64(first+second)) {
					run.Fail(csr.Errorf(csr.BadWeight, "the distances are no metric: that from class %d to %d is %v, but by way of class %d "+
						"only %v + %v", a, c, direct, b, first, second))
				}
			}
		}
	}
	return farthest
}
