package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// squares holds what the squared distances of a span S = N / w from all points have in common.
// With S and x measured from the centre, the Bernstein coefficients of w^2 |S - x|^2 are
//
//	weight (square - 2 x.point + |x|^2).
type squares struct {
	degree    [2]int
	centre    nurbs.Vec
	radius    float64 // bounds the control points' distances from the centre
	roundings float64 // of a coefficient, from the net to the end of a proof
	terms     []term
}

// term has the coefficient of w^2, and those of |N|^2 and of w N divided by it.
type term struct {
	weight, square float64
	point          nurbs.Vec
}

func newSquares(arena *nurbs.Arena, n *nurbs.Net) *squares {
	defer arena.Release(arena.Mark())
	s := &squares{degree: doubled(n), centre: n.Bounds().Centre()}
	s.roundings = productRoundings(n) + proofRoundings(s.degree)
	moved := *n
	moved.Points = arena.Points(len(n.Points))
	for k, p := range n.Points {
		moved.Points[k] = p.Vec().Sub(s.centre).Weighted(p.W)
		s.radius = max(s.radius, outward.Up(moved.Points[k].Vec().Norm()))
	}
	var coordinates [3][]float64
	for k, axis := range standardBasis {
		coordinates[k] = (&quadratic{linear: axis}).along(arena, &moved)
	}
	lengths := squaredLength.along(arena, &moved)
	s.terms = make([]term, len(lengths))
	for k, w := range squaredWeights(arena, n) {
		s.terms[k] = term{w, lengths[k] / w, nurbs.Vec{X: coordinates[0][k], Y: coordinates[1][k], Z: coordinates[2][k]}.Scale(1 / w)}
	}
	return s
}

// powers fills in square - 2 x.point for each term, and returns the index of the least.
func (s *squares) powers(powers []float64, x nurbs.Vec) (index int) {
	x, powers = x.Scale(2), powers[:len(s.terms)]
	least := math.Inf(1)
	for k := range s.terms {
		t := &s.terms[k]
		power := t.square - x.Dot(t.point)
		if powers[k] = power; power < least {
			index, least = k, power
		}
	}
	return index
}

// constant returns what is added to the powers to test a ball: |x|^2 - radius^2, less all errors of a proof.
// Each term of a coefficient is at most its weight times size, and the roundings are relative to that.
func (s *squares) constant(x nurbs.Vec, radius float64) (constant, err float64) {
	own, ball := x.Dot(x), radius*radius
	size := s.radius*(s.radius+2*math.Sqrt(own)) + math.Abs(own-ball)
	err = rounding*(s.roundings*size+6*(own+ball)) + outward.Tiny
	return own - ball - err, err
}

// outside returns a form such that, if a prover finds it positive, the span stays outside the ball of the constant.
func (s *squares) outside(arena *nurbs.Arena, powers []float64, constant float64) form {
	coefs := arena.Floats(len(s.terms))
	for k, power := range powers[:len(coefs)] {
		coefs[k] = s.terms[k].weight * (power + constant)
	}
	return form{s.degree, coefs}
}

// guess returns a place near a minimum, given the least of the powers. On a curve it takes Newton's steps on the quotient
// of the two forms, which cost a fraction of those on the net. It stops at the first that looks unsafe.
func (s *squares) guess(powers []float64, least int) place {
	at, degree := form{degree: s.degree}.placeOf(least), s.degree[0]
	if s.degree[1] > 0 {
		return at
	}
	// With x = t / (1 - t), from the nearer end, both forms are plain polynomials but for a common factor.
	t, first, step := at[0], degree, -1
	if t > 0.5 {
		t, first, step = 1-t, 0, 1
	}
	binomials := nurbs.Binomials(degree)
	for range 6 {
		inverse := 1 / (1 - t)
		x := t * inverse
		var g, g1, g2, h, h1, h2 float64 // values, slopes and half curvatures
		for i, binomial := range binomials {
			k := first + i*step
			w := binomial * s.terms[k].weight
			g, g1, g2 = g*x+w*powers[k], g1*x+g, g2*x+g1
			h, h1, h2 = h*x+w, h1*x+h, h2*x+h1
		}
		// The quotient's first two derivatives by t, times a common positive factor.
		slope := (g1*h - g*h1) * h
		bend := 2 * (((g2*h-g*h2)*h-(g1*h-g*h1)*h1)*inverse + slope) * inverse
		change := slope / bend
		if !(bend > 0 && math.Abs(change) < 0.25 && t-change > 0 && t-change < 0.9) {
			break
		}
		if t -= change; math.Abs(change) < 0x1p-15 {
			break
		}
	}
	if step == 1 {
		t = 1 - t
	}
	return place{t}
}
