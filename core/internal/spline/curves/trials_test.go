package curves

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// changes give a piece other control points, but leave its shape.
var changes = map[string]func(r *rand.Rand, piece nurbs.Net) nurbs.Net{
	"trimmed":  func(_ *rand.Rand, piece nurbs.Net) nurbs.Net { return piece },
	"reversed": func(_ *rand.Rand, piece nurbs.Net) nurbs.Net { return after(piece, []float64{1, 0}) },
	"raised": func(_ *rand.Rand, piece nurbs.Net) nurbs.Net {
		raised, _ := piece.Raised(new(nurbs.Arena), [2]int{piece.Degree[0] + 2})
		return raised
	},
	"Moebius": func(r *rand.Rand, piece nurbs.Net) nurbs.Net {
		return after(piece, []float64{0, 1}, 1, math.Exp(uniform(r, -1.5, 1.5)))
	},
	"quadratic": func(r *rand.Rand, piece nurbs.Net) nurbs.Net { return after(piece, []float64{0, r.Float64(), 1}) },
	"cubic": func(r *rand.Rand, piece nurbs.Net) nurbs.Net {
		return after(piece, []float64{0, r.Float64(), r.Float64(), 1})
	},
	"halting": func(_ *rand.Rand, piece nurbs.Net) nurbs.Net { return after(piece, []float64{0, 0, 1, 1}) },
	"rational": func(r *rand.Rand, piece nurbs.Net) nurbs.Net {
		return after(piece, []float64{0, r.Float64(), 1}, 1, uniform(r, 0.5, 2), 1)
	},
}

// ownPiece returns a curve, a changed piece of it, and the ends of their overlap.
func ownPiece(r *rand.Rand, change string) (a, b shapes.Model, from, to [2]float64) {
	a = randomGraph(r, 2+r.IntN(2))
	c := a.Spline()
	cuts := []float64{max(0, uniform(r, -0.1, 1)), min(1, uniform(r, 0, 1.1))}
	slices.Sort(cuts)
	pieces := piecesOf(c, interval(cuts[0], cuts[1]))
	for k := range pieces {
		pieces[k] = changes[change](r, pieces[k])
	}
	from, to = [2]float64{cuts[0], 0}, [2]float64{cuts[1], float64(len(pieces))}
	if change == "reversed" {
		slices.Reverse(pieces)
		from[1], to[1] = to[1], from[1]
	}
	return a, chain(a.Dimension, c.Origin, pieces...), from, to
}

func TestACurveOverlapsItsOwnPiece(t *testing.T) {
	for change := range changes {
		t.Run(change, func(t *testing.T) {
			trials(t, 1000, func(r *rand.Rand) error {
				first, second, from, to := ownPiece(r, change)
				a, b := moved(r, first, second)
				if r.IntN(2) == 0 {
					a, b, from, to = b, a, [2]float64{from[1], from[0]}, [2]float64{to[1], to[0]}
					if from[0] > to[0] {
						from, to = to, from
					}
				}
				return meet(a, b, tolerance).hasEnds(from, to, 1e-8)
			})
		})
	}
}

func TestOverlapsEndQuicklyAtTheResolution(t *testing.T) {
	for change := range changes {
		t.Run(change, func(t *testing.T) {
			trials(t, 100, func(r *rand.Rand) error {
				a, b, from, to := ownPiece(r, change)
				got := meet(a.Spline(), b.Spline(), 0)
				if got.steps > 50_000 {
					return fmt.Errorf("slow: %v", got)
				}
				return got.hasEnds(from, to, 1e-8)
			})
		})
	}
}

// somewhere returns a parameter that is often a knot.
func somewhere(r *rand.Rand, c *nurbs.Spline) float64 {
	if axis := &c.Axes[0]; axis.Spans() > 1 && r.IntN(2) == 0 {
		return axis.Breaks[1+r.IntN(axis.Spans()-1)]
	}
	return uniform(r, 0.05, 0.95)
}

