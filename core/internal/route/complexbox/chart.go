package complexbox

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/complexbox/taylor"
)

// The affine chart is searched where every scaled coordinate is at most affineReach in modulus. Beyond
// that, the largest one is the pivot of a chart, and its inverse is at most inverseReach.
// Neither is a round number, so that few roots lie on a seam.
const (
	affineReach  = 2.75
	inverseReach = 0.375
	noPivot      = -1
)

// atlas is a projective change of coordinates. With X_j = x_j / 2^scale[j], its coordinates are
// X_j / X_pivot, but 1 / X_pivot in the place of the pivot. That one is zero at infinity.
type atlas struct {
	scale []int
	pivot int
}

// Scaling may lengthen one coefficient by maxScalingBits, and all together by maxTotalScalingBits.
const (
	maxScalingBits      = 1 << 21
	maxTotalScalingBits = 1 << 27
)

// isAffordable reports whether transformed stays within those limits.
func (a atlas) isAffordable(polys []mpoly.Poly) bool {
	total := 0
	for _, p := range polys {
		shifts := scaledBits(p, a.scale)
		least := slices.Min(shifts)
		for _, shift := range shifts {
			if total += shift - least; shift-least > maxScalingBits || total > maxTotalScalingBits {
				return false
			}
		}
	}
	return true
}

// transformed returns the equations in these coordinates.
func (a atlas) transformed(polys []mpoly.Poly) (result []mpoly.Poly) {
	for _, p := range polys {
		terms, shifts := make([]mpoly.Term, len(p)), scaledBits(p, a.scale)
		least := slices.Min(shifts)
		for k, term := range p {
			terms[k] = mpoly.Term{Coef: new(big.Int).Lsh(term.Coef, uint(shifts[k]-least)), Exp: slices.Clone(term.Exp)}
			if a.pivot != noPivot {
				terms[k].Exp[a.pivot] = uint32(p.Degree() - term.Exp.Degree())
			}
		}
		result = append(result, mpoly.New(terms).Primitive())
	}
	return result
}

// toAffine is the way back. It fails if the box reaches infinity.
func (a atlas) toAffine(box []ball.Complex) ([]ball.Complex, bool) {
	box, ok := a.flipped(box[:len(a.scale)])
	for j := range box {
		box[j] = box[j].Shift(a.scale[j])
	}
	return box, ok
}

func (a atlas) fromAffine(box []ball.Complex) ([]ball.Complex, bool) {
	box = slices.Clone(box)
	for j := range box {
		box[j] = box[j].Shift(-a.scale[j])
	}
	return a.flipped(box)
}

// flipped is its own inverse.
func (a atlas) flipped(box []ball.Complex) ([]ball.Complex, bool) {
	box = slices.Clone(box)
	if a.pivot == noPivot {
		return box, true
	}
	divisor, prec := box[a.pivot], 64
	for _, z := range box {
		for _, x := range [2]ball.Real{z.Re, z.Im} {
			mantissa, _ := x.Mid.Parts()
			prec = max(prec, mantissa.BitLen()+64)
		}
		if !z.Radius().IsZero() {
			prec = max(prec, z.Upper().Log2()-z.Radius().Log2()+64)
		}
	}
	box[a.pivot] = ball.FromComplex128(1)
	for j := range box {
		if box[j] = box[j].Div(divisor, prec); box[j].Radius().IsInf() {
			return nil, false
		}
	}
	return box, true
}

// startBox returns the chart's share of projective space, whose sides are the discs in these squares.
func (a atlas) startBox() []taylor.Square {
	sides := make([]taylor.Square, len(a.scale))
	for j := range sides {
		switch a.pivot {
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
