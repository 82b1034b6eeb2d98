// Two vertices are in one class exactly if no edge below the limit lies on the tree's path between them.

package cuttree

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// Classes gives the vertices that no cut below the limit separates the first of them as their leader.
func Classes[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], limit int64, leaders []int32) {
	var sets unionfind.Sets
	sets.Reset(job, len(leaders), false)
	for i, e := range Build(job, g, Scope{Below: run.IntegerValue(limit), OnlyClasses: true}) {
		job.PollAt(i)
		if e.Weight == uncut || e.Weight.Int >= limit {
			sets.Union(e.U, e.V)
		}
	}
	for v := range leaders {
		job.PollAt(v)
		leaders[v] = sets.Find(int32(v))
	}
}
