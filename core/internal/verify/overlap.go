package verify

import (
	"math/big"

	"lur/core/internal/point/boxset"
)

// outline has the ends of a bounded box, each rounded to nearest. Rounding is
// monotonic, so the outlines of boxes that meet do so too.
type outline [][2]float64

func outlineOf(box []boxset.Side) (o outline) {
	for _, side := range box {
		for _, a := range []boxset.Interval{side.Re, side.Im} {
			lo, _ := a.Lo.Float64()
			hi, _ := a.Hi.Float64()
			o = append(o, [2]float64{lo, hi})
		}
	}
	return o
}

func (o outline) meets(other outline) bool {
	for i, a := range o {
		if a[1] < other[i][0] || other[i][1] < a[0] {
			return false
		}
	}
	return true
}

func meet(a, b []boxset.Side) bool {
	below := func(hi, lo *big.Rat) bool { return hi != nil && lo != nil && hi.Cmp(lo) < 0 }
	apart := func(x, y boxset.Interval) bool { return below(x.Hi, y.Lo) || below(y.Hi, x.Lo) }
	for i := range a {
		if apart(a[i].Re, b[i].Re) || apart(a[i].Im, b[i].Im) {
			return false
		}
	}
	return true
}
