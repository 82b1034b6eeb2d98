// Arrays too small to be mapped come from Go's heap. A solve of a few milliseconds takes enough of them to start a garbage
// collection, which costs it a tenth of its time and takes a core from its helpers. So the larger ones are reused. Like any
// garbage, those that lie idle go with the next collections.

package run

import (
	"math/bits"
	"sync"
	"unsafe"
)

// mostBorrowed bounds what a job holds of the pools, since it keeps even the arrays that it has lost until it ends.
const mostBorrowed = 16 << 20

// pools[i] holds blocks of 2^i bytes.
var pools [bits.UintSize]sync.Pool

// borrow returns zeroed memory, or nil if the job holds enough.
func (j *Job) borrow(bytes int) *byte {
	class := bits.Len(uint(max(bytes, 8) - 1))
	j.mutex.Lock()
	if j.borrowedBytes+1<<class > mostBorrowed {
		j.mutex.Unlock()
		return nil
	}
	block, isUsed := pools[class].Get().(*byte)
	if !isUsed {
		block = (*byte)(unsafe.Pointer(unsafe.SliceData(make([]uint64, 1<<class/8))))
	}
	if j.borrowed == nil {
		j.borrowed = map[*byte]int{}
	}
	j.borrowed[block], j.borrowedBytes = class, j.borrowedBytes+1<<class
	j.mutex.Unlock()
	if isUsed {
		clear(unsafe.Slice(block, bytes))
	}
	return block
}

// giveBack leaves alone a block that is not borrowed. The mutex must be held.
func (j *Job) giveBack(block *byte) {
	if class, isBorrowed := j.borrowed[block]; isBorrowed {
		delete(j.borrowed, block)
		j.borrowedBytes -= 1 << class
		pools[class].Put(block)
	}
}
