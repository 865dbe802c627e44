package clipping

import (
	"math"

	"lur/core/internal/arith/double"
	"lur/core/internal/route/floatfilter/contraction"
)

const (
	reach  = 1 + 0x1p-10 // bounds the coordinates at which roots are proved
	widest = contraction.Widest
	// A root is proved again from a better point while its radius is above this, so that its box needs no long numbers.
	sharp = 0x1p-80
)

// root is a proved simple root in the cube.
type root struct {
	at     [MaxVariables]double.Real
	radius float64 // bounds the error of each coordinate
	alone  float64 // no other root is within 1.9 times this distance of at
}

type place int

const (
	outside place = iota
	unsure
	inside
)

// findRoot proves that the enlarged cell, which holds at most one root, holds one of s.roots.
func (s *solver) findRoot(c *cell, e *enclosure) bool {
	for i := range s.roots {
		if where := s.placeInCell(&s.roots[i], c); where != outside {
			return where == inside
		}
	}
	s.budget.spend(4 * s.budget.cellPrice)
	var x vector
	for k := range s.n {
		x[k] = (c.lo[k]+c.hi[k])/2 + (c.hi[k]-c.lo[k])*(e.lo[k]+e.hi[k])/4
	}
	var r root
	if !s.iterate(&x, c) || !s.polish(&x, &r) || s.placeInCell(&r, c) != inside {
		return false
	}
	s.roots = append(s.roots, r) // all others are outside this cell, so it is new
	return true
}

// placeInCell compares a root with the enlarged cell.
func (s *solver) placeInCell(r *root, c *cell) place {
	verdict, err := inside, r.radius+8*unit
	for k := range s.n {
		beyond := math.Abs(r.at[k].Hi-(c.lo[k]+c.hi[k])/2) - (c.hi[k]-c.lo[k])*(0.5+margin)
		if beyond > err {
			return outside
		}
		if beyond > -err {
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
		size := 0.0
		for k := range s.n {
			step := dot(s.n, &inverse[k], &values)
			x[k] -= step
			size += math.Abs(step)
			if math.Abs(x[k]-(c.lo[k]+c.hi[k])/2) > c.hi[k]-c.lo[k] {
				return false
			}
		}
		// Stop if quadratic convergence puts the next step below the rounding errors, or if those errors have ended it.
		if size < 0x1p-50 || last < 1 && size*size*size < 0x1p-54*last*last || size < 0x1p-30 && size > last/2 {
			return true
		}
		last = size
	}
	return false
}

// polish proves a root near x. Its steps use precise residuals, so they get nearer than iterate can.
func (s *solver) polish(x *vector, r *root) (isProved bool) {
	for range 3 {
		var l linearization
		if !s.linearize(x, &l) {
			break
		}
		isProved = s.prove(x, &l, r) || isProved
		if isProved && r.radius < sharp || l.length < 2*unit {
			break
		}
		for k := range s.n {
			x[k] -= l.step[k]
		}
	}
	return isProved
}

func dot(n int, a, b *vector) (sum float64) {
	for k, x := range a[:n] {
		sum += x * b[k]
	}
	return sum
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
// The size of an equation of degree d bounds the sum of its terms' sizes at a point that is further
// out than any z, and whose coordinates are at least 1/2. A derivative multiplies the bound of a term
// by a power and divides it by such a coordinate. The powers sum to at most d, and then to d - 1. So
// a row of J sums to less than slope = 2 d size, and its derivatives to less than 2 (d - 1) slope.
// Times |Y|, that is the curvature.
//
// The defect is |I - Y J(x)| as computed, and what rounding may hide in it, in units of |Y| slope:
// 4 steps + 9 from evaluate, and 8 from the product with Y. Of the rest, one outweighs underflow and
// the dropped coefficients, since the size is above 2^-130.
//
// The step inherits |Y| errors from the residuals, and its sum of at most 8
// products errs by less than 9 units of |Y| |values|. Nothing overflows, as |Y| < 2^200.
func (s *solver) linearize(x *vector, l *linearization) bool {
	n := s.n
	for k := range n {
		if !(math.Abs(x[k]) <= reach) {
			return false
		}
	}
	var values, errors, sizes vector
	var jacobian matrix
	s.evaluate(x, &values, &jacobian)
	if !invert(n, &jacobian, &l.inverse) {
		return false
	}
	s.residuals(x, &values, &errors, &sizes)
	var defect, curvature, length, stepError float64
	for i := range n {
		var rowDefect, rowCurvature, rowError float64
		for j := range n {
			y, slope := math.Abs(l.inverse[i][j]), 2*float64(s.degree[j])*sizes[j]
			rowDefect += y * slope * float64(4*s.steps[j]+20) * unit
			rowCurvature += y * slope * 2 * float64(s.degree[j]-1)
			rowError += y * (errors[j] + 9*unit*math.Abs(values[j]))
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

// prove is Krawczyk's test at x. It leaves r alone if it fails.
func (s *solver) prove(x *vector, l *linearization, r *root) bool {
	radius, alone, ok := contraction.Prove(l.defect, l.curvature, l.length, l.stepError)
	if !ok {
		return false
	}
	r.radius, r.alone = radius, alone
	for k := range s.n {
		r.at[k] = double.Sum(x[k], -l.step[k])
	}
	return true
}
