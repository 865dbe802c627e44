package fractions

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

func holds(box Box, job *run.Job) func(boxset.Found) bool {
	region := make([]boxset.Side, len(box))
	for i, side := range box {
		region[i].Re = side
	}
	return func(f boxset.Found) bool { return algebraic.Root{Point: f.Point}.InRegion(job, region, algebraic.Re) }
}

// agrees holds the result against the exact route: each root found is a different
// one of its simple roots, and each that is left lies in an undecided box.
func agrees(t *testing.T, system mpoly.System, domain Box) (decided bool) {
	t.Helper()
	const bits = 3000
	job := run.Background()
	exact, infinite := rur.Compute(job, system)
	if infinite != nil {
		return false
	}
	result := solve(job, system, domain, false)
	want, _ := exact.Roots(job, false)
	if domain != nil {
		want = slices.DeleteFunc(want, func(f boxset.Found) bool { return !holds(domain, job)(f) })
	}
	for i := range want {
		want[i].Point = want[i].Point.Refine(job, bits)
	}
	for _, found := range result.Found {
		balls := found.Point.Refine(job, bits).Balls()
		at := slices.IndexFunc(want, func(w boxset.Found) bool { return slices.EqualFunc(balls, w.Point.Balls(), ball.Complex.Overlaps) })
		if at < 0 || want[at].Multiplicity != 1 {
			t.Fatalf("a root is wrong or repeated: %s", fixture.Describe(system, domain))
		}
		want = slices.Delete(want, at, at+1)
	}
	for _, missing := range want {
		if !slices.ContainsFunc(result.Undecided, func(b Box) bool { return holds(b, job)(missing) }) {
			t.Fatalf("a root is lost: %s", fixture.Describe(system, domain))
		}
	}
	return len(result.Undecided) == 0
}

func mustDecide(t *testing.T, system mpoly.System, domain Box) {
	t.Helper()
	if !agrees(t, system, domain) {
		t.Errorf("undecided: %s", fixture.Describe(system, domain))
	}
}

type outcome struct {
	Found     []boxset.Found
	Undecided []Box
	problem.Search
}

// solve searches without a scout.
func solve(job *run.Job, system mpoly.System, domain Box, listsVisits bool) outcome {
	s := &solver{job: job, problem: problem.New(system), domain: domain, listsVisits: listsVisits}
	found := slices.DeleteFunc(s.subdivide(), func(f boxset.Found) bool { return !holds(domain, job)(f) })
	return outcome{found, s.undecided, s.record}
}
