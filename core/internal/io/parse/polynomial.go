package parse

import (
	"cmp"
	"math/big"

	"lur/core/internal/run/cost"
)

// polynomial is a sum of nonzero terms with distinct monomials, in no order,
// over a positive denominator. It is never modified.
type polynomial struct {
	terms []term
	den   *big.Int
}

type term struct {
	coef *big.Int
	exp  monomial
}

// termBytes covers a term's headers and its entry in a sum's index.
const termBytes = 128

func (t term) bytes() int { return termBytes + t.coef.BitLen()/8 + len(t.exp) }

func constant(num, den *big.Int) polynomial {
	if num.Sign() == 0 {
		return polynomial{den: one}
	}
	return polynomial{[]term{{coef: num}}, den}
}

func wholeNumber(x int64) polynomial {
	if x != 0 && -smallest <= x && x <= smallest {
		return polynomial{smallTerms[x+smallest:][:1:1], one}
	}
	return constant(newInt(x), one)
}

func (p polynomial) isConstant() bool {
	return len(p.terms) == 0 || len(p.terms) == 1 && p.terms[0].exp == ""
}

// numerator is for constants.
func (p polynomial) numerator() *big.Int {
	if len(p.terms) == 0 {
		return zero
	}
	return p.terms[0].coef
}

// fraction is for constants.
func (b *budget) fraction(p polynomial) *big.Rat {
	if isOne(p.den) {
		return new(big.Rat).SetInt(p.numerator())
	}
	b.spend(words(p.den.BitLen()) * (200 + 4*words(p.numerator().BitLen())))
	return new(big.Rat).SetFrac(p.numerator(), p.den)
}

func (p polynomial) degree() int {
	degree := 0
	for _, t := range p.terms {
		degree = max(degree, t.exp.degree())
	}
	return degree
}

func (p polynomial) bytes() int {
	bytes := p.den.BitLen() / 8
	for _, t := range p.terms {
		bytes += t.bytes()
	}
	return bytes
}

// keep books that of all that was held since the mark, only p is still in use.
func (b *budget) keep(mark int, p polynomial) polynomial {
	b.spend(20 * len(p.terms))
	b.held = mark
	b.hold(p.bytes())
	return p
}

func (b *budget) multiply(p, q polynomial) polynomial {
	checkDegree(b.at, p.degree()+q.degree())
	if len(p.terms) > len(q.terms) {
		p, q = q, p
	}
	product := polynomial{den: b.mul(p.den, q.den)}
	if len(p.terms) == 1 {
		product.terms = b.scale(p.terms[0], q.terms)
		return product
	}
	b.expands = true
	b.checkWork(len(p.terms)*len(q.terms), cost.FindTerm)
	total := b.newSum()
	for _, t := range p.terms {
		total.addProducts(t, q.terms)
	}
	product.terms = total.result().terms
	return product
}

// scale multiplies by one term, which keeps the monomials distinct.
func (b *budget) scale(factor term, terms []term) []term {
	b.checkMemory(len(terms), factor.bytes())
	scaled := make([]term, len(terms))
	packed := make([]byte, 0, 8*pairBytes)
	for i, t := range terms {
		packed = appendProduct(packed[:0], factor.exp, t.exp)
		b.spend(100 + 2*len(packed))
		scaled[i] = term{b.mul(factor.coef, t.coef), cmp.Or(t.exp, factor.exp)}
		if t.exp != "" && factor.exp != "" {
			scaled[i].exp = monomial(packed)
		}
		b.hold(scaled[i].bytes())
	}
	return scaled
}

// reciprocal is for constants.
func (b *budget) reciprocal(p polynomial) polynomial {
	switch num := p.numerator(); num.Sign() {
	case 1:
		return constant(p.den, num)
	case -1:
		return constant(new(big.Int).Neg(p.den), new(big.Int).Neg(num))
	}
	panic(refusal{b.at, "division by zero", "check the denominator"})
}

// power needs n >= 0.
func (b *budget) power(p polynomial, n int) polynomial {
	checkDegree(b.at, p.degree()*n)
	switch {
	case n == 0:
		return constant(one, one)
	case n == 1 || len(p.terms) == 0:
		return p
	case len(p.terms) == 1:
		t := p.terms[0]
		b.spend(2 * len(t.exp))
		return polynomial{[]term{{b.pow(t.coef, n), t.exp.power(n)}}, b.pow(p.den, n)}
	}
	b.expands = true
	den := b.pow(p.den, n)
	return polynomial{b.binomial(p.terms[0], polynomial{p.terms[1:], one}, n), den}
}

// binomial returns (head + rest)^n as the sum of C(n,k) head^(n-k) rest^k.
// Unlike repeated squaring, it never multiplies two long polynomials.
func (b *budget) binomial(head term, rest polynomial, n int) []term {
	// The coefficients C(n,k) alone have about 0.72 n^2 bits.
	b.checkMemory(n, n*72/100/8)
	total := b.newSum()
	coef, restPower := b.pow(head.coef, n), wholeNumber(1)
	for k := 0; ; k++ {
		work, held := b.work, b.held
		total.addProducts(term{coef, head.exp.power(n - k)}, restPower.terms)
		if k == n {
			return total.result().terms
		}
		coef = b.quo(b.mul(coef, newInt(int64(n-k))), b.mul(head.coef, newInt(int64(k+1))))
		mark := b.held
		if k > 0 {
			mark -= restPower.bytes()
		}
		restPower = b.keep(mark, b.multiply(restPower, rest))
		// The powers of rest grow, so later rounds are hardly cheaper than this one.
		b.checkMemory((n-k)/2, b.held-held)
		b.checkWork((n-k)/2, b.work-work)
	}
}
