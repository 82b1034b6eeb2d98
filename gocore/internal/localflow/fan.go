// Where vertices limit the flow, a check looks for a fan: paths from the source that share no other vertex, and that
// each end in a member of the sink. With weights, a vertex carries at most its own.
//
// The textbook splits each vertex into an entry and an exit, with an arc of its weight between them. Here that split
// is implicit (through.go). A step of the search goes from one exit to the next, by way of one entry:
//
//   - first along any arc, or back to the vertex's own entry if it carries flow;
//   - then on to that entry's own exit if more can pass, or back to an exit that sends it flow.
//
// A phase grows one breadth-first tree, and sends flow down it to each member's exit that it meets. A branch stops
// growing once it is blocked. A phase that finds nothing has reached exactly the source's side of a minimum cut.
//
// With weights, a phase ignores steps that are narrow beside the missing flow. That is capacity scaling, and bounds
// the number of paths.

package localflow

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// The bits of a vertex's mark. A search reads little else, and a byte for each vertex stays in the cache.
const (
	entryReached uint8 = 1 << iota
	exitReached
	carriesFlow
)

// scalingStep is how much narrower the steps may be after a phase that found nothing.
const scalingStep = 8

// A Fan is the Checker where vertices limit the flow. That touches only the vertices of its paths, so it is hashed.
type Fan[I csr.Index, W csr.Weight] struct {
	search[I, W]
	terms   Terms
	marks   []uint8
	nodes   []fanNode
	ends    []fanNode // the last steps of the paths whose flow is not yet booked
	others  []int32   // the marked vertices that no node names
	narrow  int64     // the least residual capacity that this phase uses
	ignored int64     // the most residual capacity that it has passed over

	startWork int64    // of this check
	longest   int64    // the work of the longest check whose flow is kept
	_         [64]byte // keeps the workers on cache lines of their own
}

// A fanNode is a vertex's exit, which was reached from its parent's by way of an entry.
type fanNode struct {
	vertex, entry int32
	parent        int32 // negative for a source
	branch        int32 // its ancestor next to a source
	isBlocked     bool
}

// NewFan needs the states of all vertices.
func NewFan[I csr.Index, W csr.Weight](job *run.Job, network Network[I, W], states []State) *Fan[I, W] {
	return &Fan[I, W]{search: newSearch(job, network, Sink{States: states}), marks: run.Alloc[uint8](job, len(states))}
}

func (f *Fan[I, W]) Free() {
	f.free()
	run.Free(f.job, f.marks)
	run.Free(f.job, f.nodes, f.ends)
	run.Free(f.job, f.others)
}

func (f *Fan[I, W]) AppendSide(side []int32) []int32 {
	side = run.Reserve(f.job, side, len(f.nodes))
	for _, node := range f.nodes {
		side = append(side, node.vertex)
	}
	return side
}

// Send adds flow from the sources, which have no limit, to the sink. No flow enters a barred vertex, and neither those
// nor the sources may be members. It returns what it has added: the bound, or less if a separator stopped it or it gave
// up. It does so once Work is above the limit or, if it is to stay shallow, after many deep phases.
func (f *Fan[I, W]) Send(sources, barred []int32, bound, workLimit int64, terms Terms) (flow int64, isAnswered bool) {
	var arcs int64
	for _, v := range sources {
		arcs += f.graph.Len(v)
	}
	f.source, f.missing, f.terms, f.narrow = sources[0], bound, terms, math.MaxInt64
	for deepPhases := 0; f.missing > 0; {
		before := f.missing
		f.narrow, f.ignored = max(1, min(f.narrow, f.missing/(narrowShare*arcs+1))), 0
		f.growFan(sources, barred, workLimit)
		if f.Work > workLimit {
			return bound - f.missing, false
		}
		if f.missing == before && f.ignored == 0 {
			break
		}
		if f.missing == before {
			f.narrow = f.ignored / scalingStep
		}
		if f.missing > 0 && f.isDeeperThan(f.deep) {
			deepPhases++
		}
		if terms.StaysShallow && deepPhases > f.job.Tuning.DeepPhases {
			return bound - f.missing, false
		}
	}
	return bound - f.missing, true
}

