// A subgraph is copied row by row. The members have consecutive places in an array that many subgraphs may share, so
// one subtraction gives a neighbour's new number, and one comparison tells whether it is a member.

package subgraph

import (
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A row is searched for the members, and not read, if it is this many times as long as their list. A hub may be a member
// of very many small subgraphs.
const searchedRow = 16

// Induced is a subgraph without loops, in buffers that the next one reuses.
type Induced[S csr.Number] struct {
	*csr.Graph[int32, S]
	Degrees []S
	IsTidy  bool // its rows rise and hold no zero
}

// Induce fills into with the subgraph on the members, which must rise and have the places from first on. No other vertex
// may have one of those.
func Induce[S, W csr.Number, I csr.Index](job *run.Job, g *csr.Graph[I, W], members, places []int32, first int32, into *Induced[S]) {
	if into.Graph == nil {
		into.Graph = csr.New[int32, S](nil, nil, nil)
	}
	n, isEven := len(members), g.HasOneWeight() && g.Rises()
	in := &inducer[S, I, W]{job, g, members, places, first, run.Resize(job, into.Offsets, n+1), nil, nil, run.Resize(job, into.Degrees, n)}
	spans := in.plan()
	room := int(spans[len(spans)-1].end)
	in.offsets[0], in.neighbors = 0, run.Room(job, into.Neighbors, room)
	if !isEven {
		in.weights = run.Room(job, into.Weights, room)
	}
	job.Each(job.Threads, len(spans), func(_, task int) {
		if isEven {
			in.fillEven(&spans[task])
		} else {
			in.fill(&spans[task])
		}
	})

	all := spans[0]
	for _, s := range spans[1:] {
		all.longest, all.lightest, all.sorted = max(all.longest, s.longest), min(all.lightest, s.lightest), all.sorted && s.sorted
	}
	arcs := in.offsets[n]
	if isEven {
		*into.Graph = *csr.NewEven(job, in.offsets, in.neighbors[:arcs], run.Resize(job, into.Weights, all.longest), all.lightest)
	} else {
		*into.Graph = *csr.New(in.offsets, in.neighbors[:arcs], in.weights[:arcs])
		if integer, isInteger := any(all.lightest).(int64); isInteger && arcs > 0 {
			into.Lightest = integer
		}
	}
	into.Degrees, into.IsTidy = in.degrees, all.sorted && all.lightest > 0
}

type inducer[S csr.Number, I csr.Index, W csr.Number] struct {
	job             *run.Job
	graph           *csr.Graph[I, W]
	members, places []int32
	first           int32

	offsets   []int64
	neighbors []int32
	weights   []S
	degrees   []S
}

// A span is the members from lo up to hi, whose rows one task writes between start and end.
type span[S csr.Number] struct {
	lo, hi     int
	start, end int64
	longest    int // row, if the weights are even
	lightest   S
	sorted     bool
}

// plan counts the entries of each span. A single one needs only an upper bound, and so no pass over the rows.
func (in *inducer[S, I, W]) plan() []span[S] {
	n := len(in.members)
	work := int64(n) * (in.graph.Arcs()/int64(max(1, in.graph.Vertices())) + run.ArcsPerVertex)
	if in.job.Workers(work) <= 2 { // counting would cost what the second thread gains
		var room int64
		for i, v := range in.members {
			in.job.PollAt(i)
			room += min(in.graph.Len(v), int64(n))
		}
		return []span[S]{{hi: n, end: room}}
	}
	spans := make([]span[S], in.job.Tasks(n, work))
	in.job.Each(in.job.Workers(work), len(spans), func(_, task int) {
		s := span[S]{lo: task * n / len(spans), hi: (task + 1) * n / len(spans)}
		for _, v := range in.members[s.lo:s.hi] {
			neighbors, _ := in.graph.Row(v)
			for _, u := range neighbors {
				if uint32(in.places[u]-in.first) < uint32(n) && u != I(v) {
					s.end++
				}
			}
		}
		spans[task] = s
	})
	for i := 1; i < len(spans); i++ {
		spans[i].start, spans[i].end = spans[i-1].end, spans[i-1].end+spans[i].end
	}
	return spans
}

// fillEven is fill for rising rows of one weight, which it need not copy.
func (in *inducer[S, I, W]) fillEven(s *span[S]) {
	g, at := in.graph, s.start
	s.lightest, s.sorted = S(g.Lightest), true
	for own := s.lo; own < s.hi; own++ {
		in.job.Poll()
		v, kept, count := in.members[own], in.neighbors[at:s.end], 0
		if row := g.Neighbors[g.Offsets[v]:g.Offsets[v+1]]; len(row) <= searchedRow*len(in.members) {
			count = keepInside(kept, row, in.places, in.first, uint32(len(in.members)))
		} else {
			for place, u := range in.members {
				if _, isNeighbor := slices.BinarySearch(row, I(u)); isNeighbor {
					kept[count], count = int32(place), count+1
				}
			}
		}
		at += int64(count)
		in.offsets[own+1], in.degrees[own], s.longest = at, S(count)*s.lightest, max(s.longest, count)
	}
}

func (in *inducer[S, I, W]) fill(s *span[S]) {
	at, lightest, sorted := s.start, heaviest[S](), true
	for own := s.lo; own < s.hi; own++ {
		in.job.Poll()
		neighbors, weights := in.graph.Row(in.members[own])
		degree, previous := S(0), int32(-1)
		for i, u := range neighbors {
			if other := in.places[u] - in.first; uint32(other) < uint32(len(in.members)) && int(other) != own {
				weight := S(weights[i])
				in.neighbors[at], in.weights[at], at = other, weight, at+1
				degree, lightest, sorted, previous = degree+weight, min(lightest, weight), sorted && other > previous, other
			}
		}
		in.offsets[own+1], in.degrees[own] = at, degree
	}
	s.lightest, s.sorted = lightest, sorted
}

// heaviest returns a weight that no integer is above.
func heaviest[S csr.Number]() S {
	most := int64(math.MaxInt64)
	if _, isNarrow := any(S(0)).(int32); isNarrow {
		most = math.MaxInt32
	}
	return S(most)
}

// keepInside writes the places of the neighbours that are members, and may spoil the entry after them if kept has
// one. It has no branch to mispredict.
//
//go:noinline
func keepInside[I csr.Index](kept []int32, neighbors []I, places []int32, first int32, members uint32) (count int) {
	for _, u := range neighbors {
		if uint(count) >= uint(len(kept)) {
			break
		}
		place := places[u] - first
		kept[count] = place
		isMember := uint64(int64(uint32(place))-int64(members)) >> 63 // 1 if 0 <= place < members
		count += int(isMember)
	}
	return count
}
