package rur

import (
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/run"
)

func TestFromImagesChecksWhatItLifts(t *testing.T) {
	job := run.Background()
	system := parsedSystem(t, "(x - 3^90)(x - 5^70), y = x")
	for _, c := range []struct {
		first, later string
		want         bool
	}{
		{"x = 3^90, y = x", "x = 3^90, y = x", true},
		{"x = 3^90, y = x", "x = 5^70, y = x", false},
		{"x = 3^90 + P, y = x", "x = 3^90 + P, y = x", false},
	} {
		first, _ := computed(t, c.first).Image(job, modp.NewField(unluckyPrime))
		later, primes := computed(t, c.later), modp.NewPrimes(job.Random("test"))
		r := FromImages(job, system, first, func() ([]quotient.Image, int) {
			image, _ := later.Image(job, primes.Next())
			return []quotient.Image{image}, 1
		})
		if (r != nil) != c.want {
			t.Errorf("%s, and then %s: got %v", c.first, c.later, r)
		}
	}
}
