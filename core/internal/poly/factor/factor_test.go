package factor

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

var job = run.Background()

func small(coefs ...int64) upoly.Poly {
	var p []*big.Int
	for _, c := range coefs {
		p = append(p, big.NewInt(c))
	}
	return upoly.New(p)
}

func product(factors ...upoly.Poly) upoly.Poly {
	p := small(1)
	for _, f := range factors {
		p = upoly.Mul(job, p, f)
	}
	return p
}

func compose(p, inner upoly.Poly) (result upoly.Poly) {
	for _, c := range slices.Backward(p) {
		result = upoly.Add(upoly.Mul(job, result, inner), upoly.New([]*big.Int{c}))
	}
	return result
}

// eisenstein is irreducible by the criterion at 2.
func eisenstein(random *rand.Rand, degree, bits int) upoly.Poly {
	p := make(upoly.Poly, degree+1)
	for k := range p {
		p[k] = big.NewInt(random.Int64N(16) - 8)
		for range bits / 16 {
			p[k].Add(p[k].Lsh(p[k], 16), big.NewInt(random.Int64N(1<<16)))
		}
		if k == 0 || k == degree {
			p[k].SetBit(p[k], 0, 1)
		}
		if k < degree {
			p[k].Lsh(p[k], 1)
		}
	}
	return p.Primitive()
}

// swinnertonDyer has the roots ±√2 ±√3 ... It is irreducible, yet its factors modulo any prime have degree 1 or 2.
func swinnertonDyer(roots int) upoly.Poly {
	p, t := small(0, 1), small(0, 1)
	for _, prime := range []int64{2, 3, 5, 7, 11, 13, 17, 19, 23}[:roots] {
		var even, odd upoly.Poly // p(t + √prime) = even + odd √prime
		for _, c := range slices.Backward(p) {
			even, odd = upoly.Add(product(even, t), odd.Scale(big.NewInt(prime))), upoly.Add(product(odd, t), even)
			even = upoly.Add(even, upoly.New([]*big.Int{c}))
		}
		p = upoly.Sub(product(even, even), product(odd, odd, small(prime)))
	}
	return p
}

// cyclotomics returns the irreducible factors of t^n - 1.
func cyclotomics(n int) (factors []upoly.Poly) {
	for d := 1; d <= n; d++ {
		if n%d != 0 {
			continue
		}
		coefs := make([]int64, d+1)
		coefs[0], coefs[d] = -1, 1
		p := small(coefs...)
		for _, f := range factors {
			if quotient, ok := upoly.DivExact(job, p, f); ok {
				p = quotient
			}
		}
		factors = append(factors, p)
	}
	return factors
}

func check(t *testing.T, name string, want ...upoly.Poly) {
	t.Helper()
	got := Irreducibles(job, product(want...).Scale(big.NewInt(-6)))
	if len(got) != len(want) {
		t.Fatalf("%s: %d factors, want %d", name, len(got), len(want))
	}
	for _, f := range want {
		if !slices.ContainsFunc(got, f.Primitive().Equal) {
			t.Fatalf("%s: a factor of degree %d is missing", name, f.Degree())
		}
	}
	if !slices.IsSortedFunc(got, func(a, b upoly.Poly) int { return len(a) - len(b) }) {
		t.Errorf("%s: the degrees do not rise", name)
	}
}

func TestSmall(t *testing.T) {
	check(t, "constant")
	check(t, "t", small(0, 1))
	check(t, "linear", small(3, -7))
	check(t, "zero and others", small(0, 1), small(1, 1), small(1, 0, 1))
	check(t, "Sophie Germain", small(2, 2, 1), small(2, -2, 1))
	check(t, "t^4+1", small(1, 0, 0, 0, 1))
}

func TestRandomProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		var factors []upoly.Poly
		for range 1 + random.IntN(9) {
			f := eisenstein(random, 1+random.IntN(12), 16*random.IntN(2)*random.IntN(12))
			if !slices.ContainsFunc(factors, f.Equal) {
				factors = append(factors, f)
			}
		}
		check(t, "random", factors...)
	}
	check(t, "long", eisenstein(random, 130, 200), eisenstein(random, 110, 64), eisenstein(random, 1, 300))
}

