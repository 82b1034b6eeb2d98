// Package tuning holds the thresholds that the tests must set to reach every route with a small graph. None of
// them affects the cut's value. Every other tuned value stands beside its code.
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
	// PooledBytes is the size from which a smaller array is reused.
	PooledBytes int
	// HeuristicVertices is the size at which the VieCut heuristic stops coarsening, as in the paper.
	HeuristicVertices int
	// MinBuckets is the number of buckets that is allowed however small the graph, as in the paper.
	MinBuckets int64
	// SampleArcs and SampleRow are the size and the mean row length from which a sample looks for the bound first.
	SampleArcs int64
	SampleRow  float64
	// RegionArcs is the least size of a region. Smaller ones have too much boundary, and larger ones are too few.
	RegionArcs int64
	// FewestRegions is the number below which one region does better.
	FewestRegions int
	// SingleRegionRow is the mean row length from which one region is tried. Below it the sweep is as quick.
	SingleRegionRow int64
	// WindowVertices is the least number of vertices that a region's paths may lead through.
	WindowVertices int
	// ShortRow is the longest row that the Padberg-Rinaldi worklist reads on a sparse graph.
	ShortRow int
	// FirstTurn is how often a random order may search the arcs of a regular graph before growing has a turn.
	FirstTurn float64
	// RivalReads is how often the sweep reads the graph before it first asks whether CAPFOREST would do better, and
	// SweepPatience how often before that is owed a turn. RoundCost scales what its rounds are taken to cost.
	RivalReads, SweepPatience, RoundCost float64
	// AskedArcs is how many arcs one check searches before it asks again whether the sweep goes on.
	AskedArcs int64
	// TreeShare is the share of the missing flow that a tree phase must find to be followed by another.
	TreeShare float64
	// TinyVertices is the size up to which a dense matrix beats any set-up.
	TinyVertices int
	// SmallPartVertices is the size up to which a cluster's part is simply solved, which is quicker than to look for its
	// bridges or to shed its pieces together. It decides which of several tied cuts is found.
	SmallPartVertices int
	// CactusVertices is the size below which all minimum cuts are found sooner without joining vertices first.
	CactusVertices int
	// TreeLike is the share of a short search's arcs that must reach new vertices for a random order to start.
	TreeLike float64
	// ArrayWorkers is how many of the workers that share a sink keep their flow in an array of all vertices.
	ArrayWorkers int
	// SmallCutDegree is the mean row length up to which the route for small cuts beats the sweep.
	SmallCutDegree int64
	// WordBits is how many bits of the random words of small cuts are compared at the first try.
	WordBits uint
	// DeepSearch is the depth, in multiples of log2 of the vertices, that shows a graph to be mesh-like.
	DeepSearch float64
	// AfforestDegree is the mean row length from which the ends of the rows are likely to join a giant set.
	AfforestDegree int64
	// GrowthAllowance is how often the growing sink may search the graph's arcs over, beyond its share for each arc.
	GrowthAllowance float64
	// A part that sheds small pieces does so one cut at a time while the steps have read fewer than
	// PatientArcs; then for CoreSteps steps by one weight of cut after another.
	PatientArcs, CoreSteps int64
	// A core's window starts at WindowArcs for each vertex that lost an edge, and ends at one in WindowShare
	// of the part's arcs, so that failing adds little to the solve that follows.
	WindowArcs, WindowShare int64
	// ForestWork is how often the search trees of a flow may read the graph in their first turn.
	ForestWork int64
	// FanWork is how often the search for a fan between two groups may read the graph, before that is split for the
	// flow engine.
	FanWork int64
	// DeepPhases is how many deep phases one check's fan may take, before the graph is split for all checks.
	DeepPhases int
	// GridWork is the number of steps for each pixel after which a picture's search gives way to the general one.
	GridWork int64
	// SlabPixels and SlabPlanes are the least size and thickness of a part of a picture that is solved alone.
	SlabPixels, SlabPlanes int
	// CoarsePixels is the size below which a picture gets no start from a coarser one.
	CoarsePixels int
	// ShrinkVertices is the size from which the search for a cut tree's sides contracts its graph, floods it, and
	// stops at a large side.
	ShrinkVertices int
	// FloatUnits is what float weights are scaled to add up to: as much as an int64 safely holds.
	FloatUnits float64
	// MostCuts is the length from which a list of all cuts is an error.
	MostCuts int
	// BoundRows is how many rows of mean length the search for all cuts reads for one more path of its lower bound.
	BoundRows int64
}

// Default is what a solve uses.
var Default = Thresholds{
	ArcsPerWorker:     1 << 14,
	ArcsPerTask:       1 << 15,
	MappedBytes:       1 << 20,
	PooledBytes:       1 << 13,
	HeuristicVertices: 10_000,
	MinBuckets:        10_000,
	SampleRow:         8,
	SampleArcs:        1 << 18,
	RegionArcs:        1 << 18,
	FewestRegions:     8,
	SingleRegionRow:   6,
	WindowVertices:    1<<17 - 8,
	ShortRow:          24,
	FirstTurn:         12,
	RivalReads:        0.5,
	SweepPatience:     16,
	RoundCost:         1,
	AskedArcs:         1 << 12,
	TreeShare:         0.25,
	TinyVertices:      32,
	SmallPartVertices: 128,
	CactusVertices:    64,
	WindowArcs:        64,
	WindowShare:       16,
	PatientArcs:       320_000,
	CoreSteps:         24,
	TreeLike:          0.55,
	ArrayWorkers:      2,
	SmallCutDegree:    16,
	WordBits:          64,
	DeepSearch:        2,
	AfforestDegree:    8,
	GrowthAllowance:   2,
	ForestWork:        24,
	FanWork:           16,
	DeepPhases:        32,
	GridWork:          400,
	SlabPixels:        1 << 13,
	SlabPlanes:        12,
	CoarsePixels:      1 << 10,
	ShrinkVertices:    24,
	FloatUnits:        1 << 62,
	MostCuts:          10_000_000,
	BoundRows:         16,
}

const (
	// WatchedBytes is how much a job must hold before the available memory is watched.
	WatchedBytes = 64 << 20
	// LastBytes is the memory that a watched job leaves, so that it can stop before the process is killed.
	LastBytes = 32 << 20
)
