package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Two pieces run alongside if both advance along one direction d. A guessed map f from the parameters of one piece, X,
// onto those of the other, Y, gives the net of D(s) = X(s) - Y(f(s)). Let D have the part e along d and p across it,
// and let each chord of Y lie in a cone: its part across d is at most k times that along d, plus a wobble w. Then
//
//	(|p| - k |e| - w) / sqrt(1 + k^2)  <=  the distance of X(s) from Y  <=  |p| + k |e| + w.
//
// The upper bound goes to the point of Y that is level with X(s). The lower one is the distance from the cone around
// Y(f(s)), which holds all of Y. So a poor map costs only k |e|, and nothing on straight pieces.

// steepest is the widest cone with which pieces are compared, as the tangent of its half angle.
const steepest = 1.5

// cone holds the chords of a stored net, as above.
type cone struct{ slope, wobble float64 }

// coneOf fails if the piece does not advance along d, in the sense of its chord. A chord of a
// Bezier curve, also of a rational one, is a sum of the legs of its polygon with shares from 0 to 1.
func (s *search) coneOf(p *piece, d nurbs.Vec) (c cone, ok bool) {
	if p.along.Dot(d) < 0 {
		d = d.Scale(-1)
	}
	short := s.shortLeg(&p.Net)
	for i, point := range p.Points[1:] {
		leg := point.Vec().Sub(p.Points[i].Vec())
		forward, aside := leg.Dot(d), across(leg, d).Norm()
		switch {
		case math.Abs(forward)+aside <= short:
			c.wobble += aside + steepest*math.Abs(forward)
		case aside <= steepest*forward:
			c.slope = max(c.slope, aside/forward)
		default:
			return c, false
		}
	}
	return cone{c.slope*lengthSlack + 0x1p-48, c.wobble * lengthSlack}, true
}

// alongside handles pieces that are much closer than they are curved, without cutting them down to that distance.
func (s *search) alongside(a, b *piece) bool {
	if !(a.spread < steepest && b.spread < steepest) {
		return false
	}
	d := a.along.Add(b.along.Scale(math.Copysign(1, a.along.Dot(b.along)))).Unit()
	common := levels(a, d).Intersection(levels(b, d))
	if width := common.Hi - common.Lo; !(width > 4*s.tolerance && 8*width > min(a.length, b.length)) {
		return false
	}
	c := closeness{nearest: math.Inf(1)}
	var at [3][2]float64
	for k, value := range [3]float64{common.Lo, common.Hi, (common.Lo + common.Hi) / 2} {
		var p, q nurbs.Vec
		at[k][0], p = s.levelOn(a, d, value)
		at[k][1], q = s.levelOn(b, d, value)
		distance := p.Sub(q).Norm()
		if distance > max(a.thickness, b.thickness)/4+4*s.tolerance {
			return false
		}
		if distance < c.nearest {
			c.witness, c.nearest = at[k], distance
		}
	}
	for _, p := range [2]*piece{a, b} {
		if _, ok := s.coneOf(p, d); !ok {
			return false
		}
	}
	x, y := s.between(a, at[0][0], at[1][0]), s.between(b, at[0][1], at[1][1])
	if !canCut(&x) || !canCut(&y) {
		return false
	}
	s.measure(&x)
	s.measure(&y)
	if !s.compare(&x, &y, d, &c) {
		s.divide(&x, &y)
	}
	for _, r := range outside(a.Range[0], x.Range[0]) {
		if r.Lo < r.Hi {
			rest := s.part(0, r)
			s.pair(&rest, b)
		}
	}
	for _, r := range outside(b.Range[0], y.Range[0]) {
		if r.Lo < r.Hi {
			rest := s.part(1, r)
			s.pair(&x, &rest)
		}
	}
	return true
}

// levels returns about the values of d.S between the ends of a piece.
func levels(p *piece, d nurbs.Vec) outward.Interval {
	x, y := d.Dot(p.start()), d.Dot(p.end())
	return outward.Interval{Lo: min(x, y), Hi: max(x, y)}
}

func (s *search) between(p *piece, t, u float64) piece {
	if r := (outward.Interval{Lo: min(t, u), Hi: max(t, u)}); r != p.Range[0] {
		return s.part(p.side, r)
	}
	return *p
}

func outside(whole, part outward.Interval) [2]outward.Interval {
	return [2]outward.Interval{{Lo: whole.Lo, Hi: part.Lo}, {Lo: part.Hi, Hi: whole.Hi}}
}

// comparison is the state of one D.
type comparison struct {
	x, y  *piece
	d     nurbs.Vec
	cone  cone    // of y
	noise float64 // what the true chords of y add to its wobble
	run   outward.Interval
}

