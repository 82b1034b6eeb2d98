package run

import "syscall"

// adviseHugePages makes the first touch of a block several times cheaper.
func adviseHugePages(block []byte) {
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only a hint
}
