package verify

import (
	"slices"

	"lur/core/internal/point/boxset"
)

// floatBox has the ends of a bounded box, each rounded to nearest. Rounding is
// monotonic, so boxes that meet still do so afterwards.
type floatBox [][2]float64

func rounded(box []boxset.Side) (o floatBox) {
	for _, side := range box {
		for _, a := range []boxset.Interval{side.Re, side.Im} {
			lo, _ := a.Lo.Float64()
			hi, _ := a.Hi.Float64()
			o = append(o, [2]float64{lo, hi})
		}
	}
	return o
}

func (o floatBox) meets(other floatBox) bool {
	for i, a := range o {
		if a[1] < other[i][0] || other[i][1] < a[0] {
			return false
		}
	}
	return true
}

func meet(a, b []boxset.Side) bool {
	return slices.EqualFunc(a, b, func(x, y boxset.Side) bool {
		return !x.Re.Intersection(y.Re).IsEmpty() && !x.Im.Intersection(y.Im).IsEmpty()
	})
}
