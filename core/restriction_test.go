package core_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core"
)

// Of the roots with x(1) = 1, 2, 3, 4, the domain drops the last and the inequality the first.
const restricted = `Variables x[2] in [0, 3];
Constraints (x(1) - 1)*(x(1) - 2)*(x(1) - 3)*(x(1) - 4) = 0; x(2) = x(1)/2; x(1)*x(2) > 1; end`

func countRoots(t *testing.T, system *core.System, options ...core.Option) int {
	t.Helper()
	boxes, err := core.Solve(t.Context(), system, options...)
	if err != nil {
		t.Fatal(err)
	}
	return boxes.Len()
}

func TestASystemsBoundsAddUpWithTheOptions(t *testing.T) {
	system := mustParse(t, restricted)
	again, err := core.ParseEquations(t.Context(), system.Equations(), core.WithVariables(system.Variables()...))
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range []*core.System{system, again, mustParse(t, system.String(), core.WithVariables(system.Variables()...))} {
		counts := []int{
			countRoots(t, s),
			countRoots(t, s, core.WithBounds("x(1)", big.NewRat(5, 2), big.NewRat(9, 1))),
			countRoots(t, s, core.WithCondition("x(2) < 1.2")),
			core.SolveMany(t.Context(), []core.Problem{s})[0].Boxes.Len(),
		}
		if !slices.Equal(counts, []int{2, 1, 1, 2}) || !slices.Equal(s.Equations(), system.Equations()) || s.Terms() != nil {
			t.Errorf("%v has %v roots", s, counts)
		}
	}
}

func TestASystemsBoundsAreThoseOfTheOptions(t *testing.T) {
	system := mustParse(t, restricted)
	free, err := core.ParseEquations(t.Context(), system.Equations()[:2], core.WithVariables(system.Variables()...))
	if err != nil {
		t.Fatal(err)
	}
	lo, hi := new(big.Rat), big.NewRat(3, 1)
	own, _ := core.Solve(t.Context(), system, core.WithCondition("x(1)*x(2) > 1"))
	given, _ := core.Solve(t.Context(), free, core.WithBounds("x(1)", lo, hi), core.WithBounds("x(2)", lo, hi), core.WithCondition("x(1)*x(2) > 1"))
	got, _ := json.Marshal(own)
	want, _ := json.Marshal(given)
	if !bytes.Equal(got, want) || !bytes.Contains(got, []byte(`"domain"`)) || !bytes.Contains(got, []byte(`"where"`)) {
		t.Errorf("got %s, want %s", got, want)
	}
	all, _ := core.Solve(t.Context(), free)
	tooMany, _ := json.Marshal(all)
	for answer, isRight := range map[string]bool{string(got): true, string(tooMany): false} {
		if v, err := core.Verify(t.Context(), system, strings.NewReader(answer)); err != nil || v.IsConfirmed() != isRight {
			t.Errorf("%s: got %v, %v", answer, v, err)
		}
	}
}

func TestARepresentationRefusesToLoseBounds(t *testing.T) {
	second := func(_ any, err error) error { return err }
	for _, text := range []string{restricted, "x^2 = 1, x >= 0", "x^2 = 1, x > 0"} {
		system := mustParse(t, text)
		for _, err := range []error{
			second(core.Represent(t.Context(), system)), second(core.RepresentRational(t.Context(), system)), second(core.RepresentChains(t.Context(), system)),
		} {
			if _, refused := errors.AsType[*core.InputError](err); !refused || !strings.Contains(err.Error(), "bounds") {
				t.Errorf("%s: got %v", text, err)
			}
		}
	}
}

func TestMembersKeepTheBoundsOfTheirFamily(t *testing.T) {
	for _, factor := range []string{"1", "sqrt(2)"} {
		system := mustParse(t, "Variables a in [0, 10]; x in [-5, 5]; Constraints "+factor+"*(x^2 - a^2)*(x - 1) = 0; x/a <= 1/2; end")
		family, err := core.Prepare(t.Context(), system, []string{"a"}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for a, want := range map[int64]int{1: 1, 4: 2, 6: 1, 0: -1, 11: -1, -1: -1} {
			member, err := family.At(t.Context(), []*big.Rat{big.NewRat(a, 1)})
			if _, refused := errors.AsType[*core.InputError](err); refused != (want < 0) || !refused && countRoots(t, member) != want {
				t.Errorf("a = %d: got %v, %v", a, member, err)
			}
		}
	}
}

func TestBoundsWithRadicalsAreExact(t *testing.T) {
	const text = "Variables x in [-sqrt(2), sqrt(2)]; Constraints (x^2 - 2)*(x^2 - 2 - 1e-60) = 0; end"
	if count := countRoots(t, mustParse(t, text)); count != 2 {
		t.Errorf("got %d roots", count)
	}
}
