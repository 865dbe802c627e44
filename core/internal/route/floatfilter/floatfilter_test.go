package floatfilter

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/projective"
	"lur/core/internal/poly/scaling"
	"lur/core/internal/run"
)

func wantShare(t *testing.T, decided, tried int, share float64) {
	t.Helper()
	t.Logf("decided %d of %d", decided, tried)
	if float64(decided) < share*float64(tried) {
		t.Errorf("decided only %d of %d", decided, tried)
	}
}

func TestDenseSystemsAreDecided(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ n, degree, count int }{{1, 1, 5}, {1, 9, 30}, {1, 60, 6}, {2, 1, 10}, {2, 2, 80}, {2, 3, 40}, {2, 4, 10}, {2, 7, 6}, {3, 2, 30}, {3, 3, 4}, {4, 2, 4}} {
		decided := 0
		for range c.count {
			system := fixture.Dense(random, c.n, c.degree, 32)
			for _, domain := range [][]boxset.Interval{nil, fixture.RandomDomain(random, c.n)} {
				if agrees(t, system, domain) {
					decided++
				}
			}
		}
		wantShare(t, decided, 2*c.count, 0.98)
	}
}

// Coefficients of a bit or two give multiple roots, roots at infinity, and roots on cuts and edges.
func TestDegenerateSystems(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	decided := 0
	const count = 800
	for i := range count {
		n := 1 + i%3
		var domain []boxset.Interval
		if i%2 == 0 {
			domain = fixture.RandomDomain(random, n)
		}
		if agrees(t, fixture.Dense(random, n, 4-n+random.IntN(2), random.IntN(2)), domain) {
			decided++
		}
	}
	wantShare(t, decided, count, 0.6)
}

func TestNearlyTangentCurves(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for bits := 2; bits < 130; bits++ {
		for _, sign := range []string{"+", "-", "+0*"} {
			u := fmt.Sprintf("(x+(%d)*y/7+(%d)/8)", random.IntN(9)-4, random.IntN(33)-16)
			v := fmt.Sprintf("(y+(%d)*x/5+(%d)/8)", random.IntN(9)-4, random.IntN(33)-16)
			system := fixture.Parsed(t, u+"^2+"+v+"^2-1", fmt.Sprintf("(%s-3)^2+2*%s^2-4%s1/2^%d", u, v, sign, bits))
			decided := agrees(t, system, nil)
			if sign == "+0*" && decided || sign != "+0*" && bits <= 26 && !decided {
				t.Errorf("decided = %v: %s", decided, fixture.Describe(system, nil))
			}
		}
	}
}

func TestRootsOnCutsAndEdges(t *testing.T) {
	systems := []mpoly.System{
		fixture.Parsed(t, "x*(x^2-1)*(2*x-1)", "y*(y^2-1)*(y-2)"),
		fixture.Parsed(t, "(x-y)*(x+y-1)*(x+3*y)", "(x^2+y^2-2)*(3*x-1)"),
		fixture.Parsed(t, "x^2+y^2-8", "x^2-y^2"),
	}
	for _, system := range systems {
		for _, domain := range [][]boxset.Interval{
			nil, fixture.Box("0:1", "0:1"), fixture.Box("-1:1", "-2:2"), fixture.Box("1:1", "1:1"), fixture.Box("0:0", ":"), fixture.Box("1/3:1/3", "0:1"), fixture.Box("0:", ":0"),
			fixture.Box("1e-40:1", "-1:-1e-40"), fixture.Box("1/3:2", "1/3:2"), fixture.Box("-1e400:1e400", "1e-400:2"), fixture.Box("1:0", "0:1"), fixture.Box("1e500:", ":"),
			fixture.Box("1.0000000000000000000000000000000000000001:2", "1:2"), fixture.Box("0.999999999999:1.000000000001", "1:1.0000000000001"),
		} {
			if !agrees(t, system, domain) {
				t.Errorf("undecided: %s", fixture.Describe(system, domain))
			}
		}
	}
	if !agrees(t, fixture.Parsed(t, "x^3-x", "y^3-y", "z^3-z"), fixture.Box("-1:1", "0:1", "-1:0")) {
		t.Error("the grid is undecided")
	}
}

func timesPowerOfTen(system mpoly.System, power func(equation int, exp mpoly.Monomial) int) mpoly.System {
	for i, poly := range system.Polys {
		for _, term := range poly {
			term.Coef.Mul(term.Coef, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(power(i, term.Exp))), nil))
		}
	}
	return system
}

func TestScaledVariablesAreDecided(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	decided := 0
	for range 40 {
		a, b := random.IntN(601)-300, random.IntN(601)-300
		system := timesPowerOfTen(fixture.Dense(random, 2, 2, 20), func(i int, e mpoly.Monomial) int { return 600 + 300*i + a*int(e[0]) + b*int(e[1]) })
		for _, domain := range [][]boxset.Interval{nil, fixture.Box(fmt.Sprintf("0:3e%d", -a), fmt.Sprintf("-2e%d:1e%d", -b, -b))} {
			if agrees(t, system, domain) {
				decided++
			}
		}
	}
	wantShare(t, decided, 80, 1)
}

