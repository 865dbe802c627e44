package upoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

func polyOf(coefs ...int64) Poly {
	p := zeros(len(coefs))
	for i, c := range coefs {
		p[i].SetInt64(c)
	}
	return New(p)
}

// polyDraw mixes zeros, extreme values and random ones.
func polyDraw(random *rand.Rand, degree, bits int) Poly {
	p, extreme, one := zeros(degree+1), random.IntN(4) == 0, big.NewInt(1)
	for i, c := range p {
		switch {
		case extreme:
			c.Sub(c.Lsh(one, uint(bits)), one)
			continue
		case i < degree && random.IntN(5) == 0:
			continue
		}
		words := make([]big.Word, bits/64+1)
		for j := range words {
			words[j] = big.Word(random.Uint64())
		}
		c.Add(c.Rsh(c.SetBits(words), uint(64-bits%64)), one)
		if random.IntN(2) == 0 {
			c.Neg(c)
		}
	}
	return p
}

func TestMulAgreesWithSchoolbook(t *testing.T) {
	random, job := rand.New(rand.NewPCG(1, 1)), run.Background()
	for range 1500 {
		a, b := polyDraw(random, random.IntN(70), 1+random.IntN(130)), polyDraw(random, random.IntN(70), 1+random.IntN(130))
		if random.IntN(8) == 0 {
			b = a
		}
		if !Mul(job, a, b).Equal(mulSchoolbook(job, a, b)) {
			t.Fatalf("wrong product of %v and %v", a, b)
		}
	}
	if got := Mul(job, polyOf(1, 1), polyOf(-1, 1)); !got.Equal(polyOf(-1, 0, 1)) || len(Mul(job, got, nil)) != 0 {
		t.Fatalf("(x+1)(x-1) = %v", got)
	}
}

func TestDivExact(t *testing.T) {
	random, job := rand.New(rand.NewPCG(2, 2)), run.Background()
	for range 300 {
		q, b := polyDraw(random, random.IntN(150), 1+random.IntN(200)), polyDraw(random, 1+random.IntN(150), 1+random.IntN(200))
		a := Mul(job, q, b)
		if got, ok := DivExact(job, a, b); !ok || !got.Equal(q) {
			t.Fatalf("wrong quotient of degrees %d and %d", a.Degree(), b.Degree())
		}
		monomial := zeros(1 + random.IntN(len(a)))
		monomial[len(monomial)-1].Set(b.Lead())
		if terms, _ := b.size(); terms > 1 {
			if _, ok := DivExact(job, Add(a, monomial), b); ok {
				t.Fatal("divided a spoiled multiple")
			}
		}
	}
	for _, c := range []struct {
		a, b Poly
		ok   bool
	}{
		{nil, polyOf(3), true}, {nil, nil, false}, {polyOf(1), nil, false}, {polyOf(4, 6), polyOf(-2), true},
		{polyOf(1, 1), polyOf(2, 2), false}, {polyOf(1), polyOf(0, 1), false}, {polyOf(0, 0, 1), polyOf(0, 1), true},
		{polyOf(0, 3), polyOf(0, 2), false},
	} {
		if _, ok := DivExact(job, c.a, c.b); ok != c.ok {
			t.Errorf("%v / %v: got %v", c.a, c.b, ok)
		}
	}
}

// (t^100 - 1)^6 has coefficients up to 20, and its quotient by (t - 1)^6 up to 5·10^9.
func TestAQuotientMayBeFarLongerThanItsDividend(t *testing.T) {
	job, a, b := run.Background(), polyOf(1), polyOf(1)
	for range 6 {
		a, b = Mul(job, a, Add(append(zeros(100), big.NewInt(1)), polyOf(-1))), Mul(job, b, polyOf(-1, 1))
	}
	if q, ok := DivExact(job, a, b); !ok || !Mul(job, q, b).Equal(a) {
		t.Errorf("divides = %v", ok)
	}
}

