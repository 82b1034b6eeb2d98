// Sparse certificates (Nagamochi and Ibaraki, 1992). In a scan, each vertex takes edges only until its adjacency reaches
// the bound. The ends of any later edge are that well connected without it, so no lighter cut needs it.

package capforest

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
)

// Certificate picks edges such that every cut keeps its weight or at least the bound. keep gets a vertex and a place
// in its row.
func Certificate[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], bound int64, keep func(v int32, place int)) {
	n := g.Vertices()
	adjacency := run.Alloc[int64](job, n)
	var frontier queue.Queue
	frontier.Reset(job, queue.Choose(job, queue.Auto, bound, n, g.Arcs()), n, bound)
	for start := range int32(n) {
		for x := start; x >= 0 && adjacency[x] != scanned; x = frontier.Pop() {
			job.Poll()
			adjacency[x] = scanned
			neighbors, weights := g.Row(x)
			for i, y := range neighbors {
				before, weight := adjacency[y], int64(weights[i])
				if before >= bound {
					continue
				}
				keep(x, i)
				if weight > 0 {
					adjacency[y] = min(before+weight, bound)
					frontier.Raise(int32(y), adjacency[y], before == 0)
				}
			}
		}
	}
}
