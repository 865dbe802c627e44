package mpoly

import (
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// TermBytes estimates the memory of a term.
func TermBytes(variables, bits int) int64 { return int64(96 + 4*variables + bits/8) }

// MulMonomial returns p times a monomial.
func (p Poly) MulMonomial(m Monomial) Poly {
	product := make(Poly, len(p))
	for k, term := range p {
		product[k] = Term{Coef: term.Coef, Exp: term.Exp.Mul(m)}
	}
	return product
}

// Mul returns a b.
func Mul(job *run.Job, a, b Poly) Poly { return AddProduct(job, nil, a, b) }

// AddProduct returns sum + a b.
func AddProduct(job *run.Job, sum, a, b Poly) Poly {
	if len(a) == 0 {
		return sum
	}
	defer job.Release(job.Charge(int64(len(a)) * int64(len(b)) * TermBytes(len(a[0].Exp), a.Bits()+b.Bits())))
	for _, s := range a {
		terms := slices.Clone(sum)
		for _, t := range b {
			job.Poll()
			terms = append(terms, Term{Coef: new(big.Int).Mul(s.Coef, t.Coef), Exp: t.Exp.Mul(s.Exp)})
		}
		sum = New(terms)
	}
	return sum
}
