package modp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

const largestPrime = 1<<50 - 27

// eachField runs test on small and large fields, with every kernel set that the processor has.
func eachField(t *testing.T, test func(f *Field, random *rand.Rand)) {
	t.Helper()
	for _, p := range []uint64{2, 3, 65537, 1<<49 + 69, largestPrime} {
		for kernels := range Best() + 1 {
			f := NewField(p)
			f.kernels = kernels
			test(f, rand.New(rand.NewPCG(p, 1)))
		}
	}
}

func expect(t *testing.T, f *Field, what string, got, want []uint64) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s is wrong for p = %d, kernels %d, lengths %d and %d", what, f.P, f.kernels, len(got), len(want))
	}
}

func randomVector(f *Field, random *rand.Rand, n int) []uint64 {
	v := make([]uint64, n)
	for i := range v {
		v[i] = f.Random(random)
	}
	return v
}

func randomMonic(f *Field, random *rand.Rand, degree int) Poly {
	return append(randomVector(f, random, degree), 1)
}

func naiveProduct(f *Field, a, b []uint64) []uint64 {
	product := make([]uint64, len(a)+len(b))
	for i, x := range a {
		for j, y := range b {
			product[i+j] = f.Add(product[i+j], f.Mul(x, y))
		}
	}
	return product
}

var testDegrees = []int{0, 1, 2, 3, 7, 8, 33, 100, 257, 530}

func TestProductRanges(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		for _, size := range []int{2, 5, 20, 70, 200, 500, 900, 1500} {
			n := size/2 + random.IntN(size/2)
			for _, m := range []int{n, 2*n - 1, random.IntN(2 * size)} {
				a, b := randomVector(f, random, n), randomVector(f, random, m)
				want := padded(naiveProduct(f, a, b), 3*(n+m))
				ranges := [][2]int{{0, n + m - 1}, {0, n}, {n, n}, {n - 1, n}}
				for range 4 {
					ranges = append(ranges, [2]int{random.IntN(n + m), random.IntN(n + m)})
				}
				for _, r := range ranges {
					expect(t, f, "product", f.product(job, a, b, r[0], r[1]), want[r[0]:r[0]+r[1]])
				}
			}
		}
	})
}

func TestDivisionAndEuclid(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		expect(t, f, "derivative of zero", f.Derivative(nil), nil)
		expect(t, f, "gcd of zeros", f.GCD(job, nil, nil), nil)
		for _, n := range testDegrees {
			for _, m := range []int{0, 1, n, n + 1, 3 * n} {
				a, b := Trim(randomVector(f, random, m)), f.PolyScale(f.P-1, randomMonic(f, random, n))
				q, r := f.DivMod(job, a, b)
				expect(t, f, "division", f.PolyAdd(f.PolyMul(job, q, b), r), a)
				if len(r) >= len(b) {
					t.Fatal("the remainder is too long")
				}
				ring := f.NewRing(job, f.Monic(b))
				expect(t, f, "Reduce", ring.Reduce(job, a), r)

				gcd := f.GCD(job, a, b)
				inverse, ok := f.InvMod(job, a, b)
				if ok != (len(gcd) == 1) {
					t.Fatal("InvMod and GCD disagree")
				}
				if !ok {
					_, r = f.DivMod(job, a, gcd)
					_, s := f.DivMod(job, b, gcd)
					expect(t, f, "common divisor", append(r, s...), nil)
					continue
				}
				expect(t, f, "inverse", ring.Mul(job, a, inverse), ring.Reduce(job, Poly{1}))
				common := randomMonic(f, random, n/2)
				expect(t, f, "gcd", f.GCD(job, f.PolyMul(job, a, common), f.PolyMul(job, b, common)), common)
			}
		}
	})
}