func TestScalesAndChartsAgreeWithTheGeneralOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 100 {
		n := 1 + random.IntN(maxVariables)
		system := timesPowerOfTen(fixture.Dense(random, n, 1+random.IntN(3), 20), func(_ int, e mpoly.Monomial) int { return 30*int(e[0]) + random.IntN(20) })
		s := &solver{n: n}
		s.read(system.Polys)
		s.balance(system.Polys)
		// The two may round a half differently.
		if want := scaling.LeastSquares(system.Polys, n); !slices.EqualFunc(s.scale[:n], want, func(a, b int) bool { return max(a-b, b-a) <= 1 }) {
			t.Fatalf("the scales are %v, want %v", s.scale[:n], want)
		}
		for k, term := range projective.Homogenised(system.Polys[0], n) {
			exp := s.equations[0].terms[k].exp
			if !slices.EqualFunc(append(exp[1:n+1], exp[0]), term.Exp, func(a uint8, b uint32) bool { return uint32(a) == b }) {
				t.Fatalf("the exponents are %v, want %v", exp, term.Exp)
			}
		}
	}
}

func TestWildCoefficients(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	decided := 0
	const count = 300
	for i := range count {
		spread := []int{4, 12, 40, 600}[i%4]
		system := timesPowerOfTen(fixture.Dense(random, 1+random.IntN(2), 2, 8), func(int, mpoly.Monomial) int { return random.IntN(spread) })
		var domain []boxset.Interval
		if i%3 == 0 {
			domain = fixture.RandomDomain(random, len(system.Vars))
		}
		if agrees(t, system, domain) {
			decided++
		}
	}
	wantShare(t, decided, count, 0.4)
}

func TestRefusals(t *testing.T) {
	for _, system := range []mpoly.System{
		fixture.Parsed(t, "x^2"), fixture.Parsed(t, "x^200-2"), fixture.Parsed(t, "x-y", "0"), fixture.Parsed(t, "x-y", "2*x-2*y"), fixture.Parsed(t, "x-1", "x^2-1"),
		fixture.Parsed(t, "x^2+y^2", "x^2+2*y^2"), fixture.Parsed(t, "x*y-1", "x-2"), fixture.Parsed(t, "x^90*y+z", "y^90+z", "z^90-x"),
		{Vars: fixture.Names[:2], Polys: fixture.Parsed(t, "x", "y").Polys[:1]}, {},
	} {
		if _, ok := solve(run.Background(), system, nil); ok {
			t.Errorf("decided %s", fixture.Describe(system, nil))
		}
	}
}

func TestTroubleOutsideTheBoxIsIgnored(t *testing.T) {
	result, ok := solve(run.Background(), fixture.Parsed(t, "(x-y)*(x-1)", "(x-y)*(y-2)"), fixture.Box("0.9:1.1", "1.9:2.1"))
	if !ok || len(result.Inside) != 1 || len(result.OnEdge) != 0 {
		t.Fatalf("got %v, %v", result, ok)
	}
	if !result.Inside[0].Point.Has(run.Background(), []*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1)}, false) {
		t.Error("the root is not (1, 2)")
	}
}

func TestPointsAreSharedAndLazy(t *testing.T) {
	system := fixture.Parsed(t, "x^2-2", "y^2-x*y-300")
	result, _ := solve(run.Background(), system, nil)
	if len(result.Inside) != 4 {
		t.Fatalf("%d roots", len(result.Inside))
	}
	var group sync.WaitGroup
	for _, found := range slices.Repeat(result.Inside, 2) {
		p := found.Point.(*point)
		if p.Refine(run.Background(), 80) != found.Point {
			t.Errorf("the enclosure has only %d bits", p.accuracy())
		}
		group.Go(func() {
			job := run.Background()
			if p.Refine(job, 500).Balls()[1].Radius().Log2() > -499 || !p.Vanishes(job, fixture.Parsed(t, "x^4-4", "y").Polys[0]) ||
				p.Has(job, []*big.Rat{big.NewRat(7, 5), nil}, true) || p.Annihilator(job, mpoly.Variable(0, 2)).Degree() < 2 {
				t.Error("a wrong answer from the certified root")
			}
		})
	}
	group.Wait()
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name            string
		n, degree, bits int
		domain          []boxset.Interval
	}{
		{"conics", 2, 2, 32, nil}, {"cubics", 2, 3, 32, nil}, {"sextics", 2, 6, 32, nil}, {"quadrics3", 3, 2, 32, nil}, {"quadrics4", 4, 2, 32, nil},
		{"conicsInSquare", 2, 2, 32, fixture.Box("0:1", "0:1")}, {"degree30InSquare", 2, 30, 16, fixture.Box("0:1", "0:1")},
	} {
		random := rand.New(rand.NewPCG(6, 6))
		systems := make([]mpoly.System, 200)
		for i := range systems {
			systems[i] = fixture.Dense(random, c.n, c.degree, c.bits)
		}
		b.Run(c.name, func(b *testing.B) {
			job, refused := run.Background(), 0
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if _, ok := solve(job, systems[i%len(systems)], c.domain); !ok {
					refused++
				}
			}
			b.ReportMetric(float64(refused)/float64(b.N), "refused/op")
		})
	}
}

func BenchmarkRefusal(b *testing.B) {
	job, system := run.Background(), fixture.Parsed(b, "(x+y/7)^2+(y-1/3)^2-1", "(x+y/7-3)^2+2*(y-1/3)^2-4")
	for b.Loop() {
		solve(job, system, nil)
	}
}
