package capforest

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
)

// Certificate picks edges such that every cut keeps its weight or at least the bound (Nagamochi and
// Ibaraki, 1992). In a scan, each vertex takes edges only until its attachment reaches the bound; the
// ends of any later edge are that well connected without it. keep gets a vertex and a place in its row.
func Certificate[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], bound int64, keep func(v int32, place int)) {
	n := g.Vertices()
	attachment := run.Alloc[int64](job, n)
	var frontier queue.Queue
	frontier.Reset(job, queue.Choose(job, queue.Auto, bound, n, g.Arcs()), n, bound)
	for start := range int32(n) {
		for x := start; x >= 0 && attachment[x] != scanned; x = frontier.Pop() {
			job.Poll()
			attachment[x] = scanned
			neighbors, weights := g.Row(x)
			for i, y := range neighbors {
				before, weight := attachment[y], int64(weights[i])
				if before >= bound {
					continue
				}
				keep(x, i)
				if weight > 0 {
					attachment[y] = min(before+weight, bound)
					frontier.Raise(int32(y), attachment[y], before == 0)
				}
			}
		}
	}
}
