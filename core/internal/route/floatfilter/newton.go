package floatfilter

import (
	"math"

	"lur/core/internal/arith/double"
	"lur/core/internal/route/floatfilter/contraction"
)

const (
	reach  = 1 + 0x1p-10 // times the extent, it bounds the coordinates at which roots are proved
	widest = contraction.Widest
)

// root is a proved simple root, in the homogeneous coordinates of the chart that found it.
type root struct {
	chart  int
	at     [maxVariables + 1]double.Real
	radius float64 // bounds the error of each coordinate
	alone  float64 // no other root is within this distance of the leading parts of at
}

// findRoot proves that the enlarged cell, which holds at most one root, holds one of s.roots.
func (s *solver) findRoot(c *cell, guess *vector) bool {
	for i := range s.roots {
		if where := s.placeInCell(&s.roots[i], c); where != outside {
			return where == inside
		}
	}
	var x vector
	for k := range s.n {
		x[k] = c.lo[k] + c.width[k]*0.5*(1+min(1, max(-1, guess[k])))
	}
	var r root
	if !s.iterate(&x, c) || !s.prove(&x, &r) || s.placeInCell(&r, c) != inside {
		return false
	}
	s.roots = append(s.roots, r) // all others are outside this cell, so it is new
	return true
}

// placeInCell compares a root with the enlarged cell.
func (s *solver) placeInCell(r *root, c *cell) place {
	divisor := r.at[s.chart.index].Hi
	err := r.radius + 4*unit
	if math.Abs(divisor) < 0.5 {
		return outside // one coordinate is 1, so its quotient is near 2 or more; radii are below 2^-20
	}
	verdict := inside
	for k := range s.n {
		// Numerator and divisor err by err each, and the quotient is at most 2.01.
		half := c.width[k] * 0.5
		beyond := math.Abs(r.at[s.chart.axes[k].source].Hi/divisor-(c.lo[k]+half)) - half*(1+2*margin)
		if beyond > 8*err {
			return outside
		}
		if beyond > -8*err {
			verdict = unsure
		}
	}
	return verdict
}

// iterate runs Newton's method for as long as it stays near the cell. It proves nothing.
func (s *solver) iterate(x *vector, c *cell) bool {
	var values vector
	var jacobian, inverse matrix
	last := math.Inf(1)
	for range 12 {
		s.evaluate(x, &values, &jacobian)
		if !invert(s.n, &jacobian, &inverse) {
			return false
		}
		size, strayed := 0.0, false
		for k := range s.n {
			step := dot(s.n, &inverse[k], &values)
			x[k] -= step
			size += math.Abs(step)
			strayed = strayed || math.Abs(x[k]-c.lo[k]-0.5*c.width[k]) > c.width[k]
		}
		if strayed {
			return false
		}
		// Stop if quadratic convergence puts the next step below the rounding errors,
		// or if those errors have ended it.
		if size < 0x1p-50 || last < 1 && size*size*size < 0x1p-54*last*last || size < 0x1p-30 && size > last/2 {
			return true
		}
		last = size
	}
	return false
}

// dual is a function's value and its derivative.
type dual struct{ value, slope float64 }

// evaluate computes the equations and their Jacobian. An entry of the Jacobian
// errs by at most degree + terms + 8 units of the sum of its terms' sizes.
func (s *solver) evaluate(x, values *vector, jacobian *matrix) {
	axes := s.chart.axes[:s.n]
	for k := range axes {
		table, power := s.powers[k][:axes[k].Degree+1], 1.0
		table[0] = dual{1, 0}
		for e := 1; e < len(table); e++ {
			table[e] = dual{power * x[k], power * float64(e)}
			power *= x[k]
		}
	}
	u, v, w, z := s.chart.axes[0].source, s.chart.axes[1].source, s.chart.axes[2].source, s.chart.axes[3].source
	for i := range s.n {
		var value, du, dv, dw, dz float64
		terms := s.equations[i].terms
		for j := range terms {
			t := &terms[j]
			c := t.coef.Hi
			if s.n > 2 {
				r := s.powers[2][t.exp[w]]
				pq := c * s.powers[0][t.exp[u]].value * s.powers[1][t.exp[v]].value
				if s.n > 3 {
					last := s.powers[3][t.exp[z]]
					dz += pq * r.value * last.slope
					c, pq = c*last.value, pq*last.value
				}
				dw += pq * r.slope
				c *= r.value
			}
			p := s.powers[0][t.exp[u]]
			if s.n > 1 {
				q := s.powers[1][t.exp[v]]
				dv += c * p.value * q.slope
				c *= q.value
			}
			value += c * p.value
			du += c * p.slope
		}
		values[i], jacobian[i] = value, vector{du, dv, dw, dz}
	}
}

