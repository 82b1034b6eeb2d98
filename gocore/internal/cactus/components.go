// If the minimum cut weighs 0, any union of components is one. The most balanced of those is a subset sum of their
// sizes.

package cactus

import (
	"math/bits"

	"mincut/gocore/internal/run"
)

// OfGroups returns the tree in which any union of the groups is a minimum cut.
func OfGroups(job *run.Job, labels []int32, count int) *Tree {
	n := int32(len(labels))
	sizes := run.Alloc[int32](job, count)
	for _, label := range labels {
		sizes[label]++
	}
	wanted := closestToHalf(job, sizes, n)
	tree := &Tree{Order: run.Alloc[int32](job, len(labels)), Nodes: run.Alloc[Node](job, count+1)[:0]}
	tree.Nodes = append(tree.Nodes, Node{-1, 0, n, Loose})
	cursors, placed := run.Alloc[int32](job, count), run.Alloc[bool](job, count)
	var start int32
	place := func(group int) {
		tree.Nodes = append(tree.Nodes, Node{0, start, start + sizes[group], Plain})
		cursors[group], placed[group] = start, true
		start += sizes[group]
	}
	for group, size := range sizes {
		if wanted[size] > 0 {
			wanted[size]--
			place(group)
		}
	}
	tree.BalancedEnd = start
	for group := range sizes {
		if !placed[group] {
			place(group)
		}
	}
	for v, label := range labels {
		job.PollAt(v)
		tree.Order[cursors[label]] = int32(v)
		cursors[label]++
	}
	return tree
}

// closestToHalf returns how many groups of each size make the largest sum of at most half the total.
// It is the subset-sum table in bits. Equal sizes are bundled in powers of two, which leaves a few times
// the square root of the total as items.
func closestToHalf(job *run.Job, sizes []int32, total int32) (wanted []int32) {
	half := int(total / 2)
	counts := run.Alloc[int32](job, int(total)+1)
	for _, size := range sizes {
		counts[size]++
	}
	type bundle struct{ size, count int32 }
	var bundles []bundle
	reachable, lastBundle := run.Alloc[uint64](job, half/64+1), run.Alloc[int32](job, half+64)
	reachable[0] = 1
	for size := 1; size <= half; size++ {
		for count := int32(1); counts[size] > 0; count *= 2 {
			job.Poll()
			count = min(count, counts[size])
			counts[size] -= count
			words, shift := size*int(count)/64, size*int(count)%64
			for word := len(reachable) - 1; word >= words; word-- {
				shifted := reachable[word-words] << shift
				if word > words {
					shifted |= reachable[word-words-1] >> (64 - shift)
				}
				for fresh := shifted &^ reachable[word]; fresh != 0; fresh &= fresh - 1 {
					lastBundle[word*64+bits.TrailingZeros64(fresh)] = int32(len(bundles))
				}
				reachable[word] |= shifted
			}
			bundles = append(bundles, bundle{int32(size), count})
		}
	}
	sum := half
	for reachable[sum/64]>>(sum%64)&1 == 0 {
		sum--
	}
	clear(counts)
	for sum > 0 {
		last := bundles[lastBundle[sum]]
		counts[last.size] += last.count
		sum -= int(last.size * last.count)
	}
	return counts
}
