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

// blurred returns a spline whose stored spans are off by a shift, and say so. It stands for the model.
func blurred(m shapes.Model, shift vec) *nurbs.Spline {
	c := m.Spline()
	for k := range c.Spans {
		n := &c.Spans[k]
		for i, p := range n.Points {
			n.Points[i] = p.Vec().Add(shift).Weighted(p.W)
		}
		n.SetErrors(2*n.Err+shift.MaxNorm(), n.WeightErr)
	}
	return c
}

// checkClaims tests all that the hits claim, and lets them be undecided.
func (r answer) checkClaims() error {
	for _, h := range r.hits {
		if err := r.checkBorder(&h); err != nil {
			return err
		}
		if d := r.distance(h.At[0], h.At[1]); h.Kind != hit.Undecided && (d > h.Gap || h.Gap > 2*r.tolerance) {
			return fmt.Errorf("a pair is %g apart: %v", d, r)
		}
		if h.Kind != overlap {
			continue
		}
		t := h.Ends[0][1]
		for share := 0.0; share <= 1; share += 1.0 / 32 {
			s, d := nurbs.Along(interval(h.Ends[0][0], h.Ends[1][0]), share), 0.0
			distance := func(t float64) float64 { return r.distance(s, t) }
			t, d = nearestTo(r.b, t, distance)
			for start := 0.0; start <= 1 && d > h.Gap; start += 1.0 / 64 { // the walk may have stuck in a wiggle
				t, d = nearestTo(r.b, nurbs.Along(r.b.Axes[0].Domain(), start), distance)
			}
			if d > h.Gap {
				return fmt.Errorf("at %v the curves are %g apart: %v", s, d, r)
			}
		}
	}
	return nil
}

// Rounding errors are far below any tolerance, so here the nets get errors of its own size.
func TestTheErrorsOfNetsAreCarried(t *testing.T) {
	const tolerance = 1e-4
	trials(t, 1500, func(r *rand.Rand) error {
		dimension := 2 + r.IntN(4)/3
		first, second := randomGraph(r, dimension), randomGraph(r, dimension)
		if r.IntN(3) == 0 {
			first, second = graph(dimension, 0, r.Float64()), graph(dimension, 0, 0)
		}
		s, t := uniform(r, 0.1, 0.9), min(1, uniform(r, 0.1, 1.5))
		if c := first.Spline(); r.IntN(2) == 0 {
			second = laid(second, t, c, s, float64(r.IntN(3))*r.Float64())
		} else {
			second, t = chain(dimension, c.Origin, piecesOf(c, interval(s, 1))...), 0
		}
		second = shifted(second, shapes.RandomVec(r, dimension).Unit().Scale(0.99*tolerance*float64(r.IntN(2))))
		shift := shapes.RandomVec(r, dimension).Scale(tolerance * math.Pow(10, uniform(r, -1.3, 0.5)))
		q := hit.NewQuery(tolerance)
		q.Budget = 1500
		got := answer{a: first.Spline(), b: second.Spline(), tolerance: tolerance}
		if r.IntN(2) == 0 {
			got.hits = Intersect(q, blurred(first, shift), got.b)
		} else {
			got.hits = Intersect(q, got.a, blurred(second, shift))
		}
		if !got.covers(s, t) {
			return fmt.Errorf("the pair %v, %v is in no hit: %v", s, t, got)
		}
		return got.checkClaims()
	})
}

// wavy returns a curve of the same degree whose control points are moved by up to a distance.
func wavy(r *rand.Rand, m shapes.Model, distance float64) shapes.Model {
	return m.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, m.Dimension).Scale(distance)) })
}

// With a large tolerance, poor maps and wide cones are accepted, and their terms in the bounds matter.
func TestTheBoundsAlongsideHoldForPoorMaps(t *testing.T) {
	trials(t, 1500, func(r *rand.Rand) error {
		first, second, _, _ := ownPiece(r, []string{"trimmed", "cubic", "halting", "rational"}[r.IntN(4)])
		tolerance := math.Pow(10, uniform(r, -3.5, -1.5))
		got := meet(first.Spline(), wavy(r, second, tolerance*uniform(r, 0, 5)).Spline(), tolerance)
		return got.checkClaims()
	})
}

// comparisonOf lays a parabola over itself by a map that is far from the identity, with the first one moved.
func comparisonOf(shift vec) (s search, m comparison, difference nurbs.Net) {
	c := graph(2, 0, 0, 0.5).Spline()
	s = newSearch(hit.NewQuery(tolerance), c, c)
	m = comparison{x: &piece{Net: c.Spans[0].Moved(&s.q.Arena, shift)}, y: &piece{Net: c.Spans[0], side: 1}, d: xy(1, 0)}
	s.measure(m.y)
	m.cone, _ = s.coneOf(m.y, m.d)
	image := after(c.Spans[0], []float64{0, 0.9, 1})
	difference, _ = nurbs.Difference(&s.q.Arena, &m.x.Net, &image)
	return s, m, difference
}

