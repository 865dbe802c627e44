package pierce

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// A tangent stays within the tolerance for a while, too. But a curve that lies in a surface can leave it only where a
// formula ends: at a knot or an end of the curve, or at a knot line or an edge of the surface. So a run is an overlap
// if most of it lies between two such stops, and they are its ends.

// shortestOverlap is in tolerances. A curve that merely crosses is near for about 3.
const shortestOverlap = 8

type stop struct {
	position float64
	leg      leg
	at       triple
	across   int // the surface's axis at whose break it is, or -1 at a break of the curve
}

// isOverlap completes the hit if a run is one.
func (w *search) isOverlap(r *run, h *hit.Hit) bool {
	if r.length <= shortestOverlap*w.tolerance {
		return false
	}
	stops, isClosed := w.stops(r), w.goesRound(r)
	for !isClosed && len(stops) > 1 && w.isOnFlank(r, stops[0].position, 0) {
		stops = stops[1:]
	}
	for !isClosed && len(stops) > 1 && w.isOnFlank(r, stops[len(stops)-1].position, r.length) {
		stops = stops[:len(stops)-1]
	}
	if len(stops) < 2 {
		return false
	}
	first, last := stops[0], stops[len(stops)-1]
	if last.position-first.position < r.length/2 {
		return false
	}
	from, fromGap := w.polished(first)
	to, toGap := w.polished(last)
	h.Kind, h.HasEnds, h.IsClosed, h.Ends = hit.Overlap, true, isClosed, [2]hit.Parameters{from.parameters(), to.parameters()}
	h.Gap = max(fromGap, toGap, r.worst(first.leg.lap, from[0], last.leg.lap, to[0]))
	h.At = h.Ends[0]
	if at, gap := w.pairAt(r, (first.position+last.position)/2); gap <= h.Gap {
		h.At = at.parameters()
	}
	return true
}

// worst bounds the distance from the surface between two parameters, each in its lap.
func (r *run) worst(fromLap int, from float64, toLap int, to float64) (worst float64) {
	for _, h := range r.path {
		if cmp.Or(h.lap-fromLap, cmp.Compare(h.t.Hi, from)) > 0 && cmp.Or(h.lap-toLap, cmp.Compare(h.t.Lo, to)) < 0 {
			worst = max(worst, h.stretch.worst)
		}
	}
	return worst
}

// goesRound reports whether a run covers all of a closed curve.
func (w *search) goesRound(r *run) bool {
	domain := w.curve.Axes[0].Domain()
	return w.curve.IsClosed(0, w.tolerance) && r.legs[0].bounds[0].Lo == domain.Lo &&
		slices.ContainsFunc(r.legs, func(l leg) bool { return l.bounds[0].Hi == domain.Hi })
}

// stops lists those of a run in order.
func (w *search) stops(r *run) (stops []stop) {
	for _, l := range r.legs {
		t, s := w.curve.Spans[l.spans[0]].Range[0], &w.surface.Spans[l.spans[1]]
		for _, at := range l.stretch.ends {
			if at[0] == t.Lo || at[0] == t.Hi {
				stops = append(stops, stop{r.position(l, at[0]), l, at, -1})
			} else if axis, ok := w.arrivesAtBreak(s, l.stretch.course, at); ok {
				stops = append(stops, stop{r.position(l, at[0]), l, at, axis})
			}
		}
	}
	slices.SortStableFunc(stops, func(a, b stop) int {
		return cmp.Or(cmp.Compare(a.position, b.position), cmp.Compare(a.leg.stretch.worst, b.leg.stretch.worst))
	})
	return slices.CompactFunc(stops, func(a, b stop) bool { return a.position == b.position })
}

// arrivesAtBreak reports whether a stretch ends on the border of a span without having run along it.
func (w *search) arrivesAtBreak(s *nurbs.Net, course [2]outward.Interval, to triple) (axis int, ok bool) {
	_, du, dv := s.Tangents(w.arena, to[1], to[2])
	most := w.tolerance / 4
	for k, speed := range [2]float64{du.Norm(), dv.Norm()} {
		border := nearerEnd(s, k, to[1+k])
		left := math.Abs(to[1+k]-border) * speed
		if approach := max(course[k].Hi-border, border-course[k].Lo)*speed - left; left <= w.tolerance && approach > most {
			axis, ok, most = k, true, approach
		}
	}
	return axis, ok
}

func nearerEnd(s *nurbs.Net, axis int, x float64) float64 {
	if x < s.Middle(axis) {
		return s.Range[axis].Lo
	}
	return s.Range[axis].Hi
}

// isOnFlank reports whether the distance at a position is already on its way up to the rim of a run,
// so that a stop there is only a knot that happens to lie in a tangent's reach.
func (w *search) isOnFlank(r *run, position, rim float64) bool {
	step := math.Copysign(r.length/16, r.length/2-rim)
	_, here := w.pairAt(r, position)
	_, further := w.pairAt(r, position+step)
	rise := here - further
	return rise > w.tolerance/64 && 8*rise*math.Abs(position-rim) > (w.near-here)*math.Abs(step)
}

// polished moves a stop onto the surface's break, by Newton's method, and bounds its gap.
func (w *search) polished(p stop) (triple, float64) {
	w.turnTo(p.leg.spans)
	before := min(w.gap(p.at), p.leg.stretch.worst)
	if p.across < 0 {
		return p.at, before
	}
	at, axis := p.at, p.across
	border := nearerEnd(&w.s0, axis, at[1+axis])
	at[1+axis] = border
	for range 3 {
		a, dt, _ := w.c0.Tangents(w.arena, at[0], 0)
		b, du, dv := w.s0.Tangents(w.arena, at[1], at[2])
		along := [2]nurbs.Vec{dv, du}[axis].Unit()
		across := dt.Sub(along.Scale(dt.Dot(along)))
		step := b.Sub(a).Dot(across) / across.Dot(across)
		at[0] = p.leg.bounds[0].Clamp(at[0] + step)
		slide := a.Add(dt.Scale(step)).Sub(b).Dot(along) / [2]nurbs.Vec{dv, du}[axis].Norm()
		at[2-axis] = p.leg.bounds[2-axis].Clamp(at[2-axis] + slide)
	}
	if gap := w.gap(at); gap <= max(before, w.tolerance/4) {
		return at, gap
	}
	return p.at, before
}
