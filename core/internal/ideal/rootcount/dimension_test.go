package rootcount

import (
	"fmt"
	"math"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// runModuloQuickPrime comes with a tally that its prime has passed.
func runModuloQuickPrime(t *testing.T, equations ...string) (Run, *Tally) {
	t.Helper()
	job, system := run.Background(), parsed(t, equations...)
	trace := groebner.Learn(job, system.Polys, len(system.Vars), quickField)
	return Run{System: system, Field: quickField, Trace: trace, Dimension: trace.Dimension(job)},
		&Tally{Source: modp.NewPrimes(job.Random("test")), drawn: 1, passed: 1}
}

func TestSlicesRefuseAWrongDimension(t *testing.T) {
	job, one := run.Background(), fmt.Sprint(quickField.P+1)
	for _, c := range []struct {
		name      string
		equations []string
		want      boxset.Completeness
	}{
		{"a line beside a point", []string{"x*(x-1)", "x*(y-2)", "z-x", "z*(z-1)"}, boxset.Probable},
		{"a line appears", []string{"x+y-1", "x+" + one + "*y-1"}, boxset.Unknown},
		{"a plane escapes", []string{"(y-1)*(" + one + "*x-v-1)", "v-x", "x*y", "y*z", "x*y*w"}, boxset.Unknown},
	} {
		r, tally := runModuloQuickPrime(t, c.equations...)
		if got := r.confirmDimension(job, tally, 0); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
	r, tally := runModuloQuickPrime(t, "x*(x-1)", "x*(y-2)", "x*(z-3)")
	if !r.slicesBoundAbove(job, *tally, math.Inf(1)) {
		t.Error("a plane was not confirmed")
	}
	if r.Dimension--; r.slicesBoundAbove(job, *tally, math.Inf(1)) || r.slicesBoundAbove(job, *tally, 0) {
		t.Error("a plane passed for a line")
	}
}

func TestADearDimensionIsOnlyProbable(t *testing.T) {
	job := run.Background()
	r, tally := runModuloQuickPrime(t, "(x-3^900*y)*(x-1)", "(x-3^900*y)*(y-2)")
	oneBatch := groebner.Lanes * cost.Replay(r.Trace.Products())
	for _, c := range []struct {
		budget float64
		strict bool
		want   boxset.Completeness
	}{{cost.DimensionBudget, false, boxset.Proved}, {oneBatch, false, boxset.Probable}, {0, true, boxset.Proved}} {
		fresh := *tally
		if r.Strict = c.strict; r.confirmDimension(job, &fresh, c.budget) != c.want {
			t.Errorf("%+v fails", c)
		}
	}
}

// Modulo each prime factor of 2^6400 - 1, every w solves the last equation.
func TestRaisingBoundCoversATower(t *testing.T) {
	system := parsed(t, "x-2^100", "y-x^8", "z-y^8", "(z-1)*w")
	if got := raisingPrimes(system) - SampledBadPrimes; got < BadPrimes(6400) {
		t.Errorf("got %g", got)
	}
}

func TestRaisingBoundAllowsForSamples(t *testing.T) {
	missLog2 := math.Log2(ManySamples) - (modp.PrimeBits - 1)
	if got := badShareLog2(raisingPrimes(parsed(t, "x*y", "y^2"))); got < missLog2 {
		t.Errorf("got %g", got)
	}
}

// Each of Q roots may fall on a curve whose Chow form has as many bits as the coefficients allow.
func TestIsolationBoundAllowsForRootsOnCurves(t *testing.T) {
	system := parsed(t, "(y-x^20)*(x-2^2000)", "(y-x^20)*(y-1)")
	const roots, curveBits = 21 * 21, 2 * 2000 * 21
	if got := IsolationBadPrimes(system, 1); got < BadPrimes(roots*curveBits) {
		t.Errorf("got %g", got)
	}
}
