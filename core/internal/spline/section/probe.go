package section

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// probe evaluates a pair at points and over boxes, at the expense of one query.
type probe struct {
	*pair
	q        *hit.Query
	cost     int            // the steps of one evaluation of both surfaces
	parts    [2][]nurbs.Net // what cut has left, valid until the arena is released
	portions [4][]portion   // and their ranges
}

func newProbe(q *hit.Query, p *pair) probe {
	return probe{pair: p, q: q, cost: hit.Steps(&p.surfaces[0].Spans[0]) + hit.Steps(&p.surfaces[1].Spans[0])}
}

// columns are about the derivatives of F by the four parameters.
type columns [4]nurbs.Vec

// tangent returns the direction, among the parameters, of the curve on which F is constant.
// It is made of the minors, so it keeps its sense along a branch.
func (c *columns) tangent() point {
	a, b := c[0].Cross(c[1]), c[2].Cross(c[3])
	return point{-b.Dot(c[1]), b.Dot(c[0]), -a.Dot(c[3]), a.Dot(c[2])}
}

// sine returns that of the angle at which the surfaces cross.
func (c *columns) sine() float64 {
	return c[0].Cross(c[1]).Unit().Cross(c[2].Cross(c[3]).Unit()).Norm()
}

func (c *columns) lengths() (lengths point) {
	for j := range c {
		lengths[j] = c[j].Norm()
	}
	return lengths
}

// leaders sorts the parameters by how far each carries the curve in space, the furthest first. One that hardly carries
// it is no leader, and is left as -1. But one that does not move its surface at all must lead.
func (p *pair) leaders(c *columns) (order [4]int) {
	speeds := c.tangent()
	for j := range speeds {
		length := c[j].Norm()
		if length*p.axes[j].spacing <= p.resolution {
			return [4]int{j, -1, -1, -1}
		}
		speeds[j] = math.Abs(speeds[j]) * length
		at := j
		for ; at > 0 && speeds[order[at-1]] < speeds[j]; at-- {
			order[at] = order[at-1]
		}
		order[at] = j
	}
	for rank := 1; rank < len(order); rank++ {
		if speeds[order[rank]] < 0x1p-10*speeds[order[0]] {
			order[rank] = -1
		}
	}
	return order
}

// sample is a point with about the derivatives there.
type sample struct {
	at      point
	columns columns
	place   nurbs.Vec // about where it is in space, relative to the origin
}

// evaluate returns about F and its derivatives.
func (p *probe) evaluate(x point) (s sample, f nurbs.Vec) {
	var places [2]nurbs.Vec
	for side, surface := range p.surfaces {
		u, v := p.axes[2*side].wrap(x[2*side]), p.axes[2*side+1].wrap(x[2*side+1])
		places[side], s.columns[2*side], s.columns[2*side+1] = surface.Spans[surface.Find(u, v)].Tangents(&p.q.Arena, u, v)
	}
	s.at, s.place = x, places[0].Add(p.offsets[0])
	s.columns[2], s.columns[3] = s.columns[2].Scale(-1), s.columns[3].Scale(-1)
	return s, s.place.Sub(places[1].Add(p.offsets[1]))
}

// correct looks for the root near x that has the same parameter k, by Newton's method.
// In the gap of a seam there may be none. The method then hops to and fro, and either point will do.
func (p *probe) correct(x point, k int) (sample, bool) {
	const maxSteps = 10
	before := math.Inf(1)
	var gaps point // of the seams that were passed
	for step := 0; step < maxSteps; step++ {
		p.q.Spend(p.cost) // whatever is left: what has been traced must still get its exact points
		s, f := p.evaluate(x)
		size := f.MaxNorm()
		frame, ok := newFrame(&s.columns, k)
		if !ok || !(size < before) && (step > 2 || !(size < 4*before)) {
			return s, ok && (size <= p.resolution || f.Norm() <= min(gaps[0]+gaps[1]+gaps[2]+gaps[3], p.fine)+p.resolution)
		}
		// A move leaves a residual of about its square, where a span counts as 1.
		// That fails over a crease or a seam, and where uneven weights make the surface much faster.
		isLast, place := size <= 0x1p-20*max(p.surfaces[0].Reach, p.surfaces[1].Reach), s.place
		for i, j := range others[k] {
			a, move := &p.axes[j], frame.rows[i].Dot(f)
			if a.turns(x[j]) != a.turns(x[j]-move) {
				gaps[j], isLast = a.seam, false
			}
			isLast = isLast && math.Abs(move) <= 0x1p-22*a.spacing && a.Find(a.wrap(x[j])) == a.Find(a.wrap(x[j]-move))
			if x[j] -= move; j < 2 {
				place = place.Sub(s.columns[j].Scale(move))
			}
		}
		if isLast || size <= p.resolution/16 {
			s.at, s.place = x, place
			return s, true
		}
		before = size
	}
	return sample{}, false
}

