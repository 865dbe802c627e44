package spline

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

var (
	firstScene = flag.Int("first", 0, "the first scene of the catalogue")
	scenes     = flag.Int("scenes", 60, "how many scenes of each kind to try")
)

type vec = nurbs.Vec

// pairing is a kind of scene: the number of coordinates, and that of each shape's parameters.
type pairing struct {
	name                     string
	dimension, first, second int
}

var pairings = []pairing{{"plane", 2, 1, 1}, {"space", 3, 1, 1}, {"pierce", 3, 1, 2}, {"surfaces", 3, 2, 2}}

// primitive draws a shape of CAD on a coarse grid, so that two of them often touch, coincide or meet at knots, seams and poles.
func primitive(r *rand.Rand, dimension, parameters int) (string, shapes.Model) {
	grid := func() vec {
		p := vec{X: float64(r.IntN(5) - 2), Y: float64(r.IntN(5) - 2)}
		if dimension == 3 && r.IntN(2) == 0 {
			p.Z = float64(r.IntN(3) - 1)
		}
		return p.Scale(0.5)
	}
	radius := []float64{0.5, 1, 1, 1.5}[r.IntN(4)]
	var name string
	var m shapes.Model
	switch kind := r.IntN(6); {
	case parameters == 1 && kind == 0:
		name, m = "segment", shapes.Bezier(dimension, vec{X: -2}, vec{X: 1, Y: float64(r.IntN(2))})
	case parameters == 1 && kind <= 2:
		name, m = "circle", shapes.Circle(dimension, radius)
	case parameters == 1:
		points := make([]vec, 4+r.IntN(2))
		for i := range points {
			points[i] = grid()
		}
		name, m = fmt.Sprint("degree ", kind-2, points), shapes.Bezier(dimension, points...)
		m.Degrees, m.Periodic = []int{kind - 2}, []bool{len(points) == 4 && r.IntN(3) == 0}
		name += fmt.Sprint(m.Periodic)
	case kind == 0:
		name, m = "plane", shapes.Plane(vec{}, vec{X: 2 * radius}, vec{Y: 2})
	case kind == 1:
		name, m = "cylinder", shapes.Cylinder(radius, 1.5)
	case kind == 2:
		name, m = "sphere", shapes.Sphere(radius)
	case kind == 3:
		name, m = "torus", shapes.Torus(radius+0.5, 0.5)
	case kind == 4:
		name, m = "cone", shapes.Bezier(2, vec{Y: 1}, vec{X: 2 * radius, Y: -1}).Revolved()
	default:
		name, m = "saddle", shapes.Patch(2, vec{X: -1, Y: -1, Z: radius}, vec{X: -1, Y: 1, Z: -radius}, vec{X: 1, Y: -1, Z: -radius}, vec{X: 1, Y: 1, Z: radius})
	}
	turns, offset := r.IntN(3)*r.IntN(2), grid().Scale(float64(r.IntN(2)))
	return fmt.Sprint(name, " ", radius, " turned ", turns, " at ", offset), m.Map(func(p vec) vec {
		for range turns {
			if p = (vec{X: p.Y, Y: p.Z, Z: p.X}); dimension == 2 {
				p = vec{X: -p.X, Y: p.Z}
			}
		}
		return p.Add(offset)
	})
}

// nearPairs looks for pairs within a tolerance by projecting to and fro, from many starts.
func nearPairs(r *rand.Rand, a, b *nurbs.Spline, tolerance float64) (pairs []hit.Parameters) {
	var arena nurbs.Arena
	for range 60 {
		arena.Release(nurbs.Mark{})
		nets := [2]nurbs.Net{a.Spans[r.IntN(len(a.Spans))], b.Span(&arena, r.IntN(len(b.Spans)), a.Origin)}
		var at [2][2]float64
		for k := range 4 {
			side := nets[k/2].Range[k%2]
			at[k/2][k%2] = side.Lo + side.Width()*r.Float64()
		}
		point, _ := nets[0].Value(&arena, at[0][0], at[0][1])
		for round := range 100 {
			i := 1 - round%2
			at[i] = nets[i].Project(&arena, point, at[i]).At
			next, err := nets[i].Value(&arena, at[i][0], at[i][1])
			if nurbs.Gap(point, next, 2*err) < 0.99*tolerance {
				var p hit.Parameters
				copy(p[copy(p[:], at[0][:a.Parameters()]):], at[1][:b.Parameters()])
				pairs = append(pairs, p)
				break
			}
			point = next
		}
	}
	return pairs
}

