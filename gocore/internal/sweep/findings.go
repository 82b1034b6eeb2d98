// A sweep whose bound stays as it is meets every cut below the bound, at the first vertex on its far side.
// What is made of that is up to an Examiner.

package sweep

import (
	"cmp"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// An Examiner takes over the checks that no rule passes.
type Examiner interface {
	// Examine checks t, and appends what it finds, if anything. It returns false if the check gave up. Several
	// workers call it at once.
	Examine(worker int, c localflow.Checker, t int32, terms localflow.Terms, out []int32) ([]int32, bool)
	// Deliver takes what one call of Examine appended. It runs alone, and in the sweep's order.
	Deliver(finding []int32)
}

// Enumerate sweeps with a fixed bound. Its checkers are of the type localflow.ArcChecker. What
// it delivers does not depend on the thread count.
func Enumerate[I csr.Index, W csr.Weight](job *run.Job, rule localflow.Rule[I, W], bound int64, examiner Examiner) {
	s := sweep[I, W]{job: job, rule: rule, best: incumbent.New(job, bound), examiner: examiner}
	s.runOnEdges()
	s.free()
}

// Separate passes on the side that stops each failing check. If any cut is below the bound, there is one.
func Separate[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, bound int64, found func(side []int32)) {
	Enumerate(job, localflow.Rule[I, W]{Graph: g, Degrees: degrees}, bound, sideFinder{bound, found})
}

type sideFinder struct {
	bound int64
	found func(side []int32)
}

func (f sideFinder) Examine(_ int, c localflow.Checker, t int32, terms localflow.Terms, out []int32) ([]int32, bool) {
	flow, isAnswered := c.Check(t, f.bound, terms)
	if flow < f.bound {
		out = c.AppendSide(out)
	}
	return out, isAnswered
}

func (f sideFinder) Deliver(side []int32) { f.found(side) }

// A finding is a range of its worker's buffer.
type finding struct {
	source, worker int32
	start, end     int
}

// deliverFindings empties the workers' buffers, in order of source.
func (s *sweep[I, W]) deliverFindings() {
	all := s.worker(0).findings
	for _, w := range s.workers[1:] {
		if w != nil {
			all = append(run.Reserve(s.job, all, len(w.findings)), w.findings...)
		}
	}
	s.workers[0].findings = all
	slices.SortFunc(all, func(a, b finding) int {
		s.job.Poll()
		return cmp.Compare(a.source, b.source)
	})
	for _, found := range all {
		s.examiner.Deliver(s.workers[found.worker].buffer[found.start:found.end])
	}
	s.dropFindings()
}

func (s *sweep[I, W]) dropFindings() {
	for _, w := range s.workers {
		if w != nil {
			w.findings, w.buffer = w.findings[:0], w.buffer[:0]
		}
	}
}
