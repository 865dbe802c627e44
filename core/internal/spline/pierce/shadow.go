package pierce

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// shadow compares a piece of the curve with the surface along a map m from t to (u, v). For any p in the surface's piece,
//
//	D(t) = C(t) - S(m(t)) = (C(t) - S(p)) + (S(p) - S(m(t))).
//
// The control points of D bound the distance from above. For a near pair the first term is short, so in a one-to-one
// chart p is close to m(t). Then the last term is nearly tangent, and so D must be short along the normal:
// that bounds the distance from below. Neither bound needs small pieces.
type shadow struct {
	difference nurbs.Net           // D
	ends       [2]triple           // of m
	course     [2]outward.Interval // holds m
	steps      [2]outward.Interval // hold p - m(t) for all near pairs
	reach      [2]outward.Interval // holds their p
	isOneToOne bool                // a chart has proved the surface one-to-one over course and reach
}

// cast starts the shadow of a map whose control points are within the surface's range.
func (w *search) cast(c, s, m *nurbs.Net, h *shadow) bool {
	// Roundings matter if the tolerance is within 2^16 ulps of the coordinates. Then cut the pieces anew, and make those small.
	if s.Reach*0x1p-36 > w.tolerance {
		newC, newS := w.parts(boxOf(c, s))
		shift := c.Corner(0, 0).Scale(-1)
		newC, newS = newC.Moved(w.arena, shift), newS.Moved(w.arena, shift)
		c, s = &newC, &newS
	}
	image, ok := s.Compose(w.arena, m)
	if !ok {
		return false
	}
	if h.difference, ok = nurbs.Difference(w.arena, c, &image); !ok {
		return false
	}
	w.q.Spend(8*hit.Steps(s) + 2*hit.Steps(&h.difference))
	h.start(s, c.Range[0], m.Points)
	return true
}

// castOnto starts the shadow of a constant map. It has the least errors, which decides at the scale of the tolerance.
func (w *search) castOnto(t outward.Interval, s *nurbs.Net, at [2]float64, h *shadow) {
	point, err := w.s0.Value(w.arena, at[0], at[1])
	c := w.c0.Part(w.arena, t, outward.Interval{})
	h.difference = c.Moved(w.arena, point.Scale(-1))
	h.difference.SetErrors(h.difference.Err+err, h.difference.WeightErr)
	h.start(s, t, []nurbs.Point{{X: at[0], Y: at[1]}})
}

func (h *shadow) start(s *nurbs.Net, t outward.Interval, controls []nurbs.Point) {
	first, last := controls[0], controls[len(controls)-1]
	h.ends = [2]triple{{t.Lo, first.X, first.Y}, {t.Hi, last.X, last.Y}}
	h.course = [2]outward.Interval{outward.Exactly(first.X), outward.Exactly(first.Y)}
	for _, p := range controls {
		h.course = [2]outward.Interval{h.course[0].Hull(outward.Exactly(p.X)), h.course[1].Hull(outward.Exactly(p.Y))}
	}
	h.steps, h.reach = [2]outward.Interval{outward.Everything(), outward.Everything()}, s.Range
}

// confine narrows steps and reach, by the chart of a piece that holds course and reach.
func (h *shadow) confine(chart *nurbs.Chart, distance float64) {
	var gaps [2]float64
	for i, row := range chart.Rows {
		gaps[i] = h.difference.Extent(row).Add(within(distance, row)).Magnitude()
	}
	h.isOneToOne = h.isOneToOne || chart.IsOneToOne()
	for axis, radius := range chart.Radii(gaps) {
		if own := chart.Slope[axis][axis].Lo; own > 0 { // one row is enough where the other steps are short anyway
			other := h.reach[1-axis].Add(h.course[1-axis].Neg()).Mul(chart.Slope[axis][1-axis])
			radius = min(radius, outward.Up((gaps[axis]+other.Magnitude())/own))
		}
		h.steps[axis] = h.steps[axis].Intersection(symmetric(radius)).Intersection(h.reach[axis].Add(h.course[axis].Neg()))
		h.reach[axis] = h.reach[axis].Intersection(h.course[axis].Add(h.steps[axis]))
	}
}

// closeIn returns the piece that holds course and reach, with a margin in space as far as the limits allow.
func (w *search) closeIn(h *shadow, centre *sample, margin float64, limits [2]outward.Interval) nurbs.Net {
	var r [2]outward.Interval
	for axis := range r {
		r[axis] = padded(h.reach[axis].Hull(h.course[axis]), margin/centre.speed(axis), limits[axis])
	}
	w.q.Spend(4 * hit.Steps(&w.s0))
	return w.s0.Part(w.arena, r[0], r[1])
}

// tangentPart encloses d.(S(p) - S(m(t))) over the near pairs, by the slopes of
// a piece that holds course and reach. Along an edge the steps have one sign, and so may this.
func (h *shadow) tangentPart(s *nurbs.Net, d nurbs.Vec) outward.Interval {
	return s.Slope(0, d).Mul(h.steps[0]).Add(s.Slope(1, d).Mul(h.steps[1]))
}
