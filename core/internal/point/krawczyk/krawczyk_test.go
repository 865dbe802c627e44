package krawczyk

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
)

func compiled(t *testing.T, equations ...string) *System {
	t.Helper()
	return Compile(fixture.Parsed(t, equations...).Polys, len(equations))
}

func innerHalf(box []ball.Complex) []ball.Complex {
	return ball.Map(box, func(z ball.Complex) ball.Complex { return square(z, z.Radius().Shift(-1), false) })
}

// Whatever the point, the base of Y and the precision, a test that passes must be right.
func TestKrawczykClaimsOnlyWhatIsTrue(t *testing.T) {
	third := big.NewRat(1, 3)
	for equation, roots := range map[string][]*big.Rat{
		"(3*x-1)^2+1/2^40":       nil,
		"(3*x-1)^2":              nil,
		"9*x^2-1":                {third, big.NewRat(-1, 3)},
		"(3*x-1)*(3*x-1-3/2^30)": {third, new(big.Rat).Add(third, big.NewRat(1, 1<<30))},
		"3*x-1":                  {third},
	} {
		s, passed := compiled(t, equation), 0
		count := func(box []ball.Complex) int {
			return len(slices.DeleteFunc(slices.Clone(roots), func(x *big.Rat) bool { return !holds(box[0], x) }))
		}
		at := func(bits int) []ball.Complex {
			return []ball.Complex{{Re: ball.Real{Mid: ball.FromRat(third, 500).Mid.Sub(ball.Pow2(-bits).Float())}}}
		}
		for bits := 1; bits < 400; bits += 1 + bits/12 {
			for _, baseBits := range []int{bits, 4} {
				for _, prec := range []int{16, 300} {
					n := s.newNewton(job, at(baseBits), floatPrec, true)
					if !n.linearize() {
						continue
					}
					if baseBits != bits {
						n.x = at(bits)
					}
					p := n.probe(prec)
					if !n.test(p) {
						continue
					}
					passed++
					polydisc := []ball.Complex{square(p.x[0], p.radii[0], true)}
					radii, _ := n.widen(p)
					if region := n.region(p, radii); count(polydisc) != 1 || count(innerHalf(p.box)) != 1 ||
						count(region) != 1 || count(innerHalf(region)) != 1 || !ball.BoxContains(region, p.box) {
						t.Fatalf("%s: a false claim 2^-%d from 1/3, with Y from 2^-%d, at %d bits", equation, bits, baseBits, prec)
					}
				}
			}
		}
		if (passed > 0) != (roots != nil) {
			t.Errorf("%s: the test passed %d times", equation, passed)
		}
	}
}

func TestSpreadAllowsForCancellationInTheJacobian(t *testing.T) {
	s := compiled(t, "(3*x-1)^2")
	for _, prec := range []int{floatPrec, doublePrec, 200} {
		base := []ball.Complex{{Re: ball.FromRat(big.NewRat(1, 3), 500).Center().Add(fromScalar(1.0).Re.Shift(20-prec), noRounding)}}
		l := s.linearize(job, base, prec, true)
		defect := exactInverse(s, l)[0].Mul(exactValue(s.dense(0).Derivative(0), base), noRounding).Sub(fromScalar(1.0), noRounding)
		if exceeds(defect, l.spread([]ball.Mag{{}}, []ball.Mag{ball.Pow2(0)})[0]) {
			t.Errorf("at %d bits, a defect of 2^%d is overlooked", prec, defect.CenterLog2())
		}
	}
}

func TestAResidualThatRoundsToZeroIsNoRoot(t *testing.T) {
	n := compiled(t, "x^2-1-x/2^900").newNewton(job, []ball.Complex{fromScalar(1.0)}, floatPrec, true)
	n.linearize()
	if p := n.probe(64); !n.test(p) || p.box[0].Re.Rad.IsZero() {
		t.Error("1 is taken for the root")
	}
}

// looseRoot gives a root a box and a region that are valid, but as wide as the caller likes.
func looseRoot(t *testing.T, s *System, radii []float64, at ...complex128) *Root {
	t.Helper()
	var guess []ball.Complex
	for _, z := range at {
		guess = append(guess, fromScalar(z))
	}
	root, ok := s.Root(job, guess, ample)
	if !ok {
		t.Fatalf("no root at %v", at)
	}
	for j, z := range guess {
		guess[j] = square(z, ball.NewMag(radii[j], 0), root.real)
	}
	root.region = guess
	root.setBox(guess)
	return root
}

func TestPolishingFindsNoBoxWithoutARoot(t *testing.T) {
	one := []ball.Mag{ball.Pow2(0)}
	start := &probe{box: []ball.Complex{square(fromScalar(0.5+0i), ball.Pow2(-4), true)}, scale: one}
	if p := compiled(t, "x^2+1").newNewton(job, nil, floatPrec, true).polish(start, one); p != nil {
		t.Errorf("got the box %v", p.box)
	}
}

func TestARootIsNotNarrowedToItsNeighbour(t *testing.T) {
	s := compiled(t, "y*(y-1)", "8*x-y")
	root := looseRoot(t, s, []float64{0.5, 0.25}, 0, 0)
	own, other := looseRoot(t, s, []float64{0.01, 0.01}, 0, 0), looseRoot(t, s, []float64{0.01, 0.01}, 0.125, 1)
	if root.narrowedTo(&probe{box: own.box}) == nil || root.narrowedTo(&probe{box: other.box}) != nil {
		t.Error("its own box was refused, or the neighbour's x was taken")
	}
}

func TestWideBoxesProveNeitherRealityNorEquality(t *testing.T) {
	s := compiled(t, "x^2+1")
	root := looseRoot(t, s, []float64{1.5}, 1i)
	if root.classified(job).IsReal() {
		t.Error("i is real")
	}
	if root.Equal(job, root.Conj()) || !root.Equal(job, looseRoot(t, s, []float64{0.5}, 1i)) {
		t.Error("i is equal to -i, or not to itself")
	}
}

func TestAValueInTheBoxIsNotYetACoordinate(t *testing.T) {
	for name, equations := range map[string][]string{
		"it belongs to another root": {"y*(y-1)", "x+4*y-5"},
		"it belongs to no root":      {"y-1", "x-1"},
		"it fits only one equation":  {"x-1+(y-1)*y", "x+2*y-3"},
	} {
		root := looseRoot(t, compiled(t, equations...), []float64{0.25, 1.5}, 1, 1)
		if root.HasCoordinates(job, []*big.Rat{nil, new(big.Rat)}) {
			t.Errorf("y = 0 is proved, though %s", name)
		}
	}
}
