// A stable counting sort of entries into rows. Each worker counts the rows of its share of the entries. Sums over those
// counts give it a range of its own in each row, after those of the earlier shares, and it then writes its entries there.

package edgerows

import (
	"slices"

	"mincut/gocore/internal/run"
)

// blockLength lets a block stay in the first-level cache.
const blockLength = 1024

// dropped is the key of an entry that goes to no row, and the value of one that was merged away.
const dropped = -1

// A block is a run of entries: each goes to the row of its key. Its weights are nil while they are not needed.
type block struct {
	keys, values []int32
	weights      []int64
}

// sortIntoRows reads each entry twice through fill. If the rows go into the caller's, each leaves spare entries free at
// its end, and the values lose their marks.
func sortIntoRows(job *run.Job, n, entries int, weighted bool, spare []int64, into *Rows, fill func(b *block, from int)) *Rows {
	// No more shares than keep their cursors within twice the number of entries.
	shares := max(1, min(job.Workers(int64(entries)), 2*entries/(n+1)))
	cursors := run.Alloc[int64](job, shares*n)
	defer run.Free(job, cursors)
	eachBlock := func(withWeights bool, use func(cursor []int64, b *block)) {
		job.Each(shares, shares, func(_, share int) {
			from, end := share*entries/shares, (share+1)*entries/shares
			length := min(blockLength, end-from)
			b := block{keys: make([]int32, length), values: make([]int32, length)}
			if withWeights {
				b.weights = make([]int64, length)
			}
			for ; from < end; from += length {
				job.Poll()
				length = min(length, end-from)
				b.keys, b.values, b.weights = b.keys[:length], b.values[:length], b.weights[:min(length, len(b.weights))]
				fill(&b, from)
				use(cursors[share*n:][:n], &b)
			}
		})
	}
	eachBlock(false, func(cursor []int64, b *block) {
		for _, key := range b.keys {
			if key != dropped {
				cursor[key]++
			}
		}
	})

	rows, mask := into, int32(^reversed) // the bits of a value that are kept
	if into == nil {
		rows, mask = &Rows{Offsets: run.Alloc[int64](job, n+1), Neighbors: run.Alloc[int32](job, entries)}, -1
		if weighted {
			rows.Weights = run.Alloc[int64](job, entries)
		}
	}
	var total int64
	for v := range n {
		job.PollAt(v)
		rows.Offsets[v] = total
		for i := v; i < len(cursors); i += n {
			cursors[i], total = total, total+cursors[i]
		}
		if spare != nil {
			total += spare[v]
		}
	}
	rows.Offsets[n] = total

	eachBlock(weighted, func(cursor []int64, b *block) {
		neighbors, weights, values := rows.Neighbors, rows.Weights, b.values[:len(b.keys)]
		for i, key := range b.keys {
			if key == dropped {
				continue
			}
			at := cursor[key]
			cursor[key], neighbors[at] = at+1, values[i]&mask
			if weighted {
				weights[at] = b.weights[i]
			}
		}
	})
	return rows
}

// transposed moves each entry to the row that it names. Entries keep their marks.
func (r *Rows) transposed(job *run.Job, spare []int64, into *Rows) *Rows {
	n := len(r.Offsets) - 1
	return sortIntoRows(job, n, int(r.Offsets[n]), r.Weights != nil, spare, into, func(b *block, from int) {
		row, _ := slices.BinarySearch(r.Offsets, int64(from)+1)
		for i, entry := range r.Neighbors[from:][:len(b.keys)] {
			for r.Offsets[row] <= int64(from+i) {
				row++
			}
			b.keys[i], b.values[i] = unmarked(entry), markedIfNegative(int32(row-1), entry)
			if entry == dropped {
				b.keys[i] = dropped
			}
		}
		if b.weights != nil {
			copy(b.weights, r.Weights[from:])
		}
	})
}

func (r *Rows) free(job *run.Job) {
	run.Free(job, r.Offsets)
	run.Free(job, r.Neighbors)
	run.Free(job, r.Weights)
}
