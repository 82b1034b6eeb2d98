package run

import "golang.org/x/sys/unix"

// adviseHugePages makes the first touch of a block several times cheaper.
func adviseHugePages(block []byte) {
	_ = unix.Madvise(block, unix.MADV_HUGEPAGE) // only a hint
}
