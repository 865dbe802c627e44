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

// part is one bracket on its piece S = N / w.
type part struct {
	function quadratic
	piece    nurbs.Net // moved to the anchor, and turned
	size     float64   // bounds the function's terms on the control points
	extent   float64   // bounds the distance of those from the anchor
	corner   float64   // the least value at the corners, or at the anchor if that is on the piece
}

// divides proves that two pieces do not come within the level. It cuts them at the given places, and into so many more cells.
func (s *search) divides(d *divider, pieces *[2]nurbs.Net, cuts [2]place, cells int) bool {
	arena := &s.q.Arena
	defer arena.Release(arena.Mark())
	s.doubts = [2]place{nowhere, nowhere}
	var first, second [3]float64 // the factors of x^2 and y^2
	for k, stretch := range d.stretches {
		if first[k] = 1 - stretch; !(first[k] < 1) {
			return false
		}
		second[k] = outward.Down(-first[k] / (1 - first[k]))
	}
	g := d.axes.turn(d.offset)
	parts := [2]part{
		{function: quadratic{linear: g.Scale(2), square: nurbs.VecOf(first[:])}},
		{function: quadratic{linear: g.Scale(-2), square: nurbs.VecOf(second[:])}},
	}
	for side := range parts {
		for _, k := range cornersOf(pieces[side].Degree) {
			x := d.axes.turn(pieces[side].Points[k].Vec().Sub(d.anchors[side]))
			parts[side].corner = smaller(parts[side].corner, parts[side].function.at(x))
		}
	}
	if s.q.Spend(1); !(g.Dot(g)+parts[0].corner+parts[1].corner >= s.level*s.level) {
		return false
	}
	for side := range parts {
		parts[side].place(arena, &pieces[side], d.anchors[side], &d.axes)
	}
	room := s.room(d, g, &parts)
	spare := room + parts[0].corner + parts[1].corner
	return spare >= 0 && s.stayWithin(&parts, room, spare, cuts, cells)
}

// place sets the part's piece, size and extent.
func (p *part) place(arena *nurbs.Arena, n *nurbs.Net, anchor nurbs.Vec, axes *basis) {
	p.piece = *n
	p.piece.Points = arena.Points(len(n.Points))
	var far nurbs.Vec
	for k, point := range n.Points {
		move := point.Vec().Sub(anchor)
		x := axes.turn(move)
		p.piece.Points[k], p.extent = x.Weighted(point.W), larger(p.extent, move.Taxicab())
		far = nurbs.Vec{X: larger(far.X, math.Abs(x.X)), Y: larger(far.Y, math.Abs(x.Y)), Z: larger(far.Z, math.Abs(x.Z))}
	}
	p.size = times(p.function.linear, far).Taxicab() + times(p.function.square, times(far, far)).Taxicab()
}

// room returns how far the two parts together may fall below 0, once all errors of the proofs are taken off.
func (s *search) room(d *divider, g nurbs.Vec, parts *[2]part) float64 {
	level := s.level + d.anchors[0].Add(s.shift).Sub(d.anchors[1]).Sub(d.offset).Taxicab()
	level += drift(&parts[0].piece, parts[0].extent+d.anchors[0].Taxicab()+s.shift.Taxicab())
	level += drift(&parts[1].piece, parts[1].extent+2*d.offset.Taxicab())
	level = outward.Up(level * d.axes.magnification())
	room := outward.Down(g.Dot(g)) - outward.Up(level*level)
	for side := range parts {
		p := &parts[side]
		room -= rounding * (productRoundings(&p.piece) + proofRoundings(doubled(&p.piece))) * (p.size + math.Abs(room))
	}
	return room
}

// stayWithin proves that the two parts together fall no further than the room. Their corners leave some of it to spare.
func (s *search) stayWithin(parts *[2]part, room, spare float64, cuts [2]place, cells int) bool {
	arena := &s.q.Arena
	var coefs, weights [2][]float64
	var depths [2]float64 // of the coefficients below 0, which is the most that a part can need
	for side := range parts {
		p := &parts[side]
		coefs[side], weights[side] = p.function.along(arena, &p.piece), squaredWeights(arena, &p.piece)
		for k, w := range weights[side] {
			depths[side] = larger(depths[side], -coefs[side][k]/w)
		}
		s.q.Spend(1 + len(p.piece.Points)*len(p.piece.Points)/128)
	}
	// Each gets half of what is to spare, unless one needs less.
	share := spare/2 - parts[0].corner
	share = smaller(larger(share, room-depths[1]-spare/64), depths[0]+spare/64)
	share = outward.Interval{Hi: room}.Clamp(share)
	shares := [2]float64{share, room - share}
	first := s.misses[(s.missCount+maxMisses-1)%maxMisses].side // where a failure is likelier
	for _, side := range [2]int{first, 1 - first} {
		f := form{doubled(&parts[side].piece), coefs[side]}
		for k, w := range weights[side] {
			f.coefs[k] += w * shares[side]
		}
		proof := prover{q: s.q, cells: cells}
		if !proof.isPositive(f, cuts[side]) {
			s.doubts[side] = proof.doubt
			return false
		}
	}
	return true
}
