package run

import (
	"fmt"
	"slices"
	"unsafe"
)

// Allocator supplies large blocks. Its methods may be called from several goroutines at once.
type Allocator interface {
	// Allocate returns zeroed memory, aligned to eight bytes.
	Allocate(bytes int) ([]byte, error)
	Free(block []byte)
}

// MemoryError reports an allocation that was refused.
type MemoryError struct {
	Bytes int64 // what the solve held, plus the refused block
	Cause error
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("out of memory: the solver needs at least %.1f MiB beyond the input (%v)",
		float64(e.Bytes)/(1<<20), e.Cause)
}

func (e *MemoryError) Unwrap() error { return e.Cause }

// Alloc returns n zeroed items, which live until Free or the end of the job. T must hold no pointer:
// large arrays come from the allocator, where a refusal is an error and not, as on Go's heap, fatal.
func Alloc[T any](j *Job, n int) []T { return alloc[T](j, n, true) }

// Room is Resize for an upper bound, most of which may never be touched and so need not exist.
func Room[T any](j *Job, items []T, n int) []T { return resize(j, items, n, false) }

func alloc[T any](j *Job, n int, mustFit bool) []T {
	var item T
	bytes := n * int(unsafe.Sizeof(item))
	var block *byte
	if bytes >= j.Tuning.MappedBytes {
		block = j.allocate(bytes, mustFit)
	} else if bytes >= j.Tuning.PooledBytes {
		block = j.borrow(bytes)
	}
	if block == nil {
		return make([]T, n)
	}
	return unsafe.Slice((*T)(unsafe.Pointer(block)), n)
}

func (j *Job) allocate(bytes int, mustFit bool) *byte {
	var block []byte
	var err error
	if mustFit {
		err = j.checkFits(bytes)
	}
	if err == nil {
		block, err = j.Allocator.Allocate(bytes)
	}
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if err != nil {
		Fail(&MemoryError{j.held + int64(bytes), err})
	}
	if j.blocks == nil {
		j.blocks = map[*byte][]byte{}
	}
	j.blocks[&block[0]] = block
	j.held += int64(len(block))
	j.watchIfLarge()
	return &block[0]
}

// Free gives back arrays from Alloc before the job ends. Any other slice is left alone.
func Free[T any](j *Job, arrays ...[]T) {
	for _, items := range arrays {
		if cap(items)*int(unsafe.Sizeof(items[0])) >= min(j.Tuning.PooledBytes, j.Tuning.MappedBytes) {
			j.free((*byte)(unsafe.Pointer(unsafe.SliceData(items))))
		}
	}
}

func (j *Job) free(start *byte) {
	j.mutex.Lock()
	j.giveBack(start)
	block, isOurs := j.blocks[start]
	delete(j.blocks, start)
	j.held -= int64(len(block))
	j.mutex.Unlock()
	if isOurs {
		j.Allocator.Free(block)
	}
}

// Resize returns n items of any content, in the given array if that is large enough.
func Resize[T any](j *Job, items []T, n int) []T { return resize(j, items, n, true) }

func resize[T any](j *Job, items []T, n int, mustFit bool) []T {
	if n <= cap(items) {
		return items[:n]
	}
	Free(j, items)
	return alloc[T](j, n, mustFit)
}

// Zeroed is Resize with every item zero.
func Zeroed[T any](j *Job, items []T, n int) []T {
	Clear(j, items[:min(n, cap(items))])
	return Resize(j, items, n)
}

// Reserve returns items with room to append extra more.
func Reserve[T any](j *Job, items []T, extra int) []T {
	if len(items)+extra <= cap(items) {
		return items
	}
	return grow(j, items, extra)
}

func grow[T any](j *Job, items []T, extra int) []T {
	larger := alloc[T](j, max(len(items)+extra, 2*cap(items), 32), false)[:len(items)]
	Copy(j, larger, items)
	Free(j, items)
	return larger
}

func (j *Job) freeAll() {
	for block := range j.borrowed {
		j.giveBack(block)
	}
	for _, block := range j.blocks {
		j.Allocator.Free(block)
	}
	j.blocks = nil
}

// Copy is copy with polls, since the first touch of memory is slow. If the two overlap, to must come first.
func Copy[T any](j *Job, to, from []T) {
	for part := range slices.Chunk(from, pollStride) {
		j.Poll()
		to = to[copy(to, part):]
	}
}

// Fill gives every item one value.
func Fill[T any](j *Job, items []T, value T) {
	j.Steps(len(items), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			items[i] = value
		}
	})
}

// Clear is clear with polls.
func Clear[T any](j *Job, items []T) {
	for part := range slices.Chunk(items, pollStride) {
		j.Poll()
		clear(part)
	}
}
