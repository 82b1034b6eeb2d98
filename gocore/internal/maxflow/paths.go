// Flow decomposition. In a flow without cycles, a walk from a source along edges that carry something ends at a sink,
// since every other vertex passes on what it takes in. The least amount on that path is subtracted from it, which
// empties an edge and leaves a flow, so there are no more paths than edges.

package maxflow

import (
	"math"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// TakePaths subtracts from the edges each path that take accepts. It stops at the first that is refused, and a later
// call goes on from there.
func TakePaths(job *run.Job, vertices int, terminals Terminals, edges []Edge, areFloats bool, take func(path []int32, amount uint64) bool) {
	// next[v] is the first of v's edges that may still carry flow, plus one.
	next, isSink := run.Alloc[int64](job, vertices), run.Alloc[bool](job, vertices)
	for i := len(edges) - 1; i >= 0; i-- {
		job.PollAt(i)
		e := edges[i]
		if min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= vertices || int64(e.Flow) < 0 || i > 0 && edges[i-1].U > e.U {
			run.Fail(csr.Errorf(csr.Malformed, "edge %d of the flow is out of range, out of order or negative", i))
		}
		next[e.U] = int64(i) + 1
	}
	for _, v := range terminals.Sinks {
		isSink[v] = true
	}
	path := run.Room[int32](job, nil, vertices)
	for _, source := range terminals.Sources {
		for path = append(path[:0], source); len(path) > 0; {
			job.Poll()
			v := path[len(path)-1]
			if isSink[v] {
				if !takePath(path, edges, next, areFloats, take) {
					return
				}
				path = path[:1]
				continue
			}
			for next[v] != 0 && edges[next[v]-1].Flow == 0 {
				next[v]++
				if next[v] > int64(len(edges)) || edges[next[v]-1].U != v {
					next[v] = 0
				}
			}
			switch {
			case next[v] == 0 && len(path) > 1: // only the rounding of floats leads to a dead end
				path = path[:len(path)-1]
				edges[next[path[len(path)-1]]-1].Flow = 0
			case next[v] == 0:
				path = path[:0]
			case len(path) == vertices:
				run.Fail(csr.Errorf(csr.Malformed, "the flow has a cycle"))
			default:
				path = append(path, edges[next[v]-1].V)
			}
		}
	}
}

func takePath(path []int32, edges []Edge, next []int64, areFloats bool, take func(path []int32, amount uint64) bool) bool {
	tails, amount := path[:len(path)-1], uint64(math.MaxUint64)
	for _, v := range tails {
		amount = min(amount, edges[next[v]-1].Flow) // the bits of floats are ordered as the floats are
	}
	if !take(path, amount) {
		return false
	}
	for _, v := range tails {
		flow := &edges[next[v]-1].Flow
		if !areFloats {
			*flow -= amount
			continue
		}
		// What is left of two amounts that differ only by rounding would make a path of its own.
		before := math.Float64frombits(*flow)
		left := before - math.Float64frombits(amount)
		*flow = 0
		if left > before*0x1p-44 {
			*flow = math.Float64bits(left)
		}
	}
	return true
}