// residuals evaluates the equations in double-double, and bounds the errors of the rounded results.
func (s *solver) residuals(x, values, errors *vector) {
	axes := s.chart.axes[:s.n]
	for k := range axes {
		table := s.precisePowers[k][:axes[k].Degree+1]
		table[0], table[1] = double.Real{Hi: 1}, double.Real{Hi: x[k]}
		for e := 2; e < len(table); e++ {
			table[e] = table[e-1].Mul(table[1])
		}
	}
	for i := range s.n {
		e := &s.equations[i]
		var sum double.Real
		sizes, partials := 0.0, 0.0
		for j := range e.terms {
			t := &e.terms[j]
			product := t.coef
			for k := range axes {
				if power := t.exp[axes[k].source]; power > 0 {
					product = product.Mul(s.precisePowers[k][power])
				}
			}
			sizes, partials = sizes+math.Abs(product.Hi), partials+math.Abs(sum.Hi)
			sum = sum.Add(product)
		}
		// In unit^2, a term takes less than 9 from each of at most degree products, 2 from the input, and 4 in the sum.
		values[i] = sum.Hi
		errors[i] = 1.01*unit*unit*(float64(9*e.degree+6)*sizes+4*partials) + math.Abs(sum.Lo) + tiny
	}
}

// linearization describes the map g(z) = z - Y f(z) near a point x, in the maximum norm.
type linearization struct {
	inverse   matrix  // Y, which counts as exact
	step      vector  // Y f(x), nearly
	stepError float64 // at least |Y f(x) - step|
	length    float64 // at least |step| + stepError
	// |g'(z)| = |I - Y J(z)| <= defect + curvature |z - x|, for z within widest of x.
	defect, curvature float64
}

// linearize fails beyond the reach, and where the Jacobian looks singular.
//
// Within widest of x, no coordinate exceeds 1 + 2^-10 + 2^-20 times its extent,
// and that factor to the power maxDegree is below 1.14. So the terms of an equation
// of degree d sum in size to less than 2 norm. A derivative multiplies the bound of
// a term by a power and divides it by an extent, which is at least 1/steepness. The
// powers sum to at most d, and then to d - 1. So a row of J sums to less than
// slope = 2 steepness d norm, and its derivatives to less than slope steepness (d - 1).
// Times |Y|, that is the curvature.
//
// The defect is |I - Y J(x)| as computed, and what rounding may hide in it, in
// units of |Y| slope: degree + terms + 8 from evaluate, and 4 from the product with Y.
// Of the 4 to spare, one outweighs underflow and the dropped coefficients, since
// the norm is above 2^-130.
//
// The step inherits |Y| errors from the residuals, and its sum of at most 4
// products errs by less than 5 units of |Y| |values|. Nothing overflows, as |Y| < 2^200.
func (s *solver) linearize(x *vector, l *linearization) bool {
	n := s.n
	steepness := 1.0
	for k := range n {
		if !(math.Abs(x[k]) <= reach*s.extent[k]) {
			return false
		}
		if s.extent[k] < 1 {
			steepness = 2
		}
	}
	var values, errors vector
	var jacobian matrix
	s.evaluate(x, &values, &jacobian)
	if !invert(n, &jacobian, &l.inverse) {
		return false
	}
	s.residuals(x, &values, &errors)
	var defect, curvature, length, stepError float64
	for i := range n {
		var rowDefect, rowCurvature, rowError float64
		for j := range n {
			e, y := &s.equations[j], math.Abs(l.inverse[i][j])
			slope := 2 * steepness * float64(e.degree) * e.norm
			rowDefect += y * slope * float64(e.degree+len(e.terms)+16) * unit
			rowCurvature += y * slope * steepness * float64(e.degree-1)
			rowError += y * (errors[j] + 5*unit*math.Abs(values[j]))
			entry := 0.0
			for k := range n {
				entry += l.inverse[i][k] * jacobian[k][j]
			}
			if i == j {
				entry--
			}
			rowDefect += math.Abs(entry)
		}
		l.step[i] = dot(n, &l.inverse[i], &values)
		defect, curvature = max(defect, rowDefect*up), max(curvature, rowCurvature*up)
		length, stepError = max(length, math.Abs(l.step[i])), max(stepError, rowError*up+tiny)
	}
	l.defect, l.curvature, l.stepError, l.length = defect, curvature, stepError, (length+stepError)*up
	return true
}

// prove is Krawczyk's test at x.
func (s *solver) prove(x *vector, r *root) bool {
	var l linearization
	if !s.linearize(x, &l) {
		return false
	}
	radius, alone, ok := contraction.Prove(l.defect, l.curvature, l.length, l.stepError)
	if !ok {
		return false
	}
	r.chart, r.radius, r.alone = s.chart.index, radius, alone
	r.at[r.chart] = double.Real{Hi: 1}
	for k := range s.n {
		r.at[s.chart.axes[k].source] = double.Sum(x[k], -l.step[k])
	}
	return true
}
