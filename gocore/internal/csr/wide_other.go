//go:build !amd64

package csr

import "unsafe"

var hasWideVectors = false

func addWideVectors(*tally, *int32, *int32, *int64, int) { panic("this processor has no AVX-512") }

func sumWideRows(_ *int64, _, _ unsafe.Pointer, _ int, _ bool) {
	panic("this processor has no AVX-512")
}
