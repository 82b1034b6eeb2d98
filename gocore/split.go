package gocore

import (
	"context"
	"fmt"
	"math"

	"mincut/gocore/internal/clusters"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

// Growth is how a threshold depends on a part's number of vertices. The numbers are those of the C interface.
type Growth int32

const (
	Constant Growth = 0
	Log10    Growth = 1
	Log2     Growth = 2
	Sqrt     Growth = 3
)

// Manner says which cut splits a part, and when.
type Manner = clusters.Manner

// The manners. The numbers are those of the C interface.
const (
	MostBalanced = clusters.MostBalanced // 0: the most balanced minimum cut, unless it is above the threshold
	AnyMinimum   = clusters.AnyMinimum   // 1: any minimum cut, likewise
	// KEdge (2) takes any cut below a constant, positive threshold k, which leaves the maximal subgraphs
	// whose cut is at least k.
	KEdge = clusters.AnyLight
	// OneBalancedCut (3) and OneMinimumCut (4) first drop the vertex of the lowest degree while that is
	// within the threshold, and then make at most one cut. A cluster that gives one part has passed.
	OneBalancedCut, OneMinimumCut = KEdge + 1 + MostBalanced, KEdge + 1 + AnyMinimum
)

// SplitRule says when a part of a cluster is well connected.
type SplitRule struct {
	// The threshold is Factor.Float times the growth. A constant one is Factor.Int for integer weights.
	Factor  Value
	Growth  Growth
	Manner  Manner
	MinSize int // smaller parts are dropped
}

// SplitClusters splits every cluster until each part is well connected or a single vertex. It writes
// each vertex's part, numbered in order of first vertex, or -1. The parts of a cluster depend only on
// its subgraph and the order of its vertices. Floats are rounded as by [AllCuts], and a cut within a
// relative 2^-34 of the threshold ties with it.
func SplitClusters(ctx context.Context, g Graph, clustering Clustering, rule SplitRule, parts []int32, opts ClusterOptions) error {
	if err := rule.validate(); err != nil {
		return err
	}
	return onClusters(ctx, g, clustering, opts, func(job *run.Job, in input) {
		firsts := run.Alloc[int32](job, in.vertices()) // of each vertex's part, plus one
		parts := firstOf("parts", parts, len(firsts))
		split := func(job *run.Job, members []int32, s *subgraph.Induced[int64], units func(size int) int64) {
			clusters.Split(job, s, members, rule.in(units), func(part []int32) {
				for _, v := range part {
					firsts[v] = part[0] + 1
				}
			})
		}
		in.check(job).eachCluster(job, clustering, rule.in(rule.wholeThreshold).Floor(),
			func(job *run.Job, _ int32, members []int32, s *subgraph.Induced[int64]) {
				split(job, members, s, rule.wholeThreshold)
			},
			func(job *run.Job, _ int32, members []int32, s *subgraph.Induced[float64]) {
				rounded := fixedpoint.ForTies(job, s.Graph, rule.threshold(len(members)))
				inUnits := rounded.AtMost
				if rule.Manner == KEdge {
					inUnits = rounded.AtLeast
				}
				split(job, members, &subgraph.Induced[int64]{Graph: rounded.Graph, Degrees: rounded.Degrees},
					func(size int) int64 { return inUnits(rule.threshold(size)) })
			})
		var count int32
		for v, first := range firsts {
			job.PollAt(v)
			switch {
			case first == 0 && (clustering.Of[v] < 0 || rule.MinSize > 1 || rule.Manner > KEdge):
				parts[v] = -1
			case first == 0 || first == int32(v)+1: // a vertex that was shed is a part of its own
				parts[v] = count
				count++
			default:
				parts[v] = parts[first-1]
			}
		}
	})
}

// in returns the rule for a graph in whose units the threshold is as given.
func (r SplitRule) in(threshold func(size int) int64) clusters.Rule {
	need := func(size int) int64 { return min(threshold(size), math.MaxInt64-2) + 1 }
	if r.Manner == KEdge {
		need = func(size int) int64 { return max(1, threshold(size)) }
	}
	return clusters.Rule{Need: need, MinSize: r.MinSize, Manner: r.Manner % OneBalancedCut, Once: r.Manner > KEdge}
}

func (r SplitRule) validate() error {
	switch {
	case r.Growth < Constant || r.Growth > Sqrt || r.Manner < MostBalanced || r.Manner > OneMinimumCut:
		return fmt.Errorf("%w: unknown growth %d or manner %d", ErrOption, r.Growth, r.Manner)
	case r.Factor.Int < 0 || !(r.Factor.Float >= 0) || math.IsInf(r.threshold(math.MaxInt32), 1):
		return fmt.Errorf("%w: the threshold must be finite and not negative", ErrOption)
	case r.Manner == KEdge && (r.Growth != Constant || r.Factor.Float == 0):
		return fmt.Errorf("%w: k must be a constant above 0", ErrOption)
	}
	return nil
}

var growths = [...]func(float64) float64{Log10: math.Log10, Log2: math.Log2, Sqrt: math.Sqrt}

func (r SplitRule) threshold(size int) float64 {
	if r.Growth == Constant {
		return r.Factor.Float
	}
	threshold := r.Factor.Float * growths[r.Growth](float64(size))
	// log10(1000) comes out just below 3. No other size below 2^31 comes this near a whole number.
	if whole := math.Round(threshold); math.Abs(threshold-whole) <= 1e-15*whole {
		return whole
	}
	return threshold
}

func (r SplitRule) wholeThreshold(size int) int64 {
	if r.Growth == Constant {
		return r.Factor.Int
	}
	return int64(min(r.threshold(size), 1<<62))
}
