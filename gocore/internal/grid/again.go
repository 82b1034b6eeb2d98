// Solving a picture again after some of its ties to the terminals have changed. Such a change only moves a pixel's excess, so the
// flow stays valid, and the trees need mending only around those pixels (Kohli and Torr, 2005). The sums over the picture are
// kept for each block, and only the blocks that have changed are read again.
//
// All that lives in the caller's memory. It counts as empty during a call, so after any failure the next one starts afresh.

package grid

import (
	"bytes"
	"slices"
	"unsafe"

	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

const (
	// If more than one in changedShare of the pixels has changed, or mending takes more than one in mendingShare of the work that
	// a search is allowed, a fresh start from cells is likely to be quicker.
	changedShare, mendingShare = 16, 8

	// spareWords hold the head and the sums of one block. Further blocks have more pixels than their sums have words.
	spareWords = 24
)

// MemoryWords returns the length of the memory for a picture.
func MemoryWords(pixels, offsets int) int { return spareWords + pixels*(2*offsets+5) }

// A head starts the memory, and says what its flow is for.
type head struct {
	pixels, directions, blocks int // 0 while there is no flow
	scale                      fixedpoint.Scale
	flow                       int64
	time                       int32
}

type memory[W Capacity] struct {
	head    // as of this call, which stores it when it ends
	stored  *head
	hasFlow bool
	trees   *trees
	loaded  []int64 // each pixel's excess without the flow
	mask    []uint8 // the last one
	totals  cache[totals]
	parts   cache[parts[W]]
}

// take returns items from the start of some words, and leaves the words after them.
func take[T any](words *[]int64, count int) []T {
	var item T
	used := (*words)[:(count*int(unsafe.Sizeof(item))+7)/8]
	*words = (*words)[len(used):]
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(used))), count)
}

// CutAgain is Cut with MemoryWords, which are zero at first. Unless changed is nil, it is 0 only for pixels whose ties are as in the
// last call, and 1 for the others.
func (p *Picture[W]) CutAgain(job *run.Job, words []int64, changed, mask []uint8) W {
	blocks := p.blocks(job)
	m := &memory[W]{stored: &take[head](&words, 1)[0]}
	m.head, *m.stored = *m.stored, head{}
	m.hasFlow = m.pixels == p.pixels && m.directions == len(p.offsets) && m.blocks == blocks
	m.pixels, m.directions, m.blocks = p.pixels, len(p.offsets), blocks
	m.totals = cache[totals]{take[totals](&words, blocks), make([]bool, blocks)}
	m.parts = cache[parts[W]]{take[parts[W]](&words, blocks), make([]bool, blocks)}
	t := &trees{network: &network{lattice: p.lattice, job: job}}
	t.residual, t.excess, t.stamps = take[int64](&words, p.pixels*len(p.offsets)), take[int64](&words, p.pixels), take[stamp](&words, p.pixels)
	m.trees, m.loaded, t.queue = t, take[int64](&words, p.pixels), take[int32](&words, p.pixels)
	small := take[uint8](&words, 4*p.pixels)
	t.sides, t.parents, t.flags, m.mask = small[:p.pixels], small[p.pixels:2*p.pixels], small[2*p.pixels:3*p.pixels], small[3*p.pixels:]
	for block := 0; m.hasFlow && changed != nil && block < blocks; block++ {
		isSame := true
		lo, hi := p.block(block, blocks)
		p.eachRun(job, lo, hi, func(at []int, _, length int) {
			isSame = isSame && bytes.IndexByte(changed[dot(at, p.givenStrides):][:length], 1) < 0
		})
		m.totals.isKnown[block], m.parts.isKnown[block] = isSame, isSame
	}
	p.memory = m
	weight := p.Cut(job, mask)
	if m.hasFlow {
		*m.stored = m.head
	}
	return weight
}

