package main

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"lur/core"
)

type spline struct{ *core.Spline }

func (spline) noun() string { return "spline" }

func viewDoubles(first *cDouble, n size, what string) []float64 {
	return view((*float64)(unsafe.Pointer(first)), n, what)
}

func lendDoubles(c *caller, values []float64) *cDouble {
	return (*cDouble)(unsafe.Pointer(lendCopy(c, values...)))
}

// fill copies floats, or arrays of them, into the start of the like C array.
func fill[To, From any](to []To, from []From) {
	copy(unsafe.Slice((*From)(unsafe.Pointer(unsafe.SliceData(to))), len(to)), from)
}

// viewPoints checks the dimension first, as it says how much of the caller's memory to read.
func viewPoints(first *cDouble, count, dimension size) []float64 {
	if dimension != 2 && dimension != 3 {
		refuse(statusInvalidInput, "a point has 2 or 3 coordinates, not %d", dimension)
	}
	return viewDoubles(first, size(length(count, "points"))*dimension, "coordinates")
}

//export goSplineNew
func goSplineNew(ctx handle, dimension size, points *cDouble, count size, weights *cDouble, axes *C.lur_axis, axisCount size, out *handle) status {
	return call(ctx, func(*caller) {
		data := core.SplineData{Points: viewPoints(points, count, dimension), Dimension: int(dimension)}
		if weights != nil {
			data.Weights = viewDoubles(weights, count, "weights")
		}
		if axisCount > 2 {
			refuse(statusInvalidInput, "a spline has one or two axes, not %d", axisCount)
		}
		for _, axis := range view(axes, axisCount, "axes") {
			data.Counts = append(data.Counts, length(axis.count, "points"))
			data.Degrees = append(data.Degrees, int(min(axis.degree, maxLength)))
			data.Knots = append(data.Knots, viewDoubles(axis.knots, axis.knot_count, "knots"))
			data.Periodic = append(data.Periodic, axis.periodic != 0)
		}
		give(out, spline{must(core.NewSpline(data))})
	})
}

//export goSplineLine
func goSplineLine(ctx handle, dimension size, origin, direction *cDouble, out *handle) status {
	return call(ctx, func(*caller) {
		give(out, spline{must(core.NewLine(viewPoints(origin, 1, dimension), viewPoints(direction, 1, dimension)))})
	})
}

//export goSplineRay
func goSplineRay(ctx handle, dimension size, origin, direction *cDouble, out *handle) status {
	return call(ctx, func(*caller) {
		give(out, spline{must(core.NewRay(viewPoints(origin, 1, dimension), viewPoints(direction, 1, dimension)))})
	})
}

//export goSplineFree
func goSplineFree(id handle) status { return free[spline](id) }

//export goSplineExtent
func goSplineExtent(ctx, id handle, out **C.lur_extent) status {
	return call(ctx, func(c *caller) {
		s := get[spline](id)
		domain := s.Domain()
		extent := C.lur_extent{dimension: size(s.Dimension()), parameter_count: size(len(domain))}
		fill(extent.domain[:], domain)
		fill(extent.bounds[:], s.Bounds())
		*need(out) = lendCopy(c, extent)
	})
}

//export goSplineAt
func goSplineAt(ctx, id handle, parameters *cDouble, count size, out **cDouble, dimension *size) status {
	return call(ctx, func(c *caller) {
		point := must(get[spline](id).At(viewDoubles(parameters, count, "parameters")...))
		*need(dimension) = size(len(point))
		*need(out) = lendDoubles(c, point)
	})
}
