package clusters

// The steps that take many light cuts at once.

import (
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/sweep"
)

// separate splits off the core every side that one sweep finds to weigh less than need. A piece stays
// whole, as its own need may be lower.
func separate(job *run.Job, s *Subgraph[int64], need int64, labels []int32) (groups int, core int32) {
	groups = 1
	// No check fails below the heaviest degree that would pass above it.
	sweep.Separate(job, s.Graph, s.Degrees, min(need, slices.Max(s.Degrees)+1), func(side []int32) {
		for i, v := range side {
			if job.PollAt(i); labels[v] == core {
				labels[v] = int32(groups)
			}
		}
		if 2*len(side) > len(labels) {
			core = int32(groups)
		}
		groups++
	})
	return groups, core
}

// peel sheds from the core, over and over, the vertices whose degree within it is too light a cut. It
// tells whether there was one.
func peel(job *run.Job, g *csr.Compact, rule Rule, labels []int32, core int32) bool {
	degrees, pending := run.Alloc[int64](job, len(labels)), run.Alloc[int32](job, len(labels))[:0]
	size := 0
	for v, label := range labels {
		if label != core {
			continue
		}
		job.Poll()
		size++
		neighbors, weights := g.Row(int32(v))
		for i, u := range neighbors {
			if labels[u] == core {
				degrees[v] += weights[i]
			}
		}
	}
	// The need only falls, so each vertex that will be shed is queued when it drops below the first.
	firstNeed, firstSize := rule.Need(max(1, size)), size
	for v, label := range labels {
		if label == core && degrees[v] < firstNeed {
			pending = append(pending, int32(v))
		}
	}
	for next := 0; next < len(pending); next++ {
		job.Poll()
		v := pending[next]
		if degrees[v] >= rule.Need(size) {
			continue
		}
		labels[v] = shed
		size--
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			before := degrees[u]
			if degrees[u] -= weights[i]; labels[u] == core && before >= firstNeed && degrees[u] < firstNeed {
				pending = append(pending, u)
			}
		}
	}
	return size < firstSize
}
