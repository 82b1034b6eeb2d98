package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/run"
)

// Separate sweeps with a bound that stays as it is, and passes on the side that stops each failing
// check, in the sweep's order. If any cut is below the bound, there is such a side.
func Separate[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, bound int64, found func(side []int32)) {
	Run(job, g, Settings{Degrees: degrees, add: func(side, _ []int32) { found(side) }}, incumbent.New(job, bound))
}

// findSide stores, as a chain without ends, the side that stops t's check.
func (c *checker[I, W]) findSide(t int32, bound int64) {
	if c.check(t, bound) == bound {
		return
	}
	start := len(c.chainData)
	c.chainData = run.Reserve(c.job, c.chainData, len(c.preflow.nodes))
	for _, node := range c.preflow.nodes {
		c.chainData = append(c.chainData, node.vertex)
	}
	c.chains = append(run.Reserve(c.job, c.chains, 1), chain{t, c.worker, start, len(c.chainData), len(c.chainData)})
}
