package touch

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
)

// These tests hand each proof a claim that it must refuse. A whole query seldom does, since its guesses are good.

var (
	full, low, high = outward.Interval{Hi: 1}, outward.Interval{Hi: 0.01}, outward.Interval{Lo: 0.99, Hi: 1}
	wholeBox        = box{{full, full}, {full, full}}
	edgeBox         = box{{high, full}, {low, full}} // around u = 1 of the first surface and u = 0 of the second
)

// swept moves the parabola with the control points (0, -1, 0), bow and (0, 1, 0) along a Bezier curve.
func swept(bow vec, course ...vec) shapes.Model {
	var points []vec
	for _, p := range course {
		points = append(points, p.Add(vec{Y: -1}), p.Add(bow), p.Add(vec{Y: 1}))
	}
	return shapes.Patch(len(course), points...)
}

// jointOf pairs the edges of edgeBox.
func jointOf(f *Finder) *joint {
	return &joint{rims: [2]rim{{f.splines[0], 0, 1}, {f.splines[1], 0, 0}}}
}

func TestACornerIsGivenOnlyAtClampedKnots(t *testing.T) {
	m := swept(vec{}, vec{}, vec{X: 1}, vec{X: 2})
	m.Knots = [][]float64{{0, 1, 2, 3, 3, 3}, {0, 0, 0, 1, 1, 1}}
	for end, want := range []bool{false, true} {
		if _, isGiven := corner(m.Spline(), [2]int{end, 0}); isGiven != want {
			t.Errorf("end %d: %v", end, isGiven)
		}
	}
}

func TestAJointOrAMirrorNeedsClampedKnots(t *testing.T) {
	bow := vec{Z: 0.5}
	m := swept(bow, vec{}, vec{X: 1}, vec{X: 2})
	m.Knots = [][]float64{{0, 1, 2, 3, 3, 3}, {0, 0, 0, 1, 1, 1}}
	if f := finderOf(swept(bow, vec{X: -1}, vec{}), m, 0); jointOf(f).exists() || f.mirrorOf(jointOf(f).rims) != nil {
		t.Error("a row of control points is taken for an edge")
	}
}

func TestLegsWithinTheirErrorsProveNothing(t *testing.T) {
	bow, corners := vec{Z: 0.5}, box{{high, high}, {low, low}}
	for err, want := range map[float64]bool{1e-12: true, 1: false} {
		beside := func(offset vec) *Finder {
			f := finderOf(swept(bow, vec{X: -1}, vec{}), swept(bow, offset, offset.Add(vec{X: 1})), 0)
			f.splines[1].Spans[0].SetErrors(err, 0)
			return f
		}
		f := beside(vec{})
		s := f.spansOf(edgeBox)
		got := [3]bool{
			s.isWedge(jointOf(f), &edgeBox),
			f.isMirrored(f.mirrorOf(jointOf(f).rims), &edgeBox),
			beside(vec{Y: 2}).isSharedCorner(&hit.Hit{At: hit.Parameters{1, 1}, Bounds: corners.bounds()}),
		}
		if got != [3]bool{want, want, want} {
			t.Errorf("with the error %v: %v", err, got)
		}
	}
}

func TestAJointIsTheWholeOfItsOverlap(t *testing.T) {
	f := finderOf(swept(vec{}, vec{X: -1}, vec{}), swept(vec{}, vec{}, vec{X: 1}), 0)
	isShared := func(b box, beyond ...pair) bool {
		return f.isSharedEdge([]cell{{box: b}}, &hit.Hit{Bounds: b.bounds(), Path: &path{points: append(jointOf(f).breaks(), beyond...)}})
	}
	if !isShared(edgeBox) || isShared(box{{high, low}, {low, low}}) || isShared(edgeBox, pair{{0.995, 1}, {0.005, 1}}) {
		t.Error("an overlap is a joint only if neither goes on beyond the other")
	}
}

func TestAWedgeNeedsAJointThatDoesNotTurnBack(t *testing.T) {
	bow := vec{Y: 5}
	f := finderOf(swept(bow, vec{X: -1}, vec{}), swept(bow, vec{}, vec{X: 1}), 0)
	if s := f.spansOf(edgeBox); s.isWedge(jointOf(f), &edgeBox) {
		t.Error("the joint passes some points twice")
	}
}

func TestASharedCornerIsAloneInItsBounds(t *testing.T) {
	// The second surface leaves the corner (0, 1, 0), and comes back to the middle of the first.
	f := finderOf(swept(vec{}, vec{X: -2}, vec{}), swept(vec{}, vec{Y: 2}, vec{X: 2, Y: 3, Z: 1}, vec{X: -1}), 0)
	for b, want := range map[box]bool{{{high, high}, {low, low}}: true, wholeBox: false} {
		if got := f.isSharedCorner(&hit.Hit{At: hit.Parameters{1, 1}, Bounds: b.bounds()}); got != want {
			t.Errorf("%v: %v", b, got)
		}
	}
}

