// The search for cuts of any size. As in the sweep, the vertices of a component take turns, and those before the current one
// are its sink. A minimal cut leaves two or more pieces, and belongs to the earliest vertex outside the piece that has the
// earliest of all. So each turn lists the cuts that separate its vertex from its sink (Vazirani and Yannakakis, 1992), and
// keeps those that belong to it. branches.go has one turn.
//
// The turns are in random order, the stronger vertices first. So the sink is spread over the graph whatever its shape, and the
// search of turn i stays within about 1/i of it. But a sink that is itself behind a light cut bounds no flow. So the first few
// turns go to vertices ever farther from the first, and each meets only the cuts near itself.

package allcuts

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/run"
)

// A visitor gets each minimal cut below the limit once: the ids of its edges, or its vertices. The turns that one visitor sees
// never fall, and the cuts of a turn come in an order that depends only on the network.
type visitor func(turn int32, members []int32, pieces *dfs.Pieces)

type search struct {
	*network
	job     *run.Job
	tree    *dfs.Tree
	counter *dfs.Counter
	roots   []int32
	// order has the vertex of each turn. A component's turns are the range of its numbers.
	order []int32
	// earliest is a segment tree, whose second half has the turn of each vertex, and whose entry i is the lesser of 2i and 2i+1.
	earliest []int32
	limit    atomic.Int64 // cuts weigh less
}

// firstTurns is more than the turns that go by distance.
const firstTurns = 64

func newSearch(job *run.Job, t *dfs.Tree, n *network) *search {
	count := len(t.Parents)
	s := &search{network: n, job: job, tree: t, counter: dfs.NewCounter(job, t), roots: t.Roots(job)}
	s.order, s.earliest = run.Alloc[int32](job, count), run.Alloc[int32](job, 2*count)
	keys := run.Alloc[int64](job, count)
	defer run.Free(job, keys)
	for v := range int32(count) {
		job.Poll()
		chance := float64(run.Hash(0, uint64(v))>>11+1) / (1 << 53)
		keys[v] = (firstTurns+int64(math.Float32bits(float32(chance/(1+n.strength(v))))))<<32 | int64(v)
	}
	isSeen := run.NewBitset(job, count)
	defer run.Free(job, isSeen)
	for root := int32(0); root < t.Len(); root = t.Ends[root] {
		job.Poll()
		byDistance := n.breadthFirst(job, int32(slices.Min(keys[root:t.Ends[root]])), isSeen, s.order[root:root])
		for turn, place := int64(0), 0; place < len(byDistance); turn, place = turn+1, place+1+place/2 {
			keys[byDistance[place]] = turn<<32 | int64(byDistance[place])
		}
		job.Sort(keys[root:t.Ends[root]])
	}
	for turn, key := range keys {
		job.PollAt(turn)
		s.order[turn], s.earliest[count+int(int32(key))] = int32(key), int32(turn)
	}
	for i := count - 1; i > 0; i-- {
		job.PollAt(i)
		s.earliest[i] = min(s.earliest[2*i], s.earliest[2*i+1])
	}
	return s
}

// earliestIn returns the first turn of a range of vertices.
func (s *search) earliestIn(first, end int32) int32 {
	turn := int32(math.MaxInt32)
	for lo, hi := int(first)+len(s.order), int(end)+len(s.order); lo < hi; lo, hi = (lo+1)/2, hi/2 {
		turn = min(turn, s.earliest[lo], s.earliest[hi-1])
	}
	return turn
}

func (s *search) lowerLimit(limit int64) {
	for old := s.limit.Load(); limit < old && !s.limit.CompareAndSwap(old, limit); old = s.limit.Load() {
	}
}

// run calls newVisitor for each worker, one call at a time.
func (s *search) run(newVisitor func() visitor) {
	const (
		readsPerArc = 16   // what the whole search costs at least, in passes over the network
		mostTasks   = 1024 // a task is also a step of the progress
	)
	job, turns := s.job, len(s.order)
	work := readsPerArc * int64(len(s.arcs))
	branchers, tasks := make([]*brancher, job.Workers(work)), min(turns, mostTasks)
	var mutex sync.Mutex
	done := 0
	job.Each(len(branchers), tasks, func(worker, task int) {
		if branchers[worker] == nil {
			branchers[worker] = newBrancher(s, func() visitor {
				mutex.Lock()
				defer mutex.Unlock()
				return newVisitor()
			}())
		}
		for turn := task * turns / tasks; turn < (task+1)*turns/tasks; turn++ {
			branchers[worker].takeTurn(int32(turn))
		}
		mutex.Lock()
		defer mutex.Unlock()
		done++
		job.Report(run.Sweeping, float64(done)/float64(tasks), run.NoCut)
	})
	for _, b := range branchers {
		if b != nil {
			b.free()
		}
	}
}
