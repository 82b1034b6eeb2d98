// Package regions finds, on all threads, large groups of vertices that no cut below the bound needs to split.
//
// Most large graphs are numbered so that neighbours have close numbers. A region is a range of vertices, and
// one task. Within it a group grows from a seed, by checks like those of the package localflow, with the
// group as their sink (grow.go, candidates.go). A vertex that does not pass at little cost is left for another group or for the contracted
// graph, so no task needs a long flow or another task's result. Any other graph is one region, whose steps
// are parallel instead (wide.go). Last, groups with enough weight between them are joined (link.go).
//
// Each vertex joins one group, and is alone until then. So the joins of all regions can be thought of as made
// one after another, and each keeps a cut below the bound if there is one. The groups do not depend on the
// thread count.
package regions

import (
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

const (
	// Beyond manyRegions, regions grow to largeRegion times their least size before there are more of them:
	// a larger one has less boundary. With more than cachedVertices, its states would not fit a core's cache.
	manyRegions, largeRegion, cachedVertices = 64, 4, 1 << 16
	// insideShare of the edges must have both ends in one region. Where there are many regions, insideRow for
	// each vertex will do too: that costs one thread a little, and keeps many busy.
	insideShare, insideRow = 0.6, 16
	// vertexArcs is what a vertex costs here beyond its row.
	vertexArcs = 12
	// denseRow is the mean row length from which a graph's diameter is taken to be small. Wide steps then serve
	// better than a few regions.
	denseRow = 24
	// One region in pilotShare, and at least one, is a pilot. If all pilots fail, the others are not tried.
	pilotShare = 32
)

// A Goal says which cuts the groups must keep: one below the bound, if there is one.
type Goal struct {
	Bound   int64
	Degrees []int64 // they may be overstated
	// KeepsTies is 1 if no minimum cut that is below the bound may split a group, and 0 otherwise.
	KeepsTies int64
}

// Join puts the groups into fresh sets, and tells whether they hold most of the arcs. If not, the sets are of
// no use.
func Join[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], goal Goal, sets *unionfind.Sets) bool {
	if g.Arcs() < job.Tuning.RegionArcs/4 {
		return false
	}
	count, meanRow := countRegions(job, g), g.Arcs()/int64(g.Vertices())
	isGrown := count > 1 && grow(job, g, goal, count, sets)
	if !isGrown && (count == 1 && meanRow >= job.Tuning.SingleRegionRow || meanRow >= denseRow) {
		isGrown = grow(job, g, goal, 1, sets)
	}
	if isGrown {
		linkGroups(job, g, goal.Bound, sets)
	}
	return isGrown
}

// grow tells whether the groups of that many regions hold most of the arcs.
func grow[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], goal Goal, count int, sets *unionfind.Sets) bool {
	starts, longest := make([]int32, count+1), 0
	for region := range count {
		starts[region+1] = g.Boundary(region+1, count)
		longest = max(longest, int(starts[region+1]-starts[region]))
	}
	window, workers := min(g.Vertices(), max(2*longest, job.Tuning.WindowVertices)), job.Workers(g.Arcs())
	sets.Reset(job, g.Vertices(), workers > 1)

	var joined, failedPilots atomic.Int64
	growers, pilots := make([]*grower[I, W], workers), int64(1+count/pilotShare)
	job.Each(workers, count, func(worker, task int) {
		if failedPilots.Load() == pilots {
			return
		}
		if growers[worker] == nil {
			growers[worker] = newGrower(job, g, goal, window, sets)
		}
		// The ends of a numbering are its least typical parts, so the pilots are in the middle.
		w, region := growers[worker], (task+count/2)%count
		if count == 1 {
			w.wide = new(wideSteps)
			defer w.wide.free(job)
		}
		w.growRegion(starts[region], starts[region+1])
		job.Report(run.Contracting, float64(joined.Add(w.joinedArcs))/float64(g.Arcs()), goal.Bound)
		if int64(task) < pilots && 2*w.joinedArcs < w.arcs {
			failedPilots.Add(1)
		}
	})
	for _, w := range growers {
		if w != nil {
			w.free()
		}
	}
	return failedPilots.Load() < pilots && 2*joined.Load() > g.Arcs()
}

// countRegions returns as many as keep most edges inside one.
func countRegions[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W]) int {
	count := int((g.Arcs() + vertexArcs*int64(g.Vertices())) / job.Tuning.RegionArcs)
	count = min(count, int(g.Arcs()))
	count = min(count, max(manyRegions, count/largeRegion, g.Vertices()/cachedVertices))
	fewest := job.Tuning.FewestRegions
	if g.Arcs() >= denseRow*int64(g.Vertices()) {
		fewest = max(fewest, min(count, manyRegions)/2)
	}
	if count < fewest {
		return 1
	}
	var ends [4 * csr.Samples][2]int64 // where the rows of some edges' ends lie among the arcs
	for i := range ends {
		v := g.RowOfSample(0, uint64(i))
		neighbors, _ := g.Row(v)
		ends[i] = [2]int64{g.Offsets[v], g.Offsets[neighbors[run.Pick(1, uint64(i), len(neighbors))]]}
	}
	for ; count >= fewest; count /= 2 {
		inside, size := 0, g.Arcs()/int64(count)
		for _, places := range ends {
			if places[0]/size == places[1]/size {
				inside++
			}
		}
		share := float64(inside) / float64(len(ends))
		if share >= insideShare {
			return count
		}
		if count >= manyRegions/2 && share*float64(g.Arcs()) >= insideRow*float64(g.Vertices()) {
			return max(manyRegions/2, count/2)
		}
	}
	return 1
}
