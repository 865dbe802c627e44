package linalg

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/run"
)

var job = run.Background()

// defectOf bounds an entry of Y A - I.
func defectOf(y, a []ball.Complex, n, i, j int) ball.Mag {
	const prec = 400
	var sum ball.Complex
	if i == j {
		sum = one().Neg()
	}
	for k := range n {
		sum = sum.Add(y[i*n+k].Mul(a[k*n+j], prec), prec)
	}
	return sum.Upper()
}

func mapped[S, T any](entries []S, change func(S) T) (changed []T) {
	for _, entry := range entries {
		changed = append(changed, change(entry))
	}
	return changed
}

func TestInversesInMachineNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		n := 1 + round%MaxSmall
		a, diagonal := make([]complex128, n*n), random.Perm(n)
		for k := range a {
			if diagonal[k/n] == k%n || random.IntN(2) == 0 {
				a[k] = complex(random.NormFloat64(), random.NormFloat64())
			}
		}
		check := func(name string, a []complex128, y []ball.Complex, bits int) {
			exact := mapped(a, ball.FromComplex128)
			for k := range a {
				if defect := defectOf(y, exact, n, k/n, k%n); defect.Log2() > -bits {
					t.Fatalf("%s of %v is off by 2^%d", name, a, defect.Log2())
				}
			}
		}
		general, small, doubles := slices.Clone(a), slices.Clone(a), mapped(a, double.FromComplex)
		reals := mapped(a, func(z complex128) float64 { return real(z) })
		realParts, smallReals := mapped(reals, floats.Complex), slices.Clone(reals)
		if !Invert(job, general, n) || !Invert(job, reals, n) || !InvertDoubles(job, doubles, n) {
			t.Fatalf("%v looks singular", a)
		}
		InvertSmall(small, n, 0)
		InvertSmall(smallReals, n, 0)
		check("Invert", a, mapped(general, ball.FromComplex128), 25)
		check("InvertSmall", a, mapped(small, ball.FromComplex128), 25)
		check("InvertDoubles", a, mapped(doubles, double.Complex.Ball), 75)
		check("the real Invert", realParts, mapped(mapped(reals, floats.Complex), ball.FromComplex128), 25)
		check("the real InvertSmall", realParts, mapped(mapped(smallReals, floats.Complex), ball.FromComplex128), 25)
	}
}

func TestSingularMatrices(t *testing.T) {
	if Invert(job, []float64{1, 2, 2, 4}, 2) || InvertDoubles(job, make([]double.Complex, 4), 2) {
		t.Error("a singular matrix has an inverse")
	}
	y := []complex128{1, 2, 2, 4}
	if InvertSmall(y, 2, 0x1p-70); y[0] != -2*y[1] || floats.MaxNorm(y[0]) < 0x1p60 {
		t.Errorf("%v does not lean towards the left kernel", y)
	}
}

func TestIntegerInversesAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		n := 1 + round%5
		a, rows := make([]ball.Complex, n*n), make([][]big.Int, n)
		for k := range a {
			entry := big.NewInt(random.Int64N(5) - 2)
			a[k].Re, rows[k/n] = ball.FromInt(entry), append(rows[k/n], *entry)
		}
		inverse, d := InvertIntegers(job, rows)
		if inverse == nil {
			// A regular matrix this small has an inverse with entries below 2^10.
			y := mapped(a, ball.Complex.Complex128)
			if Invert(job, y, n) && slices.Max(mapped(y, floats.MaxNorm)) < 0x1p20 {
				t.Fatalf("%v is regular", a)
			}
			continue
		}
		y := make([]ball.Complex, n*n)
		for k := range y {
			y[k].Re = ball.FromRat(new(big.Rat).SetFrac(&inverse[k/n][k%n], d), 200)
		}
		for k := range y {
			if defectOf(y, a, n, k/n, k%n).Log2() > -150 {
				t.Fatalf("the inverse of %v is %v over %v", a, inverse, d)
			}
		}
	}
}

// Once the rows are scaled, pivoting must find the same inverse however the matrix was scaled.
func TestInversionIgnoresScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 2 + random.IntN(5)
		rows, columns, diagonal := random.Perm(n), random.Perm(n), random.Perm(n)
		a := make([]ball.Complex, n*n)
		for k := range a {
			if i, j := k/n, k%n; diagonal[i] == j {
				a[k] = ball.FromComplex128(8.0)
			} else {
				a[k] = ball.FromComplex128(complex(random.Float64(), 0)).Shift(-random.IntN(2) * 300)
			}
			a[k] = a[k].Shift(1000 * (rows[k/n] + columns[k%n]))
		}
		factors := Factor(job, slices.Clone(a), n, 128)
		if factors == nil {
			t.Fatal("a regular matrix looks singular")
		}
		y := factors.Inverse(job)
		for i := range n {
			if defect := defectOf(y, a, n, i, i); defect.Log2() > -100 {
				t.Fatalf("the diagonal of Y A is off by 2^%d", defect.Log2())
			}
		}
	}
}
