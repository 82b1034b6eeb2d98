// A flood scans the vertices that have joined the sink, and admits all whose attachment thereby becomes enough.
// Those are scanned in turn, until there are none. Each would pass its check, by localflow.Rule.

package sweep

import (
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// listed marks the state of a vertex that is in the grower's raised. It is cleared before any search.
const listed localflow.State = 1

func (w *grower[I, W]) flood() {
	start := w.scanned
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

// scan adds v's row to the attachments. Each vertex whose attachment rises is admitted, or listed once.
func (w *grower[I, W]) scan(v int32) {
	w.job.Poll()
	neighbors, weights := w.network.In.Row(v)
	states := w.states
	states[v], w.arcs = localflow.Scanned, w.arcs+int64(len(neighbors))
	for i, neighbor := range neighbors {
		u, weight := int32(neighbor), int64(weights[i])
		before := states[u]
		if localflow.InSink(before) || weight <= 0 {
			continue
		}
		states[u], w.boundary = (before+2*weight)|listed, w.boundary+weight
		if localflow.Attachment(states[u]) >= w.rule.Enough(u, w.bound) {
			w.admit(u)
		} else if before&listed == 0 {
			w.raised = append(run.Reserve(w.job, w.raised, 1), u)
		}
	}
}
