package gocore

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/directed"
	"mincut/gocore/internal/run"
)

// solveDirected is the body of [Solve] for a directed graph.
func solveDirected(job *run.Job, in input, opts *Options, partition []int32) (cut Cut) {
	cut.Value, cut.Exact = in.checkArcs(job).solveArcs(job, opts, partition)
	if !opts.ValueOnly {
		cut.Partition, cut.NumEdges = partition, in.listEdges(job, partition, opts.Edges)
		csr.Flip(job, partition)
	}
	return cut
}

func (g integers[I, W]) solveArcs(job *run.Job, opts *Options, partition []int32) (Value, bool) {
	value, finished := directed.Solve(job, g.graph, g.reverses, opts.Seed, opts.cutoff().Int, partition)
	return run.IntegerValue(value), finished
}

func (g floats[I]) solveArcs(job *run.Job, opts *Options, partition []int32) (Value, bool) {
	value, finished := directed.SolveFloats(job, g.graph, g.reverses, opts.Seed, opts.cutoff().Float, partition)
	return Value{Float: value}, finished
}
