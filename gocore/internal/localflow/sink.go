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

// A Sink holds the states of the vertices from First on. No flow passes through any other vertex.
type Sink struct {
	First  int32
	States []State
	// A Floor above 0 makes the States plain numbers. The vertices that reach it are then unscanned members, and no
	// vertex has an attachment. So one array holds many nested sinks.
	Floor int64
}

// Of returns any vertex's state.
func (s Sink) Of(v int32) State {
	if at := uint(v - s.First); at < uint(len(s.States)) {
		if s.Floor > 0 {
			isBelow := (s.States[at] - s.Floor) >> 63 // all ones if the number is below the floor
			return Unscanned &^ isBelow
		}
		return s.States[at]
	}
	return Scanned
}

// Scan makes the vertices, which have that many arcs, scanned members of a sink that has all vertices' states.
// Each worker appends to its list in touched, unless that is nil, as Attach does.
func Scan[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], states []State, vertices []int32, arcs, most int64, touched [][]int32) {
	SetStates(job, states, vertices, Scanned)
	shared := job.Workers(arcs) > 1
	job.Ranges(len(vertices), arcs, func(worker, lo, hi int) {
		var own []int32
		if touched != nil {
			own = touched[worker]
			defer func() { touched[worker] = own }()
		}
		for at := lo; at < hi; at++ {
			job.Poll()
			g.Prefetch(vertices[min(at+csr.RowsAhead, hi-1)])
			g.PrefetchRest(vertices, at)
			neighbors, weights := g.Row(vertices[at])
			if touched != nil {
				own = run.Reserve(job, own, len(neighbors))
			}
			switch {
			case shared:
				own = attachShared(states, neighbors, weights, most, own)
			case touched != nil:
				own = Attach(states, 0, neighbors, weights, most, own)
			default:
				attachQuietly(states, neighbors, weights, most)
			}
		}
	})
}

// raised returns a state with an edge added to its attachment, though not beyond most. As unsigned, a member's
// state is above that, and stays.
func raised[W csr.Weight](s State, weight W, most int64) State {
	return State(max(uint64(s), min(2*uint64(most), uint64(s)+2*uint64(weight))))
}

// Attach adds the row of a member to the attachments of the vertices from first on, and raises none above most.
// It appends those that get their first to touched, which must have room for the whole row.
//
//go:noinline
func Attach[I csr.Index, W csr.Weight](states []State, first int, neighbors []I, weights []W, most int64, touched []int32) []int32 {
	count, full := len(touched), 2*uint64(min(most, unlimited-1))
	touched, weights = touched[:count+len(neighbors)], weights[:len(neighbors)]
	for i, u := range neighbors {
		if at := uint(int(u) - first); at < uint(len(states)) && uint64(states[at]) < full {
			before := states[at]
			after := State(min(full, uint64(before)+2*uint64(weights[i])))
			states[at], touched[count] = after, int32(u)
			isFirst := uint64((before-1)&-after) >> 63 // 1 if before == 0 && after > 0, without a branch
			count += int(isFirst)
		}
	}
	return touched[:count]
}

func attachQuietly[I csr.Index, W csr.Weight](states []State, neighbors []I, weights []W, most int64) {
	weights, most = weights[:len(neighbors)], min(most, unlimited-1)
	for i, u := range neighbors {
		states[u] = raised(states[u], weights[i], most)
	}
}

// attachShared is Attach for several workers at once. touched may be nil.
func attachShared[I csr.Index, W csr.Weight](states []State, neighbors []I, weights []W, most int64, touched []int32) []int32 {
	most = min(most, unlimited-1)
	for i, u := range neighbors {
		for s := atomic.LoadInt64(&states[u]); uint64(s) < 2*uint64(most); s = atomic.LoadInt64(&states[u]) {
			if atomic.CompareAndSwapInt64(&states[u], s, raised(s, weights[i], most)) {
				if s == 0 && weights[i] > 0 && touched != nil {
					touched = append(touched, int32(u))
				}
				break
			}
		}
	}
	return touched
}

// SetStates gives the vertices one state.
func SetStates(job *run.Job, states []State, vertices []int32, state State) {
	job.Steps(len(vertices), func(lo, hi int) {
		for _, v := range vertices[lo:hi] {
			states[v] = state
		}
	})
}
