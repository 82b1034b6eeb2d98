package localflow

// Where vertices limit the flow, a check looks for a fan: paths from the source that share no other vertex, and that
// each end in a member of the sink. With weights, a vertex carries at most its own.
//
// The textbook splits each vertex into an entry and an exit, with an arc of its weight between them. Here that split
// is implicit. A vertex's overlay holds the flow through it, and its list holds where that flow comes from. A step of
// the search goes from one exit to the next, by way of one entry:
//
//   - first along any arc, or back to the vertex's own entry if it carries flow;
//   - then on to that entry's own exit if it has room, or back to an exit that sends it flow.
//
// A phase grows one breadth-first tree, and sends flow down it to each member that it meets. A branch stops growing
// once it is blocked. A phase that finds nothing has reached exactly the source's side of a minimum cut.
//
// With weights, a phase ignores steps that are narrow beside the missing flow. That is capacity scaling, and bounds
// the number of paths.

import (
	"math"

	"mincut/gocore/internal/run"
)

// The bits of a vertex's number in a phase.
const (
	entryReached = 1 << iota
	exitReached
	fanMarks
)

// scalingStep is how much narrower the steps may be after a phase that found nothing.
const scalingStep = 8

type fanSearch struct {
	nodes   []fanNode
	narrow  int64 // the least room that this phase uses
	ignored int64 // the most room that it has passed over
}

// A fanNode is a vertex's exit, which was reached from its parent's by way of an entry.
type fanNode struct {
	vertex, entry int32
	parent        int32 // negative for a source
	branch        int32 // its ancestor next to a source
	isBlocked     bool
}

// Fan sends flow from the sources, which have no limit, to the sink. No flow enters a barred vertex, and neither
// those nor the sources may be members. It returns the bound, or the weight of the lighter separator that stopped
// it, unless it gives up at the work limit.
func (c *Checker[I, W]) Fan(sources, barred []int32, bound, workLimit int64) int64 {
	var arcs int64
	for _, v := range sources {
		arcs += c.graph.Len(v)
	}
	f := &c.fan
	c.source, c.missing, c.GaveUp, f.narrow = sources[0], bound, false, math.MaxInt64
	for c.missing > 0 {
		before := c.missing
		f.narrow, f.ignored = max(1, min(f.narrow, c.missing/(narrowShare*arcs+1))), 0
		c.growFan(sources, barred, workLimit)
		if c.GaveUp = c.Work > workLimit; c.GaveUp || c.missing == before && f.ignored == 0 {
			break
		}
		if c.missing == before {
			f.narrow = f.ignored / scalingStep
		}
	}
	return bound - c.missing
}

// Feeder returns the vertex whose flow enters v, or -1. It is for vertices that all weigh 1.
func (c *Checker[I, W]) Feeder(v int32) int32 {
	for at := c.at(v).list; at > 0; at = c.records[at].next {
		if c.records[at].amount > 0 {
			return c.records[at].to
		}
	}
	return -1
}

func (c *Checker[I, W]) growFan(sources, barred []int32, workLimit int64) {
	f := &c.fan
	for _, v := range barred {
		c.SetNode(v, entryReached|exitReached)
	}
	f.nodes = run.Reserve(c.job, f.nodes[:0], len(sources))
	for at, v := range sources {
		c.SetNode(v, entryReached|exitReached)
		f.nodes = append(f.nodes, fanNode{vertex: v, entry: v, parent: -1, branch: int32(at)})
	}
	// A branch that the others have walled off from the sink would search the whole graph. The next phase finds it a
	// way through them.
	startWork, limit := c.Work, workLimit
	for at := 0; at < len(sources) && c.missing > 0; at++ {
		c.endAtNeighbors(int32(at))
	}
	for at := int32(0); int(at) < len(f.nodes) && c.missing > 0 && c.Work <= limit; at++ {
		if c.isOpen(at) {
			before := c.missing
			if c.branchFrom(at); c.missing < before {
				limit = min(workLimit, c.Work+patience*(c.Work-startWork))
			}
		}
	}
	c.EndSearch(fanMarks)
}

// isOpen may miss a blocked path, which augment then finds.
func (c *Checker[I, W]) isOpen(at int32) bool {
	nodes := c.fan.nodes
	node := &nodes[at]
	node.isBlocked = node.isBlocked || nodes[node.branch].isBlocked || nodes[max(node.parent, 0)].isBlocked
	return !node.isBlocked
}

func (c *Checker[I, W]) isMember(v int32) bool {
	return uint64(capacity(c.sink.Of(v), v, c.source)) >= uint64(unlimited)
}

// endAtNeighbors sends flow through a node into the members beside it. It marks nothing, so a branch that ends here
// stands in no other's way.
func (c *Checker[I, W]) endAtNeighbors(at int32) {
	neighbors, _ := c.graph.Row(c.fan.nodes[at].vertex)
	for i, neighbor := range neighbors {
		if u := int32(neighbor); c.isMember(u) {
			if room := c.network.VertexWeight(u) - c.at(u).drained; room >= c.fan.narrow && !c.augment(at, u, room) {
				c.Work += int64(i) + 1
				return
			}
		}
	}
	c.Work += int64(len(neighbors))
}

