package realroot

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func polyOf(coefs ...int64) upoly.Poly {
	p := make([]*big.Int, len(coefs))
	for i, c := range coefs {
		p[i] = big.NewInt(c)
	}
	return upoly.New(p)
}

func drawInt(random *rand.Rand, bits int) *big.Int {
	x := new(big.Int)
	for range bits/32 + 1 {
		x.Or(x.Lsh(x, 32), big.NewInt(int64(random.Uint32())))
	}
	x.Rsh(x, uint(32-bits%32))
	if random.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func drawPoly(random *rand.Rand, degree, bits int) upoly.Poly {
	p := make([]*big.Int, degree+1)
	for k := range p {
		p[k] = drawInt(random, bits)
	}
	return upoly.New(p)
}

func timesPow2(x *big.Rat, e int) *big.Rat { return new(big.Rat).Mul(x, ball.FloatPow2(e).Rat()) }

// withRoots multiplies p by the linear factors of the roots.
func withRoots(p upoly.Poly, roots []*big.Rat) upoly.Poly {
	for _, r := range roots {
		p = upoly.Mul(run.Background(), p, upoly.Poly{new(big.Int).Neg(r.Num()), r.Denom()})
	}
	return p
}

func chebyshev(degree int) upoly.Poly {
	previous, p := polyOf(1), polyOf(0, 1)
	for range degree - 1 {
		previous, p = p, upoly.Sub(upoly.Mul(run.Background(), p, polyOf(0, 2)), previous)
	}
	return p
}

// mignotte returns x^degree - 2 (ax - 1)^2, for a = 2^bits - 1.
func mignotte(degree, bits int) upoly.Poly {
	a := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	line := upoly.Poly{big.NewInt(-1), a.Sub(a, big.NewInt(1))}
	power := polyOf(append(make([]int64, degree), 1)...)
	return upoly.Sub(power, upoly.Mul(run.Background(), line, line).Scale(big.NewInt(2)))
}

// signAt evaluates exactly, without the code under test.
func signAt(p upoly.Poly, x ball.Float) int {
	r, sum, scale := x.Rat(), new(big.Int), big.NewInt(1)
	for _, c := range slices.Backward(p) {
		sum.Add(sum.Mul(sum, r.Num()), new(big.Int).Mul(c, scale))
		scale.Mul(scale, r.Denom())
	}
	return sum.Sign()
}

// sturmCount counts the real roots of a squarefree p by its Sturm sequence.
func sturmCount(p upoly.Poly) (count int) {
	for a, b := p, p.Derivative(); len(b) > 0; {
		if (a.Degree()-b.Degree())%2 == 1 {
			count += a.Lead().Sign() * b.Lead().Sign()
		}
		for len(a) >= len(b) {
			term := polyOf(append(make([]int64, len(a)-len(b)), int64(b.Lead().Sign()))...).Scale(a.Lead())
			a = upoly.Sub(a.Scale(new(big.Int).Abs(b.Lead())), upoly.Mul(run.Background(), term, b))
		}
		a, b = b, a.Primitive().Scale(big.NewInt(int64(-a.Lead().Sign())))
	}
	return count
}

// verify proves the answer: count disjoint balls that each hold a root.
func verify(t *testing.T, p upoly.Poly, count, bits int) {
	t.Helper()
	job := run.Background()
	roots := Isolate(job, p)
	if len(roots) != count {
		t.Fatalf("%d roots, want %d, of %v", len(roots), count, p)
	}
	for i, root := range roots {
		coarse, fine := root.Ball(), root.Refine(job, bits).Ball()
		switch {
		case i > 0 && roots[i-1].Ball().Hi().Cmp(coarse.Lo()) >= 0:
			t.Fatalf("ball %d is out of order for %v", i, p)
		case !coarse.Contains(fine) || fine.Rad.Cmp(ball.Pow2(-bits)) > 0:
			t.Fatalf("ball %d is not refined to %d bits for %v", i, bits, p)
		case signAt(p, fine.Lo())*signAt(p, fine.Hi()) > 0:
			t.Fatalf("ball %d holds no root of %v", i, p)
		}
	}
}

func TestSmallCases(t *testing.T) {
	for _, c := range []struct {
		p     upoly.Poly
		count int
	}{
		{polyOf(7), 0}, {polyOf(0, -3), 1}, {polyOf(1, 3), 1}, {polyOf(-1, 1), 1}, {polyOf(1, 0, 1), 0},
		{polyOf(-2, 0, 1), 2}, {polyOf(0, -1, 0, 1), 3}, {polyOf(0, 1, 0, 1), 1}, {polyOf(1, -1, 1), 0},
	} {
		for _, bits := range []int{-10, 0, 53, 5000} {
			verify(t, c.p, c.count, bits)
		}
	}
}

func TestAgainstSturm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		p := drawPoly(random, 1+random.IntN(16), 1+random.IntN(30))
		for k := range p {
			switch random.IntN(5) {
			case 0:
				p[k].SetInt64(0)
			case 1:
				p[k].Lsh(p[k], uint(random.IntN(100)))
			}
		}
		if p = upoly.New(p); random.IntN(3) == 0 { // double roots, parted along or across the line
			p = upoly.Mul(run.Background(), p, p).Scale(drawInt(random, 60))
			p = upoly.Add(p, polyOf(1, random.Int64N(2)))
		}
		for _, factor := range upoly.Squarefree(run.Background(), p) {
			verify(t, factor.Poly, sturmCount(factor.Poly), random.IntN(200))
		}
	}
}

func TestKnownRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 250 {
		p := polyOf(1)
		var roots []*big.Rat
		for range 1 + random.IntN(4) {
			center := new(big.Rat).SetFrac(drawInt(random, 1+random.IntN(12)), big.NewInt([]int64{1, 1, 3, 1 << sampleBits, 1001}[random.IntN(5)]))
			scale := []int{0, 0, 0, 20, -20, 2400, -2400}[random.IntN(7)]
			gap := []int{1, 8, 30, 60, 300}[random.IntN(5)]
			for range 1 + random.IntN(5) {
				root := timesPow2(big.NewRat(random.Int64N(9)-4, 1+random.Int64N(3)), -gap*(1+random.IntN(2)))
				root = timesPow2(root.Add(root, center), scale)
				if random.IntN(5) > 0 {
					roots = append(roots, root)
					continue
				}
				// A conjugate pair close to the line.
				square := withRoots(polyOf(1), []*big.Rat{root, root})
				p = upoly.Mul(run.Background(), p, upoly.Add(square.Scale(big.NewInt(1+random.Int64N(1<<40))), polyOf(1)))
			}
		}
		slices.SortFunc(roots, (*big.Rat).Cmp)
		roots = slices.CompactFunc(roots, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
		verify(t, withRoots(p, roots), len(roots), random.IntN(300))
	}
}

func TestHighDegree(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for name, root := range map[string]func(i int64) *big.Rat{
		"integers":  func(i int64) *big.Rat { return big.NewRat(i-20, 1) },
		"harmonic":  func(i int64) *big.Rat { return big.NewRat(1, i+1) },
		"geometric": func(i int64) *big.Rat { return timesPow2(big.NewRat(1, 3), int(i)-40) },
		"crowd":     func(i int64) *big.Rat { return big.NewRat(1<<60+i, 3<<60) },
		"nested":    func(i int64) *big.Rat { r := ball.FloatPow2(-int(i)).Rat(); return r.Add(r, big.NewRat(1, 3)) },
	} {
		t.Run(name, func(t *testing.T) {
			roots := make([]*big.Rat, 70)
			for i := range roots {
				roots[i] = root(int64(i))
			}
			verify(t, withRoots(polyOf(1), roots), len(roots), 80)
		})
	}
	verify(t, chebyshev(151), 151, 100)
	verify(t, mignotte(65, 32), 3, 100)
	verify(t, mignotte(64, 32), 4, 3000)
	// A sum of two squares has no real roots, but many close to -1 and 1.
	a, b, job := drawPoly(random, 300, 20), drawPoly(random, 300, 20), run.Background()
	roots := []*big.Rat{big.NewRat(-1, 1), big.NewRat(1, 2), big.NewRat(999, 1000), big.NewRat(1001, 1000), big.NewRat(5, 3)}
	verify(t, withRoots(upoly.Add(upoly.Mul(job, a, a), upoly.Mul(job, b, b)), roots), len(roots), 100)
}

func TestIgnoresThreadsAndStops(t *testing.T) {
	p := upoly.Mul(run.Background(), chebyshev(120), mignotte(21, 20))
	isolate := func(ctx context.Context, config run.Config) (roots []Root, err error) {
		err = run.Do(ctx, config, func(job *run.Job) error {
			roots = Isolate(job, p)
			return nil
		})
		return roots, err
	}
	var done int
	one, err1 := isolate(t.Context(), run.Config{Threads: 1})
	many, err2 := isolate(t.Context(), run.Config{Threads: 5, Progress: func(at run.Progress) { done = at.Done }})
	same := func(a, b Root) bool { return a.Ball().Contains(b.Ball()) && b.Ball().Contains(a.Ball()) }
	if err1 != nil || err2 != nil || done != 123 || !slices.EqualFunc(one, many, same) {
		t.Fatalf("%d and %d roots, %d counted, errors %v and %v", len(one), len(many), done, err1, err2)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := isolate(ctx, run.Config{Progress: func(at run.Progress) {
		if at.Done > 0 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v after a cancellation", err)
	}
	if _, err := isolate(t.Context(), run.Config{MaxMemory: 1 << 12}); !errors.Is(err, run.ErrMemory) {
		t.Fatalf("got %v with no memory", err)
	}
}

func BenchmarkIsolate(b *testing.B) {
	for name, p := range map[string]upoly.Poly{
		"chebyshev": chebyshev(500),
		"mignotte":  mignotte(257, 128),
		"random":    drawPoly(rand.New(rand.NewPCG(4, 4)), 4000, 64),
	} {
		b.Run(name, func(b *testing.B) {
			for job := run.Background(); b.Loop(); {
				for _, root := range Isolate(job, p) {
					root.Refine(job, 100)
				}
			}
		})
	}
}