func TestWhatMeetsBesideAJointIsUndecided(t *testing.T) {
	f := finderOf(swept(vec{}, vec{X: -2}, vec{}), swept(vec{}, vec{}, vec{X: 2, Z: 1}, vec{X: -1}), 0)
	h := hit.Hit{Bounds: wholeBox.bounds(), Path: &path{points: jointOf(f).breaks()}}
	if !f.isSharedEdge([]cell{{box: edgeBox}, {box: wholeBox}}, &h) || len(f.undecided) != 1 || f.undecided[0].Bounds != wholeBox.bounds() {
		t.Errorf("undecided: %v", f.undecided)
	}
}

// Coplanar surfaces that both leave a curved joint almost along it are on the same side of it.
func TestAWedgeIsWiderThanItsJointBends(t *testing.T) {
	bow := vec{X: 1}
	for along, want := range map[float64]bool{0: true, 10: false} {
		f := finderOf(swept(bow, vec{X: -1, Y: along}, vec{}), swept(bow, vec{}, vec{X: 1, Y: along}), 0)
		if s := f.spansOf(wholeBox); s.isWedge(jointOf(f), &wholeBox) != want {
			t.Errorf("%v along the joint: want %v", along, want)
		}
	}
}

func TestOnlyASpanAtAnEdgeLeavesIt(t *testing.T) {
	bow := vec{Z: 0.5}
	zigzag := swept(bow, vec{}, vec{X: -1, Z: 1}, vec{X: -0.5, Z: -1}) // its second span crosses the other surface
	zigzag.Degrees, zigzag.Knots = []int{1, 2}, [][]float64{{0, 0, 0.5, 1, 1}, {0, 0, 0, 1, 1, 1}}
	f, b := finderOf(swept(bow, vec{X: -2}, vec{}), zigzag, 0), box{{full, full}, {{Lo: 0.5, Hi: 1}, full}}
	if s := f.spansOf(b); s.isWedge(jointOf(f), &b) || f.isMirrored(f.mirrorOf(jointOf(f).rims), &b) {
		t.Error("a crossing is taken for a part of the edge")
	}
}

func TestAMirrorHasASurfaceOnEachSide(t *testing.T) {
	bow := vec{Z: 0.5}
	for x, want := range map[float64]bool{1: true, -1: false} {
		f := finderOf(swept(bow, vec{X: -1}, vec{}), swept(bow, vec{}, vec{X: x}), 0)
		if got := f.isMirrored(f.mirrorOf(jointOf(f).rims), &edgeBox); got != want {
			t.Errorf("towards x = %v: %v", x, got)
		}
	}
}

func TestEdgesMeetOnceInAContact(t *testing.T) {
	f := finderOf(swept(vec{Z: 0.5}, vec{X: -1}, vec{}), swept(vec{}, vec{Z: 0.125}, vec{X: 1, Z: 0.125}), 0)
	half := outward.Interval{Hi: 0.5}
	for b, want := range map[box]bool{{{high, half}, {low, half}}: true, edgeBox: false} {
		if got := f.doEdgesMeet([]cell{{box: b}}, &hit.Hit{Bounds: b.bounds()}); got != want {
			t.Errorf("%v: %v", b, got)
		}
	}
	// Surfaces on one side of the plane cross along a curve that starts where their edges meet.
	f = finderOf(swept(vec{Z: 0.5}, vec{X: -1}, vec{}), swept(vec{}, vec{Z: 0.125}, vec{X: -1, Z: 0.125}), 0)
	if b := (box{{high, half}, {low, half}}); f.doEdgesMeet([]cell{{box: b}}, &hit.Hit{Bounds: b.bounds()}) {
		t.Error("the end of a curve is taken for a contact")
	}
}

func TestCoplanarNeighboursShareNoArea(t *testing.T) {
	f := finderOf(swept(vec{}, vec{X: -1}, vec{}), swept(vec{}, vec{}, vec{X: 1}), 0)
	c := cell{box: edgeBox, at: pair{{1 - 0x1p-40, 0.5}, {0x1p-40, 0.5}}, distance: 0x1p-38}
	if f.isInsideBoth([]cell{c}, &hit.Hit{}) {
		t.Error("an edge is taken for an area")
	}
}

