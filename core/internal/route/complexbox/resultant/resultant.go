// Package resultant computes hidden-variable resultants of a square system, only ever modulo primes.
//
// With one coordinate z hidden, the n equations are forms in the other coordinates and a
// homogenising one, w. Their Macaulay matrix, which for two is Sylvester's, has the determinant
// c ∏ (Z - z W) over the projective roots with multiplicity, where c is an integer that may be zero.
// So unless the determinant vanishes, the roots are finitely many, its degree counts
// those that are not at infinity, and its roots are their coordinates z.
package resultant

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Matrix is a Macaulay matrix whose entries are polynomials in the hidden coordinate.
type Matrix struct {
	// Bezout is the product of the degrees, which bounds the degree of the determinant.
	Bezout int
	// HeightLog2 is Hadamard's bound on the determinant on the unit circle, and so
	// on its coefficients and its Mahler measure.
	HeightLog2 float64

	equations []equation
	rows      []row
}

// equation lists the monomials in the visible coordinates, each with its coefficients by powers of z.
type equation struct {
	monomials []mpoly.Monomial
	coefs     [][]*big.Int
}

// row is an equation times a monomial.
type row struct {
	equation int
	columns  []int32
}

// Rows returns the number of rows of the matrices of a system.
func Rows(polys []mpoly.Poly) float64 {
	return mpoly.CountMonomials(len(polys)-1, criticalDegree(polys))
}

func criticalDegree(polys []mpoly.Poly) int {
	degree := 1
	for _, p := range polys {
		degree += p.Degree() - 1
	}
	return degree
}

// Hide returns the matrix for one coordinate. Every equation has a positive degree.
func (c *Change) Hide(job *run.Job, hidden int) *Matrix {
	m, n := &Matrix{Bezout: 1}, len(c.polys)
	norms := make([]float64, n)
	for i, p := range c.polys {
		m.equations, m.Bezout = append(m.equations, split(p, hidden)), m.Bezout*p.Degree()
		norms[i] = m.equations[i].normLog2()
	}
	// The exponent of w is left out: it makes up the critical degree.
	monomials, columns := mpoly.MonomialsUpTo(n-1, criticalDegree(c.polys)), map[string]int32{}
	for k, exp := range monomials {
		columns[exp.Key()] = int32(k)
	}
	for _, exp := range monomials {
		job.Poll()
		i := 0
		for i < n-1 && int(exp[i]) < c.polys[i].Degree() {
			i++
		}
		if i < n-1 {
			exp[i] -= uint32(c.polys[i].Degree())
		}
		r := row{equation: i}
		for _, own := range m.equations[i].monomials {
			r.columns = append(r.columns, columns[exp.Mul(own).Key()])
		}
		m.rows, m.HeightLog2 = append(m.rows, r), m.HeightLog2+norms[i]
	}
	m.HeightLog2++ // outweighs the rounding of the sum
	return m
}

func split(p mpoly.Poly, hidden int) (e equation) {
	places := map[string]int{}
	for _, term := range p {
		exp := slices.Delete(slices.Clone(term.Exp), hidden, hidden+1)
		k, isKnown := places[exp.Key()]
		if !isKnown {
			k, places[exp.Key()] = len(places), len(places)
			e.monomials, e.coefs = append(e.monomials, exp), append(e.coefs, nil)
		}
		for len(e.coefs[k]) <= int(term.Exp[hidden]) {
			e.coefs[k] = append(e.coefs[k], new(big.Int))
		}
		e.coefs[k][term.Exp[hidden]] = term.Coef
	}
	return e
}

// normLog2 bounds the Euclidean length of a row on the unit circle.
func (e equation) normLog2() float64 {
	squares := new(big.Int)
	for _, coefs := range e.coefs {
		sum := new(big.Int)
		for _, coef := range coefs {
			sum.Add(sum, new(big.Int).Abs(coef))
		}
		squares.Add(squares, sum.Mul(sum, sum))
	}
	dropped := max(0, squares.BitLen()-40)
	return (float64(dropped) + math.Log2(float64(squares.Rsh(squares, uint(dropped)).Int64()+1))) / 2
}

// Work is the price of Determinant.
func (m *Matrix) Work() int64 {
	band := len(m.rows)
	if len(m.equations) == 2 {
		band = min(len(m.equations[0].monomials), len(m.equations[1].monomials))
	}
	return cost.Resultant(int64(m.Bezout+1), int64(len(m.rows)), int64(band))
}

// Determinant evaluates and interpolates.
func (m *Matrix) Determinant(job *run.Job, field *modp.Field) modp.Poly {
	size := len(m.rows)
	defer job.Release(job.Charge(8 * int64(size) * int64(size)))
	reduced, entries := make([][]modp.Poly, len(m.equations)), make([][]uint64, len(m.equations))
	for i, e := range m.equations {
		for _, coefs := range e.coefs {
			residues := make([]uint64, len(coefs))
			for k, coef := range coefs {
				residues[k] = field.FromBig(coef)
			}
			reduced[i] = append(reduced[i], modp.Trim(residues))
		}
		entries[i] = make([]uint64, len(e.coefs))
	}
	rows, nodes, values := make([][]uint64, size), make([]uint64, m.Bezout+1), make([]uint64, m.Bezout+1)
	for k := range rows {
		rows[k] = make([]uint64, size)
	}
	for z := range values {
		for i, polys := range reduced {
			for k, p := range polys {
				entries[i][k] = field.Eval(p, uint64(z))
			}
		}
		for k, r := range m.rows {
			clear(rows[k])
			for l, column := range r.columns {
				rows[k][column] = entries[r.equation][l]
			}
		}
		nodes[z], values[z] = uint64(z), field.Determinant(job, rows)
	}
	return field.Interpolate(job, nodes, values)
}
