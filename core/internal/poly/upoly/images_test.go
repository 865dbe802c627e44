package upoly_test

import (
	"math/big"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// The wanted polynomial looks like t - 1 modulo the first primes drawn, and only its height tells otherwise.
func TestFromImagesHonoursTheHeight(t *testing.T) {
	job := run.Background()
	product := fixture.PrimeProduct(job.Random("polynomial"), 40)
	want := upoly.Poly{product.Sub(product, big.NewInt(1)), big.NewInt(1)}
	got := upoly.FromImages(job, 1, float64(want.Bits()), func(field *modp.Field) modp.Poly {
		if field.P%5 == 1 {
			return nil
		}
		return want.Mod(field)
	})
	if !got.Equal(want) {
		t.Errorf("got %v", got)
	}
}

// After the primes that suggest t - 1, more than the height asks for give no image.
func TestPrimesPassedOverDoNotAgree(t *testing.T) {
	job := run.Background()
	lying, known := fixture.PrimeProduct(job.Random("polynomial"), 4), fixture.PrimeProduct(job.Random("polynomial"), 40)
	want := upoly.Poly{new(big.Int).Sub(lying, big.NewInt(1)), big.NewInt(1)}
	got := upoly.FromImages(job, 1, float64(want.Bits()), func(field *modp.Field) modp.Poly {
		if field.FromBig(known) == 0 && field.FromBig(lying) != 0 {
			return nil
		}
		return want.Mod(field)
	})
	if !got.Equal(want) {
		t.Errorf("got %v", got)
	}
}
