package run

import "slices"

// Sort is slices.Sort with polls. It splits a long slice at the middle of its values' range, which
// can nest only 64 deep.
func (j *Job) Sort(items []int64) {
	if len(items) <= pollStride {
		slices.Sort(items)
		return
	}
	least, most, sorted := items[0], items[0], true
	for i, item := range items {
		j.PollAt(i)
		sorted = sorted && item >= most
		least, most = min(least, item), max(most, item)
	}
	if sorted {
		return
	}
	middle, low := least+int64(uint64(most-least)/2), 0
	for i, item := range items {
		j.PollAt(i)
		items[i], items[low] = items[low], item
		if item <= middle {
			low++
		}
	}
	j.Sort(items[:low])
	j.Sort(items[low:])
}
