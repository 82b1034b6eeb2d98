package clusters

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Subgraph is an induced subgraph without loops, in buffers that the next one reuses.
type Subgraph[S int64 | float64] struct {
	*csr.Graph[int32, S]
	Degrees []S
	tidy    bool // its rows are sorted and hold no zero
}

// induce fills into with the subgraph on members, which must have the places from first on.
func induce[S int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], members, places []int32, first int32, into *Subgraph[S]) {
	if into.Graph == nil {
		into.Graph = csr.New[int32, S](nil, nil, nil)
	}
	offsets, degrees := run.Resize(job, into.Offsets, len(members)+1), run.Resize(job, into.Degrees, len(members))
	kept, keptWeights := into.Neighbors[:0], into.Weights[:0]
	lightest, tidy := S(math.MaxInt64), true
	offsets[0] = 0
	for own, v := range members {
		job.Poll()
		neighbors, weights := g.Row(v)
		room := min(len(neighbors), len(members))
		kept, keptWeights = run.Reserve(job, kept, room), run.Reserve(job, keptWeights, room)
		degree, previous := S(0), int32(-1)
		for i, u := range neighbors {
			if other := places[u] - first; uint32(other) < uint32(len(members)) && int(other) != own {
				weight := S(weights[i])
				kept, keptWeights = append(kept, other), append(keptWeights, weight)
				degree, lightest, tidy, previous = degree+weight, min(lightest, weight), tidy && other > previous, other
			}
		}
		offsets[own+1], degrees[own] = int64(len(kept)), degree
	}
	*into.Graph = *csr.New(offsets, kept, keptWeights)
	into.Degrees, into.tidy = degrees, tidy && lightest > 0
	if integer, isInteger := any(lightest).(int64); isInteger && len(kept) > 0 {
		into.Lightest = integer
	}
}
