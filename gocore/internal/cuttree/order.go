package cuttree

import (
	"cmp"
	"math"
	"slices"

	"mincut/gocore/internal/run"
)

// treePatience is the number of lopsided splits in a row after which every second root is random.
const treePatience = 8

// order returns the real vertices that need a check, the root first, and each one's bound: its degree or the
// limit, or else just above the weight of some cut between it and the root.
func (b *builder) order(p *part) (order []int32, bounds []int64) {
	job, n := b.job, len(p.names)
	order, bounds = run.Alloc[int32](job, n)[:0], run.Alloc[int64](job, n)
	for v, name := range p.names {
		if job.PollAt(v); name >= 0 && (b.leaders == nil || p.degrees[v] >= b.limit) {
			order = append(order, int32(v))
		}
	}
	if len(order) == 0 {
		return order, bounds
	}
	for _, v := range order {
		job.Poll()
		bounds[v] = p.passedOn(v)
	}
	root := p.chooseRoot(order, bounds)
	neighbors, weights := p.graph.Row(root)
	for i, v := range neighbors {
		bounds[v] += max(0, weights[i]-(p.degrees[root]-weights[i])) // the root cannot go along
	}
	// A key is the rough bound above a scrambled vertex number, which spreads the sink out where bounds tie.
	const scramble, unscramble = 0x9e3779b1, 0x0e8b2f51 // their product is 1
	keys := run.Alloc[int64](job, len(order))
	defer run.Free(job, keys)
	for i, v := range order {
		bounds[v] = min(bounds[v]+1, p.degrees[v], b.limit)
		if keys[i] = int64(uint32(v) * scramble); v != root {
			keys[i] |= int64(math.MaxInt32-math.Float32bits(float32(bounds[v]))) << 32
		}
	}
	job.Sort(keys)
	for i, key := range keys {
		order[i] = int32(uint32(key) * unscramble)
	}
	return order, bounds
}

// passedOn bounds the cut around v and the neighbours that have most of their weight on it.
func (p *part) passedOn(v int32) (total int64) {
	neighbors, weights := p.graph.Row(v)
	for i, u := range neighbors {
		total += min(weights[i], p.degrees[u]-weights[i])
	}
	return total
}

func (p *part) takesRandomRoot() bool { return p.lopsided >= treePatience && p.lopsided%2 == 0 }

// chooseRoot wants the best connected vertex, as a poor one leaves nearly everything in one side. Where even
// the best keep doing so, the part is like a chain, and a random one halves it.
func (p *part) chooseRoot(candidates []int32, bounds []int64) int32 {
	if p.takesRandomRoot() {
		return candidates[run.Pick(uint64(p.lopsided), uint64(len(candidates)), len(candidates))]
	}
	if p.champion != 0 {
		return p.champion - 1
	}
	return slices.MaxFunc(candidates, func(u, v int32) int { return cmp.Compare(bounds[u], bounds[v]) })
}
