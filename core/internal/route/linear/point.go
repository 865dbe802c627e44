package linear

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/dixon"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// point has rational coordinates. They are not in lowest terms, which would cost more than finding them.
type point struct {
	dixon.Vector
	balls []ball.Complex
	bits  int
}

func (p point) IsReal() bool          { return true }
func (p point) Balls() []ball.Complex { return p.balls }

func (p point) Refine(job *run.Job, bits int) boxset.Point {
	if p.balls != nil && bits <= p.bits {
		return p
	}
	p.balls, p.bits = make([]ball.Complex, len(p.Numerators)), max(bits, 2*boxset.RationalLookBits)
	denominator := ball.FromInt(p.Denominator)
	for i, numerator := range p.Numerators {
		job.Poll()
		prec := p.bits + max(numerator.BitLen()-p.Denominator.BitLen(), 0) + 16
		p.balls[i].Re = ball.FromInt(numerator).Round(prec).Div(denominator.Round(prec), prec)
	}
	return p
}

func (p point) Has(job *run.Job, values []*big.Rat, _ bool) bool {
	for i, x := range values {
		if x != nil && bigint.Mul(job, p.Numerators[i], x.Denom()).Cmp(bigint.Mul(job, p.Denominator, x.Num())) != 0 {
			return false
		}
	}
	return true
}

// value returns g over a power of the denominator.
func (p point) value(job *run.Job, g mpoly.Poly) (numerator, denominator *big.Int) {
	numerator, denominator = new(big.Int), big.NewInt(1)
	terms, degree, length := g.Sparse(), max(g.Degree(), 0), p.Denominator.BitLen()
	for _, x := range p.Numerators {
		length = max(length, x.BitLen())
	}
	defer job.Release(job.Charge(int64(degree) * int64(length)))
	// Horner's rule in the denominator, from the terms of least degree up.
	reached := 0
	for k := len(terms) - 1; k >= 0; k-- {
		job.Poll()
		product := terms[k].Coef
		for _, power := range terms[k].Powers {
			product = bigint.TimesPower(job, product, p.Numerators[power.Variable], power.Exponent)
		}
		if next := terms[k].Powers.Degree(); next > reached {
			numerator, reached = bigint.TimesPower(job, numerator, p.Denominator, uint32(next-reached)), next
		}
		numerator = new(big.Int).Add(numerator, product)
	}
	return numerator, bigint.TimesPower(job, denominator, p.Denominator, uint32(degree))
}

func (p point) Vanishes(job *run.Job, g mpoly.Poly) bool {
	if g.Degree() > 1 && boxset.IsPlainlyNonzero(job, p, g) {
		return false
	}
	numerator, _ := p.value(job, g)
	return numerator.Sign() == 0
}

func (p point) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return upoly.VanishingAt(new(big.Rat).SetFrac(p.value(job, g)))
}

func (p point) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return []upoly.Poly{p.Annihilator(job, g)}
}
