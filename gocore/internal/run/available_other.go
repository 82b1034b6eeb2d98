//go:build !linux

package run

import "math"

// availableMemory sets no limit: Windows refuses what it cannot commit, and macOS grows its swap.
func availableMemory() int64 { return math.MaxInt64 }
