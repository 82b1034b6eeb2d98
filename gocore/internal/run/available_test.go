//go:build linux || darwin || windows

package run

import "testing"

func TestTheSystemTellsItsAvailableMemory(t *testing.T) {
	if bytes := availableMemory(); bytes < 1<<20 || bytes > 1<<50 {
		t.Errorf("%d bytes are available", bytes)
	}
}
