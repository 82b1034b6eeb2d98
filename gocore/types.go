package gocore

import (
	"time"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Graph is a symmetric matrix in compressed sparse row form. The slices are read in place and never
// written. Rows need not be sorted, repeated entries add up, and the diagonal is ignored.
type Graph struct {
	Offsets   any // []int32 or []int64: row v is Neighbors[Offsets[v]:Offsets[v+1]]
	Neighbors any // []int32 or []int64
	Weights   any // []int32, []int64 or []float64, as long as Neighbors; nil if every edge weighs 1
	// Record may be nil. If it is not, only the first call checks the entries, so the slices must never change.
	Record *Record
}

// Record keeps the outcome of a graph's check, and its degrees. Start with its zero value.
type Record = csr.Record

// Algorithm selects the method. The numbers are those of the C interface.
type Algorithm int32

const (
	Exact    Algorithm = 0 // contraction while it pays, then the flow sweep; one partition for a seed
	ParCut   Algorithm = 1 // the VieCut bound, then parallel CAPFOREST rounds
	NOI      Algorithm = 2 // sequential Nagamochi-Ono-Ibaraki with bounded queues
	Inexact  Algorithm = 3 // the VieCut heuristic: a real cut, usually a minimum one
	Balanced Algorithm = 4 // the most balanced minimum cut, from the cactus; the same for every seed
)

// Queue selects CAPFOREST's priority queue. Buckets give way to the heap when the bound is so large
// that they would outgrow the graph.
type Queue int32

const (
	AutoQueue   Queue = 0
	BucketQueue Queue = 1 // first in, first out within a bucket
	BucketStack Queue = 2 // last in, first out within a bucket
	Heap        Queue = 3
)

// Value is the weight of a cut. Float is always set; Int is set too when the weights are integers.
type Value = run.Value

// Options tune a call. The zero value asks for an exact cut on every CPU.
type Options struct {
	Algorithm Algorithm
	Queue     Queue
	Seed      uint64
	Threads   int           // 0: every CPU the process may use
	TimeLimit time.Duration // 0: none. The input checks always run to their end
	// Cutoff is the starting bound: the result is min(cut, cutoff). Its Int is read for integer
	// weights and its Float otherwise. It needs ValueOnly, as no cut may weigh that little, and
	// for the same reason a result that equals it is not Exact. See [ErrUndecided] too.
	Cutoff    *Value
	ValueOnly bool      // leave out the partition and the edges
	Partition []int32   // where to write the partition, one entry a vertex; nil: a new slice
	Edges     []Edge    // where to write the cut's edges, as many as fit
	Observer  Observer  // nil: no reports
	Allocator Allocator // nil: anonymous mappings
	// Directed takes each entry as an arc from its row, and asks for the lightest set of arcs that leave a set of
	// vertices. That set is side 0, and holds each edge's U. The algorithm and the queue must be the defaults.
	Directed bool
}

// Cut is the result of [Solve].
type Cut struct {
	Value Value
	Exact bool // the value is proven to be the minimum
	// Partition holds 0 or 1 for each vertex. 1 marks the smaller side and, on a tie, the side
	// without vertex 0.
	Partition []int32
	NumEdges  int // entries of side 1's rows that cross the cut; may exceed len(Options.Edges)
}

// Edge is one entry of the matrix that crosses a cut. Its U is on side 1 and its V on side 0. Its Weight is the integer, or
// math.Float64bits of the float.
type Edge = csr.Edge

// Observer receives progress reports, one at a time, from any goroutine of the solve.
type Observer = run.Observer

// Phase names the step that a progress report comes from.
type Phase = run.Phase

// The phases. The numbers are those of the C interface.
const (
	Checking    = run.Checking    // 0: reading the input
	Bounding    = run.Bounding    // 1: the heuristic
	Contracting = run.Contracting // 2
	Sweeping    = run.Sweeping    // 3
	OnClusters  = run.Clustering  // 4: going through many subgraphs
	Flowing     = run.Flowing     // 5: between given vertices, or all pairs
	Expanding   = run.Expanding   // 6: moves from class to class
	Branching   = run.Branching   // 7: the proof of a multiway cut. The share that is done is the lower bound over the best cut
)

// Allocator supplies the large arrays of a solve, all of which are freed before it returns.
type Allocator = run.Allocator
