//go:build amd64 || arm64

package csr

import "golang.org/x/sys/cpu"

// hasVectors tells whether this processor can run addVectors.
var hasVectors = cpu.X86.HasAVX2 || cpu.ARM64.HasASIMD

// addVectors is tally.addPlainly for a positive multiple of vectorWidth entries.
//
//go:noescape
func addVectors(t *tally, starts, neighbors *int32, weights *int64, count int)

// prefetch asks for the two cache lines from each address on, and does not wait. Any address will do.
//
//go:noescape
func prefetch(first, second uintptr)

// prefetchRows asks for so many bytes of each vertex's row in an array of items. There must be a vertex.
//
//go:noescape
func prefetchRows(offsets *int64, vertices []int32, items, itemBytes, rowBytes uintptr)
