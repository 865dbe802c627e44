package krawczyk

import (
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/words"
)

// shortLength is the bit length of the larger part of a short number other than 0.
const shortLength = 255

// short is (re + i im) 2^exp in four words a part, with sign masks.
//
// A product of two has modulus at least 2^252 before it is shifted, and each
// part is off by less than 16, so its relative error is below 2^-247. A term of
// a sum is off by less than 9 in each part, and by less than 10 once shifted to
// leave h bits of headroom. So the bounds of the evaluator hold with w = 251 - h, if h >= 3.
type short struct {
	re, im         words.Uint256
	reSign, imSign uint64
	exp            int
}

func (z *short) isZero() bool { return z.re.W3|z.im.W3 == 0 }

// shortEquations holds the coefficients of the equations as short numbers.
type shortEquations struct {
	coefs    [][]short
	headroom int // h: every equation has fewer than 2^h terms
}

func shortenEquations(program *Program) shortEquations {
	s, e := shortEquations{headroom: 3}, new(evaluator)
	for _, sum := range program.Equations {
		coefs := make([]short, len(sum.Coefs))
		for k, coef := range sum.Coefs {
			coefs[k] = e.shorten(ball.Complex{Re: ball.FromInt(coef)})
		}
		s.coefs, s.headroom = append(s.coefs, coefs), max(s.headroom, bits.Len(uint(len(coefs))))
	}
	return s
}

func (s *shortEquations) working() int { return 251 - s.headroom }

func (e *evaluator) shorten(z ball.Complex) short {
	if z.IsZero() {
		return short{}
	}
	exp := z.CenterLog2() - shortLength
	part := func(x ball.Float) (words.Uint256, uint64) {
		if x.Sign() == 0 {
			return words.Uint256{}, 0
		}
		man, manExp := x.Parts()
		e.shift(&e.term, man, manExp-exp)
		return words.FromAbs(&e.term), words.SignMask(man)
	}
	s := short{exp: exp}
	s.re, s.reSign = part(z.Re.Mid)
	s.im, s.imSign = part(z.Im.Mid)
	return s
}

// shortResidual evaluates the equations. It does not tell whether a value is exact.
func (e *evaluator) shortResidual(equations *shortEquations, x []ball.Complex) []value {
	program := e.program
	if e.shorts == nil {
		e.shorts = make([]short, 1+program.Variables+program.ValueProducts)
		e.shorts[0] = e.shorten(ball.Complex{Re: ball.FromInt64(1)})
	}
	nodes := e.shorts
	for j, z := range x {
		nodes[1+j] = e.shorten(z)
	}
	for k, product := range program.Products[:program.ValueProducts] {
		nodes[1+len(x)+k].multiply(&nodes[product.A], &nodes[product.B])
	}
	values := make([]value, len(program.Equations))
	for i, sum := range program.Equations {
		e.job.Poll()
		values[i] = e.shortSum(sum.Nodes, equations.coefs[i], equations.headroom)
	}
	return values
}

func (z *short) multiply(a, b *short) {
	if a.isZero() || b.isZero() {
		*z = short{}
		return
	}
	z.re, z.reSign, z.im = a.re.MulHigh(b.re), a.reSign^b.reSign, words.Uint256{}
	if a.im != (words.Uint256{}) || b.im != (words.Uint256{}) {
		z.re, z.reSign = words.Uint256{}.Add(z.re, z.reSign).Add(a.im.MulHigh(b.im), ^(a.imSign ^ b.imSign)).Split()
		z.im, z.imSign = words.Uint256{}.Add(a.re.MulHigh(b.im), a.reSign^b.imSign).Add(a.im.MulHigh(b.re), a.imSign^b.reSign).Split()
	}
	by := bits.LeadingZeros64(z.re.W3|z.im.W3) - 1
	z.re, z.im, z.exp = z.re.Lsh(uint(by)), z.im.Lsh(uint(by)), a.exp+b.exp+256-by
}

func (e *evaluator) shortSum(indices []int32, coefs []short, headroom int) value {
	top, count := 0, 0
	for k, index := range indices {
		if n := &e.shorts[index]; !n.isZero() {
			if exp := n.exp + coefs[k].exp; count == 0 || exp > top {
				top = exp
			}
			count++
		}
	}
	var re, im words.Uint256
	for k, index := range indices {
		n, coef := &e.shorts[index], &coefs[k]
		by := uint(top + headroom - n.exp - coef.exp)
		re = re.Add(n.re.MulHigh(coef.re).Rsh(by), n.reSign^coef.reSign)
		if n.im != (words.Uint256{}) {
			im = im.Add(n.im.MulHigh(coef.re).Rsh(by), n.imSign^coef.reSign)
		}
	}
	return value{
		center: exactly(re.SetSigned(&e.re), im.SetSigned(&e.im), top+headroom+256),
		size:   ball.NewMag(float64(count), top+2*shortLength+1),
	}
}
