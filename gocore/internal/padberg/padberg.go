// Package padberg applies the local tests of Padberg and Rinaldi (1990). With no degree below the
// bound, an edge uv can be contracted and a cut below the bound, if there is one, survives, when
//
//  1. w(u,v) reaches the bound;
//  2. w(u,v) is half of u's or v's degree;
//  3. for some x, w(u,v)+w(u,x) is half of u's degree and w(u,v)+w(v,x) is half of v's;
//  4. w(u,v) and the paths of two edges from u to v together reach the bound.
//
// Tests 1 and 4 keep every such cut. Tests 2 and 3 keep only some, so they must be applied one at a
// time, to current degrees (worklist.go). Test 1 alone is subgraph.Connect.
package padberg

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// Outlook holds the shares of a sample of vertices that each kind of reduction could merge.
type Outlook struct {
	Heavy    float64 // by test 1
	Dominant float64 // by test 1 or 2
}

// Predict samples the graph.
func Predict[I csr.Index, W csr.Number](g *csr.Graph[I, W], degrees []int64, bound int64, seed uint64) (outlook Outlook) {
	const share = 1.0 / csr.Samples
	for sample := range uint64(csr.Samples) {
		v := run.Pick(seed, sample, g.Vertices())
		var heaviest int64
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if u != I(v) {
				heaviest = max(heaviest, csr.Units(g.Rounding, weights[i]))
			}
		}
		if heaviest >= bound {
			outlook.Heavy += share
		}
		degree := degrees[v]
		if csr.AreFloats[W]() {
			degree -= degree >> 20 // it is rounded up and the weight down, which would hide an edge of exactly half
		}
		if heaviest >= bound || 2*heaviest >= degree {
			outlook.Dominant += share
		}
	}
	return outlook
}
