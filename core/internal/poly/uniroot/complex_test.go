package uniroot

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// complexKnown is a root with im >= 0.
type complexKnown struct{ re, im *big.Rat }

func complexPolyOf(known []complexKnown) upoly.Poly {
	p := upoly.Poly{big.NewInt(1)}
	for _, r := range known {
		factor := []*big.Rat{new(big.Rat).Neg(r.re), big.NewRat(1, 1)}
		if r.im.Sign() != 0 {
			norm := new(big.Rat).Mul(r.re, r.re)
			factor = []*big.Rat{norm.Add(norm, new(big.Rat).Mul(r.im, r.im)), new(big.Rat).Mul(r.re, big.NewRat(-2, 1)), factor[1]}
		}
		scale := new(big.Rat).SetInt(new(big.Int).Mul(factor[0].Denom(), factor[1].Denom()))
		var q upoly.Poly
		for _, c := range factor {
			q = append(q, new(big.Rat).Mul(c, scale).Num())
		}
		p = upoly.Mul(run.Background(), p, q.Primitive())
	}
	return p
}

func (r complexKnown) isIn(box ball.Complex) bool {
	holds := func(x ball.Real, v *big.Rat) bool { return x.Lo().Rat().Cmp(v) <= 0 && v.Cmp(x.Hi().Rat()) <= 0 }
	return holds(box.Re, r.re) && holds(box.Im, r.im)
}

func (r complexKnown) seed(prec int) ball.Complex {
	return ball.Complex{Re: ball.FromRat(r.re, prec), Im: ball.FromRat(r.im, prec)}.Center()
}

func complexCheckShape(t *testing.T, degree int, roots []Complex) {
	t.Helper()
	for i, root := range roots {
		box := root.Ball()
		if root.IsReal() != box.Im.IsZero() || !root.IsReal() && box.Im.Lo().Sign() <= 0 {
			t.Fatalf("root %d is neither real nor above the axis", i)
		}
		if degree--; !root.IsReal() {
			degree--
		}
		for j := range i {
			if box.Overlaps(roots[j].Ball()) {
				t.Fatalf("roots %d and %d overlap", i, j)
			}
		}
	}
	if degree != 0 {
		t.Fatalf("%d roots are missing", degree)
	}
}

func complexCheck(t *testing.T, known []complexKnown, seeds []ball.Complex, bits int) {
	t.Helper()
	job, p := run.Background(), complexPolyOf(known)
	roots := IsolateComplex(job, p, seeds)
	complexCheckShape(t, p.Degree(), roots)
	found := map[int]bool{}
	together := RefineComplex(job, roots, bits/3)
	for i, root := range roots {
		refined := together[i].Refine(job, bits)
		if refined.Ball().Radius().Cmp(ball.Pow2(-bits)) > 0 {
			t.Fatalf("root %d is not refined to %d bits", i, bits)
		}
		for k, r := range known {
			if r.isIn(root.Ball()) {
				if !r.isIn(refined.Ball()) || root.IsReal() != (r.im.Sign() == 0) {
					t.Fatalf("root %d was lost", i)
				}
				found[k] = true
			}
		}
		roots[i] = refined
	}
	complexCheckShape(t, p.Degree(), roots)
	if len(found) != len(known) {
		t.Fatalf("found %d of %d roots", len(found), len(known))
	}
}

// complexFamily draws distinct roots: plain, dyadic, on the axes, of any size, or in nested clusters.
func complexFamily(rng *rand.Rand, count int) []complexKnown {
	style := rng.IntN(6)
	number := func(exp int) *big.Rat {
		x := big.NewRat(rng.Int64N(41)-20, []int64{1, 4, 3, 7}[rng.IntN(2+2*min(style, 1))])
		return x.Mul(x, ball.FloatPow2(exp).Rat())
	}
	var known []complexKnown
	seen := map[string]bool{}
	add := func(r complexKnown) {
		if key := fmt.Sprint(r.re, r.im.Abs(r.im)); !seen[key] {
			seen[key], known = true, append(known, r)
		}
	}
	depth := -rng.IntN(300)
	for len(known) < count {
		exp := 0
		switch style {
		case 2:
			exp = rng.IntN(1200) - 600
		case 3:
			exp = depth
		case 4:
			exp = -rng.IntN(300)
		}
		r := complexKnown{number(exp), number(exp)}
		if rng.IntN(2) == 0 {
			r.im.SetInt64(0)
		}
		if style == 3 || style == 4 {
			near := complexKnown{number(0), number(0)}
			if len(known) > 0 && rng.IntN(5) > 0 {
				near = known[rng.IntN(len(known))]
			} else if rng.IntN(2) == 0 {
				near.im.SetInt64(0)
			}
			r.re.Add(r.re, near.re)
			r.im.Add(r.im, near.im)
		}
		add(r)
		if style == 5 {
			add(complexKnown{new(big.Rat).Neg(r.re), r.im})
		}
	}
	return known
}

func TestComplexFindsKnownRoots(t *testing.T) {
	for seed := range uint64(300) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 1))
			complexCheck(t, complexFamily(rng, rng.IntN(16)), nil, rng.IntN(900))
		})
	}
}

func TestComplexIsRightWhateverTheSeeds(t *testing.T) {
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 2))
			known := complexFamily(rng, 1+rng.IntN(10))
			prec := []int{3, 64, 1000}[rng.IntN(3)]
			var seeds []ball.Complex
			for _, r := range known {
				seeds = append(seeds, r.seed(prec))
			}
			switch last := len(seeds) - 1; rng.IntN(7) {
			case 0:
				seeds = seeds[:last]
			case 1:
				seeds = append(seeds, seeds[0])
			case 2:
				seeds[last] = seeds[last].Shift(rng.IntN(6000) - 3000)
			case 3:
				seeds[last] = seeds[last].Conj()
			case 4:
				seeds = append(seeds, seeds[last].Neg())
				seeds[last].Im, seeds[last+1].Im = ball.Real{}, ball.Real{}
			}
			complexCheck(t, known, seeds, 100)
		})
	}
}
