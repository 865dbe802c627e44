package ball

import (
	"fmt"
	"math/big"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/run/cost"
)

func BenchmarkProductPrice(b *testing.B) {
	for _, prec := range []int{128, 1000, 10000} {
		x, y := FromRat(big.NewRat(1, 3), prec), FromRat(big.NewRat(-22, 7), prec)
		z, price := Complex{x, y}, cost.BallProduct(prec)
		calibrate.Run(b, fmt.Sprint("real/", prec), func() float64 {
			x.Mul(y, prec).Add(x, prec)
			return price
		})
		calibrate.Run(b, fmt.Sprint("complex/", prec), func() float64 {
			z.Mul(z, prec).Add(z, prec)
			return float64(cost.ComplexProduct(prec))
		})
	}
}
