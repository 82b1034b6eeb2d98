// One turn of the search. Some nodes are decided: the sources, which start as the turn's vertex, and the sinks. The arcs from a
// source to a sink are the cut so far. Unless those already split the graph, a path avoids them, and any cut that is still to be
// found crosses it. So each node of the path in turn is the first to be a sink, and those before it are sources.
//
// A flow from the sources to the sinks ends a branch when it reaches the limit (flow.go). The paths do not depend on the flow,
// and nor does the order of the cuts.

package allcuts

import (
	"math"
	"slices"
	"unsafe"

	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
)

// The state of an undecided node is the turn after which it is a sink.
const (
	sinkState   = -1
	entryState  = math.MaxInt32 - 1 // an entry is no sink, because a vertex of the sink may still be in the separator
	sourceState = math.MaxInt32
)

// manyFragments is the number from which it pays to remember whose turn a separator belongs to.
const manyFragments = 64

type brancher struct {
	flow
	visit  visitor
	root   int32
	pieces *dfs.Pieces

	decided []decision
	cut     []int32 // its edges or vertices
	weight  int64
	paths   []int32 // the arcs of the paths that the open branches follow, each from its last to its first

	links    []dfs.Link
	members  []int32
	earliest []int32          // by piece
	owners   map[string]int32 // by separator with many fragments: its turn, or none
}

// A decision has the state that a node had before.
type decision struct{ node, state int32 }

// A mark is a point to go back to.
type mark struct {
	decided, sources, cut, pushes int
	weight, value                 int64
}

func newBrancher(s *search, visit visitor) *brancher {
	b := &brancher{flow: newFlow(s), visit: visit, pieces: dfs.NewPieces(s.job, s.counter), owners: map[string]int32{}}
	run.Fill(s.job, b.states, entryState)
	for turn, v := range s.order {
		s.job.PollAt(turn)
		b.states[s.exit(v)] = int32(turn)
	}
	return b
}

func (b *brancher) mark() mark {
	return mark{len(b.decided), len(b.sources), len(b.cut), len(b.pushes), b.weight, b.value}
}

func (b *brancher) goBack(m mark) {
	for _, d := range slices.Backward(b.decided[m.decided:]) {
		b.states[d.node] = d.state
	}
	b.takeBack(m.pushes)
	b.decided, b.sources, b.cut, b.weight, b.value = b.decided[:m.decided], b.sources[:m.sources], b.cut[:m.cut], m.weight, m.value
}

// decide makes a node a source or a sink, and fills the arcs that this adds to the cut.
func (b *brancher) decide(node, state int32) {
	b.decided = append(run.Reserve(b.job, b.decided, 1), decision{node, b.states[node]})
	if b.states[node] = state; state == sourceState {
		b.sources = append(run.Reserve(b.job, b.sources, 1), node)
	}
	isSource := state == sourceState
	if b.splitsVertices() && isSource != (node%2 == 0) {
		return // only the arc from an entry to its exit can be cut
	}
	lo, hi := b.cuttable(node)
	b.work += int64(hi - lo)
	for at := lo; at < hi; at++ {
		crossing, head := at, b.arcs[at].head
		if isSource && !b.isSink(head) || !isSource && b.states[head] != sourceState {
			continue
		}
		if !isSource {
			crossing = b.arcs[at].reverse
		}
		member := node / 2
		if !b.splitsVertices() {
			member = b.edges[at]
		}
		b.cut, b.weight = append(run.Reserve(b.job, b.cut, 1), member), b.weight+b.arcs[crossing].capacity
		b.fill(crossing)
	}
}

