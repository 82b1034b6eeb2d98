// Package multiway finds the lightest cut that separates several terminals from one another.
//
//  1. The isolating cut of a terminal separates it from all the others. Its side can be contracted, and half the sum of these cuts
//     is a lower bound (Dahlhaus, Johnson, Papadimitriou, Seymour and Yannakakis, 1994). What is left is the kernel (kernel.go).
//  2. Expansion moves on the kernel give a first cut.
//  3. The kernel falls into parts that meet only at the terminals. Each is solved by giving one vertex to each terminal in turn,
//     which raises the bound (Velednitsky and Hochbaum, 2018), and by starting again at step 1 (branch.go).
//
// In every graph here the terminals are the first vertices, and a side goes by its terminal's number.
package multiway

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/expansion"
	"mincut/gocore/internal/run"
)

// MostTotal bounds the sum of the degrees, so that the moves cannot overflow.
const MostTotal = 1 << 57

// Solve takes in sides each vertex's terminal, or -1, and writes a side for all. It returns the weight of that cut and a lower
// bound. Those differ only if the time limit passes or no proof is wanted, or by the share that is called tolerance.
func Solve[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], terminals int, sides []int32, wantsProof bool, tolerance float64) (value, lower int64) {
	k := newKernel(job, g, terminals, sides)
	own := run.Alloc[int32](job, k.graph.Vertices())
	isReduced := job.Timed(k.reduce)
	own = own[:k.graph.Vertices()]
	value = k.simplest(own)
	if isReduced {
		lower = k.lowerBound()
	}
	if isReduced && lower < value {
		job.Report(run.Bounding, float64(lower)/float64(value), value)
		energy, rising := &expansion.Energy[int64]{Classes: terminals}, csr.Rising[int64](job, k.graph)
		links := expansion.OfGraph(job, energy, rising, own)
		value, _ = expansion.Minimize(job, energy, links, own, false)
		links.Free()
		rising.Free(job)
	}
	if isReduced && wantsProof {
		value, lower = prove(job, k, own, value, lower, tolerance)
	}
	k.lift(own, sides)
	return value, lower
}

// prove asks for a cut below ever higher targets, so that the lower bound rises on the way. As the work grows exponentially with
// the target, the early rounds cost little.
func prove(job *run.Job, k *kernel, sides []int32, value, lower int64, tolerance float64) (int64, int64) {
	const firstShare = 64 // of the gap
	goal := value - int64(tolerance*float64(value))
	for step := (value - lower + firstShare - 1) / firstShare; lower < goal; step *= 2 {
		job.Report(run.Branching, float64(lower)/float64(value), value)
		b := &brancher{job: job}
		target := min(goal, lower+step)
		if found, isFound := b.solveKernel(k, target, sides, func() {}); isFound {
			value, target = found, found
		}
		if b.hasStopped {
			return value, lower
		}
		if lower = target; value == target {
			break
		}
	}
	return value, value
}
