// Cuts that tie in loss and weight stay in the order in which they were found, which depends on neither the threads nor the
// query's Top. So once Top cuts are known, a later one must be strictly better than the last of them.

package allcuts

import (
	"slices"
	"sync/atomic"

	"mincut/gocore/internal/run"
)

// limits are what the workers' rankings share.
type limits struct {
	values, losses scale
	below, minLoss key
	top            int // 0 if the list may grow to the most that is allowed
	count          atomic.Int64
}

func newLimits(f *forest, values scale, below key) *limits {
	l := &limits{values: values, losses: f.scale, below: below, minLoss: f.scale.threshold(f.query.MinLoss)}
	if f.query.Top <= f.job.Tuning.MostCuts {
		l.top = f.query.Top
	}
	return l
}

// An entry is a cut. Its members start at items[start], and its bounds follow them.
type entry struct {
	loss, value     key
	start           int64
	members, bounds int32
	turn            int32
}

// A ranking holds the cuts that one worker has found.
type ranking struct {
	*limits
	job     *run.Job
	turn    int32 // the caller's: it never falls, and no two workers list cuts in the same one
	entries []entry
	items   []int32
	last    *entry // of the top ones, once there are that many
}

// admits tells whether a cut with that loss and weight can be in the list. Then so can one with more loss or less weight.
func (r *ranking) admits(loss, value key) bool {
	return value < r.below && loss >= r.minLoss && (r.last == nil || loss > r.last.loss || loss == r.last.loss && value < r.last.value)
}

// add takes a cut that is admitted, and the toggles of what it cuts off. It sorts those.
func (r *ranking) add(loss, value key, members, toggles []int32) {
	if r.top == 0 {
		r.expect(int(r.count.Add(1)))
	}
	start := len(r.items)
	items := append(run.Reserve(r.job, r.items, len(members)+len(toggles)), members...)
	slices.Sort(toggles)
	for _, toggle := range toggles {
		if last := len(items) - 1; last >= start+len(members) && items[last] == toggle {
			items = items[:last]
		} else {
			items = append(items, toggle)
		}
	}
	cut := entry{loss, value, int64(start), int32(len(members)), int32(len(items) - start - len(members)), r.turn}
	r.entries, r.items = append(run.Reserve(r.job, r.entries, 1), cut), items
	if len(r.entries) == 2*r.top {
		r.keepTop()
	}
}

// expect fails the job if a list of that length is too long.
func (r *ranking) expect(cuts int) {
	if most := r.job.Tuning.MostCuts; cuts > most {
		run.Fail(&TooManyError{most})
	}
}

func (r *ranking) keepTop() {
	r.sort()
	r.entries = r.entries[:r.top]
	items := run.Room[int32](r.job, nil, len(r.items))[:0]
	for i := range r.entries {
		r.job.PollAt(i)
		cut := &r.entries[i]
		own := r.items[cut.start:][:cut.members+cut.bounds]
		cut.start, items = int64(len(items)), append(items, own...)
	}
	run.Free(r.job, r.items)
	last := r.entries[r.top-1]
	r.items, r.last = items, &last
}

// absorb takes the cuts of another worker.
func (r *ranking) absorb(other *ranking) {
	r.entries = run.Reserve(r.job, r.entries, len(other.entries))
	for i, cut := range other.entries {
		r.job.PollAt(i)
		cut.start += int64(len(r.items))
		r.entries = append(r.entries, cut)
	}
	start := len(r.items)
	r.items = run.Reserve(r.job, r.items, len(other.items))[:start+len(other.items)]
	run.Copy(r.job, r.items[start:], other.items)
	run.Free(r.job, other.entries)
	run.Free(r.job, other.items)
}

// A keyedPlace is an entry's place, with the key that is being sorted by.
type keyedPlace struct {
	key   key
	place int32
}

// sort is a stable radix sort, by turn, then by weight and last by falling loss.
func (r *ranking) sort() {
	places, spare := run.Alloc[keyedPlace](r.job, len(r.entries)), run.Alloc[keyedPlace](r.job, len(r.entries))
	defer run.Free(r.job, places, spare)
	for i := range places {
		places[i].place = int32(i)
	}
	for _, keyOf := range [...]func(*entry) key{
		func(e *entry) key { return key(e.turn) },
		func(e *entry) key { return e.value },
		func(e *entry) key { return ^e.loss },
	} {
		var differing key
		for i := range places {
			r.job.PollAt(i)
			places[i].key = keyOf(&r.entries[places[i].place])
			differing |= places[i].key ^ places[0].key
		}
		for shift := 0; differing>>shift != 0; shift += 8 {
			if uint8(differing>>shift) != 0 {
				sortByByte(r.job, places, spare, shift)
				places, spare = spare, places
			}
		}
	}
	sorted := run.Room[entry](r.job, nil, cap(r.entries))[:len(places)]
	for i, p := range places {
		r.job.PollAt(i)
		sorted[i] = r.entries[p.place]
	}
	run.Free(r.job, r.entries)
	r.entries = sorted
}

func sortByByte(job *run.Job, from, to []keyedPlace, shift int) {
	var next [256]int32
	for i, p := range from {
		job.PollAt(i)
		next[uint8(p.key>>shift)]++
	}
	var total int32
	for digit, count := range next {
		next[digit], total = total, total+count
	}
	for i, p := range from {
		job.PollAt(i)
		digit := uint8(p.key >> shift)
		to[next[digit]] = p
		next[digit]++
	}
}

// writeList sorts the cuts and writes them out. A member of the ranking stands for size(member) of the list, and expand
// appends those of a cut and returns its weight.
func writeList[M Edge | int32](r *ranking, f *forest, room Room[M], size func(member int32) int, expand func(list []M, members []int32) ([]M, run.Value)) List[M] {
	r.sort()
	if r.top > 0 {
		r.entries = r.entries[:min(r.top, len(r.entries))]
	}
	members, bounds := 0, 0
	for i, cut := range r.entries {
		r.job.PollAt(i)
		bounds += int(cut.bounds)
		for _, member := range r.items[cut.start:][:cut.members] {
			members += size(member)
		}
	}
	list := room(len(r.entries), members, bounds)
	list.Members, list.Bounds = list.Members[:0], list.Bounds[:0]
	for i, cut := range r.entries {
		r.job.Poll()
		var value run.Value
		items := r.items[cut.start:][:cut.members+cut.bounds]
		list.Members, value = expand(list.Members, items[:cut.members])
		list.Bounds = append(list.Bounds, items[cut.members:]...)
		list.Cuts[i] = Cut{value, r.losses.value(cut.loss), int64(len(list.Members)), int64(len(list.Bounds))}
	}
	f.writeOrder(list.Order)
	return list
}
