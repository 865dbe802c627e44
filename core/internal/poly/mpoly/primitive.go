package mpoly

import (
	"math/big"

	"lur/core/internal/arith/bigint"
)

// FromRationals returns the primitive polynomial that is a positive multiple of
// the sum of coefs[i] times exps[i]. The result shares the monomials.
func FromRationals(coefs []*big.Rat, exps []Monomial) Poly {
	if terms, ok := integerTerms(coefs, exps); ok {
		return New(terms).Primitive()
	}
	common, scratch := big.NewInt(1), new(big.Int)
	for _, coef := range coefs {
		bigint.LCM(common, coef.Denom())
	}
	terms := make([]Term, len(coefs))
	for i, coef := range coefs {
		scratch.Quo(common, coef.Denom())
		terms[i] = Term{Coef: new(big.Int).Mul(scratch, coef.Num()), Exp: exps[i]}
	}
	return New(terms).Primitive()
}

// integerTerms copies coefficients that are integers, in a few allocations for all of them.
func integerTerms(coefs []*big.Rat, exps []Monomial) ([]Term, bool) {
	length := 0
	for _, coef := range coefs {
		if !coef.IsInt() {
			return nil, false
		}
		length += len(coef.Num().Bits())
	}
	terms, copies, words := make([]Term, len(coefs)), make([]big.Int, len(coefs)), make([]big.Word, length)
	for i, coef := range coefs {
		c, used := &copies[i], copy(words, coef.Num().Bits())
		if c.SetBits(words[:used:used]); coef.Sign() < 0 {
			c.Neg(c)
		}
		terms[i], words = Term{Coef: c, Exp: exps[i]}, words[used:]
	}
	return terms, true
}

// hasCoprimeWords proves that p is primitive, by its coefficients of one word.
func (p Poly) hasCoprimeWords() bool {
	var content big.Word
	for _, term := range p {
		if words := term.Coef.Bits(); len(words) == 1 {
			for rest := words[0]; rest != 0; {
				content, rest = rest, content%rest
			}
			if content == 1 {
				return true
			}
		}
	}
	return false
}

// Primitive divides by the greatest common divisor of the coefficients, and keeps their signs.
func (p Poly) Primitive() Poly {
	if p.hasCoprimeWords() {
		return p
	}
	content := new(big.Int)
	for _, term := range p {
		if content.GCD(nil, nil, content, term.Coef).BitLen() == 1 {
			return p
		}
	}
	quotient := make(Poly, len(p))
	for i, term := range p {
		quotient[i] = Term{Coef: new(big.Int).Quo(term.Coef, content), Exp: term.Exp}
	}
	return quotient
}
