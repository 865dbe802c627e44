package section

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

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
