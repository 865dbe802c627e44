package lur

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

var job = run.Background()

// certificateOf takes equations between commas.
func certificateOf(t *testing.T, text string) *rur.RUR {
	t.Helper()
	certificate, _ := rur.Compute(job, fixture.Parsed(t, strings.Split(text, ",")...))
	return certificate
}

func built(t *testing.T, text string, weights ...*big.Rat) *LUR {
	t.Helper()
	l, err := Build(job, certificateOf(t, text), weights)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return l
}

func rationals(text string) (list []*big.Rat) {
	for field := range strings.FieldsSeq(text) {
		x, _ := new(big.Rat).SetString(field)
		list = append(list, x)
	}
	return list
}

func holds(x ball.Real, value *big.Rat) bool {
	return x.Lo().Rat().Cmp(value) <= 0 && value.Cmp(x.Hi().Rat()) <= 0
}

// The roots are known, so that the conditions can be checked as the paper states them.
func TestRepresentationsOfKnownRoots(t *testing.T) {
	random := job.Random("known roots")
	for range 6 {
		a, b, c := 1+random.Int64N(50), 1+random.Int64N(1000), 1+random.Int64N(1000)
		text := fmt.Sprintf("x*(%d*x - 1), (y - x)*(y + %d), (z - y)*(%d*z - 1)^2", a, b, c*a+1)
		var roots [][]*big.Rat
		for _, x := range []*big.Rat{new(big.Rat), big.NewRat(1, a)} {
			for _, y := range []*big.Rat{x, big.NewRat(-b, 1)} {
				roots = append(roots, []*big.Rat{x, y, y}, []*big.Rat{x, y, big.NewRat(1, c*a+1)})
			}
		}
		l := built(t, text)
		checkWeights(t, l, roots)
		found := l.Roots(3, true)
		if len(found) != len(roots) || len(l.Roots(2, true)) != 4 || len(l.Roots(1, true)) != 2 {
			t.Fatalf("%s: %d roots, or a wrong number of partial ones", text, len(found))
		}
		for k, root := range roots {
			if !slices.ContainsFunc(found, func(f boxset.Found) bool {
				return f.Multiplicity == 1+k%2 && slices.EqualFunc(f.Point.Refine(job, 300).Balls(), root, func(z ball.Complex, x *big.Rat) bool {
					return holds(z.Re, x) && z.Radius().Log2() <= -300
				})
			}) {
				t.Errorf("%s: no narrow box holds %v with its multiplicity", text, root)
			}
		}
		if restored, err := Restore(job, l.Data, l.Certificate); err != nil || restored.Completeness != boxset.Stored {
			t.Errorf("%s: restoring gives %v", text, err)
		}
	}
}

func checkWeights(t *testing.T, l *LUR, roots [][]*big.Rat) {
	t.Helper()
	twice := func(x *big.Rat) *big.Rat { return new(big.Rat).Add(x, x) }
	for i, d := range l.D {
		isValid := i == 0 || twice(product(d, l.S[i-1])).Cmp(l.D[i-1]) < 0
		for _, p := range roots {
			isValid = isValid && twice(product(new(big.Rat).Abs(p[i+1]), l.S[i])).Cmp(d) < 0
			for _, q := range roots {
				if gap := new(big.Rat).Sub(p[i], q[i]); gap.Sign() > 0 && fmt.Sprint(p[:i]) == fmt.Sprint(q[:i]) {
					isValid = isValid && twice(d).Cmp(gap) < 0
				}
			}
		}
		if !isValid {
			t.Errorf("s = %v and d = %v do not suit %v", l.S, l.D, roots)
		}
	}
}

func TestWeights(t *testing.T) {
	// 2 |y| s < d < 1/2 asks for s < 1/12.
	const text = "x^2 - x, y - 3"
	if s := built(t, text).S[0]; s.Cmp(big.NewRat(1, 16)) != 0 {
		t.Errorf("s is %v, not the largest power of two", s)
	}
	if got, want := fmt.Sprint(built(t, text, big.NewRat(1, 13)).T), "[[0 -1 1] [48 -247 169]]"; got != want {
		t.Errorf("T is %s, want (13t - 3)(13t - 16) last", got)
	}
	for _, weights := range []string{"1/12", "1", "0", "-1/16", "1/16 1/16"} {
		if _, err := Build(job, certificateOf(t, text), rationals(weights)); !errors.Is(err, ErrWeights) {
			t.Errorf("s = %s: %v", weights, err)
		}
	}
}

func TestFibres(t *testing.T) {
	// Above x = 1 lie two real roots, and above -1, i and -i two others each.
	const text = "x^4 - 1, y^2 - x"
	l := built(t, text)
	partial := boxset.New(job, l.Roots(1, true), 1, boxset.Width{Bits: 20}).Roots
	reals := 0
	for _, base := range partial {
		all, _ := l.Fibre(base, true)
		onlyReal, _ := l.Fibre(base, false)
		if reals += len(onlyReal); len(all) != 2 || base.Multiplicity != 2 {
			t.Errorf("%d roots above %v, of multiplicity %d", len(all), base.Box, base.Multiplicity)
		}
		for _, root := range all {
			if x := root.Point.Refine(job, 60).Balls()[0]; !holds(ball.Real{Mid: x.Im.Mid, Rad: ball.Pow2(-10)}, base.Box[0].Im.Lo) {
				t.Errorf("a root above %v belongs to its conjugate", base.Box)
			}
		}
	}
	if len(partial) != 4 || reals != 2 || len(l.Roots(1, false)) != 2 {
		t.Errorf("%d partial roots, with %d real roots above them", len(partial), reals)
	}
	if _, err := built(t, text).Fibre(partial[0], true); !errors.Is(err, ErrForeignRoot) {
		t.Errorf("another representation's root: %v", err)
	}
}

// Polynomials that are only probable may be wrong. Their boxes must hold a root all the same.
func TestBoxesHoldTheWitness(t *testing.T) {
	const bits = 200
	refined := func(missBits int) (x ball.Real, root *big.Rat, err error) {
		l := built(t, "x - 1, y")
		found, _ := certificateOf(t, fmt.Sprintf("x - 1 + 1/2^%d, y", missBits)).Roots(job, true)
		l.witnesses[0] = fixture.Coarse(found[0].Point)
		err = fixture.Stop(func(job *run.Job) { x = l.Roots(2, true)[0].Point.Refine(job, bits).Balls()[0].Re })
		return x, new(big.Rat).Sub(big.NewRat(1, 1), ball.Pow2(-missBits).Float().Rat()), err
	}
	if x, root, err := refined(bits + 3); err != nil || !holds(x, root) {
		t.Errorf("the box misses a root that is near: %v", err)
	}
	if _, _, err := refined(bits / 2); !errors.Is(err, errWrongPolynomials) {
		t.Errorf("a root that is far: %v", err)
	}
}

// The first factor is far below 2^-64 at the roots of the second.
func TestMultiplicitiesOfCloseRoots(t *testing.T) {
	found := built(t, "(x^2 - 2)*(2^300*(x^2 - 2) - 1)^2").Roots(1, true)
	first := fixture.Parsed(t, "x^2 - 2").Polys[0]
	for _, root := range found {
		if root.Point.Vanishes(job, first) != (root.Multiplicity == 1) {
			t.Errorf("a root has the multiplicity %d of its neighbour", root.Multiplicity)
		}
	}
	if len(found) != 4 {
		t.Errorf("%d roots", len(found))
	}
}
