package tower

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// realRoots brackets the real roots of every polynomial within a real sleeve, and
// proves them simple. It fails if one may be multiple, or the balls are too wide.
func (s sleeve) realRoots(job *run.Job, prec int) ([]locator, bool) {
	defer job.Release(job.Charge(int64(s.degree()) * int64(prec+1024) / 2))
	coefs := make([]ball.Real, s.degree()+1)
	for _, t := range s.Terms {
		coefs[t.Exp] = t.Coef.Re
	}
	origin, ok := s.origin(job, coefs, prec)
	if !ok {
		return nil, false
	}
	if origin.Sign() != 0 {
		upoly.ShiftBalls(job, coefs, ball.Real{Mid: origin}, prec)
	}
	if coefs[0].ContainsZero() {
		return nil, false
	}
	mirrored := slices.Clone(coefs)
	for i := 1; i < len(mirrored); i += 2 {
		mirrored[i] = mirrored[i].Neg()
	}
	left, ok := positiveRoots(job, mirrored, prec)
	if !ok {
		return nil, false
	}
	right, ok := positiveRoots(job, coefs, prec)
	var roots []locator
	for _, b := range slices.Backward(left) {
		roots = append(roots, bracket{origin.Sub(b.hi), origin.Sub(b.lo), -b.below})
	}
	for _, b := range right {
		roots = append(roots, bracket{origin.Add(b.lo), origin.Add(b.hi), b.below})
	}
	return roots, ok
}

// origin returns a point that is no root, from which to search both half lines.
func (s sleeve) origin(job *run.Job, coefs []ball.Real, prec int) (ball.Float, bool) {
	if !coefs[0].ContainsZero() {
		return ball.Float{}, true
	}
	bound := rootBoundLog2(job, coefs)
	for odd := int64(1); odd <= 2*int64(len(coefs)); odd += 2 {
		x := ball.FloatFromInt64(odd).Shift(bound - 6)
		if !s.At(job, x.Complex(), prec).ContainsZero() {
			return x, true
		}
	}
	return ball.Float{}, false
}

func rootBoundLog2(job *run.Job, coefs []ball.Real) int {
	bound := upoly.BallRootBoundLog2(coefs)
	checkExponent(job, bound)
	return bound
}

// piece is an interval with the polynomial's Bernstein coefficients on it. The
// first and the last are its values at the ends, and do not hold zero.
type piece struct {
	lo, hi    ball.Float
	bernstein []ball.Real
}

// positiveRoots takes coefficients whose first and last do not hold zero.
func positiveRoots(job *run.Job, coefs []ball.Real, prec int) ([]bracket, bool) {
	changes := bernstein.Variations(coefs)
	if changes == 0 {
		return nil, true
	}
	reversed := slices.Clone(coefs)
	slices.Reverse(reversed)
	low, high := -rootBoundLog2(job, reversed), rootBoundLog2(job, coefs)
	least, most := ball.FloatPow2(low), ball.FloatPow2(high)
	if changes == 1 {
		return []bracket{{least, most, sign(coefs[0])}}, true
	}
	whole := piece{hi: most, bernstein: bernstein.BallsFromPowers(job, coefs, high, prec)}
	if whole.bernstein[len(coefs)-1].ContainsZero() {
		return nil, false
	}
	var roots []bracket
	for pending := []piece{whole}; len(pending) > 0; {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch bernstein.Variations(p.bernstein) {
		case 0:
		case 1:
			roots = append(roots, bracket{p.lo, p.hi, sign(p.bernstein[0])}.cut(least, sign(coefs[0])))
		default:
			// Exact coefficients would let the search close in on a multiple root for ever.
			if p.hi.Sub(p.lo).Log2() < max(low, p.hi.Log2())-prec {
				return nil, false
			}
			left, right, ok := p.split(job, prec)
			if !ok {
				return nil, false
			}
			pending = append(pending, right, left)
			job.Release(job.Charge(int64(len(pending)*len(coefs)) * int64(prec+1024) / 8))
		}
	}
	return roots, true
}

// split cuts near the middle, at a point that is proved to be no root. So the
// Dichotomy Condition holds at every end, even if the middle itself is a root.
// Some of the points tried must be no root, as they outnumber the degree.
func (p piece) split(job *run.Job, prec int) (left, right piece, ok bool) {
	half := ball.FloatPow2(-1)
	tries := min(len(p.bernstein), 2+prec/firstPrec)
	for try := range tries {
		t := half.Add(ball.FloatFromInt64(int64(try)).Shift(-2 - ball.FloatFromInt64(int64(tries)).Log2()))
		before, after := bernstein.Split(job, p.bernstein, t, prec)
		if !after[0].ContainsZero() {
			x := p.lo.Add(p.hi.Sub(p.lo).Mul(t))
			return piece{p.lo, x, before}, piece{x, p.hi, after}, true
		}
	}
	return left, right, false
}
