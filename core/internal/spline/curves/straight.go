package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// segment is the chord of a piece.
type segment struct {
	start, along nurbs.Vec
	length       float64
}

func (p *piece) chord() segment { return segment{p.start(), p.along, p.length} }

// place returns how far along the segment its nearest point to p lies.
func (g *segment) place(p nurbs.Vec) float64 {
	return min(max(p.Sub(g.start).Dot(g.along), 0), g.length)
}

func (g *segment) at(place float64) nurbs.Vec { return g.start.Add(g.along.Scale(place)) }

// farthest returns how far a piece strays from the segment. That distance is convex, so it peaks at a control point.
func (g *segment) farthest(p *piece) float64 {
	most := 0.0
	for _, point := range p.Points {
		offset := point.Vec().Sub(g.at(g.place(point.Vec())))
		most = max(most, offset.Dot(offset))
	}
	return math.Sqrt(most)
}

// nearest returns about the places of the nearest points of two segments.
func (g *segment) nearest(h *segment) (x, y float64) {
	x = g.length / 2
	if aside := across(g.along, h.along); aside.Dot(aside) > 0 {
		x = min(max(across(h.start.Sub(g.start), h.along).Dot(aside)/aside.Dot(aside), 0), g.length)
	}
	y = h.place(g.at(x))
	return g.place(h.at(y)), y
}

// settle decides two straight pieces, unless they are near in one part and far in another.
//
// A piece runs from one end of its chord to the other, so it passes each point of the chord at no more than it strays.
// Hence a point is at most that much further from the piece than from the chord.
func (s *search) settle(a, b *piece) bool {
	g, h := a.chord(), b.chord()
	c := closeness{noise: noise(&a.Net) + noise(&b.Net) + 4*outward.Slack*(a.Reach+b.Reach)} // the last for points on the chords
	c.throughout = max(h.farthest(a)+h.farthest(b), g.farthest(b)+g.farthest(a))
	x, y := g.nearest(&h)
	offset := g.at(x).Sub(h.at(y))
	c.nearest = offset.Norm() + a.thickness + b.thickness
	if !s.isReported(&c) {
		// The offset of long chords has lost its direction to rounding, which is mended at right angles to them.
		lower := 0.0
		for _, d := range [4]nurbs.Vec{offset, across(offset, g.along), across(offset, h.along), across(g.along.Cross(h.along), g.along)} {
			lower = max(lower, separation(a, b, d.Unit()))
		}
		if lower > s.far {
			return true
		}
		if lower <= s.tolerance {
			return false
		}
	}
	if !s.isCell(&c) {
		return false
	}
	c.witness[0], _ = s.levelOn(a, g.along, g.along.Dot(g.at(x)))
	c.witness[1], _ = s.levelOn(b, h.along, h.along.Dot(h.at(y)))
	s.addCell(a, b, [2]nurbs.Vec{g.along, h.along}, &c)
	return true
}
