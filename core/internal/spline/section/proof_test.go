package section

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// randomSlopes are about those of a frame with the leader 3. A matrix drawn from them has its entries at their ends.
func randomSlopes(r *rand.Rand) (s slopes, draw func() [3][4]float64) {
	spread := r.Float64()
	for i := range s.of {
		for j := range s.of[i] {
			centre, radius := 0.0, spread*r.Float64()
			if i == j {
				centre = 1
			} else if j == 3 {
				centre = 2 * r.NormFloat64()
			}
			s.of[i][j] = outward.Interval{Lo: centre - radius, Hi: centre + radius}
		}
	}
	return s, func() (m [3][4]float64) {
		for i := range m {
			for j := range m[i] {
				m[i][j] = nurbs.Along(s.of[i][j], float64(r.IntN(2)))
			}
		}
		return m
	}
}

func columnsOf(m [3][4]float64) (c columns) {
	for j := range c {
		c[j] = vec{X: m[0][j], Y: m[1][j], Z: m[2][j]}
	}
	return c
}

func TestRegularSlopesBoundEveryMatrix(t *testing.T) {
	r, regular, monotone := seeded(1), 0, 0
	for range 2000 {
		s, draw := randomSlopes(r)
		if s.of[0][0].Lo -= float64(r.IntN(8) / 7); !s.invert(3) {
			continue
		}
		regular++
		radii := s.solve(3, [3]float64{1, 1, 1})
		for range 100 {
			c := columnsOf(draw())
			f, _ := newFrame(&c, 3)
			if c[0].Dot(c[1].Cross(c[2])) <= 0 {
				t.Fatalf("%v are not regular", s.of)
			}
			for j, row := range f.rows {
				if row.Taxicab() > radii[j] {
					t.Fatalf("parameter %d moves by %g, not at most %g", j, row.Taxicab(), radii[j])
				}
				if s.isMonotone(3, j) {
					if monotone++; row.Dot(c[3])*s.of[j][3].Lo <= 0 {
						t.Fatalf("parameter %d turns back within %v", j, s.of)
					}
				}
			}
		}
	}
	if regular < 500 || monotone < 500 {
		t.Errorf("only %d are regular, and %d monotone", regular, monotone)
	}
}

func TestContractionKeepsWhatIsWithinTheTolerance(t *testing.T) {
	r, f := seeded(2), frame{3, identity}
	for range 20000 {
		s, draw := randomSlopes(r)
		const tolerance, err = 0.05, 0.02
		c, x := columnsOf(draw()), point{2*r.Float64() - 1, 2*r.Float64() - 1, 2*r.Float64() - 1, 2*r.Float64() - 1}
		atCentre := direction(r).Scale(tolerance).Add(shapes.RandomVec(r, 3).Scale(err))
		for j := range x {
			atCentre = atCentre.Sub(c[j].Scale(x[j]))
		}
		b := around(x, point{}, point{})
		if !s.contract(&f, &b, point{}, &residual{atCentre, err}, tolerance) || !b.has(x) {
			t.Fatalf("%v is lost", x)
		}
	}
}

// searched returns a search that has traced all its chains.
func searched(a, b model, tolerance float64) *search {
	s := newSearch(hit.NewQuery(tolerance), a.Spline(), b.Spline())
	s.q.Pairs(s.surfaces[0], s.surfaces[1], tolerance, func(i, j int) { s.start(task{spans: [2]int{i, j}}) })
	s.finish()
	return s
}

func TestTheArcStaysWithinTheRadiiOfEachStep(t *testing.T) {
	tightest := 0.0
	for seed := range 4 * len(positions) {
		p := positions[seed%len(positions)]
		a, b := p.build(seeded(seed))
		s := searched(a, b, 1e-7)
		for _, c := range s.chains {
			for i := range c.steps {
				st := &c.steps[i]
				for share := -overshoot; share <= 1+overshoot; share += 1.0 / 32 {
					x := st.at(share)
					root, ok := s.correct(x, st.k)
					for _, j := range others[st.k] {
						ratio := math.Abs(root.at[j]-x[j]) / st.radii[j]
						if tightest = max(tightest, ratio); !ok || ratio > 1 || root.at[j] < st.box[j].Lo || root.at[j] > st.box[j].Hi {
							t.Fatalf("%s: the root %v is not within %v of %v, in %v", p.name, root.at, st.radii, x, st.box)
						}
					}
				}
			}
		}
	}
	if tightest < 0.6 {
		t.Errorf("no root is beyond %g of its radius", tightest)
	}
}

