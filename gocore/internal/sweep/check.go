package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// checker computes flows from one vertex at a time to the sink. Each worker has its own.
type checker[I csr.Index, W csr.Weight] struct {
	flow
	graph     *csr.Graph[I, W]
	standings []standing
	deep      int32 // the depth from which a search counts as deep

	mayGrow   bool // give up a check that must cross between dense parts, as growing makes that cheap
	impatient bool // give up a deep check too
	gaveUp    bool
	keepsFlow bool // the next check starts from this one's flow

	source  int32
	missing int64 // the flow still to be found
	work    int64 // arcs searched

	paths   pathSearch
	tree    []treeNode
	preflow preflow

	// Only for Collect and Separate.
	residual  residual
	chains    []chain
	chainData []int32

	// The lightest cut that this checker has found, and the first source to give it.
	bestValue  int64
	bestSource int32
	bestSide   []int32
	_          [64]byte // keeps the workers' checkers on cache lines of their own
}

// twoHopsSuffice tells whether the paths of one and two edges carry the bound from t to the sink.
func twoHopsSuffice[I csr.Index, W csr.Weight](g *csr.Graph[I, W], standings []standing, t int32, bound int64) bool {
	missing := bound - standings[t]>>1
	if missing <= 0 {
		return true
	}
	neighbors, weights := g.Row(t)
	for i, u := range neighbors {
		if u == I(t) {
			continue
		}
		free := outlet(standings[u], int32(u), t)
		if missing -= min(int64(weights[i]), free&^(free>>63)); missing <= 0 {
			return true
		}
	}
	return false
}

// check adds flow from t to the sink until it reaches the bound, and returns the bound or the weight of
// the lighter cut that stopped it.
func (c *checker[I, W]) check(t int32, bound int64) int64 {
	direct := min(bound, c.standings[t]>>1-c.vertices[t].drained)
	c.drain(t, direct)
	c.source, c.missing = t, bound-direct
	for c.missing > 0 && !c.gaveUp {
		before := c.missing
		c.growTree()
		if float64(before-c.missing) < c.job.Tuning.TreeShare*float64(before) {
			break
		}
	}
	if c.mayGrow && c.isDense() && c.missing > c.graph.Len(t) {
		c.gaveUp = true
	}
	if c.missing == 0 || c.gaveUp {
		return bound
	}
	c.pushRelabel()
	if c.missing > 0 {
		c.keepCut(bound - c.missing)
	}
	return bound - c.missing
}

func (c *checker[I, W]) isDense() bool { return c.graph.Len(c.source) >= c.job.Tuning.DenseRow }

// keepCut stores the cut that push-relabel has left, if it is the lightest. Sources come in rising order.
func (c *checker[I, W]) keepCut(value int64) {
	if value >= c.bestValue {
		return
	}
	c.bestSide = run.Resize(c.job, c.bestSide, len(c.preflow.nodes))
	c.bestValue, c.bestSource = value, c.source
	for i, node := range c.preflow.nodes {
		c.bestSide[i] = node.vertex
	}
}

func (c *checker[I, W]) free() {
	c.flow.free()
	c.paths.free(c.job)
	c.residual.free(c.job)
	run.Free(c.job, c.chains)
	run.Free(c.job, c.chainData)
	c.preflow.free(c.job)
	run.Free(c.job, c.tree)
	run.Free(c.job, c.bestSide)
}
