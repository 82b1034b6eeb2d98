//go:build unix

package run

import "syscall" // not x/sys, so that a build downloads nothing

// systemAllocator hands out anonymous mappings, which go back to the system when freed.
type systemAllocator struct{}

// hugePage is the size that blocks are rounded to, so that the kernel can align them.
const hugePage = 2 << 20

func (systemAllocator) Allocate(bytes int) ([]byte, error) {
	if bytes >= hugePage/4 {
		bytes = (bytes + hugePage - 1) &^ (hugePage - 1)
	}
	block, err := syscall.Mmap(-1, 0, bytes, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		adviseHugePages(block)
	}
	return block, err
}

func (systemAllocator) Free(block []byte) {
	_ = syscall.Munmap(block) // fails only for a block that is not a mapping
}
