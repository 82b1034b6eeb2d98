// Package solver combines the reductions and the sweep into the four algorithms.
package solver

import (
	"mincut/gocore/internal/capforest"
	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/padberg"
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/unionfind"
)

// sparseDegree is the mean row length up to which the Padberg-Rinaldi worklist pays.
const sparseDegree = 8

// Kernel is a graph on its way to a single vertex. Under the exact algorithms the minimum cut of the
// input is always the lesser of Best and the kernel's own minimum cut, and no degree is below Best.
type Kernel struct {
	Best *incumbent.Cut

	job      *run.Job
	queue    queue.Kind
	seed     uint64
	draws    uint64
	phase    run.Phase // that its contractions report
	original int       // the input's vertices
	sampled  bool      // the exact algorithm has tried a sample

	// The reads of one sweep after which CAPFOREST is owed a turn, and before which it gets none.
	patience, owedToSweep float64

	graph    graph
	copy     func(*Kernel) // replaces a graph of floats by one of integers
	vertices int
	arcs     int64
	degrees  []int64

	sets       unionfind.Sets
	scanner    *capforest.Scanner
	contractor *contract.Contractor
}

// Settings are the user's choices.
type Settings struct {
	Queue  queue.Kind
	Seed   uint64
	Cutoff int64 // only lighter cuts are of interest; run.NoCut for all
}

// New returns the kernel of a checked graph, with its least degree as the best cut.
func New[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, settings Settings) *Kernel {
	k := newKernel(job, g, settings)
	use(k, g, degrees)
	return k
}

// NewRounded returns the kernel of a checked graph that is read through a rounding. The steps that contract most graphs can
// do that. The others need the copy that toIntegers makes, with its degrees.
//
// The degrees given here are those of the floats, rounded up, and none may be below the cutoff. A step that passes with
// them and the rounded weights would pass with the floats, so Best still bounds the minimum cut of the floats from below.
func NewRounded[I csr.Index](job *run.Job, g *csr.Graph[I, float64], degrees []int64, toIntegers func() (*csr.Graph[I, int64], []int64), settings Settings) *Kernel {
	k := newKernel(job, g, settings)
	k.graph, k.vertices, k.arcs, k.degrees = anyWeights[I, float64]{g}, g.Vertices(), g.Arcs(), degrees
	k.copy = func(k *Kernel) {
		integers, degrees := toIntegers()
		use(k, integers, degrees)
	}
	return k
}

func newKernel[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], settings Settings) *Kernel {
	return &Kernel{
		Best: incumbent.New(job, settings.Cutoff), job: job, queue: settings.Queue, seed: settings.Seed,
		phase: run.Contracting, original: g.Vertices(), patience: job.Tuning.SweepPatience,
	}
}

// use makes g the kernel's graph.
func use[I csr.Index, W csr.Weight](k *Kernel, g *csr.Graph[I, W], degrees []int64) {
	k.graph, k.vertices, k.arcs, k.degrees = typed[I, W]{anyWeights[I, W]{g}}, g.Vertices(), g.Arcs(), degrees
	k.Best.OfferLeastDegree(degrees)
}

// integers returns the graph, after copying it if it has floats. That can lower the bound by a rounding.
func (k *Kernel) integers() integerGraph {
	if _, isInteger := k.graph.(integerGraph); !isInteger {
		k.copy(k)
	}
	return k.graph.(integerGraph)
}

// Free gives back the largest buffers. Only Best remains usable.
func (k *Kernel) Free() {
	if k.contractor != nil {
		k.contractor.Free()
	}
	if k.scanner != nil {
		k.scanner.Free()
	}
	k.sets.Free(k.job)
}

// trial returns a kernel of the same graph, in which cuts can be sought by contractions that may lose the
// minimum. Its cut comes back through endTrial.
func (k *Kernel) trial() *Kernel {
	trial := *k
	trial.Best, trial.contractor, trial.scanner, trial.seed = incumbent.New(k.job, k.Best.Value), nil, nil, k.nextSeed()
	trial.phase, trial.sampled, k.sets = run.Bounding, false, unionfind.Sets{}
	return &trial
}

