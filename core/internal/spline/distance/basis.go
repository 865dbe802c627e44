package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// basis has three axes of about length 1, at about right angles.
type basis [3]nurbs.Vec

var standardBasis = basis{{X: 1}, {Y: 1}, {Z: 1}}

// frame returns a basis whose first axis is along v, and whose second is as near to hint as it can be.
func frame(v, hint nurbs.Vec) basis {
	first := v.Unit()
	third := first.Cross(hint.Unit())
	for _, other := range standardBasis {
		if third.Dot(third) < 0x1p-20 {
			third = first.Cross(other)
		}
	}
	second := third.Cross(first).Unit()
	return basis{first, second, first.Cross(second)}
}

// turn measures a vector along the axes.
func (b *basis) turn(v nurbs.Vec) nurbs.Vec {
	return nurbs.Vec{X: b[0].Dot(v), Y: b[1].Dot(v), Z: b[2].Dot(v)}
}

// turnBack returns the vector that has these coordinates along the axes.
func (b *basis) turnBack(v nurbs.Vec) nurbs.Vec {
	return b[0].Scale(v.X).Add(b[1].Scale(v.Y)).Add(b[2].Scale(v.Z))
}

// magnification bounds how much turn may lengthen a vector, by Gershgorin's theorem on the axes' inner products.
func (b *basis) magnification() float64 {
	most := 1.0
	for _, axis := range b {
		most = max(most, b.turn(axis).Taxicab())
	}
	return math.Sqrt(most) * (1 + outward.Slack)
}

// isWithin reports whether the computed inner products of the axes are within half of skew of 0 and 1. The other half is for their rounding.
func (b *basis) isWithin(skew float64) bool {
	for k, axis := range b {
		if !(b.turn(axis).Sub(standardBasis[k]).MaxNorm() <= skew/2) {
			return false
		}
	}
	return true
}
