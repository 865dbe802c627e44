package curves

import (
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// oneCell makes a place of two curves of one span each. Partners in it are level along the given direction.
func oneCell(a, b shapes.Model, along vec) (s search, p *place, whole [2]stretch) {
	s = newSearch(hit.NewQuery(tolerance), a.Spline(), b.Spline())
	c := &cell{along: [2]vec{along, along}}
	for side, spline := range s.curves {
		c.bounds[side] = spline.Axes[0].Domain()
		whole[side] = s.stretchOf(side, c.bounds[side])
	}
	return s, &place{cells: []*cell{c}, hull: c.bounds}, whole
}

// Both parabolas turn by far more than the angle between them, so only slices can compare their tangents.
func TestSlicesProveOnlyTheTrueSenseOfACrossing(t *testing.T) {
	steeper := graph(2, 0, 0.1, 0.5)
	for sense, b := range map[float64]shapes.Model{1: steeper, -1: reparametrised(steeper, 1, 0)} {
		s, p, whole := oneCell(graph(2, 0, 0, 0.5), b, xy(1, 0))
		middle := p.hull.Middle()
		for _, claim := range []float64{1, -1} {
			if got := s.isMonotone(p, whole, [2]float64{middle[0], middle[1]}, claim); got != (claim == sense) {
				t.Errorf("the sense is %v, and the proof of %v gave %v", sense, claim, got)
			}
		}
	}
}

func TestRunningOutOfSlicesProvesNothing(t *testing.T) {
	s, p, whole := oneCell(graph(2, -0.1, 0, 1), graph(2, 0, 0), xy(1, 0))
	if s.slice(&graphs{p, [2]vec{xy(1, 0), xy(1, 0)}, 1}, whole, 1) {
		t.Error("two roots were proved to be at most one")
	}
}

// The tangents agree at x = 0. A slanted cell gives partners that are 0.3 off in x, and their tangents never agree.
func TestSlicesDoNotTrustTheirPartners(t *testing.T) {
	for _, sense := range []float64{1, -1} {
		s, p, _ := oneCell(graph(2, 0, 0, 1), graph(2, 30, 0, 1.2), xy(1, -0.01*sense).Unit())
		around := func(x float64) stretch { return stretch{x - 0.3, x + 0.3} }
		box := [2]stretch{around(-0.1 * sense), around(0.2 * sense)}
		if s.slice(&graphs{p, [2]vec{xy(1, 0), xy(1, 0)}, sense}, box, mostSlices) {
			t.Errorf("the sense %v was proved across a pair of parallel tangents", sense)
		}
	}
}

func TestAPointIsNotAheadWithinItsErrors(t *testing.T) {
	for _, pair := range [][2]*nurbs.Spline{{blurred(axis, xy(0.01, 0)), axis.Spline()}, {axis.Spline(), blurred(axis, xy(-0.01, 0))}} {
		s := newSearch(hit.NewQuery(tolerance), pair[0], pair[1])
		if s.isAhead(xy(1, 0), 0, 0.5, 1, 0.5) || !s.isAhead(xy(1, 0), 0, 0.6, 1, 0.5) {
			t.Error("want the same point not to be ahead, and a later one to be")
		}
	}
}

// The curves turn too much for one test of the whole place, so existence is tried in a smaller box. Neither place has a root.
func TestARootMustBeInsideBothTheBoxAndThePlace(t *testing.T) {
	for name, c := range map[string]struct {
		b       shapes.Model
		from, x float64
	}{
		"the curves level off outside the box": {graph(2, 0.065, 0.1, 0.54), -1, 0},
		"the box reaches past the place":       {graph(2, 0, 0.1, 0.5), 1e-4, 2e-4},
	} {
		s, p, whole := oneCell(graph(2, 0, 0, 0.5), c.b, xy(1, 0))
		whole[0].from, whole[1].from = c.from, c.from
		if at := [2]float64{c.x, c.x}; s.hasOneRoot(p, whole, at, s.gap(at)) {
			t.Errorf("%s: a root that is not there was proved", name)
		}
	}
}
