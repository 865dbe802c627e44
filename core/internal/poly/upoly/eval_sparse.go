package upoly

import (
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// byPowers is Horner's rule on the nonzero terms, in ball arithmetic.
func (e *Evaluator) byPowers(job *run.Job, x, y ball.Float, errLog2 int) ball.Complex {
	z := ball.Exact(x, y)
	guard := 2*bits.Len(uint(len(e.poly))) + 8
	if y.Sign() != 0 {
		guard += len(e.terms) // each product may widen a rectangle by sqrt(2)
	}
	prec := max(e.termLog2(evalLogModulus(x, y))-errLog2, 0) + guard
	var value, power ball.Complex
	powered := 0
	for i := len(e.terms) - 1; i >= 0; i-- {
		job.Poll()
		gap := e.terms[i].degree
		value = value.Add(ball.Complex{Re: ball.FromInt(e.poly[gap])}, prec)
		if i > 0 {
			gap -= e.terms[i-1].degree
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
