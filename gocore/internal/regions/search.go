// A short search lets a vertex join whose paths to the group have more than two edges. It sends flow down one
// breadth-first tree, and reads each row once, so no arc is used twice. It may miss flow that exists.

package regions

import "mincut/gocore/internal/run"

// inTree marks the state of a vertex in the search's tree. A member's has that bit too.
const inTree state = 1 << memberBit

type treeNode struct {
	vertex, parent int32
	residual       uint64 // of the arc from the parent
}

// A change is a state as it was before the search.
type change struct {
	at     int32
	before state
}

// searchFinds tells whether a flow of the bound from t is found within about that many arcs, and returns the arcs read.
func (w *grower[I, W]) searchFinds(t int32, limit int64) (isFound bool, arcs int64) {
	w.tree, w.changes = append(run.Reserve(w.job, w.tree[:0], 1), treeNode{t, -1, w.scale.need}), w.changes[:0]
	w.change(int(t)-w.first, w.stateOf(t)|inTree)
	for next := 0; next < len(w.tree) && w.tree[0].residual > 0 && arcs < limit; next++ {
		w.job.Poll()
		arcs += w.sendThrough(int32(next))
	}
	for i := len(w.changes) - 1; i >= 0; i-- {
		w.states[w.changes[i].at] = w.changes[i].before
	}
	return w.tree[0].residual == 0, arcs
}

// sendThrough sends what it can through a node, to the group and into attachments, and gives the node its children.
func (w *grower[I, W]) sendThrough(node int32) (arcs int64) {
	v, offered := w.tree[node].vertex, w.scale.need
	for up := node; up >= 0; up, arcs = w.tree[up].parent, arcs+1 {
		offered = min(offered, w.tree[up].residual)
	}
	left := offered - w.drain(int(v)-w.first, offered)
	neighbors, weights := w.graph.Row(v)
	for i := 0; i < len(neighbors) && left > 0; i, arcs = i+1, arcs+1 {
		at, residual := int(neighbors[i])-w.first, uint64(1)
		if uint(at) >= uint(len(w.states)) || w.states[at] == scanned || neighbors[i] == I(v) {
			continue // an edge to a scanned member is part of the attachment
		}
		if !w.scale.isEven {
			residual = coarse(weights[i], w.scale.shift, w.scale.factor)
		}
		sent := min(residual, left)
		if w.states[at] != unscanned {
			sent = w.drain(at, sent)
		}
		if left -= sent; residual > sent && w.states[at]&inTree == 0 {
			w.change(at, w.states[at]|inTree)
			w.tree = append(run.Reserve(w.job, w.tree, 1), treeNode{int32(neighbors[i]), node, residual - sent})
		}
	}
	for up := node; up >= 0; up = w.tree[up].parent {
		w.tree[up].residual -= offered - left
	}
	return arcs
}

// drain takes up to an amount from an attachment, and returns how much.
func (w *grower[I, W]) drain(at int, amount uint64) uint64 {
	if amount = min(amount, uint64(w.states[at]&^inTree)); amount > 0 {
		w.change(at, w.states[at]-state(amount))
	}
	return amount
}

func (w *grower[I, W]) change(at int, to state) {
	w.changes = append(run.Reserve(w.job, w.changes, 1), change{int32(at), w.states[at]})
	w.states[at] = to
}
