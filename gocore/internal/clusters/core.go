// A part that has shed a few small pieces need not be solved again to find the next. A cut that has only
// now become light touches the vertices that lost an edge, so it is sought there: first a vertex alone,
// then within a window around them, with the rest of the core contracted.

package clusters

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/sweep"
)

// windowGrowth is the factor between one window and the next.
const windowGrowth = 4

// separate labels the pieces that one sweep finds to be cut off by less than the bound. It returns a number
// above every label, which is 1 if there is no such cut, and the label of the piece that it took for the core.
func separate(job *run.Job, s *subgraph.Induced[int64], bound int64, labels []int32) (groups, core int32) {
	groups = 1
	// No check fails below the heaviest degree that would pass above it.
	sweep.Separate(job, s.Graph, s.Degrees, min(bound, slices.Max(s.Degrees)+1), func(side []int32) {
		for i, v := range side {
			job.PollAt(i)
			if labels[v] == core {
				labels[v] = groups
			}
		}
		if 2*len(side) > len(labels) {
			core = groups
		}
		groups++
	})
	return groups, core
}

// A core is the vertices of a part that have one label. What it sheds gets other labels.
type core struct {
	job    *run.Job
	graph  *csr.Compact
	bound  func(size int) int64 // lighter cuts are shed. It does not rise as the core shrinks
	floor  int64                // no piece can pass with a lighter cut
	labels []int32
	label  int32
	groups int32 // above every label
	size   int

	degrees    []int64 // within the core
	firstBound int64
	light      []int32 // a vertex enters once, when its degree drops below firstBound
	exposed    []int32 // they have lost an edge since the last window
	isExposed  []bool
}

func newCore(job *run.Job, s *subgraph.Induced[int64], floor int64, bound func(size int) int64, labels []int32, groups, label int32) *core {
	n := len(labels)
	c := &core{
		job: job, graph: s.Graph, floor: floor, bound: bound, labels: labels, label: label, groups: groups, size: n, firstBound: bound(n),
		degrees: run.Alloc[int64](job, n), light: run.Alloc[int32](job, n)[:0], exposed: run.Alloc[int32](job, n)[:0], isExposed: run.Alloc[bool](job, n),
	}
	for v, degree := range s.Degrees {
		job.PollAt(v)
		if c.degrees[v] = degree; degree < c.firstBound {
			c.light = append(c.light, int32(v))
		}
	}
	for v, own := range labels {
		job.PollAt(v)
		if own != label {
			c.lose(int32(v))
		}
	}
	return c
}

// lose takes away the edges of a vertex that has left.
func (c *core) lose(v int32) {
	c.job.Poll()
	c.size--
	neighbors, weights := c.graph.Row(v)
	for i, u := range neighbors {
		before := c.degrees[u]
		if c.degrees[u] -= weights[i]; before >= c.firstBound && c.degrees[u] < c.firstBound {
			c.light = append(c.light, u)
		}
		if !c.isExposed[u] {
			c.isExposed[u], c.exposed = true, append(c.exposed, u)
		}
	}
}

// peel sheds, over and over, the vertices whose degree is too light a cut.
func (c *core) peel() {
	var piece []int32
	for ; len(c.light) > 0; c.light = c.light[1:] {
		v, bound := c.light[0], c.bound(max(1, c.size))
		if c.labels[v] != c.label || c.degrees[v] >= bound {
			continue
		}
		c.labels[v] = shed
		if c.lose(v); bound > c.floor {
			piece = c.widen(append(run.Reserve(c.job, piece[:0], 1), v), bound)
		}
	}
}

// widen sheds the neighbours with which a piece is still too light a cut, since together they may pass: a
// path, say, would otherwise fall into single vertices.
func (c *core) widen(piece []int32, bound int64) []int32 {
	cut := c.degrees[piece[0]] // an upper bound: only one edge into the piece is credited to a new vertex
	for next := 0; next < len(piece); next++ {
		neighbors, weights := c.graph.Row(piece[next])
		piece = run.Reserve(c.job, piece, len(neighbors))
		for i, u := range neighbors {
			if wider := cut - weights[i] + c.degrees[u]; wider < bound && c.labels[u] == c.label && len(piece) < c.size {
				c.labels[u], cut, piece = c.groups, wider, append(piece, u)
				c.lose(u)
			}
		}
	}
	if len(piece) > 1 {
		c.labels[piece[0]] = c.groups
		c.groups++
	}
	return piece
}

// disband gives each component of the core a label of its own.
func (c *core) disband() {
	isMember := c.isExposed // which has served its purpose
	for v, label := range c.labels {
		c.job.PollAt(v)
		isMember[v] = label == c.label
	}
	components, count := subgraph.Components[int64](c.job, c.graph, 0, isMember)
	for v, component := range components {
		c.job.PollAt(v)
		if component >= 0 {
			c.labels[v] = c.groups + component
		}
	}
	c.groups += int32(count)
}

// erode sheds all the light cuts that it can find in less time than a solve of the core would take. It
// returns a number above every label.
func (c *core) erode() (groups int32) {
	var w window
	most := c.graph.Arcs() / c.job.Tuning.WindowShare
	for found := true; found; {
		c.peel()
		w.seeds = run.Reserve(c.job, w.seeds[:0], len(c.exposed))
		for i, v := range c.exposed {
			c.job.PollAt(i)
			if c.isExposed[v] = false; c.labels[v] == c.label {
				w.seeds = append(w.seeds, v)
			}
		}
		c.exposed, found = c.exposed[:0], false
		for arcs := c.job.Tuning.WindowArcs * int64(len(w.seeds)); !found && 0 < arcs && arcs <= most; arcs *= windowGrowth {
			found = w.open(c, arcs) && c.shedFrom(&w)
		}
	}
	return c.groups
}

// shedFrom sheds what light cuts separate from the outside of the window, and tells whether there was any.
func (c *core) shedFrom(w *window) bool {
	w.labels = run.Zeroed(c.job, w.labels, len(w.members)+1)
	groups, _ := separate(c.job, &w.Induced, c.bound(c.size), w.labels)
	outside, size := w.labels[len(w.members)], c.size
	for i, v := range w.members {
		if w.labels[i] != outside {
			c.labels[v] = c.groups + w.labels[i]
			c.lose(v)
		}
	}
	c.groups += groups
	return c.size < size
}
