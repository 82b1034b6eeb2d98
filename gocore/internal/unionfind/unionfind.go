// Package unionfind is a lock-free union-find.
//
// A set's root is its least member, so the outcome does not depend on the order of the unions.
package unionfind

import (
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// Sets is a partition of the vertices. Union may run in many goroutines at once.
type Sets struct {
	parent []int32 // never above the vertex itself
	shared bool
}

// Reset makes n singletons. Unless shared is set, only one goroutine may use them, which spares the
// atomic writes.
func (s *Sets) Reset(job *run.Job, n int, shared bool) {
	s.parent, s.shared = run.Resize(job, s.parent, n), shared
	job.Ranges(n, int64(n), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			s.parent[v] = int32(v)
		}
	})
}

// Find returns the root of v's set, and halves the path to it.
func (s *Sets) Find(v int32) int32 {
	parent := s.parent
	for {
		up := atomic.LoadInt32(&parent[v])
		above := atomic.LoadInt32(&parent[up])
		if up == above {
			return up
		}
		if s.shared {
			atomic.StoreInt32(&parent[v], above) // v is no root, and any ancestor will do
		} else {
			parent[v] = above
		}
		v = above
	}
}

// IsChild is a quick test that can show v to be in root's set, but not the opposite.
func (s *Sets) IsChild(v, root int32) bool { return atomic.LoadInt32(&s.parent[v]) == root }

// Union joins the sets of u and v, and returns a root that the joint set has had.
func (s *Sets) Union(u, v int32) int32 {
	for {
		u, v = s.Find(u), s.Find(v)
		low, high := min(u, v), max(u, v)
		if low == high {
			return low
		}
		if !s.shared {
			s.parent[high] = low
			return low
		}
		if atomic.CompareAndSwapInt32(&s.parent[high], high, low) {
			return low
		}
	}
}

// Labels numbers the sets in order of their least members, and returns each vertex's number and the
// count. It uses up the sets: the labels are valid until Reset.
func (s *Sets) Labels(job *run.Job) (labels []int32, count int) {
	labels = s.parent
	for v, up := range labels {
		job.PollAt(v)
		if int(up) == v {
			labels[v] = int32(count)
			count++
		} else {
			labels[v] = labels[up]
		}
	}
	return labels, count
}

// Free gives back the memory.
func (s *Sets) Free(job *run.Job) {
	run.Free(job, s.parent)
	s.parent = nil
}
