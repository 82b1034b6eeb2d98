//go:build !linux && !darwin && !windows

package run

import "math"

// availableMemory sets no limit.
func availableMemory() int64 { return math.MaxInt64 }
