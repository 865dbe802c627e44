package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// maxDeviation is a share of a spline's size. A deviation above the width settles nothing, but helps if the budget ends.
const maxDeviation = 0x1p-14

// shaft is an axis of revolution: a point of it, and three axes at right angles of which the first runs along it.
type shaft struct {
	origin nurbs.Vec // of the spline that it was found on
	centre nurbs.Vec // relative to that
	axes   basis
}

// profileBound returns a bound of the distance if both splines are revolved around one axis, or else 0.
//
// Two points are at least as far apart as their pairs of height and radius. So the distance is at least that of the
// profiles, less the splines' deviations from true surfaces of revolution. This settles coaxial cones and tori, whose
// nearest points no quadric follows, by a search between two plane curves.
func (s *search) profileBound() float64 {
	large, small := s.splines[0], s.splines[1]
	if large.Bounds().Size().Norm() < small.Bounds().Size().Norm() {
		large, small = small, large
	}
	for ring := range large.Parameters() {
		h, ok := s.shaftOf(large, ring)
		if !ok {
			continue
		}
		a, deviationA := s.profile(large, ring, &h)
		for other := 0; a != nil && other < small.Parameters(); other++ {
			if b, deviationB := s.profile(small, other, &h); b != nil {
				inner := search{q: s.q, splines: [2]*nurbs.Spline{a, b}, tolerance: max(s.width, deviationA+deviationB) / 8}
				return outward.Down((inner.between(false).Lo - outward.Up(deviationA+deviationB)) / h.axes.magnification())
			}
		}
	}
	return 0
}

// shaftOf guesses the axis from three of the circles along which the parameter ring runs, if they are circles.
func (s *search) shaftOf(spline *nurbs.Spline, ring int) (h shaft, ok bool) {
	if !spline.Spans[0].IsRational {
		return h, false
	}
	domain := spline.Domain()
	var centres [3]nurbs.Vec
	var normal nurbs.Vec
	var widest float64
	for k := range centres {
		var points [4]nurbs.Vec
		for i := range points {
			var at [2]float64
			at[ring], at[1-ring] = nurbs.Along(domain[ring], [...]float64{0, 0.36, 0.72, 0.9}[i]), nurbs.Along(domain[1-ring], 0.45*float64(k))
			points[i], _ = spline.Value(&s.q.Arena, at[0], at[1], spline.Origin)
		}
		u, v := points[1].Sub(points[0]), points[2].Sub(points[0])
		if centres[k] = points[0]; u.Norm() <= s.width { // a pole
			continue
		}
		n := u.Cross(v)
		spoke := v.Scale(u.Dot(u)).Sub(u.Scale(v.Dot(v))).Cross(n.Unit()).Scale(0.5 / n.Norm())
		centres[k] = points[0].Add(spoke)
		if !(math.Abs(points[3].Sub(centres[k]).Norm()-spoke.Norm()) <= s.width) {
			return h, false
		}
		if spoke.Norm() > widest {
			h.centre, normal, widest = centres[k], n, spoke.Norm()
		}
	}
	if length := centres[2].Sub(centres[0]); length.Norm() > widest {
		normal = length
	}
	h.origin, h.axes = spline.Origin, frame(normal, nurbs.Vec{})
	return h, widest > 0
}

// measure returns the coordinates of a point that is relative to an origin: X is its height, and Y and Z lie across the shaft.
func (h *shaft) measure(p nurbs.Point, origin nurbs.Vec) nurbs.Vec {
	return h.axes.turn(p.Vec().Add(origin.Sub(h.origin).Sub(h.centre)))
}

// swept returns control point i along the ring and j along the profile.
func swept(n *nurbs.Net, ring, i, j int) nurbs.Point {
	if ring == 1 {
		i, j = j, i
	}
	return n.At(i, j)
}

