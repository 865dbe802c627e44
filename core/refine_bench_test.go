package core_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// BenchmarkRefinement stands beside the products whose growth it should follow.
func BenchmarkRefinement(b *testing.B) {
	for _, bits := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint("product/", bits), func(b *testing.B) {
			random, x := rand.New(rand.NewPCG(1, 1)), new(big.Int)
			for range bits / 64 {
				x.Lsh(x, 64).Add(x, new(big.Int).SetUint64(random.Uint64()))
			}
			job := run.Background()
			for y, z := new(big.Int).Add(x, big.NewInt(1)), new(big.Int); b.Loop(); {
				bigint.MulInto(job, z, x, y)
			}
		})
		for _, c := range []struct{ name, system string }{
			{"one variable", "x^50 - 3x^7 - 1"},
			{"five variables", katsura5},
			{"tower", "x^3 = 2, y^3 + x*y = 1, z^5 + y*z = x"},
			{"double roots", "(x^3 + y - 2)^2, y^3 - x*y - 5"},
		} {
			b.Run(fmt.Sprint(c.name, "/", bits), func(b *testing.B) {
				for system := mustParse(b, c.system); b.Loop(); {
					b.StopTimer()
					boxes := mustSolve(b, system)
					b.StartTimer()
					if _, err := boxes.Refine(b.Context(), core.WithBits(bits), core.WithThreads(1)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
