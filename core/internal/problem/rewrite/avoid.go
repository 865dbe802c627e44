package rewrite

import (
	"math"
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// avoiding keeps the roots at which no divisor vanishes, and takes over the slice. A sum of many fractions has as
// many divisors as roots, so each pair is first tried in float64.
func avoiding(job *run.Job, scope algebraic.Scope, found []boxset.Found, divisors []mpoly.Poly) []boxset.Found {
	if len(divisors) == 0 {
		return found
	}
	job.Begin("deciding the conditions", "", 0)
	rough := make([]roughPoly, len(divisors))
	for k, g := range divisors {
		if g.LastVariable() < scope.Variables && g.Degree() <= maxRoughDegree {
			rough[k] = roughen(g)
		}
	}
	// The boxes need these bits anyway.
	job.Parallel(len(found), func(k int) { found[k].Point = found[k].Point.Refine(job, boxset.RationalLookBits) })
	return algebraic.Keep(job, found, scope.Tower.Unit() < 0, func(root algebraic.Root) bool {
		var box []rectangle // of the point; a divisor without constants cannot tell it from its conjugate
		for _, z := range root.Point.Balls() {
			box = append(box, rectangle{intervalAround(z.Re), intervalAround(z.Im)})
		}
		e := scope.At(job, root)
		for k, g := range divisors {
			if job.Poll(); !rough[k].missesZero(box) && e.Vanishes(g) {
				return false
			}
		}
		return true
	})
}

const maxRoughDegree = 64

type rectangle struct{ re, im outward.Interval }

func intervalAround(x ball.Real) outward.Interval {
	mid, radius := x.Mid.Float64(), outward.Up(math.Ldexp(x.Rad.Frexp()))
	return outward.Interval{Lo: outward.Down(mid), Hi: outward.Up(mid)}.Add(outward.Interval{Lo: -radius, Hi: radius})
}

func (a rectangle) mul(b rectangle) rectangle {
	return rectangle{a.re.Mul(b.re).Add(a.im.Mul(b.im).Neg()), a.re.Mul(b.im).Add(a.im.Mul(b.re))}
}

// roughPoly has intervals for coefficients. Without terms it proves nothing.
type roughPoly []roughTerm

type roughTerm struct {
	coef   outward.Interval
	powers mpoly.Powers
}

func roughen(g mpoly.Poly) (rough roughPoly) {
	for _, term := range g.Sparse() {
		coef := new(big.Rat).SetInt(term.Coef)
		rough = append(rough, roughTerm{outward.Between(coef, coef), term.Powers})
	}
	return rough
}

func (g roughPoly) missesZero(box []rectangle) bool {
	var sum rectangle
	for _, term := range g {
		product := rectangle{re: term.coef}
		for _, power := range term.powers {
			for range power.Exponent {
				product = product.mul(box[power.Variable])
			}
		}
		sum = rectangle{sum.re.Add(product.re), sum.im.Add(product.im)}
	}
	return sum.re.Mignitude() > 0 || sum.im.Mignitude() > 0
}
