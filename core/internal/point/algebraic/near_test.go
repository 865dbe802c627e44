package algebraic

import (
	"math/big"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
)

// coarseRoots leaves to the exact tests whatever is closer than boxset.PlainBits.
func coarseRoots(t *testing.T, text string) (roots []Root) {
	t.Helper()
	r, _ := rur.Compute(job, system(t, text))
	found, _ := r.Roots(job, true)
	for _, root := range found {
		roots = append(roots, Root{Point: fixture.Coarse(root.Point)})
	}
	return roots
}

func TestCloseNumbersAreNotEqual(t *testing.T) {
	pair, other := coarseRoots(t, "(x-1)^2 - 2/4^1100, y"), coarseRoots(t, "(x-1)^2 - 3/4^1100, y")
	if Compare(job, Coordinate{pair[0], 0}, Coordinate{pair[1], 0}, Re) == 0 {
		t.Error("two roots of one polynomial are equal")
	}
	if Compare(job, Coordinate{pair[0], 0}, Coordinate{other[0], 0}, Re) == 0 {
		t.Error("roots of coprime polynomials are equal")
	}
	root := coarseRoots(t, "(x-1)^2 + 2/4^1100, y")[0]
	z, mirror := Coordinate{root, 0}, Coordinate{Root{Point: root.Point, Conjugate: true}, 0}
	if z.IsReal(job) || Compare(job, z, mirror, Im) == 0 {
		t.Error("a number equals its conjugate")
	}
}

// Both annihilators have the factor x - 1, whose slope is nowhere zero.
func TestCommonFactorMustVanishAtBoth(t *testing.T) {
	near := coarseRoots(t, "(x-1)*((x-1)^2 - 2/4^1100), y")
	one := Coordinate{coarseRoots(t, "x-1, y")[0], 0}.number(job)
	equals := 0
	for _, root := range near {
		z := Coordinate{root, 0}.number(job)
		for _, isEqual := range []bool{equal(job, z, one), equal(job, one, z), z.minimalPolynomial(job).Degree() == 1} {
			if isEqual {
				equals++
			}
		}
	}
	if equals != 3 {
		t.Errorf("three tests of three roots found 1 %d times", equals)
	}
}

// The small root is within 2^-400 of an integer, and the leading coefficient is 1.
func TestNearlyRationalIsNotRational(t *testing.T) {
	for _, root := range coarseRoots(t, "x^2 - 2^400*x + 1, y") {
		if x := (Coordinate{root, 0}).Rational(job); x != nil {
			t.Errorf("got %v", x)
		}
	}
	for _, rest := range []string{"y", "y^2 + 1"} {
		for _, root := range coarseRoots(t, "(x-1)^2 - 2/4^1100, "+rest) {
			if (Coordinate{root, 0}).CompareRational(job, Re, big.NewRat(1, 1)) == 0 {
				t.Errorf("beside %s, x was taken for 1", rest)
			}
		}
	}
}

// The real part of each g is tiny: for the size of x, and for the number of its conjugates.
func TestAPartThatNearlyVanishesDoesNot(t *testing.T) {
	for text, g := range map[string]string{"2^400*x - 1, y^2+1": "x^30 + y", "x^8 - 2, y^2+1": fixture.Cancelling(8, 500) + " + y"} {
		for _, root := range coarseRoots(t, text) {
			if x := (Coordinate{root, 0}); x.CompareRational(job, Re, new(big.Rat)) > 0 && x.IsReal(job) && root.Sign(job, poly(t, g), Re) != 1 {
				t.Errorf("%s: a tiny part was taken for zero", text)
			}
		}
	}
}

func TestConditionsOnTheEdge(t *testing.T) {
	for _, c := range []struct {
		system, condition string
		want              int // of the roots, with a pair counted once
	}{
		{"x^2 - 2, y", "x >= sqrt(2)", 1},
		{"x^2 - 2, y", "x > sqrt(2)", 0},
		{"x^2 - 2, y", "x <= sqrt(2)", 2},
		{"x^2 - 2 - 1/2^1100, y", "x > sqrt(2)", 1},
		{"x^2 - 2 + 1/2^1100, y", "x >= sqrt(2)", 0},
		{"x - 1, y^2 + 1/4^100", "x + y > 0", 0},
		{"x^2 - 2, y - 1", "y/(x - sqrt(2)) != 0", 1},
	} {
		conditions, tower, err := parse.Conditions(job, []string{c.condition}, parse.Scope{Vars: []string{"x", "y"}})
		if err != nil {
			t.Fatal(err)
		}
		var found []boxset.Found
		for _, root := range coarseRoots(t, c.system) {
			found = append(found, boxset.Found{Point: root.Point})
		}
		if got := len(Scope{Variables: 2, Tower: tower}.Filter(job, found, conditions)); got != c.want {
			t.Errorf("%s where %s: %d roots, want %d", c.system, c.condition, got, c.want)
		}
	}
}
