// The fallback with a polynomial bound. The network is written as a graph, in which an excess is an edge from the source
// and a deficit one to the sink. Each cut keeps its weight, so package maxflow finds the same sides, in several times
// the memory.

package grid

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// cutExplicitly takes a network without flow, and returns the value of a maximum one.
func (n *network) cutExplicitly(mask []uint8, slack int64) (flow int64) {
	n.job.Sub(1, func(job *run.Job) {
		d, source, sink := len(n.offsets), int32(n.pixels), int32(n.pixels+1)
		offsets := run.Alloc[int64](job, n.pixels+3)
		neighbors, weights := run.Room[int32](job, nil, n.pixels*(d+2))[:0], run.Room[int64](job, nil, n.pixels*(d+2))[:0]
		add := func(u int32, weight int64) {
			if weight > 0 {
				neighbors, weights = append(neighbors, u), append(weights, weight)
			}
		}
		for v, excess := range n.excess {
			job.PollAt(v)
			for k, capacity := range n.residual[v*d:][:d] {
				add(int32(v+n.steps[k]), capacity)
			}
			add(source, excess)
			add(sink, -excess)
			offsets[v+1] = int64(len(neighbors))
		}
		for i, sign := range [2]int64{1, -1} {
			for v, excess := range n.excess {
				job.PollAt(v)
				add(int32(v), sign*excess)
			}
			offsets[n.pixels+1+i] = int64(len(neighbors))
		}
		unsorted := csr.New(offsets, neighbors, weights)
		g := csr.Rising[int64](job, unsorted)
		unsorted.Free(job)
		for entry, weight := range g.Weights { // two families may join the same pixels
			job.PollAt(entry)
			g.Weights[entry] = min(weight, n.most)
		}

		network, partition := maxflow.New(job, g, nil), run.Alloc[int32](job, n.pixels+2)
		flow = network.Solve(maxflow.Terminals{Sources: []int32{source}, Sinks: []int32{sink}})
		network.MarkSide(partition, false, slack)
		for v := range mask {
			job.PollAt(v)
			mask[v] = uint8(partition[v])
		}
	})
	return flow
}
