package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/curves"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/pierce"
)

// eachTrial gives each its own generator, so that one can be run alone.
func eachTrial(t *testing.T, count int, trial func(seed int, r *rand.Rand)) {
	for seed := 0; seed < count && !t.Failed(); seed++ {
		trial(seed, rand.New(rand.NewPCG(uint64(seed), 19)))
	}
}

func holdsAt(bounds *hit.Bounds, at hit.Parameters, a, b *nurbs.Spline) bool {
	space := hit.NewSpace(0, a, b)
	return space.Contains(bounds, &at)
}

// checkPairs holds the pairs of each hit against an exact evaluation.
func checkPairs(t *testing.T, seed int, hits []hit.Hit, a, b *nurbs.Spline) {
	t.Helper()
	for _, h := range hits {
		pairs := []hit.Parameters{h.At}
		if h.HasEnds {
			pairs = append(pairs, h.Ends[:]...)
		}
		for _, p := range pairs {
			gap := shapes.Distance(shapes.Exact(a, p[0], 0), shapes.Exact(b, p[1], p[2]))
			if h.Kind != hit.Undecided && (gap > 1e-13 || !holdsAt(&h.Bounds, p, a, b)) {
				t.Errorf("trial %d: the pair %v of %+v is %g apart, or out of bounds", seed, p, h, gap)
			}
		}
	}
}

// checkCrossings compares those of a search in floats with algebra on all pairs of spans.
func checkCrossings(t *testing.T, seed int, rough []hit.Hit, a, b *nurbs.Spline) int {
	t.Helper()
	hits := byAlgebra(hit.NewQuery(0), a, b)
	if b == nil {
		b = a
	}
	checkPairs(t, seed, hits, a, b)
	for _, h := range rough {
		inside := slices.DeleteFunc(slices.Clone(hits), func(e hit.Hit) bool { return !holdsAt(&h.Bounds, e.At, a, b) })
		if h.Kind != hit.Crossing || len(inside) != 1 || inside[0].Kind != hit.Crossing || len(hits) != len(rough) {
			t.Errorf("trial %d: floats have %s, algebra %s", seed, describe(rough, b), describe(hits, b))
		}
	}
	if len(rough) == 0 && len(hits) > 0 {
		t.Errorf("trial %d: floats miss %s", seed, describe(hits, b))
	}
	return len(rough)
}

func sometimesRational(r *rand.Rand, m shapes.Model) shapes.Model {
	if r.IntN(3) == 0 {
		return m.Rational(r)
	}
	return m
}

func TestCrossingsOfCurvesAgreeWithAlgebra(t *testing.T) {
	total := 0
	eachTrial(t, 1000, func(seed int, r *rand.Rand) {
		move := shapes.RandomMotion(r, 2, 2e4)
		random := func() *nurbs.Spline {
			return sometimesRational(r, shapes.RandomCurve(r, 2, 1+r.IntN(3), 1+r.IntN(2))).Map(move).Spline()
		}
		a, b := random(), random()
		total += checkCrossings(t, seed, curves.Intersect(hit.NewQuery(1e-9), a, b), a, b)
		if seed%8 == 0 {
			total += checkCrossings(t, seed, curves.Self(hit.NewQuery(1e-9), a), a, nil)
		}
	})
	if total < 500 {
		t.Errorf("only %d crossings were compared", total)
	}
}

func TestCrossingsOfSurfacesAgreeWithAlgebra(t *testing.T) {
	total := 0
	eachTrial(t, 1000, func(seed int, r *rand.Rand) {
		move, degree := shapes.RandomMotion(r, 3, 2e4), 1+r.IntN(3)
		a := sometimesRational(r, shapes.RandomCurve(r, 3, degree, 1)).Map(move).Spline()
		b := sometimesRational(r, shapes.RandomSurface(r, [2]int{1 + r.IntN(2), 1 + r.IntN(4-degree)}, [2]int{1, 1 + r.IntN(2)}, 0.5)).Map(move).Spline()
		total += checkCrossings(t, seed, pierce.Intersect(hit.NewQuery(1e-9), a, b), a, b)
	})
	if total < 400 {
		t.Errorf("only %d crossings were compared", total)
	}
}

// planted returns the hit whose bounds hold the parameters, if there is just one, and it has a given kind.
func planted(t *testing.T, seed int, a, b *nurbs.Spline, kind hit.Kind, at hit.Parameters) (found hit.Hit) {
	t.Helper()
	hits := floatsFirst(hit.NewQuery(0), a, b)
	checkPairs(t, seed, hits, a, b)
	there := slices.DeleteFunc(slices.Clone(hits), func(h hit.Hit) bool {
		return h.Kind != hit.Undecided && (!holdsAt(&h.Bounds, at, a, b) || kind == hit.Overlap && h.Kind != kind)
	})
	if len(there) != 1 || there[0].Kind != kind || kind != hit.Overlap && there[0].At != at {
		t.Errorf("trial %d: want one %v at %v, got %s", seed, kind, at, describe(hits, b))
		return found
	}
	return there[0]
}