// residual is F at a point, with a bound on the error of each coordinate.
// Along a closed axis, the point may have slipped on its way into the domain.
type residual struct {
	f   nurbs.Vec
	err float64
}

func (p *probe) residual(x point) residual {
	a, errA := p.value(0, x[0], x[1])
	b, errB := p.value(1, x[2], x[3])
	return residual{a.Sub(b), outward.Up(errA + errB)}
}

// value is Spline.Value on the continued surface. Where that cannot be enclosed, the error is infinite.
func (p *probe) value(side int, u, v float64) (nurbs.Vec, float64) {
	surface, first, second := p.surfaces[side], &p.axes[2*side], &p.axes[2*side+1]
	if u, v = first.wrap(u), second.wrap(v); u == first.clamp(u) && v == second.clamp(v) {
		return surface.Value(&p.q.Arena, u, v, p.origin)
	}
	defer p.q.Release(p.q.Mark())
	net, ok := surface.Spans[surface.Find(u, v)].Extended(&p.q.Arena, outward.Exactly(u), outward.Exactly(v))
	if !ok {
		return nurbs.Vec{}, math.Inf(1)
	}
	net = net.Moved(&p.q.Arena, p.offsets[side])
	return net.Corner(0, 0), net.Err
}

// along encloses row.F.
func (r *residual) along(row nurbs.Vec) (centre, radius float64) {
	return row.Dot(r.f), outward.Up(row.Taxicab() * (r.err + outward.Slack*r.f.MaxNorm()))
}

// size bounds |row.F|, and length bounds |F|.
func (r *residual) size(row nurbs.Vec) float64 {
	centre, radius := r.along(row)
	return math.Abs(centre) + radius
}

func (r *residual) length() float64 { return nurbs.Gap(r.f, nurbs.Vec{}, r.err) }

// cut fills parts with the nets that make up each surface over a box, whose sides must be wider than a point.
func (p *probe) cut(b *box) bool {
	const maxParts = 256
	for j := range b {
		if a := &p.axes[j]; !(b[j].Lo < b[j].Hi) || !b[j].IsBounded() || a.wraps(b[j]) && b[j].Width() > 0.75*a.width {
			return false
		}
		p.portions[j] = p.axes[j].portions(p.portions[j][:0], b[j])
	}
	for side, surface := range p.surfaces {
		p.parts[side] = p.parts[side][:0]
		count := len(p.portions[2*side]) * len(p.portions[2*side+1])
		if count > maxParts || !p.q.Spend(2*count*p.cost) {
			return false
		}
		for _, u := range p.portions[2*side] {
			for _, v := range p.portions[2*side+1] {
				net, ok := surface.Spans[surface.Index(u.span, v.span)].Extended(&p.q.Arena, u.Interval, v.Interval)
				if !ok {
					return false
				}
				p.parts[side] = append(p.parts[side], net)
			}
		}
	}
	return true
}

// enclose returns the slopes over a box, and whether they are regular.
func (p *probe) enclose(f *frame, b *box, s *slopes) bool {
	mark := p.q.Mark()
	ok := p.cut(b) && p.measure(s, f)
	p.q.Release(mark)
	return ok
}

// seamNoise bounds, for each row of a frame, what seams add to a change of F within a box:
// the gaps that the box passes, and the slips of its points.
func (p *probe) seamNoise(f *frame, b *box, s *slopes) (noise [3]float64) {
	for j := range b {
		a := &p.axes[j]
		if !a.wraps(b[j]) {
			continue
		}
		slip, gap := a.slip(b[j].Magnitude()), a.gapIn(b[j])
		for i := range noise {
			noise[i] = outward.Up(noise[i] + gap*f.rows[i].Norm() + slip*s.of[i][j].Magnitude())
		}
	}
	return noise
}
