package curves

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

const (
	tolerance = 1e-7
	farAway   = 2e4
)

type vec = nurbs.Vec

func xy(x, y float64) vec { return vec{X: x, Y: y} }

func interval(lo, hi float64) outward.Interval { return outward.Interval{Lo: lo, Hi: hi} }

func uniform(r *rand.Rand, lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }

// trials runs seeded trials, and stops after a few have failed.
func trials(t *testing.T, count int, trial func(r *rand.Rand) error) {
	t.Helper()
	failures := 0
	for seed := range count {
		if err := trial(rand.New(rand.NewPCG(uint64(seed), 19))); err != nil {
			t.Errorf("seed %d: %v", seed, err)
			if failures++; failures == 3 {
				return
			}
		}
	}
}

func jet(c *nurbs.Spline, t float64) (point, tangent vec) {
	mark := scratch.Mark()
	point, tangent, _ = c.Spans[c.Find(t, 0)].Tangents(&scratch, t, 0)
	scratch.Release(mark)
	return point.Add(c.Origin), tangent
}

var scratch nurbs.Arena

func pointOf(c *nurbs.Spline, t float64) vec {
	p, _ := jet(c, t)
	return p
}

// answer is a finished query.
type answer struct {
	a, b      *nurbs.Spline
	tolerance float64
	hits      []hit.Hit
	steps     int64
}

// testBudget is far more than any of these models needs, and far less than a walk along an overlap.
const testBudget = 400_000

// meet raises the tolerance to the resolution, as the dispatch does. Without b, it meets a with itself.
func meet(a, b *nurbs.Spline, tolerance float64) answer {
	r := answer{a: a, b: b}
	if b == nil {
		r.b = a
	}
	r.tolerance = max(tolerance, hit.Resolution(a, r.b))
	q := hit.NewQuery(r.tolerance)
	q.Budget = testBudget
	if b == nil {
		r.hits = Self(q, a)
	} else {
		r.hits = Intersect(q, a, b)
	}
	r.steps = testBudget - q.Budget
	return r
}

func (r answer) String() string {
	text := fmt.Sprintf("%d hits at %.3g in %d steps", len(r.hits), r.tolerance, r.steps)
	for _, h := range r.hits[:min(len(r.hits), 6)] {
		text += fmt.Sprintf("\n\t%v at %v in %v gap %.3g", h.Kind, h.At[:2], h.Bounds[:2], h.Gap)
		if h.HasEnds {
			text += fmt.Sprintf(" from %v to %v", h.Ends[0][:2], h.Ends[1][:2])
		}
	}
	return text
}

// distance is that of the stored curves, which keeps the digits that adding their origins would lose.
func (r answer) distance(s, t float64) float64 {
	p, _ := r.a.Value(&scratch, s, 0, r.a.Origin)
	q, _ := r.b.Value(&scratch, t, 0, r.a.Origin)
	return p.Sub(q).Norm()
}

func (r answer) covers(s, t float64) bool {
	space := hit.NewSpace(r.tolerance, r.a, r.b)
	for k := range r.hits {
		bounds := &r.hits[k].Bounds
		if space.Contains(bounds, &hit.Parameters{s, t}) || r.a == r.b && space.Contains(bounds, &hit.Parameters{t, s}) {
			return true
		}
	}
	return false
}

// nearestTo walks downhill from a parameter of one side, with the other held.
func nearestTo(c *nurbs.Spline, start float64, distance func(t float64) float64) (t, least float64) {
	domain := c.Axes[0].Domain()
	t, least = start, distance(start)
	for step, turns := 1e-3*domain.Width(), 0; math.Abs(step) > 1e-16*domain.Width() && turns < 120; turns++ {
		next := domain.Clamp(t + step)
		if d := distance(next); d < least {
			t, least, step = next, d, 3*step
		} else {
			step /= -2.5
		}
	}
	return t, least
}

// check tests the promise at each hit: its pairs are near, and no near pair lies just outside its bounds.
func (r answer) check() error {
	space := hit.NewSpace(r.tolerance, r.a, r.b)
	for _, h := range r.hits {
		if h.Kind == hit.Undecided {
			return fmt.Errorf("undecided: %v", r)
		}
		pairs := []hit.Parameters{h.At}
		if h.HasEnds {
			pairs = append(pairs, h.Ends[:]...)
		}
		for _, at := range pairs {
			if d := r.distance(at[0], at[1]); d > h.Gap || h.Gap > 2*r.tolerance || !space.Contains(&h.Bounds, &at) {
				return fmt.Errorf("the pair %v is %g apart, or out of bounds: %v", at[:2], d, r)
			}
		}
		if r.a == r.b {
			if h.At[0] >= h.At[1] {
				return fmt.Errorf("not s < t: %v", r)
			}
			if h.Kind != hit.Crossing { // it may border on the diagonal
				continue
			}
		}
		if err := r.checkBorder(&h); err != nil {
			return err
		}
	}
	return nil
}

func (r answer) checkBorder(h *hit.Hit) error {
	curves := [2]*nurbs.Spline{r.a, r.b}
	for side, c := range curves {
		domain, other := c.Axes[0].Domain(), curves[1-side].Axes[0].Domain()
		for _, t := range []float64{math.Nextafter(h.Bounds[side].Lo, -1e300), math.Nextafter(h.Bounds[side].Hi, 1e300)} {
			if t < domain.Lo || t > domain.Hi {
				continue
			}
			var at [2]float64
			distance := func(u float64) float64 {
				at[side], at[1-side] = t, u
				return r.distance(at[0], at[1])
			}
			for _, start := range []float64{h.Bounds[1-side].Lo, min(h.Bounds[1-side].Hi, other.Hi)} {
				u, _ := nearestTo(curves[1-side], start, distance)
				if d := distance(u); d <= r.tolerance && !r.covers(at[0], at[1]) {
					return fmt.Errorf("the pair %v is %g apart and in no hit: %v", at, d, r)
				}
			}
		}
	}
	return nil
}

