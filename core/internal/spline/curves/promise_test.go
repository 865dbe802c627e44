package curves

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// latticeCurve has its control points on a small lattice, so it is full of coincidences, cusps and repeated points.
func latticeCurve(r *rand.Rand, dimension int) shapes.Model {
	m := shapes.RandomCurve(r, dimension, 1+r.IntN(3), 1+r.IntN(3)).Map(func(p vec) vec {
		return vec{X: math.Round(1.4 * p.X), Y: math.Round(1.4 * p.Y), Z: math.Round(0.6 * p.Z)}
	})
	for k, knot := range m.Knots[0] {
		m.Knots[0][k] = math.Round(8*knot) / 8
	}
	if r.IntN(4) == 0 {
		return m.Rational(r)
	}
	return m
}

// grid holds the distances of pairs of evenly spaced parameters.
type grid struct {
	size      int
	distances []float64
	step      float64 // the most that a point moves to the next
}

func newGrid(r answer, size int) grid {
	g := grid{size: size, distances: make([]float64, size*size)}
	var points [2][]vec
	for side, c := range [2]*nurbs.Spline{r.a, r.b} {
		for i := range size {
			points[side] = append(points[side], pointOf(c, g.parameter(i)))
			g.step = max(g.step, points[side][i].Sub(points[side][max(i-1, 0)]).Norm())
		}
	}
	for k := range g.distances {
		g.distances[k] = points[0][k/size].Sub(points[1][k%size]).Norm()
	}
	return g
}

func (g *grid) parameter(i int) float64 { return float64(i) / float64(g.size-1) }

// components counts the connected sets of pairs within a distance that hold a pair within a smaller one.
func (g *grid) components(within, holding float64, isClosed [2]bool) (count int) {
	seen := make([]bool, len(g.distances))
	for start, d := range g.distances {
		if d > holding || seen[start] {
			continue
		}
		count++
		for stack := []int{start}; len(stack) > 0; {
			k := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for move := range 9 {
				at := [2]int{k/g.size + move/3 - 1, k%g.size + move%3 - 1}
				for side := range at {
					if at[side] < 0 || at[side] == g.size {
						at[side] = min(max(at[side], 0), g.size-1)
						if isClosed[side] {
							at[side] = g.size - 1 - at[side]
						}
					}
				}
				if next := at[0]*g.size + at[1]; !seen[next] && g.distances[next] <= within {
					seen[next], stack = true, append(stack, next)
				}
			}
		}
	}
	return count
}

// With a large tolerance, a grid can check the whole promise: what is covered, what is joined and what is parted.
func TestTheHitsAreThePlacesOfAGrid(t *testing.T) {
	trials(t, 400, func(r *rand.Rand) error {
		dimension := 2 + r.IntN(3)/2
		a, b := latticeCurve(r, dimension), shapes.RandomCurve(r, dimension, 1+r.IntN(4), 1+r.IntN(2))
		if r.IntN(2) == 0 {
			b = latticeCurve(r, dimension)
		}
		got := meet(a.Spline(), b.Spline(), uniform(r, 0.02, 0.15))
		g := newGrid(got, 200)
		for k, d := range g.distances {
			if s, t := g.parameter(k/g.size), g.parameter(k%g.size); d <= got.tolerance && !got.covers(s, t) {
				return fmt.Errorf("the pair %v, %v is in no hit: %v", s, t, got)
			}
		}
		isClosed := [2]bool{got.a.IsClosed(0, got.tolerance), got.b.IsClosed(0, got.tolerance)}
		if least := g.components(2*got.tolerance+g.step, got.tolerance, isClosed); len(got.hits) < least {
			return fmt.Errorf("ridges part %d places: %v", least, got)
		}
		for i, h := range got.hits {
			for _, other := range got.hits[:i] {
				if got.joins(h.At, other.At) {
					return fmt.Errorf("one place has two hits: %v", got)
				}
			}
		}
		return got.check()
	})
}

// joins reports whether the straight way between two pairs stays within the tolerance.
func (r answer) joins(from, to hit.Parameters) bool {
	for share := 0.0; share <= 1; share += 0x1p-9 {
		if r.distance(from[0]+share*(to[0]-from[0]), from[1]+share*(to[1]-from[1])) > r.tolerance {
			return false
		}
	}
	return true
}

// Moving and rounding the models must not change the answer.
func TestLatticeCurvesAreDecided(t *testing.T) {
	trials(t, 1500, func(r *rand.Rand) error {
		dimension := 2 + r.IntN(4)/3
		first, second := latticeCurve(r, dimension), latticeCurve(r, dimension)
		a, b := first.Spline(), second.Spline()
		c, d := moved(r, first, second)
		if r.IntN(3) == 0 {
			b, d = nil, nil
		}
		plain, rounded, tiny := meet(a, b, tolerance), meet(c, d, tolerance), meet(a, b, 0)
		for _, got := range []answer{plain, rounded, tiny} {
			if err := got.check(); err != nil {
				return fmt.Errorf("%v, %v: %w", first, second, err)
			}
		}
		count := func(got answer) (overlaps, others int) {
			for _, h := range got.hits {
				if h.Kind == overlap {
					overlaps++
				}
			}
			return overlaps, len(got.hits) - overlaps
		}
		x, y := count(plain)
		if u, v := count(rounded); u != x || v != y {
			return fmt.Errorf("%v, %v: as given %v\nrounded %v", first, second, plain, rounded)
		}
		return nil
	})
}

