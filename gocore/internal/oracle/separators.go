// Directed cuts and vertex cuts, straight from their definitions: by a flow for each pair, or by trying every set. A set
// of vertices is a word with a bit for each.

package oracle

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Arcs takes each nonzero entry of a matrix as an arc from its row. The matrix need not be symmetric.
type Arcs Matrix[int64]

// Planted returns a graph of blocks that overlap in a few vertices, or that a few arcs join. A block is a clique, a
// band or a random graph. If the graph is directed, some arcs have no opposite.
func Planted(random *rand.Rand, maxVertices int, directed bool) Arcs {
	n := 1 + max(random.IntN(maxVertices), random.IntN(maxVertices))
	m, order := Arcs(NewMatrix[int64](n)), random.Perm(n)
	oneWay, heaviest := []float64{0.05, 0.3, 1}[random.IntN(3)], []int64{1, 1, 5, 1000}[random.IntN(4)]
	join := func(u, v int) {
		weight := 1 + random.Int64N(heaviest)
		switch {
		case u == v:
		case !directed:
			m[u][v], m[v][u] = weight, weight
		case random.Float64() < oneWay:
			m[u][v] = weight
		default:
			m[u][v], m[v][u] = weight, 1+random.Int64N(heaviest)
		}
	}
	blocks, overlap, densities := 1+random.IntN(1+n/5), random.IntN(5), []float64{0, 0.4, 0.7, 0.9, 1}
	if random.IntN(3) > 0 { // then no low degree hides the cuts between the blocks
		blocks, overlap, densities = min(2+random.IntN(1+n/8), n), random.IntN(2)*random.IntN(3), []float64{0.9, 1}
		for block := range blocks * (1 - min(overlap, 1)) {
			join(order[block*n/blocks], order[((block+2)*n/blocks-1)%n])
		}
	}
	for block := range blocks {
		start, end := block*n/blocks, (block+1)*n/blocks
		members := slices.Clone(order[start:end])
		for range min(start, overlap+random.IntN(1+min(overlap, 1))) {
			members = append(members, order[max(start-1-random.IntN(1+n/blocks), 0)])
		}
		density, width := densities[random.IntN(len(densities))], 1+random.IntN(4)
		for i, u := range members {
			for j, v := range members {
				if step := (j - i + len(members)) % len(members); density == 0 && step <= width || (directed || i < j) && random.Float64() < density {
					join(u, v)
				}
			}
		}
	}
	for range random.IntN(1 + 2*blocks) {
		join(random.IntN(n), random.IntN(n))
	}
	return m
}

// Leaving returns the weight of the arcs from side 0 to side 1.
func Leaving[W int64 | float64](m Matrix[W], sides []int32) (total W) {
	for u, row := range m {
		for v, weight := range row {
			if sides[u] == 0 && sides[v] == 1 {
				total += weight
			}
		}
	}
	return total
}

// DirectedCut returns the least weight that leaves a set of vertices, by a flow from each vertex to the next.
func (m Arcs) DirectedCut() int64 {
	var values []int64
	for v := range int32(len(m)) {
		value, _ := Between(Matrix[int64](m), []int32{v}, []int32{(v + 1) % int32(len(m))})
		values = append(values, value)
	}
	return slices.Min(values)
}

// SeparatorBetween returns the flow between two groups through vertices of those weights, in a split copy of the
// graph. An arc from a source to a sink carries nothing.
func (m Arcs) SeparatorBetween(weights []int64, sources, sinks []int32) int64 {
	n, endless := len(m), int64(1)
	for _, weight := range weights {
		endless += weight
	}
	split, exits := NewMatrix[int64](2*n), []int32{}
	for u, row := range m {
		isSource := slices.Contains(sources, int32(u))
		split[u][n+u] = weights[u]
		if isSource {
			exits = append(exits, int32(n+u))
		}
		for v, weight := range row {
			if weight > 0 && !(isSource && slices.Contains(sinks, int32(v))) {
				split[n+u][v] = endless
			}
		}
	}
	value, _ := Between(split, exits, sinks)
	return value
}

// Separator returns the weight of the lightest separator, or false if the graph is complete. It tries one vertex after
// another against all others, until those tried weigh too much to lie in a lighter separator.
func (m Arcs) Separator(weights []int64) (best int64, exists bool) {
	var tried int64
	for u := range int32(len(m)) {
		for v := u + 1; int(v) < len(m); v++ {
			for _, pair := range [][]int32{{u, v}, {v, u}} {
				if m[pair[0]][pair[1]] > 0 {
					continue
				}
				if value := m.SeparatorBetween(weights, pair[:1], pair[1:]); !exists || value < best {
					best, exists = value, true
				}
			}
		}
		tried += weights[u]
		if exists && tried >= best {
			break
		}
	}
	return best, exists
}

// EachSeparator visits, as bits, every set of vertices without which one of the others does not reach another.
func (m Arcs) EachSeparator(visit func(separator uint)) {
	all, heads := uint(1)<<len(m)-1, m.heads()
	for separator := range all {
		for rest := all &^ separator; rest != 0; rest -= lowest(rest) {
			if reached(heads, lowest(rest), all&^separator) != all&^separator {
				visit(separator)
				break
			}
		}
	}
}

// Components returns the maximal k-vertex-connected subgraphs of an undirected graph, by trying every set of vertices.
func (m Arcs) Components(k int) (components [][]int32) {
	heads := m.heads()
	var found []uint
	for set := uint(1)<<len(m) - 1; set > 0; set-- { // a set comes before its subsets
		holds := bits.OnesCount(set) > k && !slices.ContainsFunc(found, func(other uint) bool { return set&^other == 0 })
		for rest := set; holds && rest > 0; rest = (rest - 1) & set { // each subset in turn
			holds = bits.OnesCount(set&^rest) >= k || reached(heads, lowest(rest), rest) == rest
		}
		if !holds {
			continue
		}
		var vertices []int32
		for rest := set; rest != 0; rest -= lowest(rest) {
			vertices = append(vertices, int32(bits.TrailingZeros(rest)))
		}
		found, components = append(found, set), append(components, vertices)
	}
	slices.SortFunc(components, slices.Compare)
	return components
}

// lowest returns the set that holds only the lowest vertex of another.
func lowest(set uint) uint { return set & -set }

func (m Arcs) heads() []uint {
	heads := make([]uint, len(m))
	for u, row := range m {
		for v, weight := range row {
			heads[u] |= uint(min(weight, 1)) << v
		}
	}
	return heads
}

func reached(heads []uint, from, within uint) uint {
	for next := from; next != 0; {
		fresh := heads[bits.TrailingZeros(next)] & within &^ from
		from, next = from|fresh, (next-lowest(next))|fresh
	}
	return from
}
