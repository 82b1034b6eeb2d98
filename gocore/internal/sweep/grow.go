package sweep

// On a mesh, a ring or a chain of dense parts, a random vertex is far from a small sink, and each batch
// searches the whole graph. There the sink grows from one place instead, always by the vertex with the
// most weight into it, so most vertices need no check at all. The flow is kept from one check to the
// next: once its source has joined the sink it is a circulation, which changes no cut's residual weight,
// and what was sent the long way round a ring need not be sent again.

import (
	"math/bits"

	"mincut/gocore/internal/queue"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// grow enlarges the sink until it is the whole graph, or until the checks prove expensive.
func (s *Sweep[I, W]) grow() {
	g, standings, bound := s.graph, s.standings, s.best.Value
	frontier := frontier{bound: bound}
	frontier.Reset(s.job, queue.FIFO, len(standings), frontier.key(bound))
	defer frontier.Free(s.job)

	// Kept flow can fill an outlet beyond the bound, so the outlets are summed again without a cap.
	clear(standings)
	sink := append(s.order[:s.checkedEnd], s.settings.First)
	for _, v := range sink {
		standings[v] = pushed
	}
	for _, v := range sink {
		s.job.Poll()
		s.join(v, &frontier)
	}

	c := s.checker(0)
	c.reset()
	c.mayGrow, c.impatient, c.gaveUp, c.keepsFlow = false, false, false, true
	allowance := int64(s.job.Tuning.GrowthAllowance * float64(g.Arcs()))
	var pardoned [tuning.GrowthPardons]int64
	joined := len(sink)
	for ; joined < len(standings) && bound > 0; joined++ {
		s.job.Poll()
		t := frontier.Pop()
		if t < 0 {
			break // the batches will find the cut of weight 0
		}
		if !twoHopsSuffice(g, standings, t, bound) {
			before := c.work
			bound = c.check(t, bound)
			frontier.bound = bound
			s.best.Offer(c.bestValue, c.bestSide)
			spent := c.work - before
			for i := range pardoned {
				pardoned[i], spent = max(pardoned[i], spent), min(pardoned[i], spent)
			}
			allowance -= spent
		}
		s.join(t, &frontier)
		// Going on along the kept flow is cheap. Going against it would send it all the way back.
		c.settle(t, func(u int32) {
			if standings[u] != pushed {
				frontier.Raise(u, frontier.key(max(0, standings[u]>>1-c.vertices[u].drained)), false)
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
	s.mayGrow, s.ends = false, nil
	if joined < len(standings) {
		s.planBatches()
	}
}

// frontier holds the vertices that have an outlet, roughly by its size.
type frontier struct {
	queue.Queue
	bound int64
}

// key keeps an outlet's order of magnitude and its leading bits, like a small float.
func (f *frontier) key(outlet int64) int64 {
	outlet = min(outlet, f.bound)
	dropped := bits.Len64(uint64(outlet) >> tuning.GrowthKeyBits)
	return int64(dropped)<<(tuning.GrowthKeyBits-1) + outlet>>(dropped&63)
}

// join pushes v, and raises its neighbours in the frontier.
func (s *Sweep[I, W]) join(v int32, frontier *frontier) {
	standings := s.standings
	standings[v] = pushed
	neighbors, weights := s.graph.Row(v)
	for i, u := range neighbors {
		s.job.PollAt(i)
		before, weight := standings[u]>>1, int64(weights[i])
		if before < 0 || weight == 0 {
			continue
		}
		standings[u] += 2 * weight
		if key := frontier.key(before + weight); before == 0 || key != frontier.key(before) {
			frontier.Raise(int32(u), key, before == 0)
		}
	}
}
