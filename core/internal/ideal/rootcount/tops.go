package rootcount

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
)

// These tests show, in a few products modulo a prime and without allocating, that the
// top forms have no common root. A curve of roots would reach one.

const (
	maxPairDegree = 15
	// Macaulay's matrix of three cubics has degree 7, and so 36 columns.
	maxMacaulayDegree = 7
	maxColumns        = (maxMacaulayDegree + 1) * (maxMacaulayDegree + 2) / 2
)

// topFormsAreCoprime runs Euclid's algorithm without divisions on two binary forms.
func topFormsAreCoprime(polys []mpoly.Poly) bool {
	var coefs [2][maxPairDegree + 1]uint64
	for k, p := range polys {
		if p.Degree() > maxPairDegree {
			return false
		}
		for _, term := range p.TopForm() {
			coefs[k][term.Exp[0]] = quickField.FromBig(term.Coef)
		}
	}
	a, b := coefs[0][:polys[0].Degree()+1], coefs[1][:polys[1].Degree()+1]
	if a[len(a)-1] == 0 && b[len(b)-1] == 0 {
		return false // they meet at (1 : 0)
	}
	for a, b = modp.Trim(a), modp.Trim(b); len(b) > 0; a, b = b, a {
		for len(a) >= len(b) {
			top, offset := a[len(a)-1], len(a)-len(b)
			for i := range a {
				if a[i] = quickField.Mul(a[i], b[len(b)-1]); i >= offset {
					a[i] = quickField.Sub(a[i], quickField.Mul(top, b[i-offset]))
				}
			}
			a = modp.Trim(a)
		}
	}
	return len(a) == 1
}

// topFormsSpanAll proves that the multiples of three ternary forms span all forms of one degree.
func topFormsSpanAll(polys []mpoly.Poly) bool {
	degree := polys[0].Degree() + polys[1].Degree() + polys[2].Degree() - 2
	if degree < 1 || degree > maxMacaulayDegree {
		return false
	}
	// A monomial's column follows from its powers of the last two variables.
	column := func(y, z int) int { return (y+z)*(y+z+1)/2 + z }
	e := echelon{columns: column(0, degree) + 1}
	for _, p := range polys {
		for sum := range degree - p.Degree() + 1 {
			for z := range sum + 1 {
				var row [maxColumns]uint64
				for _, term := range p.TopForm() {
					row[column(int(term.Exp[1])+sum-z, int(term.Exp[2])+z)] = quickField.FromBig(term.Coef)
				}
				if e.add(&row); e.rank == e.columns {
					return true
				}
			}
		}
	}
	return false
}

// echelon keeps each row at the column of its first nonzero entry. Unlike the elimination
// in modp it takes no inverses, which would cost more than all the rest at this size.
type echelon struct {
	rows          [maxColumns][maxColumns]uint64
	columns, rank int
}

func (e *echelon) add(row *[maxColumns]uint64) {
	for i := range e.columns {
		pivot := &e.rows[i]
		if row[i] == 0 {
			continue
		}
		if pivot[i] == 0 {
			copy(pivot[i:], row[i:e.columns])
			e.rank++
			return
		}
		for j := i + 1; j < e.columns; j++ {
			row[j] = quickField.Sub(quickField.Mul(row[j], pivot[i]), quickField.Mul(row[i], pivot[j]))
		}
	}
}
