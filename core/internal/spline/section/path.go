package section

import (
	"errors"
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// path is the course of a curve. Each run is a branch, whose legs share their ends.
type path struct {
	*pair
	runs     [][]leg
	isClosed bool
}

// ends returns those of an open path. One that lies on a seam is given on the side from which the path comes.
func (p *path) ends(on *probe) (ends [2]hit.Parameters) {
	last := p.runs[len(p.runs)-1]
	for side, l := range [2]*leg{&p.runs[0][0], &last[len(last)-1]} {
		x := *l.end(side)
		ends[side] = on.row(x, p.sheet(l.step, x, *l.end(1 - side)))
	}
	return ends
}

// blur returns how far a parameter may pass a seam and still be written as on it.
// Without that, a curve along a seam would change sides with every rounding.
func (p *pair) blur(s *step, j int) float64 { return s.band[j] * min(1, 4*p.resolution/p.fine) }

// sheet returns the periods by which a point is past the domains. On a seam it takes the side of another point.
func (p *pair) sheet(s *step, x, other point) (turns point) {
	for j := range turns {
		nudge := 2 * p.blur(s, j)
		turns[j] = p.axes[j].turns(x[j] + min(max(other[j]-x[j], -nudge), nudge))
	}
	return turns
}

// row takes so many periods off a point, and moves it into the domains. From beyond
// a free edge it goes to that edge, and to the foot of that on the other surface.
func (p *probe) row(x, turns point) hit.Parameters {
	x, _ = p.inside(x)
	for j := range x {
		x[j] = p.axes[j].clamp(x[j] - turns[j]*p.axes[j].width)
	}
	return x.parameters()
}

func (a *axis) isBeyond(t float64) bool { return !a.isClosed && t != a.clamp(t) }

// leaves reports whether a point is beyond a free edge of one surface.
func (p *pair) leaves(x point, side int) bool {
	return p.axes[2*side].isBeyond(x[2*side]) || p.axes[2*side+1].isBeyond(x[2*side+1])
}

// inside takes a root of the continued surfaces to a close pair within the domains, and returns about its distance.
func (p *probe) inside(x point) (_ point, gap float64) {
	const rounds = 4 // more than one only if the foot is beyond an edge too
	side := 0
	if p.leaves(x, 0) {
		side = 1
	} else if !p.leaves(x, 1) {
		return x, 0
	}
	for round := 0; round == 0 || round < rounds && gap > leeway*p.fine; round++ {
		x, gap = p.foot(x, (side+round)%2)
	}
	return x, gap
}

// foot clamps a point at free edges, and moves it on one surface towards the other.
func (p *probe) foot(x point, side int) (best point, least float64) {
	const steps = 3
	u, v := 2*side, 2*side+1
	best, least = x, math.Inf(1)
	for range steps + 1 {
		for j := range x {
			if p.axes[j].isBeyond(x[j]) {
				x[j] = p.axes[j].clamp(x[j])
			}
		}
		s, f := p.evaluate(x)
		if !(f.Norm() < least) {
			break
		}
		if best, least = x, f.Norm(); least <= p.resolution {
			break
		}
		normal := s.columns[u].Cross(s.columns[v])
		area := normal.Dot(normal)
		if !(area > 0) {
			break
		}
		x[u] -= f.Cross(s.columns[v]).Dot(normal) / area
		x[v] -= s.columns[u].Cross(f).Dot(normal) / area
	}
	return best, least
}

// Tube returns boxes in order, each of which holds one arc of the continued surfaces and no other root.
func (p *path) Tube() (tube []hit.Bounds) {
	for _, run := range p.runs {
		for _, l := range run {
			b := around(l.from, l.to, l.radii)
			b[l.step.k] = outward.Interval{Lo: min(l.from[l.step.k], l.to[l.step.k]), Hi: max(l.from[l.step.k], l.to[l.step.k])}
			b.cutTo(&l.step.box)
			tube = append(tube, p.bounds(b))
		}
	}
	return tube
}

var errBudget = errors.New("the budget is spent before the polyline is complete; raise it, or allow a larger deviation")

// Polyline implements hit.Path. Where the curve passes a seam or a pole, two rows follow each other for
// the same point, one for each side. The last row of a closed curve is at the same point as the first.
func (p *path) Polyline(q *hit.Query, deviation float64) ([]hit.Parameters, error) {
	w := pen{probe: newProbe(q, p.pair), deviation: deviation}
	if !(deviation >= 64*p.resolution) {
		return nil, w.tooFine()
	}
	var first nurbs.Vec
	for i, run := range p.runs {
		start, _ := w.evaluate(run[0].from)
		if i == 0 {
			first = start.place
		} else if start.place.Sub(w.at.place).Norm() > deviation {
			return nil, w.tooFine()
		}
		w.lift(&run[0], &start)
		for n := range run {
			if err := w.draw(&run[n]); err != nil {
				return nil, err
			}
		}
	}
	if p.isClosed {
		if first.Sub(w.at.place).Norm() > deviation {
			return nil, w.tooFine()
		}
		w.restate(w.rows[0])
	}
	return w.rows, nil
}
