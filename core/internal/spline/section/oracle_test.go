package section

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// oracle checks hits by sampling. It shares only the evaluation of spans with the search.
type oracle struct {
	a, b  *nurbs.Spline
	arena nurbs.Arena
}

func (o *oracle) axis(j int) *nurbs.Axis { return &[]*nurbs.Spline{o.a, o.b}[j/2].Axes[j%2] }

// at returns the two points, relative to the first surface's origin, and the derivatives of their difference.
func (o *oracle) at(x hit.Parameters) (a, b nurbs.Vec, d [4]nurbs.Vec) {
	a, d[0], d[1] = o.a.Spans[o.a.Find(x[0], x[1])].Tangents(&o.arena, x[0], x[1])
	b, d[2], d[3] = o.b.Spans[o.b.Find(x[2], x[3])].Tangents(&o.arena, x[2], x[3])
	d[2], d[3] = d[2].Scale(-1), d[3].Scale(-1)
	return a, b.Add(o.b.Origin.Sub(o.a.Origin)), d
}

// descend moves to a nearby closest pair, by shortest steps of Gauss and Newton within the domains.
// If it sticks, a parameter stays at an edge against which it is pressed.
func (o *oracle) descend(x hit.Parameters, sticks bool) (hit.Parameters, float64) {
	for range 24 {
		a, b, d := o.at(x)
		var m [3]nurbs.Vec
		var scales [4]float64
		f := a.Sub(b)
		for j := range d {
			domain := o.axis(j).Domain()
			if pull := d[j].Dot(f); sticks && (x[j] == domain.Lo && pull > 0 || x[j] == domain.Hi && pull < 0) || d[j].Norm() == 0 {
				continue
			}
			u := d[j].Unit()
			scales[j] = 1 / d[j].Dot(d[j])
			m = [3]nurbs.Vec{m[0].Add(u.Scale(u.X)), m[1].Add(u.Scale(u.Y)), m[2].Add(u.Scale(u.Z))}
		}
		m[0].X, m[1].Y, m[2].Z = m[0].X+1e-12, m[1].Y+1e-12, m[2].Z+1e-12
		y := nurbs.Vec{X: m[1].Cross(m[2]).Dot(f), Y: m[2].Cross(m[0]).Dot(f), Z: m[0].Cross(m[1]).Dot(f)}.Scale(1 / m[0].Dot(m[1].Cross(m[2])))
		before := x
		for j := range d {
			domain := o.axis(j).Domain()
			if move := d[j].Dot(y) * scales[j]; !math.IsNaN(move) {
				x[j] = min(max(x[j]-move, domain.Lo), domain.Hi)
			}
		}
		if x == before {
			break
		}
	}
	a, b, _ := o.at(x)
	return x, a.Sub(b).Norm()
}

// summary spells the kinds of hits in sorted letters: c for a curve, t for a contact,
// o for an overlap and ? for the undecided, with a capital for what is closed.
func summary(hits []hit.Hit) string {
	var letters []string
	for _, h := range hits {
		letter := "xtoc?"[h.Kind : h.Kind+1]
		if h.IsClosed {
			letter = strings.ToUpper(letter)
		}
		letters = append(letters, letter)
	}
	slices.Sort(letters)
	return strings.Join(letters, "")
}

// check tests both sides of the promise, and the polylines.
func check(r *rand.Rand, a, b *nurbs.Spline, tolerance float64, hits []hit.Hit, samples int) error {
	o := &oracle{a: a, b: b}
	noise, size := hit.Resolution(a, b), min(a.Reach, b.Reach)
	for _, h := range hits {
		if h.Kind != hit.Curve {
			continue
		}
		if gap := shapes.Distance(shapes.Exact(a, h.At[0], h.At[1]), shapes.Exact(b, h.At[2], h.At[3])); gap > 4*noise {
			return fmt.Errorf("the pair of a curve has the gap %g", gap)
		}
		if err := o.checkPolyline(&h, size*math.Pow(10, -2-2*r.Float64()), 2*max(tolerance, 4*noise)); err != nil {
			return err
		}
	}
	space := hit.NewSpace(max(tolerance, noise), a, b)
	for range samples {
		var x hit.Parameters
		for j := range 4 {
			x[j] = nurbs.Along(o.axis(j).Domain(), r.Float64())
		}
		x, gap := o.descend(x, true)
		// At a pole, all around it is within rounding of a root, and need not be one.
		if _, _, d := o.at(x); gap > 0.99*tolerance && (gap > noise/16 || o.isSingular(&d)) {
			continue
		}
		if !slices.ContainsFunc(hits, func(h hit.Hit) bool { return o.belongs(&space, &h, x, gap <= noise/16, tolerance) }) {
			return fmt.Errorf("the pair %v with the gap %g belongs to no hit", x[:4], gap)
		}
		// Push the pair to the rim of the tolerance.
		y := x
		for j := range 4 {
			y[j] += (2*r.Float64() - 1) * tolerance * o.axis(j).Domain().Width() / size / 2
			y[j] = min(max(y[j], o.axis(j).Domain().Lo), o.axis(j).Domain().Hi)
		}
		if p, q, _ := o.at(y); p.Sub(q).Norm() < 0.99*tolerance-noise &&
			!slices.ContainsFunc(hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &y) }) {
			return fmt.Errorf("the pair %v within the tolerance is in no bounds", y[:4])
		}
	}
	return nil
}