func TestSquarefree(t *testing.T) {
	job, f, random := run.Background(), NewField(largestPrime), rand.New(rand.NewPCG(1, 1))
	for _, multiplicities := range [][]int{{}, {1}, {4}, {1, 2, 5}} {
		var want []Factor
		a := Poly{7}
		for _, multiplicity := range multiplicities {
			factor := randomMonic(f, random, 1+random.IntN(9))
			want = append(want, Factor{factor, multiplicity})
			for range multiplicity {
				a = f.PolyMul(job, a, factor)
			}
		}
		same := func(x, y Factor) bool { return x.Multiplicity == y.Multiplicity && slices.Equal(x.Poly, y.Poly) }
		if got := f.Squarefree(job, a); !slices.EqualFunc(got, want, same) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestMinimalPolynomial(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		for _, n := range testDegrees {
			for _, zeros := range []int{0, n / 2, max(0, n-1), n} {
				recurrence := randomMonic(f, random, n)
				clear(recurrence[:random.IntN(zeros+1)])
				sequence := randomVector(f, random, n)
				clear(sequence[:zeros])
				for i := range n + 3 {
					sequence = append(sequence, f.Neg(f.Dot(recurrence[:n], sequence[i:])))
				}
				numerator := f.Numerator(job, sequence, recurrence)
				want, _ := f.DivMod(job, recurrence, f.GCD(job, recurrence, numerator))
				expect(t, f, "minimal polynomial", f.MinimalPolynomial(job, sequence[:2*n]), want)
				expect(t, f, "minimal polynomial", f.MinimalPolynomial(job, sequence), want)
			}
		}
		expect(t, f, "a late first term", f.MinimalPolynomial(job, []uint64{0, 0, 0, 1}), Poly{0, 0, 0, 0, 1})
	})
}

func TestMultiplierAndProject(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		for _, n := range append(testDegrees, 1024, 1100) {
			ring := f.NewRing(job, randomMonic(f, random, n))
			for _, length := range []int{0, 2, n, n + 5} {
				g := Trim(randomVector(f, random, length))
				forms := [][]uint64{randomVector(f, random, n), randomVector(f, random, n)}
				values := ring.Project(job, forms, g, 7)
				multiplier, power := ring.Multiplier(job, g), ring.Reduce(job, Poly{1})
				expect(t, f, "Times of a long operand", multiplier.Times(job, g), ring.Mul(job, g, g))
				for j := range 7 {
					expect(t, f, "Project", []uint64{values[0][j], values[1][j]}, []uint64{f.Dot(power, forms[0]), f.Dot(power, forms[1])})
					next := ring.Mul(job, power, g)
					expect(t, f, "Times", multiplier.Times(job, power), next)
					power = next
				}
			}
		}
	})
}

func TestComposerAgreesWithHorner(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		for range 30 {
			ring := f.NewRing(job, randomMonic(f, random, 1+random.IntN(20)))
			p, g := Trim(randomVector(f, random, random.IntN(30))), Trim(randomVector(f, random, random.IntN(30)))
			var want Poly
			for _, c := range slices.Backward(p) {
				want = f.PolyAdd(ring.Mul(job, want, g), Trim(Poly{c}))
			}
			expect(t, f, "Composer", ring.Composer(job, g, 1+random.IntN(8))(p), want)
		}
	})
}

func TestPowerSumsAndCharPoly(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		for _, n := range testDegrees {
			if uint64(n) >= f.P {
				return
			}
			g := Trim(randomVector(f, random, n))
			modulus, want, sums := Poly{1}, Poly{1}, make([]uint64, n+2)
			for _, root := range randomVector(f, random, n) {
				modulus = f.PolyMul(job, modulus, Poly{f.Neg(root), 1})
				want = f.PolyMul(job, want, Poly{f.Neg(f.Eval(g, root)), 1})
				for j, power := 0, uint64(1); j < len(sums); j, power = j+1, f.Mul(power, root) {
					sums[j] = f.Add(sums[j], power)
				}
			}
			expect(t, f, "PowerSums", f.PowerSums(job, modulus, n+2), sums)
			expect(t, f, "FromPowerSums", f.FromPowerSums(job, sums[:n+1]), modulus)
			expect(t, f, "CharPoly", f.NewRing(job, modulus).CharPoly(job, g), want)
		}
	})
}

// The square of 1 + t + ... + t^(n-1) is known, and its negative has the largest
// coefficients that a transform can meet. The last length needs Karatsuba's method on top.
func TestLongProducts(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		if f.P != 3 && f.P != largestPrime {
			return
		}
		for _, n := range []int{2048, 2049, 1 << 15, 40001} {
			a, want := slices.Repeat([]uint64{f.P - 1}, n), make([]uint64, 2*n-1)
			for i := range want {
				want[i] = f.FromUint64(uint64(min(i+1, 2*n-1-i)))
			}
			expect(t, f, "square", f.PolyMul(job, a, a), want)
			a, b, r := randomMonic(f, random, n/3), randomMonic(f, random, n), randomMonic(f, random, n-1)
			quotient, remainder := f.DivMod(job, f.PolyAdd(f.PolyMul(job, a, b), r), b)
			expect(t, f, "quotient", quotient, a)
			expect(t, f, "remainder", remainder, r)
		}
	})
}