// profile returns the plane curve of heights and radii at which a spline's circles begin, and bounds how far those of any of
// its points are from that curve. The profile of a circle is one point. The curve is nil if the spline is too far off.
func (s *search) profile(spline *nurbs.Spline, ring int, h *shaft) (profile *nurbs.Spline, deviation float64) {
	degree, spans := spline.Axes[1-ring].Degree, spline.Axes[1-ring].Spans()
	span := func(i, j int) *nurbs.Net {
		if ring == 1 {
			i, j = j, i
		}
		return &spline.Spans[spline.Index(i, j)]
	}
	limit := max(s.width/2, maxDeviation*spline.Bounds().Size().Norm())
	defer s.q.Release(s.q.Mark())
	chain := s.q.Points(spans*degree + 1) // of Bezier curves that share their ends
	for j := range spans {
		for k := min(j, 1); k <= degree; k++ {
			p := swept(span(0, j), ring, 0, k)
			x := h.measure(p, spline.Origin)
			chain[j*degree+k] = nurbs.Point{X: x.X, Y: math.Hypot(x.Y, x.Z), W: p.W}
		}
		for i := range spline.Axes[ring].Spans() {
			deviation = max(deviation, s.deviation(span(i, j), spline.Origin, ring, h, chain[j*degree:][:degree+1]))
			if !(deviation <= limit) || !s.q.Spend(2*hit.Steps(span(i, j))) {
				return nil, 0
			}
		}
	}
	if degree == 0 {
		chain, degree = []nurbs.Point{chain[0], chain[0]}, 1
	}
	data := nurbs.Data{Dimension: 2, Degrees: []int{degree}, Knots: [][]float64{{0}}}
	for _, p := range chain {
		data.Points, data.Weights = append(data.Points, p.X, p.Y), append(data.Weights, p.W)
	}
	for k := range (spans+1)*degree + 1 {
		data.Knots[0] = append(data.Knots[0], float64(min(k/degree, spans)))
	}
	profile, _ = nurbs.New(data) // nil if it is beyond the limits
	return profile, deviation
}

// deviation bounds how far the heights and radii of a span are from a profile, whose X are heights and whose Y are radii.
//
// The span's widest row, divided by its radius, is a curve C. The net with the points (X_j, Y_j C_i) and the products of the
// weights is exactly the surface (X(v), Y(v) C(u)). The span is near to that, and C is near to the unit circle.
func (s *search) deviation(n *nurbs.Net, origin nurbs.Vec, ring int, h *shaft, profile []nurbs.Point) float64 {
	arena := &s.q.Arena
	defer arena.Release(arena.Mark())
	widest := 0
	for j, p := range profile {
		if p.Y > profile[widest].Y {
			widest = j
		}
	}
	circle := nurbs.Net{Degree: [2]int{n.Degree[ring]}, IsRational: true, Points: arena.Points(n.Degree[ring] + 1)}
	var moved, reweighted, scale, longest float64
	for i := range circle.Points {
		p := swept(n, ring, i, widest)
		c := h.measure(p, origin).Scale(1 / profile[widest].Y)
		c.X = 0
		circle.Points[i], longest = c.Weighted(p.W/profile[widest].W), max(longest, c.Dot(c))
		for j, ideal := range profile {
			p := swept(n, ring, i, j)
			x := h.measure(p, origin)
			moved = max(moved, x.Sub(c.Scale(ideal.Y)).Sub(nurbs.Vec{X: ideal.X}).Norm())
			reweighted, scale = max(reweighted, math.Abs(circle.Points[i].W*ideal.W/p.W-1)), max(scale, x.Taxicab())
		}
	}
	unround := 0.0 // bounds | |C|^2 - 1 |, which is no less than | |C| - 1 |
	lengths := squaredLength.along(arena, &circle)
	for k, w := range squaredWeights(arena, &circle) {
		unround = max(unround, math.Abs(lengths[k]/w-1))
	}
	unround += 2 * rounding * productRoundings(&circle) * longest
	if !(reweighted < 0.5) {
		return math.Inf(1)
	}
	// Weights that change by a share e below 1/2 move a point by at most 2e times the diameter of the net.
	diameter := n.Bounds().Size().Taxicab()
	return outward.Up(moved + 2*(reweighted+4*rounding)*diameter + unround*profile[widest].Y +
		drift(n, 2*scale+origin.Sub(h.origin).Taxicab()+h.centre.Taxicab()+3*n.Reach))
}
