package run

import "slices"

// Sort is slices.Sort on all threads, and with polls. It splits each long slice at the middle of its values'
// range, which can go on for only 64 rounds.
func (j *Job) Sort(items []int64) {
	if len(items) <= pollStride {
		slices.Sort(items)
		return
	}
	for pending := [][]int64{items}; len(pending) > 0; {
		halves := make([][]int64, 2*len(pending))
		j.Each(j.Threads, len(pending), func(_, i int) { halves[2*i], halves[2*i+1] = j.sortOrSplit(pending[i]) })
		pending = slices.DeleteFunc(halves, func(half []int64) bool { return len(half) < 2 })
	}
}

// sortOrSplit returns the parts that are still to be sorted.
func (j *Job) sortOrSplit(items []int64) (lower, upper []int64) {
	if len(items) <= pollStride {
		slices.Sort(items)
		return nil, nil
	}
	least, most, sorted := items[0], items[0], true
	for i, item := range items {
		j.PollAt(i)
		sorted = sorted && item >= most
		least, most = min(least, item), max(most, item)
	}
	if sorted {
		return nil, nil
	}
	middle, low := least+int64(uint64(most-least)/2), 0
	for i, item := range items {
		j.PollAt(i)
		items[i], items[low] = items[low], item
		if item <= middle {
			low++
		}
	}
	return items[:low], items[low:]
}
