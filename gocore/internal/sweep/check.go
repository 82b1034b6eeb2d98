package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// checker computes flows from one vertex at a time to the sink. Each worker has its own.
type checker[I csr.Index, W csr.Weight] struct {
	flow
	graph     *csr.Graph[I, W]
	rule      rule[I, W]
	standings []standing
	deep      int32 // the depth from which a search counts as deep

	worker, task int32
	impatient    bool // give up a deep or tangled check, as growing makes that cheap
	gaveUp       bool
	isTight      bool // the bound is close to the flow, so that some branches of a search will be walled off
	keepsFlow    bool // the next check starts from this one's flow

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

	// The lightest cut that this checker has found, and the first task to give it.
	bestValue int64
	bestTask  int32
	bestSide  []int32
	_         [64]byte // keeps the workers' checkers on cache lines of their own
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
	c.gaveUp = c.gaveUp || c.impatient && c.missing > 0 && !c.wantsFewPaths()
	if c.missing == 0 || c.gaveUp {
		return bound
	}
	c.pushRelabel()
	if c.missing > 0 {
		c.keepCut(bound - c.missing)
	}
	return bound - c.missing
}

func (c *checker[I, W]) wantsFewPaths() bool { return c.missing/tuning.FewPaths < c.graph.Lightest }

// keepCut stores the cut that push-relabel has left, if it is the lightest. Tasks come in rising order.
func (c *checker[I, W]) keepCut(value int64) {
	if value >= c.bestValue {
		return
	}
	c.bestSide = run.Resize(c.job, c.bestSide, len(c.preflow.nodes))
	c.bestValue, c.bestTask = value, c.task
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
