package interval

import (
	"math"
	"math/big"
	"testing"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
)

func TestMultipleRootsOfAPart(t *testing.T) {
	for _, equations := range [][]string{
		{"(x^2 - 2)^2*(x - 1)", "y^2 - x - 1", "z^3 + z - x*y"},
		{"3*x - 1", "y - (z^2 - 2)^2 - x + 1/3", "y*(z + 9) + 3*x - 1"},
		{"x^2 - 2", "(y - x)^2*(y + 1)", "z^2 - y - 3"},
		{"(x - 1)^2", "(y - x - 1/2)^2*(y + 1)", "z - x*y"},
		{"(x^2 - 2)^2", "(y^2 - 3)^2", "z - x*y/2"},
		{"(x - 1)^2*(x - 1 - 1e-30)", "y^2 - x - 1", "z - y"},
		{"(x - 1)*(x - 1 - 1e-300)", "(y - 1)^2", "z - x*y"},
		{"x^2 + y^2 - 1", "x + y^2 - 5/4", "z^2 - y - x - 1"},
	} {
		if isDone, _ := holdAgainstElimination(t, written(t, 3, equations...), cube(3, "-2:3")); !isDone {
			t.Errorf("%v is undecided", equations)
		}
	}
}

// The first two roots of x lie in one cell, which no zoom is allowed to part.
func TestOnlyALoneSimpleRootIsFixed(t *testing.T) {
	for _, first := range []string{"(x - 1)*(x - 1 - 1e-30)", "(x - 1)^2"} {
		p, request := written(t, 3, first, "(y - 1)^2", "z^2 - x - y"), within(cube(3, "0:3"))
		s := newSearch(job, p, request)
		s.maxZooms = 0
		s.run(job, math.Inf(1))
		checkCovered(t, first, s.progress(), request, exactly(p, request))
	}
}

// Two cells hold the same double root.
func TestAMultipleRootIsNotListedTwice(t *testing.T) {
	p := written(t, 2, "(x^2 - 2)^2", "y - x")
	p.Progress = &problem.Progress{Cells: [][]boxset.Interval{cube(2, "1:2"), cube(2, "1.4:1.5")}}
	holdAgainstElimination(t, p, cube(2, "1:2"))
}

// The double root of z hangs on too many complex roots for algebra.
func TestASecondTangencyIsNotLost(t *testing.T) {
	p := written(t, 3, "(x - 1)^2", "y^17 + y - 1", "(z - y)^2*(z^14 + 1)")
	s := newSearch(job, p, within(cube(3, "0:2")))
	if s.run(job, math.Inf(1)); s.isDone() || len(s.roots) > 0 {
		t.Errorf("%d roots, and %d cells left", len(s.roots), len(s.hopeless))
	}
}

func TestASimpleRootInTheCellOfAMultipleOne(t *testing.T) {
	p := written(t, 2, "(x - 1)^2*(x - 1.5)", "y^2 - x")
	s := newSearch(job, p, within(cube(2, "1.2:2")))
	s.run(job, math.Inf(1))
	whole, _ := s.framed(job, cube(2, "1/2:2"), false)
	s.hopeless = []cell{whole}
	if s.decideByAlgebra(job); !s.isDone() || len(s.roots) != 2 || s.roots[1].Multiplicity != 2 {
		t.Errorf("%+v", s.roots)
	}
}

func TestTheSideOfTHoldsTheFormsValues(t *testing.T) {
	rational, _ := written(t, 2, "x^2", "y^2").Representation(job, false)
	rational.Form = []*big.Int{big.NewInt(2), big.NewInt(-3)}
	p := singularPart{sides: cube(2, "1:2"), solved: solvedBlocks{variables: []int32{0, 1}, rational: rational}}
	_, sides := p.deflated(nil, rational.Parts[0])
	if lo, hi := sides[2].Float64(); lo != -4 || hi != 1 {
		t.Errorf("2x - 3y is put in [%v, %v]", lo, hi)
	}
}
