package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// This file chooses dividers. It proves nothing: any choice is sound, and a good one settles a large cell.

const (
	// leastGive keeps the matrices below from being singular.
	leastGive = 0x1p-20
	// greatestStretch stands for infinity.
	greatestStretch = 0x1p48
	// flatRoom is the room for a stretch, as a share of the stretches' differences from 1, that suggests a valley.
	flatRoom = 0x1p-8
)

// areParted proves that the pieces of a cell, whose pair is a local minimum, do not come within the level.
// If it fails, it may set the blame.
func (s *search) areParted(t *task, pieces *[2]nurbs.Net) bool {
	var jets [2]nurbs.Jet
	for side, count := range s.counts {
		if count > 0 {
			u, v := s.parameters(&t.pair, side)
			jets[side] = s.span(&t.pair, side).Jet(&s.q.Arena, u, v)
		}
	}
	d := divider{anchors: [2]nurbs.Vec{jets[0].P, jets[1].P}}
	d.offset = s.straightened(jets[0].P.Add(s.shift).Sub(jets[1].P), []nurbs.Vec{jets[0].U, jets[0].V, jets[1].U, jets[1].V})
	distance, cuts := d.offset.Norm(), [2]place{s.placeIn(&t.pair, 0, &t.cell), s.placeIn(&t.pair, 1, &t.cell)}
	if !(distance > s.level) {
		return false
	}
	for side := range pieces {
		if s.counts[side] < 2 && d.fitSegment(&pieces[side], side, distance, s.width/8) && s.divides(&d, pieces, cuts, quadricCells) {
			return true
		}
	}
	flats := s.fitCurvatures(&d, t, &jets)
	if flats == 1 { // a plane or a sphere that touches along a circle is constant on one piece, however that is parametrised
		round := d
		round.stretches[1], round.stretches[2] = d.stretches[0], d.stretches[0]
		if s.divides(&round, pieces, cuts, quadricCells) {
			return true
		}
	}
	t.isLow = t.isLow && flats == 0 // in a valley each descent gets a little further
	// Most whole spans need no probes, and nor does a valley that has an exact quadric.
	isTried := t.isFresh || flats > 0
	ok := isTried && s.divides(&d, pieces, cuts, quadricCells)
	isAtBottom := distance < s.best.distance+s.width
	if !ok && (flats != 1 || !isAtBottom) { // the bottom of a valley leaves nothing to choose
		ok = s.dividesMended(&d, t, pieces, cuts, isTried)
	}
	if isAtBottom {
		s.valley, s.hasValley, s.isValleyFlat = d, ok, flats > 0
	}
	if flats == 1 { // the faults lie along the valley, but only a narrower cell gets rid of them
		s.blame = blame{}
	}
	return ok
}

// fitSegment reports whether a piece is a segment or a point, but for a thickness. If so it makes the other's
// quadric a cylinder or a sphere around it. That is exact also where a whole circle is nearest.
func (d *divider) fitSegment(n *nurbs.Net, side int, distance, maxThickness float64) bool {
	start := n.Corner(0, 0)
	chord := n.Corner(1, 0).Sub(start)
	isPoint := chord.Norm() <= maxThickness
	along, thickness := chord.Unit(), 0.0
	for _, p := range n.Points {
		aside := p.Vec().Sub(start)
		if !isPoint {
			aside = aside.Cross(along)
		}
		if thickness = larger(thickness, aside.Dot(aside)); thickness > maxThickness*maxThickness {
			return false
		}
	}
	stretch := smaller(greatestStretch, distance/(math.Sqrt(thickness)+4*rounding*n.Reach))
	if side == 1 {
		stretch = 1 / stretch
	}
	d.axes, d.stretches = standardBasis, [3]float64{stretch, stretch, stretch}
	if !isPoint {
		d.axes, d.stretches[0] = frame(along, nurbs.Vec{}), 1
	}
	return true
}

