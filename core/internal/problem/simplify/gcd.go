package simplify

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Hidden factors are sought only in so many polynomials, and where an image in one variable has at most this degree.
const maxCompared, maxImageDegree = 24, 1 << 12

// splitByGCDs takes the factors further apart, where one is not squarefree or two have a common divisor.
func splitByGCDs(job *run.Job, equations [][]power, variables int) {
	if len(equations) > maxCompared {
		return
	}
	type candidate struct {
		poly  mpoly.Poly
		image modp.Poly
	}
	field := firstField()
	var seen []candidate
	isSquarefree := func(image modp.Poly) bool { return len(field.GCD(job, image, field.Derivative(image))) <= 1 }
	divisorOf := func(f mpoly.Poly, image modp.Poly) mpoly.Poly {
		if !isSquarefree(image) {
			for _, j := range variablesOf(f) {
				if d := commonDivisor(job, f, f.Derivative(int(j)), variables); d != nil {
					return d
				}
			}
		}
		for _, other := range seen {
			if len(field.GCD(job, image, other.image)) > 1 {
				if d := commonDivisor(job, f, other.poly, variables); d != nil {
					return d
				}
			}
		}
		return nil
	}
	for _, factors := range equations {
		for _, f := range factors {
			if len(seen) < maxCompared && hasShortImage(variables, f.base) {
				seen = append(seen, candidate{f.base, alongLine(field, f.base)})
			}
		}
	}
	// Most systems have nothing to find, and one gcd shows that.
	all := modp.Poly{1}
	for _, c := range seen {
		all = field.PolyMul(job, all, c.image)
	}
	if len(seen) < maxCompared && isSquarefree(all) {
		return
	}
	for k := range equations {
		for i := 0; i < len(equations[k]); {
			f := equations[k][i]
			var divisor mpoly.Poly
			if f.base.Degree() > 1 && hasShortImage(variables, f.base) {
				divisor = divisorOf(f.base, alongLine(field, f.base))
			}
			if divisor != nil {
				rest, _ := mpoly.DivExact(job, f.base, divisor)
				equations[k] = slices.Replace(equations[k], i, i+1, power{divisor, f.exponent}, power{rest, f.exponent})
				seen = append(seen, candidate{divisor, alongLine(field, divisor)}) // it may divide the rest again
			} else {
				i++
			}
		}
	}
}

// alongLine returns f on a fixed line, modulo a prime. Factors stay factors there, and others are unlikely.
func alongLine(field *modp.Field, f mpoly.Poly) modp.Poly {
	image, term := make(modp.Poly, f.Degree()+1), make(modp.Poly, f.Degree()+1)
	for _, t := range f {
		term = append(term[:0], field.FromBig(t.Coef))
		for j, e := range t.Exp {
			if e == 0 {
				continue
			}
			offset := field.FromUint64(scrambled(j))
			for range e { // times z + offset
				term = append(term, 0)
				for i := len(term) - 1; i > 0; i-- {
					term[i] = field.Add(term[i-1], field.Mul(offset, term[i]))
				}
				term[0] = field.Mul(offset, term[0])
			}
			field.Scale(term, field.Pow(field.FromUint64(scrambled(-1-j)), e), term)
		}
		field.Axpy(image[:len(term)], 1, term)
	}
	return modp.Trim(image)
}

// kronecker maps x_j to z^k, where k is the product of the entries before j. It is a
// homomorphism, and loses nothing of a polynomial whose degrees are below the entries.
type kronecker []int

// kroneckerFor returns nil if the images would be too long.
func kroneckerFor(variables int, polys ...mpoly.Poly) kronecker {
	k, size := slices.Repeat(kronecker{1}, variables), 1
	for _, f := range polys {
		for j, degree := range f.Degrees(variables) {
			k[j] = max(k[j], int(degree)+1)
		}
	}
	for _, radix := range k {
		if size *= radix; size > maxImageDegree {
			return nil
		}
	}
	return k
}

func hasShortImage(variables int, f mpoly.Poly) bool {
	const maxDegree = 32 // the line costs its square for each term
	return f.Degree() <= maxDegree && kroneckerFor(variables, f) != nil
}

func (k kronecker) image(f mpoly.Poly) upoly.Poly {
	var coefs []*big.Int
	none := new(big.Int)
	for _, term := range f {
		at := 0
		for j, e := range slices.Backward(term.Exp) {
			at = at*k[j] + int(e)
		}
		for len(coefs) <= at {
			coefs = append(coefs, none)
		}
		coefs[at] = term.Coef
	}
	return coefs
}

// preimage takes z^shift times a polynomial.
func (k kronecker) preimage(p upoly.Poly, shift int) mpoly.Poly {
	var terms []mpoly.Term
	for at, coef := range p {
		if at += shift; coef.Sign() != 0 {
			exp := make(mpoly.Monomial, len(k))
			for j, radix := range k {
				exp[j], at = uint32(at%radix), at/radix
			}
			terms = append(terms, mpoly.Term{Coef: coef, Exp: exp})
		}
	}
	return mpoly.New(terms)
}

// commonDivisor returns a divisor of f that is neither constant nor f itself, from the gcd of the images of f and g. It may fail.
func commonDivisor(job *run.Job, f, g mpoly.Poly, variables int) mpoly.Poly {
	k := kroneckerFor(variables, f, g)
	if k == nil || mpoly.Proportional(job, f, g) {
		return nil
	}
	// A fixed factor for each variable keeps the images from sharing roots such as z = 1.
	scales := func(f mpoly.Poly, isUndone bool) mpoly.Poly {
		scaled, degrees := slices.Clone(f), f.Degrees(variables)
		for i, term := range f {
			coef := new(big.Int).Set(term.Coef)
			for j, e := range term.Exp {
				if isUndone {
					e = degrees[j] - e
				}
				coef.Mul(coef, new(big.Int).Exp(big.NewInt(int64(2*j+1)), big.NewInt(int64(e)), nil))
			}
			scaled[i].Coef = coef
		}
		return scaled.Primitive()
	}
	common := upoly.GCD(job, k.image(scales(f, false)), k.image(scales(g, false)))
	// The images share powers of z by chance. The divisor may have any of them.
	order := slices.IndexFunc(common, func(c *big.Int) bool { return c.Sign() != 0 })
	for shift := 0; shift <= order; shift++ {
		if d := k.preimage(common[order:], shift); d.Degree() > 0 && d.Degree() < f.Degree() {
			d = scales(d, true)
			if _, divides := mpoly.DivExact(job, f, d); divides {
				return d
			}
		}
	}
	return nil
}
