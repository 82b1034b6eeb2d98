//go:build amd64 || arm64

package csr

// prefetch asks for the two cache lines from each address on, and does not wait. Any address will do.
//
//go:noescape
func prefetch(first, second uintptr)