// laid moves a model so that its point at t lies on that of a curve at s, with the tangents at an angle.
func laid(m shapes.Model, t float64, on *nurbs.Spline, s, angle float64) shapes.Model {
	frame := func(tangent vec) (u, v, w vec) {
		u = tangent.Unit()
		v = vec{Z: 1}.Cross(u).Unit()
		return u, v, u.Cross(v)
	}
	from, tangent := jet(m.Spline(), t)
	u, v, w := frame(tangent)
	to, tangent := jet(on, s)
	x, y, z := frame(tangent)
	sin, cos := math.Sincos(angle)
	x, y = x.Scale(cos).Add(y.Scale(sin)), y.Scale(cos).Sub(x.Scale(sin))
	return m.Map(func(p vec) vec {
		p = p.Sub(from)
		return to.Add(x.Scale(p.Dot(u))).Add(y.Scale(p.Dot(v))).Add(z.Scale(p.Dot(w)))
	})
}

// laidPair returns the hits near the place where one random curve is laid on another.
func laidPair(r *rand.Rand, dimension int, angle float64, pick func(a, b *nurbs.Spline) (s, t float64)) (got answer, s, t float64) {
	first, second := randomGraph(r, dimension), randomGraph(r, dimension)
	s, t = pick(first.Spline(), second.Spline())
	a, b := moved(r, first, laid(second, t, first.Spline(), s, angle))
	return meet(a, b, tolerance).only(s, t, 1e-6), s, t
}

func (r answer) isOneAt(kind hit.Kind, s, t, margin float64) error {
	if err := r.are(kind); err != nil {
		return err
	}
	if at := r.hits[0].At; math.Abs(at[0]-s)+math.Abs(at[1]-t) > margin {
		return fmt.Errorf("want the pair %v, %v, got %v", s, t, r)
	}
	return nil
}

func TestTJunctionsAreContacts(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		got, s, t := laidPair(r, 2+r.IntN(2), uniform(r, 0.02, 3.12), func(a, _ *nurbs.Spline) (s, t float64) {
			return somewhere(r, a), float64(r.IntN(2))
		})
		return got.isOneAt(hit.Contact, s, t, 1e-9)
	})
}

func TestEndsThatMeetAreContacts(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		got, s, t := laidPair(r, 2+r.IntN(2), float64(r.IntN(2))*uniform(r, -3.1, 3.1), func(_, _ *nurbs.Spline) (s, t float64) { return 1, 0 })
		return got.isOneAt(hit.Contact, s, t, 1e-9)
	})
}

func TestCrossingsAtKnotsAreProved(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		got, s, t := laidPair(r, 2, math.Pow(10, uniform(r, -1.5, 0.45)), func(a, b *nurbs.Spline) (s, t float64) {
			return somewhere(r, a), somewhere(r, b)
		})
		return got.isOneAt(hit.Crossing, s, t, 1e-8)
	})
}

func TestCurvesInSpaceThatPassAreContacts(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		got, s, t := laidPair(r, 3, uniform(r, 0.02, 3.12), func(a, b *nurbs.Spline) (s, t float64) { return somewhere(r, a), somewhere(r, b) })
		return got.isOneAt(hit.Contact, s, t, 1e-8)
	})
}

func TestTangentsAreOneContact(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		got, s, t := laidPair(r, 2+r.IntN(2), math.Pi*float64(r.IntN(2)), func(a, b *nurbs.Spline) (s, t float64) {
			return somewhere(r, a), somewhere(r, b)
		})
		return got.isOneAt(hit.Contact, s, t, 0.05)
	})
}

// touching returns two curves that part as the given power of x.
func touching(r *rand.Rand, dimension, order int) (a, b shapes.Model) {
	coefficients := make([]float64, max(order, 3)+1)
	for k := range 4 {
		coefficients[k] = uniform(r, -0.5, 0.5)
	}
	a = graph(dimension, coefficients[:4]...)
	coefficients[order] += uniform(r, 0.2, 1)
	c := graph(dimension, coefficients...).Spline()
	piece := piecesOf(c, interval(uniform(r, -1, -0.6), uniform(r, 0.6, 1)))[0]
	return a, chain(dimension, c.Origin, after(piece, []float64{0, 1}, 1, uniform(r, 0.5, 2)))
}

