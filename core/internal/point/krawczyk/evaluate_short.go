package krawczyk

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/words"
)

// shortLength is the bit length of the larger part of a short number other than 0.
const shortLength = 255

// cheapPrec is a precision for which short numbers suffice, so that a lower one would save nothing.
const cheapPrec = 200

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

// shortCoef is a real short number.
type shortCoef struct {
	size words.Uint256
	sign uint64
	exp  int
}

// shortEquations holds the coefficients of the equations as short numbers.
type shortEquations struct {
	coefs    [][]shortCoef
	headroom int // h: every equation has fewer than 2^h terms
}

func shortenEquations(program *Program) shortEquations {
	s, e := shortEquations{headroom: 3}, new(evaluator)
	for _, sum := range program.Equations {
		coefs := make([]shortCoef, len(sum.Coefs))
		for k, coef := range sum.Coefs {
			exp := coef.BitLen() - shortLength
			coefs[k] = shortCoef{e.shortSize(coef, -exp), words.SignMask(coef), exp}
		}
		s.coefs, s.headroom = append(s.coefs, coefs), max(s.headroom, bits.Len(uint(len(coefs))))
	}
	return s
}

// shortSize returns |x| 2^by, cut towards zero. That must have at most shortLength bits.
func (e *evaluator) shortSize(x *big.Int, by int) words.Uint256 {
	if by < 0 {
		e.shift(&e.term, x, by)
		return words.FromAbs(&e.term)
	}
	size := words.FromAbs(x)
	for ; by >= 64; by -= 64 {
		size = words.Uint256{W1: size.W0, W2: size.W1, W3: size.W2}
	}
	return size.Lsh(uint(by))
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
		return e.shortSize(man, manExp-exp), words.SignMask(man)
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

func (e *evaluator) shortSum(indices []int32, coefs []shortCoef, headroom int) value {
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
		re.AddProduct(&n.re, &coef.size, by, n.reSign^coef.sign)
		if n.im.W0|n.im.W1|n.im.W2|n.im.W3 != 0 {
			im.AddProduct(&n.im, &coef.size, by, n.imSign^coef.sign)
		}
	}
	return value{
		center: exactly(re.SetSigned(&e.re), im.SetSigned(&e.im), top+headroom+256),
		size:   ball.NewMag(float64(count), top+2*shortLength+1),
	}
}
