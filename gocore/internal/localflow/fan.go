package localflow

// Where vertices limit the flow, a check looks for a fan: paths from the source that share no other vertex, and that
// each end in a member of the sink. With weights, a vertex carries at most its own.
//
// The textbook splits each vertex into an entry and an exit, with an arc of its weight between them. Here that split
// is implicit (through.go). A step of the search goes from one exit to the next, by way of one entry:
//
//   - first along any arc, or back to the vertex's own entry if it carries flow;
//   - then on to that entry's own exit if it has room, or back to an exit that sends it flow.
//
// A phase grows one breadth-first tree, and sends flow down it to each member's exit that it meets. A branch stops
// growing once it is blocked. A phase that finds nothing has reached exactly the source's side of a minimum cut.
//
// With weights, a phase ignores steps that are narrow beside the missing flow. That is capacity scaling, and bounds
// the number of paths.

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

type fanSearch struct {
	marks   []uint8
	nodes   []fanNode
	ends    []fanNode // the last steps of the paths whose flow is not yet booked
	others  []int32   // the marked vertices that no node names
	narrow  int64     // the least room that this phase uses
	ignored int64     // the most room that it has passed over
	warmth  int64     // see csr.Graph.Warm

	startWork int64 // of this check
	longest   int64 // the work of the longest check whose flow is kept
}

// A fanNode is a vertex's exit, which was reached from its parent's by way of an entry.
type fanNode struct {
	vertex, entry int32
	parent        int32 // negative for a source
	branch        int32 // its ancestor next to a source
	isBlocked     bool
}

func (f *fanSearch) free(job *run.Job) {
	run.Free(job, f.marks)
	run.Free(job, f.nodes)
	run.Free(job, f.ends)
	run.Free(job, f.others)
}

// Fan sends flow from the sources, which have no limit, to the sink. No flow enters a barred vertex, and neither
// those nor the sources may be members. It returns the bound, or the weight of the lighter separator that stopped
// it, unless it gives up: at the work limit or, if it is impatient, after many deep phases.
func (c *Checker[I, W]) Fan(sources, barred []int32, bound, workLimit int64) int64 {
	var arcs int64
	for _, v := range sources {
		arcs += c.graph.Len(v)
	}
	f := &c.fan
	if f.marks == nil {
		f.marks = run.Alloc[uint8](c.job, c.graph.Vertices())
	}
	c.source, c.missing, c.GaveUp, f.narrow = sources[0], bound, false, math.MaxInt64
	for deepPhases := 0; c.missing > 0; {
		before := c.missing
		f.narrow, f.ignored = max(1, min(f.narrow, c.missing/(narrowShare*arcs+1))), 0
		c.growFan(sources, barred, workLimit)
		c.GaveUp = c.Work > workLimit
		if c.GaveUp || c.missing == before && f.ignored == 0 {
			break
		}
		if c.missing == before {
			f.narrow = f.ignored / scalingStep
		}
		if c.missing > 0 && f.isDeeperThan(c.deep) {
			deepPhases++
		}
		if c.Impatient && deepPhases > c.job.Tuning.DeepPhases {
			c.GaveUp = true
			break
		}
	}
	return bound - c.missing
}

