package localflow

// The flow of a fan. A vertex's overlay holds the flow through it as drained, and its list holds the neighbours that
// feed it: one record for each at most, of which an empty one is used again.

import "math"

// room returns how much more can pass through v.
func (c *Checker[I, W]) room(v int32) int64 {
	if c.fan.marks[v]&carriesFlow == 0 {
		return c.network.VertexWeight(v)
	}
	return c.network.VertexWeight(v) - c.at(v).drained
}

// feeders returns the list of the flow that enters v.
func (c *Checker[I, W]) feeders(v int32) int32 {
	if c.fan.marks[v]&carriesFlow == 0 {
		return emptyList
	}
	return c.at(v).list
}

// Feeder returns the vertex whose flow enters v, or -1. It is for vertices that all weigh 1.
func (c *Checker[I, W]) Feeder(v int32) int32 {
	for at := c.feeders(v); at > 0; at = c.records[at].next {
		if c.records[at].amount > 0 {
			return c.records[at].to
		}
	}
	return -1
}

// stepRoom returns what the step from a node's parent can still take.
func (c *Checker[I, W]) stepRoom(node fanNode) int64 {
	c.job.Poll()
	c.Work++
	if node.vertex == node.entry {
		return c.room(node.entry)
	}
	for at := c.feeders(node.entry); at > 0; at = c.records[at].next {
		c.Work++
		if c.records[at].to == node.vertex {
			return c.records[at].amount
		}
	}
	return 0
}

// book adds an amount to the flow, along the path that ends in a step.
func (c *Checker[I, W]) book(step fanNode, amount int64) {
	for nodes := c.fan.nodes; step.parent >= 0; step = nodes[step.parent] {
		c.job.Poll()
		c.Work++
		if step.vertex != step.entry {
			c.feed(step.vertex, step.entry, -amount)
		}
		if from := nodes[step.parent].vertex; from != step.entry {
			c.feed(from, step.entry, amount)
		}
	}
}

// feed changes the flow on the arc from v to u, and with it the flow through u.
func (c *Checker[I, W]) feed(v, u int32, amount int64) {
	o := c.touch(u)
	o.drained += amount
	c.fan.marks[u] |= carriesFlow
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

// checkByFan keeps the flow of a deep check, and of those after it. Once its source has joined the sink it is a
// circulation, and what was sent the long way round a ring need not be sent again. Other flow is only in the way.
func (c *Checker[I, W]) checkByFan(t int32, bound int64) int64 {
	f := &c.fan
	f.startWork, c.Impatient = c.Work, true
	flow := c.Fan([]int32{t}, nil, bound, math.MaxInt64)
	if !c.keepsFan() {
		c.Reset()
	}
	if c.GaveUp {
		return bound
	}
	return flow
}

// keepsFan gives up the flow once it touches more vertices than its longest deep check has searched arcs.
func (c *Checker[I, W]) keepsFan() bool {
	f := &c.fan
	if f.isDeeperThan(c.deep) {
		f.longest = max(f.longest, c.Work-f.startWork)
	}
	return c.KeepsFlow && f.longest > int64(len(c.entries))
}

// Reset forgets the flow.
func (c *Checker[I, W]) Reset() {
	for i := 0; c.fan.marks != nil && i < len(c.entries); i++ {
		c.job.PollAt(i)
		c.fan.marks[c.entries[i].vertex] = 0
	}
	c.fan.longest = 0
	if c.split != nil {
		c.split.Reset()
	}
	c.flow.Reset()
}
