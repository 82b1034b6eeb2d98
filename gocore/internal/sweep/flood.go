// A flood scans the vertices that have joined the sink, and admits all whose attachment thereby becomes enough.
// Those are scanned in turn, until there are none. Each would pass its check, by localflow.Rule.

package sweep

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// listed marks the state of a vertex that is in the grower's raised. It is cleared before any search.
const listed localflow.State = 1

// rowPiece lets a byte index a scanner's events.
const rowPiece = 256

// A scanner adds a piece of a row to the attachments. It holds what that loop reads, so that it needs few registers.
type scanner struct {
	states  []localflow.State
	degrees []int64
	mask    int             // all ones, or 0 if the degrees are not known and one number stands for them
	full    localflow.State // that of a vertex whose attachment is the bound
	// events are the vertices that were not listed or may now have enough: twice the vertex, plus its old mark.
	events [rowPiece]uint32
}

func newScanner(states []localflow.State, degrees []int64) scanner {
	if degrees == nil {
		return scanner{states: states, degrees: []int64{math.MaxInt64}}
	}
	return scanner{states: states, degrees: degrees, mask: -1}
}

func (w *grower[I, W]) flood() {
	start := w.scanned
	w.scanner.full = 2 * w.bound
	for ; w.scanned < len(w.members); w.scanned++ {
		w.network.In.PrefetchQueue(w.members, w.scanned)
		w.scan(w.members[w.scanned])
	}
	w.network.Mirror(w.members[start:], localflow.Unscanned)
	for i, v := range w.members[start:] {
		w.job.PollAt(i)
		if w.mayDrain(v) {
			w.kept.Settle(v)
		}
	}
	for i, v := range w.raised {
		w.job.PollAt(i)
		if w.states[v] != localflow.Scanned {
			w.states[v] &^= listed
			w.frontier.place(w.job, v, w.level(v))
		}
	}
	w.raised = w.raised[:0]
}

func (w *grower[I, W]) scan(v int32) {
	neighbors, weights := w.network.In.Row(v)
	w.states[v], w.arcs = localflow.Scanned, w.arcs+int64(len(neighbors))
	for len(neighbors) > 0 {
		w.job.Poll()
		piece := min(len(neighbors), rowPiece)
		events, added := raise(&w.scanner, neighbors[:piece], weights)
		neighbors, weights, w.boundary = neighbors[piece:], weights[piece:], w.boundary+added
		for _, event := range w.scanner.events[:events] {
			if u := int32(event >> 1); localflow.Attachment(w.states[u]) >= w.rule.Enough(u, w.bound) {
				w.admit(u)
			} else if event&1 == 0 {
				w.raised = append(run.Reserve(w.job, w.raised, 1), u)
			}
		}
	}
}

// raise returns the number of events, and the weight that it has added. It notes an event without a branch, which
// would be mispredicted.
//
//go:noinline
func raise[I csr.Index, W csr.Weight](s *scanner, neighbors []I, weights []W) (events int, added int64) {
	states, weights := s.states, weights[:len(neighbors)]
	for i, u := range neighbors {
		if before := states[u]; !localflow.InSink(before) && weights[i] > 0 {
			after := (before + 2*int64(weights[i])) | listed
			states[u], added = after, added+int64(weights[i])
			s.events[uint8(events)] = uint32(u)<<1 | uint32(before&listed)
			enough := min(s.full, s.degrees[int(u)&s.mask])         // as a state: twice the bound, or twice half the degree
			isOldNews := before & listed & ((after - enough) >> 63) // 1 if u was listed && after < enough
			events += int(1 - isOldNews)
		}
	}
	return events, added
}