func distanceAt(a, b *nurbs.Spline, p hit.Parameters) float64 {
	var first, second [2]float64
	copy(second[:], p[copy(first[:], p[:a.Parameters()]):a.Parameters()+b.Parameters()])
	return shapes.Distance(shapes.Exact(a, first[0], first[1]), shapes.Exact(b, second[0], second[1]))
}

// keepsPromise checks both sides of the promise, and that closest points agree. It returns the sorted kinds.
func keepsPromise(t *testing.T, r *rand.Rand, a, b *nurbs.Spline, tolerance float64) (kinds []string) {
	t.Helper()
	q := hit.NewQuery(tolerance)
	hits, _ := Intersect(q, Shape{Spline: a}, Shape{Spline: b})
	steps := hit.DefaultBudget - q.Budget
	if steps > 1<<21 {
		t.Logf("slow: %d steps at the tolerance %g", steps, tolerance)
	}
	for _, h := range hits {
		if kinds = append(kinds, h.Kind.String()); h.Kind == hit.Undecided {
			continue
		}
		claimed := []hit.Parameters{h.At}
		if h.HasEnds {
			claimed = append(claimed, h.Ends[:]...)
		}
		for _, p := range claimed {
			if gap := distanceAt(a, b, p); gap > 2*tolerance+1e-11 {
				t.Errorf("a %v has the pair %v, which is %g apart", h.Kind, p, gap)
			}
		}
	}
	if slices.Sort(kinds); tolerance == 0 {
		return kinds
	}
	nearest, _ := Closest(hit.NewQuery(tolerance/2), Shape{Spline: a}, Shape{Spline: b})
	pairs, space := nearPairs(r, a, b, tolerance), hit.NewSpace(tolerance, a, b)
	if nearest.IsUndecided || nearest.Lo > 2*tolerance && len(hits) > 0 || nearest.Lo > tolerance && len(pairs) > 0 {
		t.Errorf("%+v beside %v", nearest, kinds)
	}
	if nearest.Hi <= tolerance {
		pairs = append(pairs, nearest.At)
	}
	for _, budget := range []int64{hit.DefaultBudget, r.Int64N(20), r.Int64N(steps + 1)} {
		if budget < steps {
			q.Budget = budget
			hits, _ = Intersect(q, Shape{Spline: a}, Shape{Spline: b})
		}
		for _, p := range pairs {
			if !slices.ContainsFunc(hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &p) }) {
				t.Errorf("with %d steps, no hit holds the pair %v, which is %g apart", budget, p, distanceAt(a, b, p))
				break
			}
		}
	}
	return kinds
}

// eachScene runs a check on the seeded pairs of shapes of each pairing, and names the shapes if it fails.
func eachScene(t *testing.T, check func(t *testing.T, r *rand.Rand, kind pairing, a, b shapes.Model)) {
	for number, kind := range pairings {
		for scene := *firstScene; scene < *firstScene+*scenes; scene++ {
			t.Run(fmt.Sprint(kind.name, "/", scene), func(t *testing.T) {
				r := rand.New(rand.NewPCG(uint64(number), uint64(scene)))
				firstName, a := primitive(r, kind.dimension, kind.first)
				secondName, b := primitive(r, kind.dimension, kind.second)
				if check(t, r, kind, a, b); t.Failed() {
					t.Logf("%s | %s", firstName, secondName)
				}
			})
		}
	}
}

// The hits of two shapes do not depend on their order, nor on where the scene stands and how that rounds.
func TestShapesOfCADMeetAlikeWhereverTheyStand(t *testing.T) {
	eachScene(t, func(t *testing.T, r *rand.Rand, kind pairing, a, b shapes.Model) {
		move := shapes.RandomMotion(r, kind.dimension, 2e4)
		here := keepsPromise(t, r, a.Spline(), b.Spline(), 1e-7)
		there := keepsPromise(t, r, b.Map(move).Spline(), a.Map(move).Spline(), 1e-7)
		exactly := keepsPromise(t, r, a.Spline(), b.Spline(), 0)
		isSame := slices.EqualFunc(here, there, func(x, y string) bool { return x == y || kind.name == "space" && x == "crossing" && y == "contact" })
		if !isSame || slices.Contains(here, "undecided") || kind.first == 1 && slices.Contains(exactly, "undecided") {
			t.Errorf("here %v, there %v, exactly %v", here, there, exactly)
		}
	})
}
