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
	Source, Sink any // each pixel's capacity from the source, and to the sink. They may be negative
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
	return segmentWith(ctx, p, nil, nil, mask, opts)
}

// A Segmenter solves one picture again and again, each time from the last flow. Between the calls you may change the elements of
// its Source and Sink, but nothing else.
type Segmenter struct {
	Picture
	// Memory holds the flow. Leave it nil, or give it [SegmenterWords] zeros.
	Memory []int64
}

// SegmenterWords returns the length of a Segmenter's Memory.
func SegmenterWords(pixels, kindsOfLinks int) int { return grid.MemoryWords(pixels, kindsOfLinks) }

// Solve returns what [Segment] would. changed has 1 for each pixel whose Source or Sink has changed since the last call that
// succeeded, and 0 for the others. If it is nil, all are read again. After an error the Segmenter is still usable.
func (s *Segmenter) Solve(ctx context.Context, changed, mask []uint8, opts SegmentOptions) (Value, error) {
	return segmentWith(ctx, s.Picture, &s.Memory, changed, mask, opts)
}

func segmentWith(ctx context.Context, p Picture, memory *[]int64, changed, mask []uint8, opts SegmentOptions) (value Value, err error) {
	config := run.Config{Tuning: opts.thresholds, Observer: opts.Observer, Allocator: opts.Allocator}
	err = runJob(ctx, opts.Threads, config, func(job *run.Job) {
		if _, areFloats := p.Source.([]float64); areFloats {
			value = segment[float64](job, p, memory, changed, mask)
		} else {
			value = segment[int64](job, p, memory, changed, mask)
		}
	})
	return value, err
}

func segment[W grid.Capacity](job *run.Job, p Picture, memory *[]int64, changed, mask []uint8) Value {
	pixels, links := checkPicture[W](p)
	picture := grid.NewPicture(p.Shape, arrayOf[W]("the source", p.Source, pixels), arrayOf[W]("the sink", p.Sink, pixels), links)
	if mask = firstOf("mask", mask, pixels); memory == nil {
		return csr.ValueOf(picture.Cut(job, mask))
	}
	require(changed == nil || len(changed) == pixels, "changed has %d elements for %d pixels", len(changed), pixels)
	*memory = roomFor("memory", *memory, SegmenterWords(pixels, len(links)))
	return csr.ValueOf(picture.CutAgain(job, *memory, changed, mask))
}

func checkPicture[W grid.Capacity](p Picture) (pixels int, links []grid.Links[W]) {
	const maxPixels = math.MaxInt32 - 2 // the terminals may need numbers too
	require(len(p.Shape) > 0, "the picture's shape is empty")
	require(len(p.Links) <= grid.MaxOffsets, "there are %d kinds of links, and the limit is %d", len(p.Links), grid.MaxOffsets)
	pixels = 1
	for _, length := range p.Shape {
		if length < 1 || length > maxPixels/pixels {
			run.Fail(csr.Errorf(Malformed, "a picture needs between 1 and %d pixels, and has the shape %v", maxPixels, p.Shape))
		}
		pixels *= length
	}
	for _, given := range p.Links {
		require(len(given.Offset) == len(p.Shape), "the offset %v does not fit the shape %v", given.Offset, p.Shape)
		require(slices.Max(given.Offset) != 0 || slices.Min(given.Offset) != 0, "the offset %v joins each pixel to itself", given.Offset)
		count := 1
		for _, length := range grid.LinkShape(p.Shape, given.Offset) {
			count *= length
		}
		links = append(links, grid.Links[W]{Offset: given.Offset, Capacities: arrayOf[W]("a kind of links", given.Capacities, 1, pixels, count)})
	}
	return pixels, links
}

// arrayOf fails the job unless a caller's array has that type, and one of those lengths.
func arrayOf[W grid.Capacity](name string, given any, lengths ...int) []W {
	array, isRight := given.([]W)
	require(isRight, "the array of %s is %T, not %T", name, given, array)
	require(slices.Contains(lengths, len(array)), "the array of %s has %d elements, and needs one of %v", name, len(array), lengths)
	return array
}