// compare takes pieces whose ends are level. It makes a cell of them, or goes on with the parts that are not proved far.
func (s *search) compare(a, b *piece, d nurbs.Vec, c *closeness) bool {
	coneA, okA := s.coneOf(a, d)
	coneB, okB := s.coneOf(b, d)
	if !okA || !okB {
		return false
	}
	m := comparison{x: a, y: b, d: d, cone: coneB}
	guess := s.guessMap(a, b, d, max(coneA.slope, coneB.slope), c.nearest)
	if guess.isReversed {
		m.x, m.y, m.cone = b, a, coneA
	}
	image, ok := m.y.Compose(&s.q.Arena, &guess.Net)
	if !ok {
		return false
	}
	difference, ok := nurbs.Difference(&s.q.Arena, &m.x.Net, &image)
	if !ok || !s.q.Spend(8+hit.Steps(&difference)*(2+m.y.Degree[0]/16)) {
		return false
	}
	m.noise = 2 * noise(&m.y.Net) * (1 + m.cone.slope)

	// The map takes the ends to the ends, so |D| bounds the distance both ways.
	e, p, whole := m.sizes(&difference)
	c.throughout, c.noise = whole, noise(&difference)
	if !s.isCell(c) {
		c.throughout = m.levelGap(e, p, coneA.wobble+coneB.wobble)
		c.noise = (c.noise + noise(&a.Net) + noise(&b.Net)) * (1 + m.cone.slope)
	}
	if s.isCell(c) && (s.isReported(c) || m.lowerBound(&difference) > s.tolerance) {
		s.addCell(a, b, [2]nurbs.Vec{d, d}, c)
		return true
	}
	m.run = outward.Interval{Lo: 1}
	s.sift(&m, &difference, 0)
	s.flush(&m)
	return true
}

// sizes returns the most that a stored D reaches along d, across it, and in all.
func (m *comparison) sizes(difference *nurbs.Net) (e, p, whole float64) {
	for _, point := range difference.Points {
		v := point.Vec()
		aside := across(v, m.d)
		e, p, whole = max(e, math.Abs(v.Dot(m.d))), max(p, aside.Dot(aside)), max(whole, v.Dot(v))
	}
	return e, math.Sqrt(p), math.Sqrt(whole)
}

// levelGap is the upper bound. A point that lies past the other piece's end has no level partner, and takes that end.
// A point of Y takes the level point of X, whose own partner is within the wobble of it.
func (m *comparison) levelGap(e, p, wobble float64) float64 {
	x, y := levels(m.x, m.d), levels(m.y, m.d)
	overhang := max(math.Abs(x.Lo-y.Lo), math.Abs(x.Hi-y.Hi)) + wobble
	return (p + m.cone.slope*e + 2*wobble + overhang*(1+steepest)) * lengthSlack
}

// lowerBound is that of the distance from Y, for the part of X over the range of a part of D.
func (m *comparison) lowerBound(difference *nurbs.Net) float64 {
	aside := across(difference.Points[len(difference.Points)/2].Vec(), m.d).Unit()
	aside = across(aside, m.d).Unit() // again, since the first may have been mostly rounding
	if math.Abs(aside.Dot(m.d)) > 0x1p-50 {
		return 0
	}
	k := m.cone.slope
	loss := outward.Up(k*difference.Extent(m.d).Magnitude()+m.cone.wobble+m.noise) * lengthSlack
	return (difference.Extent(aside).Lo - loss) / (math.Sqrt(1+k*k) * lengthSlack)
}

// sift halves D until each part is proved far, or a half could not be either. Neighbours of the second kind form a run.
func (s *search) sift(m *comparison, difference *nurbs.Net, depth int) {
	if m.lowerBound(difference) > s.far {
		s.flush(m)
		return
	}
	e, p, _ := m.sizes(difference)
	k := m.cone.slope
	band := (s.far+s.tolerance/8)*math.Sqrt(1+k*k) + 2*(k*e+m.cone.wobble) + m.noise + 2*noise(difference)
	if p > band && difference.CanHalve(0) && depth < 64 && s.q.Spend(hit.Steps(difference)) {
		mark := s.q.Mark()
		lower, upper := difference.Halve(&s.q.Arena, 0)
		s.sift(m, &lower, depth+1)
		s.sift(m, &upper, depth+1)
		s.q.Release(mark)
		return
	}
	if m.run.IsEmpty() {
		m.run.Lo = difference.Range[0].Lo
	}
	m.run.Hi = difference.Range[0].Hi
}

// flush goes on with the run. One that is most of the piece is cut, so that the next map is better and the cone narrower.
func (s *search) flush(m *comparison) {
	if m.run.IsEmpty() {
		return
	}
	run := s.between(m.x, m.run.Lo, m.run.Hi)
	a, b := &run, m.y
	if run.side == 1 {
		a, b = b, a
	}
	if m.run.Width() > 0.75*m.x.Range[0].Width() {
		s.divide(a, b)
	} else {
		s.pair(a, b)
	}
	m.run = outward.Interval{Lo: 1}
}
