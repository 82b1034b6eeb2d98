package gocore

import (
	"context"
	"math"
	"time"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/multiway"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/tuning"
)

// MultiwayOptions tune [MultiwayCut]. The zero value asks for a proven cut, on every CPU.
type MultiwayOptions struct {
	Inexact   bool          // stop after the first cut, which is at most twice as heavy as the lightest
	TimeLimit time.Duration // 0: none. The input checks always run to their end
	Threads   int           // 0: every CPU the process may use
	Observer  Observer      // nil: no reports
	Allocator Allocator     // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// MultiwayCut finds the lightest cut that separates several groups of vertices from one another. sides holds each vertex's group,
// counted from 0, or -1 if it is in none. There must be at least two groups, and no number may be left out. The call writes a side
// for every vertex, and returns the cut's weight and a lower bound. They are equal exactly if the cut is proven to be lightest.
//
// Unless the time limit passes, the sides are the same on any number of threads. If infinite edges join two groups, the error is a
// [*GraphError] with the fault [Adjacent] and a vertex of each.
func MultiwayCut(ctx context.Context, g Graph, sides []int32, opts MultiwayOptions) (value, lower Value, err error) {
	config := run.Config{TimeLimit: opts.TimeLimit, Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	err = runJob(ctx, opts.Threads, config, func(job *run.Job) {
		input := g.openToCut(job)
		sides := firstOf("sides", sides, input.vertices())
		value, lower = input.check(job).multiwayCut(job, countGroups(job, sides), sides, !opts.Inexact)
	})
	return value, lower, err
}

func countGroups(job *run.Job, sides []int32) int {
	isUsed, used, count := run.NewBitset(job, len(sides)), 0, 0
	for v, side := range sides {
		job.PollAt(v)
		if side < -1 || int(side) >= len(sides) {
			require(false, "vertex %d is in group %d", v, side)
		}
		if side >= 0 && isUsed.Bit(side) == 0 {
			isUsed.Set(side)
			used, count = used+1, max(count, int(side)+1)
		}
	}
	require(count >= 2 && used == count, "%d of %d groups have a vertex, and there must be at least two and no empty one", used, count)
	return count
}

func (g integers[I, W]) multiwayCut(job *run.Job, groups int, sides []int32, wantsProof bool) (value, lower Value) {
	var total int64
	for v, degree := range g.degrees {
		job.PollAt(v)
		if total += degree; total >= multiway.MostTotal {
			run.Fail(csr.Errorf(Overflow, "the integer weights add up to 2^56 or more and would overflow; pass them as floats"))
		}
	}
	weight, bound := multiway.Solve(job, g.graph, groups, sides, wantsProof, 0)
	return run.IntegerValue(weight), run.IntegerValue(bound)
}

// multiwayCut rounds the weights to suit a first cut, and again if the cut that it finds is far lighter.
func (g floats[I]) multiwayCut(job *run.Job, groups int, sides []int32, wantsProof bool) (value, lower Value) {
	const coarsest = 16
	given, own := run.Alloc[int32](job, len(sides)), run.Alloc[int32](job, len(sides))
	run.Copy(job, given, sides)
	cutFinitely(job, g.graph, sides)
	for value.Float = weighSides(job, g.graph, sides); value.Float > 0; {
		upper := value.Float
		rounded := fixedpoint.ForTies(job, g.graph, upper)
		run.Copy(job, own, given)
		weight, bound := multiway.Solve(job, rounded.Graph, groups, own, wantsProof, 1-fixedpoint.Untied(1))
		run.Free(job, rounded.Graph.Weights, rounded.Degrees)
		if found := weighSides(job, g.graph, own); found <= upper {
			value.Float = found
			run.Copy(job, sides, own)
		}
		if value.Float >= upper/coarsest {
			if bound < weight {
				return value, Value{Float: min(fixedpoint.Untied(float64(bound)*job.Unit), math.Nextafter(value.Float, 0))}
			}
			break
		}
	}
	return value, value
}

// cutFinitely gives each vertex a side so that no infinite edge is cut.
func cutFinitely[I csr.Index](job *run.Job, g *csr.Graph[I, float64], sides []int32) {
	components, count := subgraph.Components(job, g, math.Inf(1), nil)
	members := run.Alloc[int32](job, count) // a vertex of a group, plus one
	defer run.Free(job, components, members)
	for v, side := range sides {
		job.PollAt(v)
		if member := &members[components[v]]; side >= 0 && *member == 0 {
			*member = int32(v) + 1
		} else if side >= 0 && sides[*member-1] != side {
			run.Fail(csr.EntryErrorf(Adjacent, int64(*member-1), int64(v), "no cut is finite: infinite edges join vertex %d to %d", *member-1, v))
		}
	}
	for v := range sides {
		job.PollAt(v)
		if member := members[components[v]]; member > 0 {
			sides[v] = sides[member-1]
		} else {
			sides[v] = 0
		}
	}
}

func weighSides[I csr.Index](job *run.Job, g *csr.Graph[I, float64], sides []int32) float64 {
	var sum csr.FloatSum
	for v, side := range sides {
		job.Poll()
		neighbors, weights := g.Row(int32(v))
		for i, u := range neighbors {
			if sides[u] < side {
				sum.Add(weights[i])
			}
		}
	}
	if total := sum.Total(); sum.Infinite || total <= math.MaxFloat64 {
		return total
	}
	fixedpoint.FailForOverflow()
	return 0
}
