//go:build !amd64 && !arm64

package csr

func prefetch(_, _ uintptr) {}
