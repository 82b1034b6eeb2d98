package gocore

import (
	"context"
	"fmt"
	"math"

	"mincut/gocore/internal/capforest"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// Certificate finds a sparse subgraph in which every cut weighs what it does in g, or at least the bound.
// It writes as many as fit of the subgraph's edges, each once and with its whole weight, and returns
// their number, which is at most half of g's entries. The bound's Int is read for integer weights and
// its Float otherwise. It checks g as [KCore] does.
func Certificate(ctx context.Context, g Graph, bound Value, edges []Edge) (count int, err error) {
	if bound.Int < 0 || !(bound.Float >= 0) {
		return 0, fmt.Errorf("%w: the bound must not be negative or NaN", ErrOption)
	}
	err = runJob(ctx, 1, run.Config{}, func(job *run.Job) {
		count = g.open(job).check(job).certificate(job, bound, edges)
	})
	return count, err
}

func (g integers[I, W]) certificate(job *run.Job, bound Value, edges []Edge) int {
	return listCertificate(job, g.graph, g.graph, bound.Int, edges)
}

func (g floats[I]) certificate(job *run.Job, bound Value, edges []Edge) int {
	scaled, units := fixedpoint.RoundDown(job, g.graph, bound.Float)
	return listCertificate(job, scaled, csr.Bits(g.graph), units, edges)
}

// listCertificate scans g and takes the weights from original. No integer cut reaches the largest bound.
func listCertificate[I csr.Index, W csr.Weight](job *run.Job, g, original *csr.Graph[I, W], bound int64, edges []Edge) (count int) {
	capforest.Certificate(job, g, min(bound, math.MaxInt64/2), func(v int32, place int) {
		neighbors, weights := original.Row(v)
		if weights[place] <= 0 {
			return
		}
		if count < len(edges) {
			edges[count] = Edge{U: v, V: int32(neighbors[place]), Weight: uint64(weights[place])}
		}
		count++
	})
	return count
}
