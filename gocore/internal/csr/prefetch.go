// Searches read rows in an order that the processor cannot foresee, so they ask for them ahead of time.

package csr

import (
	"unsafe"

	"mincut/gocore/internal/run"
)

const (
	// RowsAtOnce is how many rows a search loads side by side: about as many misses as a core overlaps.
	RowsAtOnce = 16
	// RowsAhead is how many rows before its use a row is prefetched.
	RowsAhead = 4
	// BlockRows is the most rows that InBlocks passes on at once.
	BlockRows = 8
)

// Prefetch starts to load v's row, neighbours and weights, into the cache.
func (g *Graph[I, W]) Prefetch(v int32) {
	lo := g.Offsets[v]
	prefetch(uintptr(unsafe.Pointer(unsafe.SliceData(g.Neighbors)))+uintptr(lo)*unsafe.Sizeof(I(0)),
		uintptr(unsafe.Pointer(unsafe.SliceData(g.Weights)))+uintptr(lo&g.weightMask)*unsafe.Sizeof(W(0)))
}

// PrefetchEntries starts to load two arrays that have an item for each entry, from the first of a row.
func PrefetchEntries[A, B any](first int64, a []A, b []B) {
	prefetch(uintptr(unsafe.Pointer(unsafe.SliceData(a)))+uintptr(first)*unsafe.Sizeof(a[0]),
		uintptr(unsafe.Pointer(unsafe.SliceData(b)))+uintptr(first)*unsafe.Sizeof(b[0]))
}

// PrefetchQueue starts to load what a search will soon need, when it is at the given place of its queue:
// a row, and for a later one the offsets that lead to it.
func (g *Graph[I, W]) PrefetchQueue(queue []int32, at int) {
	if at+2*RowsAhead < len(queue) {
		lo := g.Offsets[queue[at+RowsAhead]]
		prefetch(uintptr(unsafe.Pointer(unsafe.SliceData(g.Neighbors)))+uintptr(lo)*unsafe.Sizeof(I(0)),
			uintptr(unsafe.Pointer(unsafe.SliceData(g.Offsets)))+uintptr(queue[at+2*RowsAhead])*8)
	}
}

// prefetchRows starts to load about that many entries of each vertex's row, with their weights.
func (g *Graph[I, W]) prefetchRows(vertices []int32, entries int64) {
	// The processor notices by itself that a longer run is read. A row seldom starts a cache line, hence the slack.
	const mostEntries, slack = 128, 48
	if len(vertices) == 0 {
		return
	}
	count := uintptr(min(entries, mostEntries))
	prefetchRows(&g.Offsets[0], vertices, uintptr(unsafe.Pointer(unsafe.SliceData(g.Neighbors))), unsafe.Sizeof(I(0)), count*unsafe.Sizeof(I(0))+slack)
	if !g.HasOneWeight() {
		prefetchRows(&g.Offsets[0], vertices, uintptr(unsafe.Pointer(unsafe.SliceData(g.Weights))), unsafe.Sizeof(W(0)), count*unsafe.Sizeof(W(0))+slack)
	}
}

// InBlocks calls read for the vertices from lo up to hi, at most BlockRows at a time. Meanwhile it loads about that many entries
// of each of the next ones' rows.
func (g *Graph[I, W]) InBlocks(job *run.Job, vertices []int32, entries int64, read func(lo, hi int)) {
	const longRow = 24
	size := BlockRows
	if entries > longRow {
		size /= 2 // a core can wait for only so many cache lines
	}
	g.prefetchRows(vertices[:min(size, len(vertices))], entries)
	for lo := 0; lo < len(vertices); lo += size {
		job.Poll()
		hi := min(lo+size, len(vertices))
		g.prefetchRows(vertices[hi:min(hi+size, len(vertices))], entries)
		read(lo, hi)
	}
}

// Warm starts to load v's row into the cache. The caller must use the result, or the loads are dropped.
func (g *Graph[I, W]) Warm(v int32) I {
	return g.Neighbors[min(g.Offsets[v], int64(len(g.Neighbors)-1))]
}
