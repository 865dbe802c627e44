package section

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// axis is one of the four parameters. A closed axis goes on past its seam with the period of its
// domain, and an open one goes on past its free edges with the formula of the last span.
type axis struct {
	*nurbs.Axis
	domain   outward.Interval
	width    float64
	spacing  float64 // the mean width of a span
	isClosed bool
	seam     float64 // bounds the jump at the seam
}

// turns returns the number of periods by which t is past the domain.
func (a *axis) turns(t float64) float64 {
	if !a.isClosed || a.domain.Lo <= t && t <= a.domain.Hi {
		return 0
	}
	return math.Floor((t - a.domain.Lo) / a.width)
}

// wrap takes t into the domain if the axis is closed, with an error of at most slip.
func (a *axis) wrap(t float64) float64 {
	if turns := a.turns(t); turns != 0 {
		return a.clamp(t - turns*a.width)
	}
	return t
}

// slip bounds the rounding of moves by whole periods, between the domain and parameters up to a size.
func (a *axis) slip(size float64) float64 { return outward.Slack * (size + a.domain.Magnitude()) }

func (a *axis) clamp(t float64) float64 { return min(max(t, a.domain.Lo), a.domain.Hi) }

// wraps reports whether a range passes a seam, or lies beyond one.
func (a *axis) wraps(r outward.Interval) bool {
	return a.isClosed && (r.Lo < a.domain.Lo || r.Hi > a.domain.Hi)
}

// gapIn bounds the jump of the surface within a range, which is 0 unless that passes a seam.
func (a *axis) gapIn(r outward.Interval) float64 {
	if slip := a.slip(r.Magnitude()); a.wraps(r) && a.turns(r.Lo-slip) != a.turns(r.Hi+slip) {
		return a.seam
	}
	return 0
}

// moved encloses a range moved by whole periods.
func (a *axis) moved(r outward.Interval, turns float64) outward.Interval {
	if turns == 0 {
		return r
	}
	shift := turns * a.width
	slip := a.slip(r.Magnitude() + math.Abs(shift))
	return outward.Interval{Lo: r.Lo + shift - slip, Hi: r.Hi + shift + slip}
}

// portion is the part of a range that falls in one span, after so many turns are taken off.
type portion struct {
	span  int
	turns float64
	outward.Interval
}

// portions cuts a range at the breaks. A sliver is widened into its span, since its slopes would be mostly rounding.
func (a *axis) portions(list []portion, r outward.Interval) []portion {
	turns, least := a.turns(r.Lo), r.Width()/4
	for rest := a.moved(r, -turns); ; rest = a.moved(r, -turns) {
		if a.isClosed && rest.Lo < a.domain.Lo && len(list) == 0 { // rounding has put it before the seam
			turns--
			rest = a.moved(r, -turns)
		}
		last := a.Spans() - 1
		for span := a.Find(rest.Lo); span <= last; span++ {
			own, part := outward.Interval{Lo: a.Breaks[span], Hi: a.Breaks[span+1]}, rest
			if span > 0 || a.isClosed {
				part.Lo = max(part.Lo, own.Lo)
			}
			if span < last || a.isClosed {
				part.Hi = min(part.Hi, own.Hi)
			}
			if part.Width() < least {
				part = part.Hull(outward.Interval{Lo: max(own.Lo, part.Hi-least), Hi: min(own.Hi, part.Lo+least)})
			}
			if list = append(list, portion{span, turns, part}); rest.Hi <= own.Hi {
				return list
			}
		}
		if turns++; !a.isClosed {
			return list
		}
	}
}
