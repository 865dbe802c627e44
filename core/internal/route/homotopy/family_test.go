package homotopy

import (
	"testing"

	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func TestAMemberNeedsOnlyTheFamilysPaths(t *testing.T) {
	job := run.Background()
	family := NewFamily(job, parsed(t, "7x^3*y + 5y^2 - 3", "11x*y^2 + 13x^2 - 4y + 9"), parsed(t, "8x^3*y + 3y^2 - 7", "10x*y^2 + 3x^2 - 5y + 8"))
	system := parsed(t, "-2x^3*y + y^2 + 5", "3x*y^2 - x^2 - 7y - 1")
	fresh, _ := solve(job, system, allRoots)
	s, origin := family.search(job, &problem.Problem{System: system, Aligned: system.Polys}, allRoots)
	result, ok := outcomeOf(s.runFrom(origin))
	if !ok || len(result.Roots) != len(fresh.Roots) || s.counter.primes > 0 || origin.roots >= s.shape.bezout() {
		t.Fatalf("solved: %v, by %d paths and %d Groebner bases", ok, origin.roots, s.counter.primes)
	}
	checkWhole(t, result, origin.roots)
}