func (c *Checker[I, W]) growFan(sources, barred []int32, workLimit int64) {
	f := &c.fan
	f.others = append(run.Reserve(c.job, f.others[:0], len(barred)), barred...)
	for _, v := range barred {
		f.marks[v] |= entryReached | exitReached
	}
	f.nodes, f.ends = run.Reserve(c.job, f.nodes[:0], len(sources)), f.ends[:0]
	for at, v := range sources {
		f.marks[v] |= exitReached
		f.nodes = append(f.nodes, fanNode{vertex: v, entry: v, parent: -1, branch: int32(at)})
	}
	// A branch that the others have walled off from the sink would search the whole graph. The next phase finds it a
	// way through them.
	startWork, limit := c.Work, workLimit
	for at := 0; at < len(sources) && c.missing > 0; at++ {
		c.endAtNeighbors(int32(at))
	}
	for at := 0; at < len(f.nodes) && c.missing > 0 && c.Work <= limit; at++ {
		if at+csr.RowsAhead < len(f.nodes) {
			c.graph.Prefetch(f.nodes[at+csr.RowsAhead].vertex)
		}
		if before := c.missing; f.isOpen(int32(at)) {
			c.branchFrom(int32(at))
			if c.missing < before {
				limit = min(workLimit, c.Work+patience*(c.Work-startWork))
			}
		}
	}
	for i, node := range f.nodes {
		c.job.PollAt(i)
		f.marks[node.vertex] &= carriesFlow
	}
	for i, v := range f.others {
		c.job.PollAt(i)
		f.marks[v] &= carriesFlow
	}
	if c.missing > 0 || c.keepsFan() {
		for _, end := range f.ends {
			c.book(end, 1)
		}
	}
}

func (f *fanSearch) isDeeperThan(depth int32) bool {
	at := int32(len(f.nodes) - 1)
	for ; at >= 0 && depth > 0; depth-- {
		at = f.nodes[at].parent
	}
	return at >= 0
}

// isOpen may miss a blocked path, which finish then finds.
func (f *fanSearch) isOpen(at int32) bool {
	node := &f.nodes[at]
	node.isBlocked = node.isBlocked || f.nodes[node.branch].isBlocked || f.nodes[max(node.parent, 0)].isBlocked
	return !node.isBlocked
}

func (f *fanSearch) isWide(room int64) bool {
	if room < f.narrow {
		f.ignored = max(f.ignored, room)
	}
	return room >= f.narrow
}

// fanState returns what u can pass to the sink, as capacity does, but never a negative number.
func (c *Checker[I, W]) fanState(u int32) int64 {
	if c.Near != nil && c.Near.Bit(u) == 0 {
		return 0
	}
	return int64(min(uint64(capacity(c.sink.States[u], u, c.source)), uint64(unlimited)))
}

// endAtNeighbors sends flow through a node into the members beside it. It leaves no mark on the others, so a branch
// that ends here stands in no other's way.
func (c *Checker[I, W]) endAtNeighbors(at int32) {
	f := &c.fan
	neighbors, _ := c.graph.Row(f.nodes[at].vertex)
	// If all rows were read from their starts, each would first pass the members that the earlier ones have filled.
	start := 0
	if len(neighbors) > csr.RowsAtOnce {
		start = int(run.Slot(at, 16) * uint64(len(neighbors)) >> 16)
	}
	for _, part := range [2][]I{neighbors[start:], neighbors[:start]} {
		for i, neighbor := range part {
			if u := int32(neighbor); c.fanState(u)-int64(f.marks[u]&entryReached) == unlimited {
				if room := c.room(u); room >= f.narrow && !c.finish(fanNode{vertex: u, entry: u, parent: at}, room) {
					c.Work += int64(i) + 1
					return
				}
			}
		}
		c.Work += int64(len(part))
	}
}

// branchFrom gives a node its children, until it is blocked or no flow is missing.
func (c *Checker[I, W]) branchFrom(at int32) {
	c.job.Poll()
	f := &c.fan
	v, branch := f.nodes[at].vertex, f.nodes[at].branch
	isSource := f.nodes[at].parent < 0
	if f.marks[v]&^exitReached == carriesFlow && f.isWide(c.at(v).drained) && !c.enter(at, v) {
		return
	}
	neighbors, _ := c.graph.Row(v)
	if isSource {
		for _, u := range neighbors[:min(len(neighbors), csr.RowsAtOnce)] {
			f.warmth += int64(c.graph.Warm(int32(u)))
		}
	}
	marks, isUnit := f.marks, c.network.VertexWeights == nil
	for i, neighbor := range neighbors {
		u := int32(neighbor)
		mark, goesOn := marks[u], true
		if mark&entryReached != 0 || u == v {
			continue
		}
		if state := c.fanState(u); mark != 0 || state == unlimited || !isUnit {
			goesOn = c.enter(at, u)
		} else { // the commonest case of enter
			child := int32(len(f.nodes))
			if isSource {
				branch = child
			}
			marks[u], f.nodes = entryReached|exitReached, append(run.Reserve(c.job, f.nodes, 1), fanNode{u, u, at, branch, false})
			if state > 0 || c.LacksAttachments {
				c.endAtNeighbors(child)
				goesOn = c.missing > 0 && f.isOpen(at)
			}
		}
		if !goesOn {
			c.Work += int64(i) + 1
			return
		}
	}
	c.Work += int64(len(neighbors)) + 1
}

