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
	standings []standing

	source  int32
	missing int64 // the flow still to be found
	work    int64 // arcs searched

	tree   []treeNode
	layers []layerNode
	arcs   []layerArc
	stack  []frame

	// The lightest cut that this checker found in the current batch, and the first source to give it.
	bestValue  int64
	bestSource int32
	bestSide   []int32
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
		if missing -= min(int64(weights[i]), max(0, outlet(standings[u], int32(u), t))); missing <= 0 {
			return true
		}
	}
	return false
}

// check adds flow from t to the sink until it reaches the bound. It returns how much it found; if that
// is less, the nodes in c.layers are the side of a cut of this weight.
func (c *checker[I, W]) check(t int32, bound int64) int64 {
	direct := min(bound, c.standings[t]>>1-c.vertices[t].drained)
	c.drain(t, direct)
	c.source, c.missing = t, bound-direct
	for c.missing > 0 {
		before := c.missing
		c.growTree()
		if float64(before-c.missing) < c.job.Tuning.TreeShare*float64(before) {
			break
		}
	}
	for greed := 1; c.missing > 0 && c.buildLayers(greed); greed = min(2*greed, tuning.MaxGreed) {
		c.sendBlockingFlow()
	}
	return bound - c.missing
}

// keepCut stores the cut that the last check found, if it is the lightest. Sources come in rising order.
func (c *checker[I, W]) keepCut(value int64) {
	if value >= c.bestValue {
		return
	}
	c.bestSide = run.Resize(c.job, c.bestSide, len(c.layers))
	c.bestValue, c.bestSource = value, c.source
	for i, node := range c.layers {
		c.bestSide[i] = node.vertex
	}
}

func (c *checker[I, W]) free() {
	c.flow.free()
	run.Free(c.job, c.tree)
	run.Free(c.job, c.layers)
	run.Free(c.job, c.arcs)
	run.Free(c.job, c.stack)
	run.Free(c.job, c.bestSide)
}
