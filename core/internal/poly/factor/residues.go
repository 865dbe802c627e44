package factor

import (
	"math/big"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// schoolDegree is the degree of divisor or quotient up to which long division is the faster.
const schoolDegree = 48

// residues is arithmetic on polynomials modulo an integer. Results have coefficients in [0, modulus).
type residues struct {
	job     *run.Job
	modulus *big.Int
}

func (r residues) reduce(a upoly.Poly) upoly.Poly {
	coefs := make([]*big.Int, len(a))
	var quotient, rest big.Int
	for k, c := range a {
		r.job.Poll()
		quotient.DivMod(c, r.modulus, &rest)
		coefs[k] = new(big.Int).Set(&rest)
	}
	return upoly.New(coefs)
}

func (r residues) mul(a, b upoly.Poly) upoly.Poly { return r.reduce(upoly.Mul(r.job, a, b)) }

// mulLow returns the first terms of a b.
func (r residues) mulLow(a, b upoly.Poly, terms int) upoly.Poly {
	return r.reduce(low(upoly.Mul(r.job, low(a, terms), low(b, terms)), terms))
}

// balanced returns the residue of least modulus.
func (r residues) balanced(c *big.Int) *big.Int {
	rest := new(big.Int).Mod(c, r.modulus)
	if other := new(big.Int).Sub(rest, r.modulus); other.CmpAbs(rest) < 0 {
		return other
	}
	return rest
}

func low(a upoly.Poly, terms int) upoly.Poly { return upoly.New(a[:min(terms, len(a))]) }

// divisor is a monic polynomial to divide by. It is for one goroutine.
type divisor struct {
	residues
	monic   upoly.Poly
	inverse upoly.Poly // of the reversed polynomial, as a series
	terms   int        // of inverse that are right
}

func (r residues) divisor(monic upoly.Poly) *divisor {
	return &divisor{r, monic, upoly.Poly{big.NewInt(1)}, 1}
}

func (d *divisor) rem(a upoly.Poly) upoly.Poly {
	_, remainder := d.divide(a)
	return remainder
}

func (d *divisor) divide(a upoly.Poly) (quotient, remainder upoly.Poly) {
	degree := d.monic.Degree()
	terms := len(a) - degree
	if terms <= 0 {
		return nil, d.reduce(a)
	}
	if min(terms, degree) <= schoolDegree {
		return d.longDivide(a)
	}
	d.extendInverse(terms)
	quotient = d.mulLow(d.reduce(a[degree:].Reversed(terms-1)), d.inverse, terms).Reversed(terms - 1)
	return quotient, d.reduce(upoly.Sub(low(a, degree), low(upoly.Mul(d.job, low(quotient, degree), d.monic), degree)))
}

// extendInverse is Newton's iteration.
func (d *divisor) extendInverse(terms int) {
	if terms <= d.terms {
		return
	}
	d.extendInverse((terms + 1) / 2)
	product := d.mulLow(d.monic.Reversed(d.monic.Degree()), d.inverse, terms)
	d.inverse, d.terms = d.mulLow(d.inverse, upoly.Sub(upoly.Poly{big.NewInt(2)}, product), terms), terms
}

func (d *divisor) longDivide(a upoly.Poly) (quotient, remainder upoly.Poly) {
	degree := d.monic.Degree()
	coefs := make([]*big.Int, len(a)) // the remainder, and then the quotient
	var sum, term, rest big.Int
	for k := len(a) - 1; k >= 0; k-- {
		d.job.Poll()
		sum.Set(a[k])
		for j := max(k+1, degree); j <= min(k+degree, len(a)-1); j++ {
			sum.Sub(&sum, term.Mul(coefs[j], d.monic[k+degree-j]))
		}
		term.DivMod(&sum, d.modulus, &rest)
		coefs[k] = new(big.Int).Set(&rest)
	}
	return upoly.New(coefs[degree:]), upoly.New(coefs[:degree])
}
