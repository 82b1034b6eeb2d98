//go:build !amd64 && !arm64

package csr

const hasVectors = false

func addVectors(*tally, *int32, *int32, *int64, int) { panic("this processor has no vector code") }

func prefetch(_, _ uintptr) {}

func prefetchRows(_ *int64, _ []int32, _, _, _ uintptr) {}
