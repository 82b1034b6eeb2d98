// One turn of the search. Some nodes are decided: the sources, which start as the turn's vertex, and the sinks. The arcs from a
// source to a sink are the cut so far. Unless those already split the graph, a path avoids them, and any cut that is still to be
// found crosses it. So each node of the path in turn is the first to be a sink, and those before it are sources.
//
// Where vertices are cut, only the piece with the earliest vertex counts as sinks. Each vertex of a minimal separator has a
// neighbour in it, so the search also branches on which is the first. That brings a sink close to where the cut goes on.
//
// A flow from the sources to the sinks ends a branch when it reaches the limit (flow.go). The paths do not depend on the flow,
// and nor does the order of the cuts.

package allcuts

import (
	"math"
	"slices"
	"strings"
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

const (
	// From manyFragments on it pays to remember what a set of vertices does, for at most mostRemembered sets.
	manyFragments, mostRemembered = 64, 1 << 16
	// mostGuesses is the degree up to which it pays to branch on a vertex's neighbours.
	mostGuesses = 256
)

type brancher struct {
	flow
	visit  visitor
	root   int32
	pieces *dfs.Pieces

	decided []decision
	cut     []int32 // its edges or vertices
	weight  int64
	guesses []int32 // the entries that were decided by branching on neighbours
	paths   []int32 // the arcs of the paths that the open branches follow, each from its last to its first

	links    []dfs.Link
	members  []int32
	earliest []int32 // by piece
	known    map[string]outcome
}

// An outcome says whether some failures split the graph, and the turn that they belong to. That is none unless they are minimal.
type outcome struct {
	splits bool
	turn   int32
}

// A decision has the state that a node had before.
type decision struct{ node, state int32 }

// A mark is a point to go back to.
type mark struct {
	decided, sources, cut, guesses, pushes int
	weight, value                          int64
}

func newBrancher(s *search, visit visitor) *brancher {
	b := &brancher{flow: newFlow(s), visit: visit, pieces: dfs.NewPieces(s.job, s.counter), known: map[string]outcome{}}
	run.Fill(s.job, b.states, entryState)
	for turn, v := range s.order {
		s.job.PollAt(turn)
		b.states[s.exit(v)] = int32(turn)
	}
	return b
}

func (b *brancher) mark() mark {
	return mark{len(b.decided), len(b.sources), len(b.cut), len(b.guesses), len(b.pushes), b.weight, b.value}
}

func (b *brancher) goBack(m mark) {
	for _, d := range slices.Backward(b.decided[m.decided:]) {
		b.states[d.node] = d.state
	}
	b.takeBack(m.pushes)
	b.decided, b.sources, b.cut, b.guesses = b.decided[:m.decided], b.sources[:m.sources], b.cut[:m.cut], b.guesses[:m.guesses]
	b.weight, b.value = m.weight, m.value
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
	exit := b.exit(b.order[turn])
	b.decide(exit, sourceState)
	// The sink is spread over the component, so that each of its vertices has about this share of the arcs to itself.
	share := int64(b.offsets[b.exit(b.tree.Ends[b.root]-1)+1]-b.offsets[b.exit(b.root)]) / int64(turn-b.root)
	b.allowance = b.job.Tuning.BoundRows * share
	if !b.splitsVertices() || int64(turn-b.root) >= b.limit.Load() {
		b.explore(0, none)
		return
	}
	// So small a sink could be in the separator as a whole, and would then bound no flow. So each of its vertices in turn is the
	// first that is not.
	lo, hi := b.onward(exit)
	for _, v := range b.order[b.root:turn] {
		b.job.Poll()
		if !slices.ContainsFunc(b.arcs[lo:hi], func(a arc) bool { return a.head == 2*v }) {
			b.exploreWithSink(2*v, 0, none)
		}
		b.decide(2*v, sourceState)
	}
}

func (b *brancher) exploreWithSink(node int32, harmless int, removed int32) {
	before := b.mark()
	b.decide(node, sinkState)
	b.explore(harmless, removed)
	b.goBack(before)
}

// explore lists the cuts that agree with the decisions. The first few members of the cut are known not to split the graph. removed
// is the exit of a vertex that has just joined them, or none. The caller must go back afterwards.
func (b *brancher) explore(harmless int, removed int32) {
	// If the flow misses long paths, branches are searched in vain. So each time that their work has grown fourfold, the flow may
	// take a share of it.
	const patience = 4
	base, start, granted, extra := len(b.paths), b.work, int64(0), int64(0)
	unguessed, end := b.neighborsToGuess(removed)
	isGuessing := unguessed < end
	for b.weight < b.limit.Load() && !b.reachesLimit(extra) {
		if len(b.cut) > harmless {
			if b.splits() {
				break
			}
			// The cut now touches the path, and a new one from there is shorter.
			harmless, b.paths = len(b.cut), b.paths[:base]
		}
		var node int32
		if isGuessing {
			for unguessed < end && !b.isUndecidedEntry(b.arcs[unguessed].head) {
				unguessed++
			}
			if unguessed == end {
				break
			}
			node = b.arcs[unguessed].head
			b.guesses = append(run.Reserve(b.job, b.guesses, 1), node)
			b.exploreWithSink(node, harmless, none)
		} else {
			if len(b.paths) == base {
				// A path that was far to seek may carry flow that the searches have given up on.
				before := b.work
				if b.paths = b.appendPath(b.paths); len(b.paths) == base || b.work-before > b.usual && b.reachesLimit(patience*(b.work-before)) {
					break
				}
			}
			next := b.arcs[b.paths[len(b.paths)-1]]
			node, b.paths = next.head, b.paths[:len(b.paths)-1]
			if !b.splitsVertices() {
				b.exploreWithSink(node, harmless, none)
			} else if next.capacity != unlimited {
				b.exploreWithSink(node, harmless, node)
			}
		}
		b.decide(node, sourceState)
		if extra = 0; (b.work-start)/patience > patience*granted {
			granted = (b.work - start) / patience
			extra = granted
		}
	}
	b.paths = b.paths[:base]
}

func (b *brancher) isUndecidedEntry(node int32) bool {
	return b.states[node] == entryState && b.states[node+1] != sourceState
}

// neighborsToGuess returns the arcs from a removed vertex's exit, unless a neighbour is already known to be a sink.
func (b *brancher) neighborsToGuess(removed int32) (lo, hi int32) {
	if removed == none {
		return 0, 0
	}
	lo, hi = b.onward(removed)
	if hi-lo > mostGuesses || slices.ContainsFunc(b.arcs[lo:hi], func(a arc) bool { return b.isSink(a.head) }) {
		return 0, 0
	}
	return lo, hi
}

// splits tells whether the cut so far does, and visits it if it is minimal and belongs to this turn.
func (b *brancher) splits() bool {
	const cost = 8 // of a member, in arcs
	b.work += cost * int64(len(b.cut))
	b.members = append(run.Reserve(b.job, b.members[:0], len(b.cut)), b.cut...)
	var isMinimal bool
	if b.splitsVertices() {
		slices.Sort(b.members)
		if known, isKnown := b.known[b.separatorName()]; isKnown && known.turn != b.turn {
			return known.splits
		}
		isMinimal = b.pieces.WithoutVertices(b.root, b.members)
	} else {
		b.links = run.Reserve(b.job, b.links[:0], len(b.cut))
		for i, edge := range b.cut {
			b.links, b.members[i] = append(b.links, b.network.links[edge]), b.ids[edge]
		}
		isMinimal = b.pieces.WithoutEdges(b.root, b.links)
	}
	found, near := outcome{b.pieces.Count > 1, none}, int32(none)
	if isMinimal {
		found.turn, near = b.owner()
	}
	if b.splitsVertices() && len(b.pieces.Fragments) >= manyFragments { // each neighbour of some hubs would try them again
		if len(b.known) == mostRemembered {
			clear(b.known)
		}
		b.known[strings.Clone(b.separatorName())] = found
	}
	isWrong := func(entry int32) bool { return b.isSink(entry) != (b.pieces.PieceOf(entry/2) == near) }
	if found.turn == b.turn && !slices.ContainsFunc(b.guesses, isWrong) {
		b.visit(b.turn, b.members, b.pieces)
	}
	return found.splits
}

// separatorName shares the memory of the members.
func (b *brancher) separatorName() string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(b.members))), 4*len(b.members))
}

// owner returns the turn that the pieces belong to, and the piece with the earliest vertex.
func (b *brancher) owner() (turn, near int32) {
	b.earliest = run.Resize(b.job, b.earliest, int(b.pieces.Count))
	for piece := range b.earliest {
		b.earliest[piece] = math.MaxInt32
	}
	b.pieces.EachRange(func(piece, lo, hi int32) { b.earliest[piece] = min(b.earliest[piece], b.earliestIn(lo, hi)) })
	near = int32(slices.Index(b.earliest, slices.Min(b.earliest)))
	b.earliest[near] = math.MaxInt32
	return slices.Min(b.earliest), near
}
