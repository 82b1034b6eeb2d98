// A member of the sink is scanned once its edges have been added to its neighbours' attachments. So the attachment of a
// vertex is its weight into the scanned members, and a search can end one edge early, at any vertex whose attachment is
// not used up.

package localflow

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A State places a vertex relative to the sink, in one word, since every search reads it for every arc.
// The State of a vertex outside the sink is twice its attachment, plus InBatch.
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

// Attachment returns that of a vertex outside the sink.
func Attachment(s State) int64 { return s >> 1 }

// capacity returns how much u can pass to the sink in the check of t: unlimited if u is a member, and negative
// if it is scanned.
func capacity(s State, u, t int32) int64 {
	isEarlier := s & int64(uint32(u-t)>>31) // 1 if s&InBatch != 0 && u < t. A branch here would be mispredicted
	return s>>1 | -isEarlier&unlimited
}

// A Sink holds the states of all vertices.
type Sink struct {
	States []State
	// A Floor above 0 makes the States plain numbers. The vertices that reach it are then unscanned members, and no
	// vertex has an attachment. So one array holds many nested sinks.
	Floor int64
}

// Of returns any vertex's state.
func (s Sink) Of(v int32) State {
	if s.Floor > 0 {
		isBelow := (s.States[v] - s.Floor) >> 63 // all ones if the number is below the floor
		return Unscanned &^ isBelow
	}
	return s.States[v]
}

// Scan makes the vertices, which have that many arcs, scanned members. It raises no attachment above most.
func Scan[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], states []State, vertices []int32, arcs, most int64) {
	SetStates(job, states, vertices, Scanned)
	shared := job.Workers(arcs) > 1
	job.Ranges(len(vertices), arcs, func(_, lo, hi int) {
		own := vertices[lo:hi]
		g.InBlocks(job, own, arcs/int64(len(vertices)), func(lo, hi int) {
			for _, v := range own[lo:hi] {
				if neighbors, weights := g.Row(v); shared {
					attachShared(states, neighbors, weights, most)
				} else {
					attach(states, neighbors, weights, most)
				}
			}
		})
	})
}

// raised returns a state with an edge added to its attachment, though not beyond most. As unsigned, a member's
// state is above that, and stays.
func raised[W csr.Weight](s State, weight W, most int64) State {
	return State(max(uint64(s), min(2*uint64(most), uint64(s)+2*uint64(weight))))
}

func attach[I csr.Index, W csr.Weight](states []State, neighbors []I, weights []W, most int64) {
	weights, most = weights[:len(neighbors)], min(most, unlimited-1)
	for i, u := range neighbors {
		states[u] = raised(states[u], weights[i], most)
	}
}

// attachShared is attach for several workers at once.
func attachShared[I csr.Index, W csr.Weight](states []State, neighbors []I, weights []W, most int64) {
	most = min(most, unlimited-1)
	for i, u := range neighbors {
		for s := atomic.LoadInt64(&states[u]); uint64(s) < 2*uint64(most); s = atomic.LoadInt64(&states[u]) {
			if atomic.CompareAndSwapInt64(&states[u], s, raised(s, weights[i], most)) {
				break
			}
		}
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