// cutFromMemory is cutScaled.
func (p *Picture[W]) cutFromMemory(job *run.Job, scale fixedpoint.Scale, slack int64, mask []uint8) (flow int64) {
	m, t := p.memory, p.memory.trees
	t.most, t.slack, t.time = scale.Most, slack, m.time
	if m.hasFlow && m.scale == scale && p.mend(job) {
		p.compareMask(job, mask)
	} else {
		clear(m.parts.isKnown)
		run.Clear(job, t.residual)
		run.Clear(job, t.flags)
		run.Clear(job, t.stamps)
		supply := p.load(t.network, scale)
		run.Copy(job, m.loaded, t.excess)
		t.time, m.scale = 0, scale
		if m.hasFlow = t.solve(true, progress{0, 1}); !m.hasFlow {
			return p.cutInGeneral(t.network, scale, slack, mask)
		}
		m.flow = supply - t.writeMask(m.mask)
	}
	m.time = t.time
	run.Copy(job, mask, m.mask)
	return m.flow
}

// mend moves the excesses by as much as the ties have changed, and makes the flow a maximum one again. It tells whether that was
// little enough work.
func (p *Picture[W]) mend(job *run.Job) bool {
	m := p.memory
	s := search{trees: *m.trees, hi: p.pixels, threshold: m.trees.slack}
	defer func() { run.Free(job, s.orphans) }()
	var excesses [runPixels]int64
	changed := 0
	for block, isSame := range m.totals.isKnown {
		if isSame {
			continue
		}
		lo, hi := p.block(block, m.blocks)
		p.eachRun(job, lo, hi, func(at []int, first, length int) {
			p.excesses(excesses[:length], at, m.scale)
			for i, before := range m.loaded[first:][:length] {
				if v, now := first+i, excesses[i]; now != before {
					// The flow is what the excesses above 0 have lost.
					m.flow += max(now, 0) - max(before, 0) + max(s.excess[v], 0) - max(s.excess[v]+now-before, 0)
					m.loaded[v], s.excess[v] = now, s.excess[v]+now-before
					s.replant(v)
					changed++
				}
			}
		})
		if changed > p.pixels/changedShare+job.Tuning.CoarsePixels {
			return false
		}
	}
	s.orphans = slices.DeleteFunc(s.orphans, func(v int32) bool { return s.parents[v] != orphan }) // it has become a root since
	s.adoptOrphans()
	isSolved := s.grow(job.Tuning.GridWork * int64(p.pixels) / mendingShare)
	m.trees.time, m.flow = s.time, m.flow+s.moved
	return isSolved
}

// replant takes a pixel whose excess has changed.
func (s *search) replant(v int) {
	before, side := s.sides[v], sideOf(s.excess[v], s.slack)
	if side == free {
		if before != free && s.parents[v] == root {
			s.makeOrphan(v)
		}
		return
	}
	if s.sides[v], s.parents[v] = side, root; side == before {
		return
	}
	s.activate(v)
	for k, step := range s.steps[:len(s.offsets)] {
		if u := v + step; before != free && uint(u) < uint(s.hi) && s.sides[u] == before {
			if s.activate(u); s.parents[u] == uint8(k^1) {
				s.makeOrphan(u)
			}
		}
	}
}

// compareMask brings the memory's mask up to date. A block must be weighed again if a link from it can reach a change.
func (p *Picture[W]) compareMask(job *run.Job, scratch []uint8) {
	m, reach := p.memory, slices.Max(p.steps[:])
	blocksApart := reach/max(1, p.pixels/m.blocks-blockGrain) + 1
	for block := range m.blocks {
		job.Poll()
		lo, hi := p.block(block, m.blocks)
		if maskOf(scratch[lo:hi], m.trees.sides[lo:hi]); !bytes.Equal(scratch[lo:hi], m.mask[lo:hi]) {
			copy(m.mask[lo:hi], scratch[lo:hi])
			clear(m.parts.isKnown[max(0, block-blocksApart):min(m.blocks, block+blocksApart+1)])
		}
	}
}
