package boxset

import (
	"math/big"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Origin is the number Num/Den at a point, or at its conjugate. Den is not zero.
type Origin struct {
	Point       Point
	IsConjugate bool
	Num         mpoly.Poly
	Den         *big.Int
}

// Derived is a Point that is made from others.
type Derived interface {
	// Underlying returns the value of g by one of those, or false.
	Underlying(job *run.Job, g mpoly.Poly) (Origin, bool)
}

// OriginOf traces the value of g back to the point that a route has proved, as far as it can.
func OriginOf(job *run.Job, point Point, g mpoly.Poly) Origin {
	o := Origin{Point: point, Num: g, Den: big.NewInt(1)}
	for {
		derived, ok := o.Point.(Derived)
		if !ok {
			return o
		}
		inner, ok := derived.Underlying(job, o.Num)
		if !ok {
			return o
		}
		o = Origin{inner.Point, o.IsConjugate != inner.IsConjugate, inner.Num, new(big.Int).Mul(o.Den, inner.Den)}
	}
}

func (p projection) Underlying(_ *run.Job, g mpoly.Poly) (Origin, bool) {
	return Origin{Point: p.Point, Num: mpoly.Placed(g, 0, p.total), Den: big.NewInt(1)}, true
}

func (c conjugate) Underlying(_ *run.Job, g mpoly.Poly) (Origin, bool) {
	return Origin{Point: c.Point, IsConjugate: true, Num: g, Den: big.NewInt(1)}, true
}
