// Where pixels have little excess beside their links, each is the root of an augmenting path of its own, and those
// paths grow long as the near roots run dry. Where they have none, the paths are long from the start. A cell of two
// pixels a side has the sum of their excesses, and of their links to each other cell. Its problem is a fraction of
// the size, and its flow is most of the answer.
//
// Any flow within the capacities is a valid start, so this file can change only the time.

package grid

import (
	"slices"

	"mincut/gocore/internal/run"
)

const (
	// maxCellAxes bounds the tables below, which have an entry for each pixel of a cell.
	maxCellAxes = 4
	// Cells are used if one in weakShare of the sampled pixels has less excess than half of what its links can carry.
	samples, weakShare = 256, 16
	// A link counts for at most this many times the one before or after it in its direction.
	boundaryRatio = 8
)

// sample returns the median of some pixels' widest links, and whether a start from cells is likely to repay.
func (n *network) sample() (typical int64, isWorthCoarsening bool) {
	var widest [samples]int64
	count, weak, d := min(samples, n.pixels), 0, len(n.offsets)
	for i := range count {
		v := int(run.Pick(0, uint64(i), n.pixels))
		var degree int64
		for _, capacity := range n.residual[v*d:][:d] {
			degree, widest[i] = degree+capacity, max(widest[i], capacity)
		}
		if excess := n.excess[v]; max(excess, -excess) < degree/2 {
			weak++
		}
	}
	slices.Sort(widest[:count])
	return widest[count/2], weak*weakShare >= count && n.pixels > n.job.Tuning.CoarsePixels && len(n.shape) <= maxCellAxes
}

// A member is a link that starts in a cell. corner has a bit for each axis along which its pixel is the second.
type member struct{ corner, step, direction int }

// A halving is a box of a cell's corners, cut in two across one axis.
type halving struct {
	lower []member // the links from each pixel of the lower half to the upper
	bit   int      // of that axis
}

// cells is the coarse network of a fine one.
type cells struct {
	*network
	fine     *network
	corners  []int      // the step from a cell's first pixel to each
	members  [][]member // for each direction
	halvings []halving  // the whole cell first, and each box before its halves
}

// startFromCells gives a network without flow that of its cells.
func (n *network) startFromCells(part progress) {
	c := newCells(n)
	if c == nil {
		return
	}
	defer c.free()
	c.eachRunInParallel(n.job, c.addUp)
	t := c.newTrees(run.Alloc[uint8](n.job, c.pixels), 0)
	t.solve(true, part) // a flow that is unfinished will do
	t.freeTrees()
	run.Free(n.job, t.sides)

	// A push reaches into the planes beside a task's own, so neighbouring tasks do not run together.
	planes, plane := c.shape[0], c.strides[0]
	tasks := max(1, min(planes/max(1, 2*c.reach()), n.job.Tasks(planes, int64(len(n.residual)))))
	for parity := range 2 {
		n.job.Each(n.job.Workers(int64(len(n.residual))), (tasks+1-parity)/2, func(_, i int) {
			task := 2*i + parity
			c.eachRun(n.job, task*planes/tasks*plane, (task+1)*planes/tasks*plane, c.spreadFlows)
		})
	}
	c.eachRunInParallel(n.job, c.balance)
}

// newCells returns nil if the cells would have too many directions.
func newCells(fine *network) *cells {
	axes := len(fine.shape)
	shape := make([]int, axes)
	for axis, length := range fine.shape {
		shape[axis] = (length + 1) / 2
	}
	l, c := newLattice(shape), &cells{fine: fine}
	for corner := range 1 << axes {
		at := make([]int, axes)
		for axis := range at {
			at[axis] = corner >> (axes - 1 - axis) & 1
		}
		c.corners = append(c.corners, dot(at, fine.strides))
		for k, fineOffset := range fine.offsets {
			offset := make([]int, axes)
			for axis := range at {
				offset[axis] = (at[axis] + fineOffset[axis]) >> 1
			}
			if !l.fits(offset) || slices.Max(offset) == 0 && slices.Min(offset) == 0 {
				continue
			}
			direction := l.directionOf(offset)
			if direction < 0 {
				direction = len(l.offsets)
				if direction == 2*MaxOffsets {
					return nil
				}
				l.addDirections(offset)
				c.members = append(c.members, nil, nil)
			}
			c.members[direction] = append(c.members[direction], member{corner, c.corners[corner], k})
		}
	}
	for axis := range axes {
		unit := make([]int, axes)
		unit[axis] = 1
		k, bit := fine.directionOf(unit), 1<<(axes-1-axis)
		for first := 0; k >= 0 && first < len(c.corners); first += 2 * bit {
			h := halving{bit: bit}
			for corner := first; corner < first+bit; corner++ {
				h.lower = append(h.lower, member{corner, c.corners[corner], k})
			}
			c.halvings = append(c.halvings, h)
		}
	}
	// Cells may have more directions than pixels, and an excess must hold the capacities of all its links.
	c.network = newNetwork(fine.job, l, min(fine.most, 1<<62/int64(len(l.offsets)+1)))
	return c
}

func (l *lattice) directionOf(offset []int) int {
	return slices.IndexFunc(l.offsets, func(own []int) bool { return slices.Equal(own, offset) })
}

