package complexbox

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/projective"
	"lur/core/internal/poly/scaling"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run"
)

// The affine chart is searched where every scaled coordinate is at most affineReach in modulus. Beyond
// that, the largest one is the pivot of a chart, and its inverse is at most inverseReach.
// Neither is a round number, so that few roots lie on a seam.
const (
	affineReach  = 2.75
	inverseReach = 0.375
	noPivot      = -1
)

// coordinates are the scaled variables x_j / 2^scale[j] or, if there is a pivot, a standard projective chart of those.
type coordinates struct {
	scale []int
	pivot int
}

// Scaling may lengthen one coefficient by maxScalingBits, and all together by maxTotalScalingBits.
const (
	maxScalingBits      = 1 << 21
	maxTotalScalingBits = 1 << 27
)

// isAffordable reports whether transformed stays within those limits.
func (c coordinates) isAffordable(polys []mpoly.Poly) bool {
	total := 0
	for _, p := range polys {
		for _, shift := range scaling.Shifts(p, c.scale) {
			if total += shift; shift > maxScalingBits || total > maxTotalScalingBits {
				return false
			}
		}
	}
	return true
}

// transformed returns the equations in these coordinates.
func (c coordinates) transformed(job *run.Job, polys []mpoly.Poly) (result []mpoly.Poly) {
	for _, p := range polys {
		if p = scaling.Apply(job, p, c.scale); c.pivot != noPivot {
			p = projective.Standard(c.pivot, len(c.scale)).Equation(p)
		}
		result = append(result, p.Primitive())
	}
	return result
}

// toAffine is the way back. It fails if the box reaches infinity.
func (c coordinates) toAffine(box []ball.Complex) ([]ball.Complex, bool) {
	box, ok := c.flipped(box[:len(c.scale)])
	for j := range box {
		box[j] = box[j].Shift(c.scale[j])
	}
	return box, ok
}

func (c coordinates) fromAffine(box []ball.Complex) ([]ball.Complex, bool) {
	box = slices.Clone(box)
	for j := range box {
		box[j] = box[j].Shift(-c.scale[j])
	}
	return c.flipped(box)
}

// flipped goes between the scaled variables and the chart, either way, at a precision that the box deserves.
func (c coordinates) flipped(box []ball.Complex) ([]ball.Complex, bool) {
	box = slices.Clone(box)
	if c.pivot == noPivot {
		return box, true
	}
	prec := 64
	for _, z := range box {
		for _, x := range [2]ball.Real{z.Re, z.Im} {
			mantissa, _ := x.Mid.Parts()
			prec = max(prec, mantissa.BitLen()+64)
		}
		if !z.Radius().IsZero() {
			prec = max(prec, z.Upper().Log2()-z.Radius().Log2()+64)
		}
	}
	box = projective.Standard(c.pivot, len(box)).FromAffine(box, prec)
	if slices.ContainsFunc(box, func(z ball.Complex) bool { return z.Radius().IsInf() }) {
		return nil, false
	}
	return box, true
}

// startBox returns the chart's share of projective space, whose sides are the discs in these squares.
func (c coordinates) startBox() []taylor.Square {
	sides := make([]taylor.Square, len(c.scale))
	for j := range sides {
		switch c.pivot {
		case noPivot:
			sides[j].Half = affineReach
		case j:
			sides[j].Half = inverseReach
		default:
			sides[j].Half = 1
		}
	}
	return sides
}

// meetsDiscs errs on the side of true.
func meetsDiscs(box, discs []taylor.Square) bool {
	for j, side := range box {
		re, im := max(0, math.Abs(real(side.Centre))-side.Half), max(0, math.Abs(imag(side.Centre))-side.Half)
		if re*re+im*im > discs[j].Half*discs[j].Half*(1+0x1p-40) {
			return false
		}
	}
	return true
}
