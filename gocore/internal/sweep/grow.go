package sweep

// On a mesh, a ring or a chain of dense parts, a random vertex is far from a small sink, and each batch
// searches the whole graph. There the sink grows from one place instead, always by the vertex with the
// most weight into it, so most vertices need no check at all. The flow is kept from one check to the
// next: once its source has joined the sink it is a circulation, which changes no cut's residual weight,
// and what was sent the long way round a ring need not be sent again.

import (
	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// grow enlarges the sink until it is the whole graph, or until the checks prove expensive.
func (s *Sweep[I, W]) grow() {
	g, standings, bound := s.graph, s.standings, s.best.Value
	var frontier queue.Queue
	frontier.Reset(s.job, queue.Choose(s.job, s.settings.Queue, bound, len(standings), g.Arcs()), len(standings), bound)
	defer frontier.Free(s.job)

	// Kept flow can fill an outlet beyond the bound, so the outlets are summed again without a cap.
	clear(standings)
	sink := append(s.order[:s.checkedEnd], s.settings.First)
	for _, v := range sink {
		standings[v] = pushed
	}
	for _, v := range sink {
		s.join(v, &frontier, bound)
	}

	c := s.checker(0)
	c.reset()
	c.impatient, c.gaveUp, c.keepsFlow = false, false, true
	allowance := int64(s.job.Tuning.GrowthAllowance * float64(g.Arcs()))
	var pardoned [tuning.GrowthPardons]int64
	for joined := len(sink); joined < len(standings) && bound > 0; joined++ {
		s.job.Poll()
		t := frontier.Pop()
		if t < 0 {
			break // the batches will find the cut of weight 0
		}
		if !twoHopsSuffice(g, standings, t, bound) {
			before := c.work
			bound = c.check(t, bound)
			s.best.Offer(c.bestValue, c.bestSide)
			spent := c.work - before
			for i := range pardoned {
				pardoned[i], spent = max(pardoned[i], spent), min(pardoned[i], spent)
			}
			allowance -= spent
		}
		s.join(t, &frontier, bound)
		// Going on along the kept flow is cheap. Going against it would send it all the way back.
		c.settle(t, func(u int32) {
			if standings[u] != pushed {
				frontier.Raise(u, max(1, min(bound, standings[u]>>1-c.vertices[u].drained)), false)
			}
		})
		if allowance += tuning.GrowthWork * g.Len(t); allowance < 0 {
			break
		}
		if joined%4096 == 0 {
			s.job.Report(run.Sweeping, float64(joined)/float64(len(standings)), bound)
		}
	}
	c.keepsFlow = false
	s.collect()
	s.planBatches()
}

// join pushes v, and raises its neighbours in the frontier. Keys stop at the bound.
func (s *Sweep[I, W]) join(v int32, frontier *queue.Queue, bound int64) {
	standings := s.standings
	standings[v] = pushed
	neighbors, weights := s.graph.Row(v)
	for i, u := range neighbors {
		before, weight := standings[u]>>1, int64(weights[i])
		if before < 0 || weight == 0 {
			continue
		}
		standings[u] += 2 * weight
		if before < bound {
			frontier.Raise(int32(u), min(before+weight, bound), before == 0)
		}
	}
}
