package floatfilter

import (
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// agrees runs the filter and, if that decides, holds it against the exact route.
func agrees(t *testing.T, system mpoly.System, domain []boxset.Interval) (decided bool) {
	t.Helper()
	job := run.Background()
	result, ok := solve(job, system, domain)
	if !ok {
		return false
	}
	exact, infinite := rur.Compute(job, system)
	if infinite != nil {
		return false // the real roots in the domain may still be few
	}
	var region []boxset.Side
	for _, side := range domain {
		region = append(region, boxset.Side{Re: side})
	}
	outside := func(f boxset.Found) bool { return !algebraic.Root{Point: f.Point}.InRegion(job, region, algebraic.Re) }
	want, _ := exact.Roots(job, false)
	want = slices.DeleteFunc(want, outside)
	got := append(result.Inside, slices.DeleteFunc(result.OnEdge, outside)...)
	if len(got) != len(want) {
		t.Fatalf("%d roots, want %d: %s", len(got), len(want), fixture.Describe(system, domain))
	}
	for _, found := range got {
		bits := 0
		for _, x := range found.Point.Balls() {
			bits = max(bits, 40-x.Radius().Log2())
		}
		within := func(point boxset.Point) func(boxset.Found) bool {
			return func(w boxset.Found) bool {
				return slices.EqualFunc(point.Balls(), w.Point.Refine(job, bits).Balls(), ball.Complex.Overlaps)
			}
		}
		at := slices.IndexFunc(want, within(found.Point))
		if at < 0 || want[at].Multiplicity != 1 || !within(found.Point.Refine(job, bits))(want[at]) {
			t.Fatalf("%v is no simple root of %s", found.Point.(*point).Enclosures(), fixture.Describe(system, domain))
		}
		want = slices.Delete(want, at, at+1)
	}
	return true
}

type outcome struct{ Inside, OnEdge []boxset.Found }

func solve(job *run.Job, system mpoly.System, domain []boxset.Interval) (outcome, bool) {
	found, onEdge, ok := isolate(job, problem.New(system), domain)
	return outcome{found, onEdge}, ok
}
