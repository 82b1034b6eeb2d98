// The tree grows from the root down. A cut that no other cut crosses is in the chain of its first
// vertex, and so is every cycle around that vertex, whole. A chain therefore only has to refine the
// node that owns its first vertex; whatever it holds beyond that node is known already.
//
// Between two cuts of a chain lies a part. The part is itself a minimum cut exactly when half the
// cut's weight joins it to the inner cut, and then it is a member of a cycle, next to the member that
// takes all of that half.

package cactus

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

// draft is a node under construction. 0 is the root, and so also ends a list.
type draft struct {
	firstChild, lastChild, nextSibling, parent int32
	size                                       int32 // in the graph that is swept
	kind                                       Kind
}

type builder[I csr.Index, W csr.Weight] struct {
	job     *run.Job
	graph   *csr.Graph[I, W]
	degrees []int64
	value   int64
	owners  []int32 // by vertex: the deepest draft that holds it
	drafts  []draft

	residuals []residual // by worker
}

// draftBySweep returns the drafts of a graph whose minimum cut weighs value, above 0, and each vertex's owner.
func draftBySweep[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64) ([]draft, []int32) {
	b := &builder[I, W]{
		job: job, graph: g, degrees: degrees, value: value,
		owners: run.Alloc[int32](job, g.Vertices()), residuals: make([]residual, job.Threads),
	}
	b.newDraft(Plain, int32(g.Vertices()))
	sweep.Enumerate(job, localflow.Rule[I, W]{Graph: g, Degrees: degrees, KeepsTies: 1}, value+1, b)
	for _, r := range b.residuals {
		r.free(job)
	}
	return b.drafts, b.owners
}

func (b *builder[I, W]) newDraft(kind Kind, size int32) int32 {
	if len(b.drafts) == csr.MaxVertices {
		run.Fail(csr.Errorf(csr.Malformed, "the cactus has more than %d nodes", csr.MaxVertices))
	}
	b.drafts = append(run.Reserve(b.job, b.drafts, 1), draft{kind: kind, size: size})
	return int32(len(b.drafts) - 1)
}

func (b *builder[I, W]) attach(parent, child int32, atFront bool) {
	p := &b.drafts[parent]
	b.drafts[child].parent = parent
	switch {
	case p.firstChild == 0:
		p.firstChild, p.lastChild = child, child
	case atFront:
		b.drafts[child].nextSibling, p.firstChild = p.firstChild, child
	default:
		b.drafts[p.lastChild].nextSibling, p.lastChild = child, child
	}
}

// enclose is attach for a child that the parent's size does not count yet.
func (b *builder[I, W]) enclose(parent, child int32, atFront bool) {
	b.attach(parent, child, atFront)
	b.drafts[parent].size += b.drafts[child].size
}

// span is a range of a chain's parts, by their drafts.
type span struct{ first, last int32 }

// Deliver takes a chain from Examine.
func (b *builder[I, W]) Deliver(chain []int32) {
	vertices, ends := chain[1:1+chain[0]], chain[1+chain[0]:]
	home, innermost := b.owners[vertices[0]], int32(len(b.drafts))
	parts := 0
	for start := int32(0); parts < len(ends) && b.owners[vertices[start]] == home; parts++ {
		part := b.newDraft(Plain, ends[parts]-start)
		for ; start < ends[parts]; start++ {
			b.job.PollAt(int(start))
			b.owners[vertices[start]] = part
		}
	}
	top := innermost     // the cut so far
	var front, back span // its end members, if it is a cycle
	for i := 1; i < parts; i++ {
		part := innermost + int32(i)
		inner, alone := span{innermost, part - 1}, span{part, part}
		isHalf := b.joinsByHalf(vertices[ends[i-1]:ends[i]], [3]span{inner, front, back})
		switch inCycle := b.drafts[top].kind == Cycle; {
		case !isHalf[0]:
			b.enclose(part, top, false)
			top = part
		case inCycle && isHalf[1]:
			b.enclose(top, part, true)
			front = alone
		case inCycle && isHalf[2]:
			b.enclose(top, part, false)
			back = alone
		default:
			cycle := b.newDraft(Cycle, 0)
			b.enclose(cycle, top, false)
			b.enclose(cycle, part, false)
			top, front, back = cycle, inner, alone
		}
	}
	b.attach(home, top, false)
}

// joinsByHalf tells for each span whether half the minimum cut's weight joins it to the vertices.
func (b *builder[I, W]) joinsByHalf(vertices []int32, spans [3]span) (isHalf [3]bool) {
	var sums [3]int64
	for _, v := range vertices {
		b.job.Poll()
		neighbors, weights := b.graph.Row(v)
		for i, u := range neighbors {
			for k, s := range spans {
				if owner := b.owners[u]; s.first <= owner && owner <= s.last {
					sums[k] += int64(weights[i])
				}
			}
		}
	}
	for k, sum := range sums {
		isHalf[k] = 2*sum == b.value
	}
	return isHalf
}
