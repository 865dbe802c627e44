package triple

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// proveCrossing makes a contact a crossing, if a box around it holds exactly one common point.
//
// Let g_k be the sum of products for the forces that isolate parameter k. Over a box with the radii r, let the slope
// of g_k along k outweigh its value at the centre and its other slopes, each times its radius. Then g_k has opposite signs
// on the two faces across k, so the g_k have a common zero (Miranda). Their matrices of slopes are regular, so there is
// only one, and it is a common point. The surfaces are continuous, so all this holds across knots and exact seams.
func (s *search) proveCrossing(h *hit.Hit) {
	arena := &s.q.Arena
	defer arena.Release(arena.Mark())
	var t frame
	for i, surface := range s.surfaces {
		u, v := h.At[2*i], h.At[2*i+1]
		_, t[i][0], t[i][1] = surface.Spans[surface.Find(u, v)].Tangents(arena, u, v)
	}
	radii := s.radii(h, &t)
	var parts [3][]nurbs.Net
	for i, surface := range s.surfaces {
		var box [2]outward.Interval // wider than the radii, to hold the rounded bounds
		for axis := range box {
			box[axis] = outward.Around(h.At[2*i+axis], 1.25*radii[2*i+axis])
		}
		if parts[i] = partsOver(arena, surface, box, s.origin); parts[i] == nil {
			return
		}
	}
	for k := range radii {
		if !s.dominates(k, t.isolating(k), &h.At, &radii, &parts) {
			return
		}
	}
	for k, radius := range radii {
		h.Bounds[k] = outward.Around(h.At[k], radius)
		if domain := s.surfaces[k/2].Axes[k%2].Domain(); h.Bounds[k].Lo < domain.Lo {
			h.Bounds[k] = outward.Around(h.At[k]+domain.Width(), radius)
		}
	}
	h.Kind = hit.Crossing
}

// radii returns those of a box around the hit's point that holds its bounds, is about a cube in space, and is well above rounding.
func (s *search) radii(h *hit.Hit, t *frame) (radii [6]float64) {
	var speeds [6]float64
	longest := 0.0
	for k, r := range h.Bounds {
		domain, at := s.surfaces[k/2].Axes[k%2].Domain(), h.At[k]
		if at < r.Lo {
			at += domain.Width()
		}
		radii[k] = 1.1*max(at-r.Lo, r.Hi-at) + 0x1p-43*domain.Magnitude()
		speeds[k] = t[k/2][k%2].Norm()
		longest = max(longest, radii[k]*speeds[k])
	}
	for k := range radii {
		radii[k] = max(radii[k], longest/speeds[k]/2)
	}
	return radii
}

func (s *search) dominates(k int, f forces, at *hit.Parameters, radii *[6]float64, parts *[3][]nurbs.Net) bool {
	var value outward.Interval
	others, own := 0.0, 0.0
	for i, surface := range s.surfaces {
		point, err := surface.Value(&s.q.Arena, at[2*i], at[2*i+1], s.origin)
		value = value.Add(outward.Around(f[i].Dot(point), outward.Up(f[i].Taxicab()*(err+outward.Slack*point.MaxNorm()))))
		for axis := range 2 {
			slope := parts[i][0].Slope(axis, f[i])
			for j := range parts[i][1:] {
				slope = slope.Hull(parts[i][j+1].Slope(axis, f[i]))
			}
			if 2*i+axis == k {
				own = outward.Down(slope.Mignitude() * radii[k])
			} else {
				others = outward.Up(others + slope.Magnitude()*radii[2*i+axis])
			}
		}
	}
	return own > outward.Up(others+value.Magnitude())
}

// partsOver returns the pieces of a surface over a box, which may wrap at an exact seam. It returns nil if the box leaves the surface.
func partsOver(arena *nurbs.Arena, surface *nurbs.Spline, box [2]outward.Interval, origin nurbs.Vec) (parts []nurbs.Net) {
	type stretch struct {
		span int
		r    outward.Interval
	}
	var stretches [2][]stretch
	for axis, r := range box {
		a := &surface.Axes[axis]
		domain := a.Domain()
		if !(r.Width() < domain.Width()/2) || (r.Lo <= domain.Lo || r.Hi >= domain.Hi) && !surface.IsClosed(axis, 0) {
			return nil
		}
		for _, turns := range []float64{-1, 0, 1} {
			turned := r.Add(outward.Around(turns*domain.Width(), math.Abs(turns)*outward.Slack*domain.Width()))
			for span := a.Find(turned.Lo); span <= a.Find(turned.Hi); span++ {
				if part := turned.Intersection(outward.Interval{Lo: a.Breaks[span], Hi: a.Breaks[span+1]}); part.Width() > 0 {
					stretches[axis] = append(stretches[axis], stretch{span, part})
				}
			}
		}
	}
	if len(stretches[0])*len(stretches[1]) > 64 { // the hit is no point
		return nil
	}
	for _, u := range stretches[0] {
		for _, v := range stretches[1] {
			span := surface.Span(arena, surface.Index(u.span, v.span), origin)
			parts = append(parts, span.Part(arena, atLeast(u.r, span.Range[0], box[0].Width()), atLeast(v.r, span.Range[1], box[1].Width())))
		}
	}
	return parts
}

// atLeast widens a sliver within its span, since the slopes of a sliver drown in its errors.
func atLeast(r, span outward.Interval, width float64) outward.Interval {
	if r.Width() < width/4 {
		return outward.Interval{Lo: r.Lo - width/4, Hi: r.Hi + width/4}.Intersection(span)
	}
	return r
}
