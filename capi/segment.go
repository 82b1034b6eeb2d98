package main

// #include "private.h"
import "C"

import (
	"context"
	"errors"
	"unsafe"

	"mincut/gocore"
)

//export mincut_start_segment
func mincut_start_segment(picture *C.const_picture, mask *C.uint8_t, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) { return readSegmentTask(picture, nil, nil, mask, result) })
}

//export mincut_start_segment_again
func mincut_start_segment_again(picture *C.const_picture, memory *C.int64_t, words C.int64_t, changed *C.const_uint8, mask *C.uint8_t, result *C.mincut_result, id *C.mincut_job) C.mincut_status {
	return startCut(result, id, func() (task, error) {
		kept, err := view[int64]("memory", unsafe.Pointer(memory), max(1, int64(words)))
		if err != nil {
			return nil, err
		}
		return readSegmentTask(picture, kept, changed, mask, result)
	})
}

func readSegmentTask(c *C.mincut_picture, memory []int64, marks, into *C.uint8_t, result *C.mincut_result) (task, error) {
	picture, err := readPicture(c, true)
	if err != nil {
		return nil, err
	}
	mask, err := view[uint8]("mask", unsafe.Pointer(into), int64(c.num_pixels))
	var changed []uint8
	if marks != nil && err == nil {
		changed, err = view[uint8]("changed", unsafe.Pointer(marks), int64(c.num_pixels))
	}
	threads := int(c.threads)
	return func(ctx context.Context, observer gocore.Observer) (err error) {
		var value gocore.Value
		if opts := (gocore.SegmentOptions{Threads: threads, Observer: observer}); memory == nil {
			value, err = gocore.Segment(ctx, picture, mask, opts)
		} else {
			value, err = (&gocore.Segmenter{Picture: picture, Memory: memory}).Solve(ctx, changed, mask, opts)
		}
		result.value = cValue(value)
		return err
	}, err
}

func readPicture(c *C.mincut_picture, hasTies bool) (picture gocore.Picture, err error) {
	if err := checkStruct("picture", c); err != nil {
		return picture, err
	}
	if c.capacity_type != C.MINCUT_INT64 && c.capacity_type != C.MINCUT_FLOAT64 {
		return picture, argumentErrorf("picture.capacity_type cannot be %d", c.capacity_type)
	}
	var faults []error
	capacities := func(name string, data unsafe.Pointer, length C.int64_t) any {
		array, err := readNumbers(name, data, c.capacity_type, int64(length))
		faults = append(faults, err)
		return array
	}
	perAxis := func(name string, data *C.int64_t) []int {
		numbers, err := view[int](name, unsafe.Pointer(data), int64(c.num_axes))
		faults = append(faults, err)
		return numbers
	}
	if picture.Shape = perAxis("picture.shape", c.shape); hasTies {
		picture.Source, picture.Sink = capacities("picture.source", c.source, c.num_pixels), capacities("picture.sink", c.sink, c.num_pixels)
	}
	kinds, badKinds := view[C.mincut_links]("picture.links", unsafe.Pointer(c.links), int64(c.num_links))
	for _, links := range kinds {
		picture.Links = append(picture.Links, gocore.Links{
			Offset: perAxis("links.offset", links.offset), Capacities: capacities("links.capacities", links.capacities, links.num_capacities),
		})
	}
	return picture, errors.Join(append(faults, badKinds)...)
}
