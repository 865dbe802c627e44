package double

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
)

const noRounding = 1 << 20

func TestArithmeticKeepsItsErrorBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	within := func(name string, got Complex, want ball.Complex, bound ball.Mag) {
		if err := got.Ball().Sub(want, noRounding).Upper(); err.Cmp(bound) > 0 {
			t.Fatalf("%s is off by 2^%d, beyond 2^%d", name, err.Log2(), bound.Log2())
		}
	}
	part := func() ball.Real {
		x := ball.FloatFromFloat64(random.NormFloat64())
		return ball.Real{Mid: x.Mul(x).Mul(x)}
	}
	number := func() Complex {
		z := ball.Complex{Re: part(), Im: part()}
		within("rounding", FromBall(z), z, z.Upper().Shift(-104))
		return FromBall(z)
	}
	for range 5000 {
		z, a, b := number(), number(), number()
		if random.IntN(2) == 0 {
			z = a.Mul(b).Neg()
		}
		product := a.Ball().Mul(b.Ball(), noRounding)
		within("a sum", z.AddProduct(a, b), z.Ball().Add(product, noRounding), z.Ball().Upper().Add(product.Upper()).Shift(-100))
		within("an inverse", a.Mul(a.Inverse()), FromComplex(1).Ball(), ball.Pow2(-96))
	}
}

func TestRealErrorBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	check := func(name string, got Real, want ball.Float, units, size float64) {
		if err := got.Float().Sub(want).Abs().Float64(); err > units*0x1p-106*math.Abs(size) || got != Sum(got.Hi, got.Lo) {
			t.Fatalf("%s is %v, and off by %v", name, got, err)
		}
	}
	draw := func() Real {
		x := big.NewInt(random.Int64N(1<<random.IntN(63)) + 1)
		for range random.IntN(4) {
			x.Add(x.Lsh(x, 61), big.NewInt(random.Int64N(1<<61)))
		}
		if random.IntN(2) == 0 {
			x.Neg(x)
		}
		d, length := FromInt(x)
		check("an integer", d, ball.NewFloat(x, -x.BitLen()), 2, d.Hi)
		check("its length", Real{Hi: float64(length)}, ball.FloatFromInt64(int64(x.BitLen())), 0, 0)
		if random.IntN(2) == 0 { // where a low part is largest beside its number
			return Sum(0.5+random.Float64()/64, 0x1p-54*(1-random.Float64()/64))
		}
		return d
	}
	for range 5000 {
		a, b, c := draw(), draw(), draw()
		ab := a.Float().Mul(b.Float())
		check("a sum", a.Add(b), a.Float().Add(b.Float()), 4, math.Abs(a.Hi)+math.Abs(b.Hi))
		check("a product", a.Mul(b), ab, 7, a.Hi*b.Hi)
		check("a quotient", a.Div(b), ball.Real{Mid: a.Float()}.Div(ball.Real{Mid: b.Float()}, 200).Mid, 32, a.Hi/b.Hi)
		check("a sum with a product", c.AddProduct(a, b), c.Float().Add(ab), 16, math.Abs(c.Hi)+math.Abs(a.Hi*b.Hi))
		var dot Dot
		dot.Add(a, b)
		dot.Add(c, c)
		check("a sum of products", dot.Total(), ab.Add(c.Float().Mul(c.Float())), 16, c.Hi*c.Hi+math.Abs(a.Hi*b.Hi))
	}
}
