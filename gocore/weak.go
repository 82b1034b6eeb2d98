package gocore

import (
	"cmp"
	"context"
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/cuttree"
	"mincut/gocore/internal/run"
)

// Cuts are some cuts of a Gomory-Hu tree. Their smaller sides are nested or disjoint, and each is a range of one order of the
// vertices.
type Cuts struct {
	Order []int32
	List  []TreeCut // the lightest first, then the one that cuts off more, then by its side's first vertex
}

// A TreeCut weighs its Value, and has Order[Start:End] on its smaller side. Of two equal sides that is the one without
// their component's first vertex.
type TreeCut = cuttree.Cut

// CutsOptions choose the cuts of [WeakCuts] and [TreeCuts]. The zero value asks for all that are finite.
type CutsOptions struct {
	TreeOptions
	// Below, unless nil, keeps the cuts that weigh less. Its Int is read for integer weights and its Float otherwise. A
	// float cut within a relative 2^-34 of it is not below it.
	Below   *Value
	MinSize int       // keeps the cuts with at least that many vertices on each side
	Count   int       // unless 0, keeps only that many of the lightest
	Order   []int32   // where to write the order, one entry a vertex; nil: a new slice
	List    []TreeCut // where to write the cuts, of which one a vertex suffices; nil: a new slice
}

// WeakCuts returns the light cuts of the tree that [CutTree] writes, and builds only as much of it as they need. So the
// options filter one list, on any number of threads. The errors are those of [Solve].
func WeakCuts(ctx context.Context, g Graph, opts CutsOptions) (cuts Cuts, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		_, hasFloats := g.Weights.([]float64)
		tree, scope := input.check(job).lightestCuts(job, opts.scope(hasFloats), opts.Count)
		cuts = opts.list(job, tree, scope)
	})
	return cuts, err
}

// TreeCuts is [WeakCuts] for a tree that [CutTree] has written.
func TreeCuts(ctx context.Context, parents []int32, weights []Value, opts CutsOptions) (cuts Cuts, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		n := len(parents)
		require(len(weights) == n, "there are %d weights for %d parents", len(weights), n)
		edges, hasFloats, hasIntegers := run.Alloc[cuttree.Edge](job, n)[:0], false, false
		for v := 1; v < n; v++ {
			job.PollAt(v)
			parent, weight := parents[v], weights[v]
			if parent < 0 || int(parent) >= n || weight.Int < 0 || !(weight.Float >= 0) || weight.Int > 0 && weight.Float == 0 {
				require(false, "the edge from vertex %d has the parent %d and the weight %v", v, parent, weight)
			}
			edges = append(edges, cuttree.Edge{U: int32(v), V: parent, Weight: weight})
			hasFloats, hasIntegers = hasFloats || weight.Int == 0 && weight.Float > 0, hasIntegers || weight.Int > 0
		}
		require(!hasFloats || !hasIntegers, "only some of the weights are integers")
		tree := cuttree.Center(job, edges, n)
		require(tree != nil, "the parents have a cycle")
		cuts = opts.list(job, tree, opts.scope(hasFloats || !hasIntegers && opts.Below != nil && opts.Below.Int == 0))
	})
	return cuts, err
}

func (o CutsOptions) scope(hasFloats bool) cuttree.Scope {
	require(o.Count >= 0 && o.MinSize >= 0, "the count is %d and the least size %d, and neither may be negative", o.Count, o.MinSize)
	scope := cuttree.Whole
	if scope.MinSize = o.MinSize; o.Below != nil {
		scope.Below = *o.Below
		require(hasFloats && o.Below.Float > 0 || !hasFloats && o.Below.Int > 0, "below must be above 0")
	}
	return scope
}

func (o CutsOptions) list(job *run.Job, tree *cuttree.Tree, scope cuttree.Scope) Cuts {
	order := roomFor("order", o.Order, len(tree.Parents))
	all := tree.Cuts(job, scope, order, run.Alloc[TreeCut](job, tree.Count(job, scope))[:0])
	return Cuts{order, deliverTo(job, "cuts", o.List, all[:min(len(all), cmp.Or(o.Count, len(all)))])}
}

// Edges lists the edges of all the cuts in g, in time that is linear in g and in the list. Those of cut i end at ends[i],
// and start where the cut before it ends. Each has its U on the smaller side, and they rise by their lower and then their
// higher end. Repeated entries make one edge.
//
// It returns the number of edges. If that is more than fit, it writes only the ends.
func (c Cuts) Edges(ctx context.Context, g Graph, ends []int64, edges []Edge, opts TreeOptions) (count int, err error) {
	err = opts.run(ctx, func(job *run.Job) {
		input := g.open(job)
		require(len(c.Order) == input.vertices(), "the order has %d vertices, and the graph %d", len(c.Order), input.vertices())
		nesting := cuttree.NewNesting(job, c.Order, c.List)
		require(nesting != nil, "the order must have each vertex once, and the cuts must be nested or disjoint ranges of it")
		count = input.check(job).listCutEdges(job, nesting, firstOf("ends", ends, len(c.List)), edges)
	})
	return count, err
}

func (r rows[I, W]) lightestCuts(job *run.Job, scope cuttree.Scope, count int) (*cuttree.Tree, cuttree.Scope) {
	return cuttree.Lightest(job, r.graph, scope, count)
}

func (r rows[I, W]) listCutEdges(job *run.Job, nesting *cuttree.Nesting, ends []int64, edges []Edge) int {
	g, next, count := r.simple(), run.Alloc[int64](job, len(ends)), int64(0)
	cuttree.EachCrossing(job, nesting, g, func(cut, _, _ int32, _ W) { next[cut]++ })
	for cut, own := range next {
		job.PollAt(cut)
		next[cut], count = count, count+own
		ends[cut] = count
	}
	if count > int64(len(edges)) {
		return int(count)
	}
	hasFloats := csr.AreFloats[W]()
	cuttree.EachCrossing(job, nesting, g, func(cut, inside, outside int32, weight W) {
		edges[next[cut]] = Edge{U: inside, V: outside, Weight: math.Float64bits(float64(weight))}
		if !hasFloats {
			edges[next[cut]].Weight = uint64(weight)
		}
		next[cut]++
	})
	for cut, start := 0, int64(0); cut < len(ends) && !g.Rises(); cut, start = cut+1, ends[cut] {
		slices.SortFunc(edges[start:ends[cut]], func(a, b Edge) int {
			job.Poll()
			return cmp.Or(cmp.Compare(min(a.U, a.V), min(b.U, b.V)), cmp.Compare(max(a.U, a.V), max(b.U, b.V)))
		})
	}
	return int(count)
}
