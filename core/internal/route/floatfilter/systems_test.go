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
	p := problem.New(system)
	found, onEdge, ok := isolateIn(run.Background(), p, domain)
	return holds(t, p, domain, found, onEdge, ok)
}

// clipAgrees is agrees for clipping alone.
func clipAgrees(t *testing.T, system mpoly.System, box []boxset.Interval) (decided bool, progress *problem.Progress) {
	t.Helper()
	p := problem.New(system)
	found, onEdge, ok := clip(run.Background(), p, box, fewNanos)
	return holds(t, p, box, found, onEdge, ok), p.Progress
}

// holds also checks the progress of a search that has declined.
func holds(t *testing.T, p *problem.Problem, domain []boxset.Interval, inside, onEdge []boxset.Found, ok bool) (decided bool) {
	t.Helper()
	job, system := run.Background(), p.System
	var cells [][]boxset.Interval
	if !ok {
		if p.Progress == nil {
			return false
		}
		onEdge, cells = slices.Clone(p.Progress.Found), p.Progress.Cells
	}
	exact, infinite := rur.Compute(job, system)
	if infinite != nil {
		return false // the real roots in the domain may still be few
	}
	outside := func(f boxset.Found) bool { return !isIn(f, domain) }
	want, _ := exact.Roots(job, false)
	want = slices.DeleteFunc(want, outside)
	for _, found := range append(inside, slices.DeleteFunc(onEdge, outside)...) {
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
	for _, missing := range want {
		if !slices.ContainsFunc(cells, func(cell []boxset.Interval) bool { return isIn(missing, cell) }) {
			t.Fatalf("a root is missing: %s", fixture.Describe(system, domain))
		}
	}
	return ok
}

func isIn(f boxset.Found, box []boxset.Interval) bool {
	var region []boxset.Side
	for _, side := range box {
		region = append(region, boxset.Side{Re: side})
	}
	return algebraic.Root{Point: f.Point}.InRegion(run.Background(), region, algebraic.Re)
}

type outcome struct{ Inside, OnEdge []boxset.Found }

func solve(job *run.Job, system mpoly.System, domain []boxset.Interval) (outcome, bool) {
	found, onEdge, ok := isolateIn(job, problem.New(system), domain)
	return outcome{found, onEdge}, ok
}