func (b *brancher) takeTurn(turn int32) {
	b.turn, b.root = turn, b.roots[b.order[turn]]
	if turn == b.root {
		return
	}
	start := b.mark()
	defer b.goBack(start)
	b.decide(b.exit(b.order[turn]), sourceState)
	// The sink is about that far away.
	const reach = 8
	b.allowance = reach * int64(b.offsets[b.exit(b.tree.Ends[b.root]-1)+1]-b.offsets[b.exit(b.root)]) / int64(turn-b.root)
	if !b.splitsVertices() || int64(turn-b.root) >= b.limit.Load() {
		b.explore(0, b.allowance)
		return
	}
	// So small a sink could be in the separator as a whole, and would then bound no flow. So each of its vertices in turn is the
	// first that is not.
	for _, v := range b.order[b.root:turn] {
		before := b.mark()
		b.decide(2*v, sinkState)
		b.explore(0, b.allowance)
		b.goBack(before)
		b.decide(2*v, sourceState)
	}
}

// explore lists the cuts that agree with the decisions. The first few members of the cut are known not to split the graph. The
// flow may search that many more arcs than usual. The caller must go back afterwards.
func (b *brancher) explore(harmless int, allowance int64) {
	base := len(b.paths)
	for b.weight < b.limit.Load() && !b.reachesLimit(allowance) {
		if len(b.cut) > harmless {
			if b.splits() {
				break
			}
			// The cut now touches the path, and a new one from there is shorter.
			harmless, b.paths = len(b.cut), b.paths[:base]
		}
		if len(b.paths) == base {
			if b.paths = b.appendPath(b.paths); len(b.paths) == base {
				break
			}
		}
		next := b.arcs[b.paths[len(b.paths)-1]]
		b.paths = b.paths[:len(b.paths)-1]
		before, work := b.mark(), b.work
		if !b.splitsVertices() || next.capacity == 1 {
			b.decide(next.head, sinkState)
			b.explore(harmless, 0)
			b.goBack(before)
		}
		// If the flow missed long paths, that branch was searched in vain. Allowing as much work for the flow bounds the waste.
		allowance = b.work - work
		b.decide(next.head, sourceState)
	}
	b.paths = b.paths[:base]
}

// splits tells whether the cut so far does, and visits it if it is minimal and belongs to this turn.
func (b *brancher) splits() bool {
	const cost = 8 // of a member, in arcs
	b.work += cost * int64(len(b.cut))
	b.members = append(run.Reserve(b.job, b.members[:0], len(b.cut)), b.cut...)
	var isMinimal bool
	if b.splitsVertices() {
		slices.Sort(b.members)
		if owner, isKnown := b.owners[b.separatorName()]; isKnown && owner != b.turn {
			return true
		}
		isMinimal = b.pieces.WithoutVertices(b.root, b.members)
	} else {
		b.links = run.Reserve(b.job, b.links[:0], len(b.cut))
		for i, edge := range b.cut {
			b.links, b.members[i] = append(b.links, b.network.links[edge]), b.ids[edge]
		}
		isMinimal = b.pieces.WithoutEdges(b.root, b.links)
	}
	if b.pieces.Count < 2 {
		return false
	}
	owner := int32(none)
	if isMinimal {
		owner = b.owner()
	}
	if b.splitsVertices() && b.pieces.Count >= manyFragments {
		b.owners[string([]byte(b.separatorName()))] = owner // each of its pieces would find it again
	}
	if owner == b.turn {
		b.visit(b.turn, b.members, b.pieces)
	}
	return true
}

// separatorName shares the memory of the members.
func (b *brancher) separatorName() string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(b.members))), 4*len(b.members))
}

// owner returns the turn that the pieces belong to.
func (b *brancher) owner() int32 {
	b.earliest = run.Resize(b.job, b.earliest, int(b.pieces.Count))
	for piece := range b.earliest {
		b.earliest[piece] = math.MaxInt32
	}
	b.pieces.EachRange(func(piece, lo, hi int32) { b.earliest[piece] = min(b.earliest[piece], b.earliestIn(lo, hi)) })
	slices.Sort(b.earliest)
	return b.earliest[1]
}
