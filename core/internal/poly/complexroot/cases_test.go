package complexroot

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/floats"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func sparsePoly(terms map[int]*big.Int) upoly.Poly {
	var p upoly.Poly
	for k, a := range terms {
		for len(p) <= k {
			p = append(p, new(big.Int))
		}
		p[k] = a
	}
	return p
}

// mignotte is t^n + sign (2^bits t - 1)^k.
func mignotte(n, bits, k int, sign int64) upoly.Poly {
	p := upoly.Poly{big.NewInt(sign)}
	for range k {
		p = upoly.Mul(run.Background(), p, upoly.Poly{big.NewInt(-1), new(big.Int).Lsh(big.NewInt(1), uint(bits))})
	}
	return upoly.Add(p, sparsePoly(map[int]*big.Int{n: big.NewInt(1)}))
}

func TestCountsRealRoots(t *testing.T) {
	one, minusOne := big.NewInt(1), big.NewInt(-1)
	for name, c := range map[string]struct {
		p    upoly.Poly
		real int
	}{
		"close real pair":    {mignotte(129, 64, 2, -2), 3},
		"close complex pair": {mignotte(129, 64, 2, 2), 1},
		"cluster of 3":       {mignotte(64, 40, 3, -3), 2},
		"cluster of 30":      {mignotte(101, 100, 30, 3), 1},
		"roots of unity":     {sparsePoly(map[int]*big.Int{0: minusOne, 360: one}), 2},
		"roots of -1 and 0":  {sparsePoly(map[int]*big.Int{1: one, 46: one}), 2},
		"trinomial in t^7":   {sparsePoly(map[int]*big.Int{0: minusOne, 7: minusOne, 70: one}), 2},
		"t":                  {sparsePoly(map[int]*big.Int{1: one}), 1},
	} {
		t.Run(name, func(t *testing.T) {
			job, e := run.Background(), upoly.NewEvaluator(c.p)
			roots := Isolate(job, c.p, nil)
			checkShape(t, c.p.Degree(), roots)
			if got := 2*len(roots) - c.p.Degree(); got != c.real {
				t.Errorf("%d real roots, want %d", got, c.real)
			}
			for i, root := range roots {
				if box := root.Refine(job, 300).Ball(); !e.At(job, box, -1000).ContainsZero() {
					t.Errorf("p does not vanish on box %d", i)
				}
			}
		})
	}
}

func TestReachesADeepClusterInFewRounds(t *testing.T) {
	job, p := run.Background(), mignotte(257, 128, 2, -2)
	s := newSolver(job, p, new(int))
	s.start(newtonPolygon(coefficientLogs(p), s.random))
	if !s.iterate(10) {
		t.Error("a gap of 2^-16000 took more than 10 rounds")
	}
}

func densePoly(degree int) upoly.Poly {
	rng := rand.New(rand.NewPCG(3, 3))
	p := make(upoly.Poly, degree+1)
	for k := range p {
		p[k] = big.NewInt(int64(rng.Uint64() | 1))
	}
	return p
}

func TestDoesNotDependOnThreads(t *testing.T) {
	p := densePoly(2100)
	var results [2][]Root
	for i, threads := range []int{1, 4} {
		if err := run.Do(context.Background(), run.Config{Threads: threads}, func(job *run.Job) error {
			results[i] = Isolate(job, p, nil)
			return nil
		}); err != nil {
			t.Fatal(err)
		}
	}
	checkShape(t, p.Degree(), results[0])
	for i, root := range results[0] {
		if other := results[1][i].Ball(); !other.Contains(root.Ball()) || !root.Ball().Contains(other) {
			t.Fatalf("root %d differs", i)
		}
	}
}

func TestSumsMatchThePlainTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		var e secularEquation
		poles := 1 + rng.IntN(40)
		for j := range poles {
			e.poles.append(randomDirection(rng))
			e.weights.append(randomDirection(rng))
			if j == 0 || len(e.roots.re) == j && rng.IntN(12) > 0 {
				e.roots.append(complex(float64(j+2), 0) * randomDirection(rng))
			}
		}
		i := rng.IntN(len(e.roots.re))
		got, want := e.sums(i), e.sumsPlain(i)
		miss := floats.Taxicab(got.value-want.value) + floats.Taxicab(got.slope-want.slope) +
			floats.Taxicab(got.repulsion-want.repulsion) + math.Abs(got.size-want.size)
		if miss > 1e-12 || math.IsNaN(miss) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	config := run.Config{Progress: func(p run.Progress) {
		if p.Done > 0 {
			cancel()
		}
	}}
	err := run.Do(ctx, config, func(job *run.Job) error {
		Isolate(job, densePoly(100), nil)
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func BenchmarkIsolate(b *testing.B) {
	var integers []knownRoot
	for k := range int64(400) {
		integers = append(integers, knownRoot{big.NewRat(k+1, 1), new(big.Rat)})
	}
	for name, p := range map[string]upoly.Poly{
		"dense": densePoly(4000), "wilkinson": polyOf(integers), "mignotte": mignotte(257, 128, 2, -2),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Isolate(run.Background(), p, nil)
			}
		})
	}
}
