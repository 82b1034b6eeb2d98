package gocore

import (
	"context"
	"time"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/expansion"
	"mincut/gocore/internal/grid"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// An Energy says what vertices or pixels pay for their classes. Its arrays and the links' are all []int64 or all []float64,
// but a graph may have integer weights in either case. They are read in place.
type Energy struct {
	Classes int
	// Costs has a row of the classes for each vertex. A cost may be negative or +Inf, but each vertex needs a finite one.
	Costs any
	// Distances is nil, or has a row for each class and is a metric. Two neighbours pay their link times the distance between
	// their classes, which by default is 1 if those differ.
	Distances any
}

// ExpansionOptions tune [ExpandPicture] and [ExpandGraph]. The zero value starts each vertex in its cheapest class, on every CPU.
type ExpansionOptions struct {
	HasStart  bool          // the classes already hold the start
	TimeLimit time.Duration // 0: none. The input checks always run to their end
	Threads   int           // 0: every CPU the process may use
	Observer  Observer      // nil: no reports
	Allocator Allocator     // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// ExpandPicture writes a class for each pixel, and returns their energy. It makes the moves of alpha expansion until none lowers
// that, and tells whether it has come so far within the time limit. The classes are the same on any number of threads. The energy
// is infinite if infinite links and costs left it no other. The picture's Source and Sink are not read.
func ExpandPicture(ctx context.Context, p Picture, e Energy, classes []int32, opts ExpansionOptions) (energy Value, hasConverged bool, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		if _, areFloats := e.Costs.([]float64); areFloats {
			energy, hasConverged = expandPicture[float64](job, p, e, classes, opts.HasStart)
		} else {
			energy, hasConverged = expandPicture[int64](job, p, e, classes, opts.HasStart)
		}
	})
	return energy, hasConverged, err
}

// ExpandGraph is [ExpandPicture] for the vertices of a graph, whose edges are the links.
func ExpandGraph(ctx context.Context, g Graph, e Energy, classes []int32, opts ExpansionOptions) (energy Value, hasConverged bool, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		energy, hasConverged = checkForFlows(job, input, false).expand(job, e, firstOf("classes", classes, input.vertices()), opts.HasStart)
	})
	return energy, hasConverged, err
}

func (o ExpansionOptions) run(ctx context.Context, body func(*run.Job)) error {
	return runJob(ctx, o.Threads, run.Config{TimeLimit: o.TimeLimit, Tuning: o.thresholds, Observer: o.Observer, Allocator: o.Allocator}, body)
}

func expandPicture[W expansion.Number](job *run.Job, p Picture, e Energy, classes []int32, hasStart bool) (Value, bool) {
	pixels, links := checkPicture[W](p)
	classes = firstOf("classes", classes, pixels)
	energy := checkEnergy[W](job, e, classes, hasStart)
	moves := grid.NewMoves(job, grid.NewPicture(p.Shape, nil, nil, links), energy, classes)
	value, hasConverged := expansion.Minimize(job, energy, moves, classes, !hasStart)
	return csr.ValueOf(value), hasConverged
}

func (r rows[I, W]) expand(job *run.Job, e Energy, classes []int32, hasStart bool) (Value, bool) {
	if _, areFloats := e.Costs.([]float64); areFloats || csr.AreFloats[W]() {
		return expandGraph[float64](job, r.graph, e, classes, hasStart)
	}
	return expandGraph[int64](job, r.graph, e, classes, hasStart)
}

func expandGraph[W expansion.Number, I csr.Index, S csr.Number](job *run.Job, g *csr.Graph[I, S], e Energy, classes []int32, hasStart bool) (Value, bool) {
	energy := checkEnergy[W](job, e, classes, hasStart)
	value, hasConverged := expansion.Minimize(job, energy, expansion.OfGraph(job, energy, g, classes), classes, !hasStart)
	return csr.ValueOf(value), hasConverged
}

func checkEnergy[W expansion.Number](job *run.Job, e Energy, classes []int32, hasStart bool) *expansion.Energy[W] {
	require(e.Classes >= 1 && e.Classes <= 1<<30, "there are %d classes", e.Classes)
	energy := &expansion.Energy[W]{Classes: e.Classes, Costs: arrayOf[W]("the costs", e.Costs, len(classes)*e.Classes)}
	if e.Distances != nil {
		energy.Distances = arrayOf[W]("the distances", e.Distances, e.Classes*e.Classes)
	}
	for v := 0; hasStart && v < len(classes); v++ {
		job.PollAt(v)
		if classes[v] < 0 || int(classes[v]) >= e.Classes {
			require(false, "vertex %d starts in class %d, and there are %d classes", v, classes[v], e.Classes)
		}
	}
	return energy
}
