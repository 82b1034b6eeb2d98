// A vertex of the forest may stand for several of the graph. The order lists those so that each subtree is a range. A side is
// then given by toggles: places in the order at which it starts or stops, where two equal ones cancel.

package allcuts

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

const none = dfs.None

// A mass is the weight of some vertices of the graph, and their number.
type mass struct {
	weight amount
	size   int32
}

func (m mass) plus(other mass) mass { return mass{m.weight.plus(other.weight), m.size + other.size} }

func (m mass) minus(other mass) mass { return mass{m.weight.minus(other.weight), m.size - other.size} }

// outweighs prefers more vertices on a tie.
func (m mass) outweighs(other mass) bool {
	return other.weight.isBelow(m.weight) || m.weight == other.weight && m.size > other.size
}

// A quotient says which vertices of the graph have been contracted. The sources are in its vertex 0.
type quotient struct {
	labels   []int32 // nil if each vertex is its own
	vertices int     // of the graph
	count    int
}

func (q quotient) of(v int32) int32 {
	if q.labels == nil {
		return v
	}
	return q.labels[v]
}

// newQuotient joins the sources too, and uses up the sets.
func newQuotient(job *run.Job, sets *unionfind.Sets, sources []int32) quotient {
	for i, source := range sources {
		job.PollAt(i)
		sets.Union(sources[0], source)
	}
	labels, count := sets.Labels(job)
	if len(sources) > 0 {
		own := labels[sources[0]]
		for v, label := range labels {
			job.PollAt(v)
			if label == own || label == 0 {
				labels[v] = own - label // the two change places
			}
		}
	}
	return quotient{labels, len(labels), count}
}

type forest struct {
	*dfs.Tree
	job      *run.Job
	query    Query
	quotient quotient
	scale    scale // of the vertices' weights
	roots    []int32
	subtrees []mass
	starts   []int32 // where each subtree starts in the order, with its top first
}

func newForest(job *run.Job, q quotient, edges []dfs.Edge, query Query) *forest {
	tree := dfs.New(job, q.count, edges, len(query.Sources) > 0)
	n := len(tree.Parents)
	f := &forest{Tree: tree, job: job, query: query, quotient: q, roots: tree.Roots(job), subtrees: run.Alloc[mass](job, n), starts: run.Alloc[int32](job, n)}
	if query.Floats != nil {
		f.scale = scaleOfLosses(job, query.Floats)
	}
	for v := range int32(q.vertices) {
		job.PollAt(int(v))
		if number := f.Numbers[q.of(v)]; number != none {
			f.subtrees[number] = f.subtrees[number].plus(f.massOf(v))
		}
	}
	for v := 1; v < n; v++ {
		job.PollAt(v)
		f.starts[v] = f.starts[v-1] + f.subtrees[v-1].size
	}
	for v := n - 1; v >= 0; v-- {
		job.PollAt(v)
		if parent := f.Parents[v]; parent != none {
			f.subtrees[parent] = f.subtrees[parent].plus(f.subtrees[v])
		}
	}
	return f
}

func scaleOfLosses(job *run.Job, weights []float64) scale {
	var heaviest float64
	var total csr.FloatSum
	for v, weight := range weights {
		job.PollAt(v)
		total.Add(weight)
		heaviest = max(heaviest, weight)
	}
	if !(total.Total() <= math.MaxFloat64) {
		run.Fail(csr.Errorf(csr.Overflow, "the vertex weights must add up to a finite number, as losses are their sums"))
	}
	return floatScale(heaviest, len(weights))
}

// massOf takes a vertex of the graph.
func (f *forest) massOf(v int32) mass {
	switch {
	case f.query.Integers != nil:
		return mass{amount{whole: f.query.Integers[v]}, 1}
	case f.query.Floats != nil:
		return mass{f.scale.of(math.Float64bits(f.query.Floats[v])), 1}
	}
	return mass{amount{whole: 1}, 1}
}

func (f *forest) hasSources() bool { return len(f.query.Sources) > 0 }

// toggleSubtree appends its two toggles.
func (f *forest) toggleSubtree(toggles []int32, top int32) []int32 {
	return append(run.Reserve(f.job, toggles, 2), f.starts[top], f.starts[top]+f.subtrees[top].size)
}

// writeOrder puts the vertices that the search has not reached last. It uses up the starts.
func (f *forest) writeOrder(order []int32) {
	last := len(order)
	for v := range int32(len(order)) {
		f.job.PollAt(int(v))
		if number := f.Numbers[f.quotient.of(v)]; number != none {
			order[f.starts[number]] = v
			f.starts[number]++
		} else {
			last--
			order[last] = v
		}
	}
}
