package nurbs

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgreeWithTheirPlainTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 500 {
		n := Net{Degree: [2]int{1 + r.IntN(9), 1 + r.IntN(9)}}
		isRational := r.IntN(2) == 0
		for range count(n.Degree) {
			p := Point{r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), 1}
			if isRational {
				p.W = r.ExpFloat64()
			}
			n.Points = append(n.Points, p)
		}
		l, d, share := n.along(r.IntN(2)), n.Points[0].Vec(), r.Float64()
		outer, inner := n.basis(new(Arena), 0, 0), n.basis(new(Arena), 1, 0)
		for _, b := range [][]float64{outer, inner} {
			for i := range b {
				b[i] = r.NormFloat64()
			}
		}
		var sums [2][6]Point
		contract(&sums[0], n.Points, outer, inner)
		contractPlain(&sums[1], n.Points, outer, inner)
		pair := func(lo, hi float64) [2]float64 { return [2]float64{lo, hi} }
		box := func(lo, hi Vec) Box { return Box{lo, hi} }
		if sums[0] != sums[1] || box(hull(n.Points)) != box(hullPlain(n.Points)) || pair(extent(n.Points, d)) != pair(extentPlain(n.Points, d)) ||
			pair(steps(n.Points, l, d)) != pair(stepsPlain(n.Points, l, d)) ||
			pair(rationalSteps(n.Points, l, d, 0.1, 0.2, 0.3)) != pair(rationalStepsPlain(n.Points, l, d, 0.1, 0.2, 0.3)) {
			t.Fatalf("a sum or a bound differs at the degrees %v", n.Degree)
		}
		if r.IntN(2) == 0 {
			l = l.backward()
		}
		size := len(n.Points)
		got, want := make([]Point, 3*size), make([]Point, 3*size)
		homogeneous(got[:size], n.Points)
		homogeneousPlain(want[:size], n.Points)
		to := 2 * size * r.IntN(2) // in place, or not
		casteljau(got[size:2*size], got[to:][:size], got[:size], l, 1-share, share, isRational)
		casteljauPlain(want[size:2*size], want[to:][:size], want[:size], l, 1-share, share, isRational)
		euclidean(got[:2*size])
		euclideanPlain(want[:2*size])
		if !slices.Equal(got, want) {
			t.Fatalf("the cuts differ at the degrees %v", n.Degree)
		}
	}
}
