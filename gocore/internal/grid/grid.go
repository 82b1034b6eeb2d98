// Package grid finds the minimum cut of a picture or a volume. A pixel's neighbours lie at fixed offsets, so the
// network needs no adjacency arrays.
//
//  1. Each pixel's two terminal capacities become one excess or deficit, and floats become integers (picture.go).
//  2. The same problem is solved on cells of two pixels a side, and its flow is spread over the pixels (coarse.go).
//     That does the transport over long distances at a fraction of the cost, and leaves only local work.
//  3. Search trees finish the flow (trees.go): first in slabs, on all threads, and then in ever larger unions of
//     them (slabs.go).
//  4. Those trees have no polynomial bound. If they take too long, the general engine takes over (explicit.go).
//
// again.go keeps the flow for a picture whose ties change, and moves.go solves the many cuts of a picture with more than two classes.
//
// The slabs do not depend on the number of threads, so neither does the mask.
package grid

import "mincut/gocore/internal/run"

// MaxOffsets keeps a direction, of which each offset has two, within a byte.
const MaxOffsets = 127

// runPixels keeps the residuals of a run in the first cache.
const runPixels = 512

// A lattice is a shape and the directions in which its pixels have neighbours. Direction k^1 is the opposite of k.
type lattice struct {
	shape   []int
	strides []int
	pixels  int
	offsets [][]int
	steps   [256]int // of each direction, in pixels
}

func newLattice(shape []int) lattice {
	l := lattice{shape: shape}
	l.strides, l.pixels = stridesOf(shape)
	return l
}

func stridesOf(shape []int) (strides []int, size int) {
	strides, size = make([]int, len(shape)), 1
	for axis := len(shape) - 1; axis >= 0; axis-- {
		strides[axis] = size
		size *= shape[axis]
	}
	return strides, size
}

func dot(a, b []int) (sum int) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// fits tells whether any two pixels are that far apart.
func (l *lattice) fits(offset []int) bool {
	for axis, distance := range offset {
		if distance >= l.shape[axis] || distance <= -l.shape[axis] {
			return false
		}
	}
	return true
}

// addDirections adds an offset and its opposite.
func (l *lattice) addDirections(offset []int) {
	opposite, k := make([]int, len(offset)), len(l.offsets)
	for axis, distance := range offset {
		opposite[axis] = -distance
	}
	l.offsets = append(l.offsets, offset, opposite)
	l.steps[k], l.steps[k+1] = dot(offset, l.strides), dot(opposite, l.strides)
}

// reach is the most planes that a link crosses. A plane is all pixels with one first coordinate.
func (l *lattice) reach() (planes int) {
	for _, offset := range l.offsets {
		planes = max(planes, offset[0])
	}
	return planes
}

// eachRun divides the pixels from lo to hi into runs along the last axis. at is the coordinates of a run's first.
func (l *lattice) eachRun(job *run.Job, lo, hi int, body func(at []int, first, length int)) {
	at, last := make([]int, len(l.shape)), len(l.shape)-1
	for axis, stride := range l.strides {
		at[axis] = lo / stride % l.shape[axis]
	}
	for lo < hi {
		job.Poll()
		length := min(l.shape[last]-at[last], hi-lo, runPixels)
		body(at, lo, length)
		lo, at[last] = lo+length, at[last]+length
		for axis := last; axis > 0 && at[axis] == l.shape[axis]; axis-- {
			at[axis], at[axis-1] = 0, at[axis-1]+1
		}
	}
}

// linked returns the part of a run whose pixels have a neighbour in direction k.
func (l *lattice) linked(at []int, length, k int) (lo, hi int) {
	offset, last := l.offsets[k], len(at)-1
	for axis := range last {
		if uint(at[axis]+offset[axis]) >= uint(l.shape[axis]) {
			return 0, 0
		}
	}
	shifted := at[last] + offset[last]
	return max(0, -shifted), min(length, l.shape[last]-shifted)
}

// blockGrain divides the start of each block.
const blockGrain = 16

// blocks returns the number of the ranges of pixels over which a sum is taken by itself.
func (l *lattice) blocks(job *run.Job) int {
	return job.Tasks((l.pixels+blockGrain-1)/blockGrain, l.work())
}

func (l *lattice) work() int64 { return int64(l.pixels) * int64(1+len(l.offsets)/2) }

func (l *lattice) block(block, blocks int) (lo, hi int) {
	grains := (l.pixels + blockGrain - 1) / blockGrain
	return block * grains / blocks * blockGrain, min(l.pixels, (block+1)*grains/blocks*blockGrain)
}

// A cache has a sum for each block. Its zero value keeps none.
type cache[T any] struct {
	sums    []T
	isKnown []bool
}

// sumOverRuns calls body on all threads for the runs of the blocks whose sums are not known. It adds up their results in an order
// that does not depend on the threads, so that floats round alike.
func sumOverRuns[T any](job *run.Job, l *lattice, kept cache[T], body func(at []int, first, length int) T, add func(a, b T) T) (total T) {
	blocks := l.blocks(job)
	if kept.sums == nil {
		kept = cache[T]{make([]T, blocks), make([]bool, blocks)}
	}
	var unknown []int
	for block, isKnown := range kept.isKnown {
		if !isKnown {
			unknown = append(unknown, block)
		}
	}
	job.Each(job.Workers(l.work()/int64(blocks)*int64(len(unknown))), len(unknown), func(_, task int) {
		var sum T
		lo, hi := l.block(unknown[task], blocks)
		l.eachRun(job, lo, hi, func(at []int, first, length int) { sum = add(sum, body(at, first, length)) })
		kept.sums[unknown[task]] = sum
	})
	for _, sum := range kept.sums {
		total = add(total, sum)
	}
	return total
}

// eachRunInParallel hands each thread a few long stretches, since two threads that first touch one large page of
// memory both pay for clearing it.
func (l *lattice) eachRunInParallel(job *run.Job, body func(at []int, first, length int)) {
	const tasksPerWorker = 4
	workers := job.Workers(int64(l.pixels) * int64(1+len(l.offsets)))
	tasks := min(l.pixels, workers*tasksPerWorker)
	job.Each(workers, tasks, func(_, task int) {
		l.eachRun(job, task*l.pixels/tasks, (task+1)*l.pixels/tasks, body)
	})
}

// A network is a lattice with a flow on it.
type network struct {
	lattice
	job *run.Job
	// residual holds each pixel's residual capacity in each direction. A link that would leave the picture has 0 both
	// ways, so the pixel at its step, if there is one, need not be told from a neighbour.
	residual []int64
	excess   []int64 // negative for a deficit
	most     int64   // no capacity is larger
}

func newNetwork(job *run.Job, l lattice, most int64) *network {
	return &network{l, job, run.Alloc[int64](job, l.pixels*len(l.offsets)), run.Alloc[int64](job, l.pixels), most}
}

func (n *network) free() {
	run.Free(n.job, n.residual)
	run.Free(n.job, n.excess)
}

// push sends an amount from v in direction k, or the other way if it is negative.
func (n *network) push(v, k int, amount int64) {
	u, d := v+n.steps[uint8(k)], len(n.offsets)
	n.residual[v*d+k] -= amount
	n.residual[u*d+(k^1)] += amount
	n.excess[v] -= amount
	n.excess[u] += amount
}
