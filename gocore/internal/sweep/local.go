package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Sink offers the sweep's checks to a caller that chooses the order and the bounds itself.
type Sink struct{ s sweep[int32, int64] }

// NewSink returns an empty sink, for checks by that many workers.
func NewSink(job *run.Job, g *csr.Compact, workers int) *Sink {
	return &Sink{sweep[int32, int64]{
		job: job, graph: g, standings: run.Alloc[standing](job, g.Vertices()), checkers: make([]*checker[int32, int64], workers),
	}}
}

// Add must not run beside a check.
func (k *Sink) Add(vertices []int32) {
	var arcs int64
	for _, v := range vertices {
		arcs += k.s.graph.Len(v)
	}
	push(k.s.job, k.s.graph, k.s.standings, vertices, arcs, unlimited-1)
}

// Check returns the flow from t to the sink, up to the bound, and the arcs that it searched. Below the bound
// it also gives t's smallest side of a minimum cut, which lasts until the worker's next check.
func (k *Sink) Check(worker int, t int32, bound int64) (flow, work int64, side []int32) {
	if k.s.standings[t]>>1 >= bound {
		return bound, 0, nil
	}
	c := k.s.checker(worker)
	c.reset()
	c.bestValue, c.work, c.isTight = run.NoCut, 0, true
	if flow = c.check(t, bound); flow < bound {
		side = c.bestSide
	}
	return flow, c.work, side
}

// Free gives back the memory.
func (k *Sink) Free() { k.s.free() }