// A cellRun places a run of cells among the pixels. Where an axis has an odd length, its last cells lack the corners
// with that axis' bit.
type cellRun struct {
	firstPixel int
	missing    int // the bits that all cells of the run lack
	whole      int // the cells from here on lack the last axis' bit, which is 1
}

func (c *cells) place(at []int, length int) (r cellRun) {
	last := len(at) - 1
	for axis := range last {
		if 2*at[axis]+1 == c.fine.shape[axis] {
			r.missing |= 1 << (last - axis)
		}
	}
	r.firstPixel, r.whole = 2*dot(at, c.fine.strides), min(length, c.fine.shape[last]/2-at[last])
	return r
}

func (r cellRun) missingAt(i int) int {
	if i >= r.whole {
		return r.missing | 1
	}
	return r.missing
}

// having returns how many cells of the run have a corner.
func (r cellRun) having(corner, length int) int {
	switch {
	case corner&r.missing != 0:
		return 0
	case corner&1 != 0:
		return r.whole
	}
	return length
}

// addUp fills a run of cells.
func (c *cells) addUp(at []int, first, length int) {
	r, d, fineD, most := c.place(at, length), len(c.offsets), len(c.fine.offsets), c.most
	for corner, step := range c.corners {
		excess := c.excess[first:][:r.having(corner, length)]
		for i := range excess {
			excess[i] = min(max(excess[i]+c.fine.excess[r.firstPixel+step+2*i], -most), most)
		}
	}
	residual, fine := c.residual, c.fine.residual
	for direction, members := range c.members {
		for _, m := range members {
			to, from := first*d+direction, (r.firstPixel+m.step)*fineD+m.direction
			toOpposite, toNext := (m.direction^1)-m.direction, c.fine.steps[m.direction]*fineD
			for range r.having(m.corner, length) {
				if own := fine[from]; own > 0 {
					// A boundary that runs through a cell would otherwise vanish, and the flow across it be of no use.
					if inLine := min(fine[from+toOpposite], fine[from+toNext]); inLine > 0 && inLine < own/boundaryRatio {
						own = inLine * boundaryRatio
					}
					residual[to] = min(residual[to]+own, most)
				}
				to, from = to+d, from+2*fineD
			}
		}
	}
}

// spreadFlows gives the flow between a run of cells and their neighbours to the links between them.
func (c *cells) spreadFlows(at []int, first, length int) {
	r, d := c.place(at, length), len(c.offsets)
	for k := 0; k < d; k += 2 {
		lo, hi := c.linked(at, length, k)
		for i := lo; i < hi; i++ {
			forward, backward := c.residual[(first+i)*d+k], c.residual[(first+i+c.steps[k])*d+k+1]
			if forward == backward {
				continue
			}
			firstPixel, missing, capacity := r.firstPixel+2*i, r.missingAt(i), int64(0)
			for _, m := range c.members[k] {
				if m.corner&missing == 0 {
					capacity = min(capacity+c.fine.residual[(firstPixel+m.step)*len(c.fine.offsets)+m.direction], 1<<62)
				}
			}
			c.spread((backward-forward)/2, capacity, firstPixel, c.members[k], missing)
		}
	}
}

// spread divides a flow among links that have none, in proportion to their share of a capacity. Each takes its
// share of what is left, so that rounding loses nothing.
func (c *cells) spread(flow, capacity int64, firstPixel int, members []member, missing int) {
	fine, d := c.fine, len(c.fine.offsets)
	for _, m := range members {
		if m.corner&missing != 0 {
			continue
		}
		v := firstPixel + m.step
		own, share := fine.residual[v*d+m.direction], flow
		if own == 0 {
			continue
		}
		rest := max(capacity-own, 0)
		if rest > 0 {
			share = min(max(int64(float64(flow)*(float64(own)/float64(capacity))), flow-rest), flow+rest)
		}
		share = min(max(share, -own), own)
		fine.push(v, m.direction, share)
		flow, capacity = flow-share, rest
	}
}

// balance cancels excess against deficit inside each cell of a run, as far as its links allow: first between its
// halves, and then within each.
func (c *cells) balance(at []int, _, length int) {
	r, fine, d := c.place(at, length), c.fine, len(c.fine.offsets)
	for i := range length {
		firstPixel, missing := r.firstPixel+2*i, r.missingAt(i)
		var least, largest int64
		for corner, step := range c.corners {
			if corner&missing == 0 {
				least, largest = min(least, fine.excess[firstPixel+step]), max(largest, fine.excess[firstPixel+step])
			}
		}
		if least == 0 || largest == 0 {
			continue
		}
		for _, h := range c.halvings {
			// These sums may wrap around, and spread then still keeps to the capacities.
			var lower, upper, capacity int64
			for _, m := range h.lower {
				if v := firstPixel + m.step; (m.corner|h.bit)&missing == 0 {
					lower, upper = lower+fine.excess[v], upper+fine.excess[v+c.corners[h.bit]]
					capacity += fine.residual[v*d+m.direction]
				}
			}
			if flow := max(0, min(lower, -upper, capacity)) - max(0, min(-lower, upper, capacity)); flow != 0 {
				c.spread(flow, capacity, firstPixel, h.lower, missing)
			}
		}
	}
}
