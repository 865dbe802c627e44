package nurbs_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

// anySpline draws curves and surfaces with clamped, unclamped and periodic knots, some repeated, far from the origin.
func anySpline(r *rand.Rand) *nurbs.Spline {
	for {
		d := nurbs.Data{Dimension: 3}
		total := 1
		for range 1 + r.IntN(2) {
			degree, isPeriodic := 1+r.IntN(5), r.IntN(3) == 0
			count := degree + 1 + r.IntN(3)
			knots := make([]float64, count+degree+1)
			if isPeriodic {
				count = 2 + r.IntN(5)
				knots = make([]float64, count+1)
			}
			for i := range knots {
				if knots[i] = 7 * r.Float64(); i > 0 && r.IntN(4) == 0 {
					knots[i] = knots[i-1]
				}
			}
			if slices.Sort(knots); !isPeriodic && r.IntN(2) == 0 {
				for i := range degree {
					knots[i], knots[len(knots)-1-i] = knots[degree], knots[count]
				}
			}
			d.Counts, d.Degrees, d.Knots, d.Periodic = append(d.Counts, count), append(d.Degrees, degree), append(d.Knots, knots), append(d.Periodic, isPeriodic)
			total *= count
		}
		offset, spread := shapes.RandomVec(r, 3).Scale(float64(r.IntN(2))*2e4), float64(r.IntN(3)*r.IntN(6))
		for range total {
			p := shapes.RandomVec(r, 3).Add(offset)
			d.Points, d.Weights = append(d.Points, p.X, p.Y, p.Z), append(d.Weights, math.Exp2(spread*r.Float64()))
		}
		if s, err := nurbs.New(d); err == nil {
			return s
		}
	}
}

func inside(r *rand.Rand, i outward.Interval) float64 {
	return min(i.Hi, i.Lo+i.Width()*[]float64{0, 1, r.Float64(), r.Float64()}[r.IntN(4)])
}

func subrange(r *rand.Rand, i outward.Interval) outward.Interval {
	a, b := i.Lo+i.Width()*r.Float64(), inside(r, i)
	return outward.Interval{Lo: min(a, b), Hi: max(a, b)}
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// miss returns how far a point relative to an origin is from the true one, in its worst coordinate.
func miss(truth [3]*big.Rat, origin, point nurbs.Vec) float64 {
	computed := shapes.Rats(point)
	for i, x := range shapes.Rats(origin) {
		computed[i].Add(computed[i], x)
	}
	return shapes.Offset(truth, computed).MaxNorm()
}

func along(truth [3]*big.Rat, origin, d nurbs.Vec) *big.Rat {
	sum := new(big.Rat)
	for i, x := range truth {
		term := new(big.Rat).Sub(x, shapes.Rats(origin)[i])
		sum.Add(sum, term.Mul(term, shapes.Rats(d)[i]))
	}
	return sum
}

func holds(i outward.Interval, x *big.Rat) bool {
	return rat(i.Lo).Cmp(x) <= 0 && x.Cmp(rat(i.Hi)) <= 0
}

// checkNet holds all that a net claims against the exact spline.
func checkNet(t *testing.T, r *rand.Rand, what string, n *nurbs.Net, origin nurbs.Vec, truth func(u, v float64) [3]*big.Rat) {
	t.Helper()
	var arena nurbs.Arena
	i, j := r.IntN(2), r.IntN(2)
	corner := truth([]float64{n.Range[0].Lo, n.Range[0].Hi}[i], []float64{n.Range[1].Lo, n.Range[1].Hi}[j])
	if off := miss(corner, origin, n.Corner(i, j)); off > n.Err {
		t.Fatalf("%s: a corner is off by %g, above %g", what, off, n.Err)
	}
	at := [2]float64{inside(r, n.Range[0]), inside(r, n.Range[1])}
	exact, d := truth(at[0], at[1]), shapes.RandomVec(r, 3)
	point, err := n.Value(&arena, at[0], at[1])
	if off := miss(exact, origin, point); off > err {
		t.Fatalf("%s: a value is off by %g, above %g", what, off, err)
	}
	box := n.Bounds()
	if !holds(n.Extent(d), along(exact, origin, d)) || !holds(outward.Interval{Lo: box.Lo.Y, Hi: box.Hi.Y}, along(exact, origin, nurbs.Vec{Y: 1})) {
		t.Fatalf("%s: a point is outside the bounds", what)
	}
	for axis, degree := range n.Degree {
		next := at
		next[axis] = math.Nextafter(at[axis], n.Middle(axis))
		if degree == 0 || next == at || at[axis] == 0 {
			continue
		}
		slope := along(truth(next[0], next[1]), origin, d)
		slope.Sub(slope, along(exact, origin, d)).Quo(slope, rat(next[axis]-at[axis]))
		if bound := n.Slope(axis, d); !holds(bound, slope) {
			t.Fatalf("%s: the slope %s is outside %v", what, slope.FloatString(17), bound)
		}
	}
}

func truthOf(s *nurbs.Spline) func(u, v float64) [3]*big.Rat {
	return func(u, v float64) [3]*big.Rat { return shapes.Exact(s, u, v) }
}

func TestSpansAndTheirPiecesEncloseTheSpline(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		var arena nurbs.Arena
		s := anySpline(r)
		index := r.IntN(len(s.Spans))
		span := &s.Spans[index]
		checkNet(t, r, "span", span, s.Origin, truthOf(s))
		if span.Err > 1e-12 {
			t.Fatalf("a span has the error %g", span.Err)
		}
		origin := s.Origin.Add(shapes.RandomVec(r, 3).Scale(1e5))
		moved := s.Span(&arena, index, origin)
		checkNet(t, r, "moved", &moved, origin, truthOf(s))
		u, v := inside(r, span.Range[0]), inside(r, span.Range[1])
		if point, err := s.Value(&arena, u, v, origin); miss(shapes.Exact(s, u, v), origin, point) > err {
			t.Fatal("the spline's value is off")
		}
		part := span.Part(&arena, subrange(r, span.Range[0]), subrange(r, span.Range[1]))
		checkNet(t, r, "part", &part, s.Origin, truthOf(s))
		for range r.IntN(70) {
			if axis := r.IntN(s.Parameters()); part.CanHalve(axis) {
				lower, upper := part.Halve(&arena, axis)
				part = []nurbs.Net{lower, upper}[r.IntN(2)]
			}
		}
		checkNet(t, r, "half", &part, s.Origin, truthOf(s))
		reversed := span.Reversed(&arena, 0)
		checkNet(t, r, "reversed", &reversed, s.Origin, func(u, v float64) [3]*big.Rat { return shapes.Exact(s, -u, v) })
		if !s.IsCurve() {
			iso := span.IsoCurve(&arena, 0, u)
			checkNet(t, r, "iso-curve", &iso, s.Origin, func(v, _ float64) [3]*big.Rat { return shapes.Exact(s, u, v) })
		}
	}
}

