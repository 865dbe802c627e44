package boxset

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// PlainBits is the accuracy tried before any exact test, which costs far more.
const PlainBits = 1024

// maxPlainDegree keeps the powers of a small rational short.
const maxPlainDegree = 1024

// Value encloses g at a root with radii of at most 2^-bits. It also returns the root as it refined it.
func Value(job *run.Job, point Point, g mpoly.Poly, bits int) (ball.Complex, Point) {
	for accuracy := max(bits, 0) + g.NormBits() + 16; ; {
		var value ball.Complex
		value, point = valueAt(job, point, g, accuracy)
		excess := value.Radius().Log2() + bits
		if excess <= 0 {
			return value, point
		}
		accuracy += min(excess+16, 4*accuracy)
	}
}

func valueAt(job *run.Job, point Point, g mpoly.Poly, accuracy int) (ball.Complex, Point) {
	variables := 1
	if len(g) > 0 {
		variables = len(g[0].Exp)
	}
	defer job.Release(job.Charge(int64(accuracy) * int64(variables*variables+min(len(g), variables*g.Degree()))))
	point = point.Refine(job, accuracy)
	balls, prec := point.Balls(), accuracy+32
	powers := map[[2]int]ball.Complex{}
	var sum ball.Complex
	for _, term := range g {
		job.Poll()
		product := ball.Complex{Re: ball.FromInt(term.Coef)}
		for i, exponent := range term.Exp {
			if exponent == 0 {
				continue
			}
			key := [2]int{i, int(exponent)}
			if _, ok := powers[key]; !ok {
				powers[key] = balls[i].Pow(job, int(exponent), prec)
			}
			product = product.Mul(powers[key], prec)
		}
		sum = sum.Add(product, prec)
	}
	return sum, point
}

// IsPlainlyNonzero reports whether balls of modest accuracy show that g does not vanish at a root.
func IsPlainlyNonzero(job *run.Job, point Point, g mpoly.Poly) bool {
	return !StaysNearZero(job, point, g, PlainBits)
}

// StaysNearZero proves either that g is below 2^-bits at a root, or with false that it is not zero.
func StaysNearZero(job *run.Job, point Point, g mpoly.Poly, bits float64) bool {
	for accuracy := 32; ; accuracy = int(min(4*float64(accuracy), bits+3)) {
		var value ball.Complex
		if value, point = Value(job, point, g, accuracy); !value.ContainsZero() {
			return false
		}
		if float64(accuracy) >= bits+2 {
			return true
		}
	}
}

// IsPlainlyZero reports whether g becomes the zero polynomial when the
// coordinates that are small rationals are put in.
func IsPlainlyZero(job *run.Job, point Point, g mpoly.Poly) bool {
	values := rationalCoordinates(job, point.Refine(job, rationalLookBits))
	defer job.Release(job.Charge(int64(len(g)) * int64(g.Bits()+g.Degree()*rationalLookBits) / 8))
	// Scaling by the common denominator keeps the terms integers.
	terms, degrees := make([]mpoly.Term, len(g)), make([]uint32, len(values))
	for _, term := range g {
		for i, exponent := range term.Exp {
			degrees[i] = max(degrees[i], exponent)
		}
	}
	for k, term := range g {
		terms[k] = mpoly.Term{Coef: new(big.Int).Set(term.Coef), Exp: slices.Clone(term.Exp)}
		for i, x := range values {
			job.Poll()
			if x != nil && degrees[i] <= maxPlainDegree {
				coef := terms[k].Coef
				coef.Mul(coef, power(x.Num(), term.Exp[i])).Mul(coef, power(x.Denom(), degrees[i]-term.Exp[i]))
				terms[k].Exp[i] = 0
			}
		}
	}
	return len(mpoly.New(terms)) == 0
}

func power(x *big.Int, exponent uint32) *big.Int {
	return new(big.Int).Exp(x, big.NewInt(int64(exponent)), nil)
}
