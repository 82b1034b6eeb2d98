// The moves on a graph share one network, in which each vertex has an edge from a source and one to a sink. A move only
// rewrites its capacities.

package expansion

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// GraphLinks are the edges of a graph.
type GraphLinks[W Number, I csr.Index, S csr.Number] struct {
	job     *run.Job
	energy  *Energy[W]
	graph   *csr.Graph[I, S]
	classes []int32

	joined *csr.Compact // the graph's rows, each with the two terminals at its end, and then theirs
	flow   *maxflow.Network[int32, int64]
	keeps  []int32
}

// OfGraph takes a checked graph whose rows rise.
func OfGraph[W Number, I csr.Index, S csr.Number](job *run.Job, e *Energy[W], g *csr.Graph[I, S], classes []int32) *GraphLinks[W, I, S] {
	n := g.Vertices()
	offsets, neighbors := run.Alloc[int64](job, n+3), run.Alloc[int32](job, int(g.Arcs())+4*n)
	offsets[n], offsets[n+1], offsets[n+2] = g.Arcs()+2*int64(n), g.Arcs()+3*int64(n), g.Arcs()+4*int64(n)
	g.RowRanges(job, func(_ int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			offsets[v] = g.Offsets[v] + 2*int64(v)
			own, _ := g.Row(v)
			row := neighbors[offsets[v]:]
			for i, u := range own {
				row[i] = int32(u)
			}
			row[len(own)], row[len(own)+1] = int32(n), int32(n+1)
			neighbors[offsets[n]+int64(v)], neighbors[offsets[n+1]+int64(v)] = v, v
		}
	})
	joined := csr.New(offsets, neighbors, run.Alloc[int64](job, len(neighbors)))
	return &GraphLinks[W, I, S]{job, e, g, classes, joined, maxflow.New(job, joined, nil).Silent(), run.Alloc[int32](job, n+2)}
}

// Free gives back the memory.
func (l *GraphLinks[W, I, S]) Free() {
	l.flow.Free()
	l.joined.Free(l.job)
	run.Free(l.job, l.keeps)
}

// Size is that of [Links].
func (l *GraphLinks[W, I, S]) Size() (total float64, degree int) {
	for v := range int32(len(l.classes)) {
		l.job.Poll()
		_, weights := l.graph.Row(v)
		for _, weight := range weights {
			total += float64(weight) / 2
		}
		degree = max(degree, len(weights))
	}
	return total, degree
}

// Weigh is that of [Links].
func (l *GraphLinks[W, I, S]) Weigh() (sum W) {
	for v, own := range l.classes {
		l.job.Poll()
		neighbors, weights := l.graph.Row(int32(v))
		for i, u := range neighbors {
			if distance := l.energy.Distance(own, l.classes[u]); int(u) < v && distance > 0 {
				sum += W(weights[i]) * distance
			}
		}
	}
	return sum
}

// Expand is that of [Links].
func (l *GraphLinks[W, I, S]) Expand(class int32) (changed int) {
	n, capacities := int32(len(l.classes)), l.joined.Weights
	fromSource, toSink := capacities[l.joined.Offsets[n]:][:n], capacities[l.joined.Offsets[n+1]:][:n]
	l.graph.RowRanges(l.job, func(_ int, lo, hi int32) {
		l.energy.Excesses(fromSource[lo:hi], int(lo), l.classes[lo:], class)
		for v := lo; v < hi; v++ {
			neighbors, weights := l.graph.Row(v)
			row, own, excess := capacities[l.joined.Offsets[v]:], l.classes[v], fromSource[v]
			distance := l.energy.Distance(own, class)
			for i, u := range neighbors {
				if other := l.classes[u]; other == own {
					row[i] = l.energy.Inner(W(weights[i]), distance)
				} else {
					capacity, more := l.energy.Link(W(weights[i]), own, other, class)
					row[i], excess = capacity, excess+more
				}
			}
			fromSource[v], toSink[v] = max(excess, 0), max(-excess, 0)
			row[len(neighbors)], row[len(neighbors)+1] = fromSource[v], toSink[v]
		}
	})
	l.flow.Solve(maxflow.Terminals{Sources: []int32{n}, Sinks: []int32{n + 1}})
	l.flow.MarkSide(l.keeps, false, 0)
	for v, keeps := range l.keeps[:n] {
		if keeps == 0 {
			l.classes[v] = class
			changed++
		}
	}
	return changed
}
