package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// quadricCells bounds one proof about a piece and a quadric. Beyond it, smaller pieces with quadrics of their own do better.
const quadricCells = 48

// divider splits the squared distance of two pieces into a part for each. Let the points be moved from two
// anchors by x and y, and the anchors differ by g, all measured along one of three axes at right angles. For any
// stretch s > 0 we have 2xy <= s x^2 + y^2 / s, and so
//
//	(g + x - y)^2 >= g^2 + (2gx + (1 - s) x^2) + (-2gy + (1 - 1/s) y^2).
//
// Summed over the axes, each bracket is a quadratic function on one piece alone. Nothing is lost where y = s x. Good
// stretches exist near every regular minimum, and are exact for parallel planes, coaxial cylinders and concentric spheres.
type divider struct {
	anchors   [2]nurbs.Vec // each relative to its spline's origin
	offset    nurbs.Vec    // nearly their difference
	axes      basis
	stretches [3]float64
}

// quotient is a quadratic function on a piece. Its Bernstein coefficients are weight times value, over those of w^2.
type quotient struct {
	values  form
	weights []float64
	size    float64 // bounds the terms of a value
	least   float64 // of the values
	corner  float64 // the least of those at the corners, which the function takes
	extent  float64 // bounds the piece's distance from its anchor
}

// divides proves that two pieces do not come within the level. It cuts them at the given places, and into so many more cells.
func (s *search) divides(d *divider, pieces *[2]nurbs.Net, cuts [2]place, cells int) bool {
	defer s.q.Release(s.q.Mark())
	g := d.axes.turn(d.offset)
	var first, second [3]float64 // the factors of x^2 and y^2
	for k, stretch := range d.stretches {
		first[k] = 1 - stretch
		if !(first[k] < 1) {
			return false
		}
		second[k] = outward.Down(-first[k] / (1 - first[k]))
	}
	parts := [2]quotient{
		s.quotientOf(d, &pieces[0], d.anchors[0], g.Scale(2), nurbs.VecOf(first[:])),
		s.quotientOf(d, &pieces[1], d.anchors[1], g.Scale(-2), nurbs.VecOf(second[:])),
	}
	level := s.level + d.anchors[0].Add(s.shift).Sub(d.anchors[1]).Sub(d.offset).Taxicab()
	level += drift(&pieces[0], parts[0].extent+d.anchors[0].Taxicab()+s.shift.Taxicab()) + drift(&pieces[1], parts[1].extent+2*d.offset.Taxicab())
	level = outward.Up(level * d.axes.magnification())
	// The two parts together may fall this far below 0.
	room := outward.Down(g.Dot(g)) - outward.Up(level*level)
	for side, part := range parts {
		room -= rounding * (productRoundings(&pieces[side]) + proofRoundings(part.values.degree)) * (part.size + math.Abs(room))
	}
	spare := room + parts[0].corner + parts[1].corner
	if !(spare >= 0) {
		return false
	}
	// Each gets half of what is to spare, unless one needs less.
	share := smaller(-parts[0].least, larger(spare/2-parts[0].corner, room+parts[1].least))
	share = clamp(share, outward.Interval{Hi: room})
	for side, share := range [2]float64{share, room - share} {
		part := &parts[side]
		for k, w := range part.weights {
			part.values.coefs[k] = w * (part.values.coefs[k] + share)
		}
		proof := prover{arena: &s.q.Arena, cells: cells}
		ok := proof.isPositive(part.values, cuts[side])
		if s.q.Spend(proof.steps(part.values.degree)); !ok {
			return false
		}
	}
	return true
}

// quotientOf returns the sum of linear x + square x^2 over the axes, on a piece.
func (s *search) quotientOf(d *divider, n *nurbs.Net, anchor, linear, square nurbs.Vec) quotient {
	arena := &s.q.Arena
	moves := arena.Points(len(n.Points))
	var far nurbs.Vec
	var extent float64
	for k, p := range n.Points {
		move := p.Vec().Sub(anchor)
		x := d.axes.turn(move)
		moves[k], extent = x.Weighted(1), larger(extent, move.Taxicab())
		far = nurbs.Vec{X: larger(far.X, math.Abs(x.X)), Y: larger(far.Y, math.Abs(x.Y)), Z: larger(far.Z, math.Abs(x.Z))}
	}
	product := multiply(arena, n.Degree,
		weighted(arena, n, func(k int) nurbs.Vec { return moves[k].Vec() }),
		weighted(arena, n, func(k int) nurbs.Vec { return linear.Add(times(square, moves[k].Vec())) }))
	s.q.Spend(1 + len(moves)*len(moves)/64)
	q := quotient{values: form{doubled(n), arena.Floats(len(product))}, weights: arena.Floats(len(product)), least: math.Inf(1)}
	q.size, q.extent = times(linear, far).Taxicab()+times(square, times(far, far)).Taxicab(), extent
	for k, p := range product {
		value := (p.X + p.Y + p.Z) / p.W
		q.values.coefs[k], q.weights[k], q.least = value, p.W, smaller(q.least, value)
	}
	for _, k := range q.values.corners() {
		q.corner = smaller(q.corner, q.values.coefs[k])
	}
	return q
}

func times(a, b nurbs.Vec) nurbs.Vec { return nurbs.Vec{X: a.X * b.X, Y: a.Y * b.Y, Z: a.Z * b.Z} }
