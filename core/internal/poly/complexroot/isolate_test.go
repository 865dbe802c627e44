package complexroot

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// knownRoot is a root with im >= 0.
type knownRoot struct{ re, im *big.Rat }

func polyOf(known []knownRoot) upoly.Poly {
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

func (r knownRoot) isIn(box ball.Complex) bool {
	holds := func(x ball.Real, v *big.Rat) bool { return x.Lo().Rat().Cmp(v) <= 0 && v.Cmp(x.Hi().Rat()) <= 0 }
	return holds(box.Re, r.re) && holds(box.Im, r.im)
}

func (r knownRoot) seed(prec int) ball.Complex {
	return ball.Complex{Re: ball.FromRat(r.re, prec), Im: ball.FromRat(r.im, prec)}.Center()
}

func checkShape(t *testing.T, degree int, roots []Root) {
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

func checkRoots(t *testing.T, known []knownRoot, seeds []ball.Complex, bits int) {
	t.Helper()
	job, p := run.Background(), polyOf(known)
	roots := Isolate(job, p, seeds)
	checkShape(t, p.Degree(), roots)
	found := map[int]bool{}
	together := Refine(job, roots, bits/3)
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
	checkShape(t, p.Degree(), roots)
	if len(found) != len(known) {
		t.Fatalf("found %d of %d roots", len(found), len(known))
	}
}

// drawRoots draws distinct roots: plain, dyadic, on the axes, of any size, or in nested clusters.
func drawRoots(rng *rand.Rand, count int) []knownRoot {
	style := rng.IntN(6)
	number := func(exp int) *big.Rat {
		x := big.NewRat(rng.Int64N(41)-20, []int64{1, 4, 3, 7}[rng.IntN(2+2*min(style, 1))])
		return x.Mul(x, ball.FloatPow2(exp).Rat())
	}
	var known []knownRoot
	seen := map[string]bool{}
	add := func(r knownRoot) {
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
		r := knownRoot{number(exp), number(exp)}
		if rng.IntN(2) == 0 {
			r.im.SetInt64(0)
		}
		if style == 3 || style == 4 {
			near := knownRoot{number(0), number(0)}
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
			add(knownRoot{new(big.Rat).Neg(r.re), r.im})
		}
	}
	return known
}

func TestFindsKnownRoots(t *testing.T) {
	for seed := range uint64(300) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 1))
			checkRoots(t, drawRoots(rng, rng.IntN(16)), nil, rng.IntN(900))
		})
	}
}

func TestIsRightWhateverTheSeeds(t *testing.T) {
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 2))
			known := drawRoots(rng, 1+rng.IntN(10))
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
			checkRoots(t, known, seeds, 100)
		})
	}
}
