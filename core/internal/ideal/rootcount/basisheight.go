package rootcount

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// BasisHeightLog2 is HeightLog2 for the ideal of a Groebner basis with the given
// standard monomials. It does not grow with the product of the degrees.
//
// The Chow form is det(u_0 + u_1 M_1 + ... + u_n M_n), where M_i multiplies by
// x_i. With the denominators of each row cleared, its 1-norm is at most the
// product of those of the rows.
func BasisHeightLog2(job *run.Job, basis []mpoly.Poly, standard []mpoly.Monomial) float64 {
	forms := &normalForms{job: job, account: run.Account{Job: job}, basis: basis, standard: standard, known: map[string]combination{}}
	defer forms.account.Close()
	for place, m := range standard {
		forms.known[m.Key()] = combination{place: big.NewRat(1, 1)}
	}
	bits := 0.0
	for _, m := range standard {
		norm, denominator := big.NewRat(1, 1), big.NewInt(1)
		for i := range m {
			for _, c := range forms.of(times(m, i)) {
				job.Poll()
				norm.Add(norm, new(big.Rat).Abs(c))
				bigint.LCM(denominator, c.Denom())
			}
		}
		norm.Mul(norm, new(big.Rat).SetInt(denominator))
		bits += float64(norm.Num().BitLen()) + math.Log2(float64(len(m)+1))
	}
	return math.Log2(heightMargin * bits)
}

// combination holds the coefficients of standard monomials, by their places.
type combination map[int]*big.Rat

// normalForms reduces monomials over the rationals, each once.
type normalForms struct {
	job      *run.Job
	basis    []mpoly.Poly
	standard []mpoly.Monomial
	known    map[string]combination
	account  run.Account
}

// of calls itself only on smaller monomials.
func (f *normalForms) of(m mpoly.Monomial) combination {
	f.job.Poll()
	key := m.Key()
	if form, ok := f.known[key]; ok {
		return form
	}
	form := combination{}
	g := f.basis[slices.IndexFunc(f.basis, func(p mpoly.Poly) bool { return p[0].Exp.Divides(m) })]
	if slices.Equal(g[0].Exp, m) {
		for _, term := range g[1:] {
			f.addMultiple(form, new(big.Rat).SetFrac(new(big.Int).Neg(term.Coef), g[0].Coef), term.Exp)
		}
	} else {
		i, lower := 0, slices.Clone(m)
		for m[i] == g[0].Exp[i] {
			i++
		}
		lower[i]--
		for place, c := range f.of(lower) {
			f.addMultiple(form, c, times(f.standard[place], i))
		}
	}
	bytes := 128 + len(key)
	for _, c := range form {
		bytes += 128 + (c.Num().BitLen()+c.Denom().BitLen())/8
	}
	f.account.Charge(bytes)
	f.known[key] = form
	return form
}

func (f *normalForms) addMultiple(sum combination, weight *big.Rat, m mpoly.Monomial) {
	for place, c := range f.of(m) {
		f.job.Poll()
		value := new(big.Rat).Mul(weight, c)
		if before, ok := sum[place]; ok {
			value.Add(value, before)
		}
		sum[place] = value
	}
}

func times(m mpoly.Monomial, variable int) mpoly.Monomial {
	product := slices.Clone(m)
	product[variable]++
	return product
}
