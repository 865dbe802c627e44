package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// guess is a map from the parameters of one piece onto those of another.
type guess struct {
	nurbs.Net
	isReversed bool    // it goes from the second side to the first
	miss       float64 // about the most by which a point and its image are not level
}

// moebius stands for that kind of map in a list of degrees.
const moebius = 0

// mostComposedDegree keeps the work on one difference in proportion.
const mostComposedDegree = 96

// guessMap tries maps from the cheapest up, until what one misses no longer matters beside the tolerance or the
// distance of the pieces. A piece that was reparametrised has the higher degree, so the map starts from that one first.
func (s *search) guessMap(a, b *piece, d nurbs.Vec, slope, distance float64) guess {
	x, y := a, b
	if b.Degree[0] > a.Degree[0] {
		x, y = b, a
	}
	best := s.fit(x, y, d, 1)
	enough := max(s.tolerance, distance) / (16 * slope)
	try := func(from, to *piece, degree int) {
		if best.miss > enough && degree*to.Degree[0] <= mostComposedDegree {
			if g := s.fit(from, to, d, degree); g.miss < best.miss/2 {
				best = g
			}
		}
	}
	try(x, y, moebius)
	for _, degree := range [2]int{3, nurbs.MaxFitDegree} {
		try(x, y, degree)
		try(y, x, degree)
	}
	return best
}

// fit returns a map that takes ends to ends, and points to about the level ones. That of degree 1 never fails.
func (s *search) fit(from, to *piece, d nurbs.Vec, degree int) guess {
	arena, r := &s.q.Arena, from.Range[0]
	ends := [2]float64{to.Range[0].Lo, to.Range[0].Hi}
	if (from.along.Dot(d) < 0) != (to.along.Dot(d) < 0) {
		ends[0], ends[1] = ends[1], ends[0]
	}
	sample := func(t, _ float64) (nurbs.Vec, bool) {
		switch t {
		case r.Lo:
			return nurbs.Vec{X: ends[0]}, true
		case r.Hi:
			return nurbs.Vec{X: ends[1]}, true
		}
		p, _ := from.Value(arena, t, 0)
		image, _ := s.levelOn(to, d, d.Dot(p))
		return nurbs.Vec{X: image}, true
	}
	g, ok := guess{isReversed: from.side == 1, miss: math.Inf(1)}, false
	if degree == moebius {
		g.Net, ok = nurbs.FitMoebius(arena, [2]outward.Interval{r}, sample)
	} else {
		g.Net, ok = nurbs.Fit(arena, [2]int{degree}, [2]outward.Interval{r}, sample)
	}
	if !ok {
		return g
	}
	g.Clamp(to.Range)
	g.miss = 0
	for _, share := range [2]float64{0.11, 0.68} { // between the nodes of each degree
		t := nurbs.Along(r, share)
		p, _ := from.Value(arena, t, 0)
		image, _ := g.Value(arena, t, 0)
		q, _, _ := to.Tangents(arena, image.X, 0)
		g.miss = max(g.miss, math.Abs(d.Dot(p.Sub(q))))
	}
	return g
}
