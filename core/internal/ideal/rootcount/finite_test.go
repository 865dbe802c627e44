package rootcount

import (
	"fmt"
	"testing"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestCurvesAreNeverCalledFinite(t *testing.T) {
	job := run.Background()
	for _, equations := range [][]string{
		{"x*y - 1"},
		{"x - x"},
		{"x - y", "y - y"},
		{"(x + y)*x", "(x + y)*(y - 1)"},
		{"(x - 1)*(x + y)", "(x - 1)*(x - y + 1)"}, // a factor without y
		{"(y - 1)*(x + y)", "(y - 1)*(x - y + 1)"}, // one without x, whose curve passes through (1 : 0)
		// The factor is constant on the lines that the quick test looks at.
		{fmt.Sprintf("((x - %d)*(y - %[1]d) + 1)*x", quickValue), fmt.Sprintf("((x - %d)*(y - %[1]d) + 1)*(x + 1)", quickValue)},
		{"x - y", "y - z", "x - z"},
		{"x*z - y^2", "y - z^2", "x - y*z"},
		{"w - x", "x - y", "y - z", "z - w"},
	} {
		system := parsed(t, equations...)
		if PlainlyFinite(job, system) {
			t.Errorf("%q is plainly finite", equations)
		}
		if len(system.Polys) == len(system.Vars) && len(system.Polys[len(system.Polys)-1]) > 0 && Finite(job, system, false, new(Memo)) != boxset.Unknown {
			t.Errorf("%q is finite", equations)
		}
	}
}

func TestPointsAreCalledFinite(t *testing.T) {
	job := run.Background()
	for _, equations := range [][]string{{"x^2 - 2"}, {"x^2 + y^2 - 1", "x - y"}, {"x*y - 1", "x*y + x"}, {"x^2 - y", "y^2 - z", "z^2 - x"}} {
		if !PlainlyFinite(job, parsed(t, equations...)) {
			t.Errorf("%q is not plainly finite", equations)
		}
	}
	if system := parsed(t, "x*y - 1", "x*y + z", "z + x"); PlainlyFinite(job, system) || Finite(job, system, true, new(Memo)) != boxset.Proved {
		t.Error("roots at infinity need a count, and that proves these finite")
	}
}

func TestBezoutIsReachedOnlyExactlyAndBySquareSystems(t *testing.T) {
	square := parsed(t, "x^2 - y", "y^3 - x")
	for _, c := range []struct {
		system  mpoly.System
		count   int
		reaches bool
	}{
		{square, 6, true}, {square, 5, false}, {square, 7, false},
		{parsed(t, "x^2 - y", "y^3 - z"), 6, false},
		{parsed(t, "x - y", "y - y + 1"), 0, false},
	} {
		if ReachesBezout(c.system, c.count) != c.reaches {
			t.Errorf("%+v", c)
		}
	}
}
