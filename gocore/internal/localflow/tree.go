package localflow

// A tree phase grows a breadth-first tree from the source, and sends flow down it whenever a node has a
// neighbour whose attachment is not used up. A branch stops growing once its first arc is full, so the search goes
// where flow is still wanted. Most checks end in their first phase. A phase may miss flow that exists:
// only push-relabel proves a cut.

import "mincut/gocore/internal/run"

const (
	// narrowShare makes a phase ignore arcs so light that all of the source's arcs at that weight would carry
	// only one part in this many of the missing flow.
	narrowShare = 4
	// shallowDepth is the depth up to which a phase sends even a trickle, as the path is short.
	shallowDepth = 3
	// patience is how many times the work up to its last gain a phase spends looking for the next.
	patience = 3
)

type treeNode struct {
	vertex, parent int32
	branch         int32 // its ancestor next to the source
	depth          int32
	room           int64 // what the arc from its parent can still take; 0 once the path is blocked
	sent           int64 // over that arc, and not yet in the flow
}

func (c *Checker[I, W]) growTree(workLimit int64) {
	c.tree = append(run.Reserve(c.job, c.tree[:0], 1), treeNode{vertex: c.source, room: c.missing})
	c.at(c.source).mark = c.firstMark
	c.harvest(0, 1)
	narrow := max(1, c.missing/(narrowShare*max(1, c.graph.Len(c.source))))
	// With the sink in one place, a branch that the others have walled off would search the whole graph.
	startWork, limit, missing := c.Work, workLimit, c.missing
	// Each node is harvested as soon as it is known, and expanded only when no other is left to harvest:
	// most nodes are leaves, whose neighbours then never need a mark.
	for harvested, expanded := int32(1), int32(0); c.missing > 0 && int(expanded) < len(c.tree); {
		if int(harvested) < len(c.tree) {
			if c.isLive(harvested, narrow) {
				c.harvest(harvested, narrow)
			}
			if harvested++; c.missing < missing && (c.KeepsFlow || c.IsTight) {
				limit, missing = min(workLimit, c.Work+patience*(c.Work-startWork)), c.missing
			}
			continue
		}
		if c.Work > limit {
			break
		}
		if c.tree[expanded].depth >= c.deep && (c.Impatient || c.KeepsFlow && c.wantsFewPaths()) {
			c.GaveUp = c.Impatient
			break
		}
		if c.isLive(expanded, narrow) {
			c.expand(expanded, narrow)
		}
		expanded++
	}
	if c.missing > 0 || c.KeepsFlow {
		for _, node := range c.tree[1:] {
			if node.sent > 0 {
				c.send(c.tree[node.parent].vertex, node.vertex, node.sent)
			}
		}
	}
	c.EndSearch(len(c.tree))
}

// isLive may miss a blocked path, which pathRoom then finds.
func (c *Checker[I, W]) isLive(at int32, narrow int64) bool {
	node := &c.tree[at]
	if at > 0 && min(node.room, c.tree[node.parent].room, c.tree[node.branch].room) < narrow {
		node.room = 0
		return false
	}
	return true
}

// pathRoom returns what the path to a node can take, and marks the nodes below a blocked arc.
func (c *Checker[I, W]) pathRoom(from int32, narrow int64) int64 {
	room := c.missing
	for at := from; at > 0; at = c.tree[at].parent {
		if c.tree[at].room < narrow {
			for ; from != at; from = c.tree[from].parent {
				c.tree[from].room = 0
			}
			return 0
		}
		room = min(room, c.tree[at].room)
	}
	return room
}

// harvest sends flow through a node into its neighbours' attachments.
func (c *Checker[I, W]) harvest(at int32, narrow int64) {
	v, t, sink := c.tree[at].vertex, c.source, c.sink
	neighbors, weights := c.graph.Row(v)
	first := 0
	for first < len(neighbors) && sink.Of(int32(neighbors[first])) <= 0 {
		first++
	}
	c.Work += int64(first) + 1
	if first == len(neighbors) {
		return
	}
	least := int64(1)
	if c.tree[at].depth > shallowDepth {
		least = narrow // else a long path would be walked once for every trickle
	}
	list := c.open(v)
	room, sent := int64(-1), int64(0)
	for i := first; i < len(neighbors) && sent != room; i++ {
		c.Work++
		u := int32(neighbors[i])
		free := capacity(sink.Of(u), u, t)
		if free <= 0 || u == v {
			continue
		}
		isSink, amount := free == unlimited, int64(weights[i])
		if list > 0 {
			amount -= c.at(u).inflow
		}
		if !isSink {
			amount = min(amount, free-c.at(u).drained)
		}
		if amount < least {
			continue
		}
		if room < 0 {
			if room = c.pathRoom(at, narrow); room == 0 {
				break
			}
		}
		amount = min(amount, room-sent)
		sent += amount
		c.send(v, u, amount)
		if !isSink {
			c.drain(u, amount)
		}
	}
	c.close(list)
	c.missing -= sent
	for ; at > 0 && sent > 0; at = c.tree[at].parent {
		c.tree[at].room -= sent
		c.tree[at].sent += sent
	}
}

// expand gives a node its children.
func (c *Checker[I, W]) expand(at int32, narrow int64) {
	c.job.Poll()
	parent := c.tree[at]
	neighbors, weights := c.graph.Row(parent.vertex)
	c.Work += int64(len(neighbors))
	tree := run.Reserve(c.job, c.tree, len(neighbors))
	list := c.open(parent.vertex)
	for i, neighbor := range neighbors {
		u := int32(neighbor)
		if uint64(capacity(c.sink.Of(u), u, c.source)) >= uint64(unlimited) {
			continue
		}
		o := c.at(u)
		room := int64(weights[i]) - o.inflow
		if o.mark >= c.firstMark || room < narrow {
			continue
		}
		o.mark = c.firstMark
		branch := parent.branch
		if at == 0 {
			branch = int32(len(tree))
		}
		tree = append(tree, treeNode{u, at, branch, parent.depth + 1, room, 0})
	}
	c.tree = tree
	c.close(list)
}
