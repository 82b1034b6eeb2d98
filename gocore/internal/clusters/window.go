// A window is some vertices of a core and, as its last vertex, all the others. Each of its cuts is a cut of the core
// with the same weight, so a light one can be shed without a look at the rest.

package clusters

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

type window struct {
	subgraph.Induced[int64]
	seeds, members, labels []int32
	places                 []int32 // by vertex of the part: its place in members plus one, or 0
}

// open takes in the vertices nearest to the seeds whose rows fit that many arcs. It tells whether that gave
// some of the core, but not all.
func (w *window) open(c *core, arcs int64) bool {
	job, g := c.job, c.graph
	if w.places == nil {
		w.places, w.members, w.Graph = run.Alloc[int32](job, len(c.labels)), run.Alloc[int32](job, len(c.labels))[:0], csr.New[int32, int64](nil, nil, nil)
	}
	for _, v := range w.members {
		w.places[v] = 0
	}
	w.members = w.members[:0]
	left := arcs
	for next, candidates := 0, w.seeds; ; next++ {
		job.Poll()
		for _, u := range candidates {
			if w.places[u] == 0 && c.labels[u] == c.label && g.Len(u) <= left/2 { // so a hub leaves some for the rest
				w.members, left = append(w.members, u), left-g.Len(u)
				w.places[u] = int32(len(w.members))
			}
		}
		if next == len(w.members) {
			break
		}
		candidates, _ = g.Row(w.members[next])
	}
	w.contract(c, int(arcs-left))
	return 0 < len(w.members) && len(w.members) < c.size
}

func (w *window) contract(c *core, arcs int) {
	job, outside := c.job, len(w.members)
	offsets, degrees := run.Zeroed(job, w.Offsets, outside+2), run.Zeroed(job, w.Degrees, outside+1)
	kept, keptWeights := run.Reserve(job, w.Neighbors[:0], arcs+outside), run.Reserve(job, w.Weights[:0], arcs+outside)
	for own, v := range w.members {
		job.Poll()
		outward := c.degrees[v]
		neighbors, weights := c.graph.Row(v)
		for i, u := range neighbors {
			if w.places[u] > 0 {
				kept, keptWeights, outward = append(kept, w.places[u]-1), append(keptWeights, weights[i]), outward-weights[i]
			}
		}
		if outward > 0 {
			kept, keptWeights = append(kept, int32(outside)), append(keptWeights, outward)
		}
		offsets[own+1], degrees[own], degrees[outside] = int64(len(kept)), c.degrees[v], degrees[outside]+outward
	}
	for own := range outside {
		if last := offsets[own+1] - 1; last >= offsets[own] && kept[last] == int32(outside) {
			kept, keptWeights = append(kept, int32(own)), append(keptWeights, keptWeights[last])
		}
	}
	offsets[outside+1] = int64(len(kept))
	*w.Graph, w.Degrees = *csr.New(offsets, kept, keptWeights), degrees
	w.Lightest = c.graph.Lightest
}
