// A fan finds one long path in a phase, since the branch that gets ahead walls off the others. Where many are needed,
// the checks run on a split copy of the graph instead, with push-relabel.

package localflow

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A Split is a network of arcs in which vertex v has become the entry 2v and the exit 2v+1. Its sink is the exits of
// the members, none of them scanned.
type Split[W csr.Weight] struct {
	Network[int32, W]
	States []State
}

// Mirror gives the vertices' exits a state, if there is a split copy. The sink's owner must call it for each change
// of its members.
func (n *Network[I, W]) Mirror(vertices []int32, state State) {
	if n.Split != nil {
		for _, v := range vertices {
			n.Split.States[2*v+1] = state
		}
	}
}

// A splitChecker is the Checker for a network that has a Split.
type splitChecker[W csr.Weight] struct{ *ArcChecker[int32, W] }

func (c splitChecker[W]) Check(t int32, bound int64, terms Terms) (flow int64, isAnswered bool) {
	return c.ArcChecker.Check(2*t+1, bound, Terms{KeepsFlow: terms.KeepsFlow})
}

func (c splitChecker[W]) AppendSide(side []int32) []int32 {
	side = run.Reserve(c.job, side, len(c.rest.nodes))
	for _, node := range c.rest.nodes {
		if node.vertex%2 == 1 {
			side = append(side, node.vertex/2)
		}
	}
	return side
}
