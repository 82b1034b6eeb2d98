// Bridges of different weights are cut in order of weight, so those cuts can be found backwards, as in Kruskal's
// algorithm: when a bridge's turn comes, its piece is what the heavier ones join to it. One cut at a time would
// take quadratic time on a path whose weights rise.

package clusters

import (
	"cmp"
	"slices"

	"mincut/gocore/internal/run"
)

// cutUntied makes the cuts at bridges that are lighter than otherCuts and than any two bridges of equal weight.
// It labels the nodes and returns a number above every label, or 0 if there is no such cut.
func (s *splitter) cutUntied(job *run.Job, nodes []bridgeNode, otherCuts int64) (groups int32) {
	lightest, isTied := otherCuts, true
	for i, node := range nodes[1:] {
		job.PollAt(i)
		if node.weight <= lightest {
			lightest, isTied = node.weight, node.weight == lightest
		}
	}
	if isTied {
		return 0
	}
	// A bridge goes by the node below it.
	bridges, tops, sizes := run.Alloc[int32](job, len(nodes)), run.Alloc[int32](job, len(nodes)), run.Alloc[int32](job, len(nodes))
	for i, node := range nodes {
		bridges[i], tops[i], sizes[i] = int32(i), int32(i), node.vertices
	}
	bridges, comparisons := bridges[1:], 0
	slices.SortFunc(bridges, func(a, b int32) int {
		comparisons++
		job.PollAt(comparisons)
		return cmp.Compare(nodes[b].weight, nodes[a].weight)
	})
	limit := otherCuts
	for i := 1; i < len(bridges); i++ {
		if weight := nodes[bridges[i]].weight; weight == nodes[bridges[i-1]].weight {
			limit = min(limit, weight)
		}
	}
	isCut := run.Alloc[bool](job, len(nodes))
	for i, below := range bridges {
		job.PollAt(i)
		top := nodes[below].parent
		for ; tops[top] != top; top = tops[top] {
			tops[top] = tops[tops[top]]
		}
		tops[below] = top
		sizes[top] += sizes[below]
		weight := nodes[below].weight
		isCut[below] = weight < limit && weight < s.rule.Need(int(sizes[top]))
	}
	if !slices.Contains(isCut, true) {
		return 0
	}
	for i := range nodes {
		job.PollAt(i)
		if nodes[i].label = nodes[nodes[i].parent].label; i == 0 || isCut[i] {
			nodes[i].label = groups
			groups++
		}
	}
	return groups
}
