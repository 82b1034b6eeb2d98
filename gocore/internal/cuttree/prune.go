// A terminal's side is connected and avoids the main sink, so it lies within one component of what that leaves. If the
// component is below the MinSize, so is every cut within it, and the terminal needs no check.

package cuttree

import (
	"slices"

	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// withoutSmallSides deletes the terminals that need no check, or whose side must be below the MinSize. The root must be
// settled.
func (s *search) withoutSmallSides(terminals []int32) []int32 {
	const unseen, queued, small, large = 0, 1, 2, 3
	job := s.job
	states, queue := run.Alloc[uint8](job, len(s.owners)), run.Alloc[int32](job, len(s.owners))
	defer run.Free(job, states)
	defer run.Free(job, queue)
	return slices.DeleteFunc(terminals, func(t int32) bool {
		job.Poll()
		if !s.isOpen(t) {
			return true
		}
		if states[t] == unseen {
			state, size := uint8(small), 0
			states[t], queue = queued, append(queue[:0], t)
			for next := 0; next < len(queue) && state == small; next++ {
				job.Poll()
				if size += int(s.sizes[queue[next]]); size >= s.MinSize {
					state = large
				}
				neighbors, _ := s.graph.Row(queue[next])
				for _, u := range neighbors {
					if states[u] == large {
						state = large
					} else if states[u] == unseen && s.main[u] != localflow.Scanned {
						states[u], queue = queued, append(queue, u)
					}
				}
			}
			for _, v := range queue {
				states[v] = state
			}
		}
		return states[t] == small
	})
}
