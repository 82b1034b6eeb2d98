// The drafts are walked in preorder, and each takes its own vertices before those of its children. That makes every
// node, and every run of a cycle's children, one range of the order.

package cactus

import "mincut/gocore/internal/run"

// layOut walks the drafts in preorder. It leaves out those that a later chain found again, which have
// all their vertices in one child.
func layOut(job *run.Job, drafts []draft, owners []int32) *Tree {
	tree := &Tree{Order: run.Alloc[int32](job, len(owners)), Nodes: run.Alloc[Node](job, len(drafts))[:0]}
	cursors := run.Alloc[int32](job, len(drafts)) // how many vertices a draft owns, then where they go
	for v, owner := range owners {
		job.PollAt(v)
		cursors[owner]++
	}
	nodeOf := run.Alloc[int32](job, len(drafts))
	nodeOf[0] = -1
	for at, start := int32(0), int32(0); ; {
		job.Poll()
		d := drafts[at]
		nodeOf[at] = nodeOf[d.parent]
		if d.firstChild == 0 || drafts[d.firstChild].size < d.size {
			tree.Nodes = append(tree.Nodes, Node{nodeOf[at], start, 0, d.kind})
			nodeOf[at] = int32(len(tree.Nodes) - 1)
		}
		cursors[at], start = start, start+cursors[at]
		if d.firstChild != 0 {
			at = d.firstChild
			continue
		}
		for tree.Nodes[nodeOf[at]].End = start; at != 0 && drafts[at].nextSibling == 0; tree.Nodes[nodeOf[at]].End = start {
			at = drafts[at].parent
		}
		if at = drafts[at].nextSibling; at == 0 {
			break
		}
	}
	for v, owner := range owners {
		job.PollAt(v)
		tree.Order[cursors[owner]] = int32(v)
		cursors[owner]++
	}
	run.Free(job, cursors, nodeOf, owners)
	run.Free(job, drafts)
	return tree
}
