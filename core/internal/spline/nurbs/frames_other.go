//go:build !amd64 || purego

package nurbs

func images(to, from []Point, rows *[3]Vec) { imagesPlain(to, from, rows) }

func stepBox(points []Point, l lines) (lo, hi Vec) { return stepBoxPlain(points, l) }

func rationalStepBox(points []Point, l lines, ball *[3]Point) (lo, hi Vec) {
	return rationalStepBoxPlain(points, l, ball)
}
