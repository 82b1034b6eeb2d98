package cuttree

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// A sink is a set of vertices, with a checker for each worker that sends flow to it.
type sink struct {
	job      *run.Job
	graph    *csr.Compact
	states   []localflow.State
	checkers []*localflow.Checker[int32, int64]
	sides    [][]int32
}

func newSink(job *run.Job, g *csr.Compact, workers int) *sink {
	states := run.Alloc[localflow.State](job, g.Vertices())
	return &sink{job, g, states, make([]*localflow.Checker[int32, int64], workers), make([][]int32, workers)}
}

// add must not run beside a check.
func (k *sink) add(vertices []int32) {
	var arcs int64
	for _, v := range vertices {
		arcs += k.graph.Len(v)
	}
	localflow.Scan(k.job, k.graph, k.states, vertices, arcs, run.NoCut, nil)
}

// check returns the flow from t to the sink, up to the bound, and the arcs that it searched. Below the bound
// it also gives t's smallest side of a minimum cut, which lasts until the worker's next check.
func (k *sink) check(worker int, t int32, bound int64) (flow, work int64, side []int32) {
	if k.states[t]>>1 >= bound {
		return bound, 0, nil
	}
	if k.checkers[worker] == nil {
		k.checkers[worker] = localflow.NewChecker(k.job, localflow.Undirected(k.graph), localflow.Sink{States: k.states}, worker)
	}
	c := k.checkers[worker]
	c.Reset()
	c.Work, c.IsTight = 0, true
	if flow = c.Check(t, bound); flow < bound {
		side = c.AppendSide(k.sides[worker][:0])
		k.sides[worker] = side
	}
	return flow, c.Work, side
}

func (k *sink) free() {
	run.Free(k.job, k.states)
	for worker, c := range k.checkers {
		if c != nil {
			c.Free()
			run.Free(k.job, k.sides[worker])
		}
	}
}
