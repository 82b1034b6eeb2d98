package csr

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// hasWideVectors tells whether this processor has AVX-512. Those that slow their clock for it are too old to have VBMI2.
var hasWideVectors = cpu.X86.HasAVX512F && cpu.X86.HasAVX512VBMI2 && cpu.X86.HasBMI2

// addWideVectors is addVectors for a multiple of twice as many entries.
//
//go:noescape
func addWideVectors(t *tally, starts, neighbors *int32, weights *int64, count int)

// sumWideRows is sumRowsPlainly for one row or more, whose weights and sums are int64 or float64.
//
//go:noescape
func sumWideRows(offsets *int64, weights, sums unsafe.Pointer, rows int, areFloats bool)