// trough meets a plane in the lines x = ±0.1, which have u = s = 0.45 and 0.55.
func trough(tolerance float64) *search {
	return newSearch(hit.NewQuery(tolerance), bowl(1, 0).Spline(), shapes.Plane(ez.Scale(0.01), ex, ey).Spline())
}

// stepAlong tries the step from v = 0.4 to 0.6 at some u of the trough.
func stepAlong(s *search, u, margin float64, before *box) (st step, ok bool) {
	st.from, st.to = point{u, 0.4, u, 0.4}, point{u, 0.6, u, 0.6}
	at, _ := s.evaluate(st.from)
	st.frame, _ = newFrame(&at.columns, 1)
	ok = s.prove(&st, &[2]residual{s.residual(st.from), s.residual(st.to)}, point{margin, margin, margin, margin}, before)
	return st, ok
}

func TestAStepHoldsOneArc(t *testing.T) {
	s := trough(0)
	first, ok := stepAlong(s, 0.45, 0.01, nil)
	if !ok {
		t.Fatal("the arc is not proved")
	}
	if _, ok := stepAlong(s, 0.45, 0.11, nil); ok {
		t.Error("a box with both arcs is proved")
	}
	if _, ok := stepAlong(s, 0.55, 0.01, &first.box); ok {
		t.Error("a step jumps to the other arc")
	}
	if st, ok := stepAlong(s, 0.44, 1e-4, nil); ok && !st.box.has(point{0.45, 0.5, 0.45, 0.5}) {
		t.Error("a box beside the arc is proved")
	}
}

func TestAChainEndsOnlyAtAnEndOfItsOwnArc(t *testing.T) {
	for _, c := range []struct {
		u, fuzz float64
		want    bool
	}{{0.45, 1e-9, true}, {0.55, 1e-9, false}, {0.45, 0.1, false}} {
		s := trough(0)
		st, _ := stepAlong(s, 0.45, 0.01, nil)
		s.loose = []*end{{sample: sample{at: point{c.u, 0.5, c.u, 0.5}}, fuzz: point{c.fuzz, 0, c.fuzz, 0}, far: new(end)}}
		if s.meet(&st, new(end)) != c.want {
			t.Errorf("an end within %g of u = %g: met is not %v", c.fuzz, c.u, c.want)
		}
	}
}

func TestABranchTakesNoArcPastAChainThatEndsInItsBox(t *testing.T) {
	s := trough(0)
	st, _ := stepAlong(s, 0.45, 0.01, nil)
	at := sample{at: point{0.45, 0.5, 0.45, 0.5}}
	s.loose = []*end{{sample: at, far: &end{sample: at}}}
	branch := &stretch{to: 0.5, ends: [2]*end{{}, {stop: met}}}
	if !s.meet(&st, branch.ends[1]) || !new(chain).strays(branch, 0.5, 1, 1) {
		t.Error("the rest of the step counts as traced")
	}
}