func eighth(r *rand.Rand) float64 { return float64(1+r.IntN(7)) / 8 }

// dyadicShape is a cubic in the plane or in space, or now and then a patch, with a place on it that floats hold exactly.
func dyadicShape(r *rand.Rand, seed, patchEvery int) (s *nurbs.Spline, u, v float64) {
	if seed%patchEvery == 0 {
		return onGrid(shapes.RandomSurface(r, [2]int{2, 1 + r.IntN(3)}, [2]int{1, 1}, 0.3), 10).Spline(), eighth(r), eighth(r)
	}
	return onGrid(shapes.RandomCurve(r, 2+seed%2, 3, 1), 20).Spline(), eighth(r), 0
}

func TestExactTangentsAreContacts(t *testing.T) {
	eachTrial(t, 1000, func(seed int, r *rand.Rand) {
		b, u, v := dyadicShape(r, seed, 25)
		planted(t, seed, tangentTo(b, u, v).Spline(), b, hit.Contact, hit.Parameters{0.5, u, v})
	})
}

func TestExactJunctionsAreContacts(t *testing.T) {
	eachTrial(t, 1000, func(seed int, r *rand.Rand) {
		b, u, v := dyadicShape(r, seed, 3)
		stem := onGrid(shapes.RandomCurve(r, b.Dimension, 1+r.IntN(3), 1), 20)
		foot, _ := b.Value(new(nurbs.Arena), u, v, nurbs.Vec{})
		coordinates := foot.Array()
		copy(stem.Points, coordinates[:b.Dimension])
		planted(t, seed, stem.Spline(), b, hit.Contact, hit.Parameters{0, u, v})
	})
}

func TestExactPiecesAreOverlaps(t *testing.T) {
	eachTrial(t, 1000, func(seed int, r *rand.Rand) {
		b, lo, _ := dyadicShape(r, seed, 5)
		hi := min(1, lo+eighth(r))
		var a shapes.Model
		ends := [2]hit.Parameters{{0, lo}, {1, hi}}
		if b.IsCurve() {
			a = part(b, lo, hi)
		} else {
			u := float64(r.IntN(9)) / 8
			a, ends = part(isoCurve(b, u).Spline(), lo, hi), [2]hit.Parameters{{0, u, lo}, {1, u, hi}}
		}
		if a.Knots = nil; r.IntN(2) == 0 {
			points := slices.Collect(slices.Chunk(a.Points, a.Dimension))
			slices.Reverse(points)
			a.Points, ends = slices.Concat(points...), [2]hit.Parameters{ends[1], ends[0]}
			ends[0][0], ends[1][0] = 0, 1
		}
		if r.IntN(2) == 0 { // a Moebius map
			a.Weights = []float64{1, 3, 9, 27}[:len(a.Points)/a.Dimension]
		}
		if h := planted(t, seed, a.Spline(), b, hit.Overlap, ends[0]); h.Ends != ends {
			t.Errorf("trial %d: the ends are %v, not %v", seed, h.Ends, ends)
		}
	})
}

// latticeModel has few small integers as its data, so that all that can coincide often does.
func latticeModel(r *rand.Rand, dimension int, degrees []int, size nurbs.Vec) shapes.Model {
	m, points := shapes.Model{Data: nurbs.Data{Dimension: dimension, Degrees: degrees}}, 1
	for _, degree := range degrees {
		knots, spans := make([]float64, degree+1), 1+r.IntN(4-len(degrees))
		for i := 1; i < spans; i++ {
			knots = append(knots, slices.Repeat([]float64{float64(i)}, 1+r.IntN(degree))...)
		}
		m.Counts, points = append(m.Counts, len(knots)), points*len(knots)
		m.Knots = append(m.Knots, append(knots, slices.Repeat([]float64{float64(spans)}, degree+1)...))
	}
	isRational := r.IntN(4) == 0
	for k := range points {
		p := size.Array()
		for i := range p {
			p[i] = float64(r.IntN(int(p[i]) + 1))
		}
		if len(degrees) == 2 { // a landscape
			p[0], p[1] = float64(k/m.Counts[1]), float64(k%m.Counts[1])
		}
		if m.Points = append(m.Points, p[:dimension]...); isRational {
			m.Weights = append(m.Weights, float64(1+r.IntN(2)))
		}
	}
	return m
}

func kinds(hits []hit.Hit) (counts [hit.Undecided + 1]int) {
	for _, h := range hits {
		counts[h.Kind]++
	}
	return counts
}