func TestTheLowerBoundAlongsideAllowsForTheMapAndTheCone(t *testing.T) {
	for _, height := range []float64{0, 0.01, 0.3, -0.3} {
		s, m, difference := comparisonOf(xy(0, height))
		for x := -1.0; x < 0.99; x += 0.02 {
			part := difference.Part(&s.q.Arena, interval(x, x+0.001), interval(0, 0))
			_, least := nearestTo(s.curves[1], x, func(t float64) float64 { return xy(x-t, height+(x*x-t*t)/2).Norm() })
			if bound := m.lowerBound(&part); bound > least {
				t.Fatalf("at height %v and x = %v the distance is %v, and its lower bound %v", height, x, least, bound)
			}
		}
	}
}

// The middle of one parabola is moved along d, so the difference has no part across d, and yet the curves part.
func TestTheUpperBoundAlongsideAllowsForTheMap(t *testing.T) {
	s, m, _ := comparisonOf(vec{})
	m.x.Points[1].X += 0.2
	difference, _ := nurbs.Difference(&s.q.Arena, &m.x.Net, &m.y.Net)
	e, p, _ := m.sizes(&difference)
	point, _ := m.x.Value(&s.q.Arena, 0.5, 0)
	_, least := nearestTo(s.curves[1], 0.5, func(t float64) float64 { return pointOf(s.curves[1], t).Sub(s.curves[1].Origin).Sub(point).Norm() })
	if bound := m.levelGap(e, p, 0); bound < least {
		t.Errorf("the distance is %v, and its upper bound %v", least, bound)
	}
}

// checkCells tests those of a search against the true curves.
func checkCells(truth answer, a, b *nurbs.Spline) error {
	q := hit.NewQuery(truth.tolerance)
	q.Budget = 600
	s := newSearch(q, a, b)
	q.Pairs(a, b, s.far, s.spanPair)
	const samples = 16
	for _, c := range s.cells {
		for side := range 2 {
			for k := 0.0; k <= 2; k++ {
				var at [2]float64
				at[side] = nurbs.Along(c.bounds[side], k/2)
				distance := func(t float64) float64 {
					at[1-side] = c.bounds[1-side].Clamp(t)
					return truth.distance(at[0], at[1])
				}
				least := math.Inf(1)
				for j := 0.0; j <= samples && least > c.gap; j++ {
					_, d := nearestTo(s.curves[1-side], nurbs.Along(c.bounds[1-side], j/samples), distance)
					least = min(least, d)
				}
				if least > c.gap || !c.isReported && least <= truth.tolerance {
					return fmt.Errorf("the pieces of %+v are %g apart", c, least)
				}
			}
		}
	}
	return nil
}

func TestCellsKeepTheirClaims(t *testing.T) {
	const tolerance = 1e-3
	// A flat bump is straight for the search. Its ends are at a height.
	bump := func(height, rise float64) shapes.Model {
		points := []vec{xy(0, height)}
		for k := 1.0; k < 10; k++ {
			points = append(points, xy(k/10, height+rise))
		}
		return curve(append(points, xy(1, height))...)
	}
	trials(t, 300, func(r *rand.Rand) error {
		rise := tolerance * uniform(r, -0.06, 0.06)
		first, second := bump(0, -rise), bump(tolerance*uniform(r, 0.8, 1.5), rise)
		if r.IntN(2) == 0 {
			first, second, _, _ = ownPiece(r, "Moebius")
			second = wavy(r, second, 2*tolerance)
		}
		truth := answer{a: first.Spline(), b: second.Spline(), tolerance: tolerance}
		return checkCells(truth, truth.a, blurred(second, xy(0, tolerance*uniform(r, -0.4, 0.4)*float64(r.IntN(2)))))
	})
}

// The chords are further apart than the tolerance, but one piece bulges to within it.
func TestStraightPiecesAreNotTheirChords(t *testing.T) {
	a, b := line(vec{}, xy(1, 0)).Spline(), curve(xy(0, 1.1*tolerance), xy(0.5, 0.8*tolerance), xy(1, 1.1*tolerance)).Spline()
	s := newSearch(hit.NewQuery(tolerance), a, b)
	x, y := piece{Net: s.span(0, 0)}, piece{Net: s.span(1, 0), side: 1}
	s.measure(&x)
	s.measure(&y)
	if s.settle(&x, &y) && (len(s.cells) == 0 || !s.cells[0].isReported) {
		t.Errorf("pieces within the tolerance were settled as %+v", s.cells)
	}
}

