package homotopy

import (
	"fmt"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/problem"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

// spoil lets a function change the ends of each batch of paths.
func spoil(s *search, change func([]track.End)) {
	s.follow = func(pencil *track.Pencil, job *run.Job, paths []track.Path, settings track.Settings) []track.End {
		ends := pencil.Track(job, paths, settings)
		change(ends)
		return ends
	}
}

// A damage replaces the end at one root. It is also given the end at another.
func damages() map[string]func(victim, other track.End) track.End {
	moved := func(end track.End, by complex128) track.End {
		end.Point, end.Exact = slices.Clone(end.Point), nil
		end.Point[0] += by
		return end
	}
	return map[string]func(victim, other track.End) track.End{
		"lost":              func(_, _ track.End) track.End { return track.End{Outcome: track.Lost} },
		"diverged":          func(_, _ track.End) track.End { return track.End{Outcome: track.Diverged} },
		"repeated":          func(_, other track.End) track.End { return other },
		"nearly repeated":   func(_, other track.End) track.End { return moved(other, 1e-5) },
		"repeated off axis": func(_, other track.End) track.End { return moved(other, 1e-5i) },
		"nearly a conjugate": func(_, other track.End) track.End {
			other.Point = conjugate(other.Point)
			return moved(other, 1e-5)
		},
		"moved a little": func(victim, _ track.End) track.End { return moved(victim, 1e-4+1e-4i) },
		"moved far":      func(victim, _ track.End) track.End { return moved(victim, 40-25i) },
	}
}

func TestSpoiledPathsAreMendedOrRefused(t *testing.T) {
	// Both have real roots, which no conjugate can stand in for.
	systems := map[int][]string{6: {"x^3+x*y-y-1", "y^2+x^2-3x-2"}, 3: {"x^2*y+x-3", "x*y^2+2x*y-y-6"}}
	isVictim := func(end track.End) bool {
		return end.Outcome == track.Reached && near(end.Point, conjugate(end.Point))
	}
	for roots, equations := range systems {
		for name, damage := range damages() {
			for _, always := range []bool{false, true} {
				s, hits := newSearch(run.Background(), problem.New(parsed(t, equations...)), allRoots), 0
				var other track.End
				spoil(s, func(ends []track.End) {
					if i := slices.IndexFunc(ends, func(e track.End) bool { return e.Outcome == track.Reached && !isVictim(e) }); i >= 0 {
						other = ends[i]
					}
					for i := range ends {
						if isVictim(ends[i]) && (always || hits == 0) {
							ends[i] = damage(ends[i], other)
							hits++
						}
					}
				})
				result, ok := outcomeOf(s.run())
				if hits == 0 || !ok && !always {
					t.Errorf("%v, %s: solved: %v, after %d hits", equations, name, ok, hits)
				}
				if ok {
					checkWhole(t, result, roots)
				}
			}
		}
	}
}

// rigged draws some given primes before the random ones.
type rigged struct {
	first []*modp.Field
	*modp.Primes
}

func (r *rigged) Next() (field *modp.Field) {
	if len(r.first) == 0 {
		return r.Primes.Next()
	}
	field, r.first = r.first[0], r.first[1:]
	return field
}

func TestUnluckyPrimesAreSeenThrough(t *testing.T) {
	job := run.Background()
	primes := modp.NewPrimes(job.Random("unlucky"))
	p, q := primes.Next(), primes.Next()
	for name, c := range map[string]struct {
		equations []string
		unlucky   []*modp.Field
		roots     int
	}{
		"a root escapes":       {[]string{"x+y-1", fmt.Sprintf("(1+%d)*x^2-y^2+x-3", p.P), "x*z-1"}, []*modp.Field{p}, 2},
		"it escapes twice":     {[]string{"x+y-1", fmt.Sprintf("(1+%d*%d)*x^2-y^2+x-3", p.P, q.P), "x*z-1"}, []*modp.Field{p, q}, 2},
		"the only root does":   {[]string{"x+y-1", fmt.Sprintf("x+(1+%d)*y-2", p.P), "x*z-1"}, []*modp.Field{p}, 1},
		"a line comes instead": {[]string{"x+y-1", fmt.Sprintf("x+(1+%d)*y-1", p.P), "x*z-1"}, []*modp.Field{p}, 1},
	} {
		for _, blind := range []bool{false, true} {
			s := newSearch(job, problem.New(parsed(t, c.equations...)), allRoots)
			s.counter.tally.Source = &rigged{c.unlucky, primes}
			if blind {
				s.request.Budget = func(int) float64 { return 1e8 }
				// The tracker agrees with the prime: it never finds more than that has.
				found := 0
				spoil(s, func(ends []track.End) {
					for i := range ends {
						if ends[i].Outcome == track.Reached {
							if found++; found >= c.roots {
								ends[i] = track.End{Outcome: track.Diverged}
							}
						}
					}
				})
			}
			result, ok := outcomeOf(s.runFrom(s.totalDegreeStart())) // the mixed volume would need no prime
			if ok == blind || ok && s.counter.primes < 2 {
				t.Errorf("%s, blind: %v: solved: %v, with %d primes", name, blind, ok, s.counter.primes)
			}
			if ok {
				checkWhole(t, result, c.roots)
			}
		}
	}
}

// A non-real root whose certificate was dropped must still be known when a path ends there again.
func TestDroppedRootsAreNotCountedTwice(t *testing.T) {
	for name, damage := range damages() {
		for _, always := range []bool{false, true} {
			s := newSearch(run.Background(), problem.New(parsed(t, "x^3+x*y-y-1", "y^2+x^2-3x-2")), problem.Request{})
			hits, other := 0, track.End{Outcome: track.Lost}
			isReal := func(end track.End) bool { return near(end.Point, conjugate(end.Point)) }
			spoil(s, func(ends []track.End) {
				if i := slices.IndexFunc(ends, func(e track.End) bool { return !isReal(e) }); i >= 0 {
					other = ends[i]
				}
				for i := range ends {
					if ends[i].Outcome == track.Reached && isReal(ends[i]) && (always || hits == 0) {
						ends[i] = damage(ends[i], other)
						hits++
					}
				}
			})
			result, ok := outcomeOf(s.run())
			if hits == 0 || !ok && !always {
				t.Errorf("%s: solved: %v, after %d hits", name, ok, hits)
			}
			if ok {
				result.Roots = slices.DeleteFunc(result.Roots, func(r *krawczyk.Root) bool { return !r.IsReal() })
				checkWhole(t, result, 4)
			}
		}
	}
}
