package nurbs_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

func TestBadDataIsRefusedWithTheCause(t *testing.T) {
	nan := math.NaN()
	for cause, spoil := range map[string]func(*nurbs.Data){
		"2 or 3 coordinates, not 4":        func(d *nurbs.Data) { d.Dimension = 4 },
		"do not make whole points":         func(d *nurbs.Data) { d.Points = d.Points[1:] },
		"at least 2 control points":        func(d *nurbs.Data) { d.Points = d.Points[:2] },
		"need 5 control points, not 4":     func(d *nurbs.Data) { d.Counts = []int{5} },
		"surface have 3 coordinates":       func(d *nurbs.Data) { d.Counts = []int{2, 2} },
		"one or two parameters":            func(d *nurbs.Data) { d.Counts = []int{2, 2, 1} },
		"index 1 has the coordinate NaN":   func(d *nurbs.Data) { d.Points[3] = nan },
		"index 0 has the coordinate 2e+30": func(d *nurbs.Data) { d.Points[0] = 2e30 },
		"3 weights for 4":                  func(d *nurbs.Data) { d.Weights = []float64{1, 1, 1} },
		"index 2 is 0; weights must be":    func(d *nurbs.Data) { d.Weights = []float64{1, 1, 0, 1} },
		"index 0 is -1; weights must be":   func(d *nurbs.Data) { d.Weights = []float64{-1, 1, 1, 1} },
		"index 3 is NaN; weights must be":  func(d *nurbs.Data) { d.Weights = []float64{1, 1, 1, nan} },
		"differ by more than a factor":     func(d *nurbs.Data) { d.Weights = []float64{1, 1, 1e-31, 1} },
		"a curve has one degree":           func(d *nurbs.Data) { d.Degrees = []int{1, 1} },
		"from 1 to 64, not -1":             func(d *nurbs.Data) { d.Degrees = []int{-1} },
		"give a degree, such":              func(d *nurbs.Data) { d.Points = make([]float64, 140) },
		"degree 4 needs at least 5":        func(d *nurbs.Data) { d.Degrees = []int{4} },
		"needs its degree":                 func(d *nurbs.Data) { d.Periodic = []bool{true} },
		"need 8 knots":                     func(d *nurbs.Data) { d.Knots = [][]float64{{0, 1}} },
		"need 5 knots":                     func(d *nurbs.Data) { d.Degrees, d.Periodic, d.Knots = []int{3}, []bool{true}, [][]float64{{0, 1}} },
		"fall from 2 to 1 at index 3":      func(d *nurbs.Data) { d.Knots = [][]float64{{0, 0, 2, 1, 3, 3}} },
		"index 2 is NaN":                   func(d *nurbs.Data) { d.Knots = [][]float64{{0, 0, nan, 1, 3, 3}} },
		"make them equal":                  func(d *nurbs.Data) { d.Knots = [][]float64{{0, 0, 1e-40, 1, 3, 3}} },
		"the domain is empty":              func(d *nurbs.Data) { d.Knots = [][]float64{{0, 1, 1, 1, 1, 3}} },
		"falls apart at the knot 1":        func(d *nurbs.Data) { d.Knots = [][]float64{{0, 0, 1, 1, 3, 3}} },
		"falls apart at the knot 3": func(d *nurbs.Data) {
			d.Degrees, d.Periodic, d.Knots = []int{1}, []bool{true}, [][]float64{{0, 0, 1, 2, 3}}
		},
		"along v: the degree": func(d *nurbs.Data) {
			*d = nurbs.Data{Dimension: 3, Points: make([]float64, 12), Counts: []int{2, 2}, Degrees: []int{1, 65}}
		},
		"cut the spline into parts": func(d *nurbs.Data) {
			*d = nurbs.Data{Dimension: 3, Points: make([]float64, 3*200*200), Counts: []int{200, 200}, Degrees: []int{64, 64}}
		},
	} {
		d := nurbs.Data{Dimension: 2, Points: []float64{0, 0, 1, 2, 3, 2, 4, 0}}
		spoil(&d)
		if _, err := nurbs.New(d); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestEachAxisHasItsOwnDefaultDegree(t *testing.T) {
	s, err := nurbs.New(nurbs.Data{Dimension: 3, Points: make([]float64, 36), Counts: []int{4, 3}, Degrees: []int{1, 0}, Periodic: []bool{true, false}})
	if err != nil || s.Axes[0].Degree != 1 || s.Axes[1].Degree != 2 {
		t.Fatal(s, err)
	}
}

func TestKnotsThatNearlyAgreeAddNoNoise(t *testing.T) {
	for _, next := range []float64{0.3 + 1e-9, math.Nextafter(0.3, 1)} {
		d := nurbs.Data{Dimension: 3, Counts: []int{4, 2}, Knots: [][]float64{{0, 0, 0.3, next, 1, 1}, nil}}
		for _, x := range []float64{0, 0.3, next, 1} {
			d.Points = append(d.Points, x, 0, 0, x, 1, 0)
		}
		if s := (shapes.Model{Data: d}).Spline(); s.Noise > 1e-15 {
			t.Errorf("the knots 0.3 and %v give the noise %v", next, s.Noise)
		}
		d.Points[6]++ // now one step of the parameter does go far
		if s := (shapes.Model{Data: d}).Spline(); s.Noise < 1e-8 {
			t.Errorf("a jump between 0.3 and %v gives the noise %v", next, s.Noise)
		}
	}
}

func TestAFullKnotIsTakenWhereThePointsMeet(t *testing.T) {
	s, err := nurbs.New(nurbs.Data{Dimension: 2, Points: []float64{0, 0, 1, 2, 1, 2, 4, 0}, Knots: [][]float64{{0, 0, 1, 1, 3, 3}}})
	if err != nil || len(s.Spans) != 2 {
		t.Fatal(err)
	}
}

func TestAPeriodicSplineIsItsUnwrappedTwin(t *testing.T) {
	points := []float64{0, 0, 3, 1, 2, 5}
	periodic := shapes.Model{Data: nurbs.Data{Dimension: 2, Points: points, Degrees: []int{4}, Periodic: []bool{true}, Knots: [][]float64{{0, 1, 3, 7}}}}.Spline()
	twin := shapes.Model{Data: nurbs.Data{
		Dimension: 2, Points: append(append(points, points...), 0, 0), Knots: [][]float64{{-11, -7, -6, -4, 0, 1, 3, 7, 8, 10, 14, 15}},
	}}.Spline()
	for _, at := range []float64{0, 0.5, 2, 6, 7} {
		if gap := shapes.Distance(shapes.Exact(periodic, at, 0), shapes.Exact(twin, at, 0)); gap != 0 {
			t.Errorf("at %v they are %v apart", at, gap)
		}
	}
	if periodic.Seam[0] != 0 || !(twin.Seam[0] > 0 && twin.Seam[0] < 1e-12) {
		t.Errorf("the seams are %v and %v", periodic.Seam, twin.Seam)
	}
}

func TestSeamsAndPolesAreExactOnlyWhereTheDataIs(t *testing.T) {
	sphere := shapes.Sphere(1)
	if s := sphere.Spline(); s.Seam[0] != 0 || s.Pole[1] != [2]float64{} || s.Seam[1] < 2 || s.Pole[0][0] < 2 {
		t.Errorf("the sphere has %v and %v", s.Seam, s.Pole)
	}
	sphere.Points[0] += 1e-9
	if s := sphere.Spline(); !(s.Seam[0] >= 1e-9 && s.IsClosed(0, 2e-9) && s.Pole[1][0] >= 1e-9 && s.IsPole(1, 0, 2e-9) && s.Pole[1][1] == 0) {
		t.Errorf("the spoilt sphere has %v and %v", s.Seam, s.Pole)
	}
	sphere.Points[0] = 0
	sphere.Weights[1] *= 1.5
	if s := sphere.Spline(); s.Seam[0] < 0.01 {
		t.Errorf("a seam with other weights has the gap %v", s.Seam[0])
	}
	unclamped := shapes.Bezier(2, nurbs.Vec{}, nurbs.Vec{X: 1}, nurbs.Vec{Y: 1}, nurbs.Vec{})
	unclamped.Knots = [][]float64{{0, 1, 2, 3, 4, 5, 6}}
	if s := unclamped.Spline(); s.Seam[0] < 0.7 {
		t.Errorf("equal end points close an unclamped curve: %v", s.Seam)
	}
	cone := shapes.Patch(3, nurbs.Vec{}, nurbs.Vec{}, nurbs.Vec{X: 1}, nurbs.Vec{X: 1, Y: 1}, nurbs.Vec{X: 2}, nurbs.Vec{X: 2, Y: 2})
	cone.Knots = [][]float64{{0, 1, 2, 3, 4, 5}, nil}
	if s := cone.Spline(); s.Pole[0][0] < 0.5 {
		t.Errorf("equal control points make a pole of an unclamped edge: %v", s.Pole)
	}
}

func TestTheTreeGivesJustThePairsOfSpansThatAreNear(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for range 20 {
		move := shapes.RandomMotion(r, 3, 2e4)
		a, b := shapes.RandomGraph(r, 3, 2, 30, 0.3).Map(move).Spline(), shapes.RandomSurface(r, [2]int{2, 3}, [2]int{7, 5}, 0.3).Map(move).Spline()
		found := map[[2]int32]int{}
		nurbs.Pairs(a, b, 0.01, func(x, y *nurbs.Node) bool {
			if x.IsLeaf() && y.IsLeaf() && b.Range(y) == b.Spans[y.Span].Range {
				found[[2]int32{x.Span, y.Span}]++
			}
			return true
		})
		for i := range a.Spans {
			for j := range b.Spans {
				isFar := a.Spans[i].Bounds().Moved(a.Origin).IsBeyond(b.Spans[j].Bounds().Moved(b.Origin), 0.01)
				if times := found[[2]int32{int32(i), int32(j)}]; times > 1 || isFar != (times == 0) {
					t.Fatalf("the spans %d and %d came %d times", i, j, times)
				}
			}
		}
	}
}

func TestAMovedBoxHoldsItsPoints(t *testing.T) {
	box := nurbs.Box{Lo: nurbs.Vec{X: -1e-20}, Hi: nurbs.Vec{X: 1e-20}}.Moved(nurbs.Vec{X: 1})
	if !(box.Lo.X < 1 && box.Hi.X > 1) {
		t.Error(box)
	}
	corner := nurbs.Box{Lo: nurbs.Vec{X: 1, Y: 1}, Hi: nurbs.Vec{X: 1, Y: 1}}
	if d := corner.Distance(nurbs.Box{}); !(d < math.Sqrt2 && d > 1.414) { // the float is above the root
		t.Error(d)
	}
}

func TestALinesPartsHoldWhatTheyShould(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 300 {
		line := nurbs.Line{Origin: shapes.RandomVec(r, 3).Scale(2e4), Direction: shapes.RandomVec(r, 3), Dimension: 3}
		at := 2e4 * r.Float64()
		var segment nurbs.Segment
		centre := line.At(at)
		s := segment.Cut(&line, outward.Interval{Lo: at, Hi: at + 1}, centre)
		checkNet(t, r, "segment", &s.Spans[0], centre, truthOf(s))
		// The nearest floats to an exact point, with the margin that just reaches it.
		exact := shapes.Exact(s, at, 0)
		near := shapes.Offset(exact, shapes.Rats(nurbs.Vec{}))
		box := nurbs.Box{Lo: near, Hi: near}
		if through := line.Through(box, 1.001*miss(exact, near, nurbs.Vec{})); !(through.Lo <= at && at <= through.Hi) {
			t.Fatalf("%v misses %v", through, at)
		}
		if beside := line.Beside(box); !(beside.Lo < at && at < beside.Hi) {
			t.Fatalf("%v misses %v", beside, at)
		}
	}
}
