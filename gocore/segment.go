package gocore

import (
	"context"
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/grid"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

// Picture is a grid of any number of dimensions whose pixels are tied to a source, to a sink and to their neighbours.
// All its arrays are []int64 or all are []float64. They are in row-major order, and are read in place.
type Picture struct {
	Shape        []int
	Source, Sink any // each pixel's capacity from the source, and to the sink
	Links        []Links
}

// Links join each pixel to the one at an offset, where that is inside the picture. A link has no direction.
type Links struct {
	Offset []int // one number for each axis, not all 0
	// Capacities has one element for all links, or one for each pixel, or one for each pixel that has such a link.
	Capacities any
}

// SegmentOptions tune [Segment]. The zero value uses every CPU.
type SegmentOptions struct {
	Threads   int       // 0: every CPU the process may use
	Observer  Observer  // nil: no reports
	Allocator Allocator // nil: anonymous mappings

	thresholds *tuning.Thresholds
}

// Segment returns the weight of a picture's minimum cut, and writes 1 to mask for each pixel on the source's side and
// 0 for the others. The sink's side is the smallest that a minimum cut allows, on any number of threads. If no cut is
// finite, the value is infinite and the mask means nothing. A finite minimum that overflows a float is a [*GraphError].
// There may be up to 127 kinds of links.
func Segment(ctx context.Context, p Picture, mask []uint8, opts SegmentOptions) (Value, error) {
	var value Value
	config := run.Config{Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	err := runJob(ctx, opts.Threads, config, func(job *run.Job) {
		if _, areFloats := p.Source.([]float64); areFloats {
			value = Value{Float: segment[float64](job, p, mask)}
		} else {
			value = run.IntegerValue(segment[int64](job, p, mask))
		}
	})
	return value, err
}

func segment[W grid.Capacity](job *run.Job, p Picture, mask []uint8) W {
	const maxPixels = math.MaxInt32 - 2 // the terminals may need numbers too
	require(len(p.Shape) > 0, "the picture's shape is empty")
	require(len(p.Links) <= grid.MaxOffsets, "there are %d kinds of links, and the limit is %d", len(p.Links), grid.MaxOffsets)
	pixels := 1
	for _, length := range p.Shape {
		if length < 1 || length > maxPixels/pixels {
			run.Fail(csr.Errorf(Malformed, "a picture needs between 1 and %d pixels, and has the shape %v", maxPixels, p.Shape))
		}
		pixels *= length
	}
	capacities := func(name string, given any, lengths ...int) []W {
		array, isRight := given.([]W)
		require(isRight, "the capacities of %s are %T, not %T", name, given, array)
		require(slices.Contains(lengths, len(array)), "%s has %d capacities, and needs one of %v", name, len(array), lengths)
		return array
	}
	links := make([]grid.Links[W], len(p.Links))
	for i, given := range p.Links {
		require(len(given.Offset) == len(p.Shape), "the offset %v does not fit the shape %v", given.Offset, p.Shape)
		require(slices.Max(given.Offset) != 0 || slices.Min(given.Offset) != 0, "the offset %v joins each pixel to itself", given.Offset)
		count := 1
		for _, length := range grid.LinkShape(p.Shape, given.Offset) {
			count *= length
		}
		links[i] = grid.Links[W]{Offset: given.Offset, Capacities: capacities("a kind of links", given.Capacities, 1, pixels, count)}
	}
	picture := grid.NewPicture(p.Shape, capacities("the source", p.Source, pixels), capacities("the sink", p.Sink, pixels), links)
	return picture.Cut(job, firstOf("mask", mask, pixels))
}
