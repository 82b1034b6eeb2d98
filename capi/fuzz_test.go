package main

import (
	"math"
	"testing"
	"unsafe"
)

// A test cannot import "C", so the structs' types are taken from the function's own signature.
func arguments[G, O, R, S any](func(*G, *O, *R) S) (*G, *O, *R) { return new(G), new(O), new(R) }

func set[T ~int32 | ~int64 | ~uint64 | ~uint32](field *T, value int) { *field = T(value) }

func point[T any](field **T, to unsafe.Pointer) { *field = (*T)(to) }

// The numbers of mincut.h.
const (
	typeInt32, typeInt64, typeFloat64 = 1, 2, 3
	statusOK, statusInternal          = 0, 9
)

// decode makes a number of each byte: mostly a small one, sometimes an extreme.
func decode[T int32 | int64 | float64](data []byte, extremes ...T) (unsafe.Pointer, []float64) {
	items, values := make([]T, len(data)+1), make([]float64, len(data))
	for i, b := range data {
		if items[i] = T(int8(b)); b >= 100 && b < 128 {
			items[i] = extremes[int(b)%len(extremes)]
		}
		values[i] = float64(items[i])
	}
	return unsafe.Pointer(&items[0]), values
}

func array(data []byte, elementType int) (unsafe.Pointer, []float64) {
	switch elementType {
	case typeInt32:
		return decode[int32](data, math.MaxInt32, math.MinInt32)
	case typeInt64:
		return decode[int64](data, math.MaxInt64, math.MinInt64, 1<<32, 1<<61)
	}
	return decode(data, math.Inf(1), math.NaN(), math.MaxFloat64, 5e-324)
}

// lightestCut tries every side. It panics on arrays that are no graph.
func lightestCut(offsets, neighbors, weights []float64) float64 {
	n, lightest := len(offsets)-1, math.Inf(1)
	for side := 1; side < 1<<n-1; side++ {
		var cut float64
		for v := range n {
			inside := make([]bool, n)
			for u := range inside {
				inside[u] = side>>u&1 == 1
			}
			for i, u := range neighbors[int(offsets[v]):int(offsets[v+1])] {
				if !inside[int(u)] && inside[v] {
					cut += weights[int(offsets[v])+i]
				}
			}
		}
		lightest = min(lightest, cut)
	}
	return lightest
}

// FuzzSolve expects a refusal with a message, or the cut that brute force finds.
func FuzzSolve(f *testing.F) {
	offsets, neighbors, weights := []byte{0, 2, 4, 6}, []byte{1, 2, 0, 2, 0, 1}, []byte{1, 2, 1, 3, 2, 3}
	for form := range uint16(48) {
		f.Add(offsets, neighbors, weights, form)
		f.Add(offsets, neighbors, []byte{100, 100, 100, 100, 100, 100}, form)
	}
	f.Add([]byte{0, 4, 2, 6}, neighbors, weights, uint16(0))
	f.Add(offsets, []byte{1, 3, 0, 2, 0, 255}, weights, uint16(0))
	f.Add(offsets, neighbors, []byte{1, 2, 1, 3, 2, 4}, uint16(0))
	f.Add(offsets, neighbors, weights, uint16(0xffff))
	f.Fuzz(func(t *testing.T, offsets, neighbors, weights []byte, form uint16) {
		choose := func(among uint16) (choice int) {
			choice, form = int(form%among), form/among
			return choice
		}
		offsets, neighbors = offsets[:min(len(offsets), 8)], neighbors[:min(len(neighbors), len(weights))]
		offsetType, neighborType, weightType := typeInt32+choose(2), typeInt32+choose(2), typeInt32+choose(3)
		graph, options, result := arguments(mincut_solve)
		set(&graph.size, int(unsafe.Sizeof(*graph)))
		set(&options.size, int(unsafe.Sizeof(*options)))
		set(&result.size, int(unsafe.Sizeof(*result)))
		set(&graph.num_vertices, len(offsets)-1)
		set(&graph.num_entries, len(neighbors))
		set(&graph.offset_type, offsetType)
		set(&graph.neighbor_type, neighborType)
		set(&graph.weight_type, weightType)
		set(&options.algorithm, choose(5))
		var starts, ends, amounts []float64
		graph.offsets, starts = array(offsets, offsetType)
		graph.neighbors, ends = array(neighbors, neighborType)
		graph.weights, amounts = array(weights, weightType)
		if missing := choose(32); missing > 28 {
			*[]*unsafe.Pointer{&graph.offsets, &graph.neighbors, &graph.weights}[missing-29] = nil
		}
		point(&result.partition, unsafe.Pointer(new([8]int32)))

		status := mincut_solve(graph, options, result)
		if status == statusInternal || (status == statusOK) != (result.message[0] == 0) {
			t.Fatalf("status %d with message %q", status, unsafe.String((*byte)(unsafe.Pointer(&result.message[0])), 100))
		}
		if status == statusOK {
			if got, want := float64(result.value.real), lightestCut(starts, ends, amounts); got != want && !(math.Abs(got/want-1) < 1e-9) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}
