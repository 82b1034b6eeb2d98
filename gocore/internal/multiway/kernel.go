// Two contractions keep some lightest cut. One is the largest side of each isolating cut. The other joins a vertex to a neighbour
// that has at least half of its degree, since moving it to that neighbour's side makes no cut heavier.

package multiway

import (
	"slices"

	"mincut/gocore/internal/contract"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/maxflow"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// undecided is the side of a vertex that is no terminal.
const undecided = -1

// A kernel is a graph after some contractions. Once it is reduced, the edges at each terminal are its isolating cut.
type kernel struct {
	job        *run.Job
	terminals  int
	graph      *csr.Compact
	degrees    []int64
	labels     []int32 // by vertex of the first graph: the one that it has become
	contractor *contract.Contractor
}

// newKernel contracts each vertex that has a side into that terminal.
func newKernel[I csr.Index, W csr.Weight](job *run.Job, g *csr.Graph[I, W], terminals int, sides []int32) *kernel {
	k := &kernel{job: job, terminals: terminals, labels: run.Alloc[int32](job, len(sides)), contractor: contract.New(job)}
	run.Copy(job, k.labels, sides)
	k.graph, k.degrees = contract.Contract(k.contractor, g, k.labels, numberTheRest(job, k.labels, terminals))
	return k
}

// numberTheRest makes each undecided vertex one of its own, and returns the number of all.
func numberTheRest(job *run.Job, sides []int32, count int) int {
	for v, side := range sides {
		job.PollAt(v)
		if side == undecided {
			sides[v] = int32(count)
			count++
		}
	}
	return count
}

// freeGraph leaves the labels, and may be called again.
func (k *kernel) freeGraph() {
	if k.graph != nil {
		k.contractor.Free()
		k.graph = nil
	}
}

// merge is not stopped by the time limit, which would leave the graph half made. It uses up the labels.
func (k *kernel) merge(labels []int32, count int) {
	defer run.Free(k.job, labels)
	if count == len(labels) {
		return
	}
	k.job.Untimed(func() {
		k.graph, k.degrees = contract.Contract(k.contractor, k.graph, labels, count)
		k.job.Steps(len(k.labels), func(lo, hi int) {
			for v := lo; v < hi; v++ {
				k.labels[v] = labels[k.labels[v]]
			}
		})
	})
}

// reduce can leave the bound no lower than the isolating cuts made it, so what follows those needs no new flows.
func (k *kernel) reduce() {
	k.follow()
	k.isolate()
	k.follow()
}

// follow goes on while that repays the contraction. No vertex follows two others and no terminal follows any, so no two terminals
// are joined.
func (k *kernel) follow() {
	const worthwhileShare = 8
	for {
		g, n, followers := k.graph, k.graph.Vertices(), 0
		var sets unionfind.Sets
		sets.Reset(k.job, n, false)
		for v := int32(k.terminals); v < int32(n); v++ {
			k.job.Poll()
			neighbors, weights := g.Row(v)
			leader := int32(0) // any side suits a vertex without edges
			if at := slices.IndexFunc(weights, func(w int64) bool { return w >= k.degrees[v]-w }); at >= 0 {
				leader = neighbors[at]
			} else if len(neighbors) > 0 {
				continue
			}
			sets.Union(v, leader)
			followers++
		}
		if followers*worthwhileShare < n {
			sets.Free(k.job)
			return
		}
		k.merge(sets.Labels(k.job))
	}
}

// isolate gives a vertex that is on several of the largest sides to the first. What is left of each is still that of an isolating cut.
func (k *kernel) isolate() {
	job, g, n := k.job, k.graph, k.graph.Vertices()
	if n == k.terminals {
		return
	}
	if !g.Rises() {
		g = csr.Rising[int64](job, g)
		defer g.Free(job)
	}
	workers := min(k.terminals, job.Workers(int64(k.terminals)*g.Arcs()))
	type scratch struct {
		flow                 *maxflow.Network[int32, int64]
		others, side, firsts []int32
	}
	all := make([]scratch, workers)
	for i := range all {
		all[i] = scratch{maxflow.New(job, g, nil).Silent(), run.Alloc[int32](job, 2*k.terminals), run.Alloc[int32](job, n), run.Alloc[int32](job, n)}
		run.Fill(job, all[i].firsts, undecided)
		for at := range all[i].others {
			all[i].others[at] = int32(at % k.terminals)
		}
	}
	job.Each(workers, k.terminals, func(worker, terminal int) {
		own := &all[worker]
		if k.degrees[terminal] == 0 {
			own.firsts[terminal] = int32(terminal)
			return
		}
		own.flow.Solve(maxflow.Terminals{Sources: own.others[terminal:][:1], Sinks: own.others[terminal+1:][:k.terminals-1]})
		own.flow.MarkSide(own.side, false, 0)
		for v, isOnSide := range own.side {
			if isOnSide == 1 && own.firsts[v] == undecided {
				own.firsts[v] = int32(terminal)
			}
		}
	})
	sides := run.Alloc[int32](job, n)
	run.Fill(job, sides, undecided)
	for _, own := range all {
		for v, first := range own.firsts {
			sides[v] = int32(min(uint32(sides[v]), uint32(first))) // as unsigned, undecided is the last
		}
		own.flow.Free()
		run.Free(job, own.others, own.side, own.firsts)
	}
	k.merge(sides, numberTheRest(job, sides, k.terminals))
}

// lowerBound counts each edge of a cut from both its sides. It needs a kernel that is reduced.
func (k *kernel) lowerBound() int64 {
	var twice int64
	for _, degree := range k.degrees[:k.terminals] {
		twice += degree
	}
	return (twice + 1) / 2
}

// simplest gives all other vertices to the terminal that has the heaviest edges to them, and returns the weight of that cut.
func (k *kernel) simplest(sides []int32) int64 {
	var heaviest, between, outward int64
	chosen := int32(0)
	for terminal := range int32(k.terminals) {
		k.job.Poll()
		own := int64(0)
		neighbors, weights := k.graph.Row(terminal)
		for i, u := range neighbors {
			if int(u) >= k.terminals {
				own += weights[i]
			} else if u < terminal {
				between += weights[i]
			}
		}
		if sides[terminal], outward = terminal, outward+own; own > heaviest {
			heaviest, chosen = own, terminal
		}
	}
	run.Fill(k.job, sides[k.terminals:], chosen)
	return between + outward - heaviest
}

// lift gives the first graph's vertices the sides of the kernel's.
func (k *kernel) lift(own, sides []int32) {
	for v, label := range k.labels {
		k.job.PollAt(v)
		sides[v] = own[label]
	}
}
