// Package edgesort brings a list of edges into compressed sparse row form. The list is given by its
// ends: edge e joins ends[2e] and ends[2e+1].
//
// Each worker counts the rows of its share of the list, and then deals that share out to them. An
// entry travels as one integer, the neighbour above the position, so sorting a row keeps repeats in
// the list's order whatever the number of workers.
package edgesort

import (
	"math/bits"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Rows enters every edge but a loop in the rows of both its ends, which are below len(offsets)-1.
// An entry's origin is the position in ends of its row's vertex. The result is the number of edges that
// repeat an earlier one.
func Rows[I csr.Index](job *run.Job, ends []I, offsets []int64, neighbors []int32, origins []int64) int64 {
	n, work := len(offsets)-1, int64(len(ends))
	shift := bits.Len(uint(len(ends)))
	if shift+bits.Len(uint(n)) > 63 {
		run.Fail(csr.Errorf(csr.Malformed, "%d edges on %d vertices are too many to sort", len(ends)/2, n))
	}
	deal(job, ends, offsets, origins, shift)
	var repeats atomic.Int64
	job.Ranges(n, work, func(_, lo, hi int) {
		var found int64
		for v := lo; v < hi; v++ {
			job.Poll()
			row, to := origins[offsets[v]:offsets[v+1]], neighbors[offsets[v]:offsets[v+1]]
			job.Sort(row)
			for i, entry := range row {
				job.PollAt(i)
				to[i], row[i] = int32(entry>>shift), entry&(1<<shift-1)
				if i > 0 && to[i] == to[i-1] {
					found++
				}
			}
		}
		repeats.Add(found)
	})
	return repeats.Load() / 2
}

func deal[I csr.Index](job *run.Job, ends []I, offsets, entries []int64, shift int) {
	n, edges := len(offsets)-1, len(ends)/2
	// No more shares than keep their cursors within the size of the list.
	shares := max(1, min(job.Workers(int64(len(ends))), len(ends)/(n+1)))
	cursors := run.Alloc[int64](job, shares*n)
	eachShare := func(body func(cursor []int64, lo, hi int)) {
		job.Each(shares, shares, func(_, share int) {
			first, last := share*edges/shares, (share+1)*edges/shares
			inOrder(job, last-first, func(lo, hi int) { body(cursors[share*n:][:n], 2*(first+lo), 2*(first+hi)) })
		})
	}
	eachShare(func(cursor []int64, lo, hi int) {
		for i := lo; i < hi; i += 2 {
			u, v := ends[i], ends[i+1]
			if max(uint64(u), uint64(v)) >= uint64(n) {
				run.Fail(csr.Errorf(csr.Malformed, "edge %d joins %d and %d, but there are %d vertices", i/2, u, v, n))
			}
			if u != v {
				cursor[u]++
				cursor[v]++
			}
		}
	})
	var total int64
	for v := range n {
		job.PollAt(v)
		offsets[v] = total
		for i := v; i < len(cursors); i += n {
			cursors[i], total = total, total+cursors[i]
		}
	}
	offsets[n] = total
	eachShare(func(cursor []int64, lo, hi int) {
		for i := lo; i < hi; i += 2 {
			if u, v := ends[i], ends[i+1]; u != v {
				entries[cursor[u]], entries[cursor[v]] = int64(v)<<shift|int64(i), int64(u)<<shift|int64(i+1)
				cursor[u]++
				cursor[v]++
			}
		}
	})
	run.Free(job, cursors)
}
