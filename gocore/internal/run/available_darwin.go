package run

import (
	"math"

	"golang.org/x/sys/unix"
)

// swapVolume is where macOS grows its swap for as long as the disk has room.
const swapVolume = "/System/Volumes/VM"

// availableMemory is the share of the memory that the kernel counts as free, and the room for more swap.
// What it cannot read sets no limit.
func availableMemory() int64 {
	size, sizeErr := unix.SysctlUint64("hw.memsize")
	percent, percentErr := unix.SysctlUint32("kern.memorystatus_level")
	var disk unix.Statfs_t
	if sizeErr != nil || percentErr != nil || unix.Statfs(swapVolume, &disk) != nil {
		return math.MaxInt64
	}
	return int64(size/100*uint64(percent) + disk.Bavail*uint64(disk.Bsize))
}
