package maxflow

// Mending a forest reads each orphan's row at most three times, however far its level rises. Raising
// levels one by one would make a region that is cut off climb all the way to the forest's depth.

import (
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// adopt takes the orphans by rising level, so every other vertex up to that level is in its final place.
func (s *search[I, W]) adopt(f *forest) {
	links, sign := s.links, int32(f.sign)
	for next := 0; len(s.orphans) > 0 || next < len(s.queue); {
		var v int32
		if last := len(s.orphans) - 1; last < 0 || next < len(s.queue) && sign*links[s.queue[next]].label <= sign*links[s.orphans[last]].label {
			v, next = s.queue[next], next+1
		} else {
			v, s.orphans = s.orphans[last], s.orphans[:last]
		}
		s.job.Poll()
		s.rehome(f, v)
	}
	if s.queue = s.queue[:0]; len(s.detached) > 0 {
		s.reattach(f)
	}
}

// rehome finds v a parent one level up or, failing that, on its own level. Otherwise v is detached.
func (s *search[I, W]) rehome(f *forest, v int32) {
	links, sign, label := s.links, f.sign, s.links[v].label
	neighbors, weights := s.graph.Row(v)
	first := s.graph.Offsets[v]
	flow, level, beside := s.flow[first:][:len(neighbors)], label*int32(sign), -1
	// A long row goes on from its last parent, as the entries before that were of no use.
	runs, start := (len(neighbors)+runLength-1)/runLength, 0
	if runs > 1 {
		start = int(max(s.stems[v].up-first, 0)) &^ (runLength - 1)
	}
	queued := len(s.queue)
	for range runs {
		end := min(start+runLength, len(neighbors))
		above, equal, children := kin(links, neighbors[start:end], weights[start:end], flow[start:end], v, label, W(sign))
		if f.work += int64(end - start); above != 0 {
			at := start + bits.TrailingZeros32(above)
			links[v].parent, s.stems[v], s.queue = int32(neighbors[at])+1, stem{first + int64(at), unknown}, s.queue[:queued]
			return
		}
		if equal != 0 {
			beside = start + bits.TrailingZeros32(equal)
		}
		for ; children != 0; children &= children - 1 {
			s.queue = s.add(s.queue, int32(neighbors[start+bits.TrailingZeros32(children)]))
		}
		if start = end; end == len(neighbors) {
			start = 0
		}
	}
	for _, child := range s.queue[queued:] {
		links[child].parent = none
		s.graph.Prefetch(child)
	}
	switch {
	case level == f.limit:
		links[v].label = 0
	case beside >= 0:
		links[v].parent, s.stems[v] = int32(neighbors[beside])+1, stem{first + int64(beside), unknown}
		s.settle(f, v, level+1)
	default:
		links[v].label, s.detached = int32(sign)*(outside+f.limit+1), s.add(s.detached, v)
	}
}

// runLength is the number of entries that kin reads at once.
const runLength = 32

// kin has a bit for each entry that could be v's parent, one level up or on its own, and for each child. No
// branch waits for a neighbour, so the misses of the cache overlap.
func kin[I csr.Index, W csr.Weight](links []link, neighbors []I, weights, flow []W, v, label int32, sign W) (above, equal, children uint32) {
	weights, flow = weights[:len(neighbors)], flow[:len(neighbors)]
	var open uint32
	for i := len(neighbors) - 1; i >= 0; i-- {
		other := links[neighbors[i]]
		open = open<<1 | bit(other.parent != none)&bit(weights[i] != -sign*flow[i])
		above = above<<1 | bit(other.label == label-int32(sign))
		equal = equal<<1 | bit(other.label == label)
		children = children<<1 | bit(other.parent == v+1)
	}
	return above & open, equal & open, children
}

func bit(holds bool) uint32 {
	if holds {
		return 1
	}
	return 0
}

func (s *search[I, W]) settle(f *forest, v, level int32) {
	s.links[v].label = int32(f.sign) * level
	if level > f.depth {
		f.next = s.add(f.next, v)
	} else if level == f.limit {
		f.front = s.add(f.front, v)
	}
}

// reattach gives the detached vertices their exact levels: first by their neighbours in the forest, then by
// a search among them from the lowest. Those beyond the forest's limit leave it.
func (s *search[I, W]) reattach(f *forest) {
	links, sign := s.links, int32(f.sign)
	order := run.Reserve(s.job, s.order[:0], len(s.detached))
	for _, v := range s.detached {
		s.job.Poll()
		neighbors, weights := s.graph.Row(v)
		first := s.graph.Offsets[v]
		flow, lowest, best := s.flow[first:][:len(neighbors)], uint32(f.limit-1), -1
		for i, u := range neighbors {
			if level := uint32(sign*links[u].label - 1); level < lowest && int64(weights[i]) != -f.sign*int64(flow[i]) {
				lowest, best = level, i
			}
		}
		if f.work += int64(len(neighbors)); best >= 0 {
			level := int32(lowest) + 2
			links[v], s.stems[v] = link{sign * (outside + level), int32(neighbors[best]) + 1}, stem{first + int64(best), unknown}
			order = append(order, int64(level)<<32|int64(v))
		}
	}
	s.job.Sort(order)
	left := len(s.detached)
	for seed, next := 0, 0; left > 0 && (seed < len(order) || next < len(s.queue)); {
		var v int32
		if seed == len(order) || next < len(s.queue) && sign*links[s.queue[next]].label-outside <= int32(order[seed]>>32) {
			v, next = s.queue[next], next+1
		} else {
			v, seed = int32(order[seed]), seed+1
		}
		level := sign*links[v].label - outside
		if level < 0 {
			continue // the search got to it before its own turn
		}
		s.settle(f, v, level)
		if left--; left > 0 && level < f.limit {
			s.offer(f, v, level+1)
		}
	}
	for _, v := range s.detached {
		if sign*links[v].label > outside {
			links[v] = link{}
		}
	}
	s.order, s.queue, s.detached = order, s.queue[:0], s.detached[:0]
}

// offer makes v the parent of the detached neighbours for which that level is better.
func (s *search[I, W]) offer(f *forest, v, level int32) {
	s.job.Poll()
	links, sign := s.links, int32(f.sign)
	neighbors, weights := s.graph.Row(v)
	first := s.graph.Offsets[v]
	flow := s.flow[first:][:len(neighbors)]
	for i, u := range neighbors {
		if sign*links[u].label > outside+level && int64(weights[i]) != f.sign*int64(flow[i]) {
			links[u], s.stems[u] = link{sign * (outside + level), v + 1}, stem{unknown, first + int64(i)}
			s.queue = s.add(s.queue, int32(u))
		}
	}
}
