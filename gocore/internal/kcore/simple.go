// An edge of weight 0 means nothing to a cut, so csr.Check drops it when it merges repeats. But its ends are
// neighbours, so the calls that count neighbours put it back.

package kcore

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Simple returns merged, which csr.Check made of g, with those edges. A zero that only one row lists goes into both.
func Simple[I csr.Index, W, S csr.Number](job *run.Job, g *csr.Graph[I, W], merged *csr.Graph[int32, S]) *csr.Graph[int32, S] {
	n := g.Vertices()
	bounds := run.Alloc[int64](job, n+1)
	defer run.Free(job, bounds)
	eachZero(job, g, func(v, _ int32) { bounds[v]++ })
	for v := range n {
		job.PollAt(v)
		bounds[v+1] += bounds[v]
	}
	if bounds[n] == 0 {
		return merged
	}
	// Filled backwards, which moves bounds[v] from the end of v's zeros to their start.
	zeros := run.Alloc[int32](job, int(bounds[n]))
	defer run.Free(job, zeros)
	eachZero(job, g, func(v, u int32) {
		bounds[v]--
		zeros[bounds[v]] = u
	})

	room := len(merged.Neighbors) + len(zeros)
	offsets, neighbors, weights := run.Alloc[int64](job, n+1), run.Alloc[int32](job, room)[:0], run.Alloc[S](job, room)[:0]
	lastRow := run.Alloc[int32](job, n) // the last row, plus one, that named each vertex
	defer run.Free(job, lastRow)
	for v := range int32(n) {
		job.Poll()
		row, rowWeights := merged.Row(v)
		neighbors, weights = append(neighbors, row...), append(weights, rowWeights...)
		for _, u := range row {
			lastRow[u] = v + 1
		}
		for _, u := range zeros[bounds[v]:bounds[v+1]] {
			if lastRow[u] != v+1 {
				lastRow[u], neighbors, weights = v+1, append(neighbors, u), append(weights, 0)
			}
		}
		offsets[v+1] = int64(len(neighbors))
	}
	return csr.New(offsets, neighbors, weights)
}

// eachZero visits every entry of weight 0 off the diagonal, and its mirror image.
func eachZero[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], visit func(v, u int32)) {
	for v := range int32(g.Vertices()) {
		job.Poll()
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			job.PollAt(i)
			if weights[i] == 0 && u != I(v) {
				visit(v, int32(u))
				visit(int32(u), v)
			}
		}
	}
}
