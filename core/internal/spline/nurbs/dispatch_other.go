//go:build !amd64 || purego

package nurbs

func homogeneous(to, from []Point) { homogeneousPlain(to, from) }

func euclidean(points []Point) { euclideanPlain(points) }

func casteljau(lower, upper, from []Point, l lines, near, far float64, isRational bool) {
	casteljauPlain(lower, upper, from, l, near, far, isRational)
}

func hull(points []Point) (lo, hi Vec) { return hullPlain(points) }

func extent(points []Point, d Vec) (lo, hi float64) { return extentPlain(points, d) }

func steps(points []Point, l lines, d Vec) (lo, hi float64) { return stepsPlain(points, l, d) }

func rationalSteps(points []Point, l lines, d Vec, centre, radius, slack float64) (lo, hi float64) {
	return rationalStepsPlain(points, l, d, centre, radius, slack)
}

func contract(sums *[6]Point, points []Point, outer, inner []float64) {
	contractPlain(sums, points, outer, inner)
}