// enter goes from a node to u's entry, and on to the exits that it leads to. It tells whether the node can go on.
func (c *Checker[I, W]) enter(at, u int32) bool {
	f, room := &c.fan, c.room(u)
	hasRoom, first := f.isWide(room), int32(len(f.nodes))
	if hasRoom && c.fanState(u) == unlimited {
		return c.finish(fanNode{vertex: u, entry: u, parent: at}, room)
	}
	c.markEntry(u)
	if hasRoom && f.marks[u]&exitReached == 0 {
		c.addExit(at, u, u)
	}
	for list := c.feeders(u); list > 0; list = c.records[list].next {
		c.Work++
		switch r := c.records[list]; {
		case f.marks[r.to]&exitReached != 0 || !f.isWide(r.amount):
		case c.fanState(r.to) != unlimited:
			c.addExit(at, u, r.to)
		case !c.finish(fanNode{vertex: r.to, entry: u, parent: at}, r.amount): // only kept flow starts at a member
			return false
		}
	}
	for child := first; int(child) < len(f.nodes); child++ {
		if c.LacksAttachments || c.fanState(f.nodes[child].vertex) > 0 {
			c.endAtNeighbors(child)
			if c.missing == 0 || !f.isOpen(at) {
				return false
			}
		}
	}
	return true
}

func (c *Checker[I, W]) markEntry(u int32) {
	f := &c.fan
	f.marks[u], f.others = f.marks[u]|entryReached, append(run.Reserve(c.job, f.others, 1), u)
}

func (c *Checker[I, W]) addExit(parent, entry, vertex int32) {
	f := &c.fan
	branch := f.nodes[parent].branch
	if f.nodes[parent].parent < 0 {
		branch = int32(len(f.nodes))
	}
	f.marks[vertex] |= exitReached
	f.nodes = append(run.Reserve(c.job, f.nodes, 1), fanNode{vertex: vertex, entry: entry, parent: parent, branch: branch})
}

// finish sends what fits along the path to a member's exit, whose last step has that room. It tells whether the node
// before that step can go on.
func (c *Checker[I, W]) finish(end fanNode, room int64) (isOpen bool) {
	f := &c.fan
	nodes := f.nodes
	if c.network.VertexWeights == nil {
		// One path fills its branch, and no other branch shares a step with it. Most checks end with their first phase,
		// and then never book the flow.
		c.markEntry(end.entry)
		c.missing, f.ends = c.missing-1, append(run.Reserve(c.job, f.ends, 1), end)
		head := &nodes[nodes[end.parent].branch]
		head.isBlocked = head.parent >= 0
		return c.missing > 0 && !head.isBlocked
	}
	for at := end.parent; nodes[at].parent >= 0; at = nodes[at].parent {
		if room = min(room, c.stepRoom(nodes[at])); room < f.narrow {
			for from := end.parent; from != nodes[at].parent; from = nodes[from].parent {
				nodes[from].isBlocked = true
			}
			return false
		}
	}
	amount := min(room, c.missing)
	c.book(end, amount)
	c.missing -= amount
	isOpen = c.missing > 0
	for at := end.parent; nodes[at].parent >= 0; at = nodes[at].parent {
		if c.stepRoom(nodes[at]) < f.narrow {
			nodes[at].isBlocked, isOpen = true, false
		}
	}
	return isOpen
}
