package curves

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// stretch runs between two parameters of a curve's domain. If from > to, it runs through the seam.
// Unlike an interval that reaches past the domain, it needs no rounding.
type stretch struct{ from, to float64 }

func (r stretch) has(t float64) bool {
	if r.from > r.to {
		return r.from <= t || t <= r.to
	}
	return r.from <= t && t <= r.to
}

// stretchOf covers a range of bounds, which may wrap.
func (s *search) stretchOf(side int, r outward.Interval) stretch {
	if domain := s.curves[side].Axes[0].Domain(); r.Hi > domain.Hi {
		if over := outward.Up(outward.Up(r.Hi-domain.Hi) + domain.Lo); over < r.Lo {
			return stretch{r.Lo, over}
		}
		return stretch{domain.Lo, domain.Hi}
	}
	return stretch{r.Lo, r.Hi}
}

// width returns about that of a stretch.
func (s *search) width(side int, r stretch) float64 {
	if r.from > r.to {
		return r.to - r.from + s.curves[side].Axes[0].Domain().Width()
	}
	return r.to - r.from
}

// moved returns about the parameter a step further, through an exact or a near seam, but not past a free end.
func (s *search) moved(side int, t, step float64) float64 {
	c := s.curves[side]
	domain := c.Axes[0].Domain()
	t += step
	if c.IsClosed(0, s.tolerance) {
		if t < domain.Lo {
			t = domain.Hi - (domain.Lo - t)
		}
		t = s.wrap(side, t)
	}
	return domain.Clamp(t)
}

// unwrap returns a parameter of a place as its hull counts it, and wrap goes back.
func (s *search) unwrap(p *place, side int, t float64) float64 {
	if t < p.hull[side].Lo {
		return t + s.curves[side].Axes[0].Domain().Width()
	}
	return t
}

func (s *search) wrap(side int, t float64) float64 {
	if domain := s.curves[side].Axes[0].Domain(); t > domain.Hi {
		return min(domain.Lo+(t-domain.Hi), domain.Hi)
	}
	return t
}

// arcs appends the parts of a side's spans that cover a stretch, each at least a share of its span wide.
func (s *search) arcs(list []nurbs.Net, side int, r stretch, leastShare float64) []nurbs.Net {
	axis := &s.curves[side].Axes[0]
	if domain := axis.Domain(); r.from > r.to {
		return s.arcs(s.arcs(list, side, stretch{r.from, domain.Hi}, leastShare), side, stretch{domain.Lo, r.to}, leastShare)
	}
	for index := axis.Find(r.from); index < axis.Spans() && (axis.Breaks[index] < r.to || axis.Breaks[index] <= r.from); index++ {
		span := s.span(side, index)
		part, least := span.Range[0].Intersection(outward.Interval{Lo: r.from, Hi: r.to}), leastShare*span.Range[0].Width()
		if part.Width() <= least {
			part = outward.Interval{Lo: outward.Down(part.Lo - least), Hi: outward.Up(part.Hi + least)}.Intersection(span.Range[0])
		}
		list = append(list, span.Part(&s.q.Arena, part, outward.Interval{}))
	}
	return list
}