func TestPlacesWithOtherThanOneRootAreNoCrossings(t *testing.T) {
	const small = tolerance / 4
	ring := func(gap float64) shapes.Model {
		return line(xy(1, gap), xy(1, 1), xy(-1, 1), xy(-1, -1), xy(1, -1), xy(1, -gap))
	}
	for name, pair := range map[string][2]shapes.Model{
		"three roots":             {graph(2, 0, -1e-5, 0, 1), axis},
		"three roots on a curve":  {graph(2, 0, -1e-6, 0.02, 1e-3), graph(2, 0, 0, 0.02)},
		"a zigzag":                {line(xy(-1, -1), xy(-small, small), xy(small, -small), xy(1, 1)), axis},
		"a long zigzag":           {line(xy(-1, -1e-4), xy(-2e-3, small), xy(1e-3, -small), xy(1, 1e-4)), axis},
		"a gap in the seam":       {ring(small), line(vec{}, xy(2, 0))},
		"a seam that overlaps":    {ring(-small), line(vec{}, xy(2, 0))},
		"a corner through corner": {line(xy(-1, -0.2), xy(small, 0), xy(-1, 0.2)), line(xy(-1, 0), vec{}, xy(-1, 1))},
	} {
		a, b := pair[0].Spline(), pair[1].Spline()
		for _, got := range []answer{meet(a, b, tolerance), meet(b, a, tolerance)} {
			if got.are(contact) != nil && got.are(overlap) != nil {
				t.Errorf("%s: %v", name, got)
			}
		}
	}
}

func TestOnlyWhatIsInsideAStretchIsHeld(t *testing.T) {
	s := newSearch(hit.NewQuery(tolerance), circle.Spline(), circle.Spline())
	for _, c := range []struct {
		outer     stretch
		t, radius float64
		want      bool
	}{
		{stretch{1, 2}, 1.5, 0.4, true}, {stretch{1, 2}, 1.1, 0.2, false}, {stretch{1, 2}, 1.9, 0.2, false},
		{stretch{3, 0.5}, 3.9, 0.5, true}, {stretch{3, 0.5}, 3.9, 0.7, false}, {stretch{3, 0.5}, 3.1, 0.2, false},
		{stretch{3.5, 1}, 0.1, 0.5, true}, {stretch{3.5, 1}, 0.1, 0.7, false}, {stretch{3.5, 1}, 0.9, 0.2, false},
	} {
		if s.holds(0, c.outer, c.t, outward.Around(c.t, outward.Up(c.radius))) != c.want {
			t.Errorf("%+v", c)
		}
	}
}

// The pair is within the tolerance and the tangents cross, but the root is outside the box.
func TestARootMustBeProvedInsideThePlace(t *testing.T) {
	s := newSearch(hit.NewQuery(0.1), graph(2, 0, 1).Spline(), graph(2, 0, 0).Spline())
	box, at := [2]stretch{{0.01, 0.1}, {0.01, 0.1}}, [2]float64{0.05, 0.05}
	if s.hasOneRoot(&place{}, box, at, s.gap(at)) {
		t.Error("a root that is not there was proved")
	}
}

// The first piece slows down, so it takes longer to cover a distance than its tangent at the start says.
func TestTheRadiiOfCubicsAllowForTheirBending(t *testing.T) {
	a := cubic{p1: vec2{3, 0}, p2: vec2{3.1, 0}, p3: vec2{3.2, 0}, r: interval(0, 1)}
	x := legs{first: vec2{3, 0}, second: vec2{0.1, 0}, third: vec2{0.1, 0}, longest: 3}
	for _, speed := range []float64{1, 1000} { // the slack of a slow second piece would hide a missing term
		leg := vec2{0, speed}
		y := legs{first: leg, second: leg, third: leg, longest: speed}
		for distance := 1e-4; distance < 0.3; distance *= 2 {
			radii := cubicRadii(distance, 0.1*speed, [2]*legs{&x, &y}, [2]vec2{x.first, y.first})
			if p, _ := a.at(radii[0], 1); p.x < distance {
				t.Errorf("the radius %v reaches %v, and not %v", radii[0], p.x, distance)
			}
		}
	}
}

func TestTheBoundsOfCrossingsAreTight(t *testing.T) {
	trials(t, 500, func(r *rand.Rand) error {
		got := meet(randomGraph(r, 2).Spline(), randomGraph(r, 2).Spline(), tolerance)
		for _, h := range got.hits {
			_, u := jet(got.a, h.At[0])
			_, v := jet(got.b, h.At[1])
			if least := 2 * tolerance * v.Norm() / u.Cross(v).Norm(); h.Kind == crossing && h.Bounds[0].Width() > 6*least {
				return fmt.Errorf("a width of %g would do: %v", least, got)
			}
		}
		return nil
	})
}

func TestTheGapCoversTheStepOffTheDiagonal(t *testing.T) {
	c := withKnots(axis, 1, 1e6, 1e6, 1e6+1, 1e6+1).Spline() // a step of one float goes far
	s, domain := newSearch(hit.NewQuery(tolerance), c, c), c.Axes[0].Domain()
	h := hit.Hit{At: hit.Parameters{1e6 + 0.5, 1e6 + 0.5}, Bounds: boundsOf(domain, domain)}
	s.offDiagonal(&h)
	if d := 4 * (h.At[1] - h.At[0]); d <= 0 || d > h.Gap {
		t.Errorf("the pair is %g apart, with a gap of %g", d, h.Gap)
	}
}
