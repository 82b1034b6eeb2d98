package sweep

import (
	"math"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// A standing places a vertex relative to the sink, in one word, since every search reads it for every
// arc. For a vertex outside the sink it is twice its outlet, plus inBatch if the current batch checks it.
// The outlet is the weight into the pushed part of the sink, capped at the bound.
type standing = int64

const (
	inBatch standing = 1
	// pushed is in the sink, and its edges are counted in its neighbours' outlets: searches skip it.
	pushed standing = -2
	// unpushed is in the sink too, but searches must find its edges themselves.
	unpushed standing = math.MaxInt64 - 1

	unlimited = unpushed >> 1
)

func inSink(s standing) bool { return uint64(s) >= uint64(unpushed) }

// outlet returns how much u can pass to the sink in the check of t: unlimited if u is in the sink,
// and negative if it is pushed. A batch is checked in order of vertex.
func outlet(s standing, u, t int32) int64 {
	earlier := s & int64(uint32(u-t)>>31) // arithmetic, as a branch here would be mispredicted
	return s>>1 | -earlier&unlimited
}

// push adds the edges of new sink vertices to their neighbours' outlets.
func push[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], standings []standing, vertices []int32, arcs, bound int64) {
	for i, v := range vertices {
		job.PollAt(i)
		standings[v] = pushed
	}
	shared, full := job.Workers(arcs) > 1, uint64(2*bound)
	job.Ranges(len(vertices), arcs, func(_, lo, hi int) {
		for at, v := range vertices[lo:hi] {
			g.Prefetch(vertices[min(lo+at+tuning.RowsAhead, hi-1)])
			neighbors, weights := g.Row(v)
			if !shared {
				pushRow(standings, neighbors, weights, full)
				continue
			}
			for i, u := range neighbors {
				job.PollAt(i)
				for s := atomic.LoadInt64(&standings[u]); uint64(s) < full; s = atomic.LoadInt64(&standings[u]) {
					if atomic.CompareAndSwapInt64(&standings[u], s, int64(min(full, uint64(s)+2*uint64(weights[i])))) {
						break
					}
				}
			}
		}
	})
}

func pushRow[I csr.Index, W csr.Weight](standings []standing, neighbors []I, weights []W, full uint64) {
	weights = weights[:len(neighbors)]
	for i, u := range neighbors {
		s := uint64(standings[u])
		raised := min(full, s+2*uint64(weights[i]))
		standings[u] = int64(max(s, raised)) // as unsigned, a sink's standing is above full
	}
}
