package run

import (
	"math"
	"unsafe"

	"golang.org/x/sys/windows"
)

var globalMemoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, _                    uint32
	_, freePhysical, _, toCommit uint64
	_                            [3]uint64
}

// availableMemory is what the process may still commit. It errs upwards, as the page file may grow.
func availableMemory() int64 {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	if done, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&status))); done == 0 {
		return math.MaxInt64
	}
	return int64(min(max(status.freePhysical, status.toCommit), math.MaxInt64))
}
