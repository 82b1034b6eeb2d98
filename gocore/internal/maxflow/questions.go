// The two ways to ask a network: for one cut with its flow, or for the values of many pairs. A search writes only to
// its own network, so several networks can share one graph and answer pairs side by side.

package maxflow

import (
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// A Question asks for one cut and, if it has room for edges, for the flow.
type Question struct {
	Terminals
	SmallestSourceSide bool
	Partition          []int32 // gets 1 for the sources' side
	Edges              []Edge
}

// Answer returns the value of a maximum flow, and the number of edges that it has listed.
func (n *Network[I, W]) Answer(q Question) (value int64, edges int) {
	value = n.Solve(q.Terminals)
	n.MarkSide(q.Partition, q.SmallestSourceSide, 0)
	if q.Edges == nil {
		return value, 0
	}
	return value, n.ListFlow(q.Edges, 0, nil)
}

// Pair returns the source and the sink at one place of the two lists.
func (t Terminals) Pair(i int) Terminals { return Terminals{t.Sources[i : i+1], t.Sinks[i : i+1]} }

// EachPair calls ask for each place of the two lists, with the network of the thread that it runs on.
func (n *Network[I, W]) EachPair(pairs Terminals, ask func(own *Network[I, W], i int)) {
	// A search between near vertices reads about this many entries.
	const pairWork = 4096
	count := len(pairs.Sources)
	workers := min(count, n.job.Workers(int64(count)*min(pairWork, n.graph.Arcs())+n.graph.Arcs()))
	networks := make([]*Network[I, W], workers)
	for worker := range networks {
		networks[worker] = &Network[I, W]{job: n.job, graph: n.graph, capacities: n.capacities, reverses: n.reverses, isSilent: true}
	}
	var done atomic.Int64
	n.job.Each(workers, count, func(worker, i int) {
		ask(networks[worker], i)
		if finished := done.Add(1); worker == 0 {
			n.job.Report(run.Flowing, float64(finished)/float64(count), run.NoCut)
		}
	})
}
