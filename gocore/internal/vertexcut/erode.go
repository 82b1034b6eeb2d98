// A side that leaves may expose the next, and that one another, which would take a sweep for each. Such a side holds a
// vertex of the last one's separator. So each of those is checked in a ball around it, with all beyond the ball as its
// sink. This only saves rounds: the next sweep finds whatever it misses.

package vertexcut

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/localflow"
	"mincut/gocore/internal/run"
)

const (
	// A ball has up to ballFactor times the arcs of the side that has left.
	ballFactor = 8
	// The balls may have one in erosionShare of the part's arcs, beyond those around the sides that they find.
	erosionShare = 8
)

type erosion struct {
	*sides
	graph   *csr.Graph[int32, int32]
	states  []localflow.State
	exposed []exposedVertex // a stack, so that a run of sides is followed to its end
	ball    []int32
	gone    []int32 // the ball's neighbours that have left
}

type exposedVertex struct {
	vertex   int32
	ballArcs int64
}

// erode adds sides that have fewer than k neighbours once all earlier ones have left.
func erode(job *run.Job, g *csr.Graph[int32, int32], k int64, s *sides) {
	if len(s.turns) == 1 { // no side has left
		return
	}
	all := groupsOf(job, s.sideOf, len(s.turns))
	left := len(all.group(rest))
	if 2*left < g.Vertices() { // the rounds halve the part anyway
		return
	}
	e := erosion{sides: s, graph: g, states: run.Alloc[localflow.State](job, g.Vertices())}
	localflow.SetStates(job, e.states, all.group(rest), localflow.Unscanned)
	for side := rest + 1; side < all.count(); side++ {
		e.expose(all.group(side))
	}
	network := localflow.Network[int32, int32]{Out: g, In: g, LimitsVertices: true}
	fan := localflow.NewFan(job, network, e.states)
	var side []int32
	for allowed := g.Arcs()/erosionShare + 1; allowed > 0 && len(e.exposed) > 0; {
		next := e.exposed[len(e.exposed)-1]
		e.exposed = e.exposed[:len(e.exposed)-1]
		if s.sideOf[next.vertex] != rest || g.Len(next.vertex) > next.ballArcs {
			continue
		}
		allowed -= e.takeBall(next)
		flow := k
		if int64(left-len(e.ball)) >= k { // a smaller separator then leaves a vertex beyond the ball
			flow, _ = fan.Send(e.ball[:1], e.gone, k, math.MaxInt64, localflow.Terms{})
			fan.Reset()
		}
		localflow.SetStates(job, e.states, e.ball, localflow.Unscanned)
		if flow < k {
			side = fan.AppendSide(side[:0])
			s.addLast(side)
			localflow.SetStates(job, e.states, side, 0)
			left, allowed = left-len(side), allowed+e.expose(side)
		}
	}
}

// expose notes the neighbours of a side that has left, and returns the arcs that their balls may have.
func (e *erosion) expose(side []int32) (allowed int64) {
	var arcs int64
	first := len(e.exposed)
	for _, v := range side {
		e.job.Poll()
		neighbors, _ := e.graph.Row(v)
		arcs += int64(len(neighbors))
		for _, u := range neighbors {
			if e.states[u] == localflow.Unscanned {
				e.states[u], e.exposed = 0, append(run.Reserve(e.job, e.exposed, 1), exposedVertex{vertex: u})
			}
		}
	}
	for i := range e.exposed[first:] {
		exposed := &e.exposed[first+i]
		e.states[exposed.vertex], exposed.ballArcs = localflow.Unscanned, ballFactor*arcs
		allowed += exposed.ballArcs
	}
	return allowed
}

// takeBall takes the vertices near one out of the sink, and returns their arcs. A hub does not fit, and so stays in it.
func (e *erosion) takeBall(center exposedVertex) (arcs int64) {
	e.ball, e.gone = append(run.Reserve(e.job, e.ball[:0], 1), center.vertex), e.gone[:0]
	e.states[center.vertex], arcs = 0, e.graph.Len(center.vertex)
	for next := 0; next < len(e.ball); next++ {
		e.job.Poll()
		neighbors, _ := e.graph.Row(e.ball[next])
		for _, u := range neighbors {
			if e.sideOf[u] != rest {
				e.gone = append(run.Reserve(e.job, e.gone, 1), u)
			} else if e.states[u] != 0 && arcs+e.graph.Len(u) <= center.ballArcs {
				e.states[u], e.ball = 0, append(run.Reserve(e.job, e.ball, 1), u)
				arcs += e.graph.Len(u)
			}
		}
	}
	return arcs
}
