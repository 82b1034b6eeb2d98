// From the caller's arrays to a network, and from a mask to its weight. Every cut pays the smaller of a pixel's two
// terminal capacities, so taking that from both leaves the same minimum cuts, and one excess or deficit for each pixel.
// Floats become integers at a scale that suits the rest alone. A mask is weighed with the original capacities.

package grid

import (
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// Capacity is a type of a picture's capacities.
type Capacity interface{ int64 | float64 }

// Links join each pixel to the one at an offset, if that is in the picture. There is one capacity for all of them,
// or one for each pixel, or one for each link.
type Links[W Capacity] struct {
	Offset     []int
	Capacities []W
}

// Picture is a caller's arrays, which are in row-major order. Its lattice may have the axes in another order.
type Picture[W Capacity] struct {
	lattice
	source, sink []W
	givenStrides []int       // of those two and of the mask, for each axis of the lattice
	families     []family[W] // one for each two directions
	memory       *memory[W]  // nil unless the picture is solved again
}

// A family holds the capacity of the link that starts at some coordinates at origin + dot(coordinates, strides).
type family[W Capacity] struct {
	capacities []W
	strides    []int
	origin     int
}

// NewPicture takes a shape without a 0, and arrays that are as long as it asks. The ties may be nil if Cut is not called.
func NewPicture[W Capacity](shape []int, source, sink []W, links []Links[W]) *Picture[W] {
	whole, axes := newLattice(shape), axesFor(shape)
	arranged := func(values []int) (own []int) {
		for _, axis := range axes {
			own = append(own, values[axis])
		}
		return own
	}
	p := &Picture[W]{lattice: newLattice(arranged(shape)), source: source, sink: sink, givenStrides: arranged(whole.strides)}
	for _, given := range links {
		if !whole.fits(given.Offset) {
			continue
		}
		f := family[W]{given.Capacities, p.givenStrides, 0}
		switch len(given.Capacities) {
		case 1:
			f.strides = make([]int, len(axes))
		case p.pixels:
		default:
			strides, _ := stridesOf(LinkShape(shape, given.Offset))
			f.strides = arranged(strides)
			for axis, distance := range given.Offset {
				f.origin += min(distance, 0) * strides[axis]
			}
		}
		p.addDirections(arranged(given.Offset))
		p.families = append(p.families, f)
	}
	return p
}

// axesFor orders the axes of the lattice. One of a single pixel has no links along it, and is left out. The last
// stays, so that runs are contiguous in the caller's arrays. Slabs divide the first, so in a stack of a few large
// slices a much longer axis takes its place.
func axesFor(shape []int) (axes []int) {
	for axis, length := range shape {
		if length > 1 {
			axes = append(axes, axis)
		}
	}
	if len(axes) == 0 {
		return []int{0}
	}
	for i := 1; i < len(axes)-1; i++ {
		if shape[axes[i]] >= 2*shape[axes[0]] {
			axes[0], axes[i] = axes[i], axes[0]
		}
	}
	return axes
}

// ties returns a run's capacities from the source and to the sink.
func (p *Picture[W]) ties(at []int, length int) (source, sink []W) {
	first := dot(at, p.givenStrides)
	return p.source[first:][:length], p.sink[first:][:length]
}

// LinkShape is the shape of the pixels that have a neighbour at an offset.
func LinkShape(shape, offset []int) []int {
	lengths := make([]int, len(shape))
	for axis, distance := range offset {
		if length := shape[axis]; -length < distance && distance < length {
			lengths[axis] = length - max(distance, -distance)
		}
	}
	return lengths
}

// linksOf returns the links of a run in direction k. That of its pixel lo + i has the capacity at i * stride.
func (p *Picture[W]) linksOf(at []int, length, k int) (lo, hi int, capacities []W, stride int) {
	lo, hi = p.linked(at, length, k)
	if lo >= hi {
		return 0, 0, nil, 0
	}
	f := &p.families[k/2]
	stride = f.strides[len(at)-1]
	first := f.origin + dot(at, f.strides) + lo*stride
	if k%2 == 1 {
		first += dot(p.offsets[k], f.strides)
	}
	return lo, hi, f.capacities[first:], stride
}

// totals have three sums that each bound what the lightest cut pays beyond the part that all cuts pay. They are those of the cuts that
// put all pixels on one side, or each on the side that it prefers. size is the sum of the integer ties without their signs.
type totals struct {
	source, sink, links, size float64
	isBad                     bool
}

func (p *Picture[W]) survey(job *run.Job) totals {
	var kept cache[totals]
	if p.memory != nil {
		kept = p.memory.totals
	}
	t := sumOverRuns(job, &p.lattice, kept, func(at []int, _, length int) (t totals) {
		if p.source != nil {
			t = surveyTies(p.ties(at, length))
		}
		for k := 0; k < len(p.offsets); k += 2 {
			lo, hi, capacities, stride := p.linksOf(at, length, k)
			var sum float64
			for i := range hi - lo {
				capacity := capacities[i*stride]
				if !(capacity >= 0) {
					t.isBad = true
				}
				sum += float64(capacity)
			}
			t.links += sum
		}
		return t
	}, func(a, b totals) totals {
		return totals{a.source + b.source, a.sink + b.sink, a.links + b.links, a.size + b.size, a.isBad || b.isBad}
	})
	if t.isBad {
		run.Fail(csr.Errorf(csr.BadWeight, "a cost of the picture is NaN or minus infinity, or a link is negative or NaN"))
	}
	return t
}

func surveyTies[W Capacity](source, sinks []W) (t totals) {
	var ofSource, ofSink, size float64
	for i, sink := range sinks {
		a, b := float64(source[i]), float64(sink)
		if !csr.AreFloats[W]() {
			size += math.Abs(a) + math.Abs(b)
		} else if difference := math.Abs(a - b); difference <= math.MaxFloat64 {
			// Halves of the difference with and without its sign, since a branch on noise would be mispredicted.
			ofSource, ofSink = ofSource+(difference/2+(a-b)/2), ofSink+(difference/2-(a-b)/2)
		} else if !(a >= -math.MaxFloat64 && b >= -math.MaxFloat64) {
			t.isBad = true
		} else if a > b {
			ofSource += difference
		} else if a < b {
			ofSink += difference
		}
	}
	t.source, t.sink, t.size = ofSource, ofSink, size
	return t
}

// Cut writes 1 to mask for the source's side of the minimum cut with the smallest side of the sink, and returns
// that cut's weight.
func (p *Picture[W]) Cut(job *run.Job, mask []uint8) W {
	if slices.Equal(p.strides, p.givenStrides) {
		return p.cutArranged(job, mask)
	}
	arranged := run.Alloc[uint8](job, p.pixels)
	weight := p.cutArranged(job, arranged)
	p.eachRunInParallel(job, func(at []int, first, length int) {
		copy(mask[dot(at, p.givenStrides):], arranged[first:][:length])
	})
	return weight
}

// cutArranged is Cut for a mask in the lattice's order.
func (p *Picture[W]) cutArranged(job *run.Job, mask []uint8) W {
	t := p.survey(job)
	if !csr.AreFloats[W]() {
		const mostTotal = 1 << 61
		if t.size+t.links >= mostTotal {
			run.Fail(csr.Errorf(csr.Overflow, "the integer capacities add up to 2^61 or more and would overflow; "+
				"pass them as floats, with inf for no limit, or scale them down"))
		}
		p.cutScaled(job, fixedpoint.Scale{Most: mostTotal}, 0, mask)
		weight := p.weigh(job, mask, 1)
		return weight.paid + weight.rest
	}
	// A pixel's excess can take in the capacities of all its links, each of up to twice the units.
	units := int64(1) << min(58, 61-bits.Len(uint(len(p.offsets)+1)))
	// With each term this much smaller no sum overflows, so one that is still infinite has an infinite term.
	shrunk := 0x1p-64
	var weight parts[W]
	cut := func(scale fixedpoint.Scale) (int64, float64) {
		flow := p.cutScaled(job, scale, fixedpoint.Slack(scale.Most/2, int64(p.pixels*(1+len(p.offsets)))), mask)
		weight = p.weigh(job, mask, 1)
		if isInfinite(weight.rest) && !isInfinite(p.weigh(job, mask, W(shrunk)).rest) {
			return flow, math.MaxFloat64
		}
		return flow, float64(weight.rest)
	}
	rest, isProven := min(t.source, t.sink, t.links), false
	// The scale of the last flow spares a fresh start, and will do unless it is much coarser than a new one.
	const coarsest = 16
	if m := p.memory; m != nil && m.hasFlow && m.scale.Unit() > 0 && m.scale.Of(rest) >= units/coarsest {
		flow, own := cut(m.scale)
		if isProven = m.scale.Proves(flow, own); isProven {
			rest = own
		}
	}
	if !isProven {
		rest = fixedpoint.Minimize(rest, units, cut)
	}
	total := weight.paid + weight.rest
	if !(float64(weight.paid) >= -math.MaxFloat64) || isInfinite(total) && !isInfinite(rest) && !isInfinite(p.weigh(job, mask, W(shrunk)).paid) {
		fixedpoint.FailForOverflow()
	}
	return total
}

func isInfinite[W Capacity](sum W) bool { return math.IsInf(float64(sum), 1) }

// cutScaled returns the flow. Amounts of up to slack count as none.
func (p *Picture[W]) cutScaled(job *run.Job, scale fixedpoint.Scale, slack int64, mask []uint8) (flow int64) {
	if p.memory != nil {
		return p.cutFromMemory(job, scale, slack, mask)
	}
	n := newNetwork(job, p.lattice, scale.Most)
	defer n.free()
	supply := p.load(n, scale)
	t := n.newTrees(mask, slack)
	isSolved := t.solve(true, progress{0, 1})
	if t.freeTrees(); !isSolved {
		return p.cutInGeneral(n, scale, slack, mask)
	}
	return supply - t.writeMask(mask)
}

// cutInGeneral takes a network on which the trees have given up.
func (p *Picture[W]) cutInGeneral(n *network, scale fixedpoint.Scale, slack int64, mask []uint8) (flow int64) {
	run.Clear(n.job, n.residual)
	p.load(n, scale)
	return n.cutExplicitly(mask, slack)
}

// excesses writes those of a run without any flow, and returns the sum of the ones above 0.
func (p *Picture[W]) excesses(excesses []int64, at []int, scale fixedpoint.Scale) (sum int64) {
	source, sinks := p.ties(at, len(excesses))
	for i, sink := range sinks {
		own := int64(source[i] - sink)
		if csr.AreFloats[W]() {
			own = scale.Difference(float64(source[i]), float64(sink))
		}
		excesses[i], sum = own, sum+max(own, 0)
	}
	return sum
}

// load fills the network and returns the sum of the excesses. That sum may wrap around, which its difference from a
// later one undoes.
func (p *Picture[W]) load(n *network, scale fixedpoint.Scale) int64 {
	var supply atomic.Int64
	d := len(p.offsets)
	p.eachRunInParallel(n.job, func(at []int, first, length int) {
		supply.Add(p.excesses(n.excess[first:][:length], at, scale))
		for k := range d {
			lo, hi, capacities, stride := p.linksOf(at, length, k)
			residual := n.residual[(first+lo)*d+k:]
			for i := range hi - lo {
				if !csr.AreFloats[W]() {
					residual[i*d] = int64(capacities[i*stride])
				} else {
					residual[i*d] = scale.Of(float64(capacities[i*stride]))
				}
			}
		}
	})
	return supply.Load()
}

// parts are what every cut pays, and the rest of one cut's weight.
type parts[W Capacity] struct{ paid, rest W }

// weigh multiplies each term by a factor.
func (p *Picture[W]) weigh(job *run.Job, mask []uint8, factor W) parts[W] {
	var kept cache[parts[W]]
	if p.memory != nil && factor == 1 {
		kept = p.memory.parts
	}
	return sumOverRuns(job, &p.lattice, kept, func(at []int, first, length int) (sum parts[W]) {
		source, sink := p.ties(at, length)
		for i, side := range mask[first:][:length] {
			cut, kept := source[i], sink[i]
			if side == 1 {
				cut, kept = kept, cut
			}
			if cut > kept {
				sum.rest += cut*factor - kept*factor
				cut = kept
			}
			sum.paid += cut * factor
		}
		for k := 0; k < len(p.offsets); k += 2 {
			lo, hi, capacities, stride := p.linksOf(at, length, k)
			if lo == hi {
				continue
			}
			theirs := mask[first+lo+p.steps[k]:][:hi-lo]
			for i, side := range mask[first+lo:][:hi-lo] {
				if side != theirs[i] {
					sum.rest += capacities[i*stride] * factor
				}
			}
		}
		return sum
	}, func(a, b parts[W]) parts[W] { return parts[W]{a.paid + b.paid, a.rest + b.rest} })
}
