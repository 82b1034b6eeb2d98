package run

import "mincut/gocore/internal/tuning"

// A Lane is one worker's part of a search. Queue[:Read] is done.
type Lane struct {
	Queue []int32
	Read  int
	_     [96]byte // keeps the lanes on cache lines of their own
}

// Search is a parallel search whose order is of no concern. It goes in rounds: the workers share out
// the vertices that wait, and each searches on from its share for a while, so even a narrow front keeps
// them busy.
type Search struct {
	Waiting []int32
	Lanes   []Lane
	quota   int64
}

// Round calls advance for some lanes, to read about quota arcs each. What they have not read waits again.
// It returns those lanes.
func (s *Search) Round(j *Job, advance func(index int, lane *Lane, quota int64)) []Lane {
	// The first rounds are short, to widen the front before it is shared out.
	s.quota = min(2*s.quota+1, tuning.TasksPerRound*j.Tuning.ArcsPerTask)
	lanes, waiting := s.Lanes[:min(len(s.Lanes), len(s.Waiting))], s.Waiting
	quota := s.quota + int64(len(waiting))
	j.Each(min(len(lanes), j.Workers(2*tuning.TasksPerRound*quota*int64(len(lanes)))), len(lanes), func(_, i int) {
		lane, share := &lanes[i], waiting[i*len(waiting)/len(lanes):(i+1)*len(waiting)/len(lanes)]
		lane.Queue, lane.Read = append(Reserve(j, lane.Queue[:0], len(share)), share...), 0
		advance(i, lane, quota)
	})
	s.Waiting = waiting[:0]
	for _, lane := range lanes {
		s.Waiting = append(Reserve(j, s.Waiting, len(lane.Queue)-lane.Read), lane.Queue[lane.Read:]...)
	}
	return lanes
}

// Free gives back the memory.
func (s *Search) Free(j *Job) {
	Free(j, s.Waiting)
	for _, lane := range s.Lanes {
		Free(j, lane.Queue)
	}
}