func (f *Fan[I, W]) growFan(sources, barred []int32, workLimit int64) {
	f.others = append(run.Reserve(f.job, f.others[:0], len(barred)), barred...)
	for _, v := range barred {
		f.marks[v] |= entryReached | exitReached
	}
	f.nodes, f.ends = run.Reserve(f.job, f.nodes[:0], len(sources)), f.ends[:0]
	for at, v := range sources {
		f.marks[v] |= exitReached
		f.nodes = append(f.nodes, fanNode{vertex: v, entry: v, parent: -1, branch: int32(at)})
	}
	// A branch that the others have walled off from the sink would search the whole graph. The next phase finds it a
	// way through them.
	startWork, limit := f.Work, workLimit
	for at := 0; at < len(sources) && f.missing > 0; at++ {
		f.endAtNeighbors(int32(at))
	}
	for at := 0; at < len(f.nodes) && f.missing > 0 && f.Work <= limit; at++ {
		if at+csr.RowsAhead < len(f.nodes) {
			f.graph.Prefetch(f.nodes[at+csr.RowsAhead].vertex)
		}
		if before := f.missing; f.isOpen(int32(at)) {
			f.branchFrom(int32(at))
			if f.missing < before {
				limit = min(workLimit, f.Work+patience*(f.Work-startWork))
			}
		}
	}
	for i, node := range f.nodes {
		f.job.PollAt(i)
		f.marks[node.vertex] &= carriesFlow
	}
	for i, v := range f.others {
		f.job.PollAt(i)
		f.marks[v] &= carriesFlow
	}
	if f.missing > 0 || f.keepsFan() {
		for _, end := range f.ends {
			f.book(end, 1)
		}
	}
}

func (f *Fan[I, W]) isDeeperThan(depth int32) bool {
	at := int32(len(f.nodes) - 1)
	for ; at >= 0 && depth > 0; depth-- {
		at = f.nodes[at].parent
	}
	return at >= 0
}

// isOpen may miss a blocked path, which finish then finds.
func (f *Fan[I, W]) isOpen(at int32) bool {
	node := &f.nodes[at]
	node.isBlocked = node.isBlocked || f.nodes[node.branch].isBlocked || f.nodes[max(node.parent, 0)].isBlocked
	return !node.isBlocked
}

func (f *Fan[I, W]) isWide(residual int64) bool {
	if residual < f.narrow {
		f.ignored = max(f.ignored, residual)
	}
	return residual >= f.narrow
}

// fanState returns what u can pass to the sink, as capacity does, but never a negative number.
func (f *Fan[I, W]) fanState(u int32) int64 {
	if f.terms.Near != nil && f.terms.Near.Bit(u) == 0 {
		return 0
	}
	return int64(min(uint64(capacity(f.sink.States[u], u, f.source)), uint64(unlimited)))
}

// endAtNeighbors sends flow through a node into the members beside it. It leaves no mark on the others, so a branch
// that ends here stands in no other's way.
func (f *Fan[I, W]) endAtNeighbors(at int32) {
	neighbors, _ := f.graph.Row(f.nodes[at].vertex)
	// If all rows were read from their starts, each would first pass the members that the earlier ones have filled.
	start := 0
	if len(neighbors) > csr.RowsAtOnce {
		start = int(run.Slot(at, 16) * uint64(len(neighbors)) >> 16) // a hashed fraction of the length
	}
	for _, part := range [2][]I{neighbors[start:], neighbors[:start]} {
		for i, neighbor := range part {
			u := int32(neighbor)
			isOpenMember := f.fanState(u)-int64(f.marks[u]&entryReached) == unlimited // a member whose entry is not reached
			if isOpenMember {
				if residual := f.residual(u); residual >= f.narrow && !f.finish(fanNode{vertex: u, entry: u, parent: at}, residual) {
					f.Work += int64(i) + 1
					return
				}
			}
		}
		f.Work += int64(len(part))
	}
}

