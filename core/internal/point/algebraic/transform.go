package algebraic

import (
	"math/big"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// reflected returns a polynomial with the roots c - z, for the roots z of p.
func reflected(job *run.Job, p upoly.Poly, c *big.Rat) upoly.Poly {
	line := upoly.Poly{c.Num(), new(big.Int).Neg(c.Denom())}
	defer job.Release(job.Charge(shiftBytes(p, c)))
	var result upoly.Poly
	scale := big.NewInt(1)
	for k := p.Degree(); k >= 0; k-- {
		result = upoly.Add(upoly.Mul(job, result, line), constant(new(big.Int).Mul(p[k], scale)))
		scale.Mul(scale, c.Denom())
	}
	return result.Primitive()
}

// shiftedUpAndDown returns a squarefree polynomial with the roots z ± ci, for
// the roots z of p. With p(X + ci) = re + i im, it divides re^2 + im^2.
func shiftedUpAndDown(job *run.Job, p upoly.Poly, c *big.Rat) upoly.Poly {
	line := upoly.Poly{new(big.Int), c.Denom()}
	defer job.Release(job.Charge(4 * shiftBytes(p, c)))
	var re, im upoly.Poly
	scale := big.NewInt(1)
	for k := p.Degree(); k >= 0; k-- {
		re, im = upoly.Sub(upoly.Mul(job, re, line), im.Scale(c.Num())), upoly.Add(upoly.Mul(job, im, line), re.Scale(c.Num()))
		re = upoly.Add(re, constant(new(big.Int).Mul(p[k], scale)))
		scale.Mul(scale, c.Denom())
	}
	return squarefreePart(job, upoly.Add(upoly.Mul(job, re, re), upoly.Mul(job, im, im)))
}

func shiftBytes(p upoly.Poly, c *big.Rat) int64 {
	return int64(len(p)) * int64(p.Bits()+len(p)*(c.Num().BitLen()+c.Denom().BitLen())) / 2
}

func constant(c *big.Int) upoly.Poly { return upoly.New([]*big.Int{c}) }

// squarefreePart returns the primitive squarefree part.
func squarefreePart(job *run.Job, p upoly.Poly) upoly.Poly {
	p, _ = upoly.DivExact(job, p, upoly.GCD(job, p, p.Derivative()))
	return p.Primitive()
}
