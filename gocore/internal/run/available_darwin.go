package run

import (
	"encoding/binary"
	"math"
	"syscall"
)

// swapVolume is where macOS grows its swap for as long as the disk has room.
const swapVolume = "/System/Volumes/VM"

// availableMemory is the share of the memory that the kernel counts as free, and the room for more swap.
// What it cannot read sets no limit.
func availableMemory() int64 {
	size, sizeErr := syscall.Sysctl("hw.memsize")
	percent, percentErr := syscall.SysctlUint32("kern.memorystatus_level")
	var disk syscall.Statfs_t
	if sizeErr != nil || percentErr != nil || syscall.Statfs(swapVolume, &disk) != nil {
		return math.MaxInt64
	}
	var bytes [8]byte
	copy(bytes[:], size) // Sysctl drops a last byte of 0
	return int64(binary.LittleEndian.Uint64(bytes[:])/100*uint64(percent) + disk.Bavail*uint64(disk.Bsize))
}