func TestAChainAnswersOnlyForItsOwnArc(t *testing.T) {
	for _, c := range []struct {
		u    outward.Interval
		want verdict
	}{{outward.Interval{Lo: 0.54, Hi: 0.56}, unknown}, {outward.Interval{Lo: 0.3, Hi: 0.46}, answered}} {
		s := trough(1e-3)
		seed, _ := s.correct(point{0.45, 0.5, 0.45, 0.5}, 1)
		chain := s.trace(&seed, 0.01)
		s.clip(chain)
		v := outward.Interval{Lo: 0.2, Hi: 0.8}
		middle, _ := s.evaluate(point{c.u.Hi, 0.5, c.u.Hi, 0.5})
		f, _ := newFrame(&middle.columns, 1)
		near := &chain.stretches[0].near
		*near = around(seed.at, seed.at, point{})
		if got := s.cover(box{c.u, v, c.u, v}, &f, &passage{chain: chain, index: len(chain.steps) / 2}, false); got != c.want {
			t.Errorf("u in %v: got the verdict %d", c.u, got)
		}
		// These pairs are 0.96 of the tolerance apart.
		if c.want == answered && !(near.has(point{0.45246, 0.2, 0.45246, 0.2}) && near.has(point{0.45246, 0.8, 0.45246, 0.8})) {
			t.Errorf("%v lacks pairs within the tolerance", *near)
		}
	}
}

func TestAPartOfAChainReachesPastTheRange(t *testing.T) {
	s, r, count := searched(sphere, plane(vec{X: 0.3}, vec{X: 1, Y: 0.2, Z: 0.7}), 0), seeded(3), 0
	c := s.chains[0]
	for range 2000 {
		index, k := r.IntN(len(c.steps)), r.IntN(4)
		st := &c.steps[index]
		x, y := st.at(3*r.Float64()-1), st.at(3*r.Float64()-1)
		wanted := outward.Interval{Lo: min(x[k], y[k]), Hi: max(x[k], y[k])}
		a, ok := s.follow(c, index, k, wanted)
		if !ok {
			continue
		}
		count++
		var values []float64
		for _, position := range []float64{a.from, a.to} {
			last, turns := c.lap(int(math.Floor(position)))
			root, _ := s.correct(s.shifted(last.at(position-math.Floor(position)), turns), last.k)
			if values = append(values, root.at[k]); position != math.Floor(position) && !a.box.has(root.at) {
				t.Fatalf("%v is not in %v", root.at, a.box)
			}
		}
		if min(values[0], values[1]) > wanted.Lo || max(values[0], values[1]) < wanted.Hi {
			t.Fatalf("parameter %d takes %v, and not all of %v", k, values, wanted)
		}
	}
	if count < 500 {
		t.Errorf("only %d parts", count)
	}
}

func TestOnlyARootWithinTheDomainsMakesABranch(t *testing.T) {
	s := trough(0)
	st, _ := stepAlong(s, 0.45, 0.01, nil)
	if !s.isRootInside(&st, st.at(0.5)) || s.isRootInside(&st, point{0.451, 0.5, 0.45, 0.5}) {
		t.Error("a root is not told from another point")
	}
	if s.axes[0].domain.Lo = 0.45; s.isRootInside(&st, st.at(0.5)) {
		t.Error("a root on an edge is proved to be inside")
	}
}

func TestPiecesWithinTheToleranceAreNotApart(t *testing.T) {
	r := seeded(4)
	for _, by := range []vec{{Z: 0.9e-3}, {X: 2 + 0.9e-3}} {
		motion := shapes.RandomMotion(r, 3, 0)
		square := shapes.Plane(vec{}, ex, ey)
		s := newSearch(hit.NewQuery(1e-3), square.Map(motion).Spline(), moved(square, by).Map(motion).Spline())
		p := s.pieces(&task{})
		if _, ok := s.narrowed(&p[0], &p[1], cellOf(&p[0], &p[1])); !ok || areApart(&p[0], &p[1], 1e-3) || areBesideEachOther(&p[0], &p[1], 1e-3) {
			t.Errorf("squares moved by %v are apart", by)
		}
		if !areApart(&p[0], &p[1], 0.8e-3) && !areBesideEachOther(&p[0], &p[1], 0.8e-3) {
			t.Errorf("squares moved by %v are not apart at less", by)
		}
	}
}

