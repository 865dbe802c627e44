//go:build !purego

package nurbs

func images(to, from []Point, rows *[3]Vec) {
	if isPlain || len(to) != len(from) {
		imagesPlain(to, from, rows)
		return
	}
	a, b, c := &rows[0], &rows[1], &rows[2]
	imagesAVX2(&to[0].X, &from[0].X, len(from), &[12]float64{a.X, b.X, c.X, 0, a.Y, b.Y, c.Y, 0, a.Z, b.Z, c.Z, 0})
}

func stepBox(points []Point, l lines) (lo, hi Vec) {
	if isPlain || !l.fits(len(points)) {
		return stepBoxPlain(points, l)
	}
	var c [8]float64
	stepBoxAVX2(&c, &points[0].X, l.count, l.step, l.stride, l.degree)
	return Vec{c[0], c[1], c[2]}, Vec{c[4], c[5], c[6]}
}

func rationalStepBox(points []Point, l lines, ball *[3]Point) (lo, hi Vec) {
	if isPlain || !l.fits(len(points)) {
		return rationalStepBoxPlain(points, l, ball)
	}
	var c [8]float64
	rationalStepBoxAVX2(&c, &points[0].X, l.count, l.step, l.stride, l.degree, &ball[0].X)
	return Vec{c[0], c[1], c[2]}, Vec{c[4], c[5], c[6]}
}