func (o *oracle) isSingular(d *[4]nurbs.Vec) bool {
	return slices.ContainsFunc(d[:], func(v nurbs.Vec) bool { return v.Norm() < 1e-6*o.a.Reach })
}

// belongs reports whether a hit's bounds hold a pair, and for a root of a curve whether its tube nearly does.
func (o *oracle) belongs(space *hit.Space, h *hit.Hit, x hit.Parameters, isRoot bool, tolerance float64) bool {
	holds := func(b hit.Bounds, share float64) bool {
		for j := range 4 {
			slack := share * o.axis(j).Domain().Width()
			b[j].Lo, b[j].Hi = b[j].Lo-slack, b[j].Hi+slack
		}
		return space.Contains(&b, &x)
	}
	if !holds(h.Bounds, 1e-11) {
		return false
	}
	_, _, d := o.at(x)
	if h.Kind != hit.Curve || !isRoot || o.isSingular(&d) {
		return true
	}
	return slices.ContainsFunc(h.Path.Tube(), func(b hit.Bounds) bool { return holds(b, 1e-9+tolerance) })
}

// checkPolyline compares points of each straight piece with the roots nearest to them.
func (o *oracle) checkPolyline(h *hit.Hit, deviation, gap float64) error {
	rows, err := h.Path.Polyline(hit.NewQuery(0), deviation)
	if err != nil {
		return err
	}
	first, _, _ := o.at(rows[0])
	last, _, _ := o.at(rows[len(rows)-1])
	if h.IsClosed && first.Sub(last).Norm() > deviation/100 {
		return fmt.Errorf("a closed polyline runs from %v to %v", rows[0], rows[len(rows)-1])
	}
	for side, row := range []hit.Parameters{rows[0], rows[len(rows)-1]} {
		if p, _, _ := o.at(h.Ends[side]); !h.IsClosed && p.Sub([]nurbs.Vec{first, last}[side]).Norm() > gap {
			return fmt.Errorf("the polyline ends at %v, and the curve at %v", row, h.Ends[side])
		}
	}
	for i, row := range rows {
		p, q, _ := o.at(row)
		rowGap := p.Sub(q).Norm()
		if rowGap > gap {
			return fmt.Errorf("row %d of %d, %v, has the gap %g", i, len(rows), row[:4], rowGap)
		}
		if i == 0 {
			continue
		}
		before, _, _ := o.at(rows[i-1])
		if before.Sub(p).Norm() < deviation/100 {
			continue // the two sides of a seam or a pole
		}
		if p, q, _ := o.at(rows[i-1]); max(p.Sub(q).Norm(), rowGap) > deviation/100 {
			continue // along a free edge, which the arc has left by less than the tolerance
		}
		var middle hit.Parameters
		for j := range 4 {
			middle[j] = (rows[i-1][j] + row[j]) / 2
		}
		root, _ := o.descend(middle, false)
		place, _, _ := o.at(root)
		way := p.Sub(before).Unit()
		if aside := place.Sub(before).Cross(way).Norm(); aside > 1.01*deviation {
			return fmt.Errorf("piece %d of %d is %g from the curve in space, not within %g", i, len(rows), aside, deviation)
		}
		if image, _, _ := o.at(middle); image.Sub(place).Norm() > 2*deviation {
			return fmt.Errorf("the image of piece %d, from %v to %v, leaves the curve", i, rows[i-1][:4], row[:4])
		}
	}
	return nil
}