// anyBezier has one span, so that its formula is the truth also beyond its range.
func anyBezier(r *rand.Rand, axes int) *nurbs.Spline {
	m := shapes.RandomCurve(r, 3, 1+r.IntN(5), 1)
	if axes == 2 {
		m = shapes.RandomSurface(r, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, [2]int{1, 1}, 1)
	}
	if r.IntN(2) == 0 {
		m = m.Rational(r)
	}
	return m.Spline()
}

func TestExtendedNetsEncloseTheContinuation(t *testing.T) {
	r, extended := rand.New(rand.NewPCG(2, 2)), 0
	for range 200 {
		s := anyBezier(r, 1+r.IntN(2))
		reach := []float64{1e-9, 0.1, 30}[r.IntN(3)]
		wide := outward.Interval{Lo: -reach, Hi: 1 + reach}
		if n, ok := s.Spans[0].Extended(new(nurbs.Arena), subrange(r, wide), subrange(r, wide)); ok {
			checkNet(t, r, "extended", &n, s.Origin, truthOf(s))
			if lightest, _ := n.Weights(); lightest <= 0 {
				t.Fatal("a weight is not positive")
			}
			extended++
		} else if reach < 0.1 {
			t.Fatal("a slight extension fails")
		}
	}
	if extended < 150 {
		t.Fatalf("only %d were extended", extended)
	}
}

func TestDifferencesAndCompositionsEncloseTheTruth(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 80 {
		var arena nurbs.Arena
		axes := 1 + r.IntN(2)
		a, b := anyBezier(r, axes), anyBezier(r, axes)
		if r.IntN(2) == 0 { // nearly equal, so that all digits cancel
			b = shapes.Model{Data: a.Given}.Map(func(p nurbs.Vec) nurbs.Vec { return p.Scale(1 + 0x1p-52) }).Spline()
		}
		second := b.Span(&arena, 0, a.Origin)
		difference, ok := nurbs.Difference(&arena, &a.Spans[0], &second)
		if !ok {
			t.Fatal("no difference")
		}
		checkNet(t, r, "difference", &difference, nurbs.Vec{}, func(u, v float64) [3]*big.Rat {
			p := shapes.Exact(a, u, v)
			for i, x := range shapes.Exact(b, u, v) {
				p[i].Sub(p[i], x)
			}
			return p
		})

		m := shapes.Model{Data: anyBezier(r, 1+r.IntN(2)).Given}.Map(func(p nurbs.Vec) nurbs.Vec { return p.Scale(0.46).Add(nurbs.Vec{X: 0.5, Y: 0.5}) }).Spline()
		chart := m.Spans[0]
		chart.Points = slices.Clone(chart.Points)
		for k := range chart.Points {
			if chart.Points[k] = m.Given.Point(k/(chart.Degree[1]+1), k%(chart.Degree[1]+1)); !chart.IsRational {
				chart.Points[k].W = 1
			}
		}
		composed, ok := a.Spans[0].Compose(&arena, &chart)
		if !ok || composed.Err > 1e-10 {
			t.Fatalf("no good composition: %v, %g", ok, composed.Err)
		}
		checkNet(t, r, "composition", &composed, a.Origin, func(u, v float64) [3]*big.Rat {
			image := shapes.Exact(m, u, v)
			return shapes.ExactAt(a, image[0], image[1])
		})
	}
}