// fitCurvatures chooses stretches from the second derivatives at a local minimum.
//
// In the plane across the offset, let P and R be the gives of the two pieces, and S the matrix of the stretches. The
// parts of the divider are convex at the anchors if R <= S <= P^-1. That can be had if the coupling, the root
// of the largest eigenvalue of P R, is at most 1, which is so at any minimum. S is the geometric mean of its bounds.
// The result is the number of directions in which those leave no room, as along a valley.
func (s *search) fitCurvatures(d *divider, t *task, jets *[2]nurbs.Jet) (flats int) {
	offset, hint := d.offset, jets[0].U
	if s.counts[1] == 1 {
		hint = jets[1].U // a curve's singular matrix is then diagonal, and its determinant accurate
	}
	axes := frame(offset, hint)
	p, r := s.give(t, 0, &jets[0], offset, &axes), s.give(t, 1, &jets[1], offset.Scale(-1), &axes)
	half := (p.xx*r.xx + 2*p.xy*r.xy + p.yy*r.yy) / 2
	coupling := math.Sqrt(half + math.Sqrt(larger(0, half*half-p.determinant()*r.determinant())))
	least := larger((1-coupling)/4, leastGive)
	p, r = p.atLeast(least/larger(1, r.largest())), r.atLeast(least/larger(1, p.largest()))
	mean := geometricMean(p.inverse(), r)
	large, cos, sin := mean.largest(), 1.0, 0.0
	small := mean.determinant() / large
	if x, y := large-mean.yy, large-mean.xx; x > y {
		sin = mean.xy / x
	} else if y > 0 {
		cos, sin = mean.xy/y, 1
	}
	d.axes[0], d.axes[1] = axes[0], axes[1].Scale(cos).Add(axes[2].Scale(sin)).Unit()
	d.axes[2], d.stretches = d.axes[0].Cross(d.axes[1]), [3]float64{smaller(larger(1, small), large), large, small}
	// The stretch along the offset does not matter to second order. Round valleys need that of their circles.
	along := (r.xx*cos*cos + 2*r.xy*cos*sin + r.yy*sin*sin) / (cos*cos + sin*sin)
	roomOfLarge, roomOfSmall := math.Abs(1-along/large), math.Abs(1-(r.xx+r.yy-along)/small)
	switch narrow := flatRoom * smaller(1, larger(math.Abs(large-1), math.Abs(small-1))); {
	case larger(roomOfLarge, roomOfSmall) <= narrow:
		if d.stretches[0] = large; large*small < 1 {
			d.stretches[0] = small
		}
		return 2
	case roomOfLarge <= narrow:
		d.stretches[0] = large
		return 1
	case roomOfSmall <= narrow:
		d.stretches[0] = small
		return 1
	}
	return 0
}

// give returns J H^-1 J^T in the plane of the last two axes, where J has a piece's tangents and H is its block of the
// Hessian. It says how far the nearest point of the piece follows a point that moves aside: 1 on a plane, and 0 at a corner.
func (s *search) give(t *task, side int, jet *nurbs.Jet, offset nurbs.Vec, axes *basis) symmetric {
	var x, y [2]float64
	diagonal, twist := [2]float64{offset.Dot(jet.UU), offset.Dot(jet.VV)}, offset.Dot(jet.UV)
	at, cell, tangents := t.pair.at[side*s.counts[0]:], t.cell[side*s.counts[0]:], [2]nurbs.Vec{jet.U, jet.V}
	for axis, tangent := range tangents[:s.counts[side]] {
		if tangent.Taxicab()*cell[axis].Width() <= s.width { // along a pole
			twist = 0
			continue
		}
		x[axis], y[axis] = tangent.Dot(axes[1]), tangent.Dot(axes[2])
		diagonal[axis] += x[axis]*x[axis] + y[axis]*y[axis]
		if at[axis] == cell[axis].Lo || at[axis] == cell[axis].Hi { // within the cell, a slope at its edge outweighs some bending
			diagonal[axis] += 2 * math.Abs(offset.Dot(tangent)) / cell[axis].Width()
		}
	}
	mixed := twist + x[0]*x[1] + y[0]*y[1]
	pivot := func(h, x, y float64) float64 { return larger(h, leastGive*(x*x+y*y)+outward.Tiny) }
	first := pivot(diagonal[0], x[0], y[0])
	share := mixed / first
	x[1], y[1] = x[1]-share*x[0], y[1]-share*y[0]
	second := pivot(diagonal[1]-share*mixed, x[1], y[1])
	return symmetric{x[0]*x[0]/first + x[1]*x[1]/second, x[0]*y[0]/first + x[1]*y[1]/second, y[0]*y[0]/first + y[1]*y[1]/second}
}

// symmetric is a matrix of 2 by 2 with no negative eigenvalue.
type symmetric struct{ xx, xy, yy float64 }

func (a symmetric) determinant() float64 { return a.xx*a.yy - a.xy*a.xy }

func (a symmetric) scale(s float64) symmetric { return symmetric{s * a.xx, s * a.xy, s * a.yy} }

func (a symmetric) add(b symmetric) symmetric {
	return symmetric{a.xx + b.xx, a.xy + b.xy, a.yy + b.yy}
}

func (a symmetric) inverse() symmetric {
	return symmetric{a.yy, -a.xy, a.xx}.scale(1 / a.determinant())
}

// largest returns an eigenvalue.
func (a symmetric) largest() float64 {
	half := (a.xx - a.yy) / 2
	return (a.xx+a.yy)/2 + math.Sqrt(half*half+a.xy*a.xy)
}

// atLeast raises the eigenvalues that are below a floor, and leaves the others as they are.
func (a symmetric) atLeast(floor float64) symmetric {
	large := a.largest()
	if large <= floor {
		return symmetric{xx: floor, yy: floor}
	}
	if small := a.determinant() / large; small < floor {
		return a.add(symmetric{large - a.xx, -a.xy, large - a.yy}.scale((floor - small) / (large - small)))
	}
	return a
}

// geometricMean uses that, for matrices of 2 by 2 with determinant 1, it is a multiple of their sum.
func geometricMean(a, b symmetric) symmetric {
	sizeA, sizeB := math.Sqrt(a.determinant()), math.Sqrt(b.determinant())
	sum := a.scale(1 / sizeA).add(b.scale(1 / sizeB))
	return sum.scale(math.Sqrt(sizeA * sizeB / sum.determinant()))
}
