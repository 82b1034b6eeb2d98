// Edmonds and Karp's algorithm on a matrix. It searches backwards from the sinks, so the last search, which reaches no
// source, has marked the sinks' smallest side.

package oracle

import "slices"

// Between returns the minimum cut from the sources to the sinks, and 1 for each vertex of the sinks' smallest side.
// The matrix need not be symmetric.
func Between(m Matrix[int64], sources, sinks []int32) (value int64, partition []int32) {
	residual := make(Matrix[int64], len(m))
	for v := range m {
		residual[v] = slices.Clone(m[v])
	}
	for {
		partition = make([]int32, len(m))
		toward, queue := make([]int32, len(m)), slices.Clone(sinks)
		for _, v := range sinks {
			partition[v], toward[v] = 1, -1
		}
		for next := 0; next < len(queue); next++ {
			for u := range int32(len(m)) {
				if partition[u] == 0 && residual[u][queue[next]] > 0 {
					partition[u], toward[u], queue = 1, queue[next], append(queue, u)
				}
			}
		}
		at := slices.IndexFunc(queue, func(v int32) bool { return slices.Contains(sources, v) })
		if at < 0 {
			return value, partition
		}
		amount := residual[queue[at]][toward[queue[at]]]
		for v := queue[at]; toward[v] >= 0; v = toward[v] {
			amount = min(amount, residual[v][toward[v]])
		}
		for v := queue[at]; toward[v] >= 0; v = toward[v] {
			residual[v][toward[v]] -= amount
			residual[toward[v]][v] += amount
		}
		value += amount
	}
}
