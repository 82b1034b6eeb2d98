// A part is cut in two along its most balanced minimum cut until its cut is heavy enough. A large part that
// sheds one small piece after another would take quadratic time that way. So it has a level, and loses all
// cuts below that in any order (core.go). The level starts at what the smallest part needs, where the order
// cannot matter, and rises above each minimum cut that is lopsided.

package clusters

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

const (
	// lopsidedShare makes a split lopsided when it takes off at most one vertex in this many.
	lopsidedShare = 8
	// patientSteps is how often the threshold PatientArcs must cover a cluster. A larger cluster has many
	// parts, and each gets only that share.
	patientSteps = 64
)

// Manner says which cuts split a part.
type Manner int

const (
	MostBalanced Manner = iota // the most balanced minimum cut
	AnyMinimum
	AnyLight // any that is too light, which needs a constant need
)

// Rule says when a part stays whole.
type Rule struct {
	Need    func(size int) int64 // the lightest cut that passes: at least 1, and not falling with the size
	MinSize int                  // smaller parts are dropped
	Manner  Manner
	// Once drops the vertices whose degree is too light a cut, and then makes one cut at most.
	Once bool
}

// Floor returns a weight below which the order of the cuts cannot matter, since no part of several vertices
// that is kept has one. It is 0 if only one cut is made.
func (r Rule) Floor() int64 {
	if r.Once {
		return 0
	}
	return r.Need(max(2, min(r.MinSize, csr.MaxVertices)))
}

// shed is the label of a vertex that is in no piece.
const shed = -1

// A part is a range of the splitter's members.
type part struct {
	start, end int32
	history
	isFinal bool
}

// history is what a part hands on to its pieces.
type history struct {
	level    int64
	lopsided int64 // how many steps in a row have left it nearly whole
	isPeeled bool  // the last step took off single vertices, so other light cuts are likely
	final    int32 // the pieces of the last step with a label below this are known to pass
}

// Split calls keep, from several threads, with each final part of a cluster: its members, rising. It may omit
// single ones. The parts depend only on the subgraph's edges and the order of its vertices.
func Split(job *run.Job, cluster *subgraph.Induced[int64], members []int32, rule Rule, keep func(members []int32)) {
	s := splitter{rule: rule, floor: rule.Floor(), patience: job.Tuning.PatientArcs, keep: keep}
	g := cluster.Graph
	if !cluster.IsTidy {
		g = csr.Rising[int64](job, g)
	}
	if g.Arcs() > s.patience/patientSteps {
		s.patience /= patientSteps
	}
	s.split(job, g, cluster, members, history{})
}

// split goes on with the parts that have more than half of the vertices, each on all threads. With several threads
// the others are put off, and then split side by side. g is the cluster, or a tidy copy if that is not tidy.
func (s *splitter) split(job *run.Job, g *csr.Compact, cluster *subgraph.Induced[int64], names []int32, h history) {
	rule, n := s.rule, len(names)
	members, places, labels, scratch := run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n)
	job.Steps(n, func(lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			members[v], places[v] = v, v
		}
	})
	var putOff []part
	var buffers subgraph.Induced[int64]
	pending := append(run.Reserve[part](job, nil, 1), part{end: int32(n), history: h})
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		vertices, groups := members[p.start:p.end], int32(0)
		if len(vertices) < rule.MinSize {
			continue
		}
		if len(vertices) > 1 && !p.isFinal {
			if 2*len(vertices) <= n && job.Threads > 1 {
				putOff = append(run.Reserve(job, putOff, 1), p)
				continue
			}
			induced := cluster
			if len(vertices) < n || !cluster.IsTidy {
				induced = &buffers
				subgraph.Induce(job, g, vertices, places, p.start, induced)
			}
			job.Sub(job.Threads, func(own *run.Job) { groups = s.step(own, induced, &p.history, labels[:len(vertices)]) })
		}
		if groups == 0 {
			s.keep(named(names, vertices, scratch))
			continue
		}
		sorted, starts := job.Group(labels[:len(vertices)], int(groups), shed)
		pending = run.Reserve(job, pending, int(groups))
		for group := range groups {
			piece := part{start: p.start + starts[group], end: p.start + starts[group+1], isFinal: rule.Once && groups > 1 || group < p.final}
			if size := int(piece.end - piece.start); isLopsided(size, len(vertices)) {
				piece.level, piece.lopsided = p.level, p.lopsided+1
			} else if 2*size > len(vertices) {
				piece.level = p.level
			}
			if piece.isPeeled = p.isPeeled; piece.start < piece.end {
				pending = append(pending, piece)
			}
		}
		for i, v := range vertices {
			job.PollAt(i)
			scratch[i], places[v] = v, shed
		}
		for i, at := range sorted {
			job.PollAt(i)
			vertices[i], places[scratch[at]] = scratch[at], p.start+int32(i)
		}
		run.Free(job, sorted, starts)
	}

	if len(putOff) == 0 {
		return
	}
	volumes := run.Alloc[int64](job, len(putOff))
	for i, p := range putOff {
		job.Poll()
		volumes[i] = subgraph.Volume(g, members[p.start:p.end])
	}
	job.Share(volumes, func(own *run.Job, _, lo, hi int) {
		var induced subgraph.Induced[int64]
		for _, p := range putOff[lo:hi] {
			vertices := members[p.start:p.end]
			subgraph.Induce(own, g, vertices, places, p.start, &induced)
			own.Sub(own.Threads, func(own *run.Job) {
				s.split(own, induced.Graph, &induced, named(names, vertices, scratch[p.start:]), p.history)
			})
		}
	})
}

// named writes the names of the vertices into room.
func named(names, vertices, room []int32) []int32 {
	for i, v := range vertices {
		room[i] = names[v]
	}
	return room[:len(vertices)]
}

func isLopsided(larger, whole int) bool { return whole-larger <= whole/lopsidedShare }
