//go:build unix

package run

import "golang.org/x/sys/unix"

// systemAllocator hands out anonymous mappings, which go back to the system when freed.
type systemAllocator struct{}

// hugePage is the size that blocks are rounded to, so that the kernel can align them.
const hugePage = 2 << 20

func (a systemAllocator) Allocate(bytes int) ([]byte, error) {
	if bytes >= hugePage/4 {
		bytes = (bytes + hugePage - 1) &^ (hugePage - 1)
	}
	block, err := unix.Mmap(-1, 0, bytes, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		return nil, err
	}
	if err := checkRuntimeRoom(); err != nil {
		a.Free(block)
		return nil, err
	}
	adviseHugePages(block)
	return block, nil
}

func (systemAllocator) Free(block []byte) {
	_ = unix.Munmap(block) // fails only for a block that is not a mapping
}
