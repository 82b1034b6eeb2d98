// A tree phase grows a breadth-first tree from the source, and sends flow down it whenever a node has a neighbour whose
// attachment is not used up. A branch stops growing once its first arc is full, so the search goes where flow is still
// wanted. Most checks end in their first phase. A phase may miss flow that exists: only push-relabel proves a cut.

package localflow

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

const (
	// narrowShare makes a phase ignore arcs so light that all of the source's arcs at that weight would carry
	// only one part in this many of the missing flow.
	narrowShare = 4
	// shallowDepth is the depth up to which a phase sends even a trickle, as the path is short.
	shallowDepth = 3
	// patience is how many times the work up to its last gain a phase spends looking for the next.
	patience = 3
	// fewPaths is the number of paths of the least weight up to which push-relabel sends a long flow quicker than
	// tree phases. More flow is best sent along heavy edges, which the tree prefers.
	fewPaths = 64
)

// Trees add to a Flow by tree phases.
type Trees[I csr.Index, W csr.Weight] struct {
	Flow[I, W]
	share float64
	tree  []treeNode
	_     [64]byte // keeps the workers on cache lines of their own
}

// NewTrees is for one of several workers that share a sink. An array with an entry for each of the sink's states is
// quicker than a hash table, so the first workers get one. The others' memory follows their searches. A phase is followed by
// another if it finds that share of the missing flow.
func NewTrees[I csr.Index, W csr.Weight](job *run.Job, network Network[I, W], sink Sink, worker int, share float64) *Trees[I, W] {
	c := &Trees[I, W]{Flow: Flow[I, W]{newSearch(job, network, sink)}, share: share}
	if worker < job.Tuning.ArrayWorkers {
		c.useArray(job, len(sink.States))
	}
	return c
}

// Suffice forgets the flow, and tells whether one of the bound is found within about that much work. t must be outside
// the sink.
func (c *Trees[I, W]) Suffice(t int32, bound, work int64) bool {
	c.Reset()
	c.sendFrom(t, bound, c.Work+work, &Terms{IsTight: true})
	return c.missing == 0
}

// sendFrom makes t the source, and runs phases while they pay. It returns false if it gives up. What it leaves is a flow
// if some is still missing, or if the terms ask for that.
func (c *Trees[I, W]) sendFrom(t int32, bound, workLimit int64, terms *Terms) bool {
	direct := min(bound, Attachment(c.sink.Of(t))-c.at(t).drained)
	c.drain(t, direct)
	c.source, c.missing = t, bound-direct
	for c.missing > 0 && c.Work < workLimit && terms.goOn(c.Work) {
		before := c.missing
		if isTooDeep := c.growTree(workLimit, terms); isTooDeep && terms.StaysShallow {
			return false
		}
		if float64(before-c.missing) < c.share*float64(before) {
			break
		}
	}
	return true
}

func (c *Trees[I, W]) wantsFewPaths() bool { return c.missing/fewPaths < max(c.graph.Lightest, 1) }

// Free gives back the memory.
func (c *Trees[I, W]) Free() {
	c.free()
	run.Free(c.job, c.tree)
}

type treeNode struct {
	vertex, parent int32
	branch         int32 // its ancestor next to the source
	depth          int32
	residual       int64 // what the arc from its parent can still take; 0 once the path is blocked
	sent           int64 // over that arc, and not yet in the flow
}

func (c *Trees[I, W]) growTree(workLimit int64, terms *Terms) (isTooDeep bool) {
	c.tree = append(run.Reserve(c.job, c.tree[:0], 1), treeNode{vertex: c.source, residual: c.missing})
	c.at(c.source).mark = c.firstMark
	c.drainAround(0, 1)
	narrow := max(1, c.missing/(narrowShare*max(1, c.graph.Len(c.source))))
	// With the sink in one place, a branch that the others have walled off would search the whole graph.
	startWork, limit, missing := c.Work, workLimit, c.missing
	// Each node drains as soon as it is known, and is expanded only when no other is left to drain:
	// most nodes are leaves, whose neighbours then never need a mark.
	for drained, expanded := int32(1), int32(0); c.missing > 0 && int(expanded) < len(c.tree) && terms.goOn(c.Work); {
		if int(drained) < len(c.tree) {
			if c.isLive(drained, narrow) {
				c.drainAround(drained, narrow)
			}
			drained++
			if c.missing < missing && (terms.KeepsFlow || terms.IsTight) {
				limit, missing = min(workLimit, c.Work+patience*(c.Work-startWork)), c.missing
			}
			continue
		}
		if c.Work > limit {
			break
		}
		if c.tree[expanded].depth >= c.deep && (terms.StaysShallow || terms.KeepsFlow && c.wantsFewPaths()) {
			isTooDeep = true
			break
		}
		if c.isLive(expanded, narrow) {
			c.expand(expanded, narrow)
		}
		expanded++
	}
	if c.missing > 0 || terms.KeepsFlow {
		for _, node := range c.tree[1:] {
			if node.sent > 0 {
				c.send(c.tree[node.parent].vertex, node.vertex, node.sent)
			}
		}
	}
	c.EndSearch(len(c.tree))
	return isTooDeep
}

// isLive may miss a blocked path, which pathResidual then finds.
func (c *Trees[I, W]) isLive(at int32, narrow int64) bool {
	node := &c.tree[at]
	if at > 0 && min(node.residual, c.tree[node.parent].residual, c.tree[node.branch].residual) < narrow {
		node.residual = 0
		return false
	}
	return true
}

// pathResidual returns what the path to a node can take, and marks the nodes below a blocked arc.
func (c *Trees[I, W]) pathResidual(from int32, narrow int64) int64 {
	residual := c.missing
	for at := from; at > 0; at = c.tree[at].parent {
		if c.tree[at].residual < narrow {
			for ; from != at; from = c.tree[from].parent {
				c.tree[from].residual = 0
			}
			return 0
		}
		residual = min(residual, c.tree[at].residual)
	}
	return residual
}

// drainAround sends flow through a node into its neighbours' attachments.
func (c *Trees[I, W]) drainAround(at int32, narrow int64) {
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
	residual, sent := int64(-1), int64(0)
	for i := first; i < len(neighbors) && sent != residual; i++ {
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
		if residual < 0 {
			if residual = c.pathResidual(at, narrow); residual == 0 {
				break
			}
		}
		amount = min(amount, residual-sent)
		sent += amount
		c.send(v, u, amount)
		if !isSink {
			c.drain(u, amount)
		}
	}
	c.close(list)
	c.missing -= sent
	for ; at > 0 && sent > 0; at = c.tree[at].parent {
		c.tree[at].residual -= sent
		c.tree[at].sent += sent
	}
}

// expand gives a node its children.
func (c *Trees[I, W]) expand(at int32, narrow int64) {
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
		residual := int64(weights[i]) - o.inflow
		if o.mark >= c.firstMark || residual < narrow {
			continue
		}
		o.mark = c.firstMark
		branch := parent.branch
		if at == 0 {
			branch = int32(len(tree))
		}
		tree = append(tree, treeNode{u, at, branch, parent.depth + 1, residual, 0})
	}
	c.tree = tree
	c.close(list)
}
