package fixedpoint

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
)

// flowUnits leaves room for the clamp, and for a directed flow's doubling of two opposite arcs.
const flowUnits = 1 << 58

// Between is [maxflow.Cut] for floats. It scales by powers of two, so weights that tie still do.
func Between[I csr.Index](job *run.Job, g *csr.Graph[I, float64], terminals maxflow.Terminals, directed bool, partition []int32) float64 {
	s := newSearch(job, g)
	cut := func() (flow int64, weight float64) {
		flow = maxflow.Cut(job, s.scaled, terminals, directed, true, partition)
		return flow, Weigh(job, g, partition)
	}
	cutOnly := func(counts func(weight float64) bool) float64 {
		s.convertEach(func(weight float64) int64 {
			if counts(weight) {
				return 1
			}
			return 0
		})
		_, weight := cut()
		return weight
	}
	terminals.Mark(job, partition, 0)
	upper := Weigh(job, g, partition)
	if math.IsInf(upper, 1) {
		if upper = cutOnly(func(weight float64) bool { return math.IsInf(weight, 1) }); math.IsInf(upper, 1) {
			terminals.Mark(job, partition, 1) // all cuts tie
			return upper
		}
	}
	for upper > 0 {
		_, exponent := math.Frexp(upper)
		s.upper = math.Ldexp(0.5, exponent)
		s.scale(flowUnits)
		flow, weight := cut()
		if weight == math.MaxFloat64 || math.IsInf(weight, 1) {
			run.Fail(errOverflow())
		}
		if weight >= s.upper || flow > 0 && IsClose(weight/s.upper, float64(flow)/flowUnits) {
			return weight
		}
		upper = weight
	}
	return cutOnly(func(weight float64) bool { return weight > 0 })
}
