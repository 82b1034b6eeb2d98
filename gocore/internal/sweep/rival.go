// No order suits every graph: where light links join dense parts, each part may cost a flow through all the others. So a
// sweep can have a rival, which is another method. Whenever the sweep's work has grown by half, it says how much more it expects,
// and stops if the rival would do better. Only counted work enters that, never the clock.

package sweep

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

const (
	// The expected work is at most firstLeft reads, and mostLeft times that spent. A ring shows no progress during its first long
	// flows, and one long check says little of the next.
	firstLeft, mostLeft = 8, 4
	// askedAgain is how much the work grows between two questions.
	askedAgain = 1.5
	// A batch gives up once it has cost half as much as all work before it, and batchReads times the work of the first question.
	batchReads = 8
)

// A Rival is told the work that a sweep has spent and that it expects yet, in reads of the graph. It may lower the bound.
type Rival func(spent, left float64) (takesOver bool)

// RunBeside is Run, but stops if the rival takes over. It then returns false, and its sink is a set in fresh sets: if there
// is a cut below the bound, there is one that does not split the sink.
func RunBeside[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], degrees []int64, seed uint64, best *incumbent.Cut, rival Rival, sets *unionfind.Sets) bool {
	s := sweep[I, W]{job: job, rule: localflow.Rule[I, W]{Graph: g, Degrees: degrees}, seed: seed, best: best}
	s.contest = contest{rival: rival, read: float64(g.Arcs() + 1), due: int64(job.Tuning.RivalReads * float64(g.Arcs()))}
	s.runOnEdges()
	defer s.free()
	if !s.contest.isLost {
		return true
	}
	sets.Reset(job, g.Vertices(), false)
	for v, state := range s.states {
		job.PollAt(v)
		if localflow.InSink(state) {
			sets.Union(s.start[0], int32(v))
		}
	}
	return false
}

type contest struct {
	rival  Rival   // nil if there is none
	read   float64 // the work of one read
	due    int64   // the work at which the rival is asked next
	isLost bool
}

func (c *contest) isDue(spent int64) bool { return c.rival != nil && !c.isLost && spent >= c.due }

func (c *contest) ask(spent int64, left float64) {
	reads := float64(spent) / c.read
	c.isLost, c.due = c.rival(reads, min(left/c.read, firstLeft+mostLeft*reads)), int64(askedAgain*float64(spent))+1
}

// A landmark is how far the growth had come at some time.
type landmark struct{ spent, scanned int64 }

// goesOn asks the rival if that is due, and tells whether it has declined. A check under way passes its work.
func (w *grower[I, W]) goesOn(pending int64) bool {
	if now := (landmark{w.work + w.own.work + pending + w.arcs, w.arcs}); w.contest.isDue(now.spent) {
		w.offerPrefix()
		pace := float64(now.spent-w.lastAsked.spent) / float64(now.scanned-w.lastAsked.scanned+1)
		w.contest.ask(now.spent, pace*(w.contest.read-float64(w.arcs)))
		w.lastAsked, w.bound = now, min(w.bound, w.best.Value)
	}
	return !w.contest.isLost
}

// askAfterBatch expects each batch to search as much as the lesser of the last two, since finding a cut is costly once.
func (s *sweep[I, W]) askAfterBatch(earlierWork int64) {
	if b := &s.batches; !s.finished && s.contest.isDue(s.work) {
		s.contest.ask(s.work, float64(min(b.lastWork, earlierWork))*float64(len(b.ends)))
	}
}

// batchLimit returns the work beyond which a batch gives up, so that the rival is never kept waiting for long.
func (s *sweep[I, W]) batchLimit() int64 {
	if s.contest.rival == nil {
		return run.NoCut
	}
	return s.work/2 + int64(batchReads*s.job.Tuning.RivalReads*s.contest.read)
}
