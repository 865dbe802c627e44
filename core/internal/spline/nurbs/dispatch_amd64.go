//go:build !purego

package nurbs

import (
	"unsafe"

	"lur/core/internal/arith/floats"
)

var isPlain = floats.BestKernels() == floats.Plain

// fits reports whether the lines are not empty and cover just so many points. Assembly checks no indices.
func (l lines) fits(points int) bool { return l.degree > 0 && l.count*(l.degree+1) == points }

func homogeneous(to, from []Point) {
	if isPlain || len(to) != len(from) {
		homogeneousPlain(to, from)
		return
	}
	homogeneousAVX2(&to[0].X, &from[0].X, len(from))
}

func euclidean(points []Point) {
	if isPlain {
		euclideanPlain(points)
		return
	}
	euclideanAVX2(&points[0].X, len(points))
}

func casteljau(lower, upper, from []Point, l lines, near, far float64, isRational bool) {
	if isPlain || !l.fits(len(from)) || len(lower) != len(from) || len(upper) != len(from) {
		casteljauPlain(lower, upper, from, l, near, far, isRational)
		return
	}
	nearWeight, farWeight := 1.0, 0.0
	if isRational {
		nearWeight, farWeight = near, far
	}
	start := l.start()
	casteljauAVX2(&lower[start].X, &upper[start].X, &from[start].X, l.count, l.step, l.stride, l.degree, near, far, nearWeight, farWeight)
}

func hull(points []Point) (lo, hi Vec) {
	if isPlain {
		return hullPlain(points)
	}
	var c [8]float64
	hullAVX2(&c, &points[0].X, len(points))
	return Vec{c[0], c[1], c[2]}, Vec{c[4], c[5], c[6]}
}

func extent(points []Point, d Vec) (lo, hi float64) {
	if isPlain {
		return extentPlain(points, d)
	}
	return extentAVX2(&points[0].X, len(points), d.X, d.Y, d.Z)
}

func steps(points []Point, l lines, d Vec) (lo, hi float64) {
	if isPlain || !l.fits(len(points)) {
		return stepsPlain(points, l, d)
	}
	return stepsAVX2(&points[0].X, l.count, l.step, l.stride, l.degree, d.X, d.Y, d.Z)
}

func rationalSteps(points []Point, l lines, d Vec, centre, radius, slack float64) (lo, hi float64) {
	if isPlain || !l.fits(len(points)) {
		return rationalStepsPlain(points, l, d, centre, radius, slack)
	}
	return rationalStepsAVX2(&points[0].X, l.count, l.step, l.stride, l.degree, d.X, d.Y, d.Z, centre, radius, slack)
}

func contract(sums *[6]Point, points []Point, outer, inner []float64) {
	rows, columns := len(outer)/3, len(inner)/3
	if isPlain || rows*columns != len(points) {
		contractPlain(sums, points, outer, inner)
		return
	}
	contractAVX2((*[24]float64)(unsafe.Pointer(sums)), &points[0].X, &outer[0], &inner[0], rows, columns)
}