func TestACurvePassesASeamThatIsOpenByLessThanTheTolerance(t *testing.T) {
	open := moved(cylinder, vec{})
	open.Points[len(open.Points)-3] += 5e-5
	open.Points[len(open.Points)-6] += 5e-5
	s := searched(open, plane(vec{}, vec{X: 0.5, Z: 1}), 1e-4)
	hits := s.hits()
	if summary(hits) != "C" {
		t.Fatalf("got %q", summary(hits))
	}
	for i := range s.chains[0].steps {
		if st := &s.chains[0].steps[i]; s.axes[0].turns(st.from[0]) != s.axes[0].turns(st.to[0]) && st.fuzz[2]+st.fuzz[3] < 5e-5/8 {
			t.Errorf("the step over the seam allows for %v", st.fuzz)
		}
	}
	if _, err := hits[0].Path.Polyline(hit.NewQuery(0), 1e-2); err != nil {
		t.Error(err)
	}
	if _, err := hits[0].Path.Polyline(hit.NewQuery(0), 1e-5); err == nil {
		t.Error("a polyline is finer than the seam")
	}
}

func TestTheRadiiOfAnotherChordHoldThoseOfTheFirst(t *testing.T) {
	c := chord{to: point{1}, radii: point{0, 0.5, 0.5, 0.5}}
	if got := c.through(0, point{0.25, 0.25}, point{0.75, 0, -0.25}).radii; got[1] < 0.75 || got[2] < 0.75 || got[3] < 0.5 {
		t.Errorf("got %v", got)
	}
}

func TestARangeMovedByPeriodsHoldsItsExactImage(t *testing.T) {
	a := axis{domain: outward.Interval{Hi: 0.1}, width: 0.1, isClosed: true}
	// The float 0.1 is above a tenth, but ten times it is rounded to 1.
	if up, down := a.moved(outward.Exactly(0), 10), a.moved(outward.Exactly(0), -10); up.Hi <= 1 || down.Lo >= -1 {
		t.Errorf("got %v and %v", up, down)
	}
}

func TestTheLengthOfAResidualCountsItsError(t *testing.T) {
	if r := (residual{vec{X: 1, Y: 1, Z: 1}, 1}); r.length() < math.Sqrt(12) {
		t.Errorf("got %v", r.length())
	}
}

func TestAStepAnswersForThePairsWithinTheToleranceInItsBox(t *testing.T) {
	s := trough(1e-3)
	st, _ := stepAlong(s, 0.45, 0.01, nil)
	branch := &stretch{to: 1, ends: [2]*end{{}, {}}, isBranch: true, near: around(st.from, st.from, point{})}
	pair := point{0.45246, 0.5, 0.45246, 0.5} // 0.96 of the tolerance apart
	v := &passage{chain: &chain{steps: []step{st}, stretches: []*stretch{branch}}}
	if s.cover(around(pair, pair, point{}), nil, v, true) != answered || !branch.near.has(pair) {
		t.Errorf("%v lacks the pair", branch.near)
	}
}

func TestOnlyANearPairMakesAContactOfAnUndecidedPlace(t *testing.T) {
	// The pairs are 0.96 and 2.1 tolerances apart.
	for u, want := range map[float64]hit.Kind{0.45246: hit.Contact, 0.4556: hit.Undecided} {
		h := hit.Hit{Kind: hit.Undecided, At: hit.Parameters{u, 0.5, u, 0.5}}
		if trough(1e-3).witness(&h, point{}); h.Kind != want {
			t.Errorf("u = %g: got %v", u, h.Kind)
		}
	}
}

func TestMergedPlacesKeepTheirBoundsAndTheirDoubt(t *testing.T) {
	space := hit.NewSpace(0, trough(0).surfaces[:]...)
	places := []hit.Hit{{Kind: hit.Contact, Bounds: hit.Bounds{{Lo: 0.1, Hi: 0.2}}}, hit.UndecidedIn(hit.Bounds{{Lo: 0.3, Hi: 0.4}})}
	got := mergePlaces(&space, places, []int{0, 1})
	if len(got) != 1 || got[0].Kind != hit.Undecided || got[0].Bounds[0] != (outward.Interval{Lo: 0.1, Hi: 0.4}) {
		t.Errorf("got %v", got)
	}
}
