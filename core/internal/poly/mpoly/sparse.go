package mpoly

import (
	"cmp"
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Power is a variable to a positive exponent.
type Power struct {
	Variable int32
	Exponent uint32
}

// Powers is a monomial without its zeros. Its variables rise.
type Powers []Power

// SparseTerm is a coefficient times some powers.
type SparseTerm struct {
	Coef   *big.Int
	Powers Powers
}

// Sparse is a Poly whose size does not grow with the variables that it lacks. It has the same order of terms.
type Sparse []SparseTerm

// Sparse returns p without the zeros of its monomials.
func (p Poly) Sparse() Sparse {
	terms, pool := make(Sparse, len(p)), make(Powers, 0, 2*len(p))
	for k, term := range p {
		from := len(pool)
		pool = term.Exp.appendPowers(pool)
		terms[k] = SparseTerm{term.Coef, pool[from:len(pool):len(pool)]}
	}
	return terms
}

func (m Monomial) appendPowers(powers Powers) Powers {
	for j := 0; j < len(m); {
		if rest := m[j:]; len(rest) >= 8 && rest[0]|rest[1]|rest[2]|rest[3]|rest[4]|rest[5]|rest[6]|rest[7] == 0 {
			j += 8
			continue
		}
		for end := min(j+8, len(m)); j < end; j++ {
			if m[j] > 0 {
				powers = append(powers, Power{int32(j), m[j]})
			}
		}
	}
	return powers
}

// Dense returns p among so many variables.
func (p Sparse) Dense(variables int) Poly {
	terms := make(Poly, len(p))
	for k, term := range p {
		terms[k] = Term{Coef: term.Coef, Exp: make(Monomial, variables)}
		for _, power := range term.Powers {
			terms[k].Exp[power.Variable] = power.Exponent
		}
	}
	return terms
}

// Renamed gives each variable j the number names[j]. That must keep the order of those that occur.
func (p Sparse) Renamed(names []int32) Sparse {
	terms := make(Sparse, len(p))
	for k, term := range p {
		terms[k] = SparseTerm{term.Coef, slices.Clone(term.Powers)}
		for at, power := range term.Powers {
			terms[k].Powers[at].Variable = names[power.Variable]
		}
	}
	return terms
}

// Degree returns the sum of the exponents.
func (m Powers) Degree() (degree int) {
	for _, power := range m {
		degree += int(power.Exponent)
	}
	return degree
}

// Degree returns the total degree, or -1 for zero.
func (p Sparse) Degree() int {
	if len(p) == 0 {
		return -1
	}
	return p[0].Powers.Degree()
}

// Bits returns the bit length of the largest coefficient.
func (p Sparse) Bits() (most int) {
	for _, term := range p {
		most = max(most, term.Coef.BitLen())
	}
	return most
}

// IsProportional is Proportional.
func (p Sparse) IsProportional(job *run.Job, q Sparse) bool {
	return slices.EqualFunc(p, q, func(a, b SparseTerm) bool {
		return slices.Equal(a.Powers, b.Powers) && bigint.Mul(job, a.Coef, q[0].Coef).Cmp(bigint.Mul(job, b.Coef, p[0].Coef)) == 0
	})
}

// comparePowers is Compare.
func comparePowers(a, b Powers) int {
	order := cmp.Compare(a.Degree(), b.Degree())
	for i, k := len(a)-1, len(b)-1; order == 0 && i >= 0; i, k = i-1, k-1 {
		order = cmp.Or(cmp.Compare(b[k].Variable, a[i].Variable), cmp.Compare(b[k].Exponent, a[i].Exponent))
	}
	return order
}

// newSparse is New.
func newSparse(terms Sparse) Sparse {
	slices.SortFunc(terms, func(a, b SparseTerm) int { return comparePowers(b.Powers, a.Powers) })
	sum := terms[:0]
	for _, term := range terms {
		if last := len(sum) - 1; last >= 0 && slices.Equal(sum[last].Powers, term.Powers) {
			sum[last].Coef = new(big.Int).Add(sum[last].Coef, term.Coef)
		} else {
			sum = append(sum, term)
		}
	}
	return slices.DeleteFunc(sum, func(t SparseTerm) bool { return t.Coef.Sign() == 0 })
}
