package section

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// point has the parameters of the first surface A, then those of the second, B. It stands for the vector F = A - B.
type point [4]float64

// box is a box of points.
type box [4]outward.Interval

// towards returns the point at a share of the way to y.
func (x point) towards(y point, share float64) point {
	for j := range x {
		x[j] += share * (y[j] - x[j])
	}
	return x
}

func (x point) parameters() hit.Parameters { return hit.Parameters{x[0], x[1], x[2], x[3]} }

// around encloses the points whose coordinates are within radii of the segment from x to y.
func around(x, y, radii point) (b box) {
	for j := range b {
		lo, hi := x[j], y[j]
		if lo > hi {
			lo, hi = hi, lo
		}
		b[j] = outward.Interval{Lo: outward.Down(lo - radii[j]), Hi: outward.Up(hi + radii[j])}
	}
	return b
}

func (b *box) middle() (x point) {
	for j, r := range b {
		x[j] = (r.Lo + r.Hi) / 2
	}
	return x
}

func (b *box) holds(c *box) bool {
	for j, r := range b {
		if !(r.Lo <= c[j].Lo && c[j].Hi <= r.Hi) {
			return false
		}
	}
	return true
}

func (b *box) has(x point) bool {
	for j, r := range b {
		if !(r.Lo <= x[j] && x[j] <= r.Hi) {
			return false
		}
	}
	return true
}

func (b *box) meets(c *box) bool {
	for j, r := range b {
		if r.Lo > c[j].Hi || c[j].Lo > r.Hi {
			return false
		}
	}
	return true
}

func (b *box) join(c *box) {
	for j := range b {
		b[j] = b[j].Hull(c[j])
	}
}

func (b *box) cutTo(c *box) {
	for j := range b {
		b[j] = b[j].Intersection(c[j])
	}
}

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

// pair is the two surfaces of a query. It does not change.
type pair struct {
	surfaces   [2]*nurbs.Spline
	axes       [4]axis
	poles      []pole
	origin     nurbs.Vec
	offsets    [2]nurbs.Vec // from the origin to those of the surfaces
	tolerance  float64
	resolution float64 // the least length that floats resolve
	fine       float64 // the larger of the two
	grain      float64 // the length below which places are not told apart where tracing fails, as at a pole
}

func newPair(a, b *nurbs.Spline, tolerance float64) *pair {
	p := &pair{surfaces: [2]*nurbs.Spline{a, b}, origin: a.Origin, tolerance: tolerance, resolution: hit.Resolution(a, b)}
	if b.Reach < a.Reach {
		p.origin = b.Origin
	}
	p.fine = max(tolerance, p.resolution)
	size := min(a.Reach, b.Reach)
	p.grain = max(min(max(tolerance/4, 0x1p-30*size), 0x1p-24*size), 4*p.resolution)
	for j := range p.axes {
		s := p.surfaces[j/2]
		domain := s.Axes[j%2].Domain()
		p.axes[j] = axis{&s.Axes[j%2], domain, domain.Width(), domain.Width() / float64(s.Axes[j%2].Spans()), s.IsClosed(j%2, p.fine) && !p.isSliver(s, j%2), s.Seam[j%2]}
		p.offsets[j/2] = s.Origin.Sub(p.origin)
	}
	for j := range p.axes {
		p.addPoles(j)
	}
	return p
}

// pole is an edge that shrinks to a point.
type pole struct {
	axis, span int // it is at the first or the last span of an axis
	place      nurbs.Vec
	width      float64
}

func (p *pair) addPoles(j int) {
	surface := p.surfaces[j/2]
	for side, width := range surface.Pole[j%2] {
		if width <= p.fine {
			var span, corner [2]int
			span[j%2], corner[j%2] = side*(p.axes[j].Spans()-1), side
			place := surface.Spans[surface.Index(span[0], span[1])].Corner(corner[0], corner[1])
			p.poles = append(p.poles, pole{j, span[j%2], place.Add(p.offsets[j/2]), width})
		}
	}
}

