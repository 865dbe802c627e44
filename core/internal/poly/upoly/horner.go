package upoly

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// At encloses p(x) by Horner's rule. It needs no preparation, so for a short p it beats an Evaluator.
func (p Poly) At(x ball.Real, prec int) (sum ball.Real) {
	for _, coef := range slices.Backward(p) {
		sum = sum.Mul(x, prec).Add(ball.FromInt(coef), prec)
	}
	return sum
}

// Terms is a polynomial whose coefficients are balls, by rising exponent. It stands
// for every polynomial with coefficients within them, and may leave out zeros.
type Terms []Term

// Term is Coef z^Exp.
type Term struct {
	Exp  int
	Coef ball.Complex
}

// At encloses the values on z by Horner's rule, with a power across each gap.
func (p Terms) At(job *run.Job, z ball.Complex, prec int) ball.Complex {
	var value, power ball.Complex
	powered := 0
	for i := len(p) - 1; i >= 0; i-- {
		job.Poll()
		value = value.Add(p[i].Coef, prec)
		gap := p[i].Exp
		if i > 0 {
			gap -= p[i-1].Exp
		}
		if gap == 0 {
			break
		}
		if gap != powered {
			power, powered = z.Pow(job, gap, prec), gap
		}
		value = value.Mul(power, prec)
	}
	return value
}

// Derivative encloses the derivatives.
func (p Terms) Derivative(prec int) (slope Terms) {
	for _, t := range p {
		if t.Exp > 0 {
			factor := ball.FloatFromInt64(int64(t.Exp)).Complex()
			slope = append(slope, Term{t.Exp - 1, t.Coef.Mul(factor, prec)})
		}
	}
	return slope
}
