// Of the first vertices, take the earliest that a separator leaves out, and call it the root. The root's neighbours are
// on its side or in the separator, and so are all first vertices before the earliest on the other side. That one
// therefore has no fan to them. Such a sink is larger than the root alone, which keeps the searches short.

package vertexcut

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

// A pairSink is the sink of one root at a time.
type pairSink[I csr.Index, W csr.Weight] struct {
	job      *run.Job
	network  localflow.Network[I, W]
	checker  localflow.Checker
	terms    localflow.Terms
	work     int64 // of the checks since the last restart
	gaveUp   bool
	states   []localflow.State
	members  []int32
	arcs     int64   // that enter the members
	attached []int32 // the vertices that have been given an attachment
}

// separatePairs lowers best to the lightest cut from one of the first vertices to an earlier one. It returns false
// if a fan has given up.
func separatePairs[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], first []int32, best *incumbent.Cut) bool {
	s := pairSink[I, W]{job: job, network: network, states: run.Alloc[localflow.State](job, network.Out.Vertices())}
	s.checker = localflow.NewChecker(job, network, s.states, 0)
	var side []int32
	// The vertices before the root are in the separator, so they weigh less than the bound.
	for at, before := 0, int64(0); at < len(first) && before < best.Value && !s.gaveUp; at++ {
		s.restart(first[at])
		for i, t := range first {
			job.Poll()
			if i > at && !s.gaveUp && !localflow.InSink(s.states[t]) && !s.passesAtOnce(t, best.Value) {
				if flow := s.check(t, best.Value); flow < best.Value {
					side = s.checker.AppendSide(side[:0])
					best.Offer(flow, side)
				}
			}
			s.admit(t)
		}
		before += network.VertexWeight(first[at])
	}
	s.checker.Free()
	run.Free(job, s.states)
	run.Free(job, s.members, s.attached, side)
	return !s.gaveUp
}

// restart leaves only the vertices with an arc to the root in the sink.
func (s *pairSink[I, W]) restart(root int32) {
	localflow.SetStates(s.job, s.states, s.members, 0)
	localflow.SetStates(s.job, s.states, s.attached, 0)
	s.network.Mirror(s.members, 0)
	s.members, s.attached, s.arcs = s.members[:0], s.attached[:0], 0
	s.checker.Reset()
	s.work, s.terms = 0, localflow.Terms{KeepsFlow: true, LacksAttachments: true}
	neighbors, _ := s.network.In.Row(root)
	for i, u := range neighbors {
		s.job.PollAt(i)
		s.admit(int32(u))
	}
}

func (s *pairSink[I, W]) admit(v int32) {
	if !localflow.InSink(s.states[v]) {
		s.states[v], s.members = localflow.Unscanned, append(run.Reserve(s.job, s.members, 1), v)
		s.arcs += s.network.In.Len(v)
		s.network.Mirror([]int32{v}, localflow.Unscanned)
	}
}

func (s *pairSink[I, W]) passesAtOnce(t int32, bound int64) bool {
	neighbors, _ := s.network.Out.Row(t)
	for _, u := range neighbors {
		if localflow.InSink(s.states[u]) {
			if bound -= s.network.VertexWeight(int32(u)); bound <= 0 {
				return true
			}
		}
	}
	return false
}

// check scans the members once the searches have cost as much as that does. A search then reads only the rows that
// lead to one.
func (s *pairSink[I, W]) check(t int32, bound int64) int64 {
	if s.terms.LacksAttachments && s.work > s.arcs {
		s.terms.LacksAttachments = false
		for _, v := range s.members {
			s.job.Poll()
			neighbors, weights := s.network.In.Row(v)
			s.attached = localflow.Attach(s.states, 0, neighbors, weights, 1, run.Reserve(s.job, s.attached, len(neighbors)))
		}
	}
	flow, isAnswered := s.checker.Check(t, bound, s.terms)
	s.work, s.gaveUp = s.work+s.checker.TakeWork(), !isAnswered
	return flow
}
