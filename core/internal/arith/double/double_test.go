package double

import (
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
