// Three cheap rules merge vertices that no minimum cut separates, and spare the sweep most of a large graph. Each is
// a rule of the exact solver, with a bound one above the minimum, so that it keeps every minimum cut.

package cactus

import (
	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/padberg"
	"mincut/gocore/internal/regions"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/smallcuts"
	"mincut/gocore/internal/subgraph"
	"mincut/gocore/internal/unionfind"
)

// joinInseparable applies whichever rule fits to fresh sets, and tells whether one did.
func joinInseparable[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64, sets *unionfind.Sets) bool {
	switch {
	case g.Vertices() < job.Tuning.CactusVertices:
		return false
	case value < smallcuts.Reach(g.Lightest):
		sets.Reset(job, g.Vertices(), false)
		smallcuts.Join(job, g, value+1, sets)
	case padberg.Predict(g, degrees, value+1, 0).Heavy >= 2*contract.WorthwhileShrink:
		subgraph.Connect(job, g, value+1, nil, sets)
	default:
		return regions.Join(job, g, regions.Goal{Bound: value + 1, Degrees: degrees, KeepsTies: 1}, sets)
	}
	return true
}
