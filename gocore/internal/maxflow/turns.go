// Search trees are quick where paths are short or few, and push-relabel where much flow shares long paths. Each is
// quadratic on graphs that the other solves in a few passes, and both work on the same flow. So they take turns
// that each allow twice the work of the last, and neither can hold up the other for long.
//
// The trees begin, because they read only what lies near the terminals. A turn of theirs ends early if their
// progress, or the shape that their growth shows, speaks for push-relabel. Work is counted in entries read and not
// by the clock, so the flow is the same in every run.

package maxflow

// A graph is a dense small world if its mean row is longer than hubDegree, and the two forests read one in hubShare
// of its arcs before their depths add up to more than hubDepth. Every path then runs through hubs, around which
// the forests are slow to mend.
const hubDegree, hubShare, hubDepth = 20, 4, 5

// A graph is thin if it is about as long as it is wide, or longer: the square of the forests' depths is thinPercent
// of its vertices. Each path is then long, and a saturated edge detaches a large subtree. That matters once the
// forests have read one in thinShare of the arcs, and more than leastWork. After their first pass, they deepen only
// by detours, which say nothing of the shape.
const thinPercent, thinShare, leastWork = 80, 16, 1000

// Long paths are being walked again and again if they have cost pathFactor times as much as the forests.
const pathFactor = 4

// The trees move less and less flow for their work as they near the end. From steadyPasses over the graph on, they
// are far from it if the second half of their work has moved half as much as the first.
const steadyPasses = 8

// A turn is that of the trees.
type turn struct {
	allowed int64
	isFirst bool

	checkpoint     int64 // the work at which the progress is next measured
	start, halfway int64 // the flow that had been moved at the start, and at half that work
}

func (n *Network[I, W]) takeTurns() {
	size := n.graph.Arcs() + int64(len(n.nodes))
	// Under a bound the flow is usually far below the excess, which push-relabel would spread over the whole graph. So the
	// shape then ends no turn.
	for allowed, isFirst := n.job.Tuning.ForestWork*size, n.bound == noBound; ; allowed, isFirst = 4*allowed+size/4+1, false {
		t := turn{allowed: allowed, isFirst: isFirst, checkpoint: max(steadyPasses*size/2, allowed/8), start: n.moved, halfway: -1}
		if n.joinByForests(&t) || n.pushAndRelabel(2*allowed) {
			return
		}
	}
}

// areForestsSlow tells whether the turn is over. Once it has said so, it always will.
func (n *Network[I, W]) areForestsSlow(t *turn) bool {
	work := n.from.work + n.to.work + n.otherWork
	if work >= t.checkpoint {
		if t.halfway >= 0 && n.moved-t.halfway >= (t.halfway-t.start)/2 {
			t.allowed = 0
		}
		t.checkpoint, t.halfway = 2*work, n.moved
	}
	if work >= leastWork && n.suitsPushRelabel(work, t.isFirst) {
		t.allowed = 0
	}
	return work > t.allowed
}

func (n *Network[I, W]) suitsPushRelabel(work int64, isFirstTurn bool) bool {
	vertices, depth := int64(len(n.nodes)), int64(n.from.depth+n.to.depth)
	size := n.graph.Arcs() + vertices
	isSmallWorld := size > hubDegree*vertices && depth <= hubDepth && work > size/hubShare
	isThin := depth*depth > thinPercent*vertices/100 && work > size/thinShare && work < size
	return isFirstTurn && (isSmallWorld || isThin) || n.otherWork > pathFactor*(work-n.otherWork)+size
}
