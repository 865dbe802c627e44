package solve

import (
	"fmt"
	"slices"
	"testing"

	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// phases counts how often each phase of a solve began.
func phases(t *testing.T, work func(*run.Job)) map[string]int {
	t.Helper()
	counts := map[string]int{}
	config := run.Config{Progress: func(p run.Progress) {
		if p.Done == 0 {
			counts[p.Phase]++
		}
	}}
	if err := run.Do(t.Context(), config, func(job *run.Job) error { work(job); return nil }); err != nil {
		t.Fatal(err)
	}
	return counts
}

// The search by fractions meets a double root, looks at a representation, and hands over.
func TestRoutesShareOneElimination(t *testing.T) {
	system := systemOf(t, "3*x*y - 2*w", "5*y - 1", "y + z + 3", "(x - 4)^2 + 3*x*y - 2*w")
	bases := func(method string) int {
		return phases(t, func(job *run.Job) { solveSystem(job, system, problem.Request{Method: method}) })["computing a Groebner basis"]
	}
	if alone, after := bases(LUR), bases(Fractions); alone == 0 || after != alone {
		t.Errorf("%d bases after the search, %d without it", after, alone)
	}
}

func TestEachMethodHasOneNamedRoute(t *testing.T) {
	if want := []string{Auto, LUR, Homotopy, Fractions, Chains, Subdivision}; !slices.Equal(Methods()[:len(want)], want) {
		t.Errorf("the methods are %q", Methods())
	}
	for _, r := range routes {
		if own := named(r.method); !own.isNamed() || r.isNamed() && (own != r || Methods()[r.number] != r.method) {
			t.Errorf("%s has no named route, or two, or a wrong number", r.method)
		}
	}
}

func TestCheckersAvoidTheEarlierRoutes(t *testing.T) {
	known := func(methods []string) string { // a new route may come between them
		return fmt.Sprint(slices.DeleteFunc(methods, func(m string) bool { return named(m).number > named(Subdivision).number }))
	}
	small, large := Size{Variables: 2, Bezout: 9}, Size{Variables: 5, Bezout: 32}
	for _, c := range []struct {
		earlier     Earlier
		size        Size
		want, local string
	}{
		{Earlier{Methods: []string{Homotopy}}, small, "[lur]", "[fractions subdivision]"},
		{Earlier{Methods: []string{"unheard of"}}, small, "[lur]", "[fractions subdivision]"},
		{Earlier{Methods: []string{LUR}}, small, "[homotopy fractions subdivision chains]", "[fractions subdivision]"},
		{Earlier{Methods: []string{LUR}, Complex: true}, small, "[homotopy subdivision chains]", "[subdivision]"},
		{Earlier{Methods: []string{Fractions, LUR}}, small, "[homotopy subdivision chains]", "[subdivision fractions]"},
		{Earlier{Methods: []string{Chains}}, large, "[homotopy lur]", "[fractions subdivision]"},
		{Earlier{Methods: []string{Chains, LUR}, Infinite: true}, small, "[lur]", "[fractions subdivision]"},
	} {
		if got, local := known(c.earlier.Checkers(c.size)), known(c.earlier.LocalCheckers()); got != c.want || local != c.local {
			t.Errorf("%+v: %s and %s", c.earlier, got, local)
		}
	}
}
