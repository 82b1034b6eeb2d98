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
	job     *run.Job
	network localflow.Network[I, W]
	states  []localflow.State
	members []int32 // none of them is scanned
}

// separatePairs lowers best to the lightest cut from one of the first vertices to an earlier one. It returns false
// if a fan has given up.
func separatePairs[I csr.Index, W csr.Weight](job *run.Job, network localflow.Network[I, W], first []int32, best *incumbent.Cut) bool {
	s := pairSink[I, W]{job: job, network: network, states: run.Alloc[localflow.State](job, network.Out.Vertices())}
	defer run.Free(job, s.states)
	checker := localflow.NewChecker(job, network, s.states, 0)
	defer checker.Free()
	var side []int32
	defer func() { run.Free(job, s.members, side) }()
	// The vertices before the root are in the separator, so they weigh less than the bound.
	for at, before := 0, int64(0); at < len(first) && before < best.Value; at++ {
		checker.Reset()
		s.restart(first[at])
		for i, t := range first {
			job.Poll()
			if i > at && !localflow.InSink(s.states[t]) && !s.passesAtOnce(t, best.Value) {
				flow, isAnswered := checker.Check(t, best.Value, localflow.Terms{KeepsFlow: true, LacksAttachments: true})
				if !isAnswered {
					return false
				}
				if flow < best.Value {
					side = checker.AppendSide(side[:0])
					best.Offer(flow, side)
				}
			}
			s.admit(t)
		}
		before += network.VertexWeight(first[at])
	}
	return true
}

// restart leaves only the vertices with an arc to the root in the sink.
func (s *pairSink[I, W]) restart(root int32) {
	localflow.SetStates(s.job, s.states, s.members, 0)
	s.network.Mirror(s.members, 0)
	s.members = s.members[:0]
	neighbors, _ := s.network.In.Row(root)
	for i, u := range neighbors {
		s.job.PollAt(i)
		s.admit(int32(u))
	}
}

func (s *pairSink[I, W]) admit(v int32) {
	if !localflow.InSink(s.states[v]) {
		s.states[v], s.members = localflow.Unscanned, append(run.Reserve(s.job, s.members, 1), v)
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
