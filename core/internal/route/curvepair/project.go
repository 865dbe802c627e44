package curvepair

import (
	"math/big"
	"slices"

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

// project runs the sequence of subresultants. It fails unless each has the full degree.
func project(job *run.Job, system *problem.Problem, shear int64) (*projection, bool) {
	a, b := sheared(job, system.Polys[0], shear), sheared(job, system.Polys[1], shear)
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(a.lead()) == 0 || len(b.lead()) == 0 {
		return nil, false
	}
	var divisor upoly.Poly
	for len(b) > 1 {
		rest := pseudoRemainder(job, a, b)
		if len(rest.lead()) == 0 {
			return nil, false
		}
		for k := 0; k < len(rest) && divisor != nil; k++ {
			rest[k] = quotient(job, rest[k], divisor)
		}
		divisor = b.lead()
		for k := len(b); k < len(a) && len(rest) > 1; k++ {
			divisor = upoly.Mul(job, divisor, b.lead())
		}
		a, b = b, rest
	}
	y := upoly.Sub(nil, a[0])
	x := append(upoly.Poly{new(big.Int)}, a[1]...)
	if shear != 0 {
		x = upoly.Add(x, y.Scale(big.NewInt(shear)))
	}
	return &projection{system: system, resultant: b[0], numerators: [2]upoly.Poly{x, y}, denominator: a[1]}, true
}

func (c curve) lead() upoly.Poly { return c[len(c)-1] }

// sheared returns p(u + shear y, y). Its last entry is a constant, which may be zero.
// The terms of each total degree are a polynomial in x/y, which is shifted.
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

// pseudoRemainder has one entry fewer than b.
func pseudoRemainder(job *run.Job, a, b curve) curve {
	rest := slices.Clone(a)
	for len(rest) >= len(b) {
		top, offset := rest.lead(), len(rest)-len(b)
		rest = rest[:len(rest)-1]
		for k := range rest {
			if rest[k] = upoly.Mul(job, rest[k], b.lead()); k >= offset {
				rest[k] = upoly.Sub(rest[k], upoly.Mul(job, top, b[k-offset]))
			}
		}
	}
	return rest
}
