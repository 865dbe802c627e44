package lur

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
)

// unchecked has the true polynomials for any weights.
func unchecked(t *testing.T, text, s, d string) *LUR {
	t.Helper()
	l := &LUR{Certificate: certificateOf(t, text), Data: Data{S: rationals(s), D: rationals(d)}}
	if err := l.liftPolynomials(job, countPartialRoots(job, l.Certificate, 0)); err != nil {
		t.Fatal(err)
	}
	return l
}

func TestRestoreHoldsEachCondition(t *testing.T) {
	const gap, nesting, size = "half the distance", "is not below d_1", "too large for d_"
	for _, c := range []struct{ name, text, s, d, cause string }{
		{"just inside, above", "x^2 - x, y - 1", "1/8", "499/1000", ""},
		{"just inside, below", "x^2 - x, y - 1", "1/8", "251/1000", ""},
		{"[5] halves the distance", "x^2 - x, y - 1", "1/8", "3/4", gap},
		{"[5] sees imaginary distances", "4*x^2 + 1, y - 1", "1/8", "3/4", gap},
		{"[5] takes the max-norm", "(x^2 + 9)*((x - 1)^2 + 16), y - 1", "1/8", "3/5", gap},
		{"[5] looks only within fibres", "x^2 - x, (100*y - x)*(y - 1), z", "1/8 1", "1/3 2/5", ""},
		{"[5] looks at every fibre", "x^2 - x, y*(2*y - 2 + x), z", "1/8 1", "1/3 2/5", gap},
		{"[6] is strict in the gap", "x^2 - x, y - 1", "1/8", "1/2", gap},
		{"[6] nests", "x^2 - x, y, z", "1/8 1/8", "1/4 99/100", ""},
		{"[6] nests strictly", "x^2 - x, y, z", "1/8 1/8", "1/4 1", nesting},
		{"[7] doubles the size", "x^2 - x, y - 1", "1/8", "1/5", size},
		{"[7] sees negative roots", "x^2 - x, y + 1", "1/8", "1/5", size},
		{"[7] sees imaginary parts", "x^2 - x, y^2 + 1", "1/8", "1/5", size},
		{"[8] is strict", "x^2 - x, y - 1", "1/8", "1/4", size},
		{"[8] holds at each level", "x^2 - x, y, z - 1", "1/8 1/8", "1/4 1/5", size},
	} {
		l := unchecked(t, c.text, c.s, c.d)
		if _, err := Restore(job, l.Data, l.Certificate); (err == nil) != (c.cause == "") || err != nil && !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.cause)
		}
	}
}

func span(lo, hi int64) ball.Real {
	return ball.FromBounds(ball.FloatFromInt64(lo), ball.FloatFromInt64(hi))
}

// Balls without a radius leave no rounding to make an inequality strict by accident.
func TestConditionsAreStrictOnExactPoints(t *testing.T) {
	exactly := func(x int64) branch { return branch{x: ball.Complex{Re: ball.FromInt(big.NewInt(x))}} }
	bounds := measure(job, [][]branch{{exactly(0), exactly(1)}, {exactly(1)}}, 64)
	for d, want := range map[string]bool{"1/4": false, "1/3": true, "1/2": false} {
		if err := bounds.violation(rationals("1/8"), rationals(d)); (err == nil) != want {
			t.Errorf("d = %s: %v", d, err)
		}
	}
}

func TestSpreadHoldsForEveryPointOfTheBalls(t *testing.T) {
	random := job.Random("spread")
	for range 300 {
		var level []branch
		var corners [][3]int64 // of each ball one, and its parent
		for range 2 + random.IntN(5) {
			re, im, width, parent := random.Int64N(60)-30, random.Int64N(60)-30, random.Int64N(4), random.Int64N(2)
			level = append(level, branch{ball.Complex{Re: span(re, re+width), Im: span(im, im+width)}, int(parent)})
			corners = append(corners, [3]int64{re + width*random.Int64N(2), im + width*random.Int64N(2), parent})
		}
		bounds := measure(job, [][]branch{level}, 8)
		for k, a := range corners {
			if bounds.size[0].Cmp(big.NewRat(2*max(a[0], -a[0], a[1], -a[1]), 1)) <= 0 {
				t.Fatalf("%v exceeds the size %v", a, bounds.size[0])
			}
			for _, b := range corners[:k] {
				half := big.NewRat(max(a[0]-b[0], b[0]-a[0], a[1]-b[1], b[1]-a[1]), 2)
				if a[2] == b[2] && (bounds.halfGap[0] == nil || bounds.halfGap[0].Cmp(half) > 0) {
					t.Fatalf("%v and %v are closer than twice %v", a, b, bounds.halfGap[0])
				}
			}
		}
	}
}

func TestEachRootHasOneParentAndAChild(t *testing.T) {
	for _, c := range []struct{ name, parents, children, d string }{
		{"no parent", "x^2 - x", "(x^2 - x)*(x - 5)", "1/4"},
		{"no parent to the left", "x^2 - x", "(x^2 - x)*(x + 5)", "1/4"},
		{"no parent at that height", "x^2 - x", "(x^2 - x)*(x^2 + 1)", "1/4"},
		{"two parents", "x^2 - x", "(x^2 - x)*(2*x - 1)", "3/4"},
		{"no child", "x^2 - x", "x", "1/4"},
	} {
		children := built(t, c.children)
		data := Data{T: append(built(t, c.parents).T, children.T...), S: rationals("1"), D: rationals(c.d), Factors: children.Factors}
		if _, err := newTree(job, data, make([][]ball.Complex, 2)); !errors.Is(err, errUnlinked) {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestEachRootHasOneWitness(t *testing.T) {
	for _, c := range []struct{ name, claimed, system string }{
		{"other roots", "x^2 - 2", "x^2 - 3"},
		{"two roots for one", "x^2 - 2", "(x^2 - 2)*(2^300*(x^2 - 2) - 1)"},
		{"a root that only looks real", "x - 1, y", "x - 1, y^2 + 1"},
	} {
		l := built(t, c.claimed)
		known := &fibres{}
		found, _ := certificateOf(t, c.system).Roots(job, true)
		for _, root := range found {
			known.roots = append(known.roots, fixture.Coarse(root.Point).Refine(job, 64))
		}
		if len(l.S) > 0 {
			l.S = []*big.Rat{ball.Pow2(-300).Float().Rat()}
		}
		if err := l.matchWitnesses(job, known, 64); !errors.Is(err, errWrongPolynomials) {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}
