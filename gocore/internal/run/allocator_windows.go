package run

import (
	"syscall" // not x/sys, so that a build downloads nothing
	"unsafe"
)

var (
	kernel32     = syscall.NewLazyDLL("kernel32.dll")
	virtualAlloc = kernel32.NewProc("VirtualAlloc")
	virtualFree  = kernel32.NewProc("VirtualFree")
)

const memCommit, memReserve, memRelease = 0x1000, 0x2000, 0x8000

// systemAllocator hands out committed pages, which go back to the system when freed.
type systemAllocator struct{}

func (systemAllocator) Allocate(bytes int) ([]byte, error) {
	address, _, err := virtualAlloc.Call(0, uintptr(bytes), memReserve|memCommit, syscall.PAGE_READWRITE)
	if address == 0 {
		return nil, err
	}
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), bytes), nil
}

func (systemAllocator) Free(block []byte) {
	_, _, _ = virtualFree.Call(uintptr(unsafe.Pointer(&block[0])), 0, memRelease) // fails only for a foreign block
}
