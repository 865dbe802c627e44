package krawczyk

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
)

func katsura(n int) []mpoly.Poly {
	r := ring(n + 1)
	u := func(i int) mpoly.Poly {
		if i = max(i, -i); i <= n {
			return r.variable(i)
		}
		return nil
	}
	polys := make([]mpoly.Poly, n+1)
	polys[n] = r.number(-1)
	for m := range n {
		polys[m] = times(r.number(-1), u(m))
	}
	for i := -n; i <= n; i++ {
		polys[n] = plus(polys[n], u(i))
		for m := range n {
			polys[m] = plus(polys[m], times(u(i), u(m-i)))
		}
	}
	return polys
}

func cyclic(n int) []mpoly.Poly {
	r := ring(n)
	polys := make([]mpoly.Poly, n)
	for start := range n {
		product := r.number(1)
		for length := range n {
			product = times(product, r.variable((start+length)%n))
			polys[length] = plus(polys[length], product)
		}
	}
	polys[n-1] = plus(polys[n-1], r.number(int64(-n)))
	return polys
}

func densePlane(random *rand.Rand, degree uint32) []mpoly.Poly {
	polys := make([]mpoly.Poly, 2)
	for i := range polys {
		var terms []mpoly.Term
		for a := range degree + 1 {
			for b := range degree + 1 - a {
				terms = append(terms, mpoly.Term{Coef: big.NewInt(random.Int64N(1<<17) - 1<<16), Exp: mpoly.Monomial{a, b}})
			}
		}
		polys[i] = mpoly.New(terms)
	}
	return polys
}

// someRoots returns guesses of 64 bits, found by Newton's method from random points.
func someRoots(random *rand.Rand, s *System, count int) (guesses [][]ball.Complex) {
	for len(guesses) < count {
		x := make([]ball.Complex, len(s.polys))
		for j := range x {
			x[j] = fromScalar(complex(random.NormFloat64(), random.NormFloat64()) * 0.6)
		}
		n := s.newNewton(job, x, floatPrec, false)
		for step := 0; step < 60 && n.linearize(); step++ {
			p := n.probe(floatPrec)
			if n.test(p) {
				if root, ok := s.Root(job, n.x, 256); ok {
					guesses = append(guesses, ball.Map(root.Refine(job, 80).Box(), func(z ball.Complex) ball.Complex { return z.Round(64) }))
				}
				break
			}
			if slices.ContainsFunc(p.bound, ball.Mag.IsInf) {
				break
			}
			n.advance(p)
		}
	}
	return guesses
}

func BenchmarkRootAndRefine(b *testing.B) {
	for name, polys := range map[string][]mpoly.Poly{"katsura-10": katsura(10), "cyclic-7": cyclic(7), "dense-2-30": densePlane(newRandom(), 30)} {
		s := Compile(polys, len(polys))
		guesses := someRoots(newRandom(), s, 20)
		for _, bits := range []int{0, 100, 200, 1000, 10000} {
			b.Run(fmt.Sprint(name, "/", bits), func(b *testing.B) {
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					root, ok := s.Root(job, guesses[i%len(guesses)], ample)
					if !ok {
						b.Fatal("no proof")
					}
					root.Refine(job, bits)
				}
			})
		}
	}
}
