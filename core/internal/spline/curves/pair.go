package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// pair accounts for all near pairs of points of a piece of the first side and one of the second.
func (s *search) pair(a, b *piece) {
	if a.box.IsBeyond(b.box, s.far) {
		return
	}
	if !s.q.Spend(hit.Steps(&a.Net) + hit.Steps(&b.Net)) {
		s.giveUp(a, b)
		return
	}
	s.measure(a)
	s.measure(b)
	turn := a.along.Cross(b.along)
	sine, cosine := turn.Norm(), math.Abs(a.along.Dot(b.along))
	normal := s.normal
	if normal == (nurbs.Vec{}) {
		if normal = commonNormal(a, b, turn, sine); separation(a, b, normal) > s.far {
			return
		}
	}
	if separation(a, b, normal.Cross(a.along)) > s.far || separation(a, b, normal.Cross(b.along)) > s.far {
		return
	}
	mark := s.q.Mark()
	areStraight := s.isStraight(a) && s.isStraight(b)
	// The angle between the chords exceeds the sum of those of the two cones of tangents.
	areConesApart := sine*(1-a.spread*b.spread) > cosine*(a.spread+b.spread)
	areTransversal := areConesApart && sine*min(a.length, b.length) > 8*s.far
	switch {
	case areTransversal && s.cross(a, b, normal):
	case !areTransversal && areStraight && s.settle(a, b):
	case !areTransversal && sine < 0.25 && s.alongside(a, b):
	case (areConesApart || isWorthClipping(a, b)) && s.clip(a, b, normal):
	default:
		s.divide(a, b)
	}
	s.q.Release(mark)
}

// commonNormal returns a unit vector at right angles to both chords. For parallel ones it is also so to their offset.
func commonNormal(a, b *piece, turn nurbs.Vec, sine float64) nurbs.Vec {
	offset := a.start().Sub(b.start())
	if aside := offset.Cross(b.along); sine*min(a.length, b.length) < aside.Norm()/16 {
		turn = aside
	}
	if normal := across(turn, b.along).Unit(); normal != (nurbs.Vec{}) {
		return normal
	}
	if math.Abs(b.along.X) < 0.5 {
		return b.along.Cross(nurbs.Vec{X: 1}).Unit()
	}
	return b.along.Cross(nurbs.Vec{Y: 1}).Unit()
}

// lengthSlack covers how much longer than 1 a computed unit vector is, and a few roundings more.
const lengthSlack = 1 + 0x1p-44

// separation bounds the distance of two pieces from below, by their extents along a direction of length at most 1.
func separation(a, b *piece, d nurbs.Vec) float64 {
	x, y := a.Extent(d), b.Extent(d)
	if x.Lo > y.Hi {
		return (x.Lo - y.Hi) / lengthSlack
	}
	return (y.Lo - x.Hi) / lengthSlack
}

// isWorthClipping guesses that clipping will take off more than a cut: one piece is much the smaller, or both are slim.
func isWorthClipping(a, b *piece) bool {
	x, y := a.box.Size().Taxicab(), b.box.Size().Taxicab()
	return x > 8*y || y > 8*x || 8*a.thickness <= x && 8*b.thickness <= y
}

// clip cuts each piece down to what can be near the other, and goes on with that. It declines if little falls away.
func (s *search) clip(a, b *piece, normal nurbs.Vec) bool {
	x, y := *a, *b
	hasShrunk := false
	for _, sides := range [2][2]*piece{{&x, &y}, {&y, &x}} {
		p, other := sides[0], sides[1]
		directions := [4]nurbs.Vec{normal.Cross(other.along), other.along, p.along, normal}
		r := p.Range[0]
		for k, d := range directions {
			if k == 3 && s.normal == normal {
				break
			}
			extent, reach := other.Extent(d), s.far*lengthSlack
			near := outward.Interval{Lo: outward.Down(extent.Lo - reach), Hi: outward.Up(extent.Hi + reach)}
			if r = r.Intersection(p.Clip(&s.q.Arena, 0, d, near)); r.IsEmpty() {
				return true
			}
		}
		if width := r.Width(); width < 0.9*p.Range[0].Width() && width > 0x1p-200 {
			hasShrunk = hasShrunk || width < 0.7*p.Range[0].Width()
			along := p.along
			*p = s.part(p.side, r)
			p.along = along
		}
	}
	if s.q.Spend(2); hasShrunk {
		s.pair(&x, &y)
	}
	return hasShrunk
}

// divide cuts one of the pieces in two: the larger, but rather one that is not straight yet.
func (s *search) divide(a, b *piece) {
	s.measure(a)
	s.measure(b)
	isFirst := a.box.Size().Taxicab() >= b.box.Size().Taxicab()
	if isStraight := s.isStraight(b); isStraight != s.isStraight(a) {
		isFirst = isStraight
	}
	if !canCut(a) || !canCut(b) {
		isFirst = canCut(a) && !s.isStraight(a)
		if !isFirst && (!canCut(b) || s.isStraight(b)) {
			s.giveUp(a, b) // one float is a longer step than the tolerance
			return
		}
	}
	var lower, upper piece
	if isFirst {
		s.cut(a, &lower, &upper)
		s.pair(&lower, b)
		s.pair(&upper, b)
	} else {
		s.cut(b, &lower, &upper)
		s.pair(a, &lower)
		s.pair(a, &upper)
	}
}

// closeness is what is known of the distance between two pieces. But for the lower bound, it speaks of the stored nets.
type closeness struct {
	throughout float64    // each point of either piece is this near to the other
	witness    [2]float64 // a pair
	nearest    float64    // about its distance
	noise      float64    // what the true pieces add to these
}

// isCell reports whether pieces are near enough throughout to form a cell. Large errors may keep them from being
// proved either near or far, however they are cut. They then form a cell that can be part of a contact, but of no overlap.
func (s *search) isCell(c *closeness) bool {
	isStuck := c.nearest > s.tolerance/2 || c.noise > s.tolerance
	return c.throughout+c.noise <= promised*s.tolerance/lengthSlack || isStuck && c.throughout <= accepted*s.tolerance+c.noise
}

func (s *search) isReported(c *closeness) bool { return c.nearest <= reported*s.tolerance+c.noise }

// What a cell costs. The steps include its share of the clustering. Memory is charged for many at a time.
const (
	cellSteps    = 32
	cellBytes    = 512
	cellsCharged = 1024
)

func (s *search) addCell(a, b *piece, along [2]nurbs.Vec, c *closeness) {
	s.q.Spend(cellSteps)
	if len(s.cells)%cellsCharged == cellsCharged-1 {
		s.charged += s.q.Job.Charge(cellsCharged * cellBytes)
	}
	s.cells = append(s.cells, cell{
		bounds: boundsOf(a.Range[0], b.Range[0]), spans: s.indices, along: along, witness: c.witness,
		gap: outward.Up(c.throughout + c.noise), length: min(a.length, b.length), isReported: s.isReported(c),
	})
}