// are checks the promise, and that the hits are of these kinds, in any order.
func (r answer) are(kinds ...hit.Kind) error {
	var surplus [hit.Undecided + 1]int
	for _, h := range r.hits {
		surplus[h.Kind]++
	}
	for _, kind := range kinds {
		surplus[kind]--
	}
	if surplus != [hit.Undecided + 1]int{} {
		return fmt.Errorf("want %v, got %v", kinds, r)
	}
	return r.check()
}

// only keeps the hits whose bounds come within a margin of a pair, for models that may also meet elsewhere.
func (r answer) only(s, t, margin float64) answer {
	all := r.hits
	r.hits = nil
	for _, h := range all {
		if b := h.Bounds; b[0].Lo-margin <= s && s <= b[0].Hi+margin && b[1].Lo-margin <= t && t <= b[1].Hi+margin {
			r.hits = append(r.hits, h)
		}
	}
	return r
}

// hasEnds checks those of the only hit.
func (r answer) hasEnds(from, to [2]float64, margin float64) error {
	if err := r.are(hit.Overlap); err != nil {
		return err
	}
	for end, want := range [2][2]float64{from, to} {
		if got := r.hits[0].Ends[end]; !(math.Abs(got[0]-want[0])+math.Abs(got[1]-want[1]) <= margin) {
			return fmt.Errorf("want the ends %v and %v, got %v", from, to, r)
		}
	}
	return nil
}

// chain joins pieces of one degree into a spline, with a knot at each whole number.
func chain(dimension int, origin vec, pieces ...nurbs.Net) shapes.Model {
	degree := pieces[0].Degree[0]
	m := shapes.Model{Data: nurbs.Data{Dimension: dimension, Degrees: []int{degree}, Knots: [][]float64{{0}}}}
	weight, isRational := 1.0, false
	for k, piece := range pieces {
		scale := weight / piece.Points[0].W
		for _, p := range piece.Points[min(k, 1):] {
			coordinates := p.Vec().Add(origin).Array()
			weight, isRational = scale*p.W, isRational || piece.IsRational
			m.Points, m.Weights = append(m.Points, coordinates[:dimension]...), append(m.Weights, weight)
		}
		for range degree {
			m.Knots[0] = append(m.Knots[0], float64(k))
		}
	}
	for range degree + 1 {
		m.Knots[0] = append(m.Knots[0], float64(len(pieces)))
	}
	if m.Counts = []int{len(m.Weights)}; !isRational {
		m.Weights = nil
	}
	return m
}

func polyline(dimension int, points ...vec) shapes.Model {
	var legs []nurbs.Net
	for i, p := range points[1:] {
		legs = append(legs, nurbs.Net{Degree: [2]int{1}, Points: []nurbs.Point{points[i].Weighted(1), p.Weighted(1)}})
	}
	return chain(dimension, vec{}, legs...)
}

// piecesOf cuts a range out of a spline, span by span.
func piecesOf(c *nurbs.Spline, r outward.Interval) (pieces []nurbs.Net) {
	arena := new(nurbs.Arena)
	for _, span := range c.Spans {
		if part := r.Intersection(span.Range[0]); part.Lo < part.Hi {
			pieces = append(pieces, span.Part(arena, part, outward.Interval{}))
		}
	}
	return pieces
}

// after returns a piece after the map with these control points, which are shares of its range, and their weights.
func after(piece nurbs.Net, shares []float64, weights ...float64) nurbs.Net {
	m := nurbs.Net{Degree: [2]int{len(shares) - 1}, Range: [2]outward.Interval{interval(0, 1)}, IsRational: weights != nil}
	for k, share := range shares {
		m.Points = append(m.Points, nurbs.Point{X: nurbs.Along(piece.Range[0], share), W: 1})
		if weights != nil {
			m.Points[k].W = weights[k]
		}
	}
	composed, ok := piece.Compose(new(nurbs.Arena), &m)
	if !ok {
		panic("no composition")
	}
	return composed
}

// graph is the curve (x, f(x)) for x from -1 to 1, where f has these coefficients of the powers.
func graph(dimension int, coefficients ...float64) shapes.Model {
	m, _ := nurbs.Fit(new(nurbs.Arena), [2]int{max(1, len(coefficients)-1)}, [2]outward.Interval{interval(-1, 1)}, func(x, _ float64) (vec, bool) {
		y := 0.0
		for k, c := range coefficients {
			y += c * math.Pow(x, float64(k))
		}
		return xy(x, y), true
	})
	return shapes.OfNet(&m, dimension, vec{})
}

// moved takes two models far from the origin, which rounds them.
func moved(r *rand.Rand, a, b shapes.Model) (*nurbs.Spline, *nurbs.Spline) {
	motion := shapes.RandomMotion(r, a.Dimension, farAway)
	return a.Map(motion).Spline(), b.Map(motion).Spline()
}

// randomGraph does not meet itself. It has one span or several, and may be rational.
func randomGraph(r *rand.Rand, dimension int) shapes.Model {
	m := shapes.RandomGraph(r, dimension, 2+r.IntN(3), 1+r.IntN(2)*r.IntN(5), 0.6)
	if r.IntN(3) == 0 {
		return m.Rational(r)
	}
	return m
}
