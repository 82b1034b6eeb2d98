// A tiny graph is solved by NOI on a dense matrix. That needs no set-up, which on a few dozen vertices matters more
// than its cubic time.

package solver

import (
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/incumbent"
)

// maxTiny lets a set of vertices be the bits of a word, and the matrix sit on the stack.
const maxTiny = 32

func solveTiny[I csr.Index, W csr.Weight](g *csr.Graph[I, W], best *incumbent.Cut) {
	var matrix [maxTiny][maxTiny]int64
	var members [maxTiny]uint32
	var degrees [maxTiny]int64
	var order [maxTiny]uint8
	for v := range int32(g.Vertices()) {
		neighbors, weights := g.Row(v)
		for i, u := range neighbors {
			if u != I(v) {
				matrix[v][u] = int64(weights[i])
				degrees[v] += int64(weights[i])
			}
		}
		members[v], order[v] = 1<<v, uint8(v)
	}
	bound, side := best.Value, uint32(0)
	for alive := order[:g.Vertices()]; len(alive) > 1 && bound > 0; {
		// Sort into maximum adjacency order. Each vertex is then as well connected to the one before it
		// as it is attached to all before it.
		var attachment [maxTiny]int64
		for i := 1; i < len(alive); i++ {
			row, rest := &matrix[alive[i-1]%maxTiny], alive[i:]
			next, most := 0, int64(-1)
			for j, u := range rest {
				weight := attachment[u%maxTiny] + row[u%maxTiny]
				if attachment[u%maxTiny] = weight; weight > most {
					next, most = j, weight
				}
			}
			rest[0], rest[next] = rest[next], rest[0]
		}
		kept := alive[:1]
		for i, u := range alive[1:] {
			if attachment[u] < bound {
				kept = append(kept, u)
				continue
			}
			into := kept[len(kept)-1]
			degrees[into] += degrees[u] - 2*matrix[into][u]
			members[into] |= members[u]
			for _, part := range [2][]uint8{kept, alive[i+2:]} {
				for _, x := range part {
					matrix[into][x] += matrix[u][x]
					matrix[x][into] = matrix[into][x]
				}
			}
			if isCut := len(kept) > 1 || i+2 < len(alive); isCut && degrees[into] < bound {
				bound, side = degrees[into], members[into]
			}
		}
		alive = kept
	}
	vertices := make([]int32, 0, maxTiny)
	for v := range int32(maxTiny) {
		if side>>v&1 == 1 {
			vertices = append(vertices, v)
		}
	}
	best.Offer(bound, vertices)
}
