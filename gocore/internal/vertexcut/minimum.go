// Even's test (1975). Take some first vertices that together weigh the bound, so that no lighter separator holds them
// all. If both of its sides hold one of them, it lies between that pair. Otherwise the first vertex on the other side
// has no fan of that weight to those before it, and the sweep finds it.

package vertexcut

import (
	"cmp"
	"slices"
	"sync"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

func (g *graph[I]) Minimum(job *run.Job, weights []int64, sides []int32) int64 {
	cuts := sweep.Directions{incumbent.New(job, run.NoCut), incumbent.New(job, run.NoCut)}
	network := g.Network
	network.VertexWeights = weights
	g.offerNeighborhoods(job, network, cuts[0])
	if !cuts[0].Found() {
		return keepHeaviest(job, network, sides)
	}
	if g.IsDirected() {
		g.offerNeighborhoods(job, network.Reversed(), cuts[1])
	}
	if weights == nil {
		lowerByFans(job, network, &cuts)
	} else {
		weighted := g.withWeights(job, weights)
		lowerByFans(job, weighted, &cuts)
		run.Free(job, weighted.Out.Weights, weighted.In.Weights)
	}
	best, isReversed := cuts.Lighter()
	if isReversed {
		network = network.Reversed()
	}
	best.Partition(sides)
	markSides(job, network.Out, isReversed, sides)
	if !g.IsDirected() {
		csr.Orient(job, sides)
	}
	return best.Value
}

// offerNeighborhoods offers the lightest separator around a single vertex, unless each has an arc to all others.
func (g *graph[I]) offerNeighborhoods(job *run.Job, network localflow.Network[I, int32], best *incumbent.Cut) {
	var all struct {
		sync.Mutex
		vertex int32
		weight int64
	}
	all.weight = run.NoCut
	rows, others := network.Out, int64(network.Out.Vertices()-1)
	rows.RowRanges(job, func(_ int, lo, hi int32) {
		vertex, least := lo, int64(run.NoCut)
		for v := lo; v < hi; v++ {
			count, weight := rows.Len(v), rows.Len(v)
			if !g.rises || network.VertexWeights != nil {
				count, weight = neighborhood(&network, v)
			}
			if weight < least && count < others {
				vertex, least = v, weight
			}
		}
		all.Lock()
		defer all.Unlock()
		if least < all.weight || least == all.weight && vertex < all.vertex {
			all.vertex, all.weight = vertex, least
		}
	})
	best.Offer(all.weight, []int32{all.vertex})
}

func neighborhood[I csr.Index](network *localflow.Network[I, int32], v int32) (count, weight int64) {
	neighbors, _ := network.Out.Row(v)
	for _, u := range neighbors {
		if u != I(v) {
			count, weight = count+1, min(weight+network.VertexWeight(int32(u)), mostWeight)
		}
	}
	return count, weight
}

func keepHeaviest[I csr.Index](job *run.Job, network localflow.Network[I, int32], sides []int32) (others int64) {
	heaviest := int32(0)
	sides[0] = InSeparator
	for v := int32(1); int(v) < len(sides); v++ {
		job.PollAt(int(v))
		lighter := v
		if network.VertexWeight(v) > network.VertexWeight(heaviest) {
			lighter, heaviest = heaviest, v
		}
		sides[v], others = InSeparator, min(others+network.VertexWeight(lighter), mostWeight)
	}
	sides[heaviest] = 0
	return others
}

func lowerByFans[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], cuts *sweep.Directions) {
	best, _ := cuts.Lighter()
	first := firstVertices(job, network, best.Value)
	defer run.Free(job, first)
	sweep.Search(job, network, cuts, func(job *run.Job, network localflow.Network[I, W], best *incumbent.Cut) {
		// The sweep goes first, since a lower bound leaves fewer pairs.
		splittingIfNeeded(job, &network,
			func() bool { return sweep.Toward(job, network, first, 0, best) },
			func() bool { return separatePairs(job, network, first, best) })
	})
}

func longestRow[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W]) (longest int32) {
	for v := range int32(g.Vertices()) {
		job.PollAt(int(v))
		if g.Len(v) > g.Len(longest) {
			longest = v
		}
	}
	return longest
}

// firstVertices returns the vertex with the longest row, and enough of its neighbours to weigh the bound, which all of them do. Heavy ones
// make few pairs, and those with long rows are often adjacent or have many neighbours in common.
func firstVertices[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], bound int64) []int32 {
	g := network.Out
	root := longestRow(job, g)
	neighbors, _ := g.Row(root)
	first := append(run.Alloc[int32](job, len(neighbors)+1)[:0], root)
	for i, u := range neighbors {
		job.PollAt(i)
		if u != I(root) {
			first = append(first, int32(u))
		}
	}
	slices.SortFunc(first[1:], func(a, b int32) int {
		job.Poll()
		return cmp.Or(cmp.Compare(network.VertexWeight(b), network.VertexWeight(a)), cmp.Compare(g.Len(b), g.Len(a)), int(a-b))
	})
	count := 1
	for weight := network.VertexWeight(root); weight < bound; count++ {
		weight += network.VertexWeight(first[count])
	}
	return first[:count]
}