// branchFrom gives a node its children, until it is blocked or no flow is missing.
func (c *Checker[I, W]) branchFrom(at int32) {
	c.job.Poll()
	f := &c.fan
	v, isSource := f.nodes[at].vertex, f.nodes[at].parent < 0
	if carried := c.at(v).drained; !isSource && c.Node(v)&entryReached == 0 && f.isWide(carried) && !c.enter(at, v) {
		return
	}
	neighbors, _ := c.graph.Row(v)
	for i, neighbor := range neighbors {
		u := int32(neighbor)
		if marks := c.Node(u); (marks < 0 || marks&entryReached == 0) && u != v && !c.enter(at, u) {
			c.Work += int64(i) + 1
			return
		}
	}
	c.Work += int64(len(neighbors)) + 1
}

func (f *fanSearch) isWide(room int64) bool {
	if room < f.narrow {
		f.ignored = max(f.ignored, room)
	}
	return room >= f.narrow
}

// enter goes from a node to u's entry, and on to the exits that it leads to. It tells whether the node can go on.
func (c *Checker[I, W]) enter(at, u int32) bool {
	f, o := &c.fan, c.at(u)
	room, list, marks := c.network.VertexWeight(u)-o.drained, o.list, max(o.mark, c.firstMark)-c.firstMark
	hasRoom, first := f.isWide(room), int32(len(f.nodes))
	if hasRoom && c.isMember(u) {
		return c.augment(at, u, room)
	}
	o.mark = c.firstMark + (marks | entryReached)
	if hasRoom && marks&exitReached == 0 {
		o.mark += exitReached
		c.addExit(at, u, u)
	}
	for ; list > 0; list = c.records[list].next {
		c.Work++
		r := c.records[list]
		if marks := max(c.Node(r.to), 0); marks&exitReached == 0 && f.isWide(r.amount) {
			c.SetNode(r.to, int32(marks)|exitReached)
			c.addExit(at, u, r.to)
		}
	}
	for child := first; int(child) < len(f.nodes); child++ {
		if c.LacksAttachments || c.sink.Of(f.nodes[child].vertex) > InBatch {
			if c.endAtNeighbors(child); c.missing == 0 || !c.isOpen(at) {
				return false
			}
		}
	}
	return true
}

func (c *Checker[I, W]) addExit(parent, entry, vertex int32) {
	f := &c.fan
	branch := f.nodes[parent].branch
	if f.nodes[parent].parent < 0 {
		branch = int32(len(f.nodes))
	}
	f.nodes = append(run.Reserve(c.job, f.nodes, 1), fanNode{vertex: vertex, entry: entry, parent: parent, branch: branch})
}

// stepRoom returns what the step from a node's parent can still take.
func (c *Checker[I, W]) stepRoom(node *fanNode) (room int64) {
	if node.vertex == node.entry {
		room = c.network.VertexWeight(node.entry) - c.at(node.entry).drained
	}
	for at := c.at(node.entry).list; at > 0 && node.vertex != node.entry; at = c.records[at].next {
		if c.Work++; c.records[at].to == node.vertex {
			room = c.records[at].amount
			break
		}
	}
	if c.fan.nodes[node.parent].vertex == node.entry {
		room = min(room, c.at(node.entry).drained)
	}
	return room
}

// augment sends what fits along the path to a node, and on into a member. It tells whether the node can go on.
func (c *Checker[I, W]) augment(from, member int32, room int64) (isOpen bool) {
	nodes, narrow := c.fan.nodes, c.fan.narrow
	for at := from; nodes[at].parent >= 0; at = nodes[at].parent {
		c.Work++
		if room = min(room, c.stepRoom(&nodes[at])); room < narrow {
			for ; from != nodes[at].parent; from = nodes[from].parent {
				nodes[from].isBlocked = true
			}
			return false
		}
	}
	amount := min(room, c.missing)
	c.missing -= amount
	c.feed(nodes[from].vertex, member, amount)
	isOpen = c.missing > 0
	for at := from; nodes[at].parent >= 0; at = nodes[at].parent {
		node := &nodes[at]
		if node.vertex != node.entry {
			c.feed(node.vertex, node.entry, -amount)
		}
		if parent := nodes[node.parent].vertex; parent != node.entry {
			c.feed(parent, node.entry, amount)
		}
		if c.network.VertexWeights == nil || c.stepRoom(node) < narrow {
			node.isBlocked, isOpen = true, false
		}
	}
	return isOpen
}

// feed changes the flow on the arc from v to u, and with it the flow through u. A list has one record for each
// neighbour at most, and an empty one is used again.
func (c *Checker[I, W]) feed(v, u int32, amount int64) {
	o := c.touch(u)
	o.drained += amount
	var empty *record
	for at := o.list; at > 0; at = c.records[at].next {
		switch r := &c.records[at]; {
		case r.to == v:
			r.amount += amount
			return
		case r.amount == 0:
			empty = r
		}
	}
	if empty == nil {
		c.note(u, v, amount)
		return
	}
	empty.to, empty.amount = v, amount
}