// isAtPole reports whether a point is so near to a pole that its parameter around the pole means nothing.
func (p *pair) isAtPole(x *sample) bool { return p.isNearPole(x, p.grain) }

func (p *pair) isNearPole(x *sample, distance float64) bool {
	return slices.ContainsFunc(p.poles, func(pole pole) bool {
		return pole.place.Sub(x.place).Norm() <= distance+pole.width && p.axes[pole.axis].Find(x.at[pole.axis]) == pole.span
	})
}

// fray is the number of a seam's gaps within which, from a pole, an arc cannot be traced along that seam.
const fray = 256

// isFrayed reports whether a point is on such a part of a seam.
func (p *pair) isFrayed(x *sample) bool {
	gap, _ := p.leakAround(x)
	return gap > 0 && p.isNearPole(x, fray*gap)
}

// leakAround returns the gap of the seams that are within a few gaps of a root, unless it is only rounding.
// The arc may then have a twin on the other side, within some radii.
func (p *pair) leakAround(x *sample) (gap float64, radii point) {
	widest := p.widestSeam()
	if widest <= p.resolution {
		return 0, radii
	}
	for j, length := range x.columns.lengths() {
		radii[j] = min(4*widest/(length*x.columns.sine()), p.axes[j].width/16)
	}
	near := around(x.at, x.at, radii)
	if gap = p.gapIn(&near); gap <= p.resolution {
		return 0, point{}
	}
	return gap, radii
}

// isSliver reports whether the ends of an axis are close only because all between them is.
func (p *pair) isSliver(s *nurbs.Spline, axis int) bool {
	return s.Seam[axis] > 0 && s.Axes[axis].Spans() == 1 && s.Axes[axis].Degree <= 2
}

func (p *pair) gapIn(b *box) (gap float64) {
	for j, r := range b {
		gap += p.axes[j].gapIn(r)
	}
	return gap
}

func (p *pair) widestSeam() (widest float64) {
	for j := range p.axes {
		if a := &p.axes[j]; a.isClosed {
			widest = max(widest, a.seam)
		}
	}
	return widest
}

func (p *pair) moved(b box, turns point) box {
	if turns == (point{}) {
		return b
	}
	for j := range b {
		b[j] = p.axes[j].moved(b[j], turns[j])
	}
	return b
}

// shifted moves a point by about whole periods.
func (p *pair) shifted(x, turns point) point {
	for j := range x {
		x[j] += turns[j] * p.axes[j].width
	}
	return x
}

// turnsBetween returns the periods that take x nearest to y.
func (p *pair) turnsBetween(x, y point) (turns point) {
	for j := range p.axes {
		if a := &p.axes[j]; a.isClosed {
			turns[j] = math.Round((y[j] - x[j]) / a.width)
		}
	}
	return turns
}

// inDomain returns the parameters under which the user knows a point.
func (p *pair) inDomain(x point) hit.Parameters {
	for j := range x {
		x[j] = p.axes[j].clamp(p.axes[j].wrap(x[j]))
	}
	return x.parameters()
}

// bounds returns a box as the user knows it: cut off at free edges, and starting within the domain along a closed axis.
func (p *pair) bounds(b box) (bounds hit.Bounds) {
	for j, r := range b {
		a := &p.axes[j]
		if !a.isClosed {
			bounds[j] = outward.Interval{Lo: a.clamp(r.Lo), Hi: a.clamp(r.Hi)}
			continue
		}
		turns := a.turns(r.Lo)
		if bounds[j] = a.moved(r, -turns); bounds[j].Lo < a.domain.Lo {
			bounds[j] = a.moved(r, 1-turns)
		}
		if bounds[j].Lo = a.clamp(bounds[j].Lo); bounds[j].Width() >= a.width {
			bounds[j] = a.domain
		}
	}
	return bounds
}
