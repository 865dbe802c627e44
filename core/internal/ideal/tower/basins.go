package tower

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/complexroot"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// complexRoots locates all roots of every polynomial within the sleeve, and proves
// them simple: it finds as many disjoint basins as the degree. Of a real sleeve it
// lists one of each conjugate pair, and real roots have Im exactly 0.
func (s sleeve) complexRoots(job *run.Job, isReal bool, prec int) ([]locator, bool) {
	slope := s.Derivative(prec)
	var roots []locator
	var taken []ball.Complex
	for _, guess := range s.guesses(job, prec) {
		guesses := []ball.Complex{guess}
		if !isReal && !guess.Im.IsZero() {
			guesses = append(guesses, guess.Conj())
		}
		for _, guess := range guesses {
			x, ok := s.basinNear(job, slope, guess, isReal, prec)
			isPair := isReal && !x.Im.IsZero()
			if !ok || isPair && x.Im.ContainsZero() || slices.ContainsFunc(taken, x.Overlaps) {
				continue
			}
			if roots, taken = append(roots, basin{x}), append(taken, x); isPair {
				taken = append(taken, x.Conj())
			}
		}
	}
	return roots, len(taken) == s.degree()
}

// basinNear proves that a rectangle around the guess holds a root. The mean of the
// derivative along a segment lies in its enclosure, which is convex. So if the
// interval Newton step maps the rectangle into itself, Brouwer gives a root.
func (s sleeve) basinNear(job *run.Job, slope upoly.Terms, guess ball.Complex, isReal bool, prec int) (ball.Complex, bool) {
	value := s.At(job, guess, prec)
	radius := value.Div(slope.At(job, guess, prec), prec).Upper().Add(guess.Upper().Shift(-prec)).Shift(3)
	if radius.IsInf() {
		return guess, false
	}
	x := guess
	if x.Re.Rad = radius; !isReal || !guess.Im.IsZero() {
		x.Im.Rad = radius
	}
	derivative := slope.At(job, x, prec)
	// A derivative this tight makes later steps contract too.
	if derivative.Radius().Shift(6).Cmp(derivative.Center().Upper()) >= 0 {
		return guess, false
	}
	return x, x.Contains(guess.Sub(value.Div(derivative, prec), prec))
}

// guesses approximates the roots of the sleeve's centre and of its conjugate, up to conjugation.
func (s sleeve) guesses(job *run.Job, prec int) []ball.Complex {
	re, im := s.monicCentre(job, prec)
	if len(im) > 0 {
		re = upoly.Add(upoly.Mul(job, re, re), upoly.Mul(job, im, im))
	}
	var guesses []ball.Complex
	for _, factor := range upoly.Squarefree(job, re) {
		for _, root := range complexroot.Isolate(job, factor.Poly, nil) {
			if !root.Ball().IsZero() {
				root = root.Refine(job, prec-min(0, root.Ball().Upper().Log2()))
			}
			guesses = append(guesses, root.Ball().Round(prec).Center())
		}
	}
	return guesses
}

// monicCentre returns the real and imaginary parts of the monic centre, scaled to
// integers. Parts that may be zero are taken for zero.
func (s sleeve) monicCentre(job *run.Job, prec int) (re, im upoly.Poly) {
	degree := s.degree()
	parts := make([]ball.Float, 2*(degree+1))
	parts[degree] = ball.FloatFromInt64(1)
	unit, top := 0, 1
	for _, t := range s.Terms[:len(s.Terms)-1] {
		c := t.Coef.Div(s.lead().Coef, prec)
		for k, part := range []ball.Real{c.Re, c.Im} {
			if !part.ContainsZero() {
				parts[k*(degree+1)+t.Exp] = part.Mid
				unit, top = min(unit, part.Mid.LowBit()), max(top, part.Mid.Log2())
			}
		}
	}
	defer job.Release(job.Charge(int64(len(parts)) * int64(top-unit)))
	integers := make([]*big.Int, len(parts))
	for i, part := range parts {
		integers[i] = part.Floor(new(big.Int), unit)
	}
	return upoly.New(integers[:degree+1]), upoly.New(integers[degree+1:])
}
