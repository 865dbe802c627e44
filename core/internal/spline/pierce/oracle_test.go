package pierce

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

type vec = nurbs.Vec

const (
	tolerance = 1e-7
	afar      = 2e4
)

// scene is a query with its answer.
type scene struct {
	curve, surface *nurbs.Spline
	tolerance      float64
	hits           []hit.Hit
	steps          int64
}

// solve runs a query. A tolerance of 0 stands for the resolution.
func solve(curve, surface shapes.Model, tolerance float64) *scene {
	return solveWithin(curve.Spline(), surface.Spline(), tolerance, 1<<21)
}

func solveWithin(curve, surface *nurbs.Spline, tolerance float64, budget int64) *scene {
	s := &scene{curve: curve, surface: surface, tolerance: max(tolerance, hit.Resolution(curve, surface))}
	q := hit.NewQuery(s.tolerance)
	q.Budget = budget
	s.hits = Intersect(q, curve, surface)
	s.steps = budget - q.Budget
	slices.SortFunc(s.hits, func(a, b hit.Hit) int { return slices.Compare(a.At[:], b.At[:]) })
	return s
}

// solveAfar moves both far from the origin, which rounds them.
func solveAfar(r *rand.Rand, curve, surface shapes.Model) *scene {
	move := shapes.RandomMotion(r, 3, afar)
	return solve(curve.Map(move), surface.Map(move), tolerance)
}

func (s *scene) kinds() (kinds []hit.Kind) {
	for _, h := range s.hits {
		kinds = append(kinds, h.Kind)
	}
	return kinds
}

func (s *scene) String() string {
	text := fmt.Sprintf("T = %g, %d steps", s.tolerance, s.steps)
	for _, h := range s.hits[:min(len(s.hits), 6)] {
		text += fmt.Sprintf("\n%v at %v, gap %.3g, in %v, ends %v %v", h.Kind, h.At[:3], h.Gap, h.Bounds[:3], h.Ends[0][:3], h.Ends[1][:3])
	}
	return text
}

func (s *scene) exactGap(p hit.Parameters) float64 {
	return shapes.Distance(shapes.Exact(s.curve, p[0], 0), shapes.Exact(s.surface, p[1], p[2]))
}

// gap is within about the resolution / 100.
func (s *scene) gap(p hit.Parameters) float64 {
	var arena nurbs.Arena
	a, _ := s.curve.Value(&arena, p[0], 0, s.surface.Origin)
	b, _ := s.surface.Value(&arena, p[1], p[2], s.surface.Origin)
	return a.Sub(b).Norm()
}

// expect fails unless the hits have these kinds and keep their promises. Rational arithmetic is slow, so it checks one trial in 16.
func (s *scene) expect(t *testing.T, r *rand.Rand, trial int, kinds ...hit.Kind) {
	t.Helper()
	if !slices.Equal(s.kinds(), kinds) {
		t.Fatalf("trial %d: want %v, got %v", trial, kinds, s)
	}
	s.check(t, r, trial)
}

func (s *scene) check(t *testing.T, r *rand.Rand, trial int) {
	t.Helper()
	gap, blur := s.gap, hit.Resolution(s.curve, s.surface)/32
	if trial%16 == 0 {
		gap, blur = s.exactGap, 0
	}
	space := hit.NewSpace(s.tolerance, s.curve, s.surface)
	for _, h := range s.hits {
		if h.Kind == hit.Undecided {
			t.Fatalf("trial %d: %v", trial, s)
		}
		pairs := []hit.Parameters{h.At}
		if h.HasEnds {
			pairs = append(pairs, h.Ends[:]...)
		}
		for _, p := range pairs {
			if !(h.Gap <= 2*s.tolerance && gap(p) <= h.Gap+blur) || !space.Contains(&h.Bounds, &p) {
				t.Fatalf("trial %d: the pair %v is %g apart, or out of bounds: %v", trial, p[:3], gap(p), s)
			}
			s.checkAround(t, r, trial, p)
		}
		if h.Kind == hit.Overlap && h.Ends[0][0] < h.Ends[1][0] {
			for range 3 {
				p := s.nearest(nurbs.Along(outward.Interval{Lo: h.Ends[0][0], Hi: h.Ends[1][0]}, r.Float64()))
				if !(s.gap(p) <= h.Gap+hit.Resolution(s.curve, s.surface)/32) {
					t.Fatalf("trial %d: the overlap is %g apart at %v: %v", trial, s.gap(p), p[:3], s)
				}
				s.checkAround(t, r, trial, p)
			}
		}
	}
}

// nearest returns the pair of the curve's point at t, by Newton's method from a grid in each span that is close to it.
func (s *scene) nearest(t float64) (best hit.Parameters) {
	var arena nurbs.Arena
	point, _ := s.curve.Value(&arena, t, 0, s.surface.Origin)
	least := math.Inf(1)
	best = hit.Parameters{t, s.surface.Axes[0].Breaks[0], s.surface.Axes[1].Breaks[0]}
	for i := range s.surface.Spans {
		n := &s.surface.Spans[i]
		if n.Bounds().IsBeyond(nurbs.Box{Lo: point, Hi: point}, 4*s.tolerance) {
			continue
		}
		for _, start := range [][2]float64{{0.5, 0.5}, {0.1, 0.1}, {0.1, 0.9}, {0.9, 0.1}, {0.9, 0.9}} {
			foot := n.Project(&arena, point, [2]float64{nurbs.Along(n.Range[0], start[0]), nurbs.Along(n.Range[1], start[1])})
			foot = n.Project(&arena, point, foot.At)
			if gap := foot.P.Sub(point).Norm(); gap < least {
				least, best = gap, hit.Parameters{t, foot.At[0], foot.At[1]}
			}
			if foot.P.Sub(point).Norm() < 4*s.tolerance {
				break
			}
		}
	}
	return best
}

