package cactus

// Two cheap rules merge vertices that no minimum cut separates, and spare the sweep its long searches
// on road-like and geometric graphs.

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/padberg"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/smallcuts"
	"mincut/gocore/internal/tuning"
	"mincut/gocore/internal/unionfind"
)

// joinInseparable applies whichever rule fits to fresh sets, and tells whether one did.
func joinInseparable[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, value int64, sets *unionfind.Sets) bool {
	switch {
	case g.Vertices() < job.Tuning.ReduceVertices:
		return false
	case value < smallcuts.Reach(g.Lightest):
		sets.Reset(job, g.Vertices(), false)
		smallcuts.Join(job, g, value+1, sets)
	case padberg.Predict(g, degrees, value+1, 0).Heavy >= 2*tuning.WorthwhileShrink:
		padberg.JoinHeavy(job, g, value+1, sets)
	default:
		return false
	}
	return true
}
