// Components come from a union-find that all threads share. Where rows are long, the edges at their ends are tried
// first. They usually join most vertices into one set, whose rows can then be skipped: an edge that leaves it is met from
// its other end (Sutton, Ben-Nun and Barak's Afforest, 2018).

package subgraph

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// Components numbers the components in order of first vertex. The arguments are those of [Connect], and a vertex that
// is no member gets -1.
func Components[T int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], least T, isMember []bool) (labels []int32, count int) {
	var sets unionfind.Sets
	defer sets.Free(job)
	Connect(job, g, least, isMember, &sets)
	labels, count = sets.Labels(job)
	if isMember == nil {
		return labels, count
	}
	numbers, count := run.Alloc[int32](job, count), 0 // each plus one
	defer run.Free(job, numbers)
	for v, label := range labels {
		job.PollAt(v)
		if isMember[v] && numbers[label] == 0 {
			count++
			numbers[label] = int32(count)
		}
		labels[v] = numbers[label] - 1
	}
	return labels, count
}

// Connect makes fresh sets, and joins the ends of each edge that weighs at least that much. Unless isMember is nil, a
// vertex that is no member stays alone.
func Connect[T int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], least T, isMember []bool, sets *unionfind.Sets) {
	const giantShare = 0.125 // of the arcs: skipping fewer rows does not repay reading the others from both ends
	n, giant := g.Vertices(), int32(-1)
	sets.Reset(job, n, job.Workers(g.Arcs()+run.ArcsPerVertex*int64(n)) > 1)
	if n > 0 && g.Arcs() >= job.Tuning.AfforestDegree*int64(n) {
		job.Ranges(n, run.ArcsPerVertex*int64(n), func(_, lo, hi int) {
			for v := int32(lo); v < int32(hi); v++ {
				g.Prefetch(min(v+2*csr.RowsAhead, int32(hi-1)))
				neighbors, weights := g.Row(v)
				first := slices.IndexFunc(weights, func(weight W) bool { return T(weight) >= least })
				if first < 0 {
					continue
				}
				last := len(weights) - 1
				for last > first && T(weights[last]) < least {
					last--
				}
				if u, x := int32(neighbors[first]), int32(neighbors[last]); isMember == nil || isMember[v] && isMember[u] && isMember[x] {
					sets.Union(sets.Union(v, u), x)
				}
			}
		})
		if root, share := g.CommonestLabel(sets.Find); share >= giantShare {
			giant = root
		}
	}
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			if isMember != nil && !isMember[v] {
				continue
			}
			root, limit := v, I(v) // an edge is the job of its higher end
			if giant >= 0 {
				if root, limit = sets.Find(v), I(n); root == sets.Find(giant) {
					continue
				}
			}
			neighbors, weights := g.Row(v)
			for i, u := range neighbors {
				job.PollAt(i)
				if u < limit && T(weights[i]) >= least && !sets.IsChild(int32(u), root) && (isMember == nil || isMember[u]) {
					root = sets.Union(root, int32(u))
				}
			}
		}
	})
}
