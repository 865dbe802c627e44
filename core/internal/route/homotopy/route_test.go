package homotopy

import (
	"slices"
	"testing"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

var besideALine = []string{"(x-y)(x-2)(x+5)^2", "(x-y)(y-7)(y+x^2)"}

func multiplicitiesOf(answer problem.Answer) (list []int) {
	if answer.Boxes != nil {
		for _, root := range answer.Boxes.Roots {
			list = append(list, root.Multiplicity)
		}
	}
	slices.Sort(list)
	return list
}

func TestPathsAnswerMoreThanSimpleRoots(t *testing.T) {
	for name, c := range map[string]struct {
		equations      []string
		request        problem.Request
		kind           problem.Kind
		multiplicities []int
	}{
		"double roots":    {[]string{"(x-1)^2*(x+3)", "y^2-x-7"}, problem.Request{}, problem.Finite, []int{1, 1, 2, 2}},
		"high contact":    {[]string{"y-x^5", "y*(y+x-4)"}, problem.Request{}, problem.Finite, []int{1, 1, 1, 1, 1, 5}},
		"beside a line":   {besideALine, problem.Request{Isolated: true}, problem.Finite, []int{1, 1, 2, 2}},
		"some of those":   {besideALine, problem.Request{Isolated: true, Partial: true}, problem.Partial, []int{1, 1}},
		"only a curve":    {cyclic(4), problem.Request{Isolated: true}, problem.Finite, nil},
		"a bound is met":  {eco(4), problem.Request{Partial: true}, problem.Finite, []int{1, 1, 1, 1}},
		"without the ask": {besideALine, problem.Request{}, problem.Declined, nil},
	} {
		c.request.Given, c.request.Complex, c.request.Width = problem.New(parsed(t, c.equations...)), true, boxset.Width{Bits: 53}
		answer := Solve(run.Background(), c.request.Given, c.request)
		if got := multiplicitiesOf(answer); answer.Kind != c.kind || !slices.Equal(got, c.multiplicities) {
			t.Errorf("%s: kind %d, multiplicities %v", name, answer.Kind, got)
		}
	}
}

func TestACensusRefusesTooFewRoots(t *testing.T) {
	s := newSearch(run.Background(), problem.New(parsed(t, besideALine...)), problem.Request{Complex: true, Isolated: true})
	if s.takeCensus(); s.counter.goal() != 2 || s.confirmCensus() != boxset.Unknown {
		t.Errorf("none of %d simple roots is found, yet they are confirmed", s.counter.goal())
	}
}