// branchFrom gives a node its children, until it is blocked or no flow is missing.
func (f *Fan[I, W]) branchFrom(at int32) {
	f.job.Poll()
	v, branch := f.nodes[at].vertex, f.nodes[at].branch
	isSource := f.nodes[at].parent < 0
	if f.marks[v]&^exitReached == carriesFlow && f.isWide(f.at(v).drained) && !f.enter(at, v) {
		return
	}
	neighbors, _ := f.graph.Row(v)
	marks, isUnit := f.marks, f.network.VertexWeights == nil
	for i, neighbor := range neighbors {
		u := int32(neighbor)
		mark, goesOn := marks[u], true
		if mark&entryReached != 0 || u == v {
			continue
		}
		if state := f.fanState(u); mark != 0 || state == unlimited || !isUnit {
			goesOn = f.enter(at, u)
		} else { // the commonest case of enter
			child := int32(len(f.nodes))
			if isSource {
				branch = child
			}
			marks[u], f.nodes = entryReached|exitReached, append(run.Reserve(f.job, f.nodes, 1), fanNode{u, u, at, branch, false})
			if state > 0 || f.terms.LacksAttachments {
				f.endAtNeighbors(child)
				goesOn = f.missing > 0 && f.isOpen(at)
			}
		}
		if !goesOn {
			f.Work += int64(i) + 1
			return
		}
	}
	f.Work += int64(len(neighbors)) + 1
}

// enter goes from a node to u's entry, and on to the exits that it leads to. It tells whether the node can go on.
func (f *Fan[I, W]) enter(at, u int32) bool {
	residual := f.residual(u)
	canPass, first := f.isWide(residual), int32(len(f.nodes))
	if canPass && f.fanState(u) == unlimited {
		return f.finish(fanNode{vertex: u, entry: u, parent: at}, residual)
	}
	f.markEntry(u)
	if canPass && f.marks[u]&exitReached == 0 {
		f.addExit(at, u, u)
	}
	for list := f.feeders(u); list > 0; list = f.records[list].next {
		f.Work++
		switch r := f.records[list]; {
		case f.marks[r.to]&exitReached != 0 || !f.isWide(r.amount):
		case f.fanState(r.to) != unlimited:
			f.addExit(at, u, r.to)
		case !f.finish(fanNode{vertex: r.to, entry: u, parent: at}, r.amount): // only kept flow starts at a member
			return false
		}
	}
	for child := first; int(child) < len(f.nodes); child++ {
		if f.terms.LacksAttachments || f.fanState(f.nodes[child].vertex) > 0 {
			f.endAtNeighbors(child)
			if f.missing == 0 || !f.isOpen(at) {
				return false
			}
		}
	}
	return true
}

func (f *Fan[I, W]) markEntry(u int32) {
	f.marks[u], f.others = f.marks[u]|entryReached, append(run.Reserve(f.job, f.others, 1), u)
}

func (f *Fan[I, W]) addExit(parent, entry, vertex int32) {
	branch := f.nodes[parent].branch
	if f.nodes[parent].parent < 0 {
		branch = int32(len(f.nodes))
	}
	f.marks[vertex] |= exitReached
	f.nodes = append(run.Reserve(f.job, f.nodes, 1), fanNode{vertex: vertex, entry: entry, parent: parent, branch: branch})
}

// finish sends what fits along the path to a member's exit, whose last step can take that much. It tells whether the node
// before that step can go on.
func (f *Fan[I, W]) finish(end fanNode, residual int64) (isOpen bool) {
	nodes := f.nodes
	if f.network.VertexWeights == nil {
		// One path fills its branch, and no other branch shares a step with it. Most checks end with their first phase,
		// and then never book the flow.
		f.markEntry(end.entry)
		f.missing, f.ends = f.missing-1, append(run.Reserve(f.job, f.ends, 1), end)
		head := &nodes[nodes[end.parent].branch]
		head.isBlocked = head.parent >= 0
		return f.missing > 0 && !head.isBlocked
	}
	for at := end.parent; nodes[at].parent >= 0; at = nodes[at].parent {
		if residual = min(residual, f.stepResidual(nodes[at])); residual < f.narrow {
			for from := end.parent; from != nodes[at].parent; from = nodes[from].parent {
				nodes[from].isBlocked = true
			}
			return false
		}
	}
	amount := min(residual, f.missing)
	f.book(end, amount)
	f.missing -= amount
	isOpen = f.missing > 0
	for at := end.parent; nodes[at].parent >= 0; at = nodes[at].parent {
		if f.stepResidual(nodes[at]) < f.narrow {
			nodes[at].isBlocked, isOpen = true, false
		}
	}
	return isOpen
}
