package pierce

import (
	"math"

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
	course     [2]outward.Interval // holds m
	steps      [2]outward.Interval // hold p - m(t) for all near pairs
	reach      [2]outward.Interval // holds their p
	surface    nurbs.Net           // a piece that holds course and reach
	isOneToOne bool
}

// follow settles pieces of which the curve runs along the surface, or both are tiny.
func (w *search) follow(c, s *nurbs.Net, at state) {
	u, v := s.Sides()
	chart, sizes := s.Chart(u.Cross(v)), lengths(c, s)
	w.q.Spend(2 * hit.Steps(s))
	if !chart.IsOneToOne() && !w.isSheet(&chart, sizes) {
		w.splitFolded(c, s, sizes, at)
		return
	}
	var k track
	w.trace(c, s, &k)
	if t, found := w.kink(c, s, &k); found {
		w.splitAt(c, s, 0, t, at)
		return
	}
	m, ok := w.fit(c, s, &k)
	var h shadow
	if !ok || !w.cast(c, s, &m, &h) {
		if chart.IsOneToOne() {
			sizes[0] *= 8 // a shorter curve is easier to fit
		}
		w.split(c, s, sizes.largest(), at)
		return
	}
	normal := k[middle].foot.U.Cross(k[middle].foot.V).Unit()
	if h.confine(&chart, w.near); h.isOneToOne {
		w.closeIn(&h, s, &k[middle], sizes[0])
		chart = h.surface.Chart(normal)
		h.confine(&chart, w.near)
	}
	nearest, farthest := k.extremes()
	rest, isFaint := c.Range[0], false
	for _, d := range [...]nurbs.Vec{normal, farthest.offset().Unit()} {
		tangent := h.tangentPart(d)
		rest = rest.Intersection(h.difference.Clip(w.arena, 0, d, tangent.Add(within(w.near, d))))
		isFaint = isFaint || h.difference.Extent(d).Intersection(tangent.Add(within(w.tolerance, d))).IsEmpty()
	}
	if rest.IsEmpty() {
		return
	}
	if worst := h.worst(); worst <= 2*w.tolerance {
		if gap := w.gap(nearest.triple()); isFaint || gap <= w.near {
			first, last := m.Corner(0, 0), m.Corner(1, 0)
			w.keep(cell{at: nearest.triple(), gap: min(gap, 2*w.tolerance), isFaint: isFaint, stretch: stretch{
				ends: [2]triple{{c.Range[0].Lo, first.X, first.Y}, {c.Range[0].Hi, last.X, last.Y}}, worst: worst, length: sizes[0], exists: true,
			}}, box{c.Range[0], h.reach[0], h.reach[1]})
			return
		}
	}
	if rest.Width() < 0.7*c.Range[0].Width() && sizes[0] > w.tolerance/4 {
		w.visitPart(box{rest, h.surface.Range[0], h.surface.Range[1]}, at)
		return
	}
	if sizes = lengths(c, &h.surface); h.isOneToOne {
		sizes[0] *= 3
	}
	w.split(c, &h.surface, sizes.largest(), at)
}

// isSheet reports whether a piece that is not proved one-to-one is yet taken for a single sheet: it is tiny, or it only
// stalls, as at a pole, and is not much larger than the curve. A cell then covers all of it, so no pair is lost.
func (w *search) isSheet(chart *nurbs.Chart, sizes triple) bool {
	size := max(sizes[1], sizes[2])
	u, v := chart.Slope[0][0], chart.Slope[1][1]
	return size <= 2*w.tolerance || size <= 4*sizes[0]+8*w.tolerance &&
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

// cast starts the shadow of a map whose control points are within the surface's range.
func (w *search) cast(c, s, m *nurbs.Net, h *shadow) bool {
	image, ok := s.Compose(w.arena, m)
	if !ok {
		return false
	}
	if h.difference, ok = nurbs.Difference(w.arena, c, &image); !ok {
		return false
	}
	w.q.Spend(8*hit.Steps(s) + 2*hit.Steps(&h.difference))
	h.surface, h.reach = *s, s.Range
	h.course = [2]outward.Interval{exactly(m.Points[0].X), exactly(m.Points[0].Y)}
	for _, p := range m.Points {
		h.course = [2]outward.Interval{h.course[0].Hull(exactly(p.X)), h.course[1].Hull(exactly(p.Y))}
	}
	h.steps = [2]outward.Interval{outward.Everything(), outward.Everything()}
	return true
}

// confine narrows steps and reach, by a chart of the shadow's surface.
func (h *shadow) confine(chart *nurbs.Chart, distance float64) {
	var gaps [2]float64
	for i, row := range chart.Rows {
		gaps[i] = h.difference.Extent(row).Add(within(distance, row)).Magnitude()
	}
	h.isOneToOne = h.isOneToOne || chart.IsOneToOne()
	for axis, radius := range chart.Radii(gaps) {
		h.steps[axis] = h.steps[axis].Intersection(symmetric(radius)).Intersection(h.reach[axis].Add(h.course[axis].Neg()))
		h.reach[axis] = h.reach[axis].Intersection(h.course[axis].Add(h.steps[axis]))
	}
}

// closeIn replaces the shadow's surface by the part around its reach, which has narrower slopes.
// The margin keeps that part from being a sliver.
func (w *search) closeIn(h *shadow, s *nurbs.Net, centre *sample, curveLength float64) {
	var r [2]outward.Interval
	for axis := range r {
		margin := (curveLength/16 + clearOfNoise*w.s0.Err) / centre.speed(axis)
		r[axis] = padded(h.reach[axis].Hull(h.course[axis]), margin, s.Range[axis])
	}
	h.surface = w.s0.Part(w.arena, r[0], r[1])
}

// tangentPart encloses d.(S(p) - S(m(t))) over the near pairs. Along an edge the steps have one sign, and so may this.
func (h *shadow) tangentPart(d nurbs.Vec) outward.Interval {
	return h.surface.Slope(0, d).Mul(h.steps[0]).Add(h.surface.Slope(1, d).Mul(h.steps[1]))
}

// worst bounds the length of D.
func (h *shadow) worst() float64 {
	most := 0.0
	for _, p := range h.difference.Points {
		most = max(most, p.Vec().Dot(p.Vec()))
	}
	return outward.Up(math.Sqrt(most) + 2*h.difference.Err)
}
