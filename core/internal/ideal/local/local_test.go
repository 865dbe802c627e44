package local

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func parsed(t testing.TB, variables int, equations ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), equations, fixture.Names[:variables])
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// pointsOf returns the roots of a system whose roots are simple.
func pointsOf(t testing.TB, equations ...string) *rur.Part {
	t.Helper()
	r, _ := rur.Compute(run.Background(), fixture.Parsed(t, equations...))
	return r.Parts[0]
}

func multiplicities(system mpoly.System, part *rur.Part, most int) (each []int) {
	for _, orbit := range NewProver(run.Background(), system, math.Inf(1)).Multiplicities(part, most) {
		each = append(each, slices.Repeat([]int{orbit.Multiplicity}, orbit.T.Degree())...)
	}
	slices.Sort(each)
	return each
}

func TestKnownMultiplicities(t *testing.T) {
	for _, c := range []struct {
		equations, points []string
		want              []int
	}{
		{[]string{"x^2", "y^2"}, []string{"x", "y"}, []int{4}},
		{[]string{"x^2", "x*y", "y^2", "0"}, []string{"x", "y"}, []int{3}},
		{[]string{"y - x^2", "y^9"}, []string{"x", "y"}, []int{18}},
		{[]string{"x^3 - y*z", "y^3 - x*z", "z^3 - x*y"}, []string{"x", "y", "z"}, []int{11}},
		{[]string{"(x^2-2)^2*(3*x-1)^3*(x-5)", "y-x^2"}, []string{"(x^2-2)*(3*x-1)*(x-5)*(x-7)", "y-x^2"}, []int{0, 1, 2, 2, 3}},
		{[]string{"x*(x-1)^3", "x*y"}, []string{"x*(x-1)", "y"}, []int{0, 3}}, // a line and a triple point
		{[]string{"x^2", "x*y"}, []string{"x", "y"}, []int{0}},                // a point embedded in a line
	} {
		if got := multiplicities(parsed(t, len(c.points), c.equations...), pointsOf(t, c.points...), 30); !slices.Equal(got, c.want) {
			t.Errorf("%v: %v, want %v", c.equations, got, c.want)
		}
	}
}

// Products of a few polynomials that share a root give every breadth.
func TestAgreesWithElimination(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	compared := 0
	for round := range 24 {
		n := 2 + round%2
		factors := fixture.Dense(random, n, 1, 3)
		factors.Polys[0] = fixture.Dense(random, n, 2, 3).Polys[0]
		system := mpoly.System{Vars: factors.Vars}
		for i := range n {
			f := mpoly.Mul(job, factors.Polys[i], factors.Polys[random.IntN(n)])
			if other := factors.Polys[(i+1)%n]; random.IntN(2) == 0 {
				f = mpoly.Add(f, other)
			} else if n == 2 {
				f = mpoly.Add(f, mpoly.Mul(job, other, mpoly.Mul(job, other, other)))
			}
			system.Polys = append(system.Polys, f)
		}
		r, _ := rur.Compute(job, system)
		if r == nil {
			continue
		}
		for _, part := range r.Parts {
			if got := multiplicities(system, part, 99); got[0] != part.Multiplicity || slices.Max(got) != part.Multiplicity {
				t.Errorf("%s: %v, want %d", fixture.Describe(system, nil), got, part.Multiplicity)
			}
			compared += min(1, part.Multiplicity-1)
		}
	}
	if compared < 10 {
		t.Errorf("only %d parts were multiple", compared)
	}
}

func TestBudgetEndsTheWorkOnACurve(t *testing.T) {
	prover := NewProver(run.Background(), parsed(t, 2, "x^2+y^2-1"), 1e6)
	if got := prover.Multiplicity(pointsOf(t, "5*x-3", "5*y-4"), math.MaxInt); got != 0 || prover.Budget > 0 || prover.Budget < -1e6 {
		t.Errorf("multiplicity %d, with %g left", got, prover.Budget)
	}
}

type chosenPrimes struct {
	first []*modp.Field
	*modp.Primes
}

func (c *chosenPrimes) Next() *modp.Field {
	if len(c.first) == 0 {
		return c.Primes.Next()
	}
	field := c.first[0]
	c.first = c.first[1:]
	return field
}

// The first primes all see a larger multiplicity, or a root where there is none.
func TestUnluckyPrimesRaiseNoMultiplicity(t *testing.T) {
	job, product := run.Background(), big.NewInt(1)
	fields := modp.NewPrimes(rand.New(rand.NewPCG(3, 4))).Draw(6)
	for _, field := range fields {
		product.Mul(product, new(big.Int).SetUint64(field.P))
	}
	p := product.String()
	for equation, want := range map[string]int{"x^3 + " + p + "*x^2": 2, "x^2 + " + p + "*x": 1, "x^2 + " + p: 0} {
		prover := NewProver(job, parsed(t, 2, equation, "y-x"), math.Inf(1))
		prover.primes = &chosenPrimes{fields, modp.NewPrimes(job.Random("later"))}
		if got := prover.Multiplicity(pointsOf(t, "x", "y"), 9); got != want {
			t.Errorf("%s: %d, want %d", equation, got, want)
		}
	}
	// Here they agree on a tangent of the wrong slope.
	prover := NewProver(job, parsed(t, 2, "y^2", "x-y-"+p+"*y"), 1e8)
	prover.primes = &chosenPrimes{fields, modp.NewPrimes(job.Random("later"))}
	if got := prover.Multiplicity(pointsOf(t, "x", "y"), 9); got != 2 {
		t.Errorf("the multiplicity is %d", got)
	}
}

func TestFalseBasesAreRefused(t *testing.T) {
	at := func(variable, functional int, value int64) entry[upoly.Poly] {
		return entry[upoly.Poly]{place{variable, functional}, upoly.New([]*big.Int{big.NewInt(value)})}
	}
	dx, dy := functional[upoly.Poly]{at(0, 0, 1)}, functional[upoly.Poly]{at(1, 0, 1)}
	for name, last := range map[string]functional[upoly.Poly]{
		"true":               {at(0, 2, 1), at(1, 1, 1)},
		"does not commute":   {at(0, 2, 2), at(1, 1, 1)},
		"is zero":            {at(0, 2, 0), at(1, 1, 0)},
		"misses an equation": {at(0, 1, 1)},
	} {
		prover := NewProver(run.Background(), parsed(t, 2, "x^2", "y^2"), math.Inf(1))
		if prover.holds(pointsOf(t, "x", "y"), basis[upoly.Poly]{nil, dx, dy, last}, big.NewInt(1)) != (name == "true") {
			t.Errorf("wrong verdict on the functional that %s", name)
		}
	}
}

func BenchmarkMultiplicityPrice(b *testing.B) {
	const budget = 1e12
	job, random := run.Background(), rand.New(rand.NewPCG(1, 7))
	for _, c := range []struct {
		n, degree int
		seeds     []string
	}{{2, 30, []string{"(3*x-1)^2", "y"}}, {10, 2, []string{"x^2-2-y", "y^2"}}, {2, 12, []string{"x^12-3*x-1-y", "y^2"}}, {3, 3, []string{"x^3", "(y-1)^3", "z^3"}}} {
		dense, small := fixture.Planted(b, random, c.n, c.degree, c.seeds...)
		r, _ := rur.Compute(job, small)
		calibrate.Run(b, fmt.Sprintf("variables=%d/degree=%d", c.n, c.degree), func() float64 {
			prover := NewProver(job, dense, budget)
			prover.Multiplicities(r.Parts[0], 99)
			return budget - prover.Budget
		})
	}
}
