package interval

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/graph"
	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
)

// zoom gives each cluster of stalled cells more precision. It fails if they look like a curve.
func (s *search) zoom(job *run.Job) bool {
	if len(s.stalled) > maxStalled && s.forecast.IsInfinite {
		return false
	}
	joined := clusters(s.stalled)
	if isCrowded := len(s.stalled) > maxStalled && len(s.stalled) > 16*len(joined); isCrowded && len(s.hopeless) > 0 {
		return false
	}
	zoomed, prices := make([]cell, len(joined)), make([]float64, len(joined))
	job.Parallel(len(joined), func(k int) {
		if c := joined[k]; s.mayZoom(c) {
			zoomed[k], prices[k] = s.zoomed(job, c)
		}
	})
	for k, c := range joined {
		if zoomed[k].frame == nil {
			s.hopeless = append(s.hopeless, c)
		} else {
			s.push(zoomed[k], prices[k])
		}
	}
	s.stalled = nil
	return true
}

// mayZoom asks that the last zoom has made the cell smaller. A side far narrower than the widest may have to wait for that one.
func (s *search) mayZoom(c cell) bool {
	const enough, farNarrower = 1.0 / 16, 16
	widest := slices.MaxFunc(c.axes, func(a, b axis) int { return a.exp - b.exp }).exp
	for j, u := range c.box {
		if !u.IsBounded() || c.zooms > 0 && u.Width() > enough && c.axes[j].exp > widest-farNarrower {
			return false
		}
	}
	return c.zooms < s.maxZooms
}

// zoomed gives a bounded cell a frame in which it fills [-1, 1]^n. The equations are shifted there
// exactly before they are rounded again, so each zoom adds the precision of a float64.
func (m *model) zoomed(job *run.Job, c cell) (cell, float64) {
	// A side that has shrunk to nothing needs no more than this beside the others.
	const finest = 0x1p-80
	z := cell{&frame{axes: make([]axis, len(c.box)), zooms: c.zooms + 1}, make(contract.Box, len(c.box)), c.depth}
	for j, u := range c.box {
		centre, radius := u.Ball()
		if u.Lo <= 0 && u.Hi >= 0 {
			centre = 0
		}
		_, exp := math.Frexp(max(radius, finest))
		z.axes[j] = axis{c.axes[j].at(centre), c.axes[j].exp + exp}
		z.box[j] = z.axes[j].place(c.axes[j].side(u))
	}
	r := newReader(job, z)
	var equations, inequalities []graph.Form
	for i := range m.polys {
		equations = append(equations, r.equation(m, i, graph.Expanded))
	}
	for _, p := range m.inequalities {
		inequalities = append(inequalities, r.poly(p, graph.Expanded))
	}
	return z, r.finish(z.frame, append(equations, r.tangencies(equations, 128+64*uint(z.zooms))...), inequalities)
}

// clusters joins the cells of each frame that lie close together.
func clusters(cells []cell) (joined []cell) {
	for _, c := range cells {
		c.box = slices.Clone(c.box)
		for k := 0; k < len(joined); k++ {
			if other := joined[k]; other.frame == c.frame && areClose(other.box, c.box) {
				c.cover(other)
				joined, k = slices.Delete(joined, k, k+1), -1
			}
		}
		joined = append(joined, c)
	}
	return joined
}

// areClose allows a gap as wide as both sides. An unbounded side is close only to what it meets.
func areClose(a, b []outward.Interval) bool {
	for j, x := range a {
		gap := max(x.Lo-b[j].Hi, b[j].Lo-x.Hi)
		if allowed := x.Width() + b[j].Width(); gap > allowed || gap > 0 && math.IsInf(allowed, 1) {
			return false
		}
	}
	return true
}