func TestGCDFindsPlantedFactor(t *testing.T) {
	random, job := rand.New(rand.NewPCG(3, 3)), run.Background()
	for range 100 {
		g, u := polyDraw(random, random.IntN(30), 1+random.IntN(400)), polyDraw(random, 1+random.IntN(30), 1+random.IntN(200))
		v := Add(Mul(job, u, polyDraw(random, random.IntN(5), 9)), polyOf(6)) // coprime to u
		if got := GCD(job, Mul(job, g, u), Mul(job, g, v)); !got.Equal(g.Primitive()) {
			t.Fatalf("got %v, want %v", got, g.Primitive())
		}
	}
	if len(GCD(job, nil, nil)) != 0 || !GCD(job, nil, polyOf(2, -4)).Equal(polyOf(-1, 2)) {
		t.Fatal("wrong gcd with zero")
	}
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	job := run.Background()
	primes, product := modp.NewPrimes(job.Random("polynomial gcd")), big.NewInt(1)
	for range 6 {
		product.Mul(product, new(big.Int).SetUint64(primes.Next().P))
		one := big.NewInt(1)
		for _, g := range []Poly{polyOf(1), polyOf(3, 5), {one, product}, {product, one}} {
			a, b := Mul(job, g, polyOf(0, 1)), Mul(job, g, Poly{product, one})
			got, _, _ := modularCofactors(job, a, b)
			if swapped, _, _ := modularCofactors(job, b, a); !got.Equal(g) || !swapped.Equal(g) {
				t.Fatalf("got %v and %v, want %v", got, swapped, g)
			}
		}
	}
}

func TestSquarefreeRecoversPowers(t *testing.T) {
	random, job := rand.New(rand.NewPCG(4, 4)), run.Background()
	for range 60 {
		p := polyOf(-6)
		var want []Factor
		for multiplicity := 1; multiplicity <= 6; multiplicity++ {
			if random.IntN(2) == 0 {
				continue
			}
			f := Add(polyDraw(random, 1+random.IntN(6), 40+random.IntN(60)), polyOf(random.Int64N(1<<30))).Primitive()
			want = append(want, Factor{f, multiplicity})
			for range multiplicity {
				p = Mul(job, p, f)
			}
		}
		got := Squarefree(job, p)
		if len(got) != len(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		for i := range got {
			if got[i].Multiplicity != want[i].Multiplicity || !got[i].Poly.Equal(want[i].Poly) {
				t.Fatalf("got %v, want %v", got[i], want[i])
			}
		}
	}
}

func TestSquarefreeFindsOneDoubleRoot(t *testing.T) {
	job, double := run.Background(), polyOf(-1, 2)
	for _, simple := range []Poly{polyOf(1), polyOf(3, 1), polyOf(-2, 0, 5), polyOf(1, 1, 0, 0, 0, 0, 0, 7)} {
		want := []Factor{{simple, 1}, {double, 2}}
		if simple.Degree() == 0 {
			want = want[1:]
		}
		got := Squarefree(job, Mul(job, Mul(job, double, double), simple).Scale(big.NewInt(-6)))
		if !slices.EqualFunc(got, want, func(a, b Factor) bool { return a.Multiplicity == b.Multiplicity && a.Poly.Equal(b.Poly) }) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestRootBoundIsStrictAndClose(t *testing.T) {
	random, job := rand.New(rand.NewPCG(5, 5)), run.Background()
	for range 300 {
		p, largest := polyOf(1), new(big.Rat)
		for range 1 + random.IntN(6) {
			factor := Poly{polyDraw(random, 0, 1+random.IntN(40))[0], polyDraw(random, 0, 1+random.IntN(60))[0]}
			p = Mul(job, p, factor)
			if root := new(big.Rat).SetFrac(factor[0], factor[1]); root.Abs(root).Cmp(largest) > 0 {
				largest = root
			}
		}
		bound := new(big.Float).SetMantExp(big.NewFloat(1), p.RootBoundLog2())
		exact, _ := bound.Rat(nil)
		if ratio := exact.Quo(exact, largest); ratio.Cmp(big.NewRat(1, 1)) <= 0 || ratio.Cmp(big.NewRat(64, 1)) > 0 {
			t.Fatalf("bound %v for %v", bound, p)
		}
	}
}

func BenchmarkExact(b *testing.B) {
	random, job := rand.New(rand.NewPCG(6, 6)), run.Background()
	f, g := polyDraw(random, 1000, 2000), polyDraw(random, 1000, 2000)
	product := Mul(job, f, g)
	square := Mul(job, product, g)
	for name, work := range map[string]func(){
		"mul":        func() { Mul(job, f, g) },
		"divide":     func() { DivExact(job, product, g) },
		"squarefree": func() { Squarefree(job, product) },
		"square":     func() { Squarefree(job, square) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
		})
	}
}
