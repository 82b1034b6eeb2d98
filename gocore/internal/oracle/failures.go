package oracle

import (
	"math/bits"
	"math/rand/v2"
)

// A Network has at most 64 vertices, and sets of them are bits. Its edges may weigh 0.
type Network struct {
	Weights   Matrix[int64]
	Neighbors []uint64
	Sources   uint64 // which count as one vertex
}

// Fragile returns a graph with many small cuts: paths between earlier vertices, dead ends, new components and some chords.
func Fragile(random *rand.Rand, maxVertices int, weight func() int64) Network {
	n := 1 + random.IntN(maxVertices)
	g, names := Network{Weights: NewMatrix[int64](n), Neighbors: make([]uint64, n)}, random.Perm(n)
	join := func(u, v int) {
		if u, v = names[u], names[v]; u != v {
			g.Weights.Add(u, v, weight())
			g.Neighbors[u] |= 1 << v
			g.Neighbors[v] |= 1 << u
		}
	}
	longest, near, loose := 1+random.IntN(5), 2+random.IntN(n), random.IntN(3)
	earlier := func(v int) int { return v - 1 - random.IntN(min(v, near)) }
	for first := 1; first < n; {
		last, kind := min(n-1, first+random.IntN(longest)), random.IntN(10)
		for v := first; v < last; v++ {
			join(v, v+1)
		}
		if kind >= loose {
			join(first, earlier(first))
		}
		if kind >= 2*loose {
			join(last, earlier(first))
		}
		first = last + 1
	}
	for range random.IntN(1 + []int{0, n / 2, n, 2 * n, n * n / 2}[random.IntN(5)]) {
		if v := random.IntN(n); v > 0 {
			join(v, earlier(v))
		}
	}
	return g
}

// Pieces returns the components of the subgraph on some vertices.
func (g Network) Pieces(vertices uint64) (pieces []uint64) {
	for vertices != 0 {
		piece := vertices & -vertices
		for done := uint64(0); done != piece; {
			v := bits.TrailingZeros64(piece &^ done)
			done, piece = done|1<<v, piece|g.Neighbors[v]&vertices
			if g.Sources>>v&1 != 0 {
				piece |= g.Sources & vertices
			}
		}
		pieces, vertices = append(pieces, piece), vertices&^piece
	}
	return pieces
}

func (g Network) eachComponent(visit func(component uint64)) {
	for _, component := range g.Pieces(1<<len(g.Neighbors) - 1) {
		if g.Sources&^component == 0 {
			visit(component)
		}
	}
}

// EachBond tries every side, and visits the two sides of each minimal cut below the bound.
func (g Network) EachBond(below int64, visit func(pieces []uint64, weight int64)) {
	g.eachComponent(func(component uint64) {
		others := component & (component - 1)
		for side := others; side != 0; side = (side - 1) & others {
			var weight int64
			for inside := side; inside != 0; inside &= inside - 1 {
				u := bits.TrailingZeros64(inside)
				for outside := g.Neighbors[u] &^ side; outside != 0; outside &= outside - 1 {
					weight += g.Weights[u][bits.TrailingZeros64(outside)]
				}
			}
			partsSources := g.Sources&side != 0 && g.Sources&^side != 0
			if weight < below && !partsSources && len(g.Pieces(side)) == 1 && len(g.Pieces(component&^side)) == 1 {
				visit([]uint64{side, component &^ side}, weight)
			}
		}
	})
}

// EachMinimalSeparator tries every set of fewer vertices than below, and visits those that split a component and of which no
// part does.
func (g Network) EachMinimalSeparator(below int, visit func(separator uint64, pieces []uint64)) {
	g.eachComponent(func(component uint64) {
		var extend func(set, candidates uint64)
		extend = func(set, candidates uint64) {
			if pieces := g.Pieces(component &^ set); len(pieces) > 1 {
				for part := (set - 1) & set; part != 0; part = (part - 1) & set {
					if len(g.Pieces(component&^part)) > 1 {
						return
					}
				}
				visit(set, pieces)
				return
			}
			for ; candidates != 0 && bits.OnesCount64(set)+1 < below; candidates &= candidates - 1 {
				extend(set|candidates&-candidates, candidates&(candidates-1))
			}
		}
		extend(0, component&^g.Sources)
	})
}