func TestAShellBoundsTheGapOfSpheresWithTwoCentres(t *testing.T) {
	r, offset := rand.New(rand.NewPCG(4, 1)), vec{X: 3e-4, Y: 2e-4, Z: 4e-4}
	f := finderOf(shapes.Sphere(1), shapes.Sphere(1).Map(offset.Add), 1e-3)
	s := f.spansAt(pair{})
	shell := s.shell()
	for range 50 {
		gap := math.Abs(value(&s.nets[1], anywhere(r, s.nets[1].Range)).Add(f.origin).Norm() - 1)
		if gap < shell.Lo || gap > shell.Hi || shell.Hi > f.tolerance {
			t.Fatalf("the gap is %v, and the shell %v", gap, shell)
		}
	}
}

// nodeOf returns the node of two whole surfaces of one span, at the tolerance 1.
func nodeOf(a, b shapes.Model) (*walk, *node) {
	w, n := &walk{spans: finderOf(a, b, 1).spansAt(pair{}), radial: math.Inf(1)}, &node{box: wholeBox}
	w.cut(n, 0)
	w.cut(n, 1)
	return w, n
}

// stacked returns the node of two squares with a gap between them.
func stacked(size, gap float64) (*walk, *node) {
	square := func(z float64) shapes.Model { return shapes.Plane(vec{Z: z}, vec{X: size / 2}, vec{Y: size / 2}) }
	return nodeOf(square(0), square(gap))
}

func TestASpeckOrABandHasANearPair(t *testing.T) {
	for gap, want := range map[float64]bool{1.9: true, 2.1: false} {
		if w, n := stacked(2, gap); w.addStrip(n, 0) != want {
			t.Errorf("a speck at %v tolerances: want %v", gap, want)
		}
		if w, n := stacked(100, gap); w.addBand(n, new(w.sample(n, 0)), 2) != want {
			t.Errorf("a band at %v tolerances: want %v", gap, want)
		}
	}
}

func TestAValleyIsACellOnlyWithinItsLimits(t *testing.T) {
	for _, c := range []struct {
		name                     string
		gap, middle, rise, aside float64
		want                     bool
	}{
		{"within all", 1.4, -41, 0.1, 1, true},
		{"a high floor", 1.6, -41, 0, 0, false},
		{"a dip", 0, -45, 0, 0, false},
		{"a difference along the surface", 0, -41, 0.1, 2, false},
		{"a steep cone", 0, -41, 1, 0, false},
	} {
		w, n := stacked(100, c.gap)
		chords := cone{rows: [2]vec{{X: 1}, {Y: 1}}, normal: vec{Z: 1}, rise: [2]float64{c.rise}}
		difference := trough(40, c.middle, 40).Moved(&w.q.Arena, vec{X: c.aside})
		if got := w.addValley(n, 0, &chords, &difference, valley{up: chords.normal}); got != c.want {
			t.Errorf("%s: %v", c.name, got)
		}
	}
}

func TestABandOverAFoldIsMeasuredBetweenItsSamples(t *testing.T) {
	fold := swept(vec{}, vec{X: -10}, vec{X: 10}, vec{X: 9})
	for height, want := range map[float64]int{0.5: 1, 2: 0} {
		w, n := nodeOf(shapes.Plane(vec{X: -3, Z: height}, vec{X: 2, Z: 1}, vec{Y: 0.5}), fold)
		f := w.sample(n, 0)
		f.farthest = 0 // as if the samples had missed the high end
		if w.compare(n, &f); f.isRegular || len(w.cells) != want {
			t.Errorf("at the height %v: %v", height, w.cells)
		}
	}
}

func TestAForcedPairWithoutBudgetIsUndecided(t *testing.T) {
	w, n := stacked(100, 0)
	w.q.Budget = 0
	if w.Force(&n.pieces[0], &n.pieces[1]); len(w.undecided) != 1 || w.undecided[0].Bounds != wholeBox.bounds() {
		t.Errorf("undecided: %v", w.undecided)
	}
}

// A query's tolerance may be finer than the one that the finder could search with.
func TestAPlaceIsJudgedByTheToleranceOfTheQuery(t *testing.T) {
	for tol, want := range map[float64]hit.Kind{1: hit.Contact, 0.25: hit.Undecided} {
		w, n := stacked(2, 1)
		w.q.Tolerance = tol
		w.examine(n)
		if hits := w.Hits(nil); len(hits) != 1 || hits[0].Kind != want {
			t.Errorf("at %v: %v", tol, hits)
		}
		w.undecided = nil
		hits := w.Hits([]hit.Hit{{Path: &path{tube: []hit.Bounds{wholeBox.bounds()}}}})
		if isJoined := len(hits) == 1; isJoined != (tol == 1) || isJoined && hits[0].Bounds != w.cells[0].bounds() {
			t.Errorf("at %v, beside a branch: %v", tol, hits)
		}
	}
}
