package lur

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

func BenchmarkCheckPrice(b *testing.B) {
	job := run.Background()
	for _, degree := range []int{3, 10} {
		random := rand.New(rand.NewPCG(5, 5))
		certificate, _ := rur.Compute(job, fixture.Dense(random, 2, degree, 8))
		l, err := Build(job, certificate, nil)
		if err != nil {
			b.Fatal(err)
		}
		primes := modp.NewPrimes(random)
		calibrate.Run(b, fmt.Sprint("roots=", degree*degree), func() float64 {
			l.images(job, primes.Next(), func(int) bool { return true }, false)
			return cost.PolynomialCheck(degree * degree)
		})
	}
}
