package run

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// systemAllocator hands out committed pages, which go back to the system when freed.
type systemAllocator struct{}

func (systemAllocator) Allocate(bytes int) ([]byte, error) {
	address, err := windows.VirtualAlloc(0, uintptr(bytes), windows.MEM_RESERVE|windows.MEM_COMMIT, windows.PAGE_READWRITE)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), bytes), nil
}

func (systemAllocator) Free(block []byte) {
	_ = windows.VirtualFree(uintptr(unsafe.Pointer(&block[0])), 0, windows.MEM_RELEASE) // fails only for a foreign block
}
