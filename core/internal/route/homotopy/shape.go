package homotopy

import (
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/polytope"
)

// shape is what start systems and bounds see of a square system: the monomials of its equations.
//
// Complex coefficients come as a variable with the equation i^2 + 1. That system is two conjugate
// ones without it, so paths are needed for only one, and each bound on that counts twice.
type shape struct {
	polys         []mpoly.Poly
	unit, unitRow int   // -1 for none
	free, rows    []int // the other variables and equations
	degrees       []int // of those equations in those variables
}

func newShape(polys []mpoly.Poly) shape {
	if row := slices.IndexFunc(polys, isUnitEquation); row >= 0 && len(polys) > 1 {
		if s := shapeWithout(polys, polys[row].LastVariable(), row); !slices.Contains(s.degrees, 0) {
			return s
		}
	}
	return shapeWithout(polys, -1, -1)
}

func isUnitEquation(f mpoly.Poly) bool {
	return len(f) == 2 && f[0].Exp.Degree() == 2 && slices.Contains(f[0].Exp, 2) && f[1].Exp.Degree() == 0 && f[0].Coef.Cmp(f[1].Coef) == 0
}

func shapeWithout(polys []mpoly.Poly, unit, unitRow int) shape {
	s := shape{polys: polys, unit: unit, unitRow: unitRow}
	for i := range polys {
		if i != unit {
			s.free = append(s.free, i)
		}
		if i != unitRow {
			s.rows = append(s.rows, i)
		}
	}
	for _, i := range s.rows {
		degree := polys[i].Degree()
		if unit >= 0 {
			degree = polys[i].DegreeIn(s.free...)
		}
		s.degrees = append(s.degrees, degree)
	}
	return s
}

// manyPaths stands for any greater number. It bounds nothing.
const manyPaths = 1 << 40

// bezout is the number of paths from total degree.
func (s shape) bezout() int {
	product := 1.0
	for _, degree := range s.degrees {
		product = math.Min(product*float64(degree), manyPaths)
	}
	return int(product)
}

// rootsOf returns the most roots to which the paths from a start system can lead, with their conjugates.
func (s shape) rootsOf(paths int) int {
	if s.unit >= 0 {
		paths *= 2
	}
	return min(paths, manyPaths)
}

// projected leaves out the power of the unit.
func (s shape) projected(m mpoly.Monomial) mpoly.Monomial {
	if s.unit < 0 {
		return m
	}
	return slices.Concat(m[:s.unit], m[s.unit+1:])
}

// embedded is the way back.
func (s shape) embedded(m mpoly.Monomial) mpoly.Monomial {
	if s.unit < 0 {
		return m
	}
	return slices.Concat(m[:s.unit], mpoly.Monomial{0}, m[s.unit:])
}

// point adds the unit to values of the free variables.
func (s shape) point(values []complex128) []complex128 {
	if s.unit < 0 {
		return values
	}
	return slices.Concat(values[:s.unit], []complex128{1i}, values[s.unit:])
}

func (s shape) supports() (supports [][]mpoly.Monomial) {
	for _, i := range s.rows {
		supports = append(supports, polytope.Support(s.polys[i], s.projected))
	}
	return supports
}
