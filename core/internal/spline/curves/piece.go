package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// piece is a part of one of the two spans in hand.
type piece struct {
	nurbs.Net
	side int
	box  nurbs.Box

	// The shape steers the search and proves nothing. It is measured only when the boxes are near.
	isMeasured bool
	along      nurbs.Vec // the unit direction of the chord
	length     float64   // of the chord
	thickness  float64   // how far the control points are from the chord's line
	spread     float64   // the tangent of the largest angle between the chord and a leg of the control polygon
	backtrack  float64   // how far the legs run against the chord, together
}

func (p *piece) start() nurbs.Vec { return p.Points[0].Vec() }
func (p *piece) end() nurbs.Vec   { return p.Points[len(p.Points)-1].Vec() }

// noise bounds the distance between the points of a stored net and the true ones, with room for a few roundings.
func noise(n *nurbs.Net) float64 { return 2 * n.Slack(nurbs.Vec{X: 1}) }

// across returns the part of v that is at right angles to a unit direction.
func across(v, d nurbs.Vec) nurbs.Vec { return v.Sub(d.Scale(v.Dot(d))) }

// shortLeg is the length below which the legs of a net have no direction that matters, even taken together.
func (s *search) shortLeg(n *nurbs.Net) float64 { return s.tolerance / float64(32*n.Degree[0]) }

func (s *search) measure(p *piece) {
	if p.isMeasured {
		return
	}
	previous := p.start()
	chord := p.end().Sub(previous)
	length := chord.Norm()
	along := chord.Scale(1 / length)
	if length < outward.Tiny {
		along = nurbs.Vec{X: 1}
	}
	short := s.shortLeg(&p.Net)
	var offset nurbs.Vec
	var thickness, backtrack, rise float64 // the first is squared, and so is the steepest slope rise / run
	run := 1.0
	for _, point := range p.Points[1:] {
		leg := point.Vec().Sub(previous)
		previous = point.Vec()
		forward := leg.Dot(along)
		aside := leg.Sub(along.Scale(forward))
		offset = offset.Add(aside)
		if away := offset.Dot(offset); away > thickness {
			thickness = away
		}
		if forward < 0 {
			backtrack, forward = backtrack-forward, 0
		}
		if up := aside.Dot(aside); (forward > short || up > short*short) && up*run > rise*forward*forward {
			rise, run = up, forward*forward
		}
	}
	p.isMeasured, p.along, p.length = true, along, length
	p.thickness, p.spread, p.backtrack = math.Sqrt(thickness), math.Sqrt(rise/run), backtrack
	if backtrack > short {
		p.spread = math.Inf(1)
	}
}

// isStraight reports whether a measured piece is a segment that is run through once, as far as the tolerance can tell.
func (s *search) isStraight(p *piece) bool {
	return p.thickness <= s.tolerance/16 && p.backtrack <= s.tolerance/16
}

// part returns a piece of a side's span. It is cut from the span itself, so that errors do not pile up.
func (s *search) part(side int, r outward.Interval) piece {
	p := piece{Net: s.spans[side].Part(&s.q.Arena, r, outward.Interval{}), side: side}
	p.box = p.Bounds()
	return p
}

// cutShare is a little off the middle, where symmetric models like to cross.
const cutShare = 0.4921

func canCut(p *piece) bool { return p.CanHalve(0) }

func (s *search) cut(p, lower, upper *piece) {
	r := p.Range[0]
	at := r.Lo + cutShare*r.Width()
	if at <= r.Lo {
		at = p.Middle(0)
	}
	if p.Err > s.tolerance/256 {
		*lower, *upper = s.part(p.side, outward.Interval{Lo: r.Lo, Hi: at}), s.part(p.side, outward.Interval{Lo: at, Hi: r.Hi})
		return
	}
	lower.Net, upper.Net = p.Split(&s.q.Arena, 0, at)
	lower.side, lower.box, upper.side, upper.box = p.side, lower.Bounds(), p.side, upper.Bounds()
}

// level returns about the parameter within r at which d.S has a value, or the end that comes nearest. The net should
// advance along d or against it. This is Newton's method, with bisection where that leaves the bracket.
func (s *search) level(n *nurbs.Net, r outward.Interval, ends [2]nurbs.Vec, d nurbs.Vec, value float64) (float64, nurbs.Vec) {
	first, last := d.Dot(ends[0])-value, d.Dot(ends[1])-value
	small := 0x1p-51 * n.Reach
	if isFirstNearer := math.Abs(first) <= math.Abs(last); (first < 0) == (last < 0) || min(math.Abs(first), math.Abs(last)) <= 4*small {
		if isFirstNearer {
			return r.Lo, ends[0]
		}
		return r.Hi, ends[1]
	}
	t := nurbs.Along(r, first/(first-last))
	for steps := 0; ; steps++ {
		point, tangent, _ := n.Tangents(&s.q.Arena, t, 0)
		miss := d.Dot(point) - value
		if (miss < 0) == (first < 0) {
			r.Lo = t
		} else {
			r.Hi = t
		}
		next := t - miss/d.Dot(tangent)
		isDone := next == t || math.Abs(miss) <= small || steps == 80
		if !(r.Lo < next && next < r.Hi) {
			next = (r.Lo + r.Hi) / 2
		}
		if isDone || next == r.Lo || next == r.Hi {
			s.q.Spend(1 + steps/4)
			return t, point
		}
		t = next
	}
}

// levelOn is level on the whole of a piece.
func (s *search) levelOn(p *piece, d nurbs.Vec, value float64) (float64, nurbs.Vec) {
	return s.level(&p.Net, p.Range[0], [2]nurbs.Vec{p.start(), p.end()}, d, value)
}
