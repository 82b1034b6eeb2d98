// The flow of a fan. A vertex's overlay holds the flow through it as drained, and its list holds the neighbours that
// feed it: one record for each at most, of which an empty one is used again.

package localflow

import "math"

// residual returns how much more can pass through v.
func (f *Fan[I, W]) residual(v int32) int64 {
	if f.marks[v]&carriesFlow == 0 {
		return f.network.VertexWeight(v)
	}
	return f.network.VertexWeight(v) - f.at(v).drained
}

// feeders returns the list of the flow that enters v.
func (f *Fan[I, W]) feeders(v int32) int32 {
	if f.marks[v]&carriesFlow == 0 {
		return emptyList
	}
	return f.at(v).list
}

// Feeder returns the vertex whose flow enters v, or -1. It is for vertices that all weigh 1.
func (f *Fan[I, W]) Feeder(v int32) int32 {
	for at := f.feeders(v); at > 0; at = f.records[at].next {
		if f.records[at].amount > 0 {
			return f.records[at].to
		}
	}
	return -1
}

// stepResidual returns what the step from a node's parent can still take.
func (f *Fan[I, W]) stepResidual(node fanNode) int64 {
	f.job.Poll()
	f.Work++
	if node.vertex == node.entry {
		return f.residual(node.entry)
	}
	for at := f.feeders(node.entry); at > 0; at = f.records[at].next {
		f.Work++
		if f.records[at].to == node.vertex {
			return f.records[at].amount
		}
	}
	return 0
}

// book adds an amount to the flow, along the path that ends in a step.
func (f *Fan[I, W]) book(step fanNode, amount int64) {
	for nodes := f.nodes; step.parent >= 0; step = nodes[step.parent] {
		f.job.Poll()
		f.Work++
		if step.vertex != step.entry {
			f.feed(step.vertex, step.entry, -amount)
		}
		if from := nodes[step.parent].vertex; from != step.entry {
			f.feed(from, step.entry, amount)
		}
	}
}

// feed changes the flow on the arc from v to u, and with it the flow through u.
func (f *Fan[I, W]) feed(v, u int32, amount int64) {
	o := f.touch(u)
	o.drained += amount
	f.marks[u] |= carriesFlow
	var empty *record
	for at := o.list; at > 0; at = f.records[at].next {
		switch r := &f.records[at]; {
		case r.to == v:
			r.amount += amount
			return
		case r.amount == 0:
			empty = r
		}
	}
	if empty == nil {
		f.note(u, v, amount)
		return
	}
	empty.to, empty.amount = v, amount
}

// Check always stays shallow. It keeps the flow only of a deep check, and of those after it. Once its source has joined the
// sink it is a circulation, and what was sent the long way round a ring need not be sent again. Other flow is in the way.
func (f *Fan[I, W]) Check(t int32, bound int64, terms Terms) (flow int64, isAnswered bool) {
	f.startWork, terms.StaysShallow = f.Work, true
	flow, isAnswered = f.Send([]int32{t}, nil, bound, math.MaxInt64, terms)
	if !f.keepsFan() {
		f.Reset()
	}
	if !isAnswered {
		return bound, false
	}
	return flow, true
}

// keepsFan gives up the flow once it touches more vertices than its longest deep check has searched arcs.
func (f *Fan[I, W]) keepsFan() bool {
	if f.isDeeperThan(f.deep) {
		f.longest = max(f.longest, f.Work-f.startWork)
	}
	return f.terms.KeepsFlow && f.longest > int64(len(f.entries))
}

// Reset forgets the flow.
func (f *Fan[I, W]) Reset() {
	for i := range f.entries {
		f.job.PollAt(i)
		f.marks[f.entries[i].vertex] = 0
	}
	f.longest = 0
	f.flow.Reset()
}
