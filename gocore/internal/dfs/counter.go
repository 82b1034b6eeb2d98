// The back edges are sorted by tail, so those from a subtree are a range. A wavelet matrix over their heads (Claude and
// Navarro, 2012) counts in any range those that are below a number, with one step for each bit of that number.

package dfs

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// A Counter counts the back edges between a subtree and the top of a path.
type Counter struct {
	tree   *Tree
	starts []int32 // by tail: where its back edges start
	levels []level // the highest bit first
}

// A level has one bit of each head. The next has the heads with a 0 here first, and otherwise keeps their order.
type level struct {
	blocks []block
	zeros  int32
}

type block struct {
	ones   uint32 // of 32 heads
	before int32  // the ones in earlier blocks
}

// NewCounter takes about two bits for each back edge and each bit of a number.
func NewCounter(job *run.Job, t *Tree) *Counter {
	m, width := len(t.Back), bits.Len32(uint32(t.Len()))
	heads, withOne := run.Alloc[int32](job, m), run.Alloc[int32](job, m)
	for i, e := range t.Back {
		job.PollAt(i)
		heads[i] = e.Tail
	}
	byTail, starts := job.Group(heads, len(t.Parents), None)
	defer run.Free(job, heads, withOne, byTail)
	for i, edge := range byTail {
		job.PollAt(i)
		heads[i] = t.Back[edge].Head
	}
	c := &Counter{t, starts, make([]level, width)}
	for i := range c.levels {
		blocks, zeros, ones := run.Alloc[block](job, m/32+1), 0, 0
		for at, head := range heads {
			job.PollAt(at)
			bit := int(head >> (width - 1 - i) & 1)
			blocks[at/32].ones |= uint32(bit) << (at % 32)
			heads[zeros], withOne[ones] = head, head
			zeros, ones = zeros+1-bit, ones+bit
		}
		run.Copy(job, heads[zeros:], withOne[:ones])
		for b := range blocks[1:] {
			blocks[b+1].before = blocks[b].before + int32(bits.OnesCount32(blocks[b].ones))
		}
		c.levels[i] = level{blocks, int32(zeros)}
	}
	return c
}

func (l *level) onesBefore(at int32) int32 {
	b := l.blocks[at>>5]
	return b.before + int32(bits.OnesCount32(b.ones&(1<<(at&31)-1)))
}

// count returns the number of back edges from the subtree of top whose heads are below the limit.
func (c *Counter) count(top, limit int32) (count int32) {
	lo, hi := c.starts[top], c.starts[c.tree.Ends[top]]
	for i := 0; i < len(c.levels) && lo < hi; i++ {
		l := &c.levels[i]
		onesLo, onesHi := l.onesBefore(lo), l.onesBefore(hi)
		if limit>>(len(c.levels)-1-i)&1 == 0 {
			lo, hi = lo-onesLo, hi-onesHi
		} else {
			count += hi - lo - (onesHi - onesLo)
			lo, hi = l.zeros+onesLo, l.zeros+onesHi
		}
	}
	return count
}
