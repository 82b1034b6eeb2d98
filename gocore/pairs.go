package gocore

import (
	"context"

	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// PairOptions tune [PairValues]. The zero value is for an undirected graph, on every CPU.
type PairOptions struct {
	Directed  bool      // as in [BetweenOptions]
	Threads   int       // 0: every CPU the process may use
	Observer  Observer  // nil: no reports
	Allocator Allocator // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// PairValues writes to values[i] the weight of the minimum cut between sources[i] and sinks[i]. The graph is checked
// once, and a pair takes time only for the part of it that is searched. Each thread needs the memory of one flow.
func PairValues(ctx context.Context, g Graph, sources, sinks []int32, values []Value, opts PairOptions) error {
	config := run.Config{Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	return runJob(ctx, opts.Threads, config, func(job *run.Job) {
		input := g.openToCut(job)
		require(len(sources) == len(sinks), "there are %d sources for %d sinks", len(sources), len(sinks))
		for i, s := range sources {
			job.PollAt(i)
			if t := sinks[i]; min(s, t) < 0 || int(max(s, t)) >= input.vertices() || s == t {
				require(false, "pair %d is (%d, %d), which are not two vertices in [0, %d)", i, s, t, input.vertices())
			}
		}
		pairs := maxflow.Terminals{Sources: sources, Sinks: sinks}
		checkForFlows(job, input, opts.Directed).pairValues(job, pairs, firstOf("values", values, len(sources)))
	})
}

func (g integers[I, W]) pairValues(job *run.Job, pairs maxflow.Terminals, values []Value) {
	maxflow.New(job, g.graph, g.reverses).EachPair(pairs, func(network *maxflow.Network[I, W], i int) {
		values[i] = run.IntegerValue(network.Solve(pairs.Pair(i)))
	})
}

func (g floats[I]) pairValues(job *run.Job, pairs maxflow.Terminals, values []Value) {
	fixedpoint.PairValues(job, g.graph, g.reverses, pairs, values)
}
