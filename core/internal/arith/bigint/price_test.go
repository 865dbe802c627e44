package bigint

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

func BenchmarkProductPrice(b *testing.B) {
	random, job := rand.New(rand.NewPCG(4, 4)), run.Background()
	for _, words := range [][2]int{{4, 4}, {100, 4}, {100, 100}, {4000, 4000}} {
		x, y := sample(random, words[0], 0), sample(random, words[1], 0)
		var z big.Int
		for name, price := range map[string]float64{
			"Product":      cost.Product(float64(words[0]), float64(words[1])),
			"ShortProduct": cost.ShortProduct(x.BitLen(), y.BitLen()),
			"InputProduct": float64(cost.InputProduct(x.BitLen(), y.BitLen())),
		} {
			calibrate.Run(b, fmt.Sprint(name, "/", words[0], "x", words[1]), func() float64 {
				MulInto(job, &z, x, y)
				return price
			})
		}
	}
}
