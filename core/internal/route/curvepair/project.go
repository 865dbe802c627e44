package curvepair

import (
	"math/big"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// curve lists the coefficients of the powers of y, lowest first, as polynomials in u.
type curve []upoly.Poly

// projection is what the roots of a pair share.
type projection struct {
	system      *problem.Problem
	resultant   upoly.Poly
	numerators  [2]upoly.Poly // of x and y
	denominator upoly.Poly
}

// project runs the sequence of subresultants. It fails unless there is one of each degree.
func project(job *run.Job, system *problem.Problem, shear int64) (*projection, bool) {
	a, b := sheared(job, system.Polys[0], shear), sheared(job, system.Polys[1], shear)
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(a.lead()) == 0 || len(b.lead()) == 0 {
		return nil, false
	}
	sequence := append([][]upoly.Poly{b}, upoly.Subresultants(upoly.Polys(job), a, b)...)
	if len(sequence) < len(b) {
		return nil, false
	}
	linear, resultant := sequence[len(b)-2], sequence[len(b)-1][0]
	y := upoly.Sub(nil, linear[0])
	x := append(upoly.Poly{new(big.Int)}, linear[1]...)
	if shear != 0 {
		x = upoly.Add(x, y.Scale(big.NewInt(shear)))
	}
	return &projection{system: system, resultant: resultant, numerators: [2]upoly.Poly{x, y}, denominator: linear[1]}, true
}

func (c curve) lead() upoly.Poly { return c[len(c)-1] }

// sheared returns p(u + shear y, y). Its last entry is a constant, which may be zero.
// The terms of each total degree are a polynomial in x/y, which is shifted.
// It is a twin of mpoly.Sheared for small dense curves, which allocates by the row and not by the term.
func sheared(job *run.Job, p mpoly.Poly, shear int64) curve {
	size := p.Degree() + 1
	forms := make([]big.Int, size*size)
	for _, term := range p {
		i, j := int(term.Exp[0]), int(term.Exp[1])
		forms[(i+j)*size+i].Set(term.Coef)
	}
	upoly.Shift(job, forms, upoly.Axis{Degree: size - 1, Stride: 1}, big.NewInt(shear))
	c := make(curve, size)
	for j := range c {
		row := make([]*big.Int, size-j)
		for i := range row {
			row[i] = &forms[(i+j)*size+i]
		}
		c[j] = upoly.New(row)
	}
	return c
}