func TestManyLocalFactors(t *testing.T) {
	for roots := 2; roots <= 7; roots++ {
		check(t, "Swinnerton-Dyer", swinnertonDyer(roots))
	}
	five := swinnertonDyer(5)
	check(t, "three of them", five, compose(five, small(1, 3)), compose(swinnertonDyer(4), small(-5, 1<<40)))
	for _, n := range []int{12, 105, 120, 240} {
		check(t, "cyclotomic", cyclotomics(n)...)
	}
	var lines, quartics []upoly.Poly
	for k := range int64(60) {
		lines = append(lines, small(k-30, 61))
	}
	for k := range int64(16) {
		quartics = append(quartics, compose(swinnertonDyer(2), small(k, 1)))
	}
	check(t, "lines", lines...)
	check(t, "quartics", quartics...)
}

func TestLiftingAgainKeepsMergedLocals(t *testing.T) {
	p := product(swinnertonDyer(4), compose(swinnertonDyer(4), small(1, 3)))
	local, possible := choosePrime(job, p)
	c := newCombiner(job, p, local, possible)
	defer c.close()
	if !c.mergeLocals(digitBits) || len(c.locals) > fewLocals {
		t.Fatalf("%d local factors are left", len(c.locals))
	}
	c.lift(2 * c.exponent)
	if !c.reduce(c.product(c.locals).Scale(p.Lead())).Equal(c.reduce(p)) || len(c.factors()) != 2 {
		t.Error("the local factors no longer give the two factors")
	}
}

func TestDerivativeBound(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		h := compose(eisenstein(random, 1+random.IntN(9), 16*random.IntN(4)), small(0, 1<<random.IntN(30)))
		cofactor := eisenstein(random, 1+random.IntN(9), 16*random.IntN(4))
		for j, c := range product(cofactor, h.Derivative()) {
			if bits := derivativeBits(product(h, cofactor), j); c.BitLen() > bits {
				t.Fatalf("coefficient %d has %d bits, above the bound %d", j, c.BitLen(), bits)
			}
		}
	}
}

func TestBudget(t *testing.T) {
	p := swinnertonDyer(6)
	err := run.Do(context.Background(), run.Config{MaxMemory: 100_000}, func(job *run.Job) error {
		Irreducibles(job, p)
		return nil
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Errorf("a small budget gave %v", err)
	}
	before := job.Available()
	if Irreducibles(job, p); job.Available() != before {
		t.Error("a charge was not released")
	}
}

func BenchmarkIrreducibles(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, c := range []struct {
		name string
		p    upoly.Poly
	}{
		{"irreducible-500", eisenstein(random, 500, 2000)},
		{"product-500", product(eisenstein(random, 250, 1000), eisenstein(random, 240, 1000), eisenstein(random, 10, 32))},
		{"swinnerton-dyer-128", swinnertonDyer(7)},
		{"swinnerton-dyer-256", swinnertonDyer(8)},
		{"swinnerton-dyer-512", swinnertonDyer(9)},
		{"cyclotomic-720", product(cyclotomics(720)...)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				Irreducibles(job, c.p)
			}
		})
	}
}

// Modulo the first prime drawn, one factor is lost to infinity, or the two are equal.
func TestPrimesThatChangeThePolynomialArePassedOver(t *testing.T) {
	q := new(big.Int).SetUint64(modp.NewPrimes(job.Random("factor")).Next().P)
	check(t, "a lost factor", upoly.Poly{big.NewInt(1), q}, small(-1, -1, 0, 1))
	check(t, "a repeated factor", compose(small(1, 1), upoly.Poly{q, big.NewInt(1)}), compose(small(1, 1), upoly.Poly{new(big.Int).Neg(q), big.NewInt(1)}))
}

// The local factor t + 1 passes every test but the division.
func TestOnlyDivisionProvesAFactor(t *testing.T) {
	p := small(-2, 0, 1)
	c := &combiner{residues: residues{job, big.NewInt(1 << 40)}, possible: []bool{true, true, true}, measureBits: 4, rest: p}
	if c.take([]upoly.Poly{small(1, 1)}) {
		t.Error("t + 1 divides t^2 - 2")
	}
}

func TestReducedRowsLeaveRoomForDigits(t *testing.T) {
	if l := (&lattice{Lattice: linalg.NewLattice(job, [][]float64{{1, 0}, {0, 1 << 50}})}); l.reduce() {
		t.Error("a row was left that feeding digits would round")
	}
}