func (k *Kernel) endTrial(trial *Kernel) {
	k.Best.OfferTrial(trial.Best)
	k.sets, trial.sets = trial.sets, unionfind.Sets{}
	trial.Free()
}

// solved tells whether the kernel has no cut left that could beat Best. With two vertices its one cut
// is a degree.
func (k *Kernel) solved() bool { return k.vertices <= 2 || k.Best.Value == 0 }

func (k *Kernel) nextSeed() uint64 {
	k.draws++
	return run.Hash(k.seed, k.draws)
}

// contractSets contracts the sets if that removes more than the given share of the vertices.
func (k *Kernel) contractSets(leastShare float64) bool {
	labels, groups := k.sets.Labels(k.job)
	if float64(k.vertices-groups) <= leastShare*float64(k.vertices) {
		run.Free(k.job, labels)
		return false
	}
	if groups == 1 || k.Best.Value == 0 {
		run.Free(k.job, labels)
		k.vertices = 1
		return true
	}
	if k.contractor == nil {
		k.contractor = contract.New(k.job)
	}
	g, degrees := k.graph.contract(k, labels, groups)
	k.Best.Contract(labels)
	use(k, g, degrees)
	k.job.Report(k.phase, 1-float64(groups)/float64(k.original), k.Best.Value)
	return true
}

// graph has the steps that read the arrays, whose types are the caller's until the first contraction and Compact's after.
// A contraction replaces it, so a step must return once it has made one.
type graph interface {
	exactStep(k *Kernel)
	reduceLocally(k *Kernel, heavyShare float64, allTests bool) bool
	contract(k *Kernel, labels []int32, groups int) (*csr.Compact, []int64)
}

// integerGraph has the steps that need exact degrees too.
type integerGraph interface {
	graph
	solveTiny(k *Kernel)
	sweep(k *Kernel)
	reduce(k *Kernel, maxRow int)
	cluster(k *Kernel)
	scanInto(k *Kernel, round capforest.Round) (yield float64)
}

type anyWeights[I csr.Index, W csr.Number] struct{ g *csr.Graph[I, W] }

type typed[I csr.Index, W csr.Weight] struct{ anyWeights[I, W] }

// reduceLocally applies whichever Padberg-Rinaldi tests a sample says will pay, and tells whether the
// kernel shrank. The first test needs heavyShare of the vertices to have an edge that passes it.
func (t anyWeights[I, W]) reduceLocally(k *Kernel, heavyShare float64, allTests bool) bool {
	switch outlook := padberg.Predict(t.g, k.degrees, k.Best.Value, k.nextSeed()); {
	case outlook.Heavy >= heavyShare:
		return t.contractHeavy(k, contract.WorthwhileShrink/2)
	case allTests && outlook.Dominant >= contract.WorthwhileShrink && k.arcs <= sparseDegree*int64(k.vertices):
		k.integers().reduce(k, k.job.Tuning.ShortRow)
		return k.contractSets(contract.WorthwhileShrink / 2)
	}
	return false
}

func (t anyWeights[I, W]) contractHeavy(k *Kernel, leastShare float64) bool {
	if csr.AreFloats[W]() {
		subgraph.Connect(k.job, t.g, t.g.Rounding.LeastReaching(k.Best.Value), nil, &k.sets)
	} else {
		subgraph.Connect(k.job, t.g, k.Best.Value, nil, &k.sets)
	}
	return k.contractSets(leastShare)
}

// reduce runs the Padberg-Rinaldi worklist into fresh sets.
func (t typed[I, W]) reduce(k *Kernel, maxRow int) {
	k.sets.Reset(k.job, k.vertices, false)
	padberg.Reduce(k.job, t.g, k.degrees, maxRow, &k.sets, k.Best)
}

func (t anyWeights[I, W]) contract(k *Kernel, labels []int32, groups int) (*csr.Compact, []int64) {
	return contract.Contract(k.contractor, t.g, labels, groups)
}
