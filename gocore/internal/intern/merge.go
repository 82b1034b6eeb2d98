package intern

// The strings are dealt into shards by their hashes, so that equal ones meet in one shard, and each shard is
// merged by itself. A string's shared number is then the rank of its first position among all.

import (
	"hash/maphash"
	"slices"

	"mincut/gocore/internal/run"
)

const (
	// lookupArcs is what looking up a string costs, in arcs read.
	lookupArcs = 32
	// mostShards is enough to keep every thread busy, and few enough for dealing them in one pass.
	mostShards = 255
)

// dealt is a worker's table, sorted by shard.
type dealt struct {
	places        []int64 // of the records, by the worker's number
	shardOf       []int32 // likewise
	order, starts []int32 // see run.Job.Group
}

// Finish settles the numbers that all workers share.
func (n *Names) Finish() {
	job := n.job
	if n.numbers = make([][]int32, len(n.tables)); len(n.tables) == 1 {
		n.shards = n.tables
		n.numbers[0] = n.rank()[0]
		return
	}
	hands := n.merge()
	ranks := n.rank()
	job.Each(job.Threads, len(hands), func(_, worker int) {
		for own, shard := range hands[worker].shardOf {
			job.PollAt(own)
			n.numbers[worker][own] = ranks[shard][n.numbers[worker][own]]
		}
	})
}

// merge fills the shards, and gives each worker's strings their numbers there.
func (n *Names) merge() []dealt {
	job, seed, work := n.job, n.tables[0].seed, int64(0)
	for i := range n.tables {
		work += lookupArcs * int64(len(n.tables[i].firsts))
	}
	n.shards = make([]table, job.Tasks(mostShards, work))
	hands := make([]dealt, len(n.tables))
	job.Each(job.Workers(work), len(hands), func(_, worker int) {
		t, hand := &n.tables[worker], &hands[worker]
		run.Free(job, t.slots)
		t.slots, n.numbers[worker] = nil, run.Alloc[int32](job, len(t.firsts))
		hand.places, hand.shardOf = run.Alloc[int64](job, len(t.firsts)), run.Alloc[int32](job, len(t.firsts))
		t.each(job, func(place int64, own int32, name []byte) {
			hand.places[own], hand.shardOf[own] = place, run.Pick(0, maphash.Bytes(seed, name), len(n.shards))
		})
	})
	for i := range hands {
		hands[i].order, hands[i].starts = job.Group(hands[i].shardOf, len(n.shards), -1)
	}
	job.Each(job.Workers(work), len(n.shards), func(_, index int) {
		shard := newTable(seed)
		for worker, hand := range hands {
			t := &n.tables[worker]
			for i, own := range hand.order[hand.starts[index]:hand.starts[index+1]] {
				job.PollAt(i)
				_, name := t.record(hand.places[own])
				number := shard.add(job, name, maphash.Bytes(seed, name), t.firsts[own])
				n.numbers[worker][own], shard.firsts[number] = number, min(shard.firsts[number], t.firsts[own])
			}
		}
		run.Free(job, shard.slots)
		n.shards[index] = shard
	})
	for _, hand := range hands {
		run.Free(job, hand.places)
		run.Free(job, hand.order)
	}
	n.Free()
	return hands
}

// rank sets Firsts and records, and returns the shared numbers of each shard's strings.
func (n *Names) rank() (ranks [][]int32) {
	job, starts := n.job, make([]int, len(n.shards)+1)
	for i := range n.shards {
		starts[i+1] = starts[i] + len(n.shards[i].firsts)
	}
	count := starts[len(n.shards)]
	checkCount(count)
	n.Firsts, n.records, ranks = run.Alloc[int64](job, count), run.Alloc[int64](job, count), make([][]int32, len(n.shards))
	workers := job.Workers(lookupArcs * int64(count))
	job.Each(workers, len(n.shards), func(_, i int) { run.Copy(job, n.Firsts[starts[i]:], n.shards[i].firsts) })
	job.Sort(n.Firsts)
	job.Each(workers, len(n.shards), func(_, i int) {
		shard := &n.shards[i]
		ranks[i] = run.Alloc[int32](job, len(shard.firsts))
		shard.each(job, func(place int64, own int32, _ []byte) {
			rank, _ := slices.BinarySearch(n.Firsts, shard.firsts[own])
			ranks[i][own], n.records[rank] = int32(rank), int64(i)<<placeBits|place
		})
	})
	return ranks
}

// Write puts the strings into text in order of their shared numbers, each with a NUL after it, and returns
// their bytes.
func (n *Names) Write(text []byte) (size int) {
	job, work := n.job, lookupArcs*int64(len(n.records))
	ends := make([]int, job.Tasks(len(n.records), work)+1)
	eachName := func(visit func(task int, name []byte, at int)) {
		tasks := len(ends) - 1
		job.Each(job.Workers(work), tasks, func(_, task int) {
			at := 0
			for _, record := range n.records[task*len(n.records)/tasks : (task+1)*len(n.records)/tasks] {
				_, name := n.shards[record>>placeBits].record(record & placeMask)
				visit(task, name, at)
				at += len(name) + 1
			}
		})
	}
	eachName(func(task int, name []byte, at int) { ends[task+1] = at + len(name) + 1 })
	for task := range ends[1:] {
		ends[task+1] += ends[task]
	}
	eachName(func(task int, name []byte, at int) {
		own := text[ends[task]+at:]
		own[copy(own, name)] = 0
	})
	return ends[len(ends)-1]
}
