package oracle

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A Labelling is the problem of giving each vertex a class.
type Labelling struct {
	Costs     [][]int64
	Links     Matrix[int64]
	Distances Matrix[int64]
}

// Energy returns what the vertices and their links pay.
func (l Labelling) Energy(classes []int32) (total int64) {
	for v, class := range classes {
		total += l.Costs[v][class]
		for u, weight := range l.Links[v][:v] {
			total += weight * l.Distances[class][classes[u]]
		}
	}
	return total
}

// BestMove returns the least energy once any vertices have changed to a class. It tries all sets of a few vertices, and otherwise
// cuts the directed graph of Kolmogorov and Zabih (2004).
func (l Labelling) BestMove(classes []int32, class int32) int64 {
	const fewVertices = 8
	n, best := len(classes), int64(math.MaxInt64)
	moved := func(changes func(v int) bool) int64 {
		after := slices.Clone(classes)
		for v := range after {
			if changes(v) {
				after[v] = class
			}
		}
		return l.Energy(after)
	}
	if n <= fewVertices {
		for set := range 1 << n {
			best = min(best, moved(func(v int) bool { return set>>v&1 != 0 }))
		}
		return best
	}
	arcs, more := NewMatrix[int64](n+2), make([]int64, n)
	for u, own := range classes {
		more[u] += l.Costs[u][class] - l.Costs[u][own]
		for v, weight := range l.Links[u][:u] {
			a, b, c := weight*l.Distances[own][classes[v]], weight*l.Distances[own][class], weight*l.Distances[class][classes[v]]
			more[u], more[v], arcs[u][v] = more[u]+c-a, more[v]-c, b+c-a
		}
	}
	for v, cost := range more {
		arcs[n][v], arcs[v][n+1] = max(cost, 0), max(-cost, 0)
	}
	_, partition := Between(arcs, []int32{int32(n)}, []int32{int32(n + 1)})
	return moved(func(v int) bool { return partition[v] == 1 })
}

// Contested returns a graph whose first vertices are terminals. Each of the others leans to a few of them and to a few of its like,
// so that the isolating cuts seldom settle it.
func Contested(random *rand.Rand, terminals, others int, most int64) Matrix[int64] {
	m, ties, links := NewMatrix[int64](terminals+others), 1+random.IntN(4), random.IntN(4)
	for v := terminals; v < len(m); v++ {
		weight := 1 + random.Int64N(most)
		for _, terminal := range random.Perm(terminals)[:min(terminals, ties-random.IntN(2))] {
			m.Add(v, terminal, weight+random.Int64N(1+most/8))
		}
		for range links {
			m.Add(v, terminals+random.IntN(others), 1+random.Int64N(most)/2)
		}
	}
	m.Add(0, 1, random.Int64N(2))
	return m
}

// Multiway tries every side for each vertex whose side is -1, and gives up on a choice only once it weighs as much as the best.
func Multiway(m Matrix[int64], given []int32, groups int) int64 {
	sides, best := slices.Clone(given), int64(math.MaxInt64)
	var choose func(v int, weight int64)
	choose = func(v int, weight int64) {
		if v == len(m) || weight >= best {
			best = min(best, weight)
			return
		}
		for side := range int32(groups) {
			if given[v] >= 0 && given[v] != side {
				continue
			}
			own := weight
			for u, link := range m[v][:v] {
				if sides[u] != side {
					own += link
				}
			}
			sides[v] = side
			choose(v+1, own)
		}
	}
	choose(0, 0)
	return best
}