// What two parts of a curve have in common, the curve has with itself.
func TestACurveMeetsItselfWhereItsPartsMeet(t *testing.T) {
	trials(t, 600, func(r *rand.Rand) error {
		c := latticeCurve(r, 2).Spline()
		cut := uniform(r, 0.1, 0.8)
		ranges := [2]outward.Interval{interval(0.01, cut), interval(cut+0.05, 0.99)}
		pieces := [2][]nurbs.Net{piecesOf(c, ranges[0]), piecesOf(c, ranges[1])}
		whole, parts := meet(c, nil, tolerance), meet(chain(2, c.Origin, pieces[0]...).Spline(), chain(2, c.Origin, pieces[1]...).Spline(), tolerance/2.5)
		for _, h := range parts.hits {
			var at [2]float64
			for side, t := range h.At[:2] {
				k := min(int(t), len(pieces[side])-1)
				at[side] = nurbs.Along(pieces[side][k].Range[0], t-float64(k))
			}
			isApart := func(from, to float64) bool { // the way between is long
				length := 0.0
				for k := 0.0; k < 16; k++ {
					length += whole.distance(math.Mod(from+k/16*(to-from), 1), math.Mod(from+(k+1)/16*(to-from), 1))
				}
				return length > 200*tolerance
			}
			if isApart(at[0], at[1]) && isApart(at[1], at[0]+1) && !whole.covers(at[0], at[1]) {
				return fmt.Errorf("the pair %v is in no hit: %v", at, whole)
			}
		}
		return nil
	})
}

func TestWorkGrowsWithTheSpansThatMeet(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var once, along [2]int64
	for k, spans := range []int{100, 1000} {
		wave := shapes.RandomGraph(r, 2, 3, spans, 1/float64(spans))
		c := wave.Spline()
		crossed := meet(c, laid(wave, 0.37, c, 0.61, 1.5).Spline(), tolerance)
		overlapped := meet(c, chain(2, c.Origin, piecesOf(c, interval(0.1, 0.9))...).Spline(), tolerance)
		if err := crossed.check(); err != nil || len(crossed.hits) == 0 {
			t.Fatal(err, crossed)
		}
		if err := overlapped.are(overlap); err != nil {
			t.Fatal(err)
		}
		once[k], along[k] = crossed.steps, overlapped.steps
	}
	t.Logf("steps at 100 and 1,000 spans: %v for a crossing, %v for an overlap", once, along)
	if once[1] > 3*once[0] || along[1] > 13*along[0] {
		t.Error("the work grows too fast")
	}
}

func TestTheWorstCubicsAreNearTheMedian(t *testing.T) {
	var steps []int64
	trials(t, 10_000, func(r *rand.Rand) error {
		steps = append(steps, meet(shapes.RandomCurve(r, 2, 3, 1).Spline(), shapes.RandomCurve(r, 2, 3, 1).Spline(), tolerance).steps)
		return nil
	})
	slices.Sort(steps)
	median, worst := steps[len(steps)/2], steps[len(steps)*999/1000]
	if t.Logf("median %d steps, 99.9th percentile %d", median, worst); worst > 20*median {
		t.Fail()
	}
}

// A crossing must not turn into a contact, a knot into a loop, nor an overlap into a part of it.
func TestASpentBudgetChangesNoHit(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		first := latticeCurve(r, 2)
		if r.IntN(2) == 0 {
			first.Degrees, first.Knots, first.Periodic = first.Spline().Given.Degrees, nil, []bool{true}
		}
		a, b := first.Spline(), latticeCurve(r, 2).Spline()
		search := func(q *hit.Query) []hit.Hit { return Intersect(q, a, b) }
		switch r.IntN(3) {
		case 0:
			search = func(q *hit.Query) []hit.Hit { return Self(q, a) }
		case 1:
			b = a
		}
		q := hit.NewQuery(tolerance)
		whole := search(q)
		steps := hit.DefaultBudget - q.Budget
		for _, budget := range []int64{r.Int64N(steps + 1), steps - r.Int64N(steps/8+1)} {
			q.Budget = budget
			for _, h := range search(q) {
				isSame := func(g hit.Hit) bool {
					return g.Kind == h.Kind && g.Ends == h.Ends && math.Abs(g.At[0]-h.At[0])+math.Abs(g.At[1]-h.At[1]) < 1e-9
				}
				if h.Kind != hit.Undecided && !slices.ContainsFunc(whole, isSame) {
					return fmt.Errorf("%d of %d steps give a %v at %v, which is not among %v", budget, steps, h.Kind, h.At[:2], answer{hits: whole})
				}
			}
		}
		return nil
	})
}

func TestASpentBudgetLeavesTheRestUndecided(t *testing.T) {
	trials(t, 300, func(r *rand.Rand) error {
		a, b := latticeCurve(r, 2).Spline(), latticeCurve(r, 2).Spline()
		q := hit.NewQuery(tolerance)
		whole, part := meet(a, b, tolerance), answer{a: a, b: b, tolerance: tolerance}
		if r.IntN(2) == 0 {
			q.Budget = r.Int64N(whole.steps + 1)
			part.hits = Intersect(q, a, b)
		} else {
			whole, part.b = meet(a, nil, tolerance), a
			q.Budget = r.Int64N(whole.steps + 1)
			part.hits = Self(q, a)
		}
		for _, h := range whole.hits {
			if !part.covers(h.At[0], h.At[1]) {
				return fmt.Errorf("with all steps %v\nwith fewer %v", whole, part)
			}
		}
		return nil
	})
}
