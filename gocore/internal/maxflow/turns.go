package maxflow

// Search trees are quick where paths are short or few, and push-relabel where much flow shares long paths. Each is
// quadratic on graphs that the other solves in a few passes, and both work on the same flow. So they take turns
// that each allow twice the work of the last, and neither can hold up the other for long.
//
// The trees begin, because they read only what lies near the terminals. Their first turn ends early once their
// growth shows a shape that suits push-relabel. Work is counted in entries read and not by the clock, so the flow
// is the same in every run.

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

type turn struct {
	allowed int64
	isFirst bool
}

func (n *Network[I, W]) takeTurns() {
	size := n.graph.Arcs() + int64(len(n.nodes))
	t := turn{n.job.Tuning.ForestWork * size, true}
	for !n.joinByForests(t) && !n.pushAndRelabel(2*t.allowed) {
		t = turn{4*t.allowed + size/4 + 1, false}
	}
}

func (n *Network[I, W]) areForestsSlow(t turn) bool {
	work := n.from.work + n.to.work + n.otherWork
	if work > t.allowed || !t.isFirst || work < leastWork {
		return work > t.allowed
	}
	vertices, depth := int64(len(n.nodes)), int64(n.from.depth+n.to.depth)
	size := n.graph.Arcs() + vertices
	isSmallWorld := size > hubDegree*vertices && depth <= hubDepth && work > size/hubShare
	isThin := depth*depth > thinPercent*vertices/100 && work > size/thinShare && n.grown < size
	return isSmallWorld || isThin || n.otherWork > pathFactor*(n.from.work+n.to.work)+size
}
