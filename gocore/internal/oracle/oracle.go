// Package oracle gives the tests small graphs and their minimum cuts. It shares no code with the solver.
package oracle

import "slices"

// Matrix is a symmetric weight matrix with a zero diagonal.
type Matrix[W int64 | float64] [][]W

// NewMatrix returns the graph without edges.
func NewMatrix[W int64 | float64](n int) Matrix[W] {
	m := make(Matrix[W], n)
	for v := range m {
		m[v] = make([]W, n)
	}
	return m
}

// Add adds weight to the edge uv, unless that is a loop.
func (m Matrix[W]) Add(u, v int, weight W) {
	if u != v {
		m[u][v] += weight
		m[v][u] += weight
	}
}

// Weigh returns the weight of the edges between the sides.
func (m Matrix[W]) Weigh(partition []int32) (total W) {
	for u, row := range m {
		for v, weight := range row[:u] {
			if partition[u] != partition[v] {
				total += weight
			}
		}
	}
	return total
}

// LeastDegree returns the lightest cut around one vertex.
func (m Matrix[W]) LeastDegree() W {
	degrees := make([]W, len(m))
	for v, row := range m {
		for _, weight := range row {
			degrees[v] += weight
		}
	}
	return slices.Min(degrees)
}

// EachCut visits every cut once, with the last vertex on side 0.
func (m Matrix[W]) EachCut(visit func(partition []int32, weight W)) {
	partition := make([]int32, len(m))
	for set := 1; set < 1<<(len(m)-1); set++ {
		for v := range partition {
			partition[v] = int32(set >> v & 1)
		}
		visit(partition, m.Weigh(partition))
	}
}

// BruteForce returns the minimum cut by weighing all cuts.
func (m Matrix[W]) BruteForce() W {
	best := m.LeastDegree()
	m.EachCut(func(_ []int32, weight W) { best = min(best, weight) })
	return best
}

// StoerWagner returns the minimum cut in cubic time. It only adds, so it suits floats of any range.
func (m Matrix[W]) StoerWagner() W {
	best := m.LeastDegree()
	merged := make(Matrix[W], len(m))
	alive := make([]int, len(m))
	for v := range m {
		merged[v], alive[v] = slices.Clone(m[v]), v
	}
	for ; len(alive) > 1; alive = alive[:len(alive)-1] {
		attached := make([]W, len(m))
		for i := range alive {
			for j := i + 1; j < len(alive); j++ {
				if attached[alive[j]] > attached[alive[i]] {
					alive[i], alive[j] = alive[j], alive[i]
				}
			}
			for _, v := range alive[i+1:] {
				attached[v] += merged[alive[i]][v]
			}
		}
		last, previous := alive[len(alive)-1], alive[len(alive)-2]
		best = min(best, attached[last])
		for _, v := range alive {
			merged.Add(previous, v, merged[last][v])
		}
	}
	return best
}
