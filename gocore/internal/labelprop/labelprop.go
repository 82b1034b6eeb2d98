// Package labelprop finds dense clusters, which a minimum cut seldom splits (Raghavan, Albert and
// Kumara, 2007).
//
// Each vertex in turn adopts the label that carries the most weight among its neighbours. Threads see
// one another's changes as they happen, so with more than one the clusters vary from run to run. They only
// steer a heuristic, and no proof rests on them.
package labelprop

import (
	"sync/atomic"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// propagationRounds is the number of passes on each level, as in VieCut.
const propagationRounds = 2

// tally is one worker's weight for each label. Between vertices it is all zero.
type tally struct {
	weights []int64
	labels  []int32
}

// Cluster joins the vertices of each cluster in sets.
func Cluster[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], seed uint64, sets *unionfind.Sets) {
	n := g.Vertices()
	labels := run.Alloc[int32](job, n)
	for v := range labels {
		job.PollAt(v)
		labels[v] = int32(v)
	}
	tallies := make([]tally, job.Workers(g.Arcs()))
	for round := range uint64(propagationRounds) {
		job.Ranges(n, g.Arcs(), func(worker, lo, hi int) {
			own := tallies[worker]
			if own.weights == nil {
				own.weights = run.Alloc[int64](job, n)
			}
			for v := int32(lo); v < int32(hi); v++ {
				own.labels = run.Reserve(job, own.labels, int(g.Len(v)))
				adopt(job, g, v, labels, &own, uint32(run.Hash(seed+round, uint64(v))))
			}
			tallies[worker] = own
		})
	}
	// A label's own vertex may have left it, so the first holder stands for the cluster.
	firstHolder := run.Alloc[int32](job, n)
	for v, label := range labels {
		job.PollAt(v)
		if firstHolder[label] == 0 {
			firstHolder[label] = int32(v) + 1
		}
		sets.Union(int32(v), firstHolder[label]-1)
	}
	run.Free(job, labels)
	run.Free(job, firstHolder)
	for _, own := range tallies {
		run.Free(job, own.weights)
		run.Free(job, own.labels)
	}
}

// adopt gives v its neighbours' heaviest label. salt breaks ties, differently at each vertex.
func adopt[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], v int32, labels []int32, own *tally, salt uint32) {
	neighbors, weights := g.Row(v)
	seen, totals := own.labels[:0], own.weights
	for i, u := range neighbors {
		job.PollAt(i)
		if u != I(v) {
			label := atomic.LoadInt32(&labels[u])
			totals[label] += int64(weights[i])
			seen = append(seen, label)
		}
	}
	current := atomic.LoadInt32(&labels[v])
	choice, most, draw := current, int64(1), uint32(0)
	for i, label := range seen {
		job.PollAt(i)
		total, lot := totals[label], lotOf(label, salt)
		totals[label] = 0
		if total > most || total == most && lot >= draw {
			choice, most, draw = label, total, lot
		}
	}
	if choice != current {
		atomic.StoreInt32(&labels[v], choice)
	}
}

// lotOf is a multiplicative hash. Under one salt, different labels have different lots.
func lotOf(label int32, salt uint32) uint32 { return (uint32(label) ^ salt) * 0x9e3779b1 }
