package solve

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func count(answer problem.Answer) int {
	if answer.Kind == problem.Infinite {
		return -1
	}
	return len(answer.Boxes.Roots)
}

// The real roots are only (1, 1), but a complex curve lies beside them.
func TestARealSearchDoesNotHideAComplexCurve(t *testing.T) {
	system := systemOf(t, "(x^2 + y^2 + 1)*(x - 1)", "(x^2 + y^2 + 1)*(y - 1)")
	for _, method := range []string{Auto, Fractions} {
		if answer := solveSystem(run.Background(), system, problem.Request{Method: method}); answer.Kind != problem.Infinite || answer.Dimension != 1 {
			t.Errorf("%s: %d roots, dimension %d", method, count(answer), answer.Dimension)
		}
	}
}

func TestAnUndecidedCellIsNotDropped(t *testing.T) {
	system := systemOf(t, "y - (x^2 - 2)^2", "y")
	if answer := solveSystem(run.Background(), system, problem.Request{Method: Fractions, Region: cube(2, -3, 3)}); count(answer) != 2 {
		t.Errorf("%d roots", count(answer))
	}
}

func TestEdgesAreClosedAndExact(t *testing.T) {
	hair := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 200))
	third := big.NewRat(1, 3)
	above, below := new(big.Rat).Add(third, hair), new(big.Rat).Sub(third, hair)
	system := systemOf(t, "3x + 3y - 2", "x - y")
	for _, c := range []struct {
		side  boxset.Side
		roots int
	}{
		{boxset.Side{Re: boxset.Interval{Lo: third}}, 1},
		{boxset.Side{Re: boxset.Interval{Hi: third}}, 1},
		{boxset.Side{Re: boxset.Interval{Lo: above}}, 0},
		{boxset.Side{Re: boxset.Interval{Hi: below}}, 0},
		{boxset.Side{Im: boxset.Interval{Lo: hair}}, 0},
	} {
		for _, method := range []string{Auto, LUR} {
			if answer := solveSystem(run.Background(), system, problem.Request{Method: method, Region: []boxset.Side{c.side, {}}}); count(answer) != c.roots {
				t.Errorf("%s, %v: %d roots", method, c.side, count(answer))
			}
		}
	}
}

func TestADomainCanPartARootFromItsConjugate(t *testing.T) {
	upper := []boxset.Side{{Im: boxset.Interval{Lo: new(big.Rat)}}}
	answer := solveSystem(run.Background(), systemOf(t, "x^2 + 2"), problem.Request{Method: LUR, Complex: true, Region: upper})
	if count(answer) != 1 || answer.Boxes.Roots[0].Box[0].Im.Lo.Sign() <= 0 {
		t.Errorf("%d roots", count(answer))
	}
}

// The curves meet at infinity, and the long coefficient leaves too many primes that could lie.
func TestAProbableCountIsCalledProvedOnlyWithAProof(t *testing.T) {
	for method, equations := range map[string][]string{
		LUR:       {"x*y - 3^500", "x*y + x - 1"},
		Chains:    {"x*y - 3^500", "x*y + x - 1"},
		Fractions: {"x*y - 1", "x*y + z", "(3^700 + 1)*z + 3^700 x"},
	} {
		for proof, want := range map[bool]boxset.Completeness{false: boxset.Probable, true: boxset.Proved} {
			answer := solveSystem(run.Background(), systemOf(t, equations...), problem.Request{Method: method, Proof: proof})
			if answer.Completeness != want || len(answer.Methods) != 1 {
				t.Errorf("%s, proof %v: completeness %d by %q", method, proof, answer.Completeness, answer.Methods)
			}
		}
	}
}

func TestAFailedSubdivisionSaysSo(t *testing.T) {
	answer := solveSystem(run.Background(), systemOf(t, "x + y - 1"), problem.Request{Method: Subdivision, Complex: true})
	if answer.Failure == nil || answer.Completeness != boxset.Unknown || len(answer.Undecided) == 0 {
		t.Errorf("%+v", answer)
	}
}

// Each file says that 1 is the only root, and a double one.
func TestRecountingNoticesChainsOfOtherRoots(t *testing.T) {
	for _, equation := range []string{"(x - 1)*(x - 2)", "(x - 1)^3"} {
		err := run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
			stored, err := chains.Restore(job, systemOf(t, equation), []int{0}, []chains.Chain{{Polys: systemOf(t, "x - 1").Polys, Multiplicity: 2}})
			if err == nil {
				problem.Recounted(job, stored)
			}
			return err
		})
		if !errors.Is(err, rur.ErrDiffers) {
			t.Errorf("%s: %v", equation, err)
		}
	}
}

func TestARealSearchDoesNotStandForComplexRoots(t *testing.T) {
	request := problem.Request{Method: Fractions, Complex: true}
	if answer := solveSystem(run.Background(), systemOf(t, "x^3 - 2", "y - x"), request); count(answer) != 3 {
		t.Errorf("%d roots", count(answer))
	}
}