func TestJetsAreTheDerivatives(t *testing.T) {
	r, arena := rand.New(rand.NewPCG(4, 4)), new(nurbs.Arena)
	for range 200 {
		n := anyBezier(r, 1+r.IntN(2)).Spans[0]
		n.Range[0].Hi = 2
		const h = 1e-6
		u, v := r.Float64(), r.Float64()
		jet, byU, byV := n.Jet(arena, u, v), n.Jet(arena, u+h, v), n.Jet(arena, u, v+h)
		point, du, dv := n.Tangents(arena, u, v)
		value, _ := n.Value(arena, u, v)
		quotient := func(a, b nurbs.Vec) nurbs.Vec { return a.Sub(b).Scale(1 / h) }
		for k, pair := range [][2]nurbs.Vec{
			{value, jet.P}, {point, jet.P}, {du, jet.U}, {dv, jet.V}, {quotient(byU.P, jet.P), jet.U}, {quotient(byV.P, jet.P), jet.V},
			{quotient(byU.U, jet.U), jet.UU}, {quotient(byU.V, jet.V), jet.UV}, {quotient(byV.V, jet.V), jet.VV},
		} {
			if pair[0].Sub(pair[1]).Norm() > 1e-3*(1+pair[1].Norm()) {
				t.Fatalf("number %d of degree %v: %v", k, n.Degree, pair)
			}
		}
	}
}

// Rounding seldom comes near its bounds. Here the stored net is spoilt by nearly all that its errors allow.
func TestErrorsAreCarriedAtTheirFullSize(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for range 300 {
		var arena nurbs.Arena
		s := anyBezier(r, 1+r.IntN(4)/3)
		if r.IntN(3) == 0 { // a slope's bound is tight only for a segment
			s = shapes.RandomCurve(r, 3, 1, 1).Spline()
		}
		n := s.Spans[0]
		n.Points = slices.Clone(n.Points)
		err, weightErr := 1e-9*float64(r.IntN(2)), 0.0
		if n.IsRational {
			weightErr = 1e-9 * float64(r.IntN(2))
		}
		sign := func() float64 { return float64(2*r.IntN(2) - 1) }
		for k, p := range n.Points {
			n.Points[k] = p.Vec().Add(nurbs.Vec{X: sign(), Y: sign(), Z: sign()}.Scale(err)).Weighted(p.W * (1 + sign()*weightErr))
		}
		n.SetErrors(err+2*n.Err, weightErr+2*n.WeightErr)
		checkNet(t, r, "spoilt", &n, s.Origin, truthOf(s))
		origin := s.Origin.Add(nurbs.Vec{X: 1})
		moved := n.Moved(&arena, s.Origin.Sub(origin))
		checkNet(t, r, "moved", &moved, origin, truthOf(s))
		wide := outward.Interval{Lo: -1, Hi: 2}
		if extended, ok := n.Extended(&arena, subrange(r, wide), subrange(r, wide)); ok {
			checkNet(t, r, "extended", &extended, s.Origin, truthOf(s))
		}
		for _, pair := range [][2]*nurbs.Net{{&n, &s.Spans[0]}, {&s.Spans[0], &n}} {
			difference, _ := nurbs.Difference(&arena, pair[0], pair[1])
			checkNet(t, r, "difference", &difference, nurbs.Vec{}, func(_, _ float64) [3]*big.Rat { return shapes.Rats(nurbs.Vec{}) })
		}
	}
}

// A net that is exact as stored shows the roundings of each operation alone.
func TestEachOperationCountsItsOwnRoundings(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for range 100 {
		var arena nurbs.Arena
		s := anyBezier(r, 1)
		n := s.Spans[0]
		n.Points = slices.Clone(n.Points)
		for k := range n.Points {
			n.Points[k] = s.Given.Point(k, 0)
		}
		n.SetErrors(0, 0)
		checkNet(t, r, "exact", &n, nurbs.Vec{}, truthOf(s))
		lower, upper := n.Split(&arena, 0, r.Float64())
		part := n.Part(&arena, subrange(r, n.Range[0]), n.Range[1])
		raised, _ := n.Raised(&arena, [2]int{n.Degree[0] + 7})
		for _, piece := range []*nurbs.Net{&lower, &upper, &part, &raised} {
			checkNet(t, r, "piece", piece, nurbs.Vec{}, truthOf(s))
		}
		lo, hi := r.Float64(), r.Float64()
		composed, _ := n.Compose(&arena, &nurbs.Net{Degree: [2]int{1}, Points: []nurbs.Point{{X: lo, W: 1}, {X: hi, W: 1}}, Range: n.Range})
		checkNet(t, r, "composed", &composed, nurbs.Vec{}, func(u, _ float64) [3]*big.Rat {
			at := new(big.Rat).Sub(rat(hi), rat(lo))
			return shapes.ExactAt(s, at.Mul(at, rat(u)).Add(at, rat(lo)), rat(0))
		})
	}
}
