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

// induce fills into with the subgraph on members, which must rise and have the places from first on.
func induce[S int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], members, places []int32, first int32, into *Subgraph[S]) {
	if into.Graph == nil {
		into.Graph = csr.New[int32, S](nil, nil, nil)
	}
	n, room := len(members), 1
	for i, v := range members {
		job.PollAt(i)
		room += min(int(g.Len(v)), n)
	}
	offsets, degrees, kept := run.Resize(job, into.Offsets, n+1), run.Resize(job, into.Degrees, n), run.Room(job, into.Neighbors, room)
	offsets[0] = 0
	if g.HasOneWeight() && g.Rises() {
		weight, longest := S(g.Lightest), 0
		for own, v := range members {
			job.Poll()
			count := keepInside(kept[offsets[own]:], g.Neighbors[g.Offsets[v]:g.Offsets[v+1]], places, first, uint32(n))
			offsets[own+1], degrees[own], longest = offsets[own]+int64(count), S(count)*weight, max(longest, count)
		}
		*into.Graph = *csr.NewEven(job, offsets, kept[:offsets[n]], run.Resize(job, into.Weights, longest), weight)
		into.Degrees, into.tidy = degrees, weight > 0
		return
	}
	kept, keptWeights := kept[:0], run.Room(job, into.Weights, room)[:0]
	lightest, tidy := S(math.MaxInt64), true
	for own, v := range members {
		job.Poll()
		neighbors, weights := g.Row(v)
		degree, previous := S(0), int32(-1)
		for i, u := range neighbors {
			if other := places[u] - first; uint32(other) < uint32(n) && int(other) != own {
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

// keepInside writes the places of the neighbours that are members, and may spoil one entry more. It has no
// branch to mispredict.
//
//go:noinline
func keepInside[I csr.Index](kept []int32, neighbors []I, places []int32, first int32, members uint32) (count int) {
	for _, u := range neighbors {
		place := places[u] - first
		kept[count] = place
		count += int(uint64(int64(uint32(place))-int64(members)) >> 63)
	}
	return count
}
