package smallcuts

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// pairs holds the edges whose word another edge has too. Two edges outside the tree are never a cut.
type pairs struct {
	table    []int32 // a hash table of the tree edges' words, by their children; the root means empty
	isPaired []bool  // by child
	outside  []edge
}

func (p *pairs) free(job *run.Job) {
	run.Free(job, p.table)
	run.Free(job, p.isPaired)
	run.Free(job, p.outside)
}

func (t *tree[I, W]) findPairs() *pairs {
	n := len(t.words)
	p := &pairs{table: run.Alloc[int32](t.job, 1<<bits.Len(uint(2*n))), isPaired: run.Alloc[bool](t.job, n)}
	for v := int32(root + 1); int(v) < n; v++ {
		t.job.PollAt(int(v))
		word := t.words[v]
		slot := t.slot(p, word)
		if *slot == root {
			*slot = v
		} else if p.isPaired[v], p.isPaired[*slot] = true, true; t.words[*slot] == word {
			continue
		}
		// An edge outside the tree is known from its word, so those need not be read again.
		if a, b := t.endsOf(word); a < b && b < uint32(n) && !t.holds(int32(a), int32(b)) {
			if partner, exists := t.edgeBetween(int32(a), int32(b)); exists {
				p.isPaired[v], p.outside = true, append(run.Reserve(t.job, p.outside, 1), partner)
			}
		}
	}
	return p
}

// slot returns the table's entry for a word, which is empty if no tree edge has it.
func (t *tree[I, W]) slot(p *pairs, word uint64) *int32 {
	for at := word & t.mask >> 32; ; at++ {
		if slot := &p.table[at&uint64(len(p.table)-1)]; *slot == root || (t.words[*slot]^word)&t.mask == 0 {
			return slot
		}
	}
}
