// The subtrees of a rooted tree are nested or disjoint, so one order of the vertices has each as a range. The order and
// the list depend only on the sides within the Scope, and not on the rest of the tree.

package cuttree

import (
	"cmp"
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// A Cut has the vertices order[Start:End] of some order on its smaller side.
type Cut struct {
	Value      run.Value
	Start, End int32
}

// holds tells whether the edge above v is within the scope. A float weight has no Int.
func (t *Tree) holds(scope Scope, v int32) bool {
	weight := t.Weights[v]
	if v == t.Root || int(t.Sizes[v]) < scope.MinSize {
		return false
	}
	if weight.Int > 0 {
		return weight.Int < scope.Below.Int
	}
	return weight.Float == 0 || weight.Float < fixedpoint.Untied(scope.Below.Float)
}

// Count returns the number of cuts within the scope.
func (t *Tree) Count(job *run.Job, scope Scope) (count int) {
	for v := range int32(len(t.Parents)) {
		job.PollAt(int(v))
		if t.holds(scope, v) {
			count++
		}
	}
	return count
}

// Cuts appends the cuts within the scope: the lightest first, then the one that cuts off more, and then the one whose
// side has the first vertex. It writes an order in which each one's side is a range that starts with its first vertex.
func (t *Tree) Cuts(job *run.Job, scope Scope, order []int32, cuts []Cut) []Cut {
	// Each vertex takes the next free place in the range of the nearest cut above it. A range is opened by its first vertex.
	n := int32(len(order))
	nearest, next, path := run.Alloc[int32](job, int(n)), run.Alloc[int32](job, int(n)), run.Alloc[int32](job, int(n))
	defer run.Free(job, nearest, next, path)
	run.Fill(job, nearest, none)
	for v := range n {
		path = path[:0]
		above := v
		for ; nearest[above] == none && above != t.Root; above = t.Parents[above] {
			job.PollAt(len(path))
			path = append(path, above)
		}
		top := t.Root
		if above != t.Root {
			top = nearest[above]
		}
		for _, u := range slices.Backward(path) {
			job.PollAt(int(u))
			if t.holds(scope, u) {
				cuts = append(cuts, Cut{t.Weights[u], next[top], next[top] + t.Sizes[u]})
				next[u], next[top], top = next[top], next[top]+t.Sizes[u], u
			}
			nearest[u] = top
		}
		order[next[top]] = v
		next[top]++
	}
	slices.SortFunc(cuts, func(a, b Cut) int {
		job.Poll()
		switch {
		case a.Value != b.Value:
			return cmp.Or(cmp.Compare(a.Value.Int, b.Value.Int), cmp.Compare(a.Value.Float, b.Value.Float))
		case a.End-a.Start != b.End-b.Start:
			return int((b.End - b.Start) - (a.End - a.Start))
		}
		return int(order[a.Start] - order[b.Start])
	})
	return cuts
}

// Lightest returns a tree that has at least the count lightest cuts within the scope, and the scope that it is good for.
// A count of 0 stands for all.
//
// No cut is heavier than the degrees of both its ends, so the lightest degrees bound the lightest cuts. That tells nothing
// of cuts with a MinSize. Those are first looked for well below most degrees, which takes little time. The limit then
// doubles for as long as that finds more, and is otherwise given up.
func Lightest[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], scope Scope, count int) (*Tree, Scope) {
	const promisingShare = 8
	n, limit, found := g.Vertices(), math.Inf(1), 0
	if count > 0 && count < n {
		limit = firstLimit(job, g, scope.MinSize, count)
	}
	for {
		own := scope
		own.Below = above(limit)
		if csr.AreFloats[W]() && scope.Below.Float <= own.Below.Float || !csr.AreFloats[W]() && scope.Below.Int <= own.Below.Int {
			own = scope
		}
		edges := Build(job, g, own)
		tree, before := Center(job, edges, n), found
		run.Free(job, edges)
		if found = tree.Count(job, own); found >= count || own == scope {
			return tree, own
		}
		tree.Free(job)
		if limit *= 2; found == before || found < count/promisingShare || limit == 0 {
			limit = math.Inf(1)
		}
	}
}

// above returns a threshold that a cut of that weight is below, whatever the rounding.
func above(weight float64) run.Value {
	weight = math.Nextafter(weight*(1+1e-6), math.Inf(1))
	if weight >= run.NoCut {
		return run.Value{Int: run.NoCut, Float: weight}
	}
	return run.Value{Int: int64(weight) + 1, Float: weight}
}

// firstLimit returns a weight up to which the count lightest cuts are looked for at first.
func firstLimit[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], minSize, count int) float64 {
	const lightShare = 10
	keys := run.Alloc[int64](job, g.Vertices()) // the bits of floats, which sort as those do
	defer run.Free(job, keys)
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			keys[v] = int64(math.Float64bits(degreeOf[float64](g, v)))
		}
	})
	job.Sort(keys)
	degreeAt := func(rank int) float64 { return math.Float64frombits(uint64(keys[rank])) }
	if minSize <= 1 {
		return degreeAt(count - 1)
	}
	return min(degreeAt(len(keys)/lightShare), degreeAt(len(keys)/2)/2)
}
