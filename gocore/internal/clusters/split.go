package clusters

// A part is cut in two along its most balanced minimum cut until its cut is heavy enough. A large part
// that sheds one small piece after another would take quadratic time that way, so after a run of such
// lopsided steps it loses all the minimum cuts around its core at once, and after a further run all cuts
// that are too light.

import (
	"mincut/gocore/internal/cactus"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/padberg"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/solver"
	"mincut/gocore/internal/tuning"
)

// Manner says which cuts split a part.
type Manner int

const (
	MostBalanced Manner = iota // the most balanced minimum cut
	AnyMinimum
	AnyLight // any that is too light. With a constant need, the outcome is the same whichever they are
)

// Rule says when a part stays whole.
type Rule struct {
	Need    func(size int) int64 // the lightest cut that passes: at least 1, and not falling with the size
	MinSize int                  // smaller parts are dropped
	Manner  Manner
	// Once drops the vertices whose degree is too light a cut, and then makes one cut at most.
	Once bool
}

// shed is the label of a vertex that becomes a part of its own.
const shed = -1

// A part is a range of the splitter's members.
type part struct {
	start, end int32
	lopsided   int32 // how many steps in a row have left it nearly whole
	isFinal    bool
}

// Split calls keep with each final part of a cluster, its vertices rising. The parts depend only on the
// subgraph's edges and the order of its vertices.
func Split(job *run.Job, cluster *Subgraph[int64], rule Rule, keep func(vertices []int32)) {
	g, n := cluster.Graph, cluster.Vertices()
	if !cluster.tidy {
		g = csr.Tidy(job, g)
	}
	members, places, labels, scratch := run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n), run.Alloc[int32](job, n)
	for v := range int32(n) {
		members[v], places[v] = v, v
	}
	var subgraph Subgraph[int64]
	var cursors []int32
	pending := append(run.Reserve[part](job, nil, 1), part{end: int32(n)})
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		vertices, groups := members[p.start:p.end], 0
		if len(vertices) < rule.MinSize {
			continue
		}
		if len(vertices) > 1 && !p.isFinal {
			induce(job, g, vertices, places, p.start, &subgraph)
			job.Sub(job.Threads, func(own *run.Job) { groups = step(own, &subgraph, rule, p.lopsided, labels[:len(vertices)]) })
		}
		if groups == 0 {
			keep(vertices)
			continue
		}
		// A stable sort by label, with the shed vertices first.
		cursors = run.Zeroed(job, cursors, groups+2)
		for _, label := range labels[:len(vertices)] {
			cursors[label+2]++
		}
		for i := range groups + 1 {
			cursors[i+1] += cursors[i]
		}
		pending = run.Reserve(job, pending, groups+int(cursors[1]))
		for at := range cursors[1] {
			if !rule.Once {
				pending = append(pending, part{start: p.start + at, end: p.start + at + 1})
			}
		}
		for group := range groups {
			piece := part{start: p.start + cursors[group+1], end: p.start + cursors[group+2], isFinal: rule.Once && groups > 1}
			if size := int(piece.end - piece.start); !rule.Once && len(vertices)-size <= len(vertices)/tuning.LopsidedShare {
				piece.lopsided = p.lopsided + 1
			}
			if piece.start < piece.end {
				pending = append(pending, piece)
			}
		}
		copy(scratch, vertices)
		for i, v := range scratch[:len(vertices)] {
			job.PollAt(i)
			cursor := &cursors[labels[i]+1]
			vertices[*cursor], places[v] = v, p.start+*cursor
			*cursor++
		}
	}
}

// step labels the pieces that a part falls into and returns a number above every label, or 0 if the
// part stays whole.
func step(job *run.Job, s *Subgraph[int64], rule Rule, lopsided int32, labels []int32) (groups int) {
	run.Clear(job, labels)
	if (rule.Manner == AnyLight || rule.Once) && peel(job, s.Graph, rule, labels, 0) {
		return 1
	}
	kernel := solver.New(job, s.Graph, s.Degrees, solver.Settings{Cutoff: rule.Need(len(labels))})
	kernel.Exact()
	kernel.Free()
	hurry := int64(lopsided) - max(job.Tuning.PatientSteps, job.Tuning.PatientArcs/(s.Arcs()+1))
	switch best := kernel.Best; {
	case !best.Found():
		return 0
	case best.Value == 0:
		components, count := padberg.Components(job, s.Graph)
		run.Copy(job, labels, components)
		return count
	case rule.Manner == AnyLight || hurry >= job.Tuning.CoreSteps:
		groups, core := separate(job, s, rule.Need(len(labels)), labels)
		peel(job, s.Graph, rule, labels, core)
		return groups
	case hurry >= 0:
		return cactus.Build(job, s.Graph, s.Degrees, best.Value).AroundCore(job, labels)
	case rule.Manner == MostBalanced:
		cactus.Build(job, s.Graph, s.Degrees, best.Value).Partition(job, labels)
	default:
		best.Partition(labels)
	}
	return 2
}
