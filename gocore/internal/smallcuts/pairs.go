// Two edges that are a cut have the same word, and at least one of them is in the tree. Two tree edges meet in a hash
// table of words. An edge outside the tree needs no entry, because its word can be turned back into its ends.

package smallcuts

import (
	"math/bits"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// A wordTable is a hash table that has for each word its lightest tree edge, by the child. The root means empty.
type wordTable []int32

// findPairs calls found, from all workers, with pairs of edges that have one word, the lighter first. Each such
// edge is in some pair, and the two lightest of a word are a pair.
func (t *tree[I, W]) findPairs(found func(worker int, first, second edge)) wordTable {
	n := len(t.words)
	table := wordTable(run.Alloc[int32](t.job, 1<<bits.Len(uint(2*n))))
	t.eachChild(func(worker int, lo, hi int32) {
		for v := lo; v < hi; v++ {
			if first, second, isPair := t.enter(table, v); isPair {
				found(worker, first, second)
			}
			if a, b := t.endsOf(t.words[v]); a < b && b < uint32(n) && !t.holds(int32(a), int32(b)) {
				if partner, exists := t.edgeBetween(int32(a), int32(b)); exists {
					first, second := lighterFirst(t.edgeAbove(v), partner)
					found(worker, first, second)
				}
			}
		}
	})
	return table
}

// enter puts v's edge into the table. If its word was there, the lighter edge stays, and both are returned.
func (t *tree[I, W]) enter(table wordTable, v int32) (first, second edge, isPair bool) {
	for {
		slot, holder := t.slot(table, t.words[v])
		if holder == root && t.workers == 1 {
			*slot = v // without a lock, the cache misses of successive words overlap
			return first, second, false
		}
		if holder != root {
			first, second = lighterFirst(t.edgeAbove(holder), t.edgeAbove(v))
		}
		if holder != root && first.child == holder || atomic.CompareAndSwapInt32(slot, holder, v) {
			return first, second, holder != root
		}
	}
}

// slot returns the table's entry for a word, and what it holds: the root if no tree edge has that word.
func (t *tree[I, W]) slot(table wordTable, word uint64) (slot *int32, holder int32) {
	hash := (word & t.mask) >> 32 // the upper half of the bits that are compared
	for at := hash; ; at++ {
		slot = &table[at&uint64(len(table)-1)] // modulo the length, which is a power of two
		holder = atomic.LoadInt32(slot)
		if holder == root || (t.words[holder]^word)&t.mask == 0 {
			return slot, holder
		}
	}
}

func lighterFirst(a, b edge) (first, second edge) {
	if a.weight < b.weight || a.weight == b.weight && a.ends < b.ends {
		return a, b
	}
	return b, a
}
