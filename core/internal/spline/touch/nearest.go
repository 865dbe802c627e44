package touch

import (
	"math"

	"lur/core/internal/spline/nurbs"
)

// spans is a span of each surface. Pieces are always cut from these afresh, so that errors do not pile up.
type spans struct {
	*Finder
	nets [2]nurbs.Net
	pace [2][2]float64 // about the change of each parameter over a unit of length
}

func (f *Finder) spansAt(p pair) spans {
	s := spans{Finder: f}
	for side, spline := range f.splines {
		s.nets[side] = spline.Span(&f.q.Arena, spline.Find(p[side][0], p[side][1]), f.origin)
		for axis, length := range lengths(&s.nets[side]) {
			s.pace[side][axis] = s.nets[side].Range[axis].Width() / max(length, f.tolerance)
		}
	}
	return s
}

// spansOf goes by the low corner, since the middle of a narrow box may round to the next span.
func (f *Finder) spansOf(b box) spans {
	return f.spansAt(pair{{b[0][0].Lo, b[0][1].Lo}, {b[1][0].Lo, b[1][1].Lo}})
}

func (s *spans) whole() box { return box{s.nets[0].Range, s.nets[1].Range} }

func (s *spans) part(b *box, side int) nurbs.Net {
	return s.nets[side].Part(&s.q.Arena, b[side][0], b[side][1])
}

// gap bounds the distance of a pair.
func (s *spans) gap(p pair) float64 {
	x, xErr := s.nets[0].Value(&s.q.Arena, p[0][0], p[0][1])
	y, yErr := s.nets[1].Value(&s.q.Arena, p[1][0], p[1][1])
	return nurbs.Gap(x, y, xErr+yErr)
}

// A probe is a pair with the surfaces' tangent planes. It is approximate.
type probe struct {
	at       pair
	points   [2]nurbs.Vec
	tangents [2][2]nurbs.Vec
	distance float64
}

func (p *probe) offset() nurbs.Vec { return p.points[0].Sub(p.points[1]) }

func (p *probe) normal(side int) nurbs.Vec {
	return p.tangents[side][0].Unit().Cross(p.tangents[side][1].Unit()).Unit()
}

func (s *spans) probe(at pair) probe {
	p := probe{at: at}
	s.evaluate(&p, 0)
	s.evaluate(&p, 1)
	return p
}

func (s *spans) evaluate(p *probe, side int) {
	p.points[side], p.tangents[side][0], p.tangents[side][1] = s.nets[side].Tangents(&s.q.Arena, p.at[side][0], p.at[side][1])
	p.distance = p.offset().Norm()
}

// The damping of a descent is the square of the least slope that it follows.
const (
	leastDamping = 1e-13 // lost in rounding otherwise
	firmDamping  = 1e-3  // moves a pair by no more than 16 times its distance
)

// loose is the damping that lets a pair slide into a tangent contact, but not along an overlap whose gap drifts by a tolerance.
func (f *Finder) loose() float64 {
	slope := 8 * f.tolerance / max(f.size, f.tolerance)
	return min(max(slope*slope, leastDamping), firmDamping)
}

// descend looks for the closest pair in a box, by the method of Levenberg and Marquardt.
// It stops at a distance that is enough.
func (s *spans) descend(b *box, start pair, damping, enough float64, steps int) probe {
	best, least := s.probe(start), damping
	for ; steps > 0 && best.distance > enough && damping < 2; steps-- {
		s.q.Spend(4)
		next := s.probe(s.step(b, &best, damping))
		if next.distance > best.distance/2 { // a long step in a flat valley mostly errs along the surfaces
			if settled := s.probe(s.step(b, &next, max(damping, firmDamping/1024))); settled.distance < next.distance {
				next = settled
			}
		}
		switch gain := best.distance - next.distance; {
		case gain > best.distance/64:
			best, damping = next, max(least, damping/16)
		case gain > 0:
			return next
		case gain > -best.distance/1024:
			return best
		default:
			damping = max(damping*256, 1e-9)
		}
	}
	return best
}

// step returns the shortest move that closes the offset on the tangent planes. A parameter
// that would leave the box stays at its bound, and the others make up for it.
func (s *spans) step(b *box, p *probe, damping float64) pair {
	var columns [4]nurbs.Vec
	for k := range columns {
		if side, axis := k/2, k%2; b[side][axis].Width() > 0 {
			columns[k] = p.tangents[side][axis].Scale(float64(1-2*side) * s.pace[side][axis])
		}
	}
	var isHeld [4]bool
	next, offset := p.at, p.offset()
	for {
		pull := solveDamped(&columns, damping, offset)
		worst, excess, bound := -1, 0.0, 0.0
		for k, column := range columns {
			side, axis := k/2, k%2
			if isHeld[k] {
				continue
			}
			wanted := p.at[side][axis] - column.Dot(pull)*s.pace[side][axis]
			if math.IsNaN(wanted) {
				return p.at
			}
			next[side][axis] = b[side][axis].Clamp(wanted)
			if over := math.Abs(wanted-next[side][axis]) / s.pace[side][axis]; over > excess {
				worst, excess, bound = k, over, next[side][axis]
			}
		}
		if worst < 0 {
			return next
		}
		side, axis := worst/2, worst%2
		offset = offset.Add(columns[worst].Scale((bound - p.at[side][axis]) / s.pace[side][axis]))
		columns[worst], isHeld[worst] = nurbs.Vec{}, true
	}
}

// solveDamped solves (C C' + damping I) x = r by Cholesky's method, which bears a matrix that is nearly singular.
func solveDamped(columns *[4]nurbs.Vec, damping float64, r nurbs.Vec) (x nurbs.Vec) {
	xx, yy, zz := damping, damping, damping
	var xy, xz, yz float64
	for _, c := range columns {
		xx, yy, zz = xx+c.X*c.X, yy+c.Y*c.Y, zz+c.Z*c.Z
		xy, xz, yz = xy+c.X*c.Y, xz+c.X*c.Z, yz+c.Y*c.Z
	}
	a, b := xy/xx, xz/xx
	yy, yz = max(yy-a*xy, damping), yz-a*xz
	c := yz / yy
	zz = max(zz-b*xz-c*yz, damping)
	r.Y -= a * r.X
	x.Z = (r.Z - b*r.X - c*r.Y) / zz
	x.Y = r.Y/yy - c*x.Z
	x.X = r.X/xx - a*x.Y - b*x.Z
	return x
}
