package homotopy

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

// entryNear certifies a root of a system in one variable.
func entryNear(t *testing.T, s *search, guess ball.Complex) *entry {
	t.Helper()
	root, ok := s.certifier.Root(s.job, []ball.Complex{guess}, 1000)
	if !ok {
		t.Fatal("no root was certified")
	}
	return s.found.newEntry(root)
}

func TestTheRootSetCountsEachRootOnce(t *testing.T) {
	third := ball.FromRat(big.NewRat(1, 3), 300).Center()
	off := func(bits int) ball.Real { return third.Add(ball.Real{Mid: ball.Pow2(-bits).Float()}, 400) }
	for name, c := range map[string]struct {
		equation string
		scale    int
		guesses  []ball.Complex
		want     int
	}{
		"a rough box and a fine one":   {"9*x^2-1", 0, []ball.Complex{{Re: off(12)}, {Re: third}}, 1},
		"conjugates":                   {"9*x^2+1", 0, []ball.Complex{{Im: third}, {Im: third.Neg()}}, 2},
		"neighbours in one projection": {"(3*x-1)*(3*x-1-3/2^80)", 0, []ball.Complex{{Re: third}, {Re: off(80)}}, 2},
		"beyond float64":               {"9*x^2-1", -2000, []ball.Complex{{Re: off(12)}, {Re: third}}, 1},
	} {
		for _, batch := range []int{1, 2} {
			s := newScaledSearch(run.Background(), problem.New(parsed(t, c.equation)), allRoots, []int{c.scale})
			entries := []*entry{entryNear(t, s, c.guesses[0]), entryNear(t, s, c.guesses[1])}
			s.found.add(s.job, entries[:batch])
			if s.found.add(s.job, entries[batch:]); s.found.count != c.want {
				t.Errorf("%s: %d roots, want %d", name, s.found.count, c.want)
			}
		}
	}
}

func TestAProjectionHoldsItsExactValue(t *testing.T) {
	x := big.NewRat(1, 3)
	for _, scale := range []int{0, 1100} {
		s := newScaledSearch(run.Background(), problem.New(parsed(t, "3*x-1")), allRoots, []int{scale})
		e := entryNear(t, s, ball.Complex{Re: ball.FromRat(x, 200)})
		want := new(big.Rat).Mul(x, ball.FloatFromFloat64(weight(0)).Shift(-scale).Rat())
		if want.Cmp(new(big.Rat).SetFloat64(e.lo)) < 0 || want.Cmp(new(big.Rat).SetFloat64(e.hi)) > 0 {
			t.Errorf("at the scale 2^%d, the projection is from %g to %g", scale, e.lo, e.hi)
		}
	}
}

func TestTooFewRootsAreNotConfirmed(t *testing.T) {
	s := newSearch(run.Background(), problem.New(parsed(t, "x*y-1", "x^2-4")), allRoots)
	if s.counter.confirm(2) != boxset.Unknown {
		t.Error("the roots are confirmed before they are counted")
	}
	if s.learn(); s.counter.confirm(1) != boxset.Unknown || s.counter.confirm(2) == boxset.Unknown {
		t.Error("the roots are not just two")
	}
}

// The guesses are so far apart that only the distances of their proofs make the projections meet.
func TestRootsFromLanesAreCountedOnce(t *testing.T) {
	for _, request := range []problem.Request{allRoots, {}} {
		s := newScaledSearch(run.Background(), problem.New(parsed(t, "(x^2+1)*(x-1)")), request, []int{0})
		var ends []track.End
		for _, z := range []complex128{1i, 1e-6 + 1i, -1.000001i, 1, 1.000001} {
			ends = append(ends, track.End{Outcome: track.Reached, Point: []complex128{z}})
		}
		entries := s.entriesInLanes(ends, track.Settings{})
		if slices.Contains(entries, nil) || (entries[0].kept != nil) != request.Complex {
			t.Fatalf("the entries are %v", entries)
		}
		if ids := s.found.add(s.job, entries); !slices.Equal(ids, []rootID{0, 0, 1, 2, 2}) || s.found.count != 3 {
			t.Errorf("%d roots, with the IDs %v", s.found.count, ids)
		}
	}
}

func TestLanesCountNoEndThatIsNoRoot(t *testing.T) {
	s := newScaledSearch(run.Background(), problem.New(parsed(t, "(x^2+1)*(x-1)")), problem.Request{}, []int{0})
	ends := slices.Repeat([]track.End{{Outcome: track.Reached, Point: []complex128{5 + 3i}}}, leastForBatch)
	if e := s.entriesInLanes(ends, track.Settings{})[0]; e != nil {
		t.Errorf("got the entry %+v", e)
	}
}
