package isolated

// The torsion is the elements of the quotient algebra that a polynomial in t annihilates. Their leading
// monomials lie on chains that end, so each is known by its part v on those chains. Let A multiply v by t,
// and drop what falls on endless chains. For one of those, with the base u, let q_e(v) be what falls on
// u t^e, and L_e(v) the element's own coefficient there. Multiplying the element by t shows that
//
//	L_(e-1)(v) = L_e(Av) - q_e(v),    L_(-1)(v) = 0,
//
// and L_e is zero for large e. Conversely, if each L_(-1) vanishes on all A^j v, the elements that this
// defines span a space of finite dimension that t keeps. No chance is involved.

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// torsion is that of a frame, modulo one prime. It is for one goroutine.
type torsion struct {
	*frame
	job         *run.Job
	account     run.Account
	field       *modp.Field
	random      *rand.Rand
	forms       []uint64     // from the frame's program
	ends        []uint64     // the dense rows of A, one for each chain
	matrix      *modp.Matrix // of the same
	constraints span         // the linear forms that vanish on the torsion
}

func newTorsion(job *run.Job, f *frame, field *modp.Field, forms []uint64) *torsion {
	t := &torsion{frame: f, job: job, account: run.Account{Job: job}, field: field, forms: forms, random: job.RandomAt("torsion", field.P)}
	t.account.Charge(8 * f.size * (2*len(f.chains) + 4*len(f.form) + 16))
	t.ends = make([]uint64, len(f.chains)*f.size)
	for k := range f.chains {
		job.Poll()
		for c, place := range f.places {
			if place >= 0 {
				t.ends[k*f.size+place] = t.entry(k, c)
			}
		}
	}
	t.matrix = field.NewMatrix(len(f.chains), f.size, t.ends)
	t.constraints = span{account: &t.account, field: field, width: f.size}
	for _, u := range f.endless {
		constraint := make([]uint64, f.size)
		for _, column := range slices.Backward(u.columns) {
			constraint = t.afterA(constraint)
			for k, c := range f.chains {
				constraint[c.last()] = field.Sub(constraint[c.last()], t.entry(k, column))
			}
		}
		for t.constraints.add(constraint) {
			constraint = t.afterA(constraint)
		}
	}
	return t
}

func (t *torsion) close() { t.account.Close() }

// length returns the dimension of the torsion as a vector space.
func (t *torsion) length() int { return t.size - len(t.constraints.rows) }

// entry returns a coefficient of the normal form of the end of chain k.
func (t *torsion) entry(k, column int) uint64 {
	if column < 0 {
		return 0
	}
	return t.forms[k*len(t.places)+column]
}

// afterA composes a linear form with A.
func (t *torsion) afterA(form []uint64) []uint64 {
	t.job.Poll()
	t.job.AdvanceIn(groebner.Rows, 1)
	result := make([]uint64, t.size+len(t.chains))
	copy(result, form[1:])
	t.matrix.Apply(result[t.size:], form)
	for k, c := range t.chains {
		result[c.last()] = result[t.size+k]
	}
	return result[:t.size:t.size]
}

// timesT returns Av.
func (t *torsion) timesT(v []uint64) []uint64 {
	t.job.Poll()
	result := make([]uint64, t.size)
	for _, c := range t.chains {
		copy(result[c.start+1:], v[c.start:c.last()])
	}
	for k, c := range t.chains {
		if x := v[c.last()]; x != 0 {
			t.field.Axpy(result, x, t.ends[k*t.size:][:t.size])
		}
	}
	return result
}

// draw returns a uniform element times a polynomial in t.
func (t *torsion) draw(factor modp.Poly) []uint64 {
	v, product := t.constraints.orthogonal(t.random), make([]uint64, t.size)
	for _, coef := range slices.Backward(factor) {
		product = t.timesT(product)
		t.field.Axpy(product, coef, v)
	}
	return product
}

// whole returns the coefficients of an element on the frame's support.
func (t *torsion) whole(v []uint64) []uint64 {
	all, power := slices.Clone(v), v
	var atEnds [][]uint64 // of v, Av, ...
	falling := make([]uint64, len(t.chains))
	for _, u := range t.endless {
		for len(atEnds) < len(u.columns)-1 {
			entries := make([]uint64, len(t.chains))
			for k, c := range t.chains {
				entries[k] = power[c.last()]
			}
			atEnds, power = append(atEnds, entries), t.timesT(power)
		}
		t.job.Poll()
		coefs := make([]uint64, len(u.columns)-1)
		for above, column := range u.columns {
			for k := range falling {
				falling[k] = t.entry(k, column)
			}
			for e := range above {
				coefs[e] = t.field.Sub(coefs[e], t.field.Dot(falling, atEnds[above-e-1]))
			}
		}
		all = append(all, coefs...)
	}
	coefs := make([]uint64, len(t.support))
	for i, m := range t.support {
		coefs[i] = all[m.place]
	}
	return coefs
}

// polynomial takes the result of whole. Its coefficients are residues.
func (t *torsion) polynomial(coefs []uint64) (p mpoly.Poly) {
	for i, m := range slices.Backward(t.support) {
		if coefs[i] != 0 {
			p = append(p, mpoly.Term{Coef: new(big.Int).SetUint64(coefs[i]), Exp: m.Monomial})
		}
	}
	return p
}

// products returns each variable but t times an element, which it takes as a result of whole.
func (t *torsion) products(coefs []uint64) [][]uint64 {
	remainders := t.divider.Divide(t.job, t.field, t.forms[len(t.chains)*len(t.places):], slices.Repeat([][]uint64{coefs}, len(t.form)))
	products := make([][]uint64, len(remainders))
	for i := range products {
		products[i] = make([]uint64, t.size)
	}
	for c, m := range t.divider.Remainder {
		if place := t.place(m); place >= 0 {
			for i, remainder := range remainders {
				products[i][place] = remainder[c]
			}
		}
	}
	return products
}

// primary returns a basis of the multiples of a polynomial in t, and the characteristic polynomial of t on them.
// It adds Krylov sequences of random ones until one brings nothing new, or the dimension reaches a bound.
func (t *torsion) primary(factor modp.Poly, most int) (basis [][]uint64, characteristic modp.Poly) {
	space, characteristic := span{account: &t.account, field: t.field, width: t.size}, modp.Poly{1}
	for len(space.rows) < most {
		// After each vector comes the polynomial in t that gives it, modulo the earlier sequences.
		before, v := len(space.rows), append(t.draw(factor), 1)
		for space.add(v) {
			v = slices.Concat(t.timesT(v), []uint64{0}, v[t.size:])
		}
		if len(space.rows) == before {
			break
		}
		for i, row := range space.rows {
			space.rows[i] = row[:t.size]
		}
		characteristic = t.field.PolyMul(t.job, characteristic, t.field.Monic(v[t.size:]))
	}
	return space.rows, characteristic
}