// checkGrid evaluates both splines exactly at the halves of their parameters, and wants a hit for each equal pair.
func checkGrid(t *testing.T, seed int, hits []hit.Hit, a, b *nurbs.Spline) {
	t.Helper()
	key := func(p [3]*big.Rat) string { return p[0].String() + p[1].String() + p[2].String() }
	onA := map[string][]float64{}
	for s := 0.0; s <= a.Axes[0].Domain().Hi; s += 0.5 {
		onA[key(shapes.Exact(a, s, 0))] = append(onA[key(shapes.Exact(a, s, 0))], s)
	}
	space := hit.NewSpace(0, a, b)
	for u := 0.0; u <= b.Axes[0].Domain().Hi; u += 0.5 {
		for v := 0.0; v <= b.Axes[1].Domain().Hi; v += 0.5 {
			for _, s := range onA[key(shapes.Exact(b, u, v))] {
				pair := hit.Bounds{{Lo: s, Hi: s}, {Lo: u, Hi: u}, {Lo: v, Hi: v}}
				touches := func(h hit.Hit) bool {
					return len(space.Clusters(hit.NewQuery(0), 2, func(i int) *hit.Bounds { return []*hit.Bounds{&pair, &h.Bounds}[i] })) == 1
				}
				if !slices.ContainsFunc(hits, touches) {
					t.Errorf("trial %d: (%v, %v, %v) is in none of %s", seed, s, u, v, describe(hits, b))
				}
			}
		}
	}
}

// checkLattice compares both exact routes with each other, and with a search in floats that shares no code with them.
func checkLattice(t *testing.T, seed int, a, b *nurbs.Spline, rough []hit.Hit) []hit.Hit {
	t.Helper()
	hits, quick := byAlgebra(hit.NewQuery(0), a, b), floatsFirst(hit.NewQuery(0), a, b)
	if b == nil {
		b = a
	} else {
		checkGrid(t, seed, hits, a, b)
	}
	checkPairs(t, seed, hits, a, b)
	if count := kinds(hits); count != kinds(quick) || count[hit.Undecided] > 0 ||
		kinds(rough)[hit.Undecided] == 0 && (len(hits) != len(rough) || count[hit.Crossing] < kinds(rough)[hit.Crossing]) {
		t.Errorf("trial %d: %v and %v\n     algebra: %s\nfloats first: %s\n      floats: %s", seed, a.Given, b.Given, describe(hits, b), describe(quick, b), describe(rough, b))
	}
	return hits
}

func roughQuery() *hit.Query {
	q := hit.NewQuery(1e-9)
	q.Budget = 1 << 15
	return q
}

func TestCurvesOnALattice(t *testing.T) {
	eachTrial(t, 200, func(seed int, r *rand.Rand) {
		size := []nurbs.Vec{{X: 2, Y: 2}, {X: 2, Y: 1}, {X: 3}, {X: 1, Y: 1, Z: 1}}[seed%4]
		random := func() *nurbs.Spline {
			return latticeModel(r, 2+int(math.Min(size.Z, 1)), []int{1 + r.IntN(3)}, size).Spline()
		}
		a, b := random(), random()
		hits := checkLattice(t, seed, a, b, curves.Intersect(roughQuery(), a, b))
		if swapped := floatsFirst(hit.NewQuery(0), b, a); kinds(swapped) != kinds(hits) {
			t.Errorf("trial %d: %v and %v have %s, but in the other order %s", seed, a.Given, b.Given, describe(hits, b), describe(swapped, b))
		}
		checkLattice(t, seed, a, nil, []hit.Hit{hit.Unknown(a, a)}) // floats report cusps too
	})
}

func TestSurfacesOnALattice(t *testing.T) {
	eachTrial(t, 200, func(seed int, r *rand.Rand) {
		size := nurbs.Vec{X: 2, Y: 2, Z: float64(min(seed%4, 1))}
		a, b := latticeModel(r, 3, []int{1 + r.IntN(3)}, size).Spline(), latticeModel(r, 3, []int{1 + r.IntN(2), 1 + r.IntN(2)}, size).Spline()
		checkLattice(t, seed, a, b, pierce.Intersect(roughQuery(), a, b))
	})
}

// Profiles often touch or cross the axis, which makes poles and apexes, and curves often pass those and the seam.
func TestRevolvedSurfacesOnALattice(t *testing.T) {
	eachTrial(t, 60, func(seed int, r *rand.Rand) {
		a := latticeModel(r, 3, []int{1 + r.IntN(2)}, nurbs.Vec{X: 2, Y: float64(seed % 2), Z: 2}).Spline()
		radius := func() float64 { return float64(r.IntN(4) - 1) }
		b := polyline(flat(radius(), 0, radius(), 1, radius(), 2))
		if seed%3 == 0 {
			b = knotted(flat(radius(), 0, radius(), 1, radius(), 2), 0, 0, 0, 1, 1, 1)
		}
		surface := b.Revolved().Spline()
		checkLattice(t, seed, a, surface, pierce.Intersect(roughQuery(), a, surface))
	})
}
