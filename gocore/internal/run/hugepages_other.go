//go:build unix && !linux

package run

func adviseHugePages([]byte) {}
