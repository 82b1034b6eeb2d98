package run

import "math/bits"

// bucketBits gives the first pass of Group as many buckets as stay in the cache while they fill.
const bucketBits = 8

// Group sorts the places of keys by key, and keeps the order of those with the same one: members[starts[k]:
// starts[k+1]] are the places that hold k. Keys are below count. Negative ones, and the key skipped, are left out.
//
// It is a counting sort in two parallel passes. The first deals ranges of places into buckets by the leading
// bits of their keys, and the second sorts each bucket by the other bits.
func (j *Job) Group(keys []int32, count int, skipped int32) (members, starts []int32) {
	n, work := len(keys), stepArcs*int64(len(keys))
	tasks, shift := min(j.Tasks(n, work), 1<<bucketBits), max(0, bits.Len(uint(count))-bucketBits)
	if tasks <= 1 {
		shift = 0
	}
	buckets := count>>shift + 1
	// Row t of the table first counts task t's places in each bucket, and then says where the next one goes.
	table := Alloc[int32](j, tasks*buckets)
	defer Free(j, table)
	j.Each(j.Workers(work), tasks, func(_, task int) {
		own := table[task*buckets:][:buckets]
		for _, key := range keys[task*n/tasks : (task+1)*n/tasks] {
			if key >= 0 && key != skipped {
				own[key>>shift]++
			}
		}
	})
	bucketStarts, total := Alloc[int32](j, buckets+1), int32(0)
	for bucket := range buckets {
		for at := bucket; at < len(table); at += buckets {
			table[at], total = total, total+table[at]
		}
		bucketStarts[bucket+1] = total
	}
	dealt := Alloc[int32](j, int(total))
	j.Each(j.Workers(work), tasks, func(_, task int) {
		own, lo := table[task*buckets:][:buckets], task*n/tasks
		for i, key := range keys[lo : (task+1)*n/tasks] {
			if key >= 0 && key != skipped {
				dealt[own[key>>shift]] = int32(lo + i)
				own[key>>shift]++
			}
		}
	})
	if shift == 0 {
		return dealt, bucketStarts[:count+1]
	}

	defer Free(j, dealt)
	members, starts = Alloc[int32](j, int(total)), Alloc[int32](j, count+1)
	j.Each(j.Workers(stepArcs*int64(total)), buckets, func(_, bucket int) {
		// A key's entry is first its count and then its cursor, which ends where the next key starts.
		first, next := bucket<<shift, bucketStarts[bucket]
		ends, places := starts[first+1:min(first+1<<shift, count)+1], dealt[next:bucketStarts[bucket+1]]
		for i, place := range places {
			j.PollAt(i)
			ends[int(keys[place])-first]++
		}
		for i, size := range ends {
			ends[i], next = next, next+size
		}
		for i, place := range places {
			j.PollAt(i)
			end := &ends[int(keys[place])-first]
			members[*end] = place
			*end++
		}
	})
	return members, starts
}
