// Single unions spend most of their time on mispredicted branches, and threads spend theirs on each other's writes. Unions in
// bulk avoid both: they climb a fixed number of steps before they test anything, and most links are made in a pass in
// which each thread writes only its own range.

package unionfind

import (
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// Block is the number of vertices that take each step together, so that their cache misses overlap.
const Block = 256

// Link makes n fresh sets, and joins each vertex to its higher pick, and to its lower one if that is below the vertex. pick
// names the two for a block of vertices, from first on. A vertex may name itself.
func (s *Sets) Link(job *run.Job, n int, pick func(first int32, lower, higher []int32)) {
	work := 2 * run.ArcsPerVertex * int64(n)
	s.parent, s.shared = run.Resize(job, s.parent, n), job.Workers(work) > 1
	others := run.Alloc[int32](job, n)
	defer run.Free(job, others)
	job.Ranges(n, work, func(_, lo, hi int) {
		for first := lo; first < hi; first += Block {
			end := min(first+Block, hi)
			pick(int32(first), s.parent[first:end], others[first:end])
		}
		hook(s.parent[lo:hi], int32(lo))
	})
	job.Ranges(n, work, func(_, lo, hi int) {
		var pairs [Block][2]int32
		for first := lo; first < hi; first += Block {
			block := others[first:min(first+Block, hi)]
			for i, other := range block {
				pairs[i%Block] = [2]int32{int32(first + i), other}
			}
			s.unionAll(pairs[:len(block)])
		}
	})
}

// hook turns the picks of the vertices from lo on into parents. A parent is never above its child.
func hook(parents []int32, lo int32) {
	for i, pick := range parents {
		parents[i] = min(pick, lo+int32(i))
	}
}

// unionAll joins the two vertices of each pair. It overwrites the pairs.
func (s *Sets) unionAll(pairs [][2]int32) {
	if !s.shared {
		unionAlone(s.parent, pairs)
		return
	}
	apart := 0
	for _, pair := range pairs {
		u, v := ancestor(s.parent, pair[0]), ancestor(s.parent, pair[1])
		pairs[apart] = [2]int32{u, v}
		apart += int(run.Bit(u != v))
	}
	for _, pair := range pairs[:apart] {
		s.Union(pair[0], pair[1])
	}
}

func unionAlone(parent []int32, pairs [][2]int32) {
	for _, pair := range pairs {
		u, v := parent[parent[parent[pair[0]]]], parent[parent[parent[pair[1]]]]
		for (parent[u]^u)|(parent[v]^v) != 0 {
			aboveU, aboveV := parent[parent[u]], parent[parent[v]]
			parent[u], parent[v] = aboveU, aboveV
			u, v = aboveU, aboveV
		}
		root := min(u, v)
		parent[u], parent[v], parent[pair[0]], parent[pair[1]] = root, root, root, root
	}
}

// ancestor climbs far enough to reach the root from most vertices, and writes nothing.
func ancestor(parent []int32, v int32) int32 {
	v = atomic.LoadInt32(&parent[v])
	v = atomic.LoadInt32(&parent[v])
	v = atomic.LoadInt32(&parent[v])
	return atomic.LoadInt32(&parent[v])
}
