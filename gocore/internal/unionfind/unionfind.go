// Package unionfind is a lock-free union-find.
//
// A set's root is its least member, so the outcome does not depend on the order of the unions. No parent is above its
// child, so no race can close a cycle, and a root is linked by a compare-and-swap that fails if it is a root no longer.
package unionfind

import (
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// fewestLabellers is the number of workers from which their three passes beat the single one of a lone worker.
const fewestLabellers = 4

// Sets is a partition of the vertices. Union may run in many goroutines at once.
type Sets struct {
	parent []int32
	shared bool
}

// Reset makes n singletons. Unless shared is set, only one goroutine may use them, which spares the
// atomic writes.
func (s *Sets) Reset(job *run.Job, n int, shared bool) {
	s.parent, s.shared = run.Resize(job, s.parent, n), shared
	job.Steps(n, func(lo, hi int) {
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

// JoinSingletons makes one set of vertices that are each alone, and that no other goroutine uses.
func (s *Sets) JoinSingletons(job *run.Job, vertices []int32) {
	root := slices.Min(vertices)
	for i, v := range vertices {
		job.PollAt(i)
		s.parent[v] = root
	}
}

// Labels numbers the sets in order of their least members, and returns each vertex's number, in an array that is
// the caller's, and the count. It uses up the sets.
func (s *Sets) Labels(job *run.Job) (labels []int32, count int) {
	n, parent := len(s.parent), s.parent
	work := run.ArcsPerVertex / 2 * int64(n)
	if job.Workers(work) < fewestLabellers {
		s.parent = nil
		return parent, numberInPlace(job, parent)
	}
	labels, s.shared = run.Alloc[int32](job, n), true
	// First each label is the set's root. The root's parent then becomes the number, and the labels follow.
	firstNumbers := make([]int32, job.Tasks(n, work)+1)
	each := func(body func(task int, lo int32, own []int32)) {
		tasks := len(firstNumbers) - 1
		job.Each(job.Workers(work), tasks, func(_, task int) {
			body(task, int32(task*n/tasks), labels[task*n/tasks:(task+1)*n/tasks])
		})
	}
	each(func(task int, lo int32, own []int32) { firstNumbers[task+1] = s.findRoots(lo, own) })
	for task := range firstNumbers[1:] {
		firstNumbers[task+1] += firstNumbers[task]
	}
	each(func(task int, lo int32, own []int32) {
		for i, next := int32(0), firstNumbers[task]; next < firstNumbers[task+1]; i++ {
			if own[i] == lo+i {
				parent[lo+i] = next
				next++
			}
		}
	})
	each(func(_ int, _ int32, own []int32) {
		for i, root := range own {
			own[i] = parent[root]
		}
	})
	return labels, int(firstNumbers[len(firstNumbers)-1])
}

// numberInPlace replaces each parent by the set's number. The parent comes first, so it has its number already.
func numberInPlace(job *run.Job, parent []int32) (count int) {
	for v, up := range parent {
		job.PollAt(v)
		if parent[v] = parent[up]; int(up) == v {
			parent[v] = int32(count)
			count++
		}
	}
	return count
}

// findRoots writes the roots of the vertices from lo on, and counts those that are roots themselves.
func (s *Sets) findRoots(lo int32, roots []int32) (count int32) {
	for i := range roots {
		v := lo + int32(i)
		switch up := atomic.LoadInt32(&s.parent[v]); {
		case up == v:
			roots[i] = v
			count++
		case up >= lo:
			roots[i] = roots[up-lo]
		default:
			roots[i] = s.Find(up)
		}
	}
	return count
}

// Free gives back the memory.
func (s *Sets) Free(job *run.Job) {
	run.Free(job, s.parent)
	s.parent = nil
}
