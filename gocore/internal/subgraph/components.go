// Components come from a union-find that all threads share. The edges at the ends of the rows are tried first. Where
// rows are long, they usually join most vertices into one set, whose rows can then be skipped: an edge that leaves it is met from
// its other end (Sutton, Ben-Nun and Barak's Afforest, 2018).

package subgraph

import (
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
	const shortRow = 3.5     // up to this mean length, the ends of the rows are most of the edges
	n, giant := g.Vertices(), int32(-1)
	if row := float64(g.Arcs()) / float64(max(1, n)); row > 0 && (row <= shortRow || row >= float64(job.Tuning.AfforestDegree)) {
		sets.Link(job, n, func(first int32, lower, higher []int32) {
			pickEnds(g, first, least, lower, higher)
			for i := 0; isMember != nil && i < len(lower); i++ {
				if v := first + int32(i); !(isMember[v] && isMember[lower[i]] && isMember[higher[i]]) {
					lower[i], higher[i] = v, v
				}
			}
		})
		if root, share := g.CommonestLabel(sets.Find); share >= giantShare {
			giant = root
		}
	} else {
		sets.Reset(job, n, job.Workers(g.Arcs()+int64(n)) > 1)
	}
	g.RowRanges(job, func(_ int, lo, hi int32) { joinRest(job, g, lo, hi, least, isMember, sets, giant) })
}

// pickEnds writes the first and the last neighbour of each vertex from first on, or the vertex itself if that edge is too light.
func pickEnds[T int64 | float64, I csr.Index, W csr.Number](g *csr.Graph[I, W], first int32, least T, lower, higher []int32) {
	offsets, last := g.Offsets[first:][:len(lower)+1], g.Arcs()-1
	higher = higher[:len(lower)]
	for i := range lower {
		v, start, end := first+int32(i), min(offsets[i], last), max(offsets[i+1]-1, 0)
		isRow := -int32(run.Bit(offsets[i] < offsets[i+1]))
		lower[i] = v + (int32(g.Neighbors[start])-v)&isRow&-int32(run.Bit(T(g.Weight(start)) >= least))
		higher[i] = v + (int32(g.Neighbors[end])-v)&isRow&-int32(run.Bit(T(g.Weight(end)) >= least))
	}
}

// joinRest reads each row only until its vertex is in the giant's set. If the giant is -1, an edge is the job of its higher end.
func joinRest[T int64 | float64, I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], lo, hi int32, least T, isMember []bool, sets *unionfind.Sets, giant int32) {
	for v := lo; v < hi; v++ {
		root, limit := sets.Find(v), I(v)
		if root == giant || isMember != nil && !isMember[v] {
			continue
		}
		if giant >= 0 {
			giant, limit = sets.Find(giant), I(g.Vertices())
		}
		neighbors, weights := g.Row(v)
		for i := 0; i < len(neighbors) && root != giant; i++ {
			job.PollAt(i)
			if u := neighbors[i]; u < limit && T(weights[i]) >= least && !sets.IsChild(int32(u), root) && (isMember == nil || isMember[u]) {
				root = sets.Union(root, int32(u))
			}
		}
	}
}