func TestTangentsOfHighOrderAreOneContact(t *testing.T) {
	trials(t, 600, func(r *rand.Rand) error {
		first, second := touching(r, 2+r.IntN(2), 2+r.IntN(6))
		got := meet(first.Spline(), second.Spline(), 0)
		if r.IntN(2) == 0 {
			a, b := moved(r, first, second)
			got = meet(a, b, tolerance)
		}
		if got.steps > 20_000 {
			return fmt.Errorf("slow: %v", got)
		}
		return got.are(hit.Contact)
	})
}

// A parabola dips below a line by a depth. The ridge between its two roots is that high.
func TestNearTangentsKeepBothSidesOfThePromise(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		depth, bend := uniform(r, -3, 4), uniform(r, 0.1, 2)
		slope := uniform(r, -1, 1) * float64(r.IntN(2))
		a, b := moved(r, graph(2, -depth*tolerance, 0, bend, slope*0.09), graph(2, 0, 0))
		got := meet(a, b, tolerance)
		switch {
		case depth > 2.001:
			return got.are(hit.Crossing, hit.Crossing)
		case depth < -2.001:
			return got.are()
		case math.Abs(depth) < 0.999, len(got.hits) == 1:
			return got.are(hit.Contact)
		case depth > 0 && len(got.hits) == 2:
			return got.check()
		}
		return got.are()
	})
}

func TestRandomCurvesKeepThePromise(t *testing.T) {
	trials(t, 1000, func(r *rand.Rand) error {
		models := [2]shapes.Model{}
		for k := range models {
			if models[k] = shapes.RandomCurve(r, 2, 1+r.IntN(5), 1+r.IntN(3)); r.IntN(3) == 0 {
				models[k] = models[k].Rational(r)
			}
		}
		a, b := moved(r, models[0], models[1])
		if r.IntN(4) == 0 {
			b = nil
		}
		got := meet(a, b, tolerance*float64(r.IntN(2)))
		want := polylineCrossings(got)
		for _, at := range want {
			if !got.covers(at[0], at[1]) {
				return fmt.Errorf("the root %v is in no hit: %v", at, got)
			}
		}
		for _, h := range got.hits {
			if h.Kind != hit.Crossing && b != nil {
				return fmt.Errorf("not all are crossings: %v", got)
			}
			if h.Kind == hit.Crossing && len(got.only(h.At[0], h.At[1], 0).hits) > 1 {
				return fmt.Errorf("a root has two hits: %v", got)
			}
		}
		return got.check()
	})
}

// polylineCrossings finds roots without the search: by Newton's method, from where fine polylines cross.
func polylineCrossings(r answer) (roots [][2]float64) {
	const n = 96
	var a, b [n + 1]vec
	for i := range a {
		a[i], b[i] = pointOf(r.a, float64(i)/n), pointOf(r.b, float64(i)/n)
	}
	side := func(p, q, x vec) bool { return (q.X-p.X)*(x.Y-p.Y) > (q.Y-p.Y)*(x.X-p.X) }
	for i := range n {
		for j := range n {
			if side(a[i], a[i+1], b[j]) == side(a[i], a[i+1], b[j+1]) || side(b[j], b[j+1], a[i]) == side(b[j], b[j+1], a[i+1]) {
				continue
			}
			s, t := (float64(i)+0.5)/n, (float64(j)+0.5)/n
			for range 8 {
				p, _ := r.a.Value(&scratch, s, 0, r.a.Origin)
				q, _ := r.b.Value(&scratch, t, 0, r.a.Origin)
				_, dp := jet(r.a, s)
				_, dq := jet(r.b, t)
				det := dp.Cross(dq).Z + 1e-300
				s, t = min(max(s+q.Sub(p).Cross(dq).Z/det, 0), 1), min(max(t+q.Sub(p).Cross(dp).Z/det, 0), 1)
			}
			if r.distance(s, t) < r.tolerance/2 && (r.a != r.b || t-s > 1e-3) {
				roots = append(roots, [2]float64{s, t})
			}
		}
	}
	return roots
}
