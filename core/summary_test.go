package core_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lur/core"
)

func wantText(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); !strings.Contains(text, want) {
		t.Errorf("want %q in %q", want, text)
	}
}

func TestEverySummaryNamesItsConditionsAndBounds(t *testing.T) {
	options := []core.Option{core.WithCondition("x < -5"), core.WithBounds("x", nil, big.NewRat(1, 1))}
	system := mustParse(t, "x^2 = 1")
	boxes := mustSolve(t, system, options...)
	wantText(t, boxes, "No real root in the domain where x < -5. This is proved.")

	answer, _ := boxes.MarshalJSON()
	v, _ := core.Verify(t.Context(), system, bytes.NewReader(answer))
	wantText(t, v, "speaks only of the roots in the domain where x < -5.")

	picture, _ := boxes.Picture(t.Context())
	wantText(t, string(picture.SVG()), ">Roots in the domain where x &lt; -5<")

	_, err := core.Solve(t.Context(), mustParse(t, "x*y = 1"), append(options, core.WithMethod(core.MethodLUR))...)
	infinite, _ := errors.AsType[*core.InfiniteError](err)
	wantText(t, infinite, "dimension 1, not necessarily in the domain where x < -5")
	wantText(t, infinite.Answer, "dimension 1, not necessarily in the domain where x < -5. This is")

	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = core.Solve(stopped, system, options[1])
	incomplete, _ := errors.AsType[*core.IncompleteError](err)
	wantText(t, incomplete.Answer, "No root in the domain was proved")
}

func TestSummariesOfPartialRootsAndFibres(t *testing.T) {
	linear, err := core.Represent(t.Context(), mustParse(t, "x^2 = 2, y^2 = x"))
	if err != nil {
		t.Fatal(err)
	}
	partial, _ := linear.Project(t.Context(), 1, core.WithBounds("y", big.NewRat(5, 1), nil))
	wantText(t, partial, "2 real roots")
	if strings.Contains(partial.String(), "domain") {
		t.Errorf("a bound that does not apply is named in %v", partial)
	}
	fibre, _ := linear.Fibre(t.Context(), partial.Root(0))
	wantText(t, fibre, "No real root above the partial root.")
}
