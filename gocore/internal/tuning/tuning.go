// Package tuning holds every tuned threshold of the solver. None of them affects the cut's value.
package tuning

// Thresholds are the limits that decide which code runs. Tests lower them, so that small graphs take
// the paths meant for large ones.
type Thresholds struct {
	// ArcsPerWorker is the least work that repays waking a thread.
	ArcsPerWorker int64
	// ArcsPerTask is small enough to balance threads and to notice a stop within a millisecond or so.
	ArcsPerTask int64
	// MappedBytes is the size from which an array comes from the allocator. Go's heap is quicker below.
	MappedBytes int
	// HeuristicVertices is the size at which the VieCut heuristic stops coarsening, as in the paper.
	HeuristicVertices int
	// MinBuckets is the number of buckets that is allowed however small the graph, as in the paper.
	MinBuckets int64
	// GiantArcs is the least volume of a group whose contraction is split among threads.
	GiantArcs int64
	// ShortRow is the longest row that the Padberg-Rinaldi worklist reads on a sparse graph.
	ShortRow int
	// ReduceVertices is the size below which a sample costs too much, and only thin graphs are reduced.
	ReduceVertices int
	// SweepBudget is how often the sweep may search the graph's arcs over before it hands back.
	SweepBudget float64
	// TreeShare is the share of the missing flow that a tree phase must find to be followed by another.
	TreeShare float64
	// TinyVertices is the size up to which a dense matrix beats any set-up.
	TinyVertices int
	// GrowVertices is the size below which setting up batches costs more than growing the sink.
	GrowVertices int
	// DenseRow is the row length from which growing the sink makes a flow between two parts cheaper.
	DenseRow int64
	// DeepSearch is the depth, in multiples of log2 of the vertices, that shows a graph to be mesh-like.
	DeepSearch float64
	// GrowthAllowance is how often the growing sink may search the graph's arcs over, beyond GrowthWork.
	GrowthAllowance float64
	// A part that sheds small pieces does so one cut at a time for PatientSteps steps, or while the steps
	// have read fewer than PatientArcs; then for CoreSteps steps by all minimum cuts around its core.
	PatientSteps, PatientArcs, CoreSteps int64
	// FloatUnits is what float weights are scaled to add up to: as much as an int64 safely holds.
	FloatUnits float64
}

// Default is what a solve uses.
var Default = Thresholds{
	ArcsPerWorker:     1 << 16,
	ArcsPerTask:       1 << 15,
	MappedBytes:       1 << 20,
	HeuristicVertices: 10_000,
	MinBuckets:        10_000,
	GiantArcs:         1 << 18,
	ShortRow:          24,
	ReduceVertices:    64,
	SweepBudget:       2,
	TreeShare:         0.25,
	GrowVertices:      128,
	TinyVertices:      32,
	PatientSteps:      2,
	PatientArcs:       320_000,
	CoreSteps:         24,
	DenseRow:          128,
	DeepSearch:        2,
	GrowthAllowance:   16,
	FloatUnits:        1 << 62,
}

const (
	// PropagationRounds is the number of label propagation passes per level, as in VieCut.
	PropagationRounds = 2
	// GiantShare makes a group a giant when it holds one in this many arcs.
	GiantShare = 8
	// WorthwhileShrink is the share of the vertices that a contraction must remove to repay its copy.
	WorthwhileShrink = 0.25
	// Samples is the number of vertices that are read to predict what a reduction would remove.
	Samples = 64
	// SparseDegree is the mean row length up to which the Padberg-Rinaldi worklist pays.
	SparseDegree = 8
	// ThinDegree is the mean row length of paths, trees and cycles, which the worklist solves outright.
	ThinDegree = 2
	// WorklistPasses bounds the worklist's reading, in multiples of the graph's arcs.
	WorklistPasses = 8
	// SlackDegree is the multiple of the bound from which a degree lets CAPFOREST merge its vertex:
	// on average half of a vertex's weight is seen before it is scanned.
	SlackDegree = 1.5
	// BucketsPerArc is how many empty buckets may be stepped over for each arc before a heap is quicker.
	BucketsPerArc = 32
	// ProbeRounds is the number of parallel CAPFOREST rounds that try both kinds of visited marks.
	ProbeRounds = 2
	// NarrowShare makes a tree phase ignore arcs so light that all of the source's arcs at that
	// weight would carry only one part in this many of the missing flow.
	NarrowShare = 4
	// ShallowDepth is the depth up to which a tree phase sends even a trickle, as the path is short.
	ShallowDepth = 3
	// WideShare makes an arc wide for push-relabel when it has room for one part in this many of the excess.
	WideShare = 8
	// RoundWork is how often push-relabel may read the arcs of a tier between two exact labellings.
	RoundWork = 2
	// Patience is how many times the work up to its last gain a tree phase spends looking for the next.
	Patience = 3
	// LopsidedShare makes a split lopsided when it takes off at most one vertex in this many.
	LopsidedShare = 8
	// ArcsPerVertex is what a vertex of a small cluster costs beyond its row.
	ArcsPerVertex = 8
	// RowsAtOnce is how many rows a search loads side by side: about as many misses as a core overlaps.
	RowsAtOnce = 16
	// MarksPerArc is how many vertices can be marked for the path search in the time to search one arc.
	MarksPerArc = 4
	// CrossingShare makes a tree phase from a dense row long when it has searched one in this many arcs.
	CrossingShare = 8
	// GrowthKeyBits is how many leading bits of an outlet order the growing sink; a heap is exact, and slow.
	GrowthKeyBits = 5
	// GrowthBatch is the largest batch that a deep search may end; later the sink is near enough everywhere.
	GrowthBatch = 64
	// RowsAhead is how many rows before its use a row is prefetched.
	RowsAhead = 4
	// GrowthWork is how many arcs the growing sink may search for each arc that it takes in.
	GrowthWork = 32
	// GrowthPardons is how many of its longest checks it is excused: a ring takes one long flow to start.
	GrowthPardons = 2
	// SearchPerPush is how many arcs of new sinks are worth pushing to save searching one arc.
	SearchPerPush = 8
	// CheckedBytes is the size from which touching a block costs far more than asking how much memory is left.
	CheckedBytes = 16 << 20
	// WatchedBytes is how much a job must hold before the available memory is watched.
	WatchedBytes = 64 << 20
	// LastBytes is the memory that a watched job leaves, so that it can stop before the process is killed.
	LastBytes = 32 << 20
	// TouchedPerSecond is more fresh memory than one thread can touch in a second.
	TouchedPerSecond = 8 << 30
)
