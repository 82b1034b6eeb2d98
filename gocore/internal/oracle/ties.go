// Graphs with many minimum cuts, and the list of them all. Any two edges of a cycle are a cut, so a tree of cycles whose
// edges weigh half the minimum has many, and some of them cross.

package oracle

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Tied returns a graph of 2 to maxVertices vertices with many minimum cuts: a tree of cycles and
// bridges whose nodes are single vertices or cliques, sometimes with a few edges more or less.
func Tied(random *rand.Rand, maxVertices int) Matrix[int64] {
	n := 2 + random.IntN(maxVertices-1)
	m, unused := NewMatrix[int64](n), random.Perm(n)
	value := pick(random, 1, 2, 2, 2, 3, 4, 4, 4, 5, 6, 6)
	var nodes [][]int
	newNode := func() []int {
		node := unused[:min(len(unused), int(pick(random, 1, 1, 1, 1, 2, 3, 4)))]
		unused, nodes = unused[len(node):], append(nodes, node)
		weight := max(1, pick(random, value/2, value-1, value+1))
		for i, u := range node {
			for _, v := range node[:i] {
				m.Add(u, v, weight)
			}
		}
		return node
	}
	join := func(from, to []int, weight int64) {
		for range weight {
			m.Add(from[random.IntN(len(from))], to[random.IntN(len(to))], 1)
		}
	}
	for newNode(); len(unused) > 0; {
		anchor := nodes[random.IntN(len(nodes))]
		last := anchor
		for length := 1 + random.IntN(7); length > 0 && len(unused) > 0; length-- {
			next := newNode()
			join(last, next, value-value/2)
			last = next
		}
		join(last, anchor, value/2)
	}
	for range pick(random, 0, 0, 0, 1, 2) {
		u, v := random.IntN(n), random.IntN(n)
		m.Add(u, v, pick(random, 1, value/2, -m[u][v]))
	}
	return m
}

func pick(random *rand.Rand, choices ...int64) int64 { return choices[random.IntN(len(choices))] }

// MinimumCuts returns the minimum cut and, sorted, all its sides that lack the last vertex, as bit sets.
// It walks through all sides in Gray code order, one vertex changing at a time.
func MinimumCuts(m Matrix[int64]) (value int64, sides []uint64) {
	value = math.MaxInt64
	var side uint64
	var weight int64
	for step := uint64(1); step < 1<<(len(m)-1); step++ {
		moved := bits.TrailingZeros64(step)
		side ^= 1 << moved
		for u, w := range m[moved] {
			if side>>u&1 == side>>moved&1 {
				w = -w
			}
			weight += w
		}
		if weight < value {
			value, sides = weight, nil
		}
		if weight == value {
			sides = append(sides, side)
		}
	}
	slices.Sort(sides)
	return value, sides
}
