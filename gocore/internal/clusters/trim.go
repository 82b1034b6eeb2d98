// Trimming is the first step of the Connectivity Modifier. It sheds the vertex of the lowest degree for as long as that
// degree is too light a cut for the vertices that are left. The order matters, because the need falls as they go.

package clusters

import (
	"container/heap"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/subgraph"
)

// trim takes the first of the vertices with equal degrees.
func trim(job *run.Job, part *subgraph.Induced[int64], need func(size int) int64, labels []int32) {
	n, highest := len(labels), need(len(labels))
	light := &byDegree{run.Alloc[int64](job, n), run.Alloc[int32](job, n)[:0], run.Alloc[int32](job, n)}
	run.Copy(job, light.degrees, part.Degrees)
	for v := range int32(n) {
		job.PollAt(int(v))
		if light.degrees[v] < highest {
			light.lowered(v)
		}
	}
	for size := n; light.Len() > 0 && light.degrees[light.vertices[0]] < need(size); size-- {
		job.Poll()
		v := light.vertices[0]
		heap.Pop(light)
		labels[v] = shed
		neighbors, weights := part.Row(v)
		for i, u := range neighbors {
			light.degrees[u] -= weights[i]
			if labels[u] != shed && light.degrees[u] < highest {
				light.lowered(u)
			}
		}
	}
}

// byDegree is a heap of vertices.
type byDegree struct {
	degrees  []int64
	vertices []int32
	places   []int32 // in vertices, plus one; 0 for a vertex that has not entered
}

// lowered enters a vertex, or moves it up.
func (h *byDegree) lowered(v int32) {
	if h.places[v] == 0 {
		h.vertices = append(h.vertices, v)
		h.places[v] = int32(len(h.vertices))
	}
	heap.Fix(h, int(h.places[v]-1))
}

func (h *byDegree) Len() int { return len(h.vertices) }

func (h *byDegree) Less(i, j int) bool {
	u, v := h.vertices[i], h.vertices[j]
	return h.degrees[u] < h.degrees[v] || h.degrees[u] == h.degrees[v] && u < v
}

func (h *byDegree) Swap(i, j int) {
	h.vertices[i], h.vertices[j] = h.vertices[j], h.vertices[i]
	h.places[h.vertices[i]], h.places[h.vertices[j]] = int32(i+1), int32(j+1)
}

func (h *byDegree) Push(v any) { h.lowered(v.(int32)) }

func (h *byDegree) Pop() any {
	h.vertices = h.vertices[:len(h.vertices)-1]
	return nil
}
