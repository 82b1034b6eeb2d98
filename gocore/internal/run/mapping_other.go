//go:build unix && !linux

package run

func adviseHugePages([]byte) {}

func checkRuntimeRoom() error { return nil }
