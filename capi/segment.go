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
	return startCut(result, id, func() (task, error) { return readSegmentTask(picture, mask, result) })
}

func readSegmentTask(c *C.mincut_picture, into *C.uint8_t, result *C.mincut_result) (task, error) {
	if err := checkStruct("picture", c); err != nil {
		return nil, err
	}
	if c.capacity_type != C.MINCUT_INT64 && c.capacity_type != C.MINCUT_FLOAT64 {
		return nil, argumentErrorf("picture.capacity_type cannot be %d", c.capacity_type)
	}
	var faults []error
	capacities := func(name string, data unsafe.Pointer, length C.int64_t) (array any) {
		var err error
		if c.capacity_type == C.MINCUT_FLOAT64 {
			array, err = view[float64](name, data, int64(length))
		} else {
			array, err = view[int64](name, data, int64(length))
		}
		faults = append(faults, err)
		return array
	}
	perAxis := func(name string, data *C.int64_t) []int {
		numbers, err := view[int](name, unsafe.Pointer(data), int64(c.num_axes))
		faults = append(faults, err)
		return numbers
	}
	picture := gocore.Picture{
		Shape:  perAxis("picture.shape", c.shape),
		Source: capacities("picture.source", c.source, c.num_pixels), Sink: capacities("picture.sink", c.sink, c.num_pixels),
	}
	kinds, badKinds := view[C.mincut_links]("picture.links", unsafe.Pointer(c.links), int64(c.num_links))
	for _, links := range kinds {
		picture.Links = append(picture.Links, gocore.Links{
			Offset: perAxis("links.offset", links.offset), Capacities: capacities("links.capacities", links.capacities, links.num_capacities),
		})
	}
	mask, badMask := view[uint8]("mask", unsafe.Pointer(into), int64(c.num_pixels))
	threads := int(c.threads)
	return func(ctx context.Context, observer gocore.Observer) error {
		value, err := gocore.Segment(ctx, picture, mask, gocore.SegmentOptions{Threads: threads, Observer: observer})
		result.value = cValue(value)
		return err
	}, errors.Join(append(faults, badKinds, badMask)...)
}
