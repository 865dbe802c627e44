package distance

import (
	"cmp"
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

type vec = nurbs.Vec

var samples = flag.Int("samples", 100, "of each spline, in a trial")

// scene is a query: from a to b, or to the point if b is nil.
type scene struct {
	a, b  *nurbs.Spline
	point vec
}

// far is the distance of the trials from the origin.
const far = 2e4

func toPoint(r *rand.Rand, a shapes.Model, p vec) scene {
	move := shapes.RandomMotion(r, a.Dimension, far)
	return scene{a: a.Map(move).Spline(), point: move(p)}
}

// toSpline gives the two in either order.
func toSpline(r *rand.Rand, a, b shapes.Model) scene {
	move := shapes.RandomMotion(r, a.Dimension, far)
	if r.IntN(2) == 0 {
		a, b = b, a
	}
	return scene{a: a.Map(move).Spline(), b: b.Map(move).Spline()}
}

func (c scene) run(q *hit.Query) Nearest {
	if c.b == nil {
		return FromPoint(q, c.a, c.point)
	}
	return Between(q, c.a, c.b)
}

// split returns the parameters of each spline.
func (c scene) split(at []float64) (a, b [2]float64) {
	copy(b[:], at[copy(a[:c.a.Parameters()], at):])
	return a, b
}

func (c scene) exact(at []float64) float64 {
	a, b := c.split(at)
	var other [3]*big.Rat
	if c.b == nil {
		other = shapes.Rats(c.point)
	} else {
		other = shapes.Exact(c.b, b[0], b[1])
	}
	return shapes.Distance(shapes.Exact(c.a, a[0], a[1]), other)
}

type sample struct {
	at    [2]float64
	point vec
}

// grid returns about count points of a spline, at even steps within a box of parameters.
func grid(arena *nurbs.Arena, s *nurbs.Spline, origin vec, centre [2]float64, radius float64, count int) (samples []sample) {
	steps := [2]int{count, 0}
	if !s.IsCurve() {
		steps[0] = int(math.Sqrt(float64(count)))
		steps[1] = steps[0]
	}
	domain := s.Domain()
	for i := range steps[0] + 1 {
		for j := range steps[1] + 1 {
			var at [2]float64
			for axis, k := range [2]int{i, j} {
				at[axis] = domain[axis].Clamp(centre[axis] + radius*domain[axis].Width()*(2*float64(k)/float64(max(steps[axis], 1))-1))
			}
			point, _ := s.Value(arena, at[0], at[1], origin)
			samples = append(samples, sample{at, point})
		}
	}
	return samples
}

type candidate struct {
	a, b     sample
	distance float64
}

// candidates returns, for each sample of a, the nearest one of b.
func (c scene) candidates(arena *nurbs.Arena, around candidate, radius float64, count int) (found []candidate) {
	others := []sample{{point: c.point.Sub(c.a.Origin)}}
	if c.b != nil {
		others = grid(arena, c.b, c.a.Origin, around.b.at, radius, count)
	}
	for _, a := range grid(arena, c.a, c.a.Origin, around.a.at, radius, count) {
		best := candidate{distance: math.Inf(1)}
		for _, b := range others {
			if d := a.point.Sub(b.point); d.Dot(d) < best.distance {
				best = candidate{a, b, d.Dot(d)}
			}
		}
		found = append(found, best)
	}
	return found
}

func byDistance(x, y candidate) int { return cmp.Compare(x.distance, y.distance) }

// sampled returns the least distance found by a grid, and by ever finer grids around its best pairs
// and around a given one. It uses no derivatives, and nothing of the search.
func (c scene) sampled(given []float64) (distance, err float64) {
	var arena nurbs.Arena
	var centre, own candidate
	own.a.at, own.b.at = c.split(given)
	for axis := range 2 {
		centre.a.at[axis], _ = c.a.Domain()[axis].Ball()
		if c.b != nil {
			centre.b.at[axis], _ = c.b.Domain()[axis].Ball()
		}
	}
	coarse := c.candidates(&arena, centre, 0.5, *samples)
	least := math.Inf(1)
	for _, best := range []candidate{slices.MinFunc(coarse, byDistance), own} {
		for radius := 1.0 / 16; radius > 1e-7; radius /= 2 {
			best = slices.MinFunc(c.candidates(&arena, best, radius, 4), byDistance)
		}
		least = min(least, math.Sqrt(best.distance))
	}
	if c.b == nil {
		return least, hit.Resolution(c.a)/8 + least*0x1p-50
	}
	return least, hit.Resolution(c.a, c.b)/8 + least*0x1p-50
}

// width is the one that Nearest promises without a tolerance.
func (c scene) width() float64 {
	splines, reach := []*nurbs.Spline{c.a}, c.point.MaxNorm()
	if c.b != nil {
		splines = append(splines, c.b)
	}
	width := hit.Resolution(splines...)
	for _, s := range splines {
		width, reach = max(width, 0x1p-34*s.Bounds().Size().Norm()), max(reach, s.Bounds().Magnitude())
	}
	return max(width, 0x1p-44*reach)
}

// checkLo holds Lo against samples.
func (c scene) checkLo(t *testing.T, n Nearest) {
	t.Helper()
	if sampled, err := c.sampled(n.At[:]); !(n.Lo <= sampled+err) || n.Lo < 0 {
		t.Fatalf("%+v is beaten by a sample at %v", n, sampled)
	}
}

// checkHi holds both bounds against the distance at At, in rational arithmetic.
func (c scene) checkHi(t *testing.T, n Nearest) {
	t.Helper()
	if exact := c.exact(n.At[:]); !(exact*(1-0x1p-51) <= n.Hi) || exact < n.Lo {
		t.Fatalf("%+v has the distance %v at At", n, exact)
	}
}
