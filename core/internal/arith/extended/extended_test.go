package extended

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
)

func TestFromIntKeepsItsErrorBound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		x := big.NewInt(random.Int64N(1<<random.IntN(63)) + 1)
		for range random.IntN(40) {
			x.Add(x.Lsh(x, 61), big.NewInt(random.Int64N(1<<61)))
		}
		if random.IntN(2) == 0 {
			x.Neg(x)
		}
		got, want := FromInt(x), ball.NewFloat(x, 0)
		err := ball.FloatFromFloat64(got.Frac).Shift(got.Exp).Sub(want)
		if err.Abs().Cmp(want.Abs().Shift(-51)) >= 0 || got != got.Normal() || math.Abs(got.Log2()-FromFloat(want).Log2()) > 1e-9 {
			t.Fatalf("%v is read as %v", x, got)
		}
	}
}

func TestComplexArithmeticGoesBeyondTheRangeOfFloat64(t *testing.T) {
	const prec = 200
	random := rand.New(rand.NewPCG(1, 2))
	check := func(name string, got Complex, want ball.Complex, size ball.Mag) {
		if err := got.Ball().Sub(want, prec).Upper(); err.Cmp(size.Shift(-49)) > 0 {
			t.Fatalf("%s is off by 2^%d, beside 2^%d", name, err.Log2(), size.Log2())
		}
	}
	for range 2000 {
		exp := random.IntN(1e5) - 5e4
		number := func() ball.Complex {
			return ball.FromComplex128(complex(random.NormFloat64(), random.NormFloat64())).Shift(exp + random.IntN(1<<random.IntN(13)))
		}
		a, b := number(), number()
		z, w := FromBall(a), FromBall(b)
		check("a sum", z.Add(w), a.Add(b, prec), a.Upper().Add(b.Upper()))
		check("a product", z.Mul(w), a.Mul(b, prec), a.Upper().Mul(b.Upper()))
		check("a quotient", z.Div(w), a.Div(b, prec), a.Upper().Over(b.Lower()))
		if math.Abs(z.Log2()-FromFloat(a.Lower()).Log2()) > 1e-9 {
			t.Fatalf("the logarithm of %v is %v", z, z.Log2())
		}
	}
}
