// The leap set of a vertex v is the back edges from its subtree that leap over something just above it: over the edge to
// its parent, or over that parent itself. The sets are too large to list, but a few numbers for each decide whether one
// holds another (Georgiadis, Italiano and Kosinas, 2021).

package dfs

import (
	"math"

	"mincut/gocore/internal/run"
)

// An Obstacle is what the back edges of a leap set leap over.
type Obstacle bool

// The two obstacles.
const (
	EdgeAbove Obstacle = false
	Parent    Obstacle = true
)

// Leaps describe the leap set of each vertex. Back edges go by their place in Tree.Back.
type Leaps struct {
	tree     *Tree
	obstacle Obstacle
	Counts   []int32
	Deepest  []int32 // the member whose head is lowest in the tree, or None
	// Twins has the nearest descendant with the same set, or None. Those with one set lie on one path.
	Twins []int32

	// These are nil until Locate.
	Meetings []int32 // the lowest common ancestor of the members' tails
	branches [][2]branch
}

// A branch of a vertex is a back edge from itself, or the subtree of a child. It goes by the edge that leads highest from it.
type branch struct{ head, edge, child int32 }

// NewLeaps takes the back edges with the deepest heads first, and each marks the vertices that it is the first to leap for.
// If two of those have sets of one size, the upper set holds all of the lower, whose other heads are no deeper. So they are twins.
func NewLeaps(job *run.Job, t *Tree, obstacle Obstacle) *Leaps {
	n := len(t.Parents)
	l := &Leaps{tree: t, obstacle: obstacle, Counts: run.Alloc[int32](job, n), Deepest: run.Alloc[int32](job, n), Twins: run.Alloc[int32](job, n)}
	unmarked := run.Alloc[int32](job, n) // a union-find, in which a marked vertex leads up
	defer run.Free(job, unmarked)
	for v := range unmarked {
		job.PollAt(v)
		unmarked[v], l.Deepest[v], l.Twins[v] = int32(v), None, None
	}
	for i, e := range t.Back {
		job.PollAt(i)
		v, last := e.Tail, int32(None)
		for {
			for unmarked[v] != v {
				unmarked[v] = unmarked[unmarked[v]]
				v = unmarked[v]
			}
			if e.Head >= l.limit(v) {
				break
			}
			job.PollAt(int(v))
			l.Deepest[v], l.Twins[v], unmarked[v], last = int32(i), last, t.Parents[v], v
		}
		// The edge is in the sets from its tail up to v, and not in that of v.
		l.Counts[e.Tail]++
		l.Counts[v]--
	}
	for v := t.Len() - 1; v >= 0; v-- {
		job.PollAt(int(v))
		if twin := l.Twins[v]; twin != None && l.Counts[twin] != l.Counts[v] {
			l.Twins[v] = None
		}
		if parent := t.Parents[v]; parent != None {
			l.Counts[parent] += l.Counts[v]
		}
	}
	return l
}

// limit returns the number that the heads in v's set are below.
func (l *Leaps) limit(v int32) int32 {
	if l.obstacle == Parent {
		return l.tree.Parents[v]
	}
	return v
}

// Locate finds the meeting of each set that is not empty. It is the first vertex down from the set's own where the members
// do not all come from one child.
func (l *Leaps) Locate(job *run.Job) {
	t, nothing := l.tree, branch{math.MaxInt32, None, None}
	l.Meetings, l.branches = run.Alloc[int32](job, len(t.Parents)), run.Alloc[[2]branch](job, len(t.Parents))
	run.Fill(job, l.branches, [2]branch{nothing, nothing})
	offer := func(v int32, b branch) {
		if highest := &l.branches[v]; b.head < highest[0].head {
			*highest = [2]branch{b, highest[0]}
		} else if b.head < highest[1].head {
			highest[1] = b
		}
	}
	for i, e := range t.Back {
		job.PollAt(i)
		offer(e.Tail, branch{e.Head, int32(i), None})
	}
	for v := t.Len() - 1; v >= 0; v-- {
		job.PollAt(int(v))
		meeting := v
		for l.Counts[v] > 0 && l.branches[meeting][0].child != None && l.branches[meeting][1].head >= l.limit(v) {
			meeting = l.Meetings[l.branches[meeting][0].child]
		}
		l.Meetings[v] = meeting
		if parent, highest := t.Parents[v], l.branches[v][0]; parent != None {
			offer(parent, branch{highest.head, highest.edge, v})
		}
	}
}

// DeepestHead returns None for an empty set.
func (l *Leaps) DeepestHead(v int32) int32 {
	if l.Counts[v] == 0 {
		return None
	}
	return l.tree.Back[l.Deepest[v]].Head
}

// Outliers returns three back edges, of which some may be None, the same, or no members. If v's set is another vertex's with
// one more member, that member is among them. For an ancestor's set it is the deepest. For a descendant's, it is alone in
// its branch of the meeting, which has only two branches with members.
func (l *Leaps) Outliers(v int32) [3]int32 {
	highest := &l.branches[l.Meetings[v]]
	return [3]int32{l.Deepest[v], highest[0].edge, highest[1].edge}
}

// Has tells whether a back edge is in v's set.
func (l *Leaps) Has(v, edge int32) bool {
	e := l.tree.Back[edge]
	return l.tree.Holds(v, e.Tail) && e.Head < l.limit(v)
}

// Includes tells whether v's set holds all of u's, which must not be empty. It needs Locate.
func (l *Leaps) Includes(v, u int32) bool {
	return l.tree.Holds(v, l.Meetings[u]) && l.DeepestHead(u) < l.limit(v)
}

// EachRun visits each largest list of vertices that have one set that is not empty, from the highest down.
func (l *Leaps) EachRun(job *run.Job, visit func(vertices []int32)) {
	isVisited := run.NewBitset(job, len(l.Twins))
	var vertices []int32
	for top := range l.tree.Len() {
		job.Poll()
		if l.Counts[top] == 0 || isVisited.Bit(top) != 0 {
			continue
		}
		vertices = vertices[:0]
		for v := top; v != None; v = l.Twins[v] {
			job.PollAt(len(vertices))
			isVisited.Set(v)
			vertices = append(run.Reserve(job, vertices, 1), v)
		}
		visit(vertices)
	}
	run.Free(job, isVisited)
	run.Free(job, vertices)
}

// Free gives back the memory.
func (l *Leaps) Free(job *run.Job) {
	run.Free(job, l.Counts, l.Deepest, l.Twins, l.Meetings)
	run.Free(job, l.branches)
}