// checkCovered fails if a pair is within the tolerance, and in no hit.
func (s *scene) checkCovered(t *testing.T, trial int, p hit.Parameters) {
	t.Helper()
	space := hit.NewSpace(s.tolerance, s.curve, s.surface)
	if !slices.ContainsFunc(s.hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &p) }) &&
		s.gap(p) <= s.tolerance && s.exactGap(p) <= s.tolerance {
		t.Fatalf("trial %d: the pair %v is %g apart, and in no hit: %v", trial, p[:3], s.exactGap(p), s)
	}
}

// checkAround walks from a pair to the rim of the near ones, in random directions and along the curve's shadow.
func (s *scene) checkAround(t *testing.T, r *rand.Rand, trial int, from hit.Parameters) {
	t.Helper()
	domains := box{s.curve.Domain()[0], s.surface.Domain()[0], s.surface.Domain()[1]}
	for walk := range 3 {
		direction, p := shapes.RandomVec(r, 3).Array(), from
		move := func(step float64) (next hit.Parameters) {
			for k, domain := range domains {
				next[k] = domain.Clamp(p[k] + step*direction[k]*domain.Width())
			}
			if walk == 0 && trial%4 == 0 {
				return s.nearest(next[0])
			}
			return next
		}
		for step := 0.1; step > s.tolerance/s.surface.Reach/64; step /= 2 {
			if next := move(step); s.gap(next) <= s.tolerance {
				p = next
			}
		}
		s.checkCovered(t, trial, p)
	}
}

// chain joins pieces of curves that follow each other, with knots of full multiplicity.
func chain(origin vec, pieces ...nurbs.Net) shapes.Model {
	degree := pieces[0].Degree[0]
	points, weights := []vec{pieces[0].Corner(0, 0).Add(origin)}, []float64{pieces[0].Points[0].W}
	knots := slices.Repeat([]float64{pieces[0].Range[0].Lo}, degree+1)
	for _, n := range pieces {
		scale := weights[len(weights)-1] / n.Points[0].W
		for _, p := range n.Points[1:] {
			points, weights, knots = append(points, p.Vec().Add(origin)), append(weights, scale*p.W), append(knots, n.Range[0].Hi)
		}
	}
	m := shapes.Bezier(3, points...)
	m.Weights, m.Degrees, m.Knots = weights, []int{degree}, [][]float64{append(knots, knots[len(knots)-1])}
	return m
}

// isoCurve returns the part of the curve on which an axis has a value.
func isoCurve(s *nurbs.Spline, axis int, value float64, part outward.Interval) shapes.Model {
	var arena nurbs.Arena
	var pieces []nurbs.Net
	for i := range s.Axes[1-axis].Spans() {
		var index [2]int
		index[axis], index[1-axis] = s.Axes[axis].Find(value), i
		n := s.Spans[s.Index(index[0], index[1])].IsoCurve(&arena, axis, value)
		if r := n.Range[0].Intersection(part); r.Width() > 0 {
			pieces = append(pieces, n.Part(&arena, r, r))
		}
	}
	return chain(s.Origin, pieces...)
}

func polyline(points ...vec) shapes.Model {
	m := shapes.Bezier(3, points...)
	m.Degrees = []int{1}
	return m
}

// through returns a segment that has a point somewhere in its middle.
func through(r *rand.Rand, p, direction vec) shapes.Model {
	return polyline(p.Sub(direction.Scale(0.2+r.Float64())), p.Add(direction.Scale(0.2+r.Float64())))
}

// jetAt returns that of a spline in the user's coordinates.
func jetAt(s *nurbs.Spline, u, v float64) nurbs.Jet {
	jet := s.Spans[s.Find(u, v)].Jet(new(nurbs.Arena), u, v)
	jet.P = jet.P.Add(s.Origin)
	return jet
}

func normalOf(jet nurbs.Jet) vec { return jet.U.Cross(jet.V).Unit() }

func landscape(r *rand.Rand, trial int) shapes.Model {
	m := shapes.RandomSurface(r, [2]int{1 + r.IntN(4), 1 + r.IntN(4)}, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, 0.15)
	if trial%3 == 0 {
		return m.Rational(r)
	}
	return m
}

func uniform(r *rand.Rand, lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// trials runs a seeded family, and holds the steps of its worst trial to a limit.
func trials(t *testing.T, count int, mostSteps int64, run func(r *rand.Rand, trial int) *scene) {
	t.Helper()
	var steps []int64
	for trial := range count {
		steps = append(steps, run(rand.New(rand.NewPCG(uint64(trial), 19)), trial).steps)
	}
	worst := slices.Index(steps, slices.Max(steps))
	slices.Sort(steps)
	t.Logf("steps: median %d, most %d in trial %d", steps[count/2], steps[count-1], worst)
	if steps[count-1] > mostSteps {
		t.Errorf("trial %d takes %d steps", worst, steps[count-1])
	}
}
