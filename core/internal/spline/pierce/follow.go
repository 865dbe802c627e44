package pierce

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// mostKinks limits the cuts at kinks in a row. They may each take off only a sliver, so a plain cut must follow.
const mostKinks = 3

// follow settles pieces of which the curve runs along the surface, or both are tiny.
func (w *search) follow(c, s *nurbs.Net, at state) {
	u, v := s.Sides()
	chart, sizes := s.Chart(u.Cross(v)), lengths(c, s)
	w.q.Spend(2 * hit.Steps(s))
	if !chart.IsOneToOne() && !w.isSheet(s, &chart, sizes) {
		w.splitFolded(c, s, sizes, at)
		return
	}
	var k track
	var h shadow
	if w.trace(c, s, &k); sizes[0] <= w.tolerance/2 {
		w.castOnto(c.Range[0], s, k[middle].foot.At, &h)
	} else if t, found := w.kink(c, s, &k); found && at.kinks < mostKinks {
		at.kinks++
		w.splitAt(c, s, 0, t, at)
		return
	} else if m, ok := w.fit(c, s, &k); !ok || !w.cast(c, s, &m, &h) {
		w.splitLongest(c, s, chart.IsOneToOne(), 8, at) // a shorter curve is easier to fit
		return
	}
	h.confine(&chart, w.near)
	part := w.closeIn(&h, &k[middle], sizes[0]/16+w.tolerance, s.Range)
	rest, isFaint := w.boundBelow(&h, &part, &k)
	isSharp := !h.isOneToOne || h.isSharp(&k[middle], sizes[0]/8+6*w.tolerance)
	switch {
	case rest.IsEmpty():
	case isSharp && w.takeStretch(&h, &k, sizes[0], isFaint):
	case rest.Width() < 0.7*c.Range[0].Width() && sizes[0] > w.tolerance/4:
		w.visitPart(box{rest, part.Range[0], part.Range[1]}, at)
	default:
		if axis, ok := w.stalledAxis(&part, &chart); ok && !h.isOneToOne {
			w.split(c, &part, 1+axis, at)
		} else {
			w.splitLongest(c, &part, h.isOneToOne && isSharp, 3, at)
		}
	}
}

// stalledAxis finds an axis along which alone the piece comes to rest, as at a repeated row
// of control points. Cuts across it leave a strip that is as thin as a curve, and can be long.
func (w *search) stalledAxis(s *nurbs.Net, chart *nurbs.Chart) (axis int, ok bool) {
	for axis := range 2 {
		if s.Stalls(axis) && chart.Slope[1-axis][1-axis].Lo > 0 && !s.IsPinched() && s.Length(axis) > w.tolerance/2 {
			return axis, true
		}
	}
	return 0, false
}

// splitLongest cuts the longest of t, u and v. If it prefers the curve, it multiplies that length by a factor.
func (w *search) splitLongest(c, s *nurbs.Net, prefersCurve bool, factor float64, at state) {
	sizes := lengths(c, s)
	if prefersCurve {
		sizes[0] *= factor
	}
	w.split(c, s, sizes.largest(), at)
}

// boundBelow encloses the t of the near pairs, and tries to prove that none is within the tolerance. It looks along the
// normal, and along the largest offset, which beside an edge is another direction. The part holds the shadow's course and reach.
func (w *search) boundBelow(h *shadow, part *nurbs.Net, k *track) (rest outward.Interval, isFaint bool) {
	normal := k[middle].foot.U.Cross(k[middle].foot.V).Unit()
	pieces := append(make([]nurbs.Net, 0, 2), *part)
	if margin := clearOfNoise * w.s0.Err; min(part.Length(0), part.Length(1)) < margin {
		pieces = append(pieces, w.closeIn(h, &k[middle], margin, w.s0.Range)) // errors blur the slopes of a sliver
	}
	for i := range pieces {
		chart := pieces[i].Chart(normal)
		h.confine(&chart, w.near)
	}
	_, farthest := k.extremes()
	rest = h.difference.Range[0]
	for _, d := range [...]nurbs.Vec{normal, farthest.offset().Unit()} {
		tangent := outward.Everything()
		for i := range pieces {
			tangent = tangent.Intersection(h.tangentPart(&pieces[i], d))
		}
		rest = rest.Intersection(h.difference.Clip(w.arena, 0, d, tangent.Add(within(w.near, d))))
		isFaint = isFaint || h.difference.Extent(d).Intersection(tangent.Add(within(w.tolerance, d))).IsEmpty()
	}
	return rest, isFaint
}

// isSharp reports whether the steps are no longer than a distance makes them in the tangent plane.
func (h *shadow) isSharp(centre *sample, distance float64) bool {
	area := centre.foot.U.Cross(centre.foot.V).Norm()
	return h.steps[0].Magnitude()*area <= distance*centre.speed(1) && h.steps[1].Magnitude()*area <= distance*centre.speed(0)
}

// takeStretch keeps a cell if the whole curve is within 2 T, and is either near somewhere or nowhere within T.
func (w *search) takeStretch(h *shadow, k *track, length float64, isFaint bool) bool {
	worst := h.difference.Magnitude()
	if !(worst <= 2*w.tolerance) {
		return false
	}
	nearest, _ := k.extremes()
	c := cell{at: nearest.triple(), gap: w.gap(nearest.triple()), isFaint: isFaint, stretch: stretch{true, h.ends, h.course, worst, length}}
	if !isFaint && !(c.gap <= w.near) {
		return false
	}
	w.keep(c, box{h.difference.Range[0], h.reach[0], h.reach[1]})
	return true
}

// isSheet reports whether a piece that is not proved one-to-one is yet taken for a single sheet. It is a needle
// as thin as the tolerance, or it only stalls, as at a pole, and is not much larger than the curve.
// A cell then covers all of it that the chart does not rule out, so no pair is lost.
func (w *search) isSheet(s *nurbs.Net, chart *nurbs.Chart, sizes triple) bool {
	if max(sizes[1], sizes[2]) <= 2*w.tolerance || s.Thickness() <= 2*w.tolerance {
		return true
	}
	polygon := *s
	polygon.IsRational = false // the bounds on rational slopes are too wide at a pole
	u, v := polygon.Slope(0, chart.Rows[0]), polygon.Slope(1, chart.Rows[1])
	return max(sizes[1], sizes[2]) <= 4*sizes[0]+8*w.tolerance &&
		(u.Lo >= -u.Hi/8 || sizes[1] <= w.tolerance) && (v.Lo >= -v.Hi/8 || sizes[2] <= w.tolerance)
}

// splitFolded cuts a surface where it bends most, so that it may become one-to-one.
func (w *search) splitFolded(c, s *nurbs.Net, sizes triple, at state) {
	b := bends(c, s)
	if sizes[0] > 2*(sizes[1]+sizes[2]) || b[1]+b[2] <= w.tolerance {
		b = sizes
	} else {
		b[0] = 0
	}
	w.split(c, s, b.largest(), at)
}
