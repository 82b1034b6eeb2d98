package localflow

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// A State places a vertex relative to the sink, in one word, since every search reads it for every arc.
//
// A member of the sink is scanned once its edges have been added to its neighbours' attachments. So the
// attachment of a vertex is its weight into the scanned members, and a search can end one edge early, at any
// vertex whose attachment is not used up. The State of a vertex outside the sink is twice its attachment, plus
// InBatch.
type State = int64

const (
	// InBatch marks a vertex that counts as an unscanned member in the checks of all higher vertices.
	InBatch State = 1
	// Scanned is a member that searches skip. They take any negative State for that.
	Scanned State = -2
	// Unscanned is a member whose edges searches must find themselves.
	Unscanned State = math.MaxInt64 - 1

	unlimited = Unscanned >> 1
)

// InSink tells whether a vertex is a member, scanned or not.
func InSink(s State) bool { return uint64(s) >= uint64(Unscanned) }

// capacity returns how much u can pass to the sink in the check of t: unlimited if u is a member, and negative
// if it is scanned.
func capacity(s State, u, t int32) int64 {
	earlier := s & int64(uint32(u-t)>>31) // arithmetic, as a branch here would be mispredicted
	return s>>1 | -earlier&unlimited
}

// A Sink holds the states of the vertices from First on. No flow passes through any other vertex.
type Sink struct {
	First  int32
	States []State
}

// Of returns any vertex's state.
func (s Sink) Of(v int32) State {
	if at := uint(v - s.First); at < uint(len(s.States)) {
		return s.States[at]
	}
	return Scanned
}

// Scan makes the vertices, which have that many arcs, scanned members. No attachment is raised above the bound.
func Scan[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], states []State, vertices []int32, arcs, bound int64) {
	SetStates(job, states, vertices, Scanned)
	shared, full := job.Workers(arcs) > 1, 2*uint64(min(bound, unlimited-1))
	job.Ranges(len(vertices), arcs, func(_, lo, hi int) {
		for at, v := range vertices[lo:hi] {
			g.Prefetch(vertices[min(lo+at+tuning.RowsAhead, hi-1)])
			neighbors, weights := g.Row(v)
			if !shared {
				scanRow(states, neighbors, weights, full)
				continue
			}
			for i, u := range neighbors {
				job.PollAt(i)
				for s := atomic.LoadInt64(&states[u]); uint64(s) < full; s = atomic.LoadInt64(&states[u]) {
					if atomic.CompareAndSwapInt64(&states[u], s, int64(min(full, uint64(s)+2*uint64(weights[i])))) {
						break
					}
				}
			}
		}
	})
}

func scanRow[I csr.Index, W csr.Weight](states []State, neighbors []I, weights []W, full uint64) {
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		s := uint64(states[u])
		raised := min(full, s+2*uint64(weights[i]))
		states[u] = int64(max(s, raised)) // as unsigned, a member's state is above full
	}
}

// SetStates gives the vertices one state.
func SetStates(job *run.Job, states []State, vertices []int32, state State) {
	job.Steps(len(vertices), func(lo, hi int) {
		for _, v := range vertices[lo:hi] {
			states[v] = state
		}
	})
}
